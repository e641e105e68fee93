<script lang="ts">
  import { compare } from '../../core/workspace/assemble.ts';
  import type { Finding } from '../../core/workspace/results.ts';
  import { revealFinding } from '../actions/navigation.ts';
  import { withoutProblems } from '../model/claims.ts';
  import { SEVERITIES } from '../model/status.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import Icon from '../widgets/Icon.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import VirtualList from '../widgets/VirtualList.svelte';
  import PlaceCell from './PlaceCell.svelte';

  const COLUMNS = {
    Severity: (a, b) => runs.compare(a, b) || SEVERITIES[a.severity].rank - SEVERITIES[b.severity].rank,
    Message: (a, b) => compare(a.message, b.message),
    Kind: (a, b) => compare(a.kind ?? '', b.kind ?? ''),
    Place: (a, b) => compare(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  } satisfies Record<string, (a: Finding, b: Finding) => number>;
  type Column = keyof typeof COLUMNS;

  let order = $state<{ column: Column; sign: number }>({ column: 'Severity', sign: 1 });
  const rows = $derived(
    results.now.problems
      .map((problem, index) => ({ ...problem, key: `${index} ${problem.finding.message}` }))
      .sort((a, b) => order.sign * COLUMNS[order.column](a.finding, b.finding)),
  );
</script>

{#if rows.length > 0}
  <div class="head row small muted">
    {#each Object.keys(COLUMNS) as Column[] as column (column)}
      {@const isUsed = order.column === column}
      <button
        class="row {column}"
        aria-label="Sort by {column}"
        aria-pressed={isUsed}
        onclick={() => (order = { column, sign: isUsed ? -order.sign : 1 })}
      >
        <span class="word">{column}</span>{#if isUsed}<Icon name={order.sign > 0 ? 'down' : 'up'} />{/if}
      </button>
    {/each}
  </div>
  <VirtualList {rows} label="Problems" onchoose={({ finding }, takesFocus) => revealFinding(finding, takesFocus)}>
    {#snippet row({ finding, stale })}
      {@const { severity, message, kind, file, line } = finding}
      <span class="row Severity">
        <StatusIcon status={stale ? 'stale' : SEVERITIES[severity].shape} label={stale ? undefined : ''} />
        <span class="word">{SEVERITIES[severity].label}</span>
      </span>
      <span class="clip Message" class:muted={stale} title={message}>{message}</span>
      {#if runs.isConfirmed(finding)}<span class="badge">confirmed</span>{/if}
      <span class="clip muted Kind">{kind}</span>
      <PlaceCell {file} {line} />
    {/snippet}
  </VirtualList>
{:else}
  <p class="empty">{withoutProblems(results.now, checker.isRunning)}</p>
{/if}

<style>
  .head {
    flex: none;
    padding: 0 12px;
  }
  .head button {
    gap: 2px;
    height: 24px;
  }
  .head :global(.icon) {
    scale: 0.7;
  }
  .Severity {
    flex: 0 0 88px;
  }
  .Message {
    flex: 1;
  }
  .Kind {
    flex: 0 0 96px;
  }
  .Place {
    flex: 0 0 var(--place-width);
  }
  @container (width < 560px) {
    .Kind,
    .head .Kind {
      display: none;
    }
    .Severity {
      flex-basis: 16px;
    }
    .Severity .word {
      position: absolute;
      opacity: 0;
    }
  }
</style>
