import { receiverTypeOf } from '../../analysis/usage.ts';
import { contractOf } from '../../contracts/contract.ts';
import { memoize } from '../../contracts/memo.ts';
import { NULL, ite, nonNull } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import { rangeText, type Range } from '../../source/source-file.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { typeText } from '../../types/names.ts';
import { isValueClass, isValueType } from '../../types/relations.ts';
import { operandsOf } from '../../types/traverse.ts';
import { scopeOf, type Activation } from '../context/activation.ts';
import { check, quote } from '../context/checks.ts';
import { illFormedAt } from '../context/refusals.ts';
import { machineSortOf, sortOf } from '../memory/sorts.ts';
import { specification } from '../specifications/specifications.ts';
import { box, unbox } from '../values/boxes.ts';
import { classObject, constantValue, enclosingInstance } from '../values/names.ts';
import { binary, convert, narrows, unary, type Numbers } from '../values/operators.ts';
import { arrayClone, arrayLiteral, concatenation, newArray, newObject } from './allocation.ts';
import { assignment, readPlace, update } from './assignments.ts';
import { callRoutine } from './calls.ts';
import { implicitCheck } from './exceptions.ts';
import { argumentsOf } from './function-arguments.ts';
import { checkLocalRead } from './jml-statements.ts';
import { lambda } from './lambdas.ts';
import { noteLibraryCall } from './library-assumptions.ts';
import { assumeEnumConstant, matches } from './patterns.ts';
import { switchExpression } from './switches.ts';

/** Emits the checks and effects of an expression in code. The term that it returns is valid until the next effect. */
export function evaluate(activation: Activation, expression: Expression): Term {
  const value = compute(activation, expression);
  activation.translation.rules.evaluated(activation, expression, value);
  return value;
}

function compute(activation: Activation, expression: Expression): Term {
  const { translation } = activation;
  const { type, range } = expression;
  switch (expression.kind) {
    case 'constant':
      if (expression.overflowed && activation.arithmetic === 'safe') numbers(activation, expression, []).fits(FALSE);
      return constantValue(translation, expression.value, type);
    case 'null':
      return NULL;
    case 'this':
      return enclosingInstance(translation, activation.routine.owner, activation.self, expression);
    case 'variable':
      checkLocalRead(activation, expression);
      return readPlace(activation, expression);
    case 'field':
    case 'element':
      return readPlace(activation, expression);
    case 'length':
      return translation.heap.length(
        dereferenced(activation, expression.array, { ...range, start: range.end - 'length'.length }),
      );
    case 'unary': {
      const operand = evaluate(activation, expression.operand);
      return unary(numbers(activation, expression, [[expression.operand, operand]]), expression, operand);
    }
    case 'binary':
      return binaryValue(activation, expression);
    case 'conditional':
      return conditional(
        activation,
        evaluate(activation, expression.condition),
        () => evaluate(activation, expression.whenTrue),
        () => evaluate(activation, expression.whenFalse),
        expression,
      );
    case 'concat':
      return concatenation(activation, expression);
    case 'assign':
      return assignment(activation, expression);
    case 'update':
      return update(activation, expression);
    case 'current':
      return activation.current!;
    case 'convert':
      return converted(activation, expression);
    case 'box':
      translation.rules.expense(activation, { kind: 'object', type, mayBeShared: true, range });
      return box(translation, translation.out.hold(evaluate(activation, expression.operand)), expression.operand.type);
    case 'unbox':
      return unbox(translation, dereferenced(activation, expression.operand, range), type);
    case 'cast':
      return cast(activation, expression);
    case 'instanceof':
      return matches(activation, translation.out.hold(evaluate(activation, expression.operand)), expression.pattern);
    case 'call':
      return call(activation, expression);
    case 'new':
      return newObject(activation, expression);
    case 'newArray':
      return newArray(activation, expression);
    case 'arrayLiteral':
      return arrayLiteral(activation, expression);
    case 'arrayClone':
      return arrayClone(activation, expression);
    case 'classLiteral':
      return classObject(translation, expression.of);
    case 'lambda':
      return lambda(activation, expression);
    case 'switch':
      return switchExpression(activation, expression);
    case 'error':
      throw illFormedAt(range);
    // The body of a model method may use JML's own forms.
    default:
      return specification(scopeOf(activation), expression);
  }
}

/** Whether evaluating it may change a variable or the heap. */
export const hasEffects: (expression: Expression) => boolean = memoize((expression: Expression): boolean => {
  const { kind } = expression;
  if (kind === 'call' || kind === 'new')
    return !contractOf(expression.routine).isPure || operandsOf(expression).some((each) => each && hasEffects(each));
  return (
    ['assign', 'update', 'switch', 'concat'].includes(kind) ||
    (kind === 'field' && expression.symbol.modifiers.has('volatile')) ||
    (kind === 'instanceof' && expression.pattern.kind === 'record') ||
    operandsOf(expression).some((each) => each && hasEffects(each))
  );
});

/** Evaluates from left to right, and holds each value against the effects of what follows. */
export function operands(
  activation: Activation,
  expressions: readonly (Expression | undefined)[],
): (Term | undefined)[] {
  return expressions.map((each) => each && stable(activation, evaluate(activation, each)));
}

function stable(activation: Activation, value: Term): Term {
  return value === activation.self ? value : activation.translation.out.hold(value);
}

