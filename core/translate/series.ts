// `\sum`, `\product` and `\num_of` over a range of integers, as functions with just enough facts for proofs by induction.
import { and, equal, implies, ite, not, or } from '../logic/connectives.ts';
import { ONE, ZERO, add, atMost, between, integer, less, multiply, subtract, valueOf } from '../logic/integers.ts';
import { instantiate } from '../logic/rewrite.ts';
import { INT, unranged } from '../logic/sort.ts';
import {
  TRUE,
  apply,
  isOperation,
  same,
  type Application,
  type Bound,
  type FunctionSymbol,
  type Term,
  childrenOf,
  unfold,
  type Operation,
} from '../logic/term.ts';
import { smallLimitOf } from './measures.ts';
import { shapeOf } from './shapes.ts';
import type { Translation } from './translation.ts';

/** How often the ends of a range are peeled off. */
const FUEL = 2;
const LONGEST_EXPANSION = 24n;

const MOST_WRITES = 4;

/** The sum or product of `term` for `from <= index < to`. */
export interface Series {
  readonly quantifier: 'sum' | 'product' | 'num_of';
  readonly index: Bound;
  readonly from: Term;
  readonly to: Term;
  readonly term: Term;
  readonly unit: Term;
}

/** A series is an application to its two ends, and then to the values in its term. */
type TermAt = (position: Term, total: Application) => Term;

export function series(t: Translation, { quantifier, index, from, to, term, unit }: Series): Term {
  const isProduct = quantifier === 'product';
  const combine = isProduct ? multiply : add;
  const span = valueOf(subtract(to, from));
  if (span !== undefined && span <= LONGEST_EXPANSION) {
    return Array.from({ length: Math.max(0, Number(span)) }, (_, i) =>
      instantiate(term, [index], [add(from, integer(i))]),
    ).reduce(combine, unit);
  }
  const { pattern, variables, holes, args } = shapeOf(t, [index], term);
  const key = pattern.kind === 'literal' ? t : pattern;
  const name = `${isProduct ? 'product' : 'sum'} ${pattern.kind === 'literal' ? `${pattern.value} ${pattern.sort.key}` : ''}`;
  const at: TermAt = (position, total) =>
    instantiate(pattern, [...variables, ...holes], [position, ...total.args.slice(2)]);
  const parameters = [INT, INT, ...holes.map((each) => each.sort)];

  const level = (fuel: number): FunctionSymbol =>
    t.symbol(key, `${name} ${fuel}`, () => ({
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
    const [first, limit] = [valueOf(low), smallLimitOf(t.routine)];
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

function hasFixedEnds({ args: [low, high] }: Application): boolean {
  return low.free.length + high.free.length === 0;
}

/** Whether two ends are one term with different offsets. */
function areApart(a: Term, b: Term): boolean {
  const [left, right] = [a, b].map((end) =>
    isOperation(end, 'add') && end.args[1].kind === 'literal' ? end.args[0] : end,
  );
  return left === right && a !== b;
}

/** That two series have different terms at some position other than those given. */
function differ(a: Application, b: Application, at: TermAt, apartFrom: readonly Term[]): Term {
  const free = [...a.free, ...b.free];
  const position = apply({ name: 'differAt', parameters: free.map(({ sort }) => unranged(sort)), sort: INT }, ...free);
  return and(
    between(a.args[0], position, a.args[1]),
    ...apartFrom.map((each) => not(equal(position, each))),
    not(equal(at(position, a), at(position, b))),
  );
}

/** Two series over one range differ only if some term does. That carries a sum past a write outside its range. */
function agree(a: Application, b: Application, at: TermAt): Term {
  if (a.free.length + b.free.length > 0 || a.args.slice(2).every((value, i) => same(value, b.args[i + 2]))) return TRUE;
  if (areApart(a.args[0], b.args[0]) || areApart(a.args[1], b.args[1])) return TRUE;
  return or(not(equal(a.args[0], b.args[0])), not(equal(a.args[1], b.args[1])), differ(a, b, at, []), equal(a, b));
}

/** Two sums over one range whose terms differ only where an array was written differ by just those terms, as after a swap. */
function nearlyAgree(a: Application, b: Application, at: TermAt): Term {
  if (!hasFixedEnds(a) || !same(a.args[0], b.args[0]) || !same(a.args[1], b.args[1])) return TRUE;
  const [inA, inB] = [storesIn(a), storesIn(b)];
  const written = [...inA, ...inB].filter((each) => !inA.has(each) || !inB.has(each));
  const positions = [...new Set(written.map((each) => each.args[1]))];
  if (positions.length === 0 || positions.length > MOST_WRITES) return TRUE;
  const changes = positions.map((position, i) => {
    const counts = and(
      between(a.args[0], position, a.args[1]),
      ...positions.slice(0, i).map((each) => not(equal(position, each))),
    );
    return ite(counts, subtract(at(position, a), at(position, b)), integer(0, a.sort));
  });
  return or(differ(a, b, at, positions), equal(a, changes.reduce(add, b)));
}

/** The writes to elements that went into the arrays which a series reads. */
function storesIn(total: Application): Set<Operation> {
  const arrays = new Set(total.args.filter(({ sort }) => sort.kind === 'array'));
  for (const array of arrays)
    for (const part of [unfold(array), ...childrenOf(array)]) if (part.sort.kind === 'array') arrays.add(part);
  return new Set(
    [...arrays].flatMap((each) =>
      isOperation(each, 'store') && each.args[1].sort.kind === 'int' && each.free.length === 0 ? each : [],
    ),
  );
}
