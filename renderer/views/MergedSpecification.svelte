<script lang="ts">
  import type { Finding, RefinementView } from '../../core/workspace/protocol.ts';
  import { oneLine, simpleName } from '../model/words.ts';
  import Code from '../widgets/Code.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import MemberCard from './MemberCard.svelte';

  const { view, findings }: { view: RefinementView; findings: ReadonlyMap<string, readonly Finding[]> } = $props();
  const ownTypes = $derived(view.members.filter(({ kind }) => kind === 'type').map(({ key }) => key));
</script>

{#each view.members as member, place (place)}
  <MemberCard {member} findings={findings.get(member.key)}>
    {#if member.clauses.length > 0}
      <ul>
        {#each member.clauses as { text, span, owner }, index (index)}
          <li class="row">
            <span class="grow"><Code text={oneLine(text)} isClause /></span>
            {#if !ownTypes.includes(owner)}<span class="badge" title={owner}>from {simpleName(owner)}</span>{/if}
            <PlaceLink place={span} />
          </li>
        {/each}
      </ul>
    {/if}
  </MemberCard>
{/each}

<style>
  ul {
    padding: 4px 0;
  }
  li {
    min-height: 24px;
    padding: 0 12px 0 28px;
  }
  li:hover {
    background: var(--chrome);
  }
</style>
