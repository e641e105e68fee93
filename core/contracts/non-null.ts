import type { Expression } from '../types/expressions.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { contractOf } from './contract.ts';
import { memoize } from './memo.ts';
import { isAllocation } from './usage.ts';
import { walkStatement } from './walk.ts';

/** Whether an expression is non-null in every state, by its form or by its callee's declaration. */
export function isNeverNull(value: Expression): boolean {
  switch (value.kind) {
    case 'conditional':
      return isNeverNull(value.whenTrue) && isNeverNull(value.whenFalse);
    case 'cast':
      return isNeverNull(value.operand);
    case 'field':
      return value.symbol.ordinal !== undefined;
    case 'call':
      return !!contractOf(value.routine).nonNullResult;
    default:
      return (
        isAllocation(value) || ['constant', 'concat', 'box', 'lambda', 'classLiteral', 'this'].includes(value.kind)
      );
  }
}

/** Whether every `return` of a body gives such an expression. */
export const neverReturnsNull = memoize(({ body }: RoutineSymbol): boolean => {
  let holds = !!body && body.diagnostics.every((each) => each.severity === 'caution');
  walkStatement(body?.block, {
    expression: (each) => each.kind !== 'lambda',
    statement: (each) => void (holds &&= each.kind !== 'return' || (!!each.value && isNeverNull(each.value))),
  });
  return holds;
});
