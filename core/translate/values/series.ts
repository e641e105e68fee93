// `\sum`, `\product` and `\num_of` over a range of integers, as functions with just enough facts for proofs by induction.
import { and, equal, implies } from '../../logic/connectives.ts';
import { ONE, ZERO, add, atMost, integer, less, multiply, subtract, valueOf } from '../../logic/integers.ts';
import { instantiate } from '../../logic/rewrite.ts';
import { INT } from '../../logic/sort.ts';
import {
  TRUE,
  apply,
  isOperation,
  type Application,
  type Bound,
  type FunctionSymbol,
  type Term,
} from '../../logic/term.ts';
import type { Translation } from '../context/translation.ts';
import { agree, extent, hasFixedEnds, nearlyAgree, partOf, type TermAt } from './series-laws.ts';
import { shapeOf } from './shapes.ts';
import { smallLimitOf } from './small-ranges.ts';

/** How often the ends of a range are peeled off. */
const FUEL = 2;
const LONGEST_EXPANSION = 24n;

/** The sum or product of `term` for `from <= index < to`. */
export interface Series {
  readonly quantifier: 'sum' | 'product' | 'num_of';
  readonly index: Bound;
  readonly from: Term;
  readonly to: Term;
  readonly term: Term;
  readonly unit: Term;
}

export function series(translation: Translation, { quantifier, index, from, to, term, unit }: Series): Term {
  const isProduct = quantifier === 'product';
  const combine = isProduct ? multiply : add;
  const span = valueOf(subtract(to, from));
  if (span !== undefined && span <= LONGEST_EXPANSION) {
    return Array.from({ length: Math.max(0, Number(span)) }, (_, i) =>
      instantiate(term, [index], [add(from, integer(i))]),
    ).reduce(combine, unit);
  }
  const { pattern, variables, holes, args } = shapeOf(translation, [index], term);
  const key = pattern.kind === 'literal' ? translation : pattern;
  const name = `${isProduct ? 'product' : 'sum'} ${pattern.kind === 'literal' ? `${pattern.value} ${pattern.sort.key}` : ''}`;
  const at: TermAt = (position, total) =>
    instantiate(pattern, [...variables, ...holes], [position, ...total.args.slice(2)]);
  const parameters = [INT, INT, ...holes.map((each) => each.sort)];

  const level = (fuel: number): FunctionSymbol =>
    translation.symbol(key, `${name} ${fuel}`, () => ({
      name: name.trim(),
      parameters,
      sort: unit.sort,
      facts: fuel === 0 ? base : (total) => and(peel(total, fuel), fuel === FUEL ? table(total) : TRUE),
      relation:
        fuel === 0
          ? (a, b) => agree(a, b, at)
          : fuel === FUEL && !isProduct
            ? (a, b) => nearlyAgree(a, b, at)
            : undefined,
      lemmas:
        fuel === FUEL && !isProduct && unit.sort.kind === 'int'
          ? (total, earlier) =>
              and(
                extent(total, at),
                ...earlier.flatMap((other) => [partOf(total, other, at, level(0)), partOf(other, total, at, level(0))]),
              )
          : undefined,
      // What is left of a series once an end is peeled off must match a quantifier that speaks of that shorter series.
      alsoAt: (total) => (fuel === FUEL && hasFixedEnds(total) ? apply(level(0), ...total.args) : undefined),
    }));
  const peel = (total: Application, fuel: number): Term => {
    const [low, high, ...values] = total.args;
    const [lower, last] = [level(fuel - 1), subtract(high, ONE)];
    const fromEnd = equal(total, combine(apply(lower, low, last, ...values), at(last, total)));
    const fromStart = equal(total, combine(at(low, total), apply(level(0), add(low, ONE), high, ...values)));
    return and(
      equal(total, apply(lower, ...total.args)),
      implies(less(low, high), and(fromEnd, fuel === FUEL ? fromStart : TRUE)),
    );
  };
  // The values of a short series of constants bound it, as an overflow check needs.
  const table = (total: Application): Term => {
    const [low, high, ...values] = total.args;
    const [first, limit] = [valueOf(low), smallLimitOf(translation.routine)];
    if (first === undefined || first < 0n || limit === undefined || values.some((each) => each.kind !== 'literal'))
      return TRUE;
    const rows: Term[] = [];
    for (let [end, value] = [first, unit]; end <= limit + 1n; value = combine(value, at(integer(end++), total)))
      rows.push(implies(equal(high, integer(end)), equal(total, value)));
    return and(...rows);
  };
  const base = (total: Application): Term => {
    const [low, high] = total.args;
    const bounded =
      quantifier === 'num_of' && isZeroOrOne(pattern)
        ? and(atMost(ZERO, total), implies(atMost(low, high), atMost(total, subtract(high, low))))
        : TRUE;
    return and(implies(atMost(high, low), equal(total, unit)), bounded);
  };
  for (let fuel = 0; fuel < FUEL; fuel++) level(fuel);
  return apply(level(FUEL), from, to, ...args);
}

/** The count of an inner series is not. */
function isZeroOrOne(pattern: Term): boolean {
  return isOperation(pattern, 'ite') && valueOf(pattern.args[1]) === 1n && valueOf(pattern.args[2]) === 0n;
}
