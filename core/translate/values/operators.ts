import { contains } from '../../logic/bounds.ts';
import { sameContents } from '../../logic/collections.ts';
import { and, equal, ite, not, or } from '../../logic/connectives.ts';
import { floatArithmetic, floatCompare, floatNegate, floatToInteger, toFloat } from '../../logic/floats.ts';
import * as integers from '../../logic/integers.ts';
import { INT32, INT64, REAL, signedBits, type MachineSort } from '../../logic/sort.ts';
import { apply, type Term } from '../../logic/term.ts';
import type { Arithmetic } from '../../settings/settings.ts';
import type { ArithmeticOperator, BitOperator, Comparison, ExpressionOf } from '../../types/expressions.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Translation } from '../context/translation.ts';
import { machineSortOf, sortOf } from '../memory/sorts.ts';

/** How code or a specification deals with an operation that may have no value. */
export interface Numbers {
  readonly translation: Translation;
  readonly mode: Arithmetic;
  nonZero(condition: Term): void;
  fits(condition: Term): void;
}

function machineResult(numbers: Numbers, exact: Term, type: Type, fits?: Term): Term {
  const sort = machineSortOf(type);
  if (!sort || numbers.mode === 'bigint') return exact;
  if (numbers.mode === 'java') return integers.wrap(exact, sort);
  numbers.fits(fits ?? integers.within(exact, sort.range));
  return exact;
}

export function unary(numbers: Numbers, { operator, type }: ExpressionOf<'unary'>, operand: Term): Term {
  if (operator === '+') return operand;
  if (operator === '!') return not(operand);
  if (operator === '~') return integers.subtract(integers.integer(-1), operand);
  return operand.sort.kind === 'float' ? floatNegate(operand) : machineResult(numbers, integers.negate(operand), type);
}

const FLOAT_OPERATORS = { '+': 'floatAdd', '-': 'floatSubtract', '*': 'floatMultiply', '/': 'floatDivide' } as const;
const BITWISE = { '&': 'bitAnd', '|': 'bitOr', '^': 'bitXor' } as const;
const SHIFTS = { '<<': 'shiftLeft', '>>': 'shiftRight', '>>>': 'shiftRightUnsigned' } as const;

/** Every binary operator that evaluates both operands and needs no state. */
export function binary(numbers: Numbers, expression: ExpressionOf<'binary'>, left: Term, right: Term): Term {
  const operator = expression.operator as ArithmeticOperator | BitOperator | Comparison;
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return arithmetic(numbers, expression, operator, left, right);
    case '&':
    case '|':
    case '^':
      if (left.sort.kind === 'bool')
        return operator === '&' ? and(left, right) : operator === '|' ? or(left, right) : not(equal(left, right));
      return bits(numbers, expression, (sort, fit) => integers.bitwise(BITWISE[operator], fit(left), fit(right), sort));
    case '<<':
    case '>>':
    case '>>>':
      return bits(numbers, expression, (sort, fit) =>
        integers.shift(SHIFTS[operator], fit(left), integers.floorModulo(right, BigInt(signedBits(sort.range))), sort),
      );
    default:
      return compare(operator, left, right);
  }
}

function bits(
  numbers: Numbers,
  { type, range }: ExpressionOf<'binary'>,
  build: (sort: MachineSort, fit: (operand: Term) => Term) => Term,
): Term {
  const sort = machineSortOf(type);
  if (!sort) throw new Unsupported(range, 'a bit operation on \\bigint');
  return build(sort, (operand) => (numbers.mode === 'bigint' ? integers.wrap(operand, sort) : operand));
}

function arithmetic(
  numbers: Numbers,
  { type, range }: ExpressionOf<'binary'>,
  operator: ArithmeticOperator,
  left: Term,
  right: Term,
): Term {
  const { sort } = left;
  if (sort.kind === 'float') {
    if (operator !== '%') return floatArithmetic(FLOAT_OPERATORS[operator], left, right);
    // Java's remainder is not that of IEEE 754, so only its being a function is known.
    return apply(
      numbers.translation.symbol(sort, '%', () => ({ name: 'floatRemainder', parameters: [sort, sort], sort })),
      left,
      right,
    );
  }
  if (operator === '+') return machineResult(numbers, integers.add(left, right), type);
  if (operator === '-') return machineResult(numbers, integers.subtract(left, right), type);
  if (operator === '*') return machineResult(numbers, integers.multiply(left, right), type);
  numbers.nonZero(not(equal(right, integers.integer(0, sort.kind === 'real' ? REAL : undefined))));
  if (sort.kind === 'real' && operator === '%') throw new Unsupported(range, 'the remainder of \\real numbers');
  if (sort.kind === 'real') return integers.realDivide(left, right);
  if (operator === '%') return integers.remainder(left, right);
  const least = integers.integer(machineSortOf(type)?.range.min ?? 0);
  return machineResult(
    numbers,
    integers.quotient(left, right),
    type,
    not(and(equal(left, least), equal(right, integers.integer(-1)))),
  );
}

export function compare(operator: Comparison, left: Term, right: Term): Term {
  if (operator === '>') return compare('<', right, left);
  if (operator === '>=') return compare('<=', right, left);
  if (operator === '!=') return not(compare('==', left, right));
  const { kind } = left.sort;
  if (kind === 'float')
    return floatCompare(operator === '<' ? 'floatLess' : operator === '<=' ? 'floatAtMost' : 'floatEqual', left, right);
  if (operator !== '==') return (operator === '<' ? integers.less : integers.atMost)(left, right);
  return kind === 'seq' || kind === 'set' || kind === 'map' ? sameContents(left, right) : equal(left, right);
}

/** Whether a conversion between integer types may change the value. */
export function narrows(from: Type, to: Type): boolean {
  const [source, target] = [sortOf(from), machineSortOf(to)];
  return source.kind === 'int' && !!target && !(source.range && contains(target.range, source.range));
}

/** Java's conversion of a number (JLS 5.1.2, 5.1.3). */
export function convert(value: Term, from: Type, to: Type): Term {
  const [source, target, machine] = [value.sort, sortOf(to), machineSortOf(to)];
  if (target.kind === 'float') return toFloat(value, target);
  if (target.kind === 'real') return source.kind === 'real' ? value : integers.toReal(value);
  if (target.kind !== 'int') return value;
  if (source.kind === 'int') return narrows(from, to) ? integers.wrap(value, machine!) : value;
  if (source.kind === 'float' && machine)
    return machine === INT64 ? floatToInteger(value, INT64) : convert(floatToInteger(value, INT32), PRIMITIVES.int, to);
  const real = source.kind === 'real' ? value : integers.toReal(value);
  const negative = integers.less(real, integers.integer(0, REAL));
  return convert(
    ite(negative, integers.negate(integers.realFloor(integers.negate(real))), integers.realFloor(real)),
    PRIMITIVES.bigint,
    to,
  );
}
