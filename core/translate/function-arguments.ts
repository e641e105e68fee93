// The methods of org.jmlspecs.lang.JMLFunctions, by which a library's contract speaks of a lambda that it is given.
import { clausesOf, contractOf } from '../contracts/contract.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { traitsOfLambda, type LambdaTraits } from '../contracts/lambda-traits.ts';
import { or } from '../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Expression } from '../types/expressions.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Activation } from './activation.ts';
import { operands } from './expressions.ts';
import { lambda } from './lambdas.ts';
import { baseScope, bind, emittingSink } from './scope.ts';
import { specification } from './specifications.ts';
import { inferred, type Translation } from './translation.ts';

const known = new WeakMap<Term, LambdaTraits>();

export function hasTrait(value: Term, trait: keyof LambdaTraits): Term {
  return known.get(value)?.[trait] ? TRUE : FALSE;
}

/** Evaluates the arguments of a call. A lambda in last place has no other caller, so the callee's word on it holds. */
export function argumentsOf(
  a: Activation,
  routine: RoutineSymbol,
  receiver: Term | undefined,
  expressions: readonly Expression[],
): Term[] {
  const { t } = a;
  const last = expressions.at(-1);
  // An override in the program is checked with no lambda in view, so it has not promised what the contract says of one.
  if (
    last?.kind !== 'lambda' ||
    routine.owner.origin !== 'library' ||
    hierarchyOf(t.program).overridersOf(routine).length > 0
  )
    return operands(a, expressions) as Term[];
  const others = operands(a, expressions.slice(0, -1)) as Term[];
  const value = lambda(a, last, (object) => {
    known.set(object, inferred(t, traitsOfLambda(t.program, last))!);
    return t.out.hold(passesNoNull(t, routine, receiver, [...others, object]));
  });
  return [...others, value];
}

/** The condition, now, under which the contract says `getsNoNull` of its last parameter. */
function passesNoNull(t: Translation, routine: RoutineSymbol, receiver: Term | undefined, args: Term[]): Term {
  const conditions = contractOf(routine).cases.flatMap((one) => {
    const { owner, parameters } = one.declaredIn;
    const now = t.out.current;
    const base = { ...baseScope(t, owner, receiver, emittingSink(t, false)), state: now, old: now };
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
