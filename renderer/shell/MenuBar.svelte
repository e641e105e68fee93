<!-- Stands in for the native menus in a browser. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { MENUS } from '../../core/host/commands.ts';
  import { commandItem } from '../actions/menus.ts';
  import MenuItems from '../widgets/MenuItems.svelte';
  import { ACROSS, DOWN, rove } from '../widgets/roving.ts';

  const NAMES = Object.keys(MENUS);
  let bar: HTMLElement;
  let open = $state<string>();
  let focusBefore: EventTarget | null = null;

  async function show(name: string | undefined): Promise<void> {
    open = name;
    await tick();
    bar.querySelector<HTMLElement>('[role=menu]')?.focus();
  }

  function close(): void {
    open = undefined;
    if (focusBefore instanceof HTMLElement) focusBefore.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    const side = ACROSS.indexOf(event.key);
    if (event.key === 'Escape') close();
    else if (open && side >= 0) void show(NAMES.at((NAMES.indexOf(open) + (side ? 1 : -1)) % NAMES.length));
    else if (open) rove(event, '[role=menu] button:enabled', DOWN);
    else if (event.key === 'ArrowDown') (event.target as HTMLElement).click();
    else rove(event, '.name', ACROSS);
  }

  function keepInSight(menu: HTMLElement): void {
    menu.style.translate = `${Math.min(innerWidth - menu.getBoundingClientRect().right, 0)}px`;
  }

  const isOutside = (target: EventTarget | null): boolean => !bar.contains(target as Node | null);
</script>

<div
  role="menubar"
  tabindex="-1"
  aria-label="Menus"
  bind:this={bar}
  {onkeydown}
  onfocusin={({ relatedTarget }) => relatedTarget && isOutside(relatedTarget) && (focusBefore = relatedTarget)}
  onfocusout={({ relatedTarget }) => relatedTarget && isOutside(relatedTarget) && (open = undefined)}
>
  {#each NAMES as name, index (name)}
    <div class="anchor" role="none">
      <button
        class="name"
        role="menuitem"
        aria-haspopup="menu"
        aria-expanded={open === name}
        tabindex={index === 0 ? 0 : -1}
        onclick={() => show(open === name ? undefined : name)}
        onpointerenter={() => open && show(name)}
      >
        {name}
      </button>
      {#if open === name}
        <div class="menu" role="menu" aria-label={name} tabindex="-1" {@attach keepInSight}>
          <MenuItems groups={MENUS[name].map((ids) => ids.map(commandItem))} onclose={close} />
        </div>
      {/if}
    </div>
  {/each}
</div>
<svelte:window onpointerdown={({ target }) => isOutside(target) && (open = undefined)} />

<style>
  [role='menubar'] {
    display: flex;
  }
  .anchor {
    position: relative;
  }
  button {
    padding: 3px 9px;
    border-radius: 4px;
  }
  button:hover:enabled,
  button[aria-expanded='true'] {
    background: var(--hover);
  }
  .menu {
    position: absolute;
    top: calc(100% + 4px);
    width: 300px;
  }
</style>
