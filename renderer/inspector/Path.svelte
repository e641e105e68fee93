<script lang="ts">
  import type { Finding } from '../../core/workspace/results.ts';
  import { revealFor } from '../actions/navigation.ts';
  import { valuesText } from '../model/words.ts';
  import { inspection } from '../state/inspection.svelte.ts';
  import CommandButton from '../widgets/CommandButton.svelte';
  import Name from '../widgets/Name.svelte';
  import Section from './Section.svelte';

  const { finding }: { finding: Finding } = $props();
</script>

<Section title="Path">
  {#snippet aside()}
    <CommandButton id="previousStep" icon="up" />
    <CommandButton id="nextStep" icon="down" />
  {/snippet}
  <ol>
    {#each finding.trace as step, index (index)}
      {@const isCurrent = index === inspection.step}
      <li>
        <button
          class="small"
          aria-current={isCurrent ? 'step' : undefined}
          onclick={() => revealFor(finding, step, index)}
          {@attach (element) => void (isCurrent && element.scrollIntoView({ block: 'nearest' }))}
        >
          <span class="line muted">{step.line}</span>
          <span class="grow"><Name text={step.message} /> <code><Name text={valuesText(step.values)} /></code></span>
        </button>
      </li>
    {/each}
  </ol>
</Section>

<style>
  button {
    display: flex;
    align-items: baseline;
    gap: 8px;
    width: 100%;
    padding: 2px 4px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--amber-mark);
  }
  .line {
    min-width: 2ch;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
</style>
