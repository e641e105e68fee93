import { isField, type HeapPart } from '../../analysis/heap-parts.ts';
import { NULL, and, equal, exists, or } from '../../logic/connectives.ts';
import { atMost } from '../../logic/integers.ts';
import { INT } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Term } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import type { Location, Region } from '../context/events.ts';

export const EVERYTHING: Location = { heapPart: 'anything', each: [], guard: TRUE };

export function place(heapPart: HeapPart, object?: Term, index?: Term): Location {
  return { heapPart, object, from: index, to: index, each: [], guard: TRUE };
}

export function inside(index: Term, { from, to }: Pick<Location, 'from' | 'to'>): Term {
  if (from && from === to) return equal(index, from);
  return and(from ? atMost(from, index) : TRUE, to ? atMost(index, to) : TRUE);
}

/** Whether some location holds a place. Without `object`, the place is a static field, or stands for every object's. */
export function covers(locations: readonly Location[], heapPart: HeapPart, object?: Term, index?: Term): Term {
  const holds = (location: Location): Term[] => {
    if (location.region)
      return [exists(location.each, and(location.guard, regionCovers(location.region, heapPart, object, index)))];
    if (location.heapPart === 'anything') return [location.guard];
    if (location.heapPart !== heapPart || (location.object && !object)) return [];
    const indexed = index ? inside(index, location) : location.from || location.to ? FALSE : TRUE;
    return [
      exists(location.each, and(location.guard, location.object ? equal(location.object, object!) : TRUE, indexed)),
    ];
  };
  return or(...locations.flatMap(holds));
}

function regionCovers({ holds, slotOf }: Region, heapPart: HeapPart, object?: Term, index?: Term): Term {
  if (isField(heapPart) && isStatic(heapPart)) return holds(NULL, slotOf(heapPart));
  if (!object) return FALSE;
  const slot = bound('k', INT);
  return isField(heapPart)
    ? holds(object, slotOf(heapPart))
    : index
      ? holds(object, index)
      : forall([slot], holds(object, slot));
}
