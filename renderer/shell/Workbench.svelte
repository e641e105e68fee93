<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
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
  /** Three columns would leave the editor too little, so the results go below the sidebar. */
  const narrow = new MediaQuery('width < 1000px');
  const hasResults = $derived(layout.inspector && !!tabs.active?.document);

  $effect(() => {
    void [tabs.all, tabs.active];
    // Not for each move of a cursor.
    untrack(rememberTabs);
  });
</script>

<div class="workbench">
  <Rail />
  {#if layout.sidebar || (narrow.current && hasResults)}
    <div class="left" style:width="{layout.sidebarWidth}px">
      {#if layout.sidebar}
        <aside id="sidebar" data-part aria-label="Sidebar"><Sidebar view={layout.sidebar} /></aside>
      {/if}
      {#if narrow.current && hasResults}<aside data-part aria-label="Results"><Inspector /></aside>{/if}
    </div>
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
  {#if hasResults && !narrow.current}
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
  .left,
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
  .left {
    max-width: 42vw;
  }
  .left > aside {
    flex: 2 1 0;
  }
  .left > aside + aside {
    flex-grow: 3;
    border-top: 1px solid var(--border);
  }
  main,
  .editors {
    flex: 1;
  }
  main {
    min-width: min(400px, 45vw);
  }
  section {
    --place-width: clamp(110px, 24cqw, 260px);
    flex: none;
    max-height: 70%;
    container-type: inline-size;
  }
</style>
