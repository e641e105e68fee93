<!-- The clauses that bind a member, by case, each with the file that it comes from. -->
<script lang="ts">
  import type { MemberView } from '../../../core/workspace/protocol.ts';
  import { casesOf } from '../../model/members.ts';
  import { oneLine, simpleName } from '../../model/words.ts';
  import Code from '../../widgets/Code.svelte';
  import PlaceLink from '../../widgets/PlaceLink.svelte';

  const { member, ownTypes }: { member: MemberView; ownTypes: readonly string[] } = $props();
  const cases = $derived(casesOf(member));
</script>

{#each cases as { behavior, owner, span, clauses }, place (place)}
  {@const title = member.kind === 'routine' && cases.length > 1 ? `Case ${place + 1}` : ''}
  {@const isInherited = !ownTypes.includes(owner)}
  <div class="case" role="group" aria-label={title || `Clauses of ${simpleName(owner)}`}>
    {#if title || behavior || isInherited}
      <div class="row">
        {#if title}<span class="caption">{title}</span>{/if}
        {#if behavior}<Code text={behavior} isClause />{/if}
        {#if isInherited}<span class="badge" title={owner}>from {simpleName(owner)}</span>{/if}
        {#if clauses.length === 0}<span class="grow"></span><PlaceLink place={span} />{/if}
      </div>
    {/if}
    <ul>
      {#each clauses as clause, index (index)}
        <li class="row">
          <span class="grow"><Code text={oneLine(clause.text)} isClause /></span>
          <PlaceLink place={clause.span} />
        </li>
      {/each}
    </ul>
  </div>
{/each}

<style>
  .case {
    padding: 4px 0;
  }
  .case:not(:last-child) {
    border-bottom: 1px solid var(--border);
  }
  .row {
    gap: 0 10px;
    min-height: 22px;
    padding: 0 12px 0 24px;
  }
  li.row {
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: end;
    padding-left: 38px;
  }
  li .grow {
    flex-basis: 300px;
  }
  li:hover {
    background: var(--chrome);
  }
</style>
