import { isElementKind, type HeapPart } from '../../analysis/heap-parts.ts';
import type { State } from '../../commands/emitter.ts';
import { NULL, and, equal, exists, implies, not, or } from '../../logic/connectives.ts';
import { ZERO, atMost, between } from '../../logic/integers.ts';
import { INT32 } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Location } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';

/** A clause that limits what may be written, or read, while `guard` holds. */
export interface Licence {
  readonly guard: Term;
  readonly locations: readonly Location[];
  /** Objects that did not exist in this state need no licence. */
  readonly since: State;
  readonly clause?: Range;
  /** The clause in words, such as "the assignable clause". */
  readonly name: string;
}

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
    if (location.heapPart === 'anything') return [location.guard];
    if (location.heapPart !== heapPart || (location.object && !object)) return [];
    const indexed = index ? inside(index, location) : location.from || location.to ? FALSE : TRUE;
    return [
      exists(location.each, and(location.guard, location.object ? equal(location.object, object!) : TRUE, indexed)),
    ];
  };
  return or(...locations.flatMap(holds));
}

/** Whether a licence allows every place of a location. */
export function allows(
  translation: Translation,
  licence: Pick<Licence, 'locations' | 'since'>,
  location: Location,
): Term {
  const { heapPart, object, from, to, each, guard } = location;
  if (location.isExcess) return TRUE;
  const granted = licence.locations.filter((one) => !one.isExcess);
  const isNew =
    object && !location.isStrict
      ? or(equal(object, NULL), not(translation.heap.exists(object, licence.since.read(translation.heap.now))))
      : FALSE;

  const isRow = isElementKind(heapPart) && !!object;
  if (!isRow || (from && from === to))
    return forall(each, implies(guard, or(covers(granted, heapPart, object, from), isNew)));
  const index = bound('i', INT32);
  const inRange = and(
    covers([{ ...location, each: [], guard: TRUE }], heapPart, object, index),
    between(ZERO, index, translation.heap.length(object)),
  );
  return forall(
    each,
    implies(guard, or(isNew, forall([index], implies(inRange, covers(granted, heapPart, object, index))))),
  );
}
