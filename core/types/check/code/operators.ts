import type { Range } from '../../../source/source-file.ts';
import { constantText, foldBinary, foldUnary } from '../../constants.ts';
import { isCastable, isIntegral, isNumeric, primitiveOf, promoted } from '../../conversions.ts';
import type { BinaryOperator, Expression } from '../../expressions.ts';
import { untyped } from '../../jml/escapes.ts';
import { isCollection, matchedOperands, untypedSequence, valueFunction } from '../../jml/untyped-values.ts';
import { typeText } from '../../names.ts';
import { isClassNamed, isLocationSet, isReference, isValueType } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import { PRIMITIVES, type PrimitiveType, type Type } from '../../type.ts';
import { coerce, convert, converted, unboxed } from '../context/coercion.ts';
import { broken, fail, withVariables, type Env } from '../context/env.ts';
import { checkCondition, checkValue } from './expressions.ts';
import { meaningOf } from './names.ts';
import { bindingsOf, setBindings } from './patterns.ts';
import type * as Syntax from '../../../syntax/tree.ts';

const { boolean } = PRIMITIVES;

export function checkUnary(node: Syntax.ExpressionOf<'unary'>, env: Env): Expression {
  const { operator, range } = node;
  const written = operator === '!' ? checkCondition(node.operand, env) : checkValue(node.operand, env);
  if (written.type.kind === 'error') return operator === '!' ? broken(range, boolean) : written;
  const own = primitiveOf(written.type);
  if (!own || (operator !== '!' && !(operator === '~' ? isIntegral : isNumeric)(own))) {
    return fail(env, range, `The operator ${operator} cannot be applied to ${typeText(written.type)}`);
  }
  const type = operator === '!' ? boolean : promoted(own);
  const operand = convert(unboxed(written), type);
  if (operand.kind === 'constant') {
    const { value, overflowed } = foldUnary(operator, operand.value, type);
    // In a specification, a signed literal counts as a literal.
    if (!env.spec || (operator === '-' && !overflowed)) {
      return { kind: 'constant', value, overflowed: overflowed || operand.overflowed, type, range };
    }
  }
  const result: Expression = { kind: 'unary', operator, operand, type, range };
  const { whenTrue, whenFalse } = bindingsOf(operand);
  return setBindings(result, whenFalse, whenTrue);
}

/** Walks down the left operands in a loop, and extends one concatenation, so that a long chain takes linear time. */
export function checkBinary(node: Syntax.ExpressionOf<'binary'>, env: Env): Expression {
  const spine: Syntax.ExpressionOf<'binary'>[] = [];
  let leftmost: Syntax.Expression = node;
  for (; leftmost.kind === 'binary'; leftmost = leftmost.left) spine.push(leftmost);
  let left = checkValue(leftmost, env);
  let parts: Expression[] | undefined;
  for (const { operator, operatorRange, right: rightNode, range } of spine.reverse()) {
    if (isLogical(operator)) {
      left = logical(operator, coerce(left, boolean, env), rightNode, range, env);
      continue;
    }
    const right = typeBeside(left, rightNode, env) ?? checkValue(rightNode, env);
    if (operator === '+' && left.kind === 'concat' && parts === left.operands) {
      parts.push(right);
      left = { ...left, range };
    } else {
      left = applyOperator(operator, left, right, { range, operatorRange }, env);
      if (left.kind === 'concat') left = { ...left, operands: (parts = [...left.operands]) };
    }
  }
  return left;
}

/** The name of a class stands for `\type` of it in `\typeof(x) == C`. */
function typeBeside(left: Expression, node: Syntax.Expression, env: Env): Expression | undefined {
  if (left.kind !== 'builtin' || left.name !== 'typeof' || (node.kind !== 'name' && node.kind !== 'select'))
    return undefined;
  const meaning = meaningOf(node, env);
  return meaning.kind === 'type'
    ? { kind: 'classLiteral', of: meaning.type, type: left.type, range: node.range }
    : undefined;
}

function isLogical(operator: BinaryOperator): boolean {
  return ['&&', '||', '==>', '<==', '<==>', '<=!=>'].includes(operator);
}

function logical(
  operator: BinaryOperator,
  left: Expression,
  node: Syntax.Expression,
  range: Range,
  env: Env,
): Expression {
  const before = bindingsOf(left);
  const known = operator === '&&' || operator === '==>' ? before.whenTrue : operator === '||' ? before.whenFalse : [];
  const right = checkCondition(node, known.length > 0 ? withVariables(env, known) : env);
  const result = folded(operator, left, right, boolean, range, env);
  const after = bindingsOf(right);
  if (operator === '&&') return setBindings(result, [...known, ...after.whenTrue], []);
  return operator === '||' ? setBindings(result, [], [...known, ...after.whenFalse]) : result;
}

export function conjunction(parts: readonly Expression[], range: Range): Expression {
  return parts.reduce((left, right) => ({ kind: 'binary', operator: '&&', left, right, type: boolean, range }));
}

