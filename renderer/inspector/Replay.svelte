<!-- Runs a warning's counterexample, and says what that showed. -->
<script lang="ts">
  import type { Finding } from '../../core/workspace/results.ts';
  import { runCounterexample, saveAsTest } from '../actions/runs.ts';
  import { runs } from '../state/runs.svelte.ts';
  import Icon from '../widgets/Icon.svelte';

  const TITLES = { fails: 'Confirmed by a run.', passes: 'Not confirmed.', skipped: 'Not run.' };

  const { finding }: { finding: Finding } = $props();
  const known = $derived(runs.replayOf(finding));
  const done = $derived(known === 'running' ? undefined : known);
</script>

<div role="status" aria-label="Run of the counterexample">
  {#if done}
    <p class={done.replay.outcome}><strong>{TITLES[done.replay.outcome]}</strong> {done.replay.detail}</p>
  {/if}
  <!-- One button throughout, so that it keeps the focus. -->
  <button
    class="button"
    aria-disabled={known === 'running'}
    title={done?.test ? undefined : 'This runs the project’s code'}
    onclick={() => known !== 'running' && (done?.test ? saveAsTest(finding) : runCounterexample(finding))}
  >
    <Icon name={done?.test ? 'download' : 'play'} />
    {known === 'running' ? 'Running…' : done?.test ? 'Save as test' : 'Run this counterexample'}
  </button>
</div>

<style>
  p {
    margin-bottom: 6px;
    overflow-wrap: anywhere;
  }
  .fails strong {
    color: var(--red);
  }
</style>
