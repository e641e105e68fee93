<script lang="ts">
  import type { RefinementView } from '../../../core/workspace/protocol.ts';
  import { newRefinement } from '../../actions/files.ts';
  import { openView } from '../../actions/navigation.ts';
  import { host } from '../../connection.ts';
  import { findingsByMember } from '../../model/alignment.ts';
  import { checker } from '../../state/checker.svelte.ts';
  import Icon from '../../widgets/Icon.svelte';
  import Page from '../../widgets/Page.svelte';
  import Members from './Members.svelte';
  import RefinementChain from './RefinementChain.svelte';
  import RuleFindings from './RuleFindings.svelte';

  const { type, isActive }: { type: string; isActive: boolean } = $props();
  let view = $state.raw<RefinementView | null>();
  const canRefine = $derived(view?.chain[0]?.role === 'specification' || view?.chain[0]?.role === 'source');

  // Any change to the project ends in a check.
  $effect(() => {
    if (!isActive) return;
    void checker.isRunning;
    let isCurrent = true;
    void host.request('refinements', { type }).then((answer) => isCurrent && (view = answer));
    return () => (isCurrent = false);
  });
</script>

<Page
  title={type}
  lead="Its files, from the most refined to the least, and the specification that they give together."
  isWide
>
  {#snippet actions()}
    <button class="button" onclick={() => openView('refinement')}><Icon name="layers" />All sequences</button>
    <button class="button" disabled={!canRefine} onclick={() => newRefinement(type)}>
      <Icon name="add" />New refinement
    </button>
  {/snippet}
  {#if view}
    {@const findings = findingsByMember(view)}
    <RefinementChain {view} />
    {#if findings.has('')}<div class="card"><RuleFindings findings={findings.get('') ?? []} /></div>{/if}
    <Members {view} {findings} />
  {:else if view === null}
    <p class="muted">No file declares this type at its top level or as a member.</p>
  {/if}
</Page>

<style>
  .card {
    overflow: hidden;
  }
</style>
