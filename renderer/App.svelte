<script lang="ts">
  import { runMouseButton, runShortcut } from './actions/commands.ts';
  import { followDisk } from './actions/events.ts';
  import { openDropped, rememberTabs } from './actions/projects.ts';
  import Dialogs from './dialogs/Dialogs.svelte';
  import { baseName } from './model/words.ts';
  import Notices from './shell/Notices.svelte';
  import PopUpMenu from './shell/PopUpMenu.svelte';
  import TabContents from './shell/TabContents.svelte';
  import TabStrip from './shell/TabStrip.svelte';
  import TopBar from './shell/TopBar.svelte';
  import Workbench from './shell/Workbench.svelte';
  import { preferences } from './state/preferences.svelte.ts';
  import { project } from './state/project.svelte.ts';
  import { tabs, titleOfTab } from './state/tabs.svelte.ts';
  import Welcome from './views/Welcome.svelte';

  const title = $derived(
    [tabs.active && titleOfTab(tabs.active), project.info && baseName(project.info.folder), 'ESC Workbench']
      .filter(Boolean)
      .join(' – '),
  );

  $effect(() => {
    document.documentElement.dataset.theme = preferences.settings?.theme ?? 'system';
    document.documentElement.style.setProperty('--editor-size', `${preferences.settings?.fontSize ?? 13}px`);
  });

  function beforeUnload(event: BeforeUnloadEvent): void {
    rememberTabs();
    for (const document of tabs.documents.filter(({ isDirty }) => isDirty)) {
      void document.keepUnsaved();
      event.preventDefault();
    }
  }

  /** This runs before the editor, which would paste a dropped file's text. */
  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') openDropped(event.dataTransfer.files[0]);
  }
</script>

<svelte:head><title>{title}</title></svelte:head>

<!-- Not every folder can be watched, so open files are also compared with the disk when the user comes back. -->
<svelte:window
  onkeydown={runShortcut}
  onmouseup={runMouseButton}
  onbeforeunload={beforeUnload}
  ondragovercapture={drag}
  ondropcapture={drag}
  onfocus={() => followDisk(tabs.documents.map(({ file }) => file))}
/>

<div class="app">
  <TopBar />
  {#if project.info}
    <Workbench />
  {:else if project.isOpening}
    <main class="opening muted" aria-busy="true">Opening…</main>
  {:else if tabs.active}
    <!-- Help needs no project. -->
    <main class="app"><TabStrip /><TabContents /></main>
  {:else if project.startup}
    <Welcome startup={project.startup} />
  {/if}
</div>
<Notices />
<PopUpMenu />
<Dialogs />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .opening {
    margin: auto;
  }
</style>
