<script lang="ts">
  import { untrack } from 'svelte';
  import { rememberTabs } from '../actions/projects.ts';
  import Inspector from '../inspector/Inspector.svelte';
  import Panel from '../panel/Panel.svelte';
  import Sidebar from '../sidebar/Sidebar.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { tabs } from '../state/tabs.svelte.ts';
  import Splitter from '../widgets/Splitter.svelte';
  import Rail from './Rail.svelte';
  import StatusBar from './StatusBar.svelte';
  import TabContents from './TabContents.svelte';
  import TabStrip from './TabStrip.svelte';

  const { layout } = $derived(preferences);

  $effect(() => {
    void [tabs.all, tabs.active];
    // Not for each move of a cursor.
    untrack(rememberTabs);
  });
</script>

<div class="workbench">
  <Rail />
  {#if layout.sidebar}
    <aside id="sidebar" data-part aria-label="Sidebar" style:width="{layout.sidebarWidth}px">
      <Sidebar view={layout.sidebar} />
    </aside>
    <Splitter measure="sidebarWidth" />
  {/if}
  <main>
    <div class="editors" data-part>
      <TabStrip />
      <TabContents />
    </div>
    {#if layout.panel}
      <Splitter measure="panelHeight" />
      <section id="panel" data-part aria-label="Panel" style:height="{layout.panelHeight}px">
        <Panel view={layout.panel} />
      </section>
    {/if}
  </main>
  {#if layout.inspector && tabs.active?.document}
    <Splitter measure="inspectorWidth" />
    <aside data-part aria-label="Results" style:width="{layout.inspectorWidth}px"><Inspector /></aside>
  {/if}
</div>
<StatusBar />

<style>
  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  aside,
  main,
  section,
  .editors {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  aside {
    flex: 0 1 auto;
    background: var(--chrome);
  }
  main,
  .editors {
    flex: 1;
  }
  main {
    min-width: 400px;
  }
  section {
    flex: none;
    max-height: 70%;
    container-type: inline-size;
  }
</style>
