import { isStatic } from '../types/members.ts';
import { isSubclass, supertypesOf } from '../types/relations.ts';
import type { Constraint, TypeClause } from '../types/specifications.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { interfacesAddedBy } from './hierarchy.ts';

/** A constructor's object has no earlier state, so only a static constraint binds one. */
export function bindsRoutine(constraint: Constraint, routine: RoutineSymbol): boolean {
  const hasObject = routine.form === 'method' && !isStatic(routine);
  if (routine.form === 'staticInitializer' || (!hasObject && !constraint.isStatic)) return false;
  const { routines, isExcept = false } = constraint;
  if (!routines) return !isExcept;
  // An override of a method that is bound stays bound, since callers cannot tell it apart.
  const family = [routine, ...routine.overridden].filter(
    ({ owner }) => !isExcept || owner === routine.owner || isSubclass(owner, constraint.owner),
  );
  return isExcept
    ? !family.every((each) => [each, ...each.overridden].some((one) => routines.includes(one)))
    : family.some((each) => routines.includes(each));
}

export interface Promised {
  readonly clause: TypeClause;
  readonly kind: 'Constraint' | 'Initially';
  readonly name: string;
}

/** What a non-helper proves on one way out besides its contract, and its callers assume. */
export function promisesOf(routine: RoutineSymbol, isNormal: boolean): Promised[] {
  const { owner, form } = routine;
  const binding = supertypesOf(owner)
    .flatMap((each) => each.specification.constraints)
    .filter((each) => bindsRoutine(each, routine));
  // An interface has no constructor, so those of the class that names it stand in.
  const initially =
    form === 'constructor' && isNormal
      ? [owner, ...interfacesAddedBy(owner)].flatMap((each) => each.specification.initially)
      : [];
  return [
    ...binding.map((clause): Promised => ({ clause, kind: 'Constraint', name: 'constraint' })),
    ...initially.map((clause): Promised => ({ clause, kind: 'Initially', name: 'initially clause' })),
  ];
}
