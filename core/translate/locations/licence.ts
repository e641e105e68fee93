import { isElementKind } from '../../analysis/heap-parts.ts';
import { pivotsOf } from '../../analysis/pivots.ts';
import type { State } from '../../commands/emitter.ts';
import { NULL, and, equal, implies, nonNull, not, or } from '../../logic/connectives.ts';
import { ZERO, between } from '../../logic/integers.ts';
import { INT32 } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Location } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';
import { covers } from './location.ts';
import { isSubsetOf, regionOf } from './regions.ts';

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

/** Whether a licence allows every place of a location. A pivot stays or becomes new, so a group's licence lasts. */
export function allows(
  translation: Translation,
  licence: Pick<Licence, 'locations' | 'since'>,
  location: Location,
): Term {
  const groups = licence.locations.filter(({ isGroup }) => isGroup);
  const byGroup = ({ within }: Location): Term[] =>
    within?.each.length === 0 ? [covers(groups, within.heapPart, within.object), ...byGroup(within)] : [];
  return or(
    allowsItself(translation, licence, location),
    ...(pivotsOf(translation.program).length > 0 ? byGroup(location) : []),
  );
}

function allowsItself(
  translation: Translation,
  licence: Pick<Licence, 'locations' | 'since'>,
  location: Location,
): Term {
  const { heapPart, object, from, to, each, guard } = location;
  if (location.isExcess) return TRUE;
  const granted = licence.locations.filter((one) => !one.isExcess);
  const existed = (each: Term): Term => translation.heap.exists(each, licence.since.read(translation.heap.now));
  // A region has no heap part, and a location without an object has no place in one.
  if (location.region || (!object && heapPart !== 'anything' && granted.some((one) => one.region))) {
    const made = regionOf(translation, (each) => and(nonNull(each), not(existed(each))));
    return isSubsetOf(translation, [location], [...granted, made]);
  }
  const isNew = object && !location.isStrict ? or(equal(object, NULL), not(existed(object))) : FALSE;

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
