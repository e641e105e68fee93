// Operators and conversions. In the library every integer of a specification is a Long or a BigInteger.
import { isFloating, isIntegral } from '../../types/conversions.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import { typeText } from '../../types/names.ts';
import { isValueType } from '../../types/relations.ts';
import type { Constant, Type } from '../../types/type.ts';
import { gap, limitsOf, type Context } from './context.ts';
import { FALSE, TRUE, integer, node, not, type Node } from './nodes.ts';

export function constant(value: Constant, type: Type): Node {
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  if (typeof value === 'bigint') return integer(value);
  if (typeof value === 'string') return node('literal', 'string', value);
  return node('literal', typeText(type) === 'float' ? 'float' : 'double', Object.is(value, -0) ? '-0' : `${value}`);
}

/** From a value as Java holds it. */
export function fromJava(value: Node, type: Type): Node {
  return isIntegral(type) ? node('unbox', value) : value;
}

/** To the box that Java would pass. */
export function toJava(value: Node, type: Type): Node {
  return limitsOf(type) ? node('box', typeText(type), value) : value;
}

/** A value that does not fit its variable is undefined. */
export function fitted(value: Node, type: Type): Node {
  return limitsOf(type) ? node('fit', typeText(type), value) : value;
}

export function inArithmetic(exact: Node, type: Type, { arithmetic }: Context): Node {
  if (arithmetic === 'bigint' || !limitsOf(type)) return exact;
  return node(arithmetic === 'java' ? 'convert' : 'fit', typeText(type), exact);
}

export function conversion({ operand, type, explicit }: ExpressionOf<'convert'>, context: Context): Node {
  const value = context.value(operand, context);
  const [from, to] = [limitsOf(operand.type), limitsOf(type)];
  if (!explicit && isIntegral(operand.type) && isIntegral(type)) {
    const widens = !to || (from && to[0] <= from[0] && from[1] <= to[1]);
    // Only a compound assignment narrows a Java type without a cast.
    return widens ? value : from ? node('convert', typeText(type), value) : fitted(value, type);
  }
  return node('convert', typeText(type), value);
}

export function unary({ operator, operand, type }: ExpressionOf<'unary'>, context: Context): Node {
  const value = context.value(operand, context);
  if (operator === '!') return not(value);
  if (operator === '+') return value;
  const minusOne = type.kind === 'primitive' && isFloating(type) ? constant(-1, type) : integer(-1);
  return inArithmetic(node('arithmetic', operator === '-' ? '*' : '^', value, minusOne), type, context);
}

export function equality(left: Node, right: Node, type: Type): Node {
  if (type.kind !== 'primitive') return node(isValueType(type) ? 'equal' : 'same', left, right);
  return isFloating(type) ? node('compare', '==', left, right) : node('equal', left, right);
}

export function binary(expression: ExpressionOf<'binary'>, context: Context): Node {
  const { operator, type } = expression;
  const [left, right] = [expression.left, expression.right].map((operand) => context.value(operand, context));
  const operandType = expression.left.type;
  switch (operator) {
    case '&&':
    case '||':
      return node(operator === '&&' ? 'and' : 'or', left, right);
    case '==>':
      return node('or', not(left), right);
    case '<==':
      return node('or', left, not(right));
    case '<==>':
    case '==':
      return equality(left, right, operandType);
    case '<=!=>':
    case '!=':
      return not(equality(left, right, operandType));
    case '<:':
      return node('subtype', left, right);
    case '<':
    case '<=':
    case '>':
    case '>=':
      if (operandType.kind !== 'primitive') return gap(context, 'locks have no order there');
      return node('compare', operator, left, right);
    case '<<':
    case '>>':
    case '>>>':
      return node('shift', operator, isIntegral(type) ? type.name : 'int', left, right);
    case '&':
    case '|':
    case '^':
      return node(isIntegral(type) ? 'arithmetic' : 'logical', operator, left, right);
    default:
      return inArithmetic(node('arithmetic', operator, left, right), type, context);
  }
}
