// Finds the values that a quantifier must try. A range may hold too many, because the filter is still evaluated.
import { someExpression } from '../../contracts/walk.ts';
import { isIntegral } from '../../types/conversions.ts';
import type { Expression } from '../../types/expressions.ts';
import { isValueType, supertypesOf } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { VariableSymbol } from '../../types/symbols.ts';
import { PRIMITIVES } from '../../types/type.ts';
import { limitsOf, type Binder, type Context } from './context.ts';
import { FALSE, TRUE, and, integer, node, type Node } from './nodes.ts';

type Side = 'low' | 'high';

/** What a condition says of a variable, and the position of that condition. */
interface Found {
  readonly value: Node;
  readonly position: number;
}

interface Search {
  readonly conditions: readonly Expression[];
  readonly context: Context;
  /** The variables that have no value yet. */
  readonly open: readonly VariableSymbol[];
  readonly isUsable: (expression: Expression) => boolean;
}

const OBJECT = node('class', 'java.lang.Object');
/** A type with no more values than this needs no written bound. */
const MOST_VALUES = 2n ** 16n;

/** The ranges of a binder's variables in order, or the first variable that has none. */
export function rangesOf(
  { variables, conditions }: Binder,
  context: Context,
  isAvailable: (expression: Expression) => boolean = () => true,
): Node[] | VariableSymbol {
  const ranges: Node[] = [];
  for (const [index, symbol] of variables.entries()) {
    const open = variables.slice(index);
    const isUsable = (expression: Expression): boolean => !mentions(expression, open) && isAvailable(expression);
    const search = { conditions, context: { ...context, shown: undefined }, open, isUsable };
    const range = (isIntegral(symbol.type) ? between(symbol, search) : undefined) ?? among(symbol, search);
    if (!range) return symbol;
    ranges.push(range);
  }
  return ranges;
}

function mentions(expression: Expression, symbols: readonly VariableSymbol[]): boolean {
  return someExpression(expression, (part) => part.kind === 'variable' && symbols.includes(part.symbol));
}

function bare(expression: Expression): Expression {
  const isStep =
    expression.kind === 'box' || (expression.kind === 'convert' && !expression.explicit && isIntegral(expression.type));
  return isStep ? bare(expression.operand) : expression;
}

function variableOf(expression: Expression): VariableSymbol | undefined {
  const inner = bare(expression);
  return inner.kind === 'variable' ? inner.symbol : undefined;
}

/** The conditions before a bound, which may be what gives it a value. */
function guardOf(position: number, { conditions, context, isUsable }: Search): Node {
  const earlier = conditions.slice(0, position).filter(isUsable);
  return and(earlier.map((condition) => context.value(condition, context)));
}

function between(symbol: VariableSymbol, search: Search): Node | undefined {
  const [lows, highs] = (['low', 'high'] as const).map((side) => boundsOf(symbol, side, search, [symbol]));
  const limits = limitsOf(symbol.type);
  const isSmall = limits && limits[1] - limits[0] < MOST_VALUES;
  if (!isSmall && (lows.length === 0 || highs.length === 0)) return undefined;
  const guard = guardOf(Math.max(lows[0]?.position ?? 0, highs[0]?.position ?? 0), search);
  const [low, high] = [lows, highs].map((found, end) => [
    ...found.map(({ value }) => value),
    ...(limits ? [integer(limits[end])] : []),
  ]);
  return node('between', symbol.name, search.context.slots.declare(symbol), guard, low, high);
}

/** In `i < j && j < n`, the bounds of `j` serve for `i` too. `seen` ends a circle. */
function boundsOf(symbol: VariableSymbol, side: Side, search: Search, seen: readonly VariableSymbol[]): Found[] {
  const { context } = search;
  return search.conditions.flatMap((condition, position) => {
    if (condition.kind !== 'binary' || !isIntegral(condition.left.type)) return [];
    const { operator, left, right } = condition;
    const rising = operator === '<' || operator === '<=' || operator === '==' ? [[left, right]] : [];
    const falling = operator === '>' || operator === '>=' || operator === '==' ? [[right, left]] : [];
    return [...rising, ...falling].flatMap(([smaller, larger]) => {
      const [own, other] = side === 'high' ? [smaller, larger] : [larger, smaller];
      const solve = solver(own, symbol, search);
      if (!solve) return [];
      const later = variableOf(other);
      const limits = search.isUsable(other)
        ? [{ value: context.value(other, context), position }]
        : later && search.open.includes(later) && !seen.includes(later)
          ? boundsOf(later, side, search, [...seen, later])
          : [];
      const tightened = (value: Node): Node =>
        operator.length === 1 ? node('arithmetic', side === 'high' ? '-' : '+', value, integer(1)) : value;
      return limits.map((found) => ({ ...found, value: solve(tightened(found.value)) }));
    });
  });
}

/** Turns a bound on `i`, `i + e`, `e + i` or `i - e` into one on `i`. */
function solver(term: Expression, symbol: VariableSymbol, search: Search): ((bound: Node) => Node) | undefined {
  const sum = bare(term);
  if (variableOf(sum) === symbol) return (bound) => bound;
  if (sum.kind !== 'binary' || (sum.operator !== '+' && sum.operator !== '-')) return undefined;
  const isSwapped = sum.operator === '+' && search.isUsable(sum.left);
  const [own, rest] = isSwapped ? [sum.right, sum.left] : [sum.left, sum.right];
  const inner = search.isUsable(rest) ? solver(own, symbol, search) : undefined;
  const { context } = search;
  const inverse = sum.operator === '+' ? '-' : '+';
  return inner && ((bound) => inner(node('arithmetic', inverse, bound, context.value(rest, context))));
}

function among(symbol: VariableSymbol, search: Search): Node | undefined {
  const { unit, slots } = search.context;
  const erased = erasure(symbol.type);
  const isEnum = erased.kind === 'class' && erased.symbol.form === 'enum';
  const all =
    erased === PRIMITIVES.boolean
      ? node('array', OBJECT, [FALSE, TRUE])
      : isEnum && node('constants', unit.type(erased));
  const found = all ? { value: all, position: 0 } : membership(symbol, search);
  const type = erased.kind === 'primitive' || isValueType(erased) ? OBJECT : unit.type(erased);
  return found && node('among', symbol.name, slots.declare(symbol), guardOf(found.position, search), found.value, type);
}

/** `c.contains(x)`, `m.containsKey(x)`, `s.has(x)` or `x == e`. */
function membership(symbol: VariableSymbol, { conditions, context, isUsable }: Search): Found | undefined {
  for (const [position, condition] of conditions.entries()) {
    if (condition.kind === 'binary' && condition.operator === '==') {
      const { left, right } = condition;
      const other = variableOf(left) === symbol ? right : variableOf(right) === symbol ? left : undefined;
      if (other && other.type.kind !== 'primitive' && isUsable(other))
        return { value: node('array', OBJECT, [context.value(other, context)]), position };
    }
    if (condition.kind !== 'call' || !condition.receiver || !isUsable(condition.receiver)) continue;
    const { routine, receiver, args } = condition;
    const wanted =
      routine.name === 'contains' ? 'java.util.Collection' : routine.name === 'containsKey' && 'java.util.Map';
    const isMembership = isValueType(receiver.type)
      ? routine.name === 'contains' || routine.name === 'has'
      : supertypesOf(routine.owner).some(({ qualifiedName }) => qualifiedName === wanted);
    if (isMembership && args.length === 1 && variableOf(args[0]) === symbol)
      return { value: context.value(receiver, context), position };
  }
  return undefined;
}
