// A set of locations is known by its members alone. A location is an object and a slot: an index, or a field's number.
import { contains } from './collections.ts';
import { NULL, equal, implies, ite, not, or } from './connectives.ts';
import { BOOL, INT, REF, type Sort } from './sort.ts';
import { TRUE, apply, bound, constant, forall, isOperation, type FunctionSymbol, type Term } from './term.ts';

/** It is a `set` to the solver's encoding, but has no size, since it may hold every slot of an object. */
export const LOCSET: Sort = { kind: 'set', element: REF, key: 'Locset' };

const member: FunctionSymbol = { name: 'holds', parameters: [LOCSET, REF, INT], sort: BOOL };

export function holdsLocation(set: Term, object: Term, slot: Term): Term {
  if (isOperation(set, 'ite'))
    return ite(set.args[0], holdsLocation(set.args[1], object, slot), holdsLocation(set.args[2], object, slot));
  return apply(member, set, object, slot);
}

export const NO_LOCATIONS: Term = constant('empty', LOCSET, {
  facts(self) {
    const [object, slot] = [bound('o', REF), bound('k', INT)];
    return forall([object, slot], not(holdsLocation(self, object, slot)), [holdsLocation(self, object, slot)]);
  },
});

/** That each member of a set of objects or of locations is null or has a property. True for any other value. */
export function allMembers(set: Term, claim: (object: Term) => Term): Term {
  if (set.sort.kind !== 'set' || set.sort.element.kind !== 'ref') return TRUE;
  const [object, slot] = [bound('o', REF), bound('k', INT)];
  const isMember = set.sort === LOCSET ? apply(member, set, object, slot) : contains(set, object);
  return forall([object, slot], implies(isMember, or(equal(object, NULL), claim(object))), [isMember]);
}
