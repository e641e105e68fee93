<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { type TreeNode, type TreeRow, flatten } from '../model/tree.ts';
  import type { Menu } from '../state/menu.svelte.ts';
  import Icon from './Icon.svelte';
  import VirtualList from './VirtualList.svelte';

  interface Props {
    roots: readonly TreeNode<Item>[];
    label: string;
    /** Whether a branch is open until the user closes it. */
    startsOpen?: (item: Item) => boolean;
    active?: string;
    content: Snippet<[Item]>;
    /** Is called for a leaf; a branch opens or closes. */
    onchoose: (item: Item, takesFocus: boolean) => unknown;
    onkey?: (item: Item, event: KeyboardEvent) => boolean;
    menuOf?: (item: Item) => Menu['groups'];
  }

  let { roots, label, startsOpen, active = $bindable(), content, onchoose, onkey, menuOf }: Props = $props();
  let list: { moveTo(index: number): void };
  const opened = new SvelteMap<string, boolean>();
  const rows = $derived(flatten(roots, ({ key, item }) => opened.get(key) ?? startsOpen?.(item) ?? true));

  function choose({ key, item, expanded }: TreeRow<Item>, takesFocus: boolean): void {
    if (expanded === undefined) onchoose(item, takesFocus);
    else opened.set(key, !expanded);
  }

  function useKey(row: TreeRow<Item>, event: KeyboardEvent): boolean {
    const opens = event.key === 'ArrowRight';
    if (!opens && event.key !== 'ArrowLeft') return onkey?.(row.item, event) ?? false;
    if (row.expanded === !opens) opened.set(row.key, opens);
    else if (opens && row.expanded) list.moveTo(rows.indexOf(row) + 1);
    else if (!opens && row.parent) list.moveTo(rows.findIndex(({ key }) => key === row.parent));
    return true;
  }
</script>

<VirtualList
  {rows}
  {label}
  role="tree"
  bind:this={list}
  bind:active
  attributesOf={(row) => ({
    'aria-level': row.level,
    'aria-posinset': row.position,
    'aria-setsize': row.siblings,
    'aria-expanded': row.expanded,
  })}
  onchoose={choose}
  onkey={useKey}
  menuOf={menuOf && (({ item }) => menuOf(item))}
>
  {#snippet row({ item, level, expanded })}
    <span class="twist muted" class:expanded style:margin-left="{(level - 1) * 12 - 4}px">
      {#if expanded !== undefined}<Icon name="chevron" />{/if}
    </span>
    {@render content(item)}
  {/snippet}
</VirtualList>

<style>
  .twist {
    display: flex;
    flex: none;
    width: 16px;
    margin-right: -4px;
    scale: 0.85;
  }
  .expanded {
    rotate: 90deg;
  }
</style>
