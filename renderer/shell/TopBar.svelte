<script lang="ts">
  import logo from '../../resources/icons/icon.svg';
  import { runCommand } from '../actions/commands.ts';
  import { baseName } from '../model/words.ts';
  import { PLATFORM, shortcut } from '../platform.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import CommandButton from '../widgets/CommandButton.svelte';
  import Icon from '../widgets/Icon.svelte';
  import MenuBar from './MenuBar.svelte';
</script>

<header>
  <div class="row">
    <img src={logo} alt="" width="24" height="24" />
    <h1 class:unseen={PLATFORM.inBrowser}>ESC Workbench</h1>
    {#if PLATFORM.inBrowser}<MenuBar />{/if}
  </div>
  {#if project.info}
    <div class="row middle">
      <CommandButton id="goBack" icon="back" />
      <CommandButton id="goForward" icon="forward" />
      <button class="finder grow row muted" title={project.info.folder} onclick={() => runCommand('goToFile')}>
        <Icon name="search" />
        <span class="grow clip">Go to a file in {baseName(project.info.folder)}</span>
        <kbd>{shortcut('goToFile')}</kbd>
      </button>
    </div>
    <div class="row end">
      <CommandButton id="togglePanel" icon="panel" pressed={preferences.layout.panel !== null} />
      <CommandButton id="toggleInspector" icon="inspector" pressed={preferences.layout.inspector} />
      <button
        class="button primary"
        title="Check Project ({shortcut('checkAll')})"
        onclick={() => runCommand('checkAll')}
      >
        <Icon name="play" />Check
      </button>
    </div>
  {/if}
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: 1fr minmax(0, 440px) 1fr;
    align-items: center;
    gap: 12px;
    height: 40px;
    padding: 0 10px;
    border-bottom: 1px solid var(--border);
    background: var(--chrome);
  }
  h1 {
    font-size: 13px;
    font-weight: 600;
  }
  .finder {
    height: 26px;
    padding: 0 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .finder:hover {
    border-color: var(--border-strong);
  }
  .middle {
    gap: 2px;
    overflow: hidden;
    container-type: inline-size;
  }
  @container (width < 260px) {
    kbd {
      display: none;
    }
  }
  @container (width < 130px) {
    .finder {
      display: none;
    }
  }
  .end {
    justify-content: end;
  }
  .end .button {
    height: 26px;
    margin-left: 4px;
  }
</style>
