// A resource's `close` may throw the very exception that is under way, which `addSuppressed` then refuses.
import { bodyUsage } from '../../analysis/usage.ts';
import { displayName } from '../../contracts/describe.ts';
import { hierarchyOf, overridersWithin } from '../../contracts/hierarchy.ts';
import { walkStatement } from '../../contracts/walk.ts';
import type { Expression } from '../../types/expressions.ts';
import type { RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { Translation } from '../context/translation.ts';

export const SELF_SUPPRESSION = 'IllegalArgumentException for an exception that suppresses itself';

/** Whether the program's code behind `close` throws an exception that it has kept. Of other code, the contrary is assumed. */
export function mayThrowAgain({ program, notes }: Translation, close: Expression): boolean {
  if (close.kind !== 'call' || !close.receiver) return false;
  const hierarchy = hierarchyOf(program);
  const reached = new Set([close.routine, ...overridersWithin(hierarchy, close.routine, close.receiver.type)]);
  for (const routine of reached) {
    if (!routine.hasBody) continue;
    if (throwsKeptException(routine)) return true;
    for (const { routine: callee, isBound } of bodyUsage(routine).calls)
      for (const each of [callee, ...(isBound ? [] : hierarchy.overridersOf(callee))]) reached.add(each);
  }
  if ([...reached].some((each) => !each.hasBody && each.throws.length > 0))
    notes.assumptions.add(`${displayName(close.routine)} is taken not to throw the very exception that is under way`);
  return false;
}

/** One that it has just caught comes from code that is looked at in its turn. */
function throwsKeptException({ body }: RoutineSymbol): boolean {
  const caught = new Set<VariableSymbol>();
  let found = false;
  walkStatement(body?.block, {
    expression: (each) =>
      void (each.kind === 'assign' && each.target.kind === 'variable' && (found ||= caught.has(each.target.symbol))),
    statement(each) {
      if (each.kind === 'try') for (const { symbol } of each.catches) caught.add(symbol);
      const thrown = each.kind === 'throw' ? each.value : undefined;
      found ||= !!thrown && thrown.kind !== 'new' && !(thrown.kind === 'variable' && caught.has(thrown.symbol));
    },
  });
  return found;
}
