import { contains, intervalAnalysis } from '../../logic/bounds.ts';
import { and, conjunctsOf, equal, implies, ite } from '../../logic/connectives.ts';
import { ONE, ZERO, add, atMost, between, integer, less, subtract, valueOf } from '../../logic/integers.ts';
import { instantiate } from '../../logic/rewrite.ts';
import { INT, rangeOf, unranged, type Sort } from '../../logic/sort.ts';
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
} from '../../logic/term.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { series } from './series.ts';
import { shapeOf } from './shapes.ts';

/** `\sum`, `\product`, `\num_of`, `\min` and `\max`, given the translated range and body. */
export function aggregate(
  scope: Scope,
  expression: ExpressionOf<'quantified'>,
  variables: readonly Bound[],
  typed: Term,
  range: Term,
  body: Term,
): Term {
  const { translation } = scope;
  const { quantifier } = expression;
  if (body.sort.kind === 'float') throw new Unsupported(expression.range, `\\${quantifier} of floating-point numbers`);
  if (quantifier === 'min' || quantifier === 'max') {
    if (!isFinite(variables, range))
      throw new Unsupported(expression.range, `\\${quantifier} over a range without bounds`);
    return extremum(translation, quantifier, variables, and(typed, range), body, sortOf(expression.type));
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
    return series(translation, {
      quantifier: quantifier === 'product' || quantifier === 'num_of' ? quantifier : 'sum',
      index,
      from: clipsEnds && clipped(limits.from) ? ite(less(limits.from, least), least, limits.from) : limits.from,
      to: clipsEnds && clipped(limits.to) ? ite(less(beyond, limits.to), beyond, limits.to) : limits.to,
      term: fold(inner, and(rest, inType)),
      unit,
    });
  };
  return fold(variables, quantifier === 'num_of' ? and(range, body) : range);
}

/** Whether the variables have finitely many values. A bound counts only once the variables in it are bounded. */
function isFinite(open: readonly Bound[], range: Term): boolean {
  const next = open.find((each) => {
    if (each.sort.kind === 'ref' || each.sort.kind === 'bool' || rangeOf(each.sort)) return true;
    const own = conjunctsOf(range).filter((part) => !open.some((other) => other !== each && part.free.includes(other)));
    return each.sort.kind === 'int' && !!limitsOf(each, and(...own));
  });
  const rest = open.filter((each) => each !== next);
  return rest.length === 0 || (!!next && isFinite(rest, range));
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

function extremum(
  translation: Translation,
  which: 'min' | 'max',
  own: readonly Bound[],
  range: Term,
  body: Term,
  sort: Sort,
): Term {
  // The range and the body are shaped as one term, so that they share their holes.
  const pair = translation.symbol(translation, `pair ${body.sort.key}`, () => ({
    name: 'pair',
    parameters: [range.sort, unranged(body.sort)],
    sort: INT,
  }));
  const { pattern, variables, holes, args } = shapeOf(translation, own, apply(pair, range, body));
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
    translation.symbol(pattern, `${which} ${rangeOf(sort)?.max}`, () => ({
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
