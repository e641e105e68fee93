import { valueOf } from './integers.ts';
import { rangeOf, signedBits, type Sort } from './sort.ts';
import type { Operation, Operator, Term } from './term.ts';

/** How a query writes Java's integers. */
export interface Encoding {
  /** The sort in which a term, or a slot of that sort, is written. */
  sort(sort: Sort, term?: Term): string;
  literal(value: bigint, term: Term): string;
  /** `text`, which is how `term` is written, made fit for a parameter, index or cell of sort `slot`. */
  fit(text: string, term: Term, slot: Sort): string;
  /** An operation with integers among its operands or as its result. */
  operation(term: Operation, args: readonly string[]): string;
  /** Definitions that the operations written so far rely on. */
  readonly prelude: ReadonlySet<string>;
}

export function numeral(value: bigint, suffix = ''): string {
  return value < 0n ? `(- ${-value}${suffix})` : `${value}${suffix}`;
}

export function floatFormat(sort: Sort): string {
  return sort.kind === 'float' && sort.bits === 32 ? '8 24' : '11 53';
}

export const BIT_OPERATORS: Partial<Record<Operator, string>> = {
  bitAnd: 'bvand',
  bitOr: 'bvor',
  bitXor: 'bvxor',
  shiftLeft: 'bvshl',
  shiftRight: 'bvashr',
  shiftRightUnsigned: 'bvlshr',
};

export const PLAIN_OPERATORS: Partial<Record<Operator, string>> = {
  not: 'not',
  and: 'and',
  or: 'or',
  implies: '=>',
  ite: 'ite',
  equal: '=',
  less: '<',
  atMost: '<=',
  add: '+',
  subtract: '-',
  multiply: '*',
  floorDivide: 'div',
  floorModulo: 'mod',
  realDivide: '/',
  realFloor: 'to_int',
  floatAdd: 'fp.add RNE',
  floatSubtract: 'fp.sub RNE',
  floatMultiply: 'fp.mul RNE',
  floatDivide: 'fp.div RNE',
  floatNegate: 'fp.neg',
  floatLess: 'fp.lt',
  floatAtMost: 'fp.leq',
  floatEqual: 'fp.eq',
};

const TRUNCATING = {
  quotient: '(define-fun jdiv ((a Int) (b Int)) Int (ite (= b 0) 0 (ite (>= a 0) (div a b) (- (div (- a) b)))))',
  remainder: '(define-fun jrem ((a Int) (b Int)) Int (ite (= b 0) a (ite (>= a 0) (mod a b) (- (mod (- a) b)))))',
};

/** Integers as the solver's own. Bit operations go through conversions, which is exact but slow. */
export function integerEncoding(): Encoding {
  const prelude = new Set<string>();
  const wrapped = (text: string, sort: Sort): string => {
    const { min, max } = rangeOf(sort)!;
    const [low, size] = [numeral(min), max - min + 1n];
    prelude.add(
      `(define-fun wrap${max} ((a Int)) Int (ite (and (<= ${low} a) (<= a ${max})) a (+ (mod (- a ${low}) ${size}) ${low})))`,
    );
    return `(wrap${max} ${text})`;
  };
  const operation = (term: Operation, args: readonly string[]): string => {
    const { operator, sort } = term;
    switch (operator) {
      case 'quotient':
      case 'remainder':
        prelude.add(TRUNCATING[operator]);
        return `(${operator === 'quotient' ? 'jdiv' : 'jrem'} ${args.join(' ')})`;
      case 'wrap':
        return wrapped(args[0], sort);
      case 'toReal':
        return `(to_real ${args[0]})`;
      case 'toFloat':
        return `((_ to_fp ${floatFormat(sort)}) RNE (to_real ${args[0]}))`;
      case 'truncateFloat':
        return wrapped(`(bv2nat ((_ fp.to_sbv ${signedBits(rangeOf(sort)!)}) RTZ ${args[0]}))`, sort);
    }
    if (!BIT_OPERATORS[operator]) return `(${PLAIN_OPERATORS[operator]} ${args.join(' ')})`;
    const vectors = args.map((arg) => `((_ int2bv ${signedBits(rangeOf(sort)!)}) ${arg})`);
    return wrapped(`(bv2nat (${BIT_OPERATORS[operator]} ${vectors.join(' ')}))`, sort);
  };
  return { prelude, operation, sort: () => 'Int', literal: (_, term) => numeral(valueOf(term)!), fit: (text) => text };
}
