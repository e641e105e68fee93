import { NO_CALLBACKS } from '../../analysis/callbacks.ts';
import { clausesOf } from '../../contracts/contract.ts';
import { conjuncts } from '../../contracts/walk.ts';
import { implies, nonNull } from '../../logic/connectives.ts';
import { REF } from '../../logic/sort.ts';
import { TRUE } from '../../logic/term.ts';
import { isStaticallyBound } from '../../types/members.ts';
import { withExits } from '../code/bodies.ts';
import { framesOfCall } from '../code/call-frames.ts';
import { arbitraryResult, performEffects } from '../code/call-outcome.ts';
import type { PreparedCall } from '../code/prepared-call.ts';
import type { Activation } from '../context/activation.ts';
import type { Call, Entered } from '../context/events.ts';
import { emittingSink, given, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { ASSUMING_RULES } from '../rules/all.ts';
import { specification } from '../specifications/specifications.ts';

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
  translation: Translation,
  entered: Entered,
  run: (activation: Activation, prepared: PreparedCall) => void,
  onThrow = (): void => {},
): void {
  const { contract, instances, entry } = entered;
  // Whatever the routine leaves open, a body could do.
  const callbacks = { ...NO_CALLBACKS, isOpen: true };
  const call = {
    ...ownCall(translation, entered),
    contract,
    instances,
    before: entry,
    isBound: isStaticallyBound(contract.routine),
    callbacks,
    reachesProgram: false,
  };
  const prepare = (activation: Activation): PreparedCall => ({
    call,
    frames: framesOfCall(activation, call),
    after: ASSUMING_RULES.call(activation, call),
  });
  withExits(translation, entered, (activation) => run(activation, prepare(activation)), onThrow);
}

/** Asks that the postconditions have a value for every result, and that their recursion ends. */
export function checkPostconditionsDefined(translation: Translation, entered: Entered, onlyTermination: boolean): void {
  const { contract, instances, entry } = entered;
  const sink = emittingSink(translation, true);
  const limited: typeof sink = {
    ...sink,
    check: (obligation, condition) =>
      obligation.kind === 'Termination' ? sink.check!(obligation, condition) : undefined,
  };
  const after = { state: translation.out.current, old: entry, sink: onlyTermination ? limited : sink };
  const each = (kind: 'ensures' | 'signals', more: Partial<Scope>): void => {
    for (const { one, scope, applies } of instances) {
      // One case does not protect another, and a contradiction in one must not hide what follows.
      translation.out.aside(() => {
        translation.out.assume(applies);
        for (const clause of clausesOf(one, kind)) {
          const premise = clause.kind === 'signals' ? translation.types.conforms(more.exception!, clause.type) : TRUE;
          for (const part of conjuncts(clause.expression))
            translation.out.assume(
              implies(premise, specification(given({ ...scope, ...after, ...more }, premise), part)),
            );
        }
      });
    }
  };
  translation.out.aside(() =>
    simulate(translation, entered, (activation, prepared) => {
      performEffects(activation, prepared);
      const exception = translation.out.arbitrary('exception', REF);
      translation.out.assume(nonNull(exception));
      each('signals', { exception });
      each('ensures', { result: arbitraryResult(translation, contract, prepared.call.type) });
    }),
  );
}
