import { writtenArrays } from '../contracts/array-frames.ts';
import { contractOf } from '../contracts/contract.ts';
import { memoize } from '../contracts/memo.ts';
import { NULL, ite, nonNull } from '../logic/connectives.ts';
import { within } from '../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import { rangeText, type Range } from '../source/source-file.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import { typeText } from '../types/names.ts';
import { isValueClass, isValueType } from '../types/relations.ts';
import { operandsOf } from '../types/traverse.ts';
import { scopeOf, type Activation } from './activation.ts';
import { arrayClone, arrayLiteral, concatenation, newArray, newObject } from './allocation.ts';
import { assignment, readPlace, update } from './assignments.ts';
import { box, unbox } from './boxes.ts';
import { callRoutine } from './calls.ts';
import { check, quote } from './checks.ts';
import { implicitCheck } from './exceptions.ts';
import { argumentsOf } from './function-arguments.ts';
import { lambda } from './lambdas.ts';
import { noteLibraryCall } from './library-assumptions.ts';
import { classObject, constantValue, enclosingInstance } from './names.ts';
import { binary, convert, narrows, unary, type Numbers } from './operators.ts';
import { matches } from './patterns.ts';
import { machineSortOf, sortOf } from './sorts.ts';
import { specification } from './specifications.ts';
import { switchExpression } from './switches.ts';
import { illFormedAt } from './translation.ts';

/** Emits the checks and effects of an expression in code. The term that it returns is valid until the next effect. */
export function evaluate(a: Activation, expression: Expression): Term {
  const { t } = a;
  const { type, range } = expression;
  switch (expression.kind) {
    case 'constant':
      if (expression.overflowed && a.arithmetic === 'safe') numbers(a, expression, []).fits(FALSE);
      return constantValue(t, expression.value, type);
    case 'null':
      return NULL;
    case 'this':
      return enclosingInstance(t, a.routine.owner, a.self, expression);
    case 'variable':
    case 'field':
    case 'element':
      return readPlace(a, expression);
    case 'length':
      return t.heap.length(dereferenced(a, expression.array, { ...range, start: range.end - 'length'.length }));
    case 'unary': {
      const operand = evaluate(a, expression.operand);
      return unary(numbers(a, expression, [[expression.operand, operand]]), expression, operand);
    }
    case 'binary':
      return binaryValue(a, expression);
    case 'conditional':
      return conditional(
        a,
        evaluate(a, expression.condition),
        () => evaluate(a, expression.whenTrue),
        () => evaluate(a, expression.whenFalse),
        expression,
      );
    case 'concat':
      return concatenation(a, expression);
    case 'assign':
      return assignment(a, expression);
    case 'update':
      return update(a, expression);
    case 'current':
      return a.current!;
    case 'convert':
      return converted(a, expression);
    case 'box':
      return box(t, t.out.hold(evaluate(a, expression.operand)), expression.operand.type);
    case 'unbox':
      return unbox(t, dereferenced(a, expression.operand, range), type);
    case 'cast':
      return cast(a, expression);
    case 'instanceof':
      return matches(a, t.out.hold(evaluate(a, expression.operand)), expression.pattern);
    case 'call':
      return call(a, expression);
    case 'new':
      return newObject(a, expression);
    case 'newArray':
      return newArray(a, expression);
    case 'arrayLiteral':
      return arrayLiteral(a, expression);
    case 'arrayClone':
      return arrayClone(a, expression);
    case 'classLiteral':
      return classObject(t, expression.of);
    case 'lambda':
      return lambda(a, expression);
    case 'switch':
      return switchExpression(a, expression);
    case 'error':
      throw illFormedAt(range);
    // The body of a model method may use JML's own forms.
    default:
      return specification(scopeOf(a), expression);
  }
}

/** Whether evaluating it may change a variable or the heap. */
export const hasEffects: (expression: Expression) => boolean = memoize((expression: Expression): boolean => {
  const { kind } = expression;
  if (kind === 'call' || kind === 'new')
    return !contractOf(expression.routine).isPure || operandsOf(expression).some((each) => each && hasEffects(each));
  return (
    ['assign', 'update', 'switch', 'concat'].includes(kind) ||
    (kind === 'instanceof' && expression.pattern.kind === 'record') ||
    operandsOf(expression).some((each) => each && hasEffects(each))
  );
});

/** Evaluates from left to right, and holds each value against the effects of what follows. */
export function operands(a: Activation, expressions: readonly (Expression | undefined)[]): (Term | undefined)[] {
  return expressions.map((each) => each && stable(a, evaluate(a, each)));
}

function stable(a: Activation, value: Term): Term {
  return value === a.self ? value : a.t.out.hold(value);
}

export function nonNullOperand(a: Activation, value: Term, operand: Expression, range: Range): void {
  if (value.sort.kind !== 'ref' || ['this', 'new', 'newArray', 'arrayLiteral', 'constant'].includes(operand.kind))
    return;
  implicitCheck(a, { kind: 'Null', range, message: `${nameOf(operand)} may be null` }, nonNull(value));
}

function nameOf(operand: Expression): string {
  if (operand.kind === 'current') return 'The value';
  // The parameters of a method reference have no text of their own.
  const isUnwritten = operand.kind === 'variable' && !operand.symbol.range && rangeText(operand.range).includes('::');
  return isUnwritten ? `The value given to ${quote(operand.range)}` : quote(operand.range);
}

