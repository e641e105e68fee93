// What a written contract plainly says of nullness, read without the solver.
import type { Expression } from '../types/expressions.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { clausesOf, contractOf, type Case } from '../contracts/contract.ts';
import { isSetByForm, type Known, type Outcome } from './null-flow.ts';
import { conjuncts } from '../contracts/walk.ts';

/** Whether an expression is non-null in every state, by its form or by its callee's declaration. */
export function isNeverNull(value: Expression): boolean {
  return value.kind === 'call' ? !!contractOf(value.routine).nonNullResult : isSetByForm(value);
}

export function promisedOutcome(routine: RoutineSymbol, args: readonly Known[]): Outcome | undefined {
  const { cases, nonNullResult } = contractOf(routine);
  const binding = cases.filter((one) => !one.isCode);
  if (binding.some((one) => throwsOnNull(one, args))) return { returns: false };
  const isSet = !!nonNullResult || (binding.length === cases.length && cases.every((one) => givesObject(one, args)));
  return isSet && routine.returnType.kind !== 'primitive' ? { returns: true, result: 'set' } : undefined;
}

/** An exceptional case whose whole precondition is `p == null`. */
function throwsOnNull(one: Case, args: readonly Known[]): boolean {
  if (one.behavior !== 'exceptional' || one.clauses.some(({ kind }) => kind === 'requiresSame' || kind === 'old'))
    return false;
  const [test, ...others] = partsOf(one, 'requires');
  if (test?.kind !== 'binary' || test.operator !== '==' || others.length > 0) return false;
  return valueIn(one, test.left, args) === 'null' && valueIn(one, test.right, args) === 'null';
}

/** `\fresh(\result)`, `\result != null`, or `\result == p` for an argument that is not null. */
function givesObject(one: Case, args: readonly Known[]): boolean {
  const says = (part: Expression): boolean => {
    if (part.kind === 'builtin') return part.name === 'fresh' && part.operand.kind === 'result';
    if (part.kind !== 'binary' || part.left.kind !== 'result') return false;
    return part.operator === '!='
      ? part.right.kind === 'null'
      : part.operator === '==' && valueIn(one, part.right, args) === 'set';
  };
  return one.behavior === 'exceptional' || partsOf(one, 'ensures').some(says);
}

function partsOf(one: Case, kind: 'requires' | 'ensures'): Expression[] {
  return clausesOf(one, kind).flatMap((clause) => conjuncts(clause.expression));
}

function valueIn({ declaredIn }: Case, operand: Expression, args: readonly Known[]): Known {
  if (operand.kind === 'null') return 'null';
  return operand.kind === 'variable' ? args[declaredIn.parameters.indexOf(operand.symbol)] : undefined;
}
