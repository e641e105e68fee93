import { capital, displayName } from '../contracts/describe.ts';
import { caution } from '../source/diagnostic.ts';
import { IllFormed, Unsupported } from '../translate/context/refusals.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { RoutineResult } from './result.ts';

/** The result for a routine that cannot be translated. Any other failure is thrown again. */
export function refusal(routine: RoutineSymbol, failure: unknown): Pick<RoutineResult, 'verdict' | 'diagnostics'> {
  if (failure instanceof IllFormed) return { verdict: 'error', diagnostics: failure.diagnostics };
  if (!(failure instanceof Unsupported)) throw failure;
  const message = `${capital(displayName(routine))} is not checked, because ${failure.message} is not modelled`;
  return { verdict: 'unsupported', diagnostics: [caution(failure.range, message)] };
}
