<script lang="ts">
  import { WARNING_KINDS } from '../../core/source/warning-kinds.ts';
  import type { CheckOutcome } from '../../core/workspace/results.ts';
  import { reveal } from '../actions/navigation.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import Section from './Section.svelte';

  const LOOKS = {
    failed: { rank: 0, shape: 'warnings' },
    unknown: { rank: 1, shape: 'unknown' },
    proved: { rank: 2, shape: 'verified' },
  } as const;
  const MOST_AT_FIRST = 100;

  const { checks }: { checks: readonly CheckOutcome[] } = $props();
  let showsAll = $state(false);
  const sorted = $derived(checks.toSorted((a, b) => LOOKS[a.status].rank - LOOKS[b.status].rank || a.line - b.line));
  const proved = $derived(checks.filter(({ status }) => status === 'proved').length);
</script>

{#if checks.length > 0}
  <Section title="Checks">
    {#snippet aside()}<span class="muted small">{proved} of {checks.length} proved</span>{/snippet}
    <ul>
      {#each showsAll ? sorted : sorted.slice(0, MOST_AT_FIRST) as check, index (index)}
        <li>
          <button class="row" title={WARNING_KINDS[check.kind]} onclick={() => reveal(check)}>
            <StatusIcon status={LOOKS[check.status].shape} label={check.status} />
            <span class="grow">{check.kind}</span>
            <span class="muted small">line {check.line}</span>
          </button>
        </li>
      {/each}
    </ul>
    {#if !showsAll && checks.length > MOST_AT_FIRST}<button class="link" onclick={() => (showsAll = true)}>
        Show all
      </button>{/if}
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
