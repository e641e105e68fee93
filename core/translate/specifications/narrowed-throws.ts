import { ownCases, type Case } from '../../contracts/contract.ts';
import { isClassNamed } from '../../types/relations.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';

/**
 * `throws Exception` on an unspecified method, as on `AutoCloseable.close`, takes in the unchecked exceptions too. An
 * override without a contract that drops the clause gives those up as well, for itself and for all that override it.
 * `allowed` is what the case would allow, of which a `RuntimeException` that the settings add is kept.
 */
export function narrowedThrows(routine: RoutineSymbol, one: Case, allowed: readonly Type[]): { types: Type[] }[] {
  const isWide = ({ throws }: RoutineSymbol): boolean =>
    throws.some((each) => isClassNamed(each, 'java.lang.Exception') || isClassNamed(each, 'java.lang.Throwable'));
  if (one.behavior !== 'default' || !isWide(one.declaredIn)) return [];
  const unchecked = allowed.filter((each) => isClassNamed(each, 'java.lang.RuntimeException'));
  return [routine, ...routine.overridden]
    .filter((each) => each.owner.origin === 'source' && each.overridden.includes(one.declaredIn) && !isWide(each))
    .filter((each) => [each, ...each.overridden].flatMap(ownCases).every(({ behavior }) => behavior === 'default'))
    .map(({ throws }) => ({ types: [...throws, ...unchecked] }));
}
