import { bool, ite, not } from './connectives.ts';
import { ZERO, integer, valueOf } from './integers.ts';
import { BOOL, type MachineSort, type Sort } from './sort.ts';
import { literal, operation, type Term } from './term.ts';

export type FloatOperator = 'floatAdd' | 'floatSubtract' | 'floatMultiply' | 'floatDivide';
export type FloatComparison = 'floatLess' | 'floatAtMost' | 'floatEqual';

export function float(value: number, sort: Sort): Term {
  return literal(sort.kind === 'float' && sort.bits === 32 ? Math.fround(value) : value, sort);
}

function numberOf(term: Term): number | undefined {
  return term.kind === 'literal' && typeof term.value === 'number' ? term.value : undefined;
}

// Computing in double precision and rounding again is exact for these four operations on floats.
const FOLD: Record<FloatOperator, (a: number, b: number) => number> = {
  floatAdd: (a, b) => a + b,
  floatSubtract: (a, b) => a - b,
  floatMultiply: (a, b) => a * b,
  floatDivide: (a, b) => a / b,
};

export function floatArithmetic(operator: FloatOperator, left: Term, right: Term): Term {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return float(FOLD[operator](a, b), left.sort);
  return operation(operator, left.sort, [left, right]);
}

export function floatNegate(term: Term): Term {
  const value = numberOf(term);
  return value === undefined ? operation('floatNegate', term.sort, [term]) : float(-value, term.sort);
}

export function floatCompare(operator: FloatComparison, left: Term, right: Term): Term {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a === undefined || b === undefined) return operation(operator, BOOL, [left, right]);
  return bool(operator === 'floatLess' ? a < b : operator === 'floatAtMost' ? a <= b : a === b);
}

function isNaNTerm(term: Term): Term {
  return not(floatCompare('floatEqual', term, term));
}

/** Rounds an integer, a real or another floating-point number to the nearest value of `sort`. */
export function toFloat(term: Term, sort: Sort): Term {
  if (term.sort.key === sort.key) return term;
  const whole = valueOf(term);
  // A larger integer would be rounded twice on its way to a float.
  const value = whole !== undefined && Number.isSafeInteger(Number(whole)) ? Number(whole) : numberOf(term);
  return value === undefined ? operation('toFloat', sort, [term]) : float(value, sort);
}

/** The whole part of a number that lies within `sort`. */
export function truncateFloat(term: Term, sort: MachineSort): Term {
  const value = numberOf(term);
  if (value === undefined) return operation('truncateFloat', sort, [term]);
  return Number.isFinite(value) ? integer(Math.trunc(value)) : ZERO;
}

/** Java's cast to `int` or `long`: NaN is zero, and the rest saturates (JLS 5.1.3). */
export function floatToInteger(term: Term, sort: MachineSort): Term {
  const { min, max } = sort.range;
  const tooLow = floatCompare('floatAtMost', term, float(Number(min), term.sort));
  const tooHigh = floatCompare('floatAtMost', float(-Number(min), term.sort), term);
  return ite(isNaNTerm(term), ZERO, ite(tooLow, integer(min), ite(tooHigh, integer(max), truncateFloat(term, sort))));
}
