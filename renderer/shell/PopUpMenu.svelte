<script lang="ts">
  import { type Menu, popUpMenu } from '../state/menu.svelte.ts';
  import MenuItems from '../widgets/MenuItems.svelte';
  import { DOWN, rove } from '../widgets/roving.ts';

  const MARGIN = 6;

  let focusBefore: Element | null = null;

  const open =
    ({ x, y }: Menu['at']) =>
    (menu: HTMLElement) => {
      focusBefore = document.activeElement;
      const within = (wanted: number, room: number): string => `${Math.max(Math.min(wanted, room - MARGIN), MARGIN)}px`;
      menu.style.left = within(x, innerWidth - menu.offsetWidth);
      menu.style.top = within(y, innerHeight - menu.offsetHeight);
      (menu.querySelector<HTMLElement>('button:enabled') ?? menu).focus();
    };

  function close(): void {
    if (focusBefore instanceof HTMLElement) focusBefore.focus();
    popUpMenu.close();
  }

  function onkeydown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key !== 'Escape' && event.key !== 'Tab') return void rove(event, 'button:enabled', DOWN);
    event.preventDefault();
    close();
  }

  const isOutside = (target: EventTarget | null): boolean => !(target as Element).closest?.('.pop-up');
</script>

{#each popUpMenu.current ? [popUpMenu.current] : [] as menu (menu)}
  <div
    class="menu pop-up"
    role="menu"
    aria-label={menu.label}
    tabindex="-1"
    {onkeydown}
    oncontextmenu={(event) => event.preventDefault()}
    {@attach open(menu.at)}
  >
    <MenuItems groups={menu.groups} onclose={close} />
  </div>
{/each}
<svelte:window
  onpointerdown={({ target }) => isOutside(target) && popUpMenu.close()}
  onblur={() => popUpMenu.close()}
  onresize={() => popUpMenu.close()}
/>

<style>
  div {
    position: fixed;
    top: 0;
    left: 0;
    width: max-content;
    min-width: 200px;
    max-width: min(560px, 100vw - 12px);
  }
</style>
