import type { Range } from '../../../source/source-file.ts';
import { convertConstant, fitsIn } from '../../constants.ts';
import { isCastable, isFloating, isIntegral, isNumeric, isUncheckedCast, primitiveOf } from '../../conversions.ts';
import type { World } from '../../declare/world.ts';
import type { Expression } from '../../expressions.ts';
import { openVariable } from '../../infer/inference-variable.ts';
import { missingSupertypeOf } from '../../members.ts';
import { erasedName, typeText } from '../../names.ts';
import { capture, isClassNamed, isReference, isSubtype, isSubtypeUnchecked } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import { PRIMITIVES, type Constant, type PrimitiveType, type Type } from '../../type.ts';
import { broken, fail, isSpoiled, repeat, type Env } from './env.ts';

/** Each allows more than the one before: boxing, then narrowing a constant, then narrowing `\bigint` and `\real`. */
export type Phase = 'strict' | 'loose' | 'assignment' | 'mathematical';

/** JLS 5.2 and 5.3. */
export function isCompatible(from: Type, to: Type, phase: Phase, world: World, constant?: Constant): boolean {
  if (from.kind === 'error' || to.kind === 'error') return true;
  if (from.kind === 'void' || to.kind === 'void') return false;
  if (from.kind !== 'primitive') {
    if (to.kind !== 'primitive') return isSubtypeUnchecked(from, to);
    const unboxed = phase === 'strict' ? undefined : primitiveOf(from);
    return !!unboxed && isSubtype(unboxed, to);
  }
  if (to.kind === 'primitive' ? isSubtype(from, to) : openVariable(to)?.allowsPrimitive && isSubtype(from, to)) {
    return true;
  }
  if (phase === 'strict') return false;
  const narrow = to.kind === 'variable' ? undefined : primitiveOf(to);
  if (narrow && phase !== 'loose' && narrows(from, narrow, phase, constant)) return true;
  const box = world.boxed(from);
  return to.kind !== 'primitive' && box !== from && isSubtypeUnchecked(box, to);
}

function narrows(from: PrimitiveType, to: PrimitiveType, phase: Phase, constant: Constant | undefined): boolean {
  if (phase === 'mathematical' && from.name === 'bigint') return isIntegral(to);
  if (phase === 'mathematical' && from.name === 'real') return isFloating(to);
  const isSmall = to.name === 'byte' || to.name === 'short' || to.name === 'char';
  return isSmall && constant !== undefined && isSubtype(from, PRIMITIVES.int) && fitsIn(constant, to);
}

/** Assignment conversion, with an error where it does not apply. */
export function coerce(expression: Expression, target: Type, env: Env): Expression {
  const { type, range } = expression;
  if (expression.kind === 'foreign') return { ...expression, type: target };
  if (type === target && type.kind !== 'void' && type.kind !== 'error') return expression;
  if (isSpoiled(env, type) || isSpoiled(env, target)) return expression;
  const constant = expression.kind === 'constant' ? expression.value : undefined;
  const from = target.kind === 'primitive' ? unpromoted(expression) : type;
  if (isCompatible(from, target, env.spec ? 'mathematical' : 'assignment', env.world, constant)) {
    return converted(expression, target, env);
  }
  const cause = isReference(target) ? missingSupertypeOf(type) : undefined;
  if (cause) return broken(range, repeat(env, cause));
  if (type.kind === 'void') return fail(env, range, 'This call returns no value');
  const [found, wanted] = [type, target].map(typeText(type) === typeText(target) ? erasedName : typeText);
  const advice =
    isNumeric(type) && isNumeric(target) ? '; the conversion may lose information, so it needs a cast' : '';
  return fail(env, range, `Expected ${wanted}, but found ${found}${advice}`);
}

/** The least or greatest of some `char`, `short` or `byte` values has their type, though it is computed as an `int`. */
function unpromoted(expression: Expression): Type {
  const isExtreme = expression.kind === 'quantified' && ['min', 'max'].includes(expression.quantifier);
  const body = isExtreme ? expression.body : undefined;
  return body?.kind === 'convert' && !body.explicit ? body.operand.type : expression.type;
}

/** Makes the steps of a conversion explicit. */
export function converted(expression: Expression, target: Type, env: Env): Expression {
  const { type } = expression;
  if (target.kind === 'primitive') return convert(unboxed(expression), target);
  if (type.kind !== 'primitive') return expression;
  const operand = convert(expression, primitiveOf(target) ?? type);
  return { kind: 'box', operand, type: env.world.boxed(operand.type), range: expression.range };
}

/** Leaves alone whatever is not a box. */
export function unboxed(operand: Expression): Expression {
  const type = operand.type.kind === 'primitive' ? undefined : primitiveOf(operand.type);
  return type ? { kind: 'unbox', operand, type, range: operand.range } : operand;
}

export function convert(operand: Expression, type: PrimitiveType, explicit?: Range): Expression {
  const range = explicit ?? operand.range;
  if (operand.type.kind === 'error') return operand;
  if (operand.type === type && !explicit) return operand;
  if (operand.kind === 'constant') {
    const value = convertConstant(operand.value, type);
    // Outside a cast, a value that does not fit must stay visible.
    const isExact =
      explicit || typeof operand.value !== 'bigint' || typeof value !== 'bigint' || value === operand.value;
    if (value !== undefined && isExact) return { ...operand, value, type, range };
  }
  return type.name === 'boolean' ? operand : { kind: 'convert', operand, explicit: !!explicit, type, range };
}

/** JLS 5.5. */
export function cast(operand: Expression, target: Type, range: Range, env: Env): Expression {
  const { type } = operand;
  if (isSpoiled(env, target)) return broken(range, target);
  if (isSpoiled(env, type)) return broken(range, target);
  const result =
    target.kind === 'primitive'
      ? castToPrimitive(operand, target, range, env)
      : castToReference(operand, target, range, env);
  if (result) return result;
  fail(env, range, `Cannot cast ${typeText(type)} to ${typeText(target)}`);
  return broken(range, target);
}

function castToPrimitive(operand: Expression, target: PrimitiveType, range: Range, env: Env): Expression | undefined {
  const { type } = operand;
  const source = primitiveOf(type);
  if (source) {
    const isAllowed = type.kind === 'primitive' ? isNumeric(source) === isNumeric(target) : isSubtype(source, target);
    return isAllowed ? convert(unboxed(operand), target, range) : undefined;
  }
  const box = env.world.boxed(target);
  if (!isReference(type) || type.kind === 'null' || box === target || !isSubtype(box, erasure(type))) return undefined;
  return unboxed({ kind: 'cast', operand, unchecked: false, type: box, range });
}

function castToReference(operand: Expression, target: Type, range: Range, env: Env): Expression | undefined {
  const { type } = operand;
  if (
    operand.kind === 'constant' &&
    isClassNamed(type, 'java.lang.String') &&
    isClassNamed(target, 'java.lang.String')
  ) {
    return { ...operand, range };
  }
  if (type.kind === 'primitive') {
    const box = env.world.boxed(type);
    if (box === type || !isSubtype(box, erasure(target))) return undefined;
    return castToReference({ kind: 'box', operand, type: box, range: operand.range }, target, range, env);
  }
  if (!isReference(type) || !isReference(target) || !isCastable(type, target)) return undefined;
  return { kind: 'cast', operand, unchecked: isUncheckedCast(type, target), type: capture(target), range };
}
