import { nullFactsOf } from '../../analysis/non-null.ts';
import type { Known, Outcome } from '../../analysis/null-flow.ts';
import type { Contract } from '../../contracts/contract.ts';
import { NULL, bool, equal, implies, nonNull, not } from '../../logic/connectives.ts';
import { integer } from '../../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import { isStaticallyBound } from '../../types/members.ts';
import type { Call } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';

/** Assumes what the body of a callee shows of nullness when it returns. Anything else takes a contract. */
export function assumeReadOffBody(translation: Translation, call: Call, { cases }: Contract, result: Term): void {
  const { routine, args, direct } = call;
  if (translation.settings.openFrames !== 'infer' || !routine.hasBody || !(direct || isStaticallyBound(routine)))
    return;
  const outcomeWith = (index: number, known: Known): Outcome | undefined =>
    nullFactsOf(translation.program).outcome(
      routine,
      args.map((_, at) => (at === index ? known : undefined)),
    );
  const isReference = routine.returnType.kind !== 'void' && result.sort.kind === 'ref';
  const isSet = isReference && outcomeWith(-1, undefined)?.result === 'set';
  if (isSet) translation.out.assume(nonNull(result));
  // A contract that is written is all that callers know of how a routine treats its arguments.
  if (cases.some(({ behavior }) => behavior !== 'default')) return;
  const always = outcomeWith(-1, undefined);
  if (!always?.returns) return;
  const given = (premise: Term, outcome: Outcome | undefined): void => {
    // A call that is plainly meant to throw would otherwise leave its routine vacuous.
    if (outcome && !outcome.returns && premise !== TRUE) translation.out.assume(not(premise));
    else if (outcome && outcome.result !== always.result)
      translation.out.assume(implies(premise, hasValue(result, outcome.result)));
  };
  args.forEach((value, index) => {
    if (value.sort.kind === 'bool') {
      if (outcomeWith(index, false)?.returns === false && value !== FALSE) translation.out.assume(value);
    } else if (value.sort.kind === 'ref') {
      given(equal(value, NULL), outcomeWith(index, 'null'));
      if (isReference && !isSet) given(nonNull(value), { returns: true, result: outcomeWith(index, 'set')?.result });
    }
  });
}

function hasValue(result: Term, known: Known): Term {
  if (known === 'set') return nonNull(result);
  if (typeof known === 'boolean') return equal(result, bool(known));
  return typeof known === 'bigint' ? equal(result, integer(known)) : TRUE;
}
