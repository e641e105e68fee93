import { valueOf } from './integers.ts';
import { rangeOf, type Interval } from './sort.ts';
import type { Operation, Term } from './term.ts';

/** The interval of a term that no arithmetic explains: a symbol, a bound variable or a map cell. */
export type LeafBounds = (term: Term) => Interval | undefined;

function hull(...values: readonly bigint[]): Interval {
  return { min: values.reduce((a, b) => (a < b ? a : b)), max: values.reduce((a, b) => (a > b ? a : b)) };
}

/** Makes an interval analysis over integer terms. It looks through definitions, and ignores path conditions. */
export function intervalAnalysis(leaf: LeafBounds): (term: Term) => Interval | undefined {
  const known = new Map<Term, Interval | undefined>();
  const bounds = (term: Term): Interval | undefined => {
    if (term.sort.kind !== 'int') return undefined;
    const value = valueOf(term);
    if (value !== undefined) return { min: value, max: value };
    if (!known.has(term)) known.set(term, compute(term));
    return known.get(term);
  };
  const compute = (term: Term): Interval | undefined => {
    if (term.kind === 'application' && term.symbol.definition) return bounds(term.symbol.definition);
    return term.kind === 'operation' && term.operator !== 'select' ? ofOperation(term, bounds) : leaf(term);
  };
  return bounds;
}

function ofOperation(term: Operation, bounds: LeafBounds): Interval | undefined {
  const [a, b] = term.args.slice(term.operator === 'ite' ? 1 : 0).map(bounds);
  switch (term.operator) {
    case 'ite':
      return a && b && hull(a.min, a.max, b.min, b.max);
    case 'add':
      return a && b && hull(a.min + b.min, a.max + b.max);
    case 'subtract':
      return a && b && hull(a.min - b.max, a.max - b.min);
    case 'multiply':
      return a && b && hull(a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max);
    // A zero divisor gives zero as the quotient, and the dividend as the remainder.
    case 'quotient':
      return a && (b && b.min > 0n ? hull(0n, a.min / b.min, a.max / b.min) : hull(a.min, a.max, -a.min, -a.max));
    case 'remainder':
      if (a && b && b.min > 0n) return hull(a.min < 0n ? 1n - b.max : 0n, a.max > 0n ? b.max - 1n : 0n);
      return a && hull(0n, a.min, a.max);
    case 'floorDivide':
      return a && b && hull(a.min / b.min - (a.min < 0n ? 1n : 0n), a.max / b.min);
    case 'floorModulo':
      return b && hull(0n, b.max - 1n);
    case 'wrap':
      return a && contains(rangeOf(term.sort)!, a) ? a : rangeOf(term.sort);
    default:
      return rangeOf(term.sort);
  }
}

export function contains(outer: Interval, inner: Interval): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

/** Whether a term is a free symbol, or a cell of a free map. */
export function isFree(term: Term): boolean {
  if (term.kind === 'operation') return term.operator === 'select' && isFree(term.args[0]);
  return term.kind === 'application' && !term.symbol.definition;
}

/** Bounds that hold on every path: those of free symbols, of the cells of free maps, and of what is computed from them. */
export function certainBounds(): LeafBounds {
  return intervalAnalysis((term) => (isFree(term) ? rangeOf(term.sort) : undefined));
}
