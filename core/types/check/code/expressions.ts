import type { Range } from '../../../source/source-file.ts';
import { elementTypeOf, isIntegral, primitiveOf, promoted } from '../../conversions.ts';
import type { Expression } from '../../expressions.ts';
import { complete, standalone, type Operand } from '../../infer/operand.ts';
import { checkCharacterStream } from '../../jml/character-streams.ts';
import { checkJmlExpression, checkMathematicalIndex } from '../../jml/expressions.ts';
import { unwrapped } from '../../jml/untyped-values.ts';
import { typeText } from '../../names.ts';
import { capture, isReference } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import { NULL, PRIMITIVES, type Type } from '../../type.ts';
import { cast, coerce, convert, unboxed } from '../context/coercion.ts';
import { broken, fail, isSpoiled, type Env } from '../context/env.ts';
import { takeOwnership } from '../context/ownership-marks.ts';
import { resolveType, resolveVariableType } from '../context/type-names.ts';
import { checkAssignment } from './assignments.ts';
import { callOperand } from './calls.ts';
import { conditionalOperand } from './choices.ts';
import { checkArrayCreation, checkArrayInitializer, creationOperand } from './creation.ts';
import { lambdaOperand } from './lambdas.ts';
import { methodReferenceOperand } from './method-references.ts';
import { checkThis, meaningOf, valueOf } from './names.ts';
import { checkBinary, checkUnary } from './operators.ts';
import { checkInstanceOf } from './patterns.ts';
import { switchOperand } from './switches.ts';
import type * as Syntax from '../../../syntax/tree.ts';

/** Checks an expression that has no target type. */
export function checkExpression(node: Syntax.Expression, env: Env): Expression {
  const expression = checkByKind(node, env);
  isSpoiled(env, expression.type);
  return expression;
}

/** Like `checkExpression`, but a call must return something. */
export function checkValue(node: Syntax.Expression, env: Env): Expression {
  const value = checkExpression(node, env);
  return value.type.kind === 'void' ? fail(env, node.range, 'This call returns no value') : value;
}

/** Checks an expression in an assignment context, and converts it. */
export function checkAgainst(node: Syntax.Expression, target: Type, env: Env): Expression {
  if (node.kind === 'arrayInitializer') return checkArrayInitializer(node, target, env);
  return complete(operandOf(node, env), target, env);
}

export function checkCondition(node: Syntax.Expression, env: Env): Expression {
  return checkAgainst(node, PRIMITIVES.boolean, env);
}

/** An array index or size. In a specification it may have any integral type. */
export function checkIndex(node: Syntax.Expression, env: Env): Expression {
  const index = checkValue(node, env);
  const type = primitiveOf(index.type);
  const item = env.seesModel ? unwrapped(index, PRIMITIVES.bigint, index.range, env) : undefined;
  if (item) return item;
  return env.seesModel && isIntegral(type)
    ? convert(unboxed(index), promoted(type))
    : coerce(index, PRIMITIVES.int, env);
}

export function operandOf(node: Syntax.Expression, env: Env): Operand {
  switch (node.kind) {
    case 'parenthesized':
      return operandOf(node.operand, env);
    case 'call': {
      const stream = env.spec && checkCharacterStream(node, env);
      return stream ? standalone(stream) : callOperand(node, env);
    }
    case 'new':
      return creationOperand(node, env);
    case 'conditional':
      return conditionalOperand(node, env);
    case 'switch':
      return switchOperand(node, env);
    case 'lambda':
      return lambdaOperand(node, env);
    case 'methodReference':
      return methodReferenceOperand(node, env);
    default:
      return standalone(checkExpression(node, env));
  }
}

export function withoutParentheses(node: Syntax.Expression): Syntax.Expression {
  return node.kind === 'parenthesized' ? withoutParentheses(node.operand) : node;
}

