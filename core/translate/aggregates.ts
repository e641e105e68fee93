import { contains, intervalAnalysis } from '../logic/bounds.ts';
import { and, conjunctsOf, equal, implies, ite, not, or } from '../logic/connectives.ts';
import { ONE, ZERO, add, atMost, between, integer, less, multiply, subtract, valueOf } from '../logic/integers.ts';
import { instantiate, rewriter } from '../logic/rewrite.ts';
import { INT, rangeOf, unranged, type Sort } from '../logic/sort.ts';
import {
  TRUE,
  apply,
  bound,
  forall,
  isOperation,
  type Application,
  type Bound,
  type FunctionSymbol,
  type Term,
} from '../logic/term.ts';
import type { ExpressionOf } from '../types/expressions.ts';
import type { Scope } from './scope.ts';
import { sortOf } from './sorts.ts';
import { Unsupported, type Translation } from './translation.ts';

/** How often the ends of a range are peeled off. */
const FUEL = 2;
const LONGEST_EXPANSION = 24n;
const MOST_COMPARED = 16;

/** `\sum`, `\product`, `\num_of`, `\min` and `\max`, given the translated range and body. */
export function aggregate(
  scope: Scope,
  expression: ExpressionOf<'quantified'>,
  variables: readonly Bound[],
  typed: Term,
  range: Term,
  body: Term,
): Term {
  const { t } = scope;
  const { quantifier } = expression;
  if (body.sort.kind === 'float') throw new Unsupported(expression.range, `\\${quantifier} of floating-point numbers`);
  const isFinite = (each: Bound): boolean =>
    each.sort.kind === 'ref' || each.sort.kind === 'bool' || !!rangeOf(each.sort) || !!limitsOf(each, range);
  if (quantifier === 'min' || quantifier === 'max') {
    if (!variables.every(isFinite))
      throw new Unsupported(expression.range, `\\${quantifier} over a range without bounds`);
    return extremum(t, quantifier, variables, and(typed, range), body, sortOf(expression.type));
  }
  const unit = integer(quantifier === 'product' ? 1 : 0, quantifier === 'num_of' ? INT : unranged(body.sort));
  const fold = ([index, ...inner]: readonly Bound[], condition: Term): Term => {
    if (!index) return quantifier === 'num_of' ? ite(condition, ONE, ZERO) : ite(condition, body, unit);
    const own = and(...conjunctsOf(condition).filter((part) => !inner.some((each) => part.free.includes(each))));
    const limits = index.sort.kind === 'int' ? limitsOf(index, own) : undefined;
    if (!limits)
      throw new Unsupported(expression.range, `\\${quantifier} over a range that is not between two integer bounds`);
    const rest = and(...conjunctsOf(condition).filter((part) => !limits.used.includes(part)));
    const { min, max } = rangeOf(index.sort) ?? {};
    const typedBounds = intervalAnalysis((leaf) => rangeOf(leaf.sort));
    const clipped = (end: Term): boolean => {
      const values = typedBounds(end);
      return min !== undefined && !(values && contains({ min, max: max! + 1n }, values));
    };
    // Clipping the ends leaves the terms alone, so the series stays comparable with one whose ends need no clipping.
    // That would hide a short span, though, and put a conditional into the triggers of a quantifier.
    const clipsEnds =
      limits.from.free.length + limits.to.free.length === 0 &&
      (limits.from.kind === 'literal' || valueOf(subtract(limits.to, limits.from)) === undefined);
    const [least, beyond] = [integer(min ?? 0), integer((max ?? 0n) + 1n)];
    const inType = !clipsEnds && (clipped(limits.from) || clipped(limits.to)) ? between(least, index, beyond) : TRUE;
    return series(
      t,
      quantifier === 'product',
      index,
      clipsEnds && clipped(limits.from) ? ite(less(limits.from, least), least, limits.from) : limits.from,
      clipsEnds && clipped(limits.to) ? ite(less(beyond, limits.to), beyond, limits.to) : limits.to,
      fold(inner, and(rest, inType)),
      unit,
      quantifier === 'num_of',
    );
  };
  return fold(variables, quantifier === 'num_of' ? and(range, body) : range);
}

/** Reads `from <= index < to` off a range. */
function limitsOf(index: Bound, range: Term): { from: Term; to: Term; used: Term[] } | undefined {
  const comparisons = conjunctsOf(range).flatMap((part) =>
    isOperation(part, 'less') || isOperation(part, 'atMost') ? [part] : [],
  );
  const lower = comparisons.find(({ args }) => args[1] === index && !args[0].free.includes(index));
  const upper = comparisons.find(({ args }) => args[0] === index && !args[1].free.includes(index));
  if (!lower || !upper) return undefined;
  return {
    from: add(lower.args[0], lower.operator === 'less' ? ONE : ZERO),
    to: add(upper.args[1], upper.operator === 'less' ? ZERO : ONE),
    used: [lower, upper],
  };
}

interface Shape {
  readonly pattern: Term;
  readonly variables: readonly Bound[];
  readonly holes: readonly Bound[];
  readonly args: readonly Term[];
}

const placeholders = new WeakMap<Translation, Map<string, Bound>>();

