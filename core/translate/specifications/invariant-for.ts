import { footprintsOf } from '../../analysis/footprints.ts';
import { invariantIndexOf } from '../../analysis/invariants.ts';
import type { Definable } from '../../analysis/recursion.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { and, implies } from '../../logic/connectives.ts';
import { BOOL, REF } from '../../logic/sort.ts';
import { TRUE, apply, type Term } from '../../logic/term.ts';
import { isSubclass, supertypesOf } from '../../types/relations.ts';
import type { TypeClause } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { Type } from '../../types/type.ts';
import { wellFormed } from '../context/refusals.ts';
import { scopeWithin, type Scope } from '../context/scope.ts';
import { specification } from './specifications.ts';

/**
 * `\invariant_for`, or the static invariants where there is no object. `except` leaves out those that rely on a
 * definition, and then only the invariants of the type itself count.
 */
export function invariantOf(scope: Scope, object: Term | undefined, type: Type, except?: Definable): Term {
  const { translation } = scope;
  const erased = erasure(type);
  if (erased.kind !== 'class') return TRUE;
  const index = invariantIndexOf(translation.program);
  const below =
    object && !except ? hierarchyOf(translation.program).subclassesOf(erased.symbol).flatMap(supertypesOf) : [];
  const clauses = [...new Set([...(object ? supertypesOf(erased.symbol) : [erased.symbol]), ...below])]
    .flatMap(index.declaredIn)
    .filter((each) => each.isStatic === !object);
  const holds = (clause: TypeClause): Term => {
    const { routines, heapParts } = footprintsOf(translation.program).ofExpression(clause.expression);
    if (except && (except.kind === 'routine' ? routines.has(except) : heapParts.has(except))) return TRUE;
    const applies =
      object && !isSubclass(erased.symbol, clause.owner) ? translation.types.conforms(object, clause.owner.type) : TRUE;
    // An invariant that leads back to itself through \invariant_for is some fixed predicate of the state.
    if (scope.invariants?.includes(clause)) {
      const args = [
        object ?? translation.types.constant(type),
        scope.state.read(translation.heap.variableOf('anything')),
      ];
      return apply(
        translation.symbol(clause, 'holds', () => ({ name: 'invariant', parameters: [REF, REF], sort: BOOL })),
        ...args,
      );
    }
    translation.notes.classesUsed.add(clause.owner);
    const inner = { ...scopeWithin(scope, clause.owner, object), invariants: [...(scope.invariants ?? []), clause] };
    return implies(applies, specification(inner, wellFormed(clause).expression));
  };
  return and(...clauses.map(holds));
}
