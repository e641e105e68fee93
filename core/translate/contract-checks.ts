import { clausesOf } from '../contracts/contract.ts';
import { conjuncts } from '../contracts/walk.ts';
import { implies, nonNull } from '../logic/connectives.ts';
import { REF } from '../logic/sort.ts';
import { TRUE } from '../logic/term.ts';
import type { Activation } from './activation.ts';
import { withExits, type Entered } from './bodies.ts';
import { framesOfCall, type CallFrames } from './call-frames.ts';
import { invariantsAtCall, type InvariantPlan } from './call-invariants.ts';
import { arbitraryResult, performEffects } from './call-outcome.ts';
import type { Call } from './calls.ts';
import type { State } from './emitter.ts';
import { emittingSink, given, type Scope } from './scope.ts';
import { specification } from './specifications.ts';
import type { Translation } from './translation.ts';

/** The routine as called by itself with the values on entry, which is how its contract is tried without its body. */
function ownCall({ routine }: Translation, { self, args }: Entered): Call {
  const argumentTypes = routine.parameters.map((each) => each.type);
  return {
    routine,
    receiver: self,
    args,
    direct: false,
    range: routine.range!,
    type: routine.returnType,
    argumentTypes,
    constructs: routine.form === 'constructor' ? 'new' : undefined,
  };
}

export function simulate(
  t: Translation,
  entered: Entered,
  run: (a: Activation, call: Call, steps: [CallFrames, State, InvariantPlan]) => void,
  onThrow = (): void => {},
): void {
  const { contract, instances, entry } = entered;
  const call = ownCall(t, entered);
  withExits(
    t,
    entered,
    (a) =>
      run(a, call, [
        framesOfCall(a, call, contract, instances, true),
        entry,
        invariantsAtCall(a, call, contract, false),
      ]),
    onThrow,
  );
}

/** Asks that the postconditions have a value for every result, and that their recursion ends. */
export function checkPostconditionsDefined(t: Translation, entered: Entered, onlyTermination: boolean): void {
  const { contract, instances, entry } = entered;
  const sink = emittingSink(t, true);
  const limited: typeof sink = {
    ...sink,
    check: (obligation, condition) =>
      obligation.kind === 'Termination' ? sink.check!(obligation, condition) : undefined,
  };
  const after = { state: t.out.current, old: entry, sink: onlyTermination ? limited : sink };
  const each = (kind: 'ensures' | 'signals', more: Partial<Scope>): void => {
    for (const { one, scope, applies } of instances) {
      // One case does not protect another, and a contradiction in one must not hide what follows.
      t.out.aside(() => {
        t.out.assume(applies);
        for (const clause of clausesOf(one, kind)) {
          const premise = clause.kind === 'signals' ? t.types.conforms(more.exception!, clause.type) : TRUE;
          for (const part of conjuncts(clause.expression))
            t.out.assume(implies(premise, specification(given({ ...scope, ...after, ...more }, premise), part)));
        }
      });
    }
  };
  t.out.aside(() =>
    simulate(t, entered, (a, call, steps) => {
      performEffects(a, call, ...steps);
      const exception = t.out.arbitrary('exception', REF);
      t.out.assume(nonNull(exception));
      each('signals', { exception });
      each('ensures', { result: arbitraryResult(t, contract, call.type) });
    }),
  );
}
