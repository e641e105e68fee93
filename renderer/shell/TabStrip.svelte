<script lang="ts">
  import { closeTabs } from '../actions/files.ts';
  import { showTabMenu } from '../actions/menus.ts';
  import { showTab } from '../actions/navigation.ts';
  import type { IconName } from '../model/shapes.ts';
  import { type Tab, tabs, titleOfTab } from '../state/tabs.svelte.ts';
  import CommandButton from '../widgets/CommandButton.svelte';
  import Icon from '../widgets/Icon.svelte';
  import { ACROSS, rove } from '../widgets/roving.ts';

  const ICONS: Record<Tab['kind'], IconName> = {
    file: 'file',
    refinement: 'layers',
    overview: 'chart',
    settings: 'settings',
    help: 'help',
  };

  function close(tab: Tab, event: Event): void {
    event.stopPropagation();
    void closeTabs([tab]);
  }
</script>

{#if tabs.all.length > 0}
  <div class="strip">
    <div
      role="tablist"
      tabindex="-1"
      aria-label="Open tabs"
      onkeydown={(event) => rove(event, '[role=tab]', ACROSS)?.click()}
    >
      {#each tabs.all as tab (tab)}
        {@const isActive = tab === tabs.active}
        {@const isDirty = tab.document?.isDirty}
        <div
          class="row"
          role="tab"
          title={tab.subject}
          aria-selected={isActive}
          tabindex={isActive ? 0 : -1}
          onclick={() => showTab(tab)}
          oncontextmenu={(event) => showTabMenu(event, tab)}
          onauxclick={(event) => event.button === 1 && close(tab, event)}
          onkeydown={(event) => event.key === 'Delete' && close(tab, event)}
          {@attach (element) => void (isActive && element.scrollIntoView({ inline: 'nearest', block: 'nearest' }))}
        >
          <Icon name={tab.document?.isReadOnly ? 'lock' : ICONS[tab.kind]} />
          <span class="clip">{titleOfTab(tab)}</span>
          <span class="unseen">{isDirty ? '(unsaved)' : tab.document?.isReadOnly ? '(read-only)' : ''}</span>
          <span class="close" class:isDirty role="presentation" onclick={(event) => close(tab, event)}>
            <Icon name="close" />
          </span>
        </div>
      {/each}
    </div>
    {#if tabs.active?.document}<CommandButton id="refinements" icon="layers" />{/if}
  </div>
{/if}

<style>
  .strip {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: var(--bar);
    padding-right: 6px;
    background: var(--chrome);
    box-shadow: inset 0 -1px var(--border);
  }
  [role='tablist'] {
    display: flex;
    flex: 1;
    height: 100%;
    overflow-x: auto;
    scrollbar-width: none;
  }
  [role='tab'] {
    position: relative;
    flex: none;
    max-width: 100%;
    padding: 0 6px 0 12px;
    border-right: 1px solid var(--border);
    color: var(--muted);
    white-space: nowrap;
    cursor: pointer;
    user-select: none;
  }
  [aria-selected='true'] {
    background: var(--surface);
    box-shadow: inset 0 2px var(--accent);
    color: var(--text);
  }
  .close {
    display: grid;
    flex: none;
    place-items: center;
    width: 20px;
    height: 20px;
    border-radius: 4px;
    color: var(--muted);
    scale: 0.9;
  }
  .close:hover {
    background: var(--hover);
  }
  [aria-selected='false']:not(:hover) .close :global(.icon) {
    visibility: hidden;
  }
  .isDirty:not(:hover) {
    background: radial-gradient(circle, var(--text) 4px, transparent 4.5px);
    color: transparent;
  }
</style>