export function nonNullOperand(activation: Activation, value: Term, operand: Expression, range: Range): void {
  if (value.sort.kind !== 'ref' || ['this', 'new', 'newArray', 'arrayLiteral', 'constant'].includes(operand.kind))
    return;
  implicitCheck(activation, { kind: 'Null', range, message: `${nameOf(operand)} may be null` }, nonNull(value));
}

function nameOf(operand: Expression): string {
  if (operand.kind === 'current') return 'The value';
  // The parameters of a method reference have no text of their own.
  const isUnwritten = operand.kind === 'variable' && !operand.symbol.range && rangeText(operand.range).includes('::');
  return isUnwritten ? `The value given to ${quote(operand.range)}` : quote(operand.range);
}

export function dereferenced(activation: Activation, operand: Expression, range: Range): Term {
  const value = evaluate(activation, operand);
  nonNullOperand(activation, value, operand, range);
  return value;
}

function numbers(
  activation: Activation,
  { range, type }: Expression,
  shown: readonly (readonly [Expression, Term])[],
): Numbers {
  const named = shown.filter(([each]) => each.kind !== 'constant');
  const watches = named.map(([each, term]) => ({ name: quote(each.range), term, type: each.type }));
  return {
    translation: activation.translation,
    mode: activation.arithmetic,
    nonZero: (condition) =>
      implicitCheck(
        activation,
        { kind: 'ZeroDiv', range, message: `The divisor in ${quote(range)} may be zero` },
        condition,
        watches,
      ),
    fits: (condition) =>
      check(
        activation.translation,
        { kind: 'Overflow', range, message: `${quote(range)} may not fit in ${typeText(type)}` },
        condition,
        {
          watches,
        },
      ),
  };
}

function binaryValue(activation: Activation, expression: ExpressionOf<'binary'>): Term {
  const { operator } = expression;
  if (
    !['&&', '||', '+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>', '<', '<=', '>', '>=', '==', '!='].includes(
      operator,
    )
  )
    return specification(scopeOf(activation), expression);
  const first = evaluate(activation, expression.left);
  const second = (): Term => evaluate(activation, expression.right);
  if (operator === '&&') return conditional(activation, abridged(activation, first), second, () => FALSE, expression);
  if (operator === '||') return conditional(activation, abridged(activation, first), () => TRUE, second, expression);
  // Each check of a long sum would otherwise repeat all the terms before it.
  const left =
    hasEffects(expression.right) || depthOf(first) > LONGEST_CHAIN ? activation.translation.out.hold(first) : first;
  const right = second();
  return binary(
    numbers(activation, expression, [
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
function abridged(activation: Activation, condition: Term): Term {
  return condition.kind === 'operation' && condition.args.length > WIDEST_JUNCTION
    ? activation.translation.out.hold(condition)
    : condition;
}

function depthOf(term: Term): number {
  return term.kind === 'operation' ? 1 + depthOf(term.args[0]) : 0;
}

/** A choice between two values. It needs a branch only if one of them has checks or effects. */
export function conditional(
  { translation: { out } }: Activation,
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

function converted(activation: Activation, expression: ExpressionOf<'convert'>): Term {
  const { operand, type } = expression;
  const value = evaluate(activation, operand);
  const isChecked =
    activation.arithmetic === 'safe' &&
    activation.translation.settings.checkNarrowingCasts &&
    narrows(operand.type, type);
  if (!isChecked) return convert(value, operand.type, type);
  numbers(activation, expression, [[operand, value]]).fits(within(value, machineSortOf(type)!.range));
  return value;
}

function cast(activation: Activation, { operand, type, range, unchecked }: ExpressionOf<'cast'>): Term {
  const { translation } = activation;
  const value = evaluate(activation, operand);
  if (isValueType(type)) return value;
  if (unchecked)
    translation.notes.assumptions.add(`The type arguments of the unchecked cast to ${typeText(type)} are trusted`);
  implicitCheck(
    activation,
    { kind: 'Cast', range, message: `${quote(operand.range)} may not be an instance of ${typeText(type)}` },
    translation.types.nullOr(value, type),
  );
  assumeEnumConstant(translation, value, type);
  return value;
}

function call(activation: Activation, expression: ExpressionOf<'call'>): Term {
  const { routine, direct, nameRange, type } = expression;
  if (isValueClass(routine.owner)) return specification(scopeOf(activation), expression);
  // The receiver is checked for null only after the arguments are evaluated (JLS 15.12.4).
  const [target] = operands(activation, [expression.receiver]);
  const receiver = isStatic(routine) ? undefined : target;
  const args = argumentsOf(activation, routine, receiver, expression.args);
  noteLibraryCall(activation.translation, routine, expression.receiver?.type);
  if (receiver) nonNullOperand(activation, receiver, expression.receiver!, nameRange);

  const result = callRoutine(activation, {
    routine,
    receiver,
    direct,
    type,
    args,
    range: nameRange,
    receiverType: receiverTypeOf(expression),
    typeArguments: routine.typeParameters.map(
      (variable, index) =>
        expression.typeArguments?.[index] ??
        expression.parameterTypes?.[
          routine.parameters.findIndex(({ type }) => type.kind === 'variable' && type.symbol === variable)
        ],
    ),
    argumentTypes: expression.args.map((each) => each.type),
    argumentRanges: expression.args.map((each) => each.range),
    argumentExpressions: expression.args,
  });
  if (type.kind === 'void') activation.translation.out.observe(nameRange, `calls ${routine.name}`);
  else activation.translation.out.observe(nameRange, '', [{ name: quote(expression.range), term: result, type }]);
  return result;
}
