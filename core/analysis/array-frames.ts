// What a routine's frame says of the arrays that it is given.
import type { Expression } from '../types/expressions.ts';
import type { StoreRef } from '../types/specifications.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { isArrayCopy, withoutCasts } from './array-uses.ts';
import { clausesOf, contractOf, isUnknown } from '../contracts/contract.ts';
import { memoize } from '../contracts/memo.ts';
import { isElementKind } from './heap-parts.ts';
import { bodyUsage } from './usage.ts';

/** The positions of the arguments whose elements a routine may write. */
export const writtenArrays = memoize((routine: RoutineSymbol): number[] => {
  const contract = contractOf(routine);
  if (isArrayCopy(routine)) return [2];
  if (isUnknown(contract)) return routine.parameters.flatMap(({ type }, index) => (type.kind === 'array' ? index : []));
  const positions = contract.cases.flatMap((one) =>
    clausesOf(one, 'assignable')
      .flatMap((clause) => clause.locations)
      .map((location) => (location.kind === 'elements' ? withoutCasts(location.array) : undefined))
      .map((array) => (array?.kind === 'variable' ? one.declaredIn.parameters.indexOf(array.symbol) : -1)),
  );
  return [...new Set(positions)].filter((index) => index >= 0);
});

/**
 * Whether a method is allowed to change its receiver, whichever case applies. A pure method can call it only on a new object,
 * so even an array that a specification hands down is not one of the receiver's private arrays.
 */
export function changesReceiver(routine: RoutineSymbol): boolean {
  const { cases, isPure } = contractOf(routine);
  const isOwn = (location: StoreRef): boolean => {
    const field = location.kind === 'elements' ? outermostArray(location.array) : location;
    return field.kind === 'field' && field.receiver?.kind === 'this' && field.receiver.of === routine.owner;
  };
  const writes = (): boolean =>
    [...bodyUsage(routine).writes].some(([heapPart, on]) => on === 'this' || isElementKind(heapPart));
  return (
    !isPure &&
    cases.every((one) => {
      const frames = clausesOf(one, 'assignable');
      return frames.length > 0 ? frames.some(({ locations }) => locations.some(isOwn)) : writes();
    })
  );
}

function outermostArray(array: Expression): Expression {
  return array.kind === 'element' ? outermostArray(array.array) : array;
}
