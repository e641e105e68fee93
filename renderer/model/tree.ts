export interface TreeNode<Item> {
  readonly key: string;
  readonly item: Item;
  /** Absent for a leaf. */
  readonly children?: readonly TreeNode<Item>[];
}

export interface TreeRow<Item> {
  readonly key: string;
  readonly item: Item;
  /** From 1. */
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  readonly parent?: string;
  /** Absent for a leaf. */
  readonly expanded?: boolean;
}

/** The rows that show, in order. */
export function flatten<Item>(
  roots: readonly TreeNode<Item>[],
  isExpanded: (node: TreeNode<Item>) => boolean,
): TreeRow<Item>[] {
  const rows: TreeRow<Item>[] = [];
  const add = (nodes: readonly TreeNode<Item>[], level: number, parent?: string): void => {
    nodes.forEach((node, index) => {
      const { key, item, children } = node;
      const expanded = children && isExpanded(node);
      rows.push({ key, item, level, position: index + 1, siblings: nodes.length, parent, expanded });
      if (children && expanded) add(children, level + 1, key);
    });
  };
  add(roots, 1);
  return rows;
}
