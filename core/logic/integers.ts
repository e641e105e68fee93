import { and, bool } from './connectives.ts';
import { BOOL, INT, REAL, signedBits, unranged, type Interval, type MachineSort, type Sort } from './sort.ts';
import { FALSE, TRUE, isOperation, literal, operation, same, type Term } from './term.ts';

// Addition, multiplication and comparison serve reals and times too.

export function integer(value: bigint | number, sort: Sort = INT): Term {
  return literal(BigInt(value), sort);
}

export const ZERO = integer(0);
export const ONE = integer(1);

export function valueOf(term: Term): bigint | undefined {
  return term.kind === 'literal' && typeof term.value === 'bigint' ? term.value : undefined;
}

export function less(left: Term, right: Term): Term {
  const [a, b] = [valueOf(left), valueOf(right)];
  if (a !== undefined && b !== undefined) return bool(a < b);
  return left === right ? FALSE : operation('less', BOOL, [left, right]);
}

export function atMost(left: Term, right: Term): Term {
  const [a, b] = [valueOf(left), valueOf(right)];
  if (a !== undefined && b !== undefined) return bool(a <= b);
  return left === right ? TRUE : operation('atMost', BOOL, [left, right]);
}

export function within(term: Term, range: Interval | undefined): Term {
  return range ? and(atMost(integer(range.min), term), atMost(term, integer(range.max))) : TRUE;
}

/** `from <= term && term < to`. */
export function between(from: Term, term: Term, to: Term): Term {
  return and(atMost(from, term), less(term, to));
}

export function add(left: Term, right: Term): Term {
  const [a, b, sort] = [valueOf(left), valueOf(right), unranged(left.sort)];
  if (a !== undefined) return b === undefined ? add(right, left) : integer(a + b, sort);
  if (b === 0n) return left;
  // Folding offsets makes `(i + 1) - 1` the term `i`, which is what a trigger matches.
  const offset = b !== undefined && isOperation(left, 'add') ? valueOf(left.args[1]) : undefined;
  if (offset !== undefined && isOperation(left, 'add')) return add(left.args[0], integer(offset + b!, sort));
  return operation('add', sort, [left, right]);
}

export function subtract(left: Term, right: Term): Term {
  const [b, sort] = [valueOf(right), unranged(left.sort)];
  if (b !== undefined) return add(left, integer(-b, sort));
  return same(left, right) ? integer(0, sort) : operation('subtract', sort, [left, right]);
}

export function negate(term: Term): Term {
  return subtract(integer(0, unranged(term.sort)), term);
}

export function multiply(left: Term, right: Term): Term {
  const [a, b, sort] = [valueOf(left), valueOf(right), unranged(left.sort)];
  if (b !== undefined) return a === undefined ? multiply(right, left) : integer(a * b, sort);
  if (a === 0n) return left;
  return a === 1n ? right : operation('multiply', sort, [left, right]);
}

export function quotient(left: Term, right: Term): Term {
  const [a, b] = [valueOf(left), valueOf(right)];
  if (a !== undefined && b) return integer(a / b);
  if (b === -1n) return negate(left);
  return b === 1n ? left : operation('quotient', INT, [left, right]);
}

export function remainder(left: Term, right: Term): Term {
  const [a, b] = [valueOf(left), valueOf(right)];
  if (a !== undefined && b) return integer(a % b);
  return b === 1n || b === -1n ? ZERO : operation('remainder', INT, [left, right]);
}

function modulo(value: bigint, divisor: bigint): bigint {
  return ((value % divisor) + divisor) % divisor;
}

export function floorDivide(term: Term, divisor: bigint): Term {
  const value = valueOf(term);
  if (value !== undefined) return integer((value - modulo(value, divisor)) / divisor);
  return divisor === 1n ? term : operation('floorDivide', INT, [term, integer(divisor)]);
}

export function floorModulo(term: Term, divisor: bigint): Term {
  const value = valueOf(term);
  return value === undefined
    ? operation('floorModulo', INT, [term, integer(divisor)])
    : integer(modulo(value, divisor));
}

/** Java's wrap-around into the range of `sort`. */
export function wrap(term: Term, sort: MachineSort): Term {
  const { min, max } = sort.range;
  const value = valueOf(term);
  if (value !== undefined) return integer(modulo(value - min, max - min + 1n) + min);
  return isOperation(term, 'wrap') && term.sort === sort ? term : operation('wrap', sort, [term]);
}

export type BitOperator = 'bitAnd' | 'bitOr' | 'bitXor';
export type ShiftOperator = 'shiftLeft' | 'shiftRight' | 'shiftRightUnsigned';

export function bitwise(operator: BitOperator, left: Term, right: Term, sort: MachineSort): Term {
  const [a, b] = [valueOf(left), valueOf(right)];
  if (a !== undefined) {
    if (b === undefined) return bitwise(operator, right, left, sort);
    return integer(operator === 'bitAnd' ? a & b : operator === 'bitOr' ? a | b : a ^ b);
  }
  if (b === 0n) return operator === 'bitAnd' ? ZERO : left;
  // A mask of low bits is a modulus, which keeps the query in linear arithmetic.
  if (operator === 'bitAnd' && b !== undefined && b > 0n && (b & (b + 1n)) === 0n) return floorModulo(left, b + 1n);
  return operation(operator, sort, [left, right]);
}

/** `distance` is already reduced to less than the width of `sort`. */
export function shift(operator: ShiftOperator, term: Term, distance: Term, sort: MachineSort): Term {
  const places = valueOf(distance);
  if (places === undefined) return operation(operator, sort, [term, distance]);
  if (places === 0n) return term;
  if (operator === 'shiftLeft') return wrap(multiply(integer(1n << places), term), sort);
  const shifted = operator === 'shiftRight' ? term : floorModulo(term, 1n << BigInt(signedBits(sort.range)));
  return floorDivide(shifted, 1n << places);
}

export function toReal(term: Term): Term {
  const value = valueOf(term);
  if (value !== undefined) return integer(value, REAL);
  if (term.kind === 'literal' && Number.isFinite(term.value)) return exactReal(term.value as number);
  return operation('toReal', REAL, [term]);
}

/** The exact value of a finite double. */
export function exactReal(value: number): Term {
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return realDivide(integer(value, REAL), integer(denominator, REAL));
}

export function realDivide(left: Term, right: Term): Term {
  return valueOf(right) === 1n ? left : operation('realDivide', REAL, [left, right]);
}

export function realFloor(term: Term): Term {
  return operation('realFloor', INT, [term]);
}
