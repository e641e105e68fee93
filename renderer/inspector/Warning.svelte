<script lang="ts">
  import { WARNING_CAUSES } from '../../core/source/warning-causes.ts';
  import type { Finding } from '../../core/workspace/results.ts';
  import { applyFix } from '../actions/fixes.ts';
  import { openView, revealFor } from '../actions/navigation.ts';
  import { oneLine } from '../model/words.ts';
  import { accepted } from '../state/baseline.svelte.ts';
  import Code from '../widgets/Code.svelte';
  import Icon from '../widgets/Icon.svelte';
  import Name from '../widgets/Name.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import HeapDiagram from './HeapDiagram.svelte';
  import Path from './Path.svelte';
  import Replay from './Replay.svelte';
  import Section from './Section.svelte';
  import TwoRuns from './TwoRuns.svelte';

  const { finding, isOpen, onopen }: { finding: Finding; isOpen: boolean; onopen: () => void } = $props();
  const { kind, related, conjunct, suggestion, counterexample, heap } = $derived(finding);
</script>

<article class="card" aria-label="{kind} warning">
  <button class="heading" aria-expanded={isOpen} onclick={onopen}>
    <strong><Name text={finding.message} /></strong>
    <span class="muted small">{kind}, line {finding.line}{accepted.has(finding) ? ', in the baseline' : ''}</span>
  </button>
  {#if isOpen}
    <div class="body">
      {#if conjunct}
        <Section title="False here">
          {#snippet aside()}<PlaceLink place={conjunct} onclick={() => revealFor(finding, conjunct)} />{/snippet}
          <Code text={oneLine(conjunct.text)} isClause />
        </Section>
      {/if}
      {#if suggestion}
        <Section title="Suggestion">
          <Code text={suggestion} isClause />
          <button class="button" onclick={() => applyFix(finding, { kind: 'precondition' })}>
            <Icon name="spark" />Add this precondition
          </button>
        </Section>
      {/if}
      {#if finding.runs}
        <TwoRuns {finding} runs={finding.runs} />
      {:else if counterexample.length > 0}
        <Section title="Counterexample">
          {#if finding.candidate}<p class="muted small">
              These values are the solver’s best guess, and may not fail when they are run.
            </p>{/if}
          {#if heap && heap.objects.some(({ slots }) => slots.length > 0)}<HeapDiagram {heap} />{/if}
          <dl>
            {#each counterexample as { name, value }, index (index)}
              <div>
                <dt><code><Name text={name} /></code></dt>
                <dd><code>{value}</code></dd>
              </div>
            {/each}
          </dl>
        </Section>
      {/if}
      <Replay {finding} />
      {#if !finding.runs && finding.trace.length > 0}<Path {finding} />{/if}
      <div class="small">
        {#if finding.cause}<p class="muted">Likely cause: {WARNING_CAUSES[finding.cause].label.toLowerCase()}</p>{/if}
        {#each related as note, index (index)}
          <p>See {note.message} at <PlaceLink place={note} onclick={() => revealFor(finding, note)} /></p>
        {/each}
        <button class="link" onclick={() => openView('help', kind)}>About {kind} warnings</button>
      </div>
    </div>
  {/if}
</article>

<style>
  article {
    overflow: hidden;
  }
  .heading {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: 100%;
    padding: 7px 10px;
    background: var(--amber-wash);
    box-shadow: inset 3px 0 var(--amber-icon);
  }
  strong {
    font-weight: 600;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
    padding: 10px;
  }
  dl > div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    border-bottom: 1px solid var(--hover);
  }
  dt,
  dd {
    max-width: 100%;
  }
  dd {
    margin-left: auto;
    color: var(--amber);
    text-align: end;
  }
</style>
