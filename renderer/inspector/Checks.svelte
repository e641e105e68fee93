<script lang="ts">
  import { WARNING_KINDS } from '../../core/source/warning-kinds.ts';
  import type { RoutineOutcome } from '../../core/workspace/results.ts';
  import { exportToCoq } from '../actions/coq.ts';
  import { reveal } from '../actions/navigation.ts';
  import { reservationAbout } from '../model/claims.ts';
  import { counted } from '../model/words.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import Section from './Section.svelte';

  const LOOKS = {
    failed: { rank: 0, shape: 'warnings' },
    unknown: { rank: 1, shape: 'unknown' },
    proved: { rank: 2, shape: 'verified' },
  } as const;
  const MOST_AT_FIRST = 100;

  const { outcome }: { outcome: RoutineOutcome } = $props();
  const { checks } = $derived(outcome);
  let showsAll = $state(false);
  const sorted = $derived(checks.toSorted((a, b) => LOOKS[a.status].rank - LOOKS[b.status].rank || a.line - b.line));
  const passed = $derived(checks.filter(({ status }) => status === 'proved').length);
  const reservation = $derived(reservationAbout(outcome));
  let isExporting = $state(false);

  async function startExport(): Promise<void> {
    isExporting = true;
    await exportToCoq(outcome.id);
    isExporting = false;
  }
</script>

{#if checks.length > 0}
  <Section title="Checks">
    {#snippet aside()}{#if !reservation}<span class="muted small">{passed} proved</span>{/if}{/snippet}
    {#if reservation && passed > 0}
      <p class="muted small">{counted(passed, 'check holds', 'checks hold')} {reservation}.</p>
    {/if}
    <ul>
      {#each showsAll ? sorted : sorted.slice(0, MOST_AT_FIRST) as check, index (index)}
        <li>
          <button class="row" title={WARNING_KINDS[check.kind]} onclick={() => reveal(check)}>
            {#if check.status === 'proved' && reservation}
              <StatusIcon status="conditional" label="holds {reservation}" />
            {:else}
              <StatusIcon status={LOOKS[check.status].shape} label={check.status} />
            {/if}
            <span class="grow">{check.kind}</span>
            {#if check.lemmas && check.status === 'proved'}
              <span class="small" title={check.lemmas.join(', ')}>proved in Coq</span>
            {/if}
            <span class="muted small">line {check.line}</span>
          </button>
        </li>
      {/each}
    </ul>
    {#if !showsAll && checks.length > MOST_AT_FIRST}<button class="link" onclick={() => (showsAll = true)}>
        Show all
      </button>{/if}
    {#if passed < checks.length}
      <p><button class="button" disabled={isExporting} onclick={startExport}>Export to Coq</button></p>
    {/if}
  </Section>
{/if}

<style>
  ul {
    margin: 0 -4px;
  }
  .row {
    width: 100%;
    height: 24px;
    padding: 0 4px;
    border-radius: 4px;
  }
  .row:hover {
    background: var(--hover);
  }
</style>
