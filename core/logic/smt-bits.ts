import { intervalAnalysis } from './bounds.ts';
import { BIT_OPERATORS, floatFormat, type Encoding } from './smt-integers.ts';
import { rangeOf, signedBits, type Interval, type Sort } from './sort.ts';
import type { Operation, Operator, Term } from './term.ts';
import { isUnboundedConstant } from './unbounded-integers.ts';

/** Thrown where a query holds an integer with no bound, so that no bit-vector can stand for it. */
export class Unbounded extends Error {}

const WIDEST = 256;

const OPERATORS: Partial<Record<Operator, string>> = {
  equal: '=',
  less: 'bvslt',
  atMost: 'bvsle',
  add: 'bvadd',
  subtract: 'bvsub',
  multiply: 'bvmul',
  quotient: 'bvsdiv',
  remainder: 'bvsrem',
};

function bits(range: Interval | undefined): number {
  const width = range ? signedBits(range) : Infinity;
  if (width > WIDEST) throw new Unbounded();
  return width;
}

function resize(text: string, from: number, to: number): string {
  if (from === to) return text;
  return from < to ? `((_ sign_extend ${to - from}) ${text})` : `((_ extract ${to - 1} 0) ${text})`;
}

/**
 * Integers as signed bit-vectors, each wide enough for every value of its term, so that nothing wraps unasked.
 * `limit` confines the constants that have no bounds, so a model is then one of the original, but a proof says nothing.
 */ export function bitVectorEncoding(limit?: Interval): Encoding {
  // A free value may be any bit pattern until its range fact is applied, so the bounds are those of the whole vector.
  const bounds = intervalAnalysis((term) => {
    const half = 1n << BigInt(bits(isUnboundedConstant(term) ? limit : rangeOf(term.sort)) - 1);
    return { min: -half, max: half - 1n };
  });
  const width = (term: Term): number => bits(bounds(term));
  const slotWidth = (sort: Sort): number => bits(rangeOf(sort));

  const operation = (term: Operation, args: readonly string[]): string => {
    const at = (size: number): string[] =>
      term.args.map((arg, i) => (arg.sort.kind === 'int' ? resize(args[i], width(arg), size) : args[i]));
    const { operator } = term;
    if (operator === 'toFloat') return `((_ to_fp ${floatFormat(term.sort)}) RNE ${args[0]})`;
    if (operator === 'toReal' || operator === 'realFloor') throw new Unbounded();
    const widest = Math.max(...term.args.map((arg) => (arg.sort.kind === 'int' ? width(arg) : 1)));
    if (term.sort.kind !== 'int') return `(${OPERATORS[operator]} ${at(widest).join(' ')})`;
    const result = width(term);
    switch (operator) {
      case 'ite':
      case 'add':
      case 'subtract':
      case 'multiply':
        // These commute with truncation, so the width of the result is enough.
        return `(${OPERATORS[operator] ?? 'ite'} ${at(result).join(' ')})`;
      case 'quotient':
      case 'remainder': {
        const [a, b] = at(widest + 1);
        const zero = `(_ bv0 ${widest + 1})`;
        return resize(
          `(ite (= ${b} ${zero}) ${operator === 'quotient' ? zero : a} (${OPERATORS[operator]} ${a} ${b}))`,
          widest + 1,
          result,
        );
      }
      case 'floorDivide':
      case 'floorModulo':
        return floorOperation(term, args[0], width(term.args[0]), result);
      case 'wrap': {
        const { min, max } = rangeOf(term.sort)!;
        if (min < 0n) return at(result)[0];
        const kept = signedBits({ min, max }) - 1;
        return resize(`((_ zero_extend 1) ${at(kept)[0]})`, kept + 1, result);
      }
      case 'truncateFloat':
        return `((_ fp.to_sbv ${result}) RTZ ${args[0]})`;
      default:
        return `(${BIT_OPERATORS[operator]} ${at(result).join(' ')})`;
    }
  };
  return {
    prelude: new Set(),
    operation,
    sort: (sort, term) => `(_ BitVec ${term ? width(term) : slotWidth(sort)})`,
    literal: (value, term) => `(_ bv${BigInt.asUintN(width(term), value)} ${width(term)})`,
    fit: (text, term, slot) => resize(text, width(term), slotWidth(slot)),
  };
}

/** Every such divisor is a power of two, from a shift or a mask. */
function floorOperation(term: Operation, operand: string, from: number, to: number): string {
  const divisor = term.args[1].kind === 'literal' ? BigInt(term.args[1].value) : 0n;
  const places = divisor.toString(2).length - 1;
  if (divisor !== 1n << BigInt(places) || places === 0) throw new Unbounded();
  if (term.operator === 'floorModulo')
    return resize(`((_ zero_extend 1) ${resize(operand, from, places)})`, places + 1, to);
  const size = Math.max(from, places + 1);
  return resize(`((_ extract ${size - 1} ${places}) ${resize(operand, from, size)})`, size - places, to);
}
