<!-- The last run of a main with checks: its violations, and then what it printed. -->
<script lang="ts">
  import type { MainRun } from '../../core/workspace/protocol.ts';
  import { runMain, stopRun } from '../actions/runs.ts';
  import { baseName } from '../model/words.ts';
  import FindingLine from '../widgets/FindingLine.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';

  const STOPS = { request: 'was stopped', output: 'was stopped, as it printed too much', time: 'ran out of time' };

  const { file, result }: { file: string; result?: MainRun } = $props();
  const summary = $derived.by(() => {
    if (!result) return 'is being built and run…';
    const { ending, violations } = result;
    if (ending === undefined) return 'cannot be built.';
    const found = violations.length === 1 ? '1 violation' : `${violations.length || 'no'} violations`;
    return `${typeof ending === 'number' ? `ended with status ${ending}` : STOPS[ending]}, with ${found}.`;
  });
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="run" role="group" aria-label="Run of {baseName(file)}" tabindex="0">
  <div class="row">
    <span class="grow muted" role="status">{baseName(file)} {summary}</span>
    <button class="button" onclick={() => (result ? runMain({ file }) : stopRun())}>
      {result ? 'Run again' : 'Stop'}
    </button>
  </div>
  {#if result && result.violations.length > 0}
    <ul aria-label="Violations">
      {#each result.violations as violation, index (index)}
        <li>
          <StatusIcon status="warnings" label="" />
          <div class="grow">
            {violation.message} <span class="muted">({violation.kind})</span>
            {#if violation.values}<div><code>{violation.values}</code></div>{/if}
          </div>
          <PlaceLink place={violation} />
          {#each violation.related as place, position (position)}
            <span class="muted small">see</span><PlaceLink {place} />
          {/each}
        </li>
      {/each}
    </ul>
  {/if}
  {#if result?.output}<pre>{result.output}</pre>{/if}
  {#each result?.findings ?? [] as finding, index (index)}<FindingLine {finding} />{/each}
</div>

<style>
  .run {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: 8px;
    padding: 8px 14px;
    overflow: auto;
  }
  li {
    display: flex;
    align-items: flex-start;
    gap: 8px;
    margin-bottom: 4px;
    overflow-wrap: anywhere;
  }
  pre {
    margin: 0;
    font-family: var(--mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