export function dereferenced(a: Activation, operand: Expression, range: Range): Term {
  const value = evaluate(a, operand);
  nonNullOperand(a, value, operand, range);
  return value;
}

function numbers(a: Activation, { range, type }: Expression, shown: readonly (readonly [Expression, Term])[]): Numbers {
  const named = shown.filter(([each]) => each.kind !== 'constant');
  const watches = named.map(([each, term]) => ({ name: quote(each.range), term, type: each.type }));
  return {
    t: a.t,
    mode: a.arithmetic,
    nonZero: (condition) =>
      implicitCheck(
        a,
        { kind: 'ZeroDiv', range, message: `The divisor in ${quote(range)} may be zero` },
        condition,
        watches,
      ),
    fits: (condition) =>
      check(a.t, { kind: 'Overflow', range, message: `${quote(range)} may not fit in ${typeText(type)}` }, condition, {
        watches,
      }),
  };
}

function binaryValue(a: Activation, expression: ExpressionOf<'binary'>): Term {
  const { operator } = expression;
  if (
    !['&&', '||', '+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>', '<', '<=', '>', '>=', '==', '!='].includes(
      operator,
    )
  )
    return specification(scopeOf(a), expression);
  const first = evaluate(a, expression.left);
  const second = (): Term => evaluate(a, expression.right);
  if (operator === '&&') return conditional(a, abridged(a, first), second, () => FALSE, expression);
  if (operator === '||') return conditional(a, abridged(a, first), () => TRUE, second, expression);
  // Each check of a long sum would otherwise repeat all the terms before it.
  const left = hasEffects(expression.right) || depthOf(first) > LONGEST_CHAIN ? a.t.out.hold(first) : first;
  const right = second();
  return binary(
    numbers(a, expression, [
      [expression.left, left],
      [expression.right, right],
    ]),
    expression,
    left,
    right,
  );
}

const LONGEST_CHAIN = 8;
const WIDEST_JUNCTION = 64;

/** Each link of a very long `&&` or `||` would otherwise copy all the operands before it. */
function abridged(a: Activation, condition: Term): Term {
  return condition.kind === 'operation' && condition.args.length > WIDEST_JUNCTION
    ? a.t.out.hold(condition)
    : condition;
}

function depthOf(term: Term): number {
  return term.kind === 'operation' ? 1 + depthOf(term.args[0]) : 0;
}

/** A choice between two values. It needs a branch only if one of them has checks or effects. */
export function conditional(
  { t: { out } }: Activation,
  condition: Term,
  whenTrue: () => Term,
  whenFalse: () => Term,
  { type }: Pick<Expression, 'type'>,
): Term {
  const values: Term[] = [];
  const sides = [whenTrue, whenFalse].map((side) => out.capture(() => void values.push(side())));
  if (sides.every((side) => side.commands.length === 0)) return ite(condition, values[0], values[1]);
  const result = out.local('either', sortOf(type));
  const run = (index: number) => (): void => {
    out.emit(sides[index]);
    out.assign(result, values[index]);
  };
  out.branch(condition, run(0), run(1));
  return result;
}

function converted(a: Activation, expression: ExpressionOf<'convert'>): Term {
  const { operand, type } = expression;
  const value = evaluate(a, operand);
  const isChecked = a.arithmetic === 'safe' && a.t.settings.checkNarrowingCasts && narrows(operand.type, type);
  if (!isChecked) return convert(value, operand.type, type);
  numbers(a, expression, [[operand, value]]).fits(within(value, machineSortOf(type)!.range));
  return value;
}

function cast(a: Activation, { operand, type, range, unchecked }: ExpressionOf<'cast'>): Term {
  const { t } = a;
  const value = evaluate(a, operand);
  if (isValueType(type)) return value;
  if (unchecked) t.ledger.assumptions.add(`The type arguments of the unchecked cast to ${typeText(type)} are trusted`);
  implicitCheck(
    a,
    { kind: 'Cast', range, message: `${quote(operand.range)} may not be an instance of ${typeText(type)}` },
    t.types.nullOr(value, type),
  );
  return value;
}

function call(a: Activation, expression: ExpressionOf<'call'>): Term {
  const { routine, direct, nameRange, type } = expression;
  if (isValueClass(routine.owner)) return specification(scopeOf(a), expression);
  // The receiver is checked for null only after the arguments are evaluated (JLS 15.12.4).
  const [target] = operands(a, [expression.receiver]);
  const receiver = isStatic(routine) ? undefined : target;
  const args = argumentsOf(a, routine, receiver, expression.args);
  noteLibraryCall(a.t, routine, expression.receiver?.type);
  if (receiver) nonNullOperand(a, receiver, expression.receiver!, nameRange);
  for (const index of writtenArrays(routine))
    a.t.heap.custody.noteWritten(a.t.out, expression.args[index], args[index]);
  const result = callRoutine(a, {
    routine,
    receiver,
    direct,
    type,
    args,
    range: nameRange,
    receiverType: expression.receiver?.type,
    argumentTypes: expression.args.map((each) => each.type),
    argumentRanges: expression.args.map((each) => each.range),
  });
  if (type.kind === 'void') a.t.out.observe(nameRange, `calls ${routine.name}`);
  else a.t.out.observe(nameRange, '', [{ name: quote(expression.range), term: result, type }]);
  return result;
}
