import { isField, isElementKind } from '../contracts/regions.ts';
import { and, equal, implies, not, or, select } from '../logic/connectives.ts';
import { ZERO, between } from '../logic/integers.ts';
import { BOOL, INT32 } from '../logic/sort.ts';
import { FALSE, TRUE, bound, forall, variable, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { fieldValue } from './fields.ts';
import { unchangedOutside } from './havoc.ts';
import { allows } from './licences.ts';
import { covers, inside, type Location } from './locations.ts';
import type { Scope } from './scope.ts';
import { unknownValue } from './specification-builtins.ts';
import { Unsupported } from './translation.ts';

export function notModified(scope: Scope, locations: readonly Location[], range: Range): Term {
  const { heap } = scope.t;
  const before = { ...scope, state: scope.old };
  const unchanged = (location: Location): Term => {
    const { region, object } = location;
    if (region === 'hidden') return TRUE;
    if (region === 'anything' || region === 'allocation' || region === 'library' || location.isExcess)
      throw new Unsupported(range, 'an unbounded set of locations in this predicate');
    if (isField(region))
      return equal(fieldValue(scope, region, object, range), fieldValue(before, region, object, range));
    const index = location.from && location.from === location.to ? location.from : bound('i', INT32);
    const [now, then] = [scope, before].map(({ state }) => select(heap.row(region, object!, state.read), index));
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
  const { t } = scope;
  if (scope.binders.length > 0) throw new Unsupported(range, 'a predicate on assignments inside a quantifier');
  const unknown = unknownValue(scope, 'unassigned', BOOL);
  if (scope.old !== t.entry) return unknown;
  const clean = variable('unassigned', BOOL);
  t.entry.there(() => t.out.assign(clean, TRUE));
  t.writeWatchers.push((locations, guard) =>
    t.out.assign(clean, and(clean, not(and(guard, or(...locations.map(forbidden)))))),
  );
  return or(clean, unknown);
}

export function notAssigned(scope: Scope, locations: readonly Location[], range: Range): Term {
  const hits = (written: Location): Term => {
    const single =
      written.object &&
      written.each.length === 0 &&
      written.from === written.to &&
      (written.from || isField(written.region));
    if (single) return covers(locations, written.region, written.object, written.from);
    return or(
      ...locations.map((each) => (written.region === 'anything' || each.region === written.region ? TRUE : FALSE)),
    );
  };
  return and(noWrite(scope, range, hits), notModified(scope, locations, range));
}

export function assignedOnly(scope: Scope, locations: readonly Location[], range: Range): Term {
  const { t, old } = scope;
  const holds = noWrite(scope, range, (written) => not(allows(t, { locations, since: old }, written)));
  if (old === t.entry || scope.unfolding.length > 0) return holds;
  const existed = (object: Term): Term => t.heap.exists(object, old.read(t.heap.now));
  const answer = t.out.hold(holds);
  t.out.defer(() => {
    for (const [region, target] of t.heap.variables) {
      const isStored = isField(region) ? !region.modifiers.has('model') : isElementKind(region);
      if (isStored)
        t.out.assume(implies(answer, unchangedOutside(region, old.read(target), target, locations, existed)));
    }
  });
  return answer;
}
