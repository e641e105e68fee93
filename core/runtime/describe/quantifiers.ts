import { conjuncts } from '../../contracts/walk.ts';
import { isIntegral } from '../../types/conversions.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { gap, type Context } from './context.ts';
import { FALSE, TRUE, UNKNOWN, and, integer, node, type Node } from './nodes.ts';
import { constant, inArithmetic } from './numbers.ts';
import { rangesOf } from './ranges.ts';

const OPPOSITES = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '!=': '==' } as const;

export function quantified(expression: ExpressionOf<'quantified'>, around: Context): Node {
  const { quantifier, type } = expression;
  const variables = [...expression.variables];
  const filters = expression.filter ? conjuncts(expression.filter) : [];
  let { body } = expression;
  // An inner quantifier of the same kind may hold the bounds of the outer variables.
  while (body.kind === 'quantified' && body.quantifier === quantifier && isLogical(body)) {
    variables.push(...body.variables);
    filters.push(...(body.filter ? conjuncts(body.filter) : []));
    body = body.body;
  }
  for (const symbol of variables) around.slots.declare(symbol);
  const inBody =
    quantifier === 'forall'
      ? premisesOf(body)
      : quantifier === 'exists' || quantifier === 'num_of'
        ? conjuncts(body)
        : [];
  const binder = { variables, conditions: [...filters, ...inBody] };
  const context = { ...around, binders: [...around.binders, binder] };
  const filter = and(filters.map((each) => context.value(each, context)));
  const item = context.value(body, context);
  const ranges = rangesOf(binder, context);
  if (!Array.isArray(ranges)) return gap(context, `no finite range is given for ${ranges.name}`);
  const number = (value: number): Node => (isIntegral(type) ? integer(value) : constant(value, type));
  const over = (name: string, each: Node, empty: Node): Node => node('quantified', name, ranges, filter, each, empty);
  switch (quantifier) {
    case 'forall':
    case 'exists':
      return over(quantifier, item, quantifier === 'forall' ? TRUE : FALSE);
    case 'num_of':
      return over('sum', node('if', item, integer(1), integer(0)), integer(0));
    case 'sum':
    case 'product':
      return inArithmetic(over(quantifier, item, number(quantifier === 'sum' ? 0 : 1)), type, context);
    case 'min':
    case 'max':
      return over(quantifier, item, UNKNOWN);
    case 'choose':
      return gap(context, '\\choose cannot be executed');
    case 'infinite_union':
      return over(quantifier, item, node('locations', []));
  }
}

function isLogical({ quantifier }: ExpressionOf<'quantified'>): boolean {
  return quantifier === 'forall' || quantifier === 'exists';
}

/** Conditions that hold wherever a predicate is false. */
function premisesOf(predicate: Expression): Expression[] {
  if (predicate.kind === 'unary' && predicate.operator === '!') return conjuncts(predicate.operand);
  if (predicate.kind !== 'binary') return [];
  const { operator, left, right } = predicate;
  if (operator === '==>') return [...conjuncts(left), ...premisesOf(right)];
  if (operator === '||') return [...premisesOf(left), ...premisesOf(right)];
  const isComparison = operator in OPPOSITES && isIntegral(left.type);
  return isComparison ? [{ ...predicate, operator: OPPOSITES[operator as keyof typeof OPPOSITES] }] : [];
}
