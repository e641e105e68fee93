// The ghost state of ownership. Each object has a position, which tells its owner, all owners above that, and the unowned
// group at the top. A group is named by the object that began it.
import { ownershipOf } from '../../analysis/ownership.ts';
import { NULL, and, equal, implies, nonNull, or } from '../../logic/connectives.ts';
import { BOOL, REF, arraySort } from '../../logic/sort.ts';
import {
  apply,
  constant,
  variable,
  type FunctionSymbol,
  type Term,
  type Variable,
  type WellFormed,
} from '../../logic/term.ts';
import type { Program } from '../../types/program.ts';
import type { Type } from '../../types/type.ts';
import type { TypeTheory } from './type-theory.ts';

const OWNER: FunctionSymbol = { name: 'ownerAt', parameters: [REF], sort: REF };
const GROUP: FunctionSymbol = { name: 'groupAt', parameters: [REF], sort: REF };

/** The keys under which statements about all objects are instantiated. */
export const FAMILIES = { owners: {}, open: {} } as const;

export function ownerAt(position: Term): Term {
  return apply(OWNER, position);
}

export function groupAt(position: Term): Term {
  return apply(GROUP, position);
}

export function isOfAny(types: TypeTheory, object: Term, among: readonly Type[]): Term {
  return or(...among.map((each) => types.conforms(object, each)));
}

export function ownershipVariable(
  heapPart: 'owners' | 'open',
  program: Program,
  types: TypeTheory,
  exists: (object: Term, now: Term) => Term,
): Variable {
  const { owners, involved } = ownershipOf(program);
  // The types in a fact must be known before any fact is worked out.
  isOfAny(types, constant('example', REF), involved);
  const ofOpen: WellFormed = (isOpen, [object], now) =>
    implies(isOpen, and(nonNull(object), exists(object, now), isOfAny(types, object, owners)));
  const ofOwners: WellFormed = (position, [object], now) =>
    and(
      implies(
        nonNull(ownerAt(position)),
        and(nonNull(object), isOfAny(types, object, involved), isOfAny(types, ownerAt(position), owners)),
      ),
      implies(
        exists(object, now),
        and(exists(groupAt(position), now), or(equal(ownerAt(position), NULL), exists(ownerAt(position), now))),
      ),
    );
  const isOpen = heapPart === 'open';
  return variable(heapPart, arraySort(REF, isOpen ? BOOL : REF), {
    family: FAMILIES[heapPart],
    wellFormed: isOpen ? ofOpen : ofOwners,
  });
}
