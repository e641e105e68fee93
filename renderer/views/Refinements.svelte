<script lang="ts">
  import type { RefinementView } from '../../core/workspace/protocol.ts';
  import { newRefinement } from '../actions/specifications.ts';
  import { host } from '../connection.ts';
  import { findingsByMember } from '../model/alignment.ts';
  import { checker } from '../state/checker.svelte.ts';
  import FindingLine from '../widgets/FindingLine.svelte';
  import Icon from '../widgets/Icon.svelte';
  import Page from '../widgets/Page.svelte';
  import Switcher from '../widgets/Switcher.svelte';
  import MergedSpecification from './MergedSpecification.svelte';
  import RefinementChain from './RefinementChain.svelte';
  import SideBySide from './SideBySide.svelte';

  const MODES = { merged: 'Merged specification', compared: 'Side by side' };

  const { type }: { type: string } = $props();
  let view = $state.raw<RefinementView | null>();
  let mode = $state<keyof typeof MODES>('merged');

  // Any change to the project ends in a check.
  $effect(() => {
    void checker.isRunning;
    let isCurrent = true;
    void host.request('refinements', { type }).then((answer) => isCurrent && (view = answer));
    return () => (isCurrent = false);
  });
</script>

<Page title={type} lead="Its files, from the most refined to the least, and the specification that they give together.">
  {#snippet actions()}
    <button class="button" disabled={!view || view.chain[0]?.role === 'library'} onclick={() => newRefinement(type)}>
      <Icon name="add" />New refinement
    </button>
  {/snippet}
  {#if view}
    {@const findings = findingsByMember(view)}
    <RefinementChain {view} />
    {#each findings.get('') ?? [] as finding, index (index)}<FindingLine {finding} />{/each}
    <div class="stack">
      <Switcher label="Form" choices={MODES} chosen={mode} onchoose={(choice) => (mode = choice)} />
      {#if mode === 'merged'}<MergedSpecification {view} {findings} />{:else}<SideBySide {view} {findings} />{/if}
    </div>
  {:else if view === null}
    <p class="muted">No file declares this type at its top level or as a member.</p>
  {/if}
</Page>