/** Takes out of a term everything that does not depend on its variables. Terms that differ only there share one pattern. */
function shapeOf(t: Translation, own: readonly Bound[], term: Term): Shape {
  const known = placeholders.get(t) ?? new Map<string, Bound>();
  placeholders.set(t, known);
  const placeholder = (key: string, sort: Sort): Bound => known.get(key) ?? known.set(key, bound('x', sort)).get(key)!;
  const variables = own.map((each, i) =>
    placeholder(`variable ${i} ${each.sort.key} ${rangeOf(each.sort)?.max}`, each.sort),
  );
  const holes = new Map<Term, Bound>();
  const pattern = rewriter((part) => {
    if (own.includes(part as Bound)) return variables[own.indexOf(part as Bound)];
    // A variable of a quantifier inside the term is not free in it, and stays where it is.
    if (part.free.some((each) => own.includes(each) || !term.free.includes(each))) return undefined;
    if (!holes.has(part))
      holes.set(
        part,
        placeholder(
          `hole ${holes.size} ${part.sort.key} ${part.sort.kind === 'array' ? rangeOf(part.sort.element)?.max : ''}`,
          unranged(part.sort),
        ),
      );
    return holes.get(part);
  })(term);
  return { pattern, variables, holes: [...holes.values()], args: [...holes.keys()] };
}

function series(
  t: Translation,
  isProduct: boolean,
  index: Bound,
  from: Term,
  to: Term,
  term: Term,
  unit: Term,
  counts: boolean,
): Term {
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
  const at = (position: Term, values: readonly Term[]): Term =>
    instantiate(pattern, [...variables, ...holes], [position, ...values]);
  const parameters = [INT, INT, ...holes.map((each) => each.sort)];
  const earlier: Application[] = [];
  const level = (fuel: number): FunctionSymbol =>
    t.symbol(key, `${name} ${fuel}`, () => ({
      name: name.trim(),
      parameters,
      sort: unit.sort,
      facts: fuel > 0 ? peel(fuel) : base,
    }));
  const peel =
    (fuel: number) =>
    (total: Application): Term => {
      const [low, high, ...values] = total.args;
      const [lower, last] = [level(fuel - 1), subtract(high, ONE)];
      const fromEnd = equal(total, combine(apply(lower, low, last, ...values), at(last, values)));
      const fromStart = equal(total, combine(at(low, values), apply(level(0), add(low, ONE), high, ...values)));
      return and(
        equal(total, apply(lower, ...total.args)),
        implies(less(low, high), and(fromEnd, fuel === FUEL ? fromStart : TRUE)),
      );
    };
  const base = (total: Application): Term => {
    const [low, high] = total.args;
    const bounded =
      counts && variables.length === 1 && !holdsSeries(pattern)
        ? and(atMost(ZERO, total), implies(atMost(low, high), atMost(total, subtract(high, low))))
        : TRUE;
    const comparisons =
      total.free.length === 0 ? earlier.slice(-MOST_COMPARED).map((other) => agree(total, other)) : [];
    if (total.free.length === 0) earlier.push(total);
    return and(implies(atMost(high, low), equal(total, unit)), bounded, ...comparisons);
  };
  // Two series over one range differ only if some term does. That carries a sum past a write outside its range.
  const agree = (a: Application, b: Application): Term => {
    const [[lowA, highA, ...valuesA], [lowB, highB, ...valuesB]] = [a.args, b.args];
    if (valuesA.every((value, i) => value === valuesB[i])) return TRUE;
    const position = apply({ name: 'differAt', parameters: [], sort: INT });
    const differs = and(between(lowA, position, highA), not(equal(at(position, valuesA), at(position, valuesB))));
    return or(not(equal(lowA, lowB)), not(equal(highA, highB)), differs, equal(a, b));
  };
  for (let fuel = 0; fuel < FUEL; fuel++) level(fuel);
  return apply(level(FUEL), from, to, ...args);
}

/** The count of an inner series is not just 0 or 1. */
function holdsSeries(pattern: Term): boolean {
  return !(isOperation(pattern, 'ite') && valueOf(pattern.args[1]) === 1n && valueOf(pattern.args[2]) === 0n);
}

function extremum(
  t: Translation,
  which: 'min' | 'max',
  own: readonly Bound[],
  range: Term,
  body: Term,
  sort: Sort,
): Term {
  // The range and the body are shaped as one term, so that they share their holes.
  const pair = t.symbol(t, `pair ${body.sort.key}`, () => ({
    name: 'pair',
    parameters: [range.sort, unranged(body.sort)],
    sort: INT,
  }));
  const { pattern, variables, holes, args } = shapeOf(t, own, apply(pair, range, body));
  if (pattern.kind !== 'application') return ite(range, body, emptyExtremum(which, sort) ?? body);
  const parameters = holes.map((each) => each.sort);
  const witnesses = variables.map((each): FunctionSymbol => ({
    name: 'witness',
    parameters,
    sort: unranged(each.sort),
  }));
  const facts = (result: Application): Term => {
    const any = variables.map((each) => bound('x', each.sort));
    const [inRange, value] = pattern.args.map((part) =>
      instantiate(part, [...variables, ...holes], [...any, ...result.args]),
    );
    const chosen = witnesses.map((each) => apply(each, ...result.args));
    const [found, best] = pattern.args.map((part) =>
      instantiate(part, [...variables, ...holes], [...chosen, ...result.args]),
    );
    const empty = emptyExtremum(which, sort);
    const limit = forall(
      any,
      implies(inRange, and(found, which === 'max' ? atMost(value, result) : atMost(result, value))),
    );
    return and(limit, ite(found, equal(result, best), empty ? equal(result, empty) : TRUE));
  };
  return apply(
    t.symbol(pattern, `${which} ${rangeOf(sort)?.max}`, () => ({
      name: which,
      parameters,
      sort: unranged(sort),
      facts,
    })),
    ...args,
  );
}

function emptyExtremum(which: 'min' | 'max', sort: Sort): Term | undefined {
  const range = rangeOf(sort);
  return range && integer(which === 'max' ? range.min : range.max);
}
