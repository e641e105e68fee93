// What a library's contract promises a lambda that it is given.
import { traitsOfLambda } from '../../analysis/lambda-traits.ts';
import { clausesOf, contractOf } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { or } from '../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Activation } from '../context/activation.ts';
import { baseScope, bind, emittingSink } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { specification } from '../specifications/specifications.ts';
import { noteTraits } from '../values/function-traits.ts';
import { operands } from './expressions.ts';
import { lambda } from './lambdas.ts';

/** Evaluates the arguments of a call. A lambda in last place has no other caller, so the callee's word on it holds. */
export function argumentsOf(
  activation: Activation,
  routine: RoutineSymbol,
  receiver: Term | undefined,
  expressions: readonly Expression[],
): Term[] {
  const { translation } = activation;
  const last = expressions.at(-1);
  // An override in the program is checked with no lambda in view, so it has not promised what the contract says of one.
  if (
    last?.kind !== 'lambda' ||
    routine.owner.origin !== 'library' ||
    hierarchyOf(translation.program).overridersOf(routine).length > 0
  )
    return operands(activation, expressions) as Term[];
  const others = operands(activation, expressions.slice(0, -1)) as Term[];
  const value = lambda(activation, last, (object) => {
    noteTraits(object, traitsOfLambda(translation.program, last)!);
    return translation.out.hold(passesNoNull(translation, routine, receiver, [...others, object]));
  });
  return [...others, value];
}

/** The condition, now, under which the contract says `getsNoNull` of its last parameter. */
function passesNoNull(
  translation: Translation,
  routine: RoutineSymbol,
  receiver: Term | undefined,
  args: Term[],
): Term {
  const conditions = contractOf(routine).cases.flatMap((one) => {
    const { owner, parameters } = one.declaredIn;
    const now = translation.out.current;
    const base = { ...baseScope(translation, owner, receiver, emittingSink(translation, false)), state: now, old: now };
    const isPromise = (part: Expression): boolean =>
      part.kind === 'call' &&
      `${part.routine.owner.qualifiedName}.${part.routine.name}` === 'org.jmlspecs.lang.JMLFunctions.getsNoNull' &&
      part.args[0].kind === 'variable' &&
      part.args[0].symbol === parameters.at(-1);
    return clausesOf(one, 'ensures').map(({ expression }) => {
      if (isPromise(expression)) return TRUE;
      const isGuarded = expression.kind === 'binary' && expression.operator === '==>' && isPromise(expression.right);
      return isGuarded ? specification(bind(base, parameters, args), expression.left) : FALSE;
    });
  });
  return or(...conditions);
}
