import type * as Syntax from '../../../syntax/tree.ts';
import { elementTypeOf, isNumeric, primitiveOf } from '../../conversions.ts';
import type { DeclaredField } from '../../declare/declared-field.ts';
import type { Assignable, Expression, ExpressionOf } from '../../expressions.ts';
import { isStatic, memberType } from '../../members.ts';
import { typeText } from '../../names.ts';
import { PRIMITIVES, type Type } from '../../type.ts';
import { coerce, convert, converted } from '../context/coercion.ts';
import { broken, derive, fail, report, type Env } from '../context/env.ts';
import { checkAgainst, checkValue, operandOf, withoutParentheses } from './expressions.ts';
import { applyOperator } from './operators.ts';

export function checkAssignment(node: Syntax.ExpressionOf<'assign' | 'increment'>, env: Env): Expression {
  const { range } = node;
  const target =
    node.kind === 'assign' ? checkTarget(node.target, !node.operator, env) : checkTarget(node.operand, false, env);
  if (!target) {
    const value = node.kind === 'assign' ? operandOf(node.value, env) : undefined;
    if (!value?.isFunctional) value?.finish();
    return broken(range);
  }
  const { type } = target;
  const declared = declaredTypeOf(target);
  const { operator } = node;
  if (node.kind === 'assign' && !operator) {
    return { kind: 'assign', target, value: checkAgainst(node.value, declared, env), type, range };
  }
  const own = primitiveOf(type);
  if (node.kind === 'increment' && !isNumeric(own)) {
    return fail(env, range, `The operator ${operator}${operator} cannot be applied to ${typeText(type)}`);
  }
  const right: Expression =
    node.kind === 'assign' ? checkValue(node.value, env) : { kind: 'constant', value: 1n, type: PRIMITIVES.int, range };
  const place = { range, operatorRange: node.kind === 'assign' ? node.operatorRange : range };
  const result = applyOperator(operator ?? '+', { kind: 'current', type, range: target.range }, right, place, env);
  // The result is narrowed without a cast (JLS 15.26.2), but only `++` and `--` narrow before they box.
  const narrows = own && result.type.kind === 'primitive' && (type === own || node.kind === 'increment');
  const value = narrows ? converted(convert(result, own), type, env) : coerce(result, declared, env);
  return { kind: 'update', target, value, postfix: node.kind === 'increment' && node.postfix, type, range };
}

/** The type before capture. */
function declaredTypeOf(target: Assignable): Type {
  if (target.kind === 'element') return elementTypeOf(target.array.type) ?? target.type;
  if (target.kind === 'variable' || !target.receiver) return target.symbol.type;
  return memberType(target.receiver.type, target.symbol, target.symbol.type);
}

function checkTarget(node: Syntax.Expression, isOnlyWritten: boolean, env: Env): Assignable | undefined {
  // An initializer may write a field that is declared after it (JLS 8.3.3).
  const mayBeEarly = isOnlyWritten && env.initializing && withoutParentheses(node).kind === 'name';
  const target = checkValue(node, mayBeEarly ? derive(env, { initializing: undefined }) : env);
  if (target.type.kind === 'error') return undefined;
  const problem = problemOf(target, withoutParentheses(node), env);
  if (problem !== undefined) report(env, node.range, problem);
  const isAssignable = target.kind === 'variable' || target.kind === 'field' || target.kind === 'element';
  return isAssignable ? target : undefined;
}

function problemOf(target: Expression, node: Syntax.Expression, env: Env): string | undefined {
  if (target.kind === 'field') return fieldProblem(target, env);
  if (target.kind === 'variable' || target.kind === 'element') return undefined;
  const isNamed = node.kind === 'name' || node.kind === 'select';
  return isNamed ? `${node.name.text} is final, so it cannot be assigned` : 'Only a variable can be assigned';
}

function fieldProblem({ symbol, receiver }: ExpressionOf<'field'>, env: Env): string | undefined {
  if (symbol.modifiers.has('model')) return `${symbol.name} is a model field, so it cannot be assigned`;
  if (!symbol.modifiers.has('final')) return undefined;
  const isInitialization =
    symbol.owner === env.owner &&
    !(symbol as DeclaredField).initialized &&
    (isStatic(symbol) ? env.initializing === 'static' : env.initializing === 'instance' && receiver?.kind === 'this');
  return isInitialization ? undefined : `${symbol.name} is final, so it cannot be assigned`;
}
