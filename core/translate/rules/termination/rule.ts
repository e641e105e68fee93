import { TRUE } from '../../../logic/term.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, emittingSink } from '../../context/scope.ts';
import { checkDescent, descends, noteLambdas, startRecursion } from './measures.ts';
import { checkVariants } from './variants.ts';

/** Loops end by their variants, and recursion by its measure. */
export const termination: Rule = {
  entry: startRecursion,
  call(activation, call) {
    const scope = baseScope(
      activation.translation,
      call.routine.owner,
      call.receiver,
      emittingSink(activation.translation, true),
    );
    checkDescent({ ...scope, state: call.before, old: call.before }, call, call.range, call.callbacks);
    noteLambdas(activation.translation, call);
    return {};
  },
  specificationCall: checkDescent,
  premise: (scope, _, __, call) => (call ? descends(scope, call) : TRUE),
  iteration: checkVariants,
};
