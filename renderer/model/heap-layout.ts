// Lays out a counterexample's objects in one column, with the references as arrows beside it.
import type { Finding, Slot } from '../../core/workspace/results.ts';

export const BOX = { width: 210, head: 24, row: 20, gap: 12 } as const;
const LANE = 12;
const MOST_LANES = 5;

export interface Box {
  readonly title: string;
  readonly y: number;
  readonly height: number;
  readonly slots: readonly Slot[];
  /** Every reference to it. With more than one, they are aliases. */
  readonly names: readonly string[];
}

export interface Arrow {
  readonly path: string;
  readonly isAlias: boolean;
}

export interface HeapLayout {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
  readonly width: number;
  readonly height: number;
}

export function layOutHeap({ roots, objects }: NonNullable<Finding['heap']>): HeapLayout {
  const parts = [{ id: -1, type: 'On entry', slots: roots }, ...objects];
  const names = new Map(objects.map(({ id }) => [id, [] as string[]]));
  // Objects come in the order in which they were reached, so an owner is named before its parts.
  for (const { id, slots } of parts) {
    const owner = names.get(id)?.[0];
    for (const slot of slots) {
      const name = owner === undefined ? slot.name : `${owner}${slot.name.startsWith('[') ? '' : '.'}${slot.name}`;
      if ('object' in slot) names.get(slot.object)?.push(name);
    }
  }

  let bottom = 0;
  const boxes = parts.map(({ id, type, slots }): Box => {
    const [y, height] = [bottom, BOX.head + slots.length * BOX.row];
    bottom += height + BOX.gap;
    return { title: type, y, height, slots, names: names.get(id) ?? [] };
  });

  const references = boxes.flatMap(({ y, slots }) =>
    slots.flatMap((slot, row) => {
      const target = 'object' in slot ? boxes[parts.findIndex(({ id }) => id === slot.object)] : undefined;
      return target ? { from: y + BOX.head + (row + 0.5) * BOX.row, target } : [];
    }),
  );
  // The shortest arrows take the nearest lanes, so that few of them cross.
  references.sort((a, b) => Math.abs(a.from - a.target.y) - Math.abs(b.from - b.target.y));
  const arrows = references.map(({ from, target }, index) => {
    const [to, x] = [target.y + BOX.head / 2, BOX.width + 22 + (index % MOST_LANES) * LANE];
    const turn = Math.sign(to - from) * 8;
    const path = `M${BOX.width - 12} ${from}H${x - 8}q8 0 8 ${turn}V${to - turn}q0 ${turn} -8 ${turn}H${BOX.width + 2}`;
    return { path, isAlias: target.names.length > 1 };
  });
  return { boxes, arrows, width: BOX.width + 22 + MOST_LANES * LANE, height: bottom - BOX.gap };
}