function checkByKind(node: Syntax.Expression, env: Env): Expression {
  const { range } = node;
  switch (node.kind) {
    case 'literal':
      return literal(node.literal, range, env);
    case 'name':
    case 'select':
      return valueOf(meaningOf(node, env), range, env);
    case 'this':
      if (env.spec?.self && !node.qualifier)
        return { kind: 'variable', symbol: env.spec.self, type: env.spec.self.type, range };
      return checkThis(node, env);
    case 'super':
      return fail(env, range, 'super must be followed by the name of a member');
    case 'type':
    case 'annotation':
      return fail(env, range, 'Expected a value');
    case 'parenthesized':
      return checkByKind(node.operand, env);
    case 'call':
    case 'new':
    case 'conditional':
    case 'switch':
    case 'lambda':
    case 'methodReference':
      return operandOf(node, env).finish();
    case 'index':
      return checkElement(checkValue(node.array, env), node, env);
    case 'newArray':
      return checkArrayCreation(node, env);
    case 'arrayInitializer':
      return fail(env, range, 'An array initializer needs a declared array type, or `new` with one');
    case 'classLiteral':
      return checkClassLiteral(node, env);
    case 'unary':
      return checkUnary(node, env);
    case 'binary':
      return checkBinary(node, env);
    case 'assign':
    case 'increment':
      if (env.spec) return fail(env, range, 'A specification cannot have a side effect');
      return checkAssignment(node, env);
    case 'cast':
      return checkCast(node, env);
    case 'instanceof':
      return checkInstanceOf(node, env);
    case 'error':
      return broken(range);
    default:
      return checkJmlExpression(node, env);
  }
}

function literal(written: Syntax.Literal, range: Range, env: Env): Expression {
  if (written.type === 'null') return { kind: 'null', type: NULL, range };
  const type = written.type === 'string' ? env.world.string : PRIMITIVES[written.type];
  return { kind: 'constant', value: written.value, type, range };
}

export function checkElement(array: Expression, node: Syntax.ExpressionOf<'index'>, env: Env): Expression {
  const { range } = node;
  const mathematical = checkMathematicalIndex(array, node, env);
  if (mathematical) return mathematical;
  const index = checkIndex(node.index, env);
  const element = elementTypeOf(array.type);
  if (element) return { kind: 'element', array, index, type: capture(element), range };
  return array.type.kind === 'error'
    ? array
    : fail(env, array.range, `Expected an array, but found ${typeText(array.type)}`);
}

function checkClassLiteral(node: Syntax.ExpressionOf<'classLiteral'>, env: Env): Expression {
  const { range, isJml } = node;
  const { world } = env;
  const of = resolveType(node.type, env);
  if (of.kind === 'error') return broken(range, of);
  if (of.kind === 'variable' && !isJml)
    return fail(env, range, `The type variable ${typeText(of)} has no class literal`);
  const argument = of.kind === 'void' ? world.knownType('java.lang.Void') : world.boxed(erasure(of));
  return { kind: 'classLiteral', of, type: world.knownType('java.lang.Class', ...(isJml ? [] : [argument])), range };
}

function checkCast(node: Syntax.ExpressionOf<'cast'>, env: Env): Expression {
  const ownership = takeOwnership(node.types[0], env);
  const parts = node.types.map((type) => resolveVariableType(type, env));
  const spoiled = parts.find((part) => part.kind === 'error');
  const target: Type = spoiled ?? (parts.length > 1 ? { kind: 'intersection', parts } : parts[0]);
  const operand = operandOf(node.operand, env);
  const written = operand.finish(operand.isFunctional ? target : undefined);
  if (written.kind === 'foreign') return { ...written, type: target };
  const value = unwrapped(written, target, node.range, env) ?? cast(written, target, node.range, env);
  if (!ownership || !isReference(value.type)) return value;
  return { kind: 'cast', operand: value, unchecked: false, type: value.type, range: node.range, ownership };
}
