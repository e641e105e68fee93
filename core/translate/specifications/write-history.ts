import { isElementKind, isField } from '../../analysis/heap-parts.ts';
import { and, equal, implies, not, or, select } from '../../logic/connectives.ts';
import { ZERO, between } from '../../logic/integers.ts';
import { BOOL, INT32 } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, variable, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Location } from '../context/events.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Scope } from '../context/scope.ts';
import { unchangedOutside, writeWatchers } from '../locations/forgetting.ts';
import { allows } from '../locations/licence.ts';
import { covers, inside } from '../locations/location.ts';
import { unknownValue } from './builtins.ts';
import { fieldValue } from './fields.ts';

export function notModified(scope: Scope, locations: readonly Location[], range: Range): Term {
  const { heap } = scope.translation;
  const before = { ...scope, state: scope.old };
  const unchanged = (location: Location): Term => {
    const { heapPart, object } = location;
    // The value of a `rep` field is a reference, whatever its object owns.
    if (heapPart === 'hidden' || location.ownedBy) return TRUE;
    if (!(isField(heapPart) || isElementKind(heapPart)) || location.isExcess)
      throw new Unsupported(range, 'an unbounded set of locations in this predicate');
    if (isField(heapPart))
      return equal(fieldValue(scope, heapPart, object, range), fieldValue(before, heapPart, object, range));
    const index = location.from && location.from === location.to ? location.from : bound('i', INT32);
    const [now, then] = [scope, before].map(({ state }) => select(heap.row(heapPart, object!, state.read), index));
    if (index === location.from) return equal(now, then);
    return forall(
      index.free,
      implies(and(between(ZERO, index, heap.length(object!)), inside(index, location)), equal(now, then)),
      [now],
    );
  };
  return and(...locations.map((each) => forall(each.each, implies(each.guard, unchanged(each)))));
}

/**
 * Whether no write since entry was `forbidden`. A callee may write less than its frame, so where one may have been, the
 * answer is unknown. A caller does not see its callee's writes at all.
 */
function noWrite(scope: Scope, range: Range, forbidden: (written: Location) => Term): Term {
  const { translation } = scope;
  if (scope.binders.length > 0) throw new Unsupported(range, 'a predicate on assignments inside a quantifier');
  const unknown = unknownValue(scope, 'unassigned', BOOL);
  if (scope.old !== translation.entry) return unknown;
  const clean = variable('unassigned', BOOL);
  translation.entry.there(() => translation.out.assign(clean, TRUE));
  writeWatchers(translation).push((locations, guard) =>
    translation.out.assign(clean, and(clean, not(and(guard, or(...locations.map(forbidden)))))),
  );
  return or(clean, unknown);
}

export function notAssigned(scope: Scope, locations: readonly Location[], range: Range): Term {
  const hits = (written: Location): Term => {
    const single =
      written.object &&
      written.each.length === 0 &&
      written.from === written.to &&
      (written.from || isField(written.heapPart));
    if (single) return covers(locations, written.heapPart, written.object, written.from);
    return or(
      ...locations.map((each) =>
        written.heapPart === 'anything' || each.heapPart === written.heapPart ? TRUE : FALSE,
      ),
    );
  };
  return and(noWrite(scope, range, hits), notModified(scope, locations, range));
}

export function assignedOnly(scope: Scope, locations: readonly Location[], range: Range): Term {
  const { translation, old } = scope;
  const holds = noWrite(scope, range, (written) => not(allows(translation, { locations, since: old }, written)));
  if (old === translation.entry || scope.unfolding.length > 0) return holds;
  const existed = (object: Term): Term => translation.heap.exists(object, old.read(translation.heap.now));
  const answer = translation.out.hold(holds);
  translation.out.defer((done) => {
    for (const [heapPart, target] of translation.heap.variables(done)) {
      const isStored = isField(heapPart) ? !heapPart.modifiers.has('model') : isElementKind(heapPart);
      if (isStored)
        translation.out.assume(
          implies(answer, unchangedOutside(heapPart, old.read(target), target, locations, existed)),
        );
    }
  });
  return answer;
}
