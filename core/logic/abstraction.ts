import { and, equal, implies, not, or } from './connectives.ts';
import { float, floatCompare } from './floats.ts';
import { ONE, ZERO, add, atMost, integer, less, negate, subtract, valueOf, within } from './integers.ts';
import { rewriter } from './rewrite.ts';
import { unranged } from './sort.ts';
import { TRUE, apply, type FunctionSymbol, type Operation, type Operator, type Term } from './term.ts';

export type Theory = 'nonlinear' | 'bits' | 'floats';

/** The costly theory that an operation needs, if any. */
export function theoryOf(term: Term): Theory | undefined {
  if (term.kind !== 'operation') return undefined;
  switch (term.operator) {
    case 'multiply':
      return valueOf(term.args[0]) === undefined ? 'nonlinear' : undefined;
    case 'quotient':
    case 'remainder':
    case 'realDivide':
      return valueOf(term.args[1]) ? undefined : 'nonlinear';
    case 'bitAnd':
    case 'bitOr':
    case 'bitXor':
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightUnsigned':
      return 'bits';
    case 'floatAdd':
    case 'floatSubtract':
    case 'floatMultiply':
    case 'floatDivide':
    case 'toFloat':
    case 'truncateFloat':
      return 'floats';
    default:
      return undefined;
  }
}

const atLeastZero = (term: Term): Term => atMost(ZERO, term);
const positive = (term: Term): Term => less(ZERO, term);

/** The linear consequences of each operation that most proofs need. */
const LEMMAS: Partial<Record<Operator, (r: Term, a: Term, b: Term) => Term>> = {
  multiply: (r, a, b) =>
    and(
      equal(equal(r, ZERO), or(equal(a, ZERO), equal(b, ZERO))),
      implies(equal(a, ONE), equal(r, b)),
      implies(equal(b, ONE), equal(r, a)),
      implies(and(positive(a), positive(b)), and(atMost(a, r), atMost(b, r))),
      implies(and(less(a, ZERO), less(b, ZERO)), positive(r)),
      implies(not(equal(less(a, ZERO), less(b, ZERO))), atMost(r, ZERO)),
    ),
  quotient: (r, a, b) =>
    and(
      implies(equal(b, ONE), equal(r, a)),
      implies(equal(b, negate(ONE)), equal(r, negate(a))),
      implies(atLeastZero(a), and(atMost(negate(a), r), atMost(r, a))),
      implies(atMost(a, ZERO), and(atMost(a, r), atMost(r, negate(a)))),
      implies(and(less(a, ZERO), less(b, negate(ONE))), less(r, negate(a))),
      implies(and(less(a, ZERO), positive(b)), atMost(r, ZERO)),
      implies(and(atLeastZero(a), positive(b)), and(atLeastZero(r), equal(equal(r, ZERO), less(a, b)))),
      implies(and(positive(a), less(ONE, b)), less(r, a)),
    ),
  remainder: (r, a, b) =>
    and(
      implies(atLeastZero(a), and(atLeastZero(r), atMost(r, a))),
      implies(atMost(a, ZERO), and(atMost(a, r), atMost(r, ZERO))),
      implies(positive(b), and(less(r, b), less(negate(b), r))),
      implies(less(b, ZERO), and(less(b, r), less(r, negate(b)))),
      implies(and(atLeastZero(a), less(a, b)), equal(r, a)),
      implies(and(positive(b), atMost(b, a), less(a, add(b, b))), equal(r, subtract(a, b))),
    ),
  bitAnd: (r, a, b) => and(...[a, b].map((side) => implies(atLeastZero(side), and(atLeastZero(r), atMost(r, side))))),
  bitOr: (r, a, b) =>
    implies(and(atLeastZero(a), atLeastZero(b)), and(atMost(a, r), atMost(b, r), atMost(r, add(a, b)))),
  bitXor: (r, a, b) =>
    and(equal(equal(r, ZERO), equal(a, b)), implies(and(atLeastZero(a), atLeastZero(b)), atLeastZero(r))),
  shiftRight: (r, a) => implies(atLeastZero(a), and(atLeastZero(r), atMost(r, a))),
  shiftRightUnsigned: (r, a) => implies(atLeastZero(a), and(atLeastZero(r), atMost(r, a))),
};

const zeroLike = ({ sort }: Term): Term => (sort.kind === 'float' ? float(0, sort) : integer(0, unranged(sort)));
/** It holds of NaN and of both zeros. */
const isNotNegative = (term: Term): Term =>
  not(term.sort.kind === 'float' ? floatCompare('floatLess', term, zeroLike(term)) : less(term, zeroLike(term)));

/** Rounding keeps a sign. Division is left out, because a negative zero makes its result negative. */
const KEEP_SIGN: readonly Operator[] = ['floatAdd', 'floatMultiply', 'toFloat', 'truncateFloat'];

const COMMUTATIVE: readonly Operator[] = ['multiply', 'bitAnd', 'bitOr', 'bitXor', 'floatAdd', 'floatMultiply'];

/**
 * Makes a rewriter that turns the operations of the costly theories into uninterpreted functions. A proof of the
 * result holds of the original, but a model need not.
 */
export function abstraction(): (term: Term) => Term {
  const symbols = new Map<string, FunctionSymbol>();
  const symbolFor = ({ operator, sort, args }: Operation): FunctionSymbol => {
    const key = `${operator} ${sort.kind === 'int' ? sort.range?.max : sort.key} ${args[0].sort.key}`;
    const known = symbols.get(key);
    if (known) return known;
    const symbol: FunctionSymbol = {
      name: operator,
      sort,
      parameters: args.map((arg) => unranged(arg.sort)),
      facts: (result) => {
        const [a, b] = result.args;
        const lemma = sort.kind === 'int' ? LEMMAS[operator]?.(result, a, b) : undefined;
        // A fact holds on every path, even one where an operand has overflowed, and must not rule that path out.
        const fit = sort.kind === 'int' ? and(...result.args.map((arg) => within(arg, sort.range))) : TRUE;
        return and(
          implies(fit, lemma ?? TRUE),
          KEEP_SIGN.includes(operator) ? implies(and(...result.args.map(isNotNegative)), isNotNegative(result)) : TRUE,
          COMMUTATIVE.includes(operator) ? equal(result, apply(symbol, b, a)) : TRUE,
        );
      },
    };
    symbols.set(key, symbol);
    return symbol;
  };
  return rewriter(
    () => undefined,
    (term) => (term.kind === 'operation' && theoryOf(term) ? apply(symbolFor(term), ...term.args) : term),
  );
}
