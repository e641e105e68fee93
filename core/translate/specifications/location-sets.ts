// Expressions of the type `\locset`. Their operators are taken apart here, so the solver sees only tests of membership.
import { isField } from '../../analysis/heap-parts.ts';
import { NULL, and, equal, nonNull, not, or } from '../../logic/connectives.ts';
import { LOCSET, NO_LOCATIONS, holdsLocation } from '../../logic/location-sets.ts';
import { BOOL, INT, REF } from '../../logic/sort.ts';
import { bound, forall, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import type { Location } from '../context/events.ts';
import { given, type Scope } from '../context/scope.ts';
import { areDisjoint, everySlot, holdsSlot, isSubsetOf, narrowedTo, regionOf } from '../locations/regions.ts';
import { unknownValue } from './builtins.ts';
import { stateAt } from './old-values.ts';
import { rangeOfQuantifier } from './quantified.ts';
import { specification } from './specifications.ts';
import { locationsOf } from './store-refs.ts';

export function membersOf(scope: Scope, set: Expression): Location[] {
  const { translation } = scope;
  if (set.kind === 'locations') return locationsOf(scope, set.locations, true).map((each) => existing(scope, each));
  if (set.kind === 'old') return membersOf({ ...scope, state: stateAt(scope, set), watches: undefined }, set.operand);
  if (set.kind === 'conditional') {
    const condition = specification(scope, set.condition);
    const side = (holds: Term, part: Expression): Location[] => narrowedTo(membersOf(given(scope, holds), part), holds);
    return [...side(condition, set.whenTrue), ...side(not(condition), set.whenFalse)];
  }
  if (set.kind === 'quantified') {
    const { variables, typed, range, inner } = rangeOfQuantifier(scope, set);
    return narrowedTo(membersOf(given(inner, range), set.body), and(typed, range), variables);
  }
  if (set.kind === 'setOperation') {
    const [first, ...others] = set.operands.map((each) => membersOf(scope, each));
    if (set.operator === 'union') return [first, ...others].flat();
    const second = (object: Term, slot: Term): Term => holdsSlot(translation, others[0], object, slot);
    return [
      regionOf(translation, (object, slot) =>
        and(
          holdsSlot(translation, first, object, slot),
          set.operator === 'minus' ? not(second(object, slot)) : second(object, slot),
        ),
      ),
    ];
  }
  const value = specification(scope, set);
  return [regionOf(translation, (object, slot) => holdsLocation(value, object, slot))];
}

/** Whether a location stands for a place in every object, as `\everything` and the rest of a recursive group do. */
export function isInEveryObject({ object, region, heapPart, isExcess }: Location): boolean {
  return (!object || !!isExcess) && !region && !(isField(heapPart) && isStatic(heapPart));
}

/** A set holds only objects that exist. */
function existing({ translation, state }: Scope, location: Location): Location {
  if (!isInEveryObject(location)) return location;
  const { heap } = translation;
  const now = state.read(heap.now);
  const holds = (object: Term, slot: Term): Term =>
    and(or(equal(object, NULL), heap.exists(object, now)), holdsSlot(translation, [location], object, slot));
  return { ...regionOf(translation, holds), isExcess: location.isExcess };
}

/** A set as a value, for a variable or an argument. */
export function setValue(scope: Scope, set: Expression): Term {
  const members = membersOf(scope, set);
  if (members.length === 0) return NO_LOCATIONS;
  const [value, object, slot] = [unknownValue(scope, 'locations', LOCSET), bound('o', REF), bound('k', INT)];
  const isMember = holdsLocation(value, object, slot);
  scope.sink.fact(
    forall([...scope.binders, object, slot], equal(isMember, holdsSlot(scope.translation, members, object, slot)), [
      isMember,
    ]),
  );
  return value;
}

export function setOperation(scope: Scope, expression: ExpressionOf<'setOperation'>): Term {
  const { translation } = scope;
  if (expression.operator !== 'subset' && expression.operator !== 'disjoint') return setValue(scope, expression);
  const sets = expression.operands.map((each) => membersOf(scope, each));
  if (expression.operator === 'subset') return isSubsetOf(translation, sets[0], sets[1]);
  return and(
    ...sets.flatMap((first, index) => sets.slice(index + 1).map((second) => areDisjoint(translation, first, second))),
  );
}

export function areSameSets(scope: Scope, left: Expression, right: Expression): Term {
  const [first, second] = [left, right].map((each) => membersOf(scope, each));
  return and(isSubsetOf(scope.translation, first, second), isSubsetOf(scope.translation, second, first));
}

export function isFreshSet(scope: Scope, set: Expression): Term {
  const { translation, old, unfolding } = scope;
  if (unfolding.length > 0) return unknownValue(scope, 'fresh', BOOL);
  return everySlot(translation, membersOf(scope, set), (object) =>
    and(nonNull(object), not(translation.heap.exists(object, old.read(translation.heap.now)))),
  );
}
