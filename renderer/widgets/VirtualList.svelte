<!-- A list of any length that keeps only the rows in sight in the page. The list holds the focus, and names its active row. -->
<script lang="ts" generics="Row extends { key: string }">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { type Menu, popUpMenu } from '../state/menu.svelte.ts';

  interface Props {
    rows: readonly Row[];
    label: string;
    role?: 'listbox' | 'tree';
    /** The key of the row that the keyboard acts on. */
    active?: string;
    row: Snippet<[Row]>;
    attributesOf?: (row: Row) => HTMLAttributes<HTMLDivElement>;
    /** A click or Space keeps the focus here; Enter takes it along. */
    onchoose: (row: Row, takesFocus: boolean) => unknown;
    /** Gives true where it has used the key. */
    onkey?: (row: Row, event: KeyboardEvent) => boolean;
    menuOf?: (row: Row) => Menu['groups'];
  }

  const HEIGHT = 24;
  const SPARE_ROWS = 6;

  let {
    rows,
    label,
    role = 'listbox',
    active = $bindable(),
    row,
    attributesOf,
    onchoose,
    onkey,
    menuOf,
  }: Props = $props();
  const id = $props.id();
  let list: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);

  const activeIndex = $derived(rows.findIndex(({ key }) => key === active));
  const page = $derived(Math.ceil(height / HEIGHT));
  const first = $derived(Math.max(Math.min(Math.floor(scrollTop / HEIGHT), rows.length - page) - SPARE_ROWS, 0));
  const shown = $derived(rows.slice(first, first + page + 2 * SPARE_ROWS));

  export function moveTo(index: number): void {
    const target = Math.min(Math.max(index, 0), rows.length - 1);
    active = rows[target]?.key;
    list.scrollTop = Math.min(Math.max(list.scrollTop, (target + 1) * HEIGHT - height), target * HEIGHT);
  }

  function onkeydown(event: KeyboardEvent): void {
    const current = rows[activeIndex];
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (current && onkey?.(current, event)) return event.preventDefault();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in moves) moveTo(activeIndex + moves[event.key]);
    else if (current && (event.key === 'Enter' || event.key === ' ')) onchoose(current, event.key === 'Enter');
    else return;
    event.preventDefault();
  }

  function choose(chosen: Row, event: MouseEvent): void {
    active = chosen.key;
    if (!(event.target as Element).closest('button')) onchoose(chosen, event.detail > 1);
  }

  /** On the row under the pointer or, from the menu key, on the active one. */
  function oncontextmenu(event: MouseEvent): void {
    const pointed = (event.target as Element).closest<HTMLElement>('[data-key]');
    if (pointed) active = pointed.dataset.key;
    if (!menuOf || !rows[activeIndex] || (event.button === 2 && !pointed)) return;
    event.preventDefault();
    const { left, bottom } = (document.getElementById(`${id}-${activeIndex}`) ?? list).getBoundingClientRect();
    popUpMenu.show({ label, at: pointed ? event : { x: left + HEIGHT, y: bottom }, groups: menuOf(rows[activeIndex]) });
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="list"
  {role}
  tabindex="0"
  aria-label={label}
  aria-activedescendant={activeIndex >= first && activeIndex < first + shown.length
    ? `${id}-${activeIndex}`
    : undefined}
  bind:this={list}
  bind:clientHeight={height}
  onscroll={() => (scrollTop = list.scrollTop)}
  onfocus={() => activeIndex < 0 && (active = rows[0]?.key)}
  {onkeydown}
  {oncontextmenu}
>
  <div role="presentation" style:height="{rows.length * HEIGHT}px" style:padding-top="{first * HEIGHT}px">
    {#each shown as each, index (each.key)}
      <div
        class="row"
        id="{id}-{first + index}"
        data-key={each.key}
        role={role === 'tree' ? 'treeitem' : 'option'}
        aria-selected={each.key === active}
        aria-posinset={first + index + 1}
        aria-setsize={rows.length}
        style:height="{HEIGHT}px"
        {...attributesOf?.(each)}
        onclick={(event) => choose(each, event)}
      >
        {@render row(each)}
      </div>
    {/each}
  </div>
</div>

<style>
  .list {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
    outline: none;
  }
  .row {
    margin: 0 6px;
    padding: 0 6px;
    border-radius: 4px;
    white-space: nowrap;
    cursor: pointer;
    user-select: none;
  }
  .row:hover {
    background: var(--hover);
  }
  .row[aria-selected='true'] {
    background: var(--selected);
  }
  .list:focus-visible .row[aria-selected='true'] {
    outline: 1.5px solid var(--accent);
    outline-offset: -1.5px;
  }
  .row:not(:hover) :global(.on-hover),
  .row:hover :global(.off-hover) {
    display: none;
  }
</style>
