<script lang="ts">
  import { runCommand } from '../actions/commands.ts';
  import { shortcut, titleOf } from '../platform.ts';
  import { tabs, titleOfTab } from '../state/tabs.svelte.ts';
  import FileView from '../views/FileView.svelte';
  import Help from '../views/Help.svelte';
  import Overview from '../views/Overview.svelte';
  import Refinements from '../views/refinements/Refinements.svelte';
  import Sequences from '../views/refinements/Sequences.svelte';
  import Settings from '../views/Settings.svelte';

  const HINTS = ['goToFile', 'goToSymbol', 'newFile', 'nextProblem', 'palette'] as const;
</script>

<div class="contents">
  <!-- Editors and refinements stay in the page while they are hidden, and so keep their history and their place. -->
  {#each tabs.all as tab (tab)}
    {@const isActive = tab === tabs.active}
    {#if tab.document || tab.kind === 'refinement' || isActive}
      <div role="tabpanel" aria-label={titleOfTab(tab)} inert={!isActive}>
        {#if tab.document}
          <FileView document={tab.document} {isActive} />
        {:else if tab.kind === 'refinement' && tab.subject}
          <Refinements type={tab.subject} {isActive} />
        {:else if tab.kind === 'refinement'}
          <Sequences {isActive} />
        {:else if tab.kind === 'overview'}
          <Overview />
        {:else if tab.kind === 'settings'}
          <Settings />
        {:else}
          <Help kind={tab.subject} />
        {/if}
      </div>
    {/if}
  {:else}
    <div class="hints">
      {#each HINTS as id (id)}
        <button class="row muted" onclick={() => runCommand(id)}>
          <span class="grow">{titleOf(id)}</span><kbd>{shortcut(id)}</kbd>
        </button>
      {/each}
    </div>
  {/each}
</div>

<style>
  .contents {
    position: relative;
    display: grid;
    flex: 1;
    min-height: 0;
  }
  [role='tabpanel'] {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
  }
  [inert] {
    visibility: hidden;
  }
  .hints {
    display: grid;
    width: 260px;
    margin: auto;
  }
  button {
    padding: 6px 10px;
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--hover);
  }
</style>
