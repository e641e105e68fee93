import { contractOf, frameOf } from '../contracts/contract.ts';
import { walkStatement } from '../contracts/walk.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { callbacksOf } from './callbacks.ts';
import { effectsOf, type InferredFrame } from './effects.ts';
import { isNeverNull } from './promised-nullness.ts';
import { statementUsage, type CallSite } from './usage.ts';

type Lambda = ExpressionOf<'lambda'>;

/** What the text of a lambda shows. A trait that is false may still hold. */
export interface LambdaTraits {
  /** It writes nothing. */
  readonly isQuiet: boolean;
  /** It writes to something outside itself. */
  readonly isNoisy: boolean;
  readonly givesNoNull: boolean;
}

export function traitsOfLambda(program: Program, lambda: Lambda): LambdaTraits {
  const usage = statementUsage(lambda.body);
  const effects = effectsOf(program);
  const writesNothing = (frame: InferredFrame | undefined): boolean =>
    !!frame && frame.writes.size === 0 && !frame.libraryState;
  const isQuietCall = (site: CallSite): boolean => {
    const { routine, isBound } = site;
    const sizes = frameSizes(routine);
    if (sizes.length > 0 && sizes.every((size) => size === 0))
      return writesNothing(effects.frameOfCallbacks(callbacksOf(program, site)));
    return isBound && routine.hasBody && writesNothing(effects.frame(routine));
  };
  const isQuiet = !usage.isOpaque && usage.writes.size === 0 && usage.calls.every(isQuietCall);
  const isNoisy = usage.writes.size > 0 || changesCaptured(lambda);
  return { isQuiet, isNoisy, givesNoNull: givesNoNull(lambda) };
}

/** How many locations each case names, or nothing for one that may modify `\everything`. */
function frameSizes(routine: RoutineSymbol): (number | undefined)[] {
  const contract = contractOf(routine);
  return contract.cases.map((one) => frameOf(contract, one)?.flatMap((clause) => clause.locations).length);
}

/** Whether it calls a method that has something in its frame, on an object that it was not given and did not make. */
function changesCaptured({ parameters, body }: Lambda): boolean {
  const own = new Set<VariableSymbol>(parameters);
  const isCaptured = (object: Expression): boolean =>
    object.kind === 'variable' ? !own.has(object.symbol) : object.kind === 'field' || object.kind === 'this';
  let changes = false;
  walkStatement(body, {
    statement: (each) => void (each.kind === 'declare' && own.add(each.symbol)),
    expression(each) {
      if (each.kind === 'call' && each.receiver && isCaptured(each.receiver))
        changes ||= frameSizes(each.routine).some(Boolean);
      return each.kind !== 'lambda';
    },
  });
  return changes;
}

function givesNoNull({ body }: Lambda): boolean {
  let holds = true;
  walkStatement(body, {
    expression: (each) => each.kind !== 'lambda',
    statement: (each) => void (holds &&= each.kind !== 'return' || (!!each.value && isNeverNull(each.value))),
  });
  return holds;
}
