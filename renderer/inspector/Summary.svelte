<script lang="ts">
  import { meaningOf } from '../model/claims.ts';
  import type { RoutineView } from '../model/snapshot.ts';
  import { STATUSES } from '../model/status.ts';
  import { duration, signatureOf, simpleName } from '../model/words.ts';
  import Name from '../widgets/Name.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';

  const { routine, assumptions }: { routine: RoutineView; assumptions: readonly string[] } = $props();
  const { outline, outcome, status } = $derived(routine);
</script>

<div class="summary" role="group" aria-label="Verdict">
  <h3 title={outline.id}>
    <span class="muted"><Name text={simpleName(outline.type)} />.</span><wbr /><Name text={signatureOf(outline)} />
  </h3>
  <div class="row">
    <StatusIcon {status} label="" />
    <strong class="grow">{STATUSES[status].label}</strong>
    {#if outcome && status !== 'stale'}
      {#if outcome.cached}<span class="badge">Cached</span>{/if}
      {#if outcome.milliseconds > 0}<span class="badge" title="The solver’s time">
          {duration(outcome.milliseconds)}
        </span>{/if}
    {/if}
  </div>
  {#if status !== 'warnings'}<p class="muted small">{meaningOf(routine, assumptions)}</p>{/if}
  {#if status !== 'stale' && outcome?.reasons.length}
    <p class="muted small">Checked again because <Name text={outcome.reasons.join(' and ')} />.</p>
  {/if}
</div>

<style>
  .summary {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
  }
  h3,
  strong {
    font-size: 13px;
    font-weight: 600;
  }
</style>
