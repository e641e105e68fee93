// Lays out a counterexample's objects in one column, with the references as arrows beside it.
import type { Finding, Slot } from '../../core/workspace/results.ts';

export const BOX = { width: 210, head: 24, row: 20, gap: 12 } as const;
/** Between an enclosure and what it holds. */
export const MARGIN = 5;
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

/** Drawn around an owner and all its parts. */
export interface Enclosure {
  readonly y: number;
  readonly height: number;
  /** How many owners lie around it in turn. */
  readonly depth: number;
}

export interface Arrow {
  readonly path: string;
  readonly isAlias: boolean;
}

export interface HeapLayout {
  readonly boxes: readonly Box[];
  readonly enclosures: readonly Enclosure[];
  readonly arrows: readonly Arrow[];
  readonly width: number;
  readonly height: number;
}

export function layOutHeap({ roots, objects }: NonNullable<Finding['heap']>): HeapLayout {
  const entry = { id: -1, type: 'On entry', slots: roots };
  const names = new Map(objects.map(({ id }) => [id, [] as string[]]));
  // Objects come in the order in which they were reached, so each is named before those that it refers to.
  for (const { id, slots } of [entry, ...objects]) {
    const owner = names.get(id)?.[0];
    for (const slot of slots) {
      const name = owner === undefined ? slot.name : `${owner}${slot.name.startsWith('[') ? '' : '.'}${slot.name}`;
      if ('object' in slot) names.get(slot.object)?.push(name);
    }
  }

  let bottom = 0;
  const placed = new Map<number, Box>();
  const enclosures: Enclosure[] = [];
  const place = ({ id, type, slots }: (typeof objects)[number], depth: number): void => {
    if (placed.has(id)) return;
    const parts = objects.filter(({ owner }) => owner === id);
    const top = bottom;
    if (parts.length > 0) bottom += MARGIN;
    const height = BOX.head + slots.length * BOX.row;
    placed.set(id, { title: type, y: bottom, height, slots, names: names.get(id) ?? [] });
    bottom += height + BOX.gap;
    if (parts.length === 0) return;
    for (const part of parts) place(part, depth + 1);
    bottom += MARGIN;
    enclosures.push({ y: top, height: bottom - BOX.gap - top, depth });
  };
  // A candidate's owners may form a ring, which has no top.
  for (const each of [entry, ...objects.filter(({ owner }) => owner === undefined), ...objects]) place(each, 0);
  const boxes = [...placed.values()];

  const references = boxes.flatMap(({ y, slots }) =>
    slots.flatMap((slot, row) => {
      const target = 'object' in slot ? placed.get(slot.object) : undefined;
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
  return { boxes, enclosures, arrows, width: BOX.width + 22 + MOST_LANES * LANE, height: bottom - BOX.gap };
}
