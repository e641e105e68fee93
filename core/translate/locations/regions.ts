// Locations of any kind as sets of pairs of an object and a slot, so that they can be compared with a `\locset`.
import { isElementKind, isField } from '../../analysis/heap-parts.ts';
import { NULL, and, equal, exists, implies, nonNull, not, or } from '../../logic/connectives.ts';
import { ZERO, atMost } from '../../logic/integers.ts';
import { INT, REF } from '../../logic/sort.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import type { Location, Region } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';
import { EVERYTHING, inside } from './location.ts';

export function regionOf({ heap }: Translation, holds: Region['holds']): Location {
  return { ...EVERYTHING, region: { holds, slotOf: (field) => heap.slotOf(field) } };
}

/** Whether some location holds a slot. An array without an object stands for all arrays, whatever their elements. */
export function holdsSlot({ heap }: Translation, locations: readonly Location[], object: Term, slot: Term): Term {
  const holds = (location: Location): Term => {
    const { heapPart, region } = location;
    if (heapPart === 'anything' || heapPart === 'library') return region?.holds(object, slot) ?? TRUE;
    if (isField(heapPart) && isStatic(heapPart)) return and(equal(object, NULL), equal(slot, heap.slotOf(heapPart)));
    const isSlot = isField(heapPart)
      ? equal(slot, heap.slotOf(heapPart))
      : isElementKind(heapPart)
        ? and(atMost(ZERO, slot), inside(slot, location))
        : TRUE;
    return and(location.object ? equal(object, location.object) : TRUE, nonNull(location.object ?? object), isSlot);
  };
  return or(...locations.map((each) => exists(each.each, and(each.guard, holds(each)))));
}

/** That a claim is true of every slot of some locations. */
export function everySlot(
  translation: Translation,
  locations: readonly Location[],
  claim: (object: Term, slot: Term) => Term,
): Term {
  const holds = (location: Location): Term => {
    const { heapPart, from, to, each, guard } = location;
    const [anyObject, anySlot] = [bound('o', REF), bound('k', INT)];
    const object = isField(heapPart) && isStatic(heapPart) ? NULL : (location.object ?? anyObject);
    const slot = isField(heapPart) ? translation.heap.slotOf(heapPart) : from && from === to ? from : anySlot;
    const isMember = holdsSlot(translation, [{ ...location, each: [] }], object, slot);
    return forall([...each, anyObject, anySlot], implies(and(guard, isMember), claim(object, slot)));
  };
  return and(...locations.map(holds));
}

export function isSubsetOf(translation: Translation, part: readonly Location[], whole: readonly Location[]): Term {
  const exact = whole.filter(
    (each) => !each.isExcess && (each.object || !(isElementKind(each.heapPart) || each.heapPart === 'hidden')),
  );
  return everySlot(translation, part, (object, slot) => holdsSlot(translation, exact, object, slot));
}

export function areDisjoint(translation: Translation, first: readonly Location[], second: readonly Location[]): Term {
  // A claim about the places that are named one by one needs no quantifier.
  const isNamed = ({ object, heapPart }: Location): boolean => !!object || isField(heapPart);
  const misses = (some: readonly Location[], others: readonly Location[]): Term =>
    others.length === 0
      ? TRUE
      : everySlot(translation, some, (object, slot) => not(holdsSlot(translation, others, object, slot)));
  const unnamed = first.filter((each) => !isNamed(each));
  return and(misses(first.filter(isNamed), second), misses(second, unnamed));
}

export function narrowedTo(locations: readonly Location[], condition: Term, each: readonly Bound[] = []): Location[] {
  return locations.map((location) => ({
    ...location,
    each: [...each, ...location.each],
    guard: and(condition, location.guard),
  }));
}
