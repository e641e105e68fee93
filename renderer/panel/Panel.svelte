<script lang="ts">
  import type { Layout } from '../../core/host/protocol.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { references } from '../state/references.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import CommandButton from '../widgets/CommandButton.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Switcher from '../widgets/Switcher.svelte';
  import Problems from './Problems.svelte';
  import References from './References.svelte';
  import Run from './Run.svelte';
  import Stage from './Stage.svelte';

  const { view }: { view: NonNullable<Layout['panel']> } = $props();
  const count = $derived(results.now.problems.length);
  const found = $derived(references.current);
  const chosen = $derived(found && references.areShown ? 'references' : runs.main && runs.isShown ? 'run' : view);
  const choices = $derived({
    problems: count ? `Problems (${count})` : 'Problems',
    ...(found && { references: `References to ${found.name} (${found.items.length})` }),
    ...(runs.main && { run: 'Run' }),
    commands: 'Guarded commands',
    smt: 'Solver input',
  });

  function choose(panel: typeof chosen): void {
    references.areShown = panel === 'references';
    runs.isShown = panel === 'run';
    if (panel !== 'references' && panel !== 'run') preferences.arrange({ panel });
  }
</script>

<div class="bar row">
  <Switcher label="Panel" {choices} {chosen} onchoose={choose} />
  <span class="grow"></span>
  {#if chosen === 'problems'}
    <CommandButton id="previousProblem" icon="up" />
    <CommandButton id="nextProblem" icon="down" />
  {/if}
  <IconButton icon="close" label="Close the panel" onclick={() => preferences.arrange({ panel: null })} />
</div>
{#if found && chosen === 'references'}<References {found} />{:else if runs.main && chosen === 'run'}<Run
    {...runs.main}
  />{:else if view === 'problems'}<Problems />{:else}<Stage stage={view} label={choices[view]} />{/if}

<style>
  .bar {
    flex: none;
    gap: 2px;
    padding: 0 6px 0 14px;
    background: var(--chrome);
    box-shadow: inset 0 -1px var(--border);
  }
</style>