function folded(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  type: Type,
  range: Range,
  env: Env,
): Expression {
  if (left.kind === 'constant' && right.kind === 'constant' && (!env.spec || env.spec.isConstant)) {
    const result = foldBinary(operator, left.value, right.value, left.type);
    const overflowed = result?.overflowed || left.overflowed || right.overflowed;
    // A specification does not wrap around.
    if (result && !(env.spec && overflowed)) return { kind: 'constant', value: result.value, overflowed, type, range };
  }
  return { kind: 'binary', operator, left, right, type, range };
}

export function isString(type: Type): boolean {
  return isClassNamed(erasure(type), 'java.lang.String');
}

interface Place {
  readonly range: Range;
  readonly operatorRange: Range;
}

/** Any binary operator that evaluates both operands. */
export function applyOperator(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  at: Place,
  env: Env,
): Expression {
  const { range } = at;
  if (operator === '+' && (isString(left.type) || isString(right.type))) return concatenation(left, right, range, env);
  const isTest = ['<', '<=', '>', '>=', '==', '!=', '<:'].includes(operator);
  if (left.type.kind === 'error' || right.type.kind === 'error') return isTest ? broken(range, boolean) : broken(range);
  if ((operator === '+' || operator === '-') && isLocationSet(left.type) && isLocationSet(right.type))
    return {
      kind: 'setOperation',
      operator: operator === '+' ? 'union' : 'minus',
      operands: [left, right],
      type: left.type,
      range,
    };
  if (operator === '+' && isCollection(left.type, 'seq'))
    return valueFunction(
      'concat',
      [untyped(left, 'seq', env), untyped(right, 'seq', env)],
      untypedSequence(env),
      range,
    );
  const operands = convertOperands(
    operator,
    ...matchedOperands(left, right, operator === '==' || operator === '!=', env),
    env,
  );
  if (operands) return folded(operator, ...operands, isTest ? boolean : operands[0].type, range, env);
  const types = `${typeText(left.type)} and ${typeText(right.type)}`;
  return fail(env, at.operatorRange, `The operator ${operator} cannot be applied to ${types}`);
}

function convertOperands(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  env: Env,
): [Expression, Expression] | undefined {
  const [a, b] = [primitiveOf(left.type), primitiveOf(right.type)];
  const to = (first: PrimitiveType, second = first): [Expression, Expression] => [
    convert(unboxed(left), first),
    convert(unboxed(right), second),
  ];
  const numbers = (): [Expression, Expression] | undefined =>
    isNumeric(a) && isNumeric(b) ? to(promoted(a, b)) : undefined;
  const booleans = (): [Expression, Expression] | undefined =>
    a === boolean && b === boolean ? to(boolean) : undefined;
  const areReferences = isReference(left.type) && isReference(right.type);
  switch (operator) {
    case '<<':
    case '>>':
    case '>>>':
      return isIntegral(a) && isIntegral(b) ? to(promoted(a), promoted(b)) : undefined;
    case '&':
    case '|':
    case '^':
      return isIntegral(a) && isIntegral(b) ? numbers() : booleans();
    case '<':
    case '<=': {
      const ordersLocks = env.spec && areReferences && !isValueType(left.type) && !isValueType(right.type);
      return numbers() ?? (ordersLocks ? [left, right] : undefined);
    }
    case '==':
    case '!=':
      return areReferences ? references(left, right, env) : (numbers() ?? booleans() ?? boxes(left, right, env));
    case '<:':
      return [left, right].every(({ type }) => isClassNamed(erasure(type), 'java.lang.Class'))
        ? [left, right]
        : undefined;
    default:
      return numbers();
  }
}

function references(left: Expression, right: Expression, env: Env): [Expression, Expression] | undefined {
  if (isValueType(left.type) !== isValueType(right.type)) return undefined;
  const [a, b] = [left, right].map(({ type }) => (env.spec && !isValueType(type) ? erasure(type) : type));
  const isLoose = env.spec && env.world.settings.looseSpecifications && !isValueType(a);
  return isLoose || isCastable(a, b) ? [left, right] : undefined;
}

/** `object == 1` compares references. */
function boxes(left: Expression, right: Expression, env: Env): [Expression, Expression] | undefined {
  if (left.type.kind === 'null' || right.type.kind === 'null') return undefined;
  const [a, b] = [left, right].map(({ type }) => env.world.boxed(type));
  if (!isReference(a) || !isReference(b) || !isCastable(a, b)) return undefined;
  return [converted(left, a, env), converted(right, b, env)];
}

function concatenation(left: Expression, right: Expression, range: Range, env: Env): Expression {
  const type = env.world.string;
  if (left.kind === 'constant' && right.kind === 'constant') {
    const [a, b] = [left, right].map((part) => constantText(part.value, part.type));
    const overflowed = left.overflowed || right.overflowed;
    if (a !== undefined && b !== undefined) return { kind: 'constant', value: a + b, overflowed, type, range };
  }
  return { kind: 'concat', operands: left.kind === 'concat' ? [...left.operands, right] : [left, right], type, range };
}
