<script lang="ts">
  import { runCommand } from '../actions/commands.ts';
  import { PROOFS_FIRST, STATUSES } from '../model/status.ts';
  import { counted, duration } from '../model/words.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { tabs } from '../state/tabs.svelte.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';

  const LINE_ENDS = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

  const { counts } = $derived(results.now);
  const { done, total } = $derived(results.progress);
  const document = $derived(tabs.active?.document);
  const outcome = $derived.by(() => {
    const { last } = checker;
    if (!last || last.cancelled) return last ? 'Check cancelled' : 'Ready';
    return `Checked in ${duration(last.milliseconds)} with ${counted(last.solverQueries, 'solver query', 'solver queries')}`;
  });
</script>

<footer class="small">
  <button class="row counts" title="Project Overview" onclick={() => runCommand('overview')}>
    {#each PROOFS_FIRST.filter((status) => counts[status] > 0) as status (status)}
      <span class="row count" title={STATUSES[status].label}>
        <StatusIcon {status} />{counts[status].toLocaleString('en')}
      </span>
    {:else}
      No routines
    {/each}
  </button>
  <span class="clip" role="status" aria-label="Checker">{checker.isRunning ? 'Checking…' : outcome}</span>
  {#if checker.isRunning}
    <progress aria-label="Progress of the check" max={Math.max(total, 1)} value={done}></progress>
    {#if total > 0}<span>{done.toLocaleString('en')} of {total.toLocaleString('en')}</span>{/if}
    <button class="link" onclick={() => checker.cancel()}>Cancel</button>
  {/if}
  <span class="grow"></span>
  {#if document}
    <button onclick={() => runCommand('goToLine')}>
      Line {document.line.number}, column {document.column}
    </button>
    {#if document.isReadOnly}
      <span>Read-only</span>
    {:else}
      <span class="minor">
        {document.format.encoding.toUpperCase()}{document.format.byteOrderMark ? ' with BOM' : ''}
      </span>
      <span class="minor">{LINE_ENDS[document.format.lineEnd]}</span>
    {/if}
  {/if}
  <button class="minor" onclick={() => runCommand('settings')}>Profile: {project.info?.profile}</button>
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 16px;
    height: 26px;
    padding: 0 14px;
    border-top: 1px solid var(--border);
    background: var(--chrome);
    color: var(--muted);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  button {
    height: 100%;
  }
  button:hover:not(.link) {
    color: var(--text);
  }
  .counts {
    gap: 10px;
  }
  .count {
    gap: 4px;
  }
  @media (width < 900px) {
    .minor {
      display: none;
    }
  }
  progress {
    min-width: 30px;
    width: 140px;
    height: 4px;
    overflow: hidden;
    border: 0;
    border-radius: 2px;
    background: var(--border);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--border);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
