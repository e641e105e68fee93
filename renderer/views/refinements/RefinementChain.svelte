<script lang="ts">
  import type { RefinementView } from '../../../core/workspace/protocol.ts';
  import { reveal } from '../../actions/navigation.ts';
  import { describeFile } from '../../model/members.ts';
  import { baseName } from '../../model/words.ts';
  import { project } from '../../state/project.svelte.ts';
  import Icon from '../../widgets/Icon.svelte';
  import StatusIcon from '../../widgets/StatusIcon.svelte';

  const { view }: { view: RefinementView } = $props();
</script>

<div class="stack">
  <ol aria-label="Refinement sequence">
    {#each view.chain as { file, location, role }, index (location)}
      <li class="row">
        {#if index > 0}<span class="row muted"><Icon name="chevron" /></span>{/if}
        <button class="card" title={location} onclick={() => reveal({ file })}>
          <strong class="clip">{baseName(location)}</strong>
          <span class="clip muted small">{describeFile(role, project.nameOf(location))}</span>
        </button>
      </li>
    {/each}
  </ol>
  {#if view.leftOut.length > 0}
    <ul aria-label="Files that were left out">
      {#each view.leftOut as { location, reason } (location)}
        <li class="row">
          <StatusIcon status="caution" label="" />
          <p class="grow"><strong title={location}>{baseName(location)}</strong> is left out: {reason}</p>
        </li>
      {/each}
    </ul>
  {/if}
</div>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
  .card {
    display: grid;
    max-width: 300px;
    padding: 8px 12px;
    background: var(--chrome);
  }
  .card:hover {
    border-color: var(--accent);
  }
  strong {
    font-weight: 600;
  }
</style>
