// What the body of a model method means, where that is one expression.
import { isError } from '../source/diagnostic.ts';
import { isFloating } from '../types/conversions.ts';
import type { Expression } from '../types/expressions.ts';
import type { Clause } from '../types/specifications.ts';
import type { Statement } from '../types/statements.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import { memoize } from './memo.ts';
import { someExpression, walkExpression } from './walk.ts';

/** Nothing where the method does not mean its body, or the body does more than to declare, branch and return. */
export const meaningOfBody = memoize(({ modifiers, body }: RoutineSymbol): Expression | undefined => {
  const value =
    modifiers.has('definition') && body && !body.diagnostics.some(isError) ? returnedBy([body.block]) : undefined;
  const acts = (part: Expression): boolean =>
    ['assign', 'update', 'switch', 'lambda'].includes(part.kind) ||
    ((part.kind === 'call' || part.kind === 'new') && !part.routine.isPure);
  return someExpression(value, acts) ? undefined : value;
});

function returnedBy([first, ...rest]: readonly Statement[]): Expression | undefined {
  switch (first?.kind) {
    case 'return':
      return first.value;
    case 'block':
      return returnedBy([...first.statements, ...rest]);
    case 'declare': {
      const [value, body] = [first.initializer, returnedBy(rest)];
      return value && body && { kind: 'let', symbol: first.symbol, value, body, type: body.type, range: body.range };
    }
    case 'if': {
      const { condition, range } = first;
      const [whenTrue, whenFalse] = [first.whenTrue, first.whenFalse].map((side) =>
        returnedBy(side ? [side, ...rest] : rest),
      );
      return (
        whenTrue && whenFalse && { kind: 'conditional', condition, whenTrue, whenFalse, type: whenTrue.type, range }
      );
    }
    default:
      return undefined;
  }
}

export const isRecursiveDefinition = memoize((routine: RoutineSymbol): boolean => {
  const reached = new Set<RoutineSymbol>();
  const visit = (from: RoutineSymbol): void =>
    walkExpression(meaningOfBody(from), {
      expression: (part) => void (part.kind === 'call' && reached.add(part.routine)),
    });
  visit(routine);
  for (const each of reached) visit(each);
  return reached.has(routine);
});

/** A recursive body cannot be substituted. As a postcondition, it is used once its recursion is shown to end. */
export function definingClause(routine: RoutineSymbol): Clause | undefined {
  if (!routine.modifiers.has('definition') || routine.modifiers.has('two_state') || !isRecursiveDefinition(routine))
    return undefined;
  const right = meaningOfBody(routine)!;
  const { range, type } = right;
  const left: Expression = { kind: 'result', type: routine.returnType, range };
  const operator = type.kind === 'primitive' && isFloating(type) ? '<==>' : '==';
  return {
    kind: 'ensures',
    expression: { kind: 'binary', operator, left, right, type: PRIMITIVES.boolean, range },
    range,
    redundant: false,
  };
}
