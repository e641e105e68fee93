<script lang="ts">
  import type { Layout } from '../../core/host/protocol.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import CommandButton from '../widgets/CommandButton.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Switcher from '../widgets/Switcher.svelte';
  import Problems from './Problems.svelte';
  import Stage from './Stage.svelte';

  const { view }: { view: NonNullable<Layout['panel']> } = $props();
  const count = $derived(results.now.problems.length);
  const choices = $derived({
    problems: count ? `Problems (${count})` : 'Problems',
    commands: 'Guarded commands',
    smt: 'Solver input',
  });
</script>

<div class="bar row">
  <Switcher label="Panel" {choices} chosen={view} onchoose={(panel) => preferences.arrange({ panel })} />
  <span class="grow"></span>
  {#if view === 'problems'}
    <CommandButton id="previousProblem" icon="up" />
    <CommandButton id="nextProblem" icon="down" />
  {/if}
  <IconButton icon="close" label="Close the panel" onclick={() => preferences.arrange({ panel: null })} />
</div>
{#if view === 'problems'}<Problems />{:else}<Stage stage={view} label={choices[view]} />{/if}

<style>
  .bar {
    flex: none;
    gap: 2px;
    padding: 0 6px 0 14px;
    background: var(--chrome);
    box-shadow: inset 0 -1px var(--border);
  }
</style>
