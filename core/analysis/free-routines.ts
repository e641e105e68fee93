// The routines whose calls plainly take no heap space.
import { clausesOf, contractOf } from '../contracts/contract.ts';
import { memoize } from '../contracts/memo.ts';
import { walkStatement } from '../contracts/walk.ts';
import type { ClauseOf } from '../types/specifications.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { isLibraryCode } from './callback-search.ts';
import { explore, signalsByContract } from './effects.ts';
import { bodyUsage, type CallShape } from './usage.ts';

const EMPTY_CONSTRUCTORS = ['java.lang.Object', 'java.lang.Record', 'java.lang.Enum'];

export function allocatesNothing({ routine, isBound }: Pick<CallShape, 'routine' | 'isBound'>): boolean {
  return isBound && isFree(routine);
}

const isFree = memoize((start: RoutineSymbol): boolean =>
  explore([start], (routine) => {
    if (routine.form === 'constructor' && EMPTY_CONSTRUCTORS.includes(routine.owner.qualifiedName)) return [];
    if (!routine.hasBody || isLibraryCode(routine)) return undefined;
    const usage = bodyUsage(routine);
    const calls = usage.calls.filter((site) => !site.inSpecification && !isBoundedByZero(site.routine));
    const isKnown = !usage.isOpaque && !usage.allocates && calls.every(({ isBound }) => isBound);
    return isKnown && !mayRaiseImplicitly(routine) ? calls.map((site) => site.routine) : undefined;
  }),
);

function isBoundedByZero(routine: RoutineSymbol): boolean {
  const isZero = ({ expression, condition }: ClauseOf<'working_space'>): boolean =>
    !condition && expression.kind === 'constant' && expression.value === 0n;
  return contractOf(routine).cases.every((one) => !one.isCode && clausesOf(one, 'working_space').some(isZero));
}

/** Unless it is caught or allowed, an exception of the virtual machine is a check of the routine's own. */
export function mayRaiseImplicitly(routine: RoutineSymbol): boolean {
  let found = signalsByContract(routine);
  for (const body of [routine.body, routine.form === 'constructor' ? routine.owner.instanceInitializer : undefined])
    walkStatement(body?.block, {
      statement: (each) =>
        !(found ||=
          each.kind === 'javaAssert' || (each.kind === 'try' && each.catches.length + each.resources.length > 0)),
    });
  return found;
}
