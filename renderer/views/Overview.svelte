<script lang="ts">
  import { isTestPath } from '../../core/source/test-sources.ts';
  import { WARNING_CAUSES } from '../../core/source/warning-causes.ts';
  import { runCommand } from '../actions/commands.ts';
  import { revealRoutine } from '../actions/navigation.ts';
  import { exportReport } from '../actions/projects.ts';
  import { PROOFS_FIRST, STATUSES } from '../model/status.ts';
  import { baseName, counted, duration, signatureOf, simpleName } from '../model/words.ts';
  import { accepted } from '../state/baseline.svelte.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import Icon from '../widgets/Icon.svelte';
  import Page from '../widgets/Page.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';

  const MOST_SLOW = 10;

  const { counts, routines, files } = $derived(results.now);
  const present = $derived(PROOFS_FIRST.filter((status) => counts[status] > 0));
  const fresh = $derived(results.now.problems.filter(({ finding }) => !accepted.has(finding)));
  const causes = $derived(
    Object.entries(WARNING_CAUSES)
      .map(([cause, words]) => ({ ...words, count: fresh.filter(({ finding }) => finding.cause === cause).length }))
      .filter(({ count }) => count > 0),
  );
  const testsWait = $derived(
    !checker.isRunning &&
      files.some((file) => isTestPath(file.outline.file) && file.routines.some(({ status }) => status === 'pending')),
  );
  const slowest = $derived(
    routines
      .map((routine) => ({ ...routine, time: routine.outcome?.milliseconds ?? 0 }))
      .filter(({ time }) => time > 0)
      .sort((a, b) => b.time - a.time)
      .slice(0, MOST_SLOW),
  );
</script>

<Page
  title={baseName(project.info?.folder ?? '')}
  lead="{counts.verified.toLocaleString('en')} of {counted(routines.length, 'routine')} verified, in {counted(
    files.length,
    'file',
  )}"
>
  {#snippet actions()}
    <button class="button" onclick={exportReport}><Icon name="download" />Export HTML report</button>
  {/snippet}
  <section class="stack" aria-label="Routines by verdict">
    <h3 class="caption">Verdicts</h3>
    <div class="chart" aria-hidden="true">
      {#each present as status (status)}<span class="status {status}" style:flex-grow={counts[status]}></span>{/each}
    </div>
    <ul class="tiles">
      {#each present as status (status)}
        <li class="card" title={STATUSES[status].meaning}>
          <span class="row muted"><StatusIcon {status} label="" />{STATUSES[status].label}</span>
          <strong>{counts[status].toLocaleString('en')}</strong>
        </li>
      {/each}
    </ul>
  </section>
  {#if causes.length > 0}
    <section class="stack" aria-label="Warnings by cause">
      <h3 class="caption">Warnings by likely cause</h3>
      <ul class="tiles">
        {#each causes as { label, advice, count } (label)}
          <li class="card" title="Next: {advice}">
            <span class="row muted">{label}</span><strong>{count.toLocaleString('en')}</strong>
          </li>
        {/each}
      </ul>
      <div class="row">
        <button class="button" onclick={() => runCommand('annotateProject')}>
          <Icon name="spark" />Write contracts…
        </button>
        <button class="button" onclick={() => runCommand('updateBaseline')}>Accept in the baseline</button>
      </div>
    </section>
  {/if}
  {#if testsWait}
    <p class="row muted">
      The tests wait until you ask for them.<button class="button" onclick={() => runCommand('checkAll')}>
        Check the tests too
      </button>
    </p>
  {/if}
  <section class="stack" aria-label="Slowest routines">
    <h3 class="caption">Slowest routines</h3>
    <ol>
      {#each slowest as { outline, status, time }, index (index)}
        <li>
          <button class="slow" onclick={() => revealRoutine(outline.id)}>
            <StatusIcon {status} />
            <span class="clip">{simpleName(outline.type)}.{signatureOf(outline)}</span>
            <span class="bar" style:width="{(100 * time) / slowest[0].time}%"></span>
            <span class="time muted">{duration(time)}</span>
          </button>
        </li>
      {:else}
        <li class="muted">No routine has needed the solver yet.</li>
      {/each}
    </ol>
  </section>
</Page>

<style>
  .chart {
    display: flex;
    gap: 2px;
    height: 14px;
    overflow: hidden;
    border-radius: 7px;
  }
  .chart span {
    min-width: 6px;
    background: currentColor;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    gap: 10px;
    margin-top: 4px;
  }
  .card {
    padding: 10px 14px;
  }
  strong {
    font-size: 22px;
    font-weight: 600;
  }
  ol {
    margin: 0 -6px;
  }
  .slow {
    display: grid;
    grid-template-columns: 16px minmax(0, 2fr) 3fr 64px;
    align-items: center;
    gap: 8px;
    width: 100%;
    height: 26px;
    padding: 0 6px;
    border-radius: 4px;
  }
  .slow:hover {
    background: var(--hover);
  }
  .bar {
    min-width: 2px;
    height: 8px;
    border-radius: 4px;
    background: var(--accent-fill);
  }
  .time {
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
</style>
