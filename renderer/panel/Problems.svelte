<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { WARNING_CAUSES } from '../../core/source/warning-causes.ts';
  import { compare } from '../../core/workspace/assemble.ts';
  import type { Finding } from '../../core/workspace/results.ts';
  import { revealFinding } from '../actions/navigation.ts';
  import { withoutProblems } from '../model/claims.ts';
  import { GROUPINGS, type ProblemRow, type ProblemView, problemRows } from '../model/problem-rows.ts';
  import { SEVERITIES } from '../model/status.ts';
  import { accepted } from '../state/baseline.svelte.ts';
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

  /** So few need no filters. */
  const FEW = 5;

  let order = $state<{ column: Column; sign: number }>({ column: 'Severity', sign: 1 });
  let text = $state('');
  let cause = $state<ProblemView['cause']>('');
  let grouping = $state<ProblemView['grouping']>('');
  let showsAccepted = $state(false);
  const open = new SvelteSet<string>();
  const all = $derived(results.now.problems);
  const fresh = $derived(all.filter(({ finding }) => !accepted.has(finding)));
  const sorted = $derived(
    (showsAccepted ? all : fresh).toSorted((a, b) => order.sign * COLUMNS[order.column](a.finding, b.finding)),
  );
  const rows = $derived(problemRows(sorted, { text, cause, grouping, open }));

  function choose(chosen: ProblemRow, takesFocus: boolean): void {
    if ('finding' in chosen) void revealFinding(chosen.finding, takesFocus);
    else if (!open.delete(chosen.group)) open.add(chosen.group);
  }
</script>

{#if all.length > FEW || fresh.length < all.length || text || cause || grouping}
  <div class="filters row small">
    <input
      class="grow"
      type="search"
      aria-label="Filter problems"
      placeholder="Message, kind or file"
      bind:value={text}
    />
    <select aria-label="Filter by cause" bind:value={cause}>
      <option value="">Any cause</option>
      {#each Object.entries(WARNING_CAUSES) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
    </select>
    <select aria-label="Group problems" bind:value={grouping}>
      <option value="">No groups</option>
      {#each Object.keys(GROUPINGS) as value (value)}<option {value}>By {value.toLowerCase()}</option>{/each}
    </select>
    {#if fresh.length < all.length}
      <label class="row">
        <input type="checkbox" bind:checked={showsAccepted} />{all.length - fresh.length} in the baseline
      </label>
    {/if}
  </div>
{/if}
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
  <VirtualList {rows} label="Problems" onchoose={choose}>
    {#snippet row(each)}
      {#if 'group' in each}
        <span class="row muted" style:rotate={open.has(each.group) ? '90deg' : undefined}><Icon name="chevron" /></span>
        <strong class="clip">{each.group}</strong>
        <span class="muted">{each.count}</span>
      {:else}
        {@const { finding, stale } = each}
        {@const { severity, message, kind, file, line } = finding}
        <span class="row Severity">
          <StatusIcon status={stale ? 'stale' : SEVERITIES[severity].shape} label={stale ? undefined : ''} />
          <span class="word">{SEVERITIES[severity].label}</span>
        </span>
        <span class="clip Message" class:muted={stale} title={message}>{message}</span>
        {#if runs.isConfirmed(finding)}<span class="badge">confirmed</span>{/if}
        <span class="clip muted Kind">{kind}</span>
        <PlaceCell {file} {line} />
      {/if}
    {/snippet}
  </VirtualList>
{:else if all.length > 0}
  <p class="empty">{sorted.length > 0 ? 'No problem matches.' : 'The baseline accepts every warning.'}</p>
{:else}
  <p class="empty">{withoutProblems(results.now, checker.isRunning)}</p>
{/if}

<style>
  .filters {
    flex: none;
    padding: 4px 12px;
    white-space: nowrap;
  }
  .filters > :is(input, select) {
    min-width: 0;
    height: 24px;
  }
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
