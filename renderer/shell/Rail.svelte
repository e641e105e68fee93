<script lang="ts">
  import { runCommand } from '../actions/commands.ts';
  import { shortcut } from '../platform.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import CommandButton from '../widgets/CommandButton.svelte';
  import IconButton from '../widgets/IconButton.svelte';

  const VIEWS = [
    { view: 'verdicts', icon: 'shield', label: 'Verdicts', id: 'showVerdicts' },
    { view: 'files', icon: 'folder', label: 'Files', id: 'showFiles' },
    { view: 'search', icon: 'search', label: 'Search', id: 'searchProject' },
  ] as const;
</script>

<nav aria-label="Views">
  {#each VIEWS as { view, icon, label, id } (view)}
    {@const isShown = preferences.layout.sidebar === view}
    <IconButton
      {icon}
      {label}
      keys={shortcut(id)}
      aria-pressed={isShown}
      onclick={() => runCommand(isShown ? 'toggleSidebar' : id)}
    />
  {/each}
  <CommandButton id="sequences" icon="layers" />
  <CommandButton id="overview" icon="chart" />
  <span class="grow"></span>
  <CommandButton id="help" icon="help" />
  <CommandButton id="settings" icon="settings" />
</nav>

<style>
  nav {
    --button-size: 32px;
    display: flex;
    flex-direction: column;
    gap: 4px;
    padding: 6px;
    border-right: 1px solid var(--border);
    background: var(--chrome);
  }
  nav :global(.icon) {
    width: 18px;
    height: 18px;
  }
</style>
