// The items of an untyped `\seq` or `\map` are objects. A number, a truth value or a collection is wrapped to become one.
import type { Range } from '../../source/source-file.ts';
import { converted } from '../check/context/coercion.ts';
import type { Env } from '../check/context/env.ts';
import { isIntegral } from '../conversions.ts';
import type { Expression, ValueFunction } from '../expressions.ts';
import { isObject, isValueClass, isValueType } from '../relations.ts';
import { PRIMITIVES, type Type } from '../type.ts';

export function valueFunction(
  name: ValueFunction,
  operands: readonly Expression[],
  type: Type,
  range: Range,
): Expression {
  return { kind: 'function', name, operands, type, range };
}

export function isCollection(type: Type, name: 'seq' | 'map'): boolean {
  return type.kind === 'class' && isValueClass(type.symbol) && type.symbol.name === name;
}

export function untypedSequence({ world }: Env): Type {
  return world.knownType('org.jmlspecs.lang.seq');
}

/** Whether a value of this type is wrapped as it is, and not put in a Java box. */
function isWrapped(type: Type, { world }: Env): boolean {
  if (type.kind !== 'primitive') return isValueType(type);
  return world.settings.sequenceItems === 'values' || world.boxed(type) === type;
}

export function asItem(value: Expression, env: Env): Expression {
  const { object } = env.world;
  if (value.kind === 'foreign') return { ...value, type: object };
  return isWrapped(value.type, env)
    ? valueFunction('item', [value], object, value.range)
    : converted(value, object, env);
}

function isItem(value: Expression): boolean {
  if (value.kind === 'old') return isItem(value.operand);
  const holder = value.kind === 'element' ? value.array : value.kind === 'call' ? value.receiver : undefined;
  return !!holder && isValueType(holder.type) && isObject(value.type);
}

/** A cast of an item to what it wraps. */
export function unwrapped(value: Expression, type: Type, range: Range, env: Env): Expression | undefined {
  return isItem(value) && isWrapped(type, env) ? valueFunction('value', [value], type, range) : undefined;
}

/** `s[i] instanceof int`. */
export function itemTest(value: Expression, of: Type, range: Range, env: Env): Expression | undefined {
  if (!isItem(value) || !isWrapped(of, env)) return undefined;
  return { kind: 'function', name: 'isItem', operands: [value], of, type: PRIMITIVES.boolean, range };
}

/** The operands of `==` or of a comparison, where one is an item or has no type of its own. */
export function matchedOperands(
  left: Expression,
  right: Expression,
  isEquality: boolean,
  env: Env,
): [Expression, Expression] {
  const match = (one: Expression, other: Expression): Expression => {
    if (one.kind === 'foreign') return { ...one, type: other.type };
    if (isEquality) return isItem(other) && isWrapped(one.type, env) ? asItem(one, env) : one;
    return isItem(one) && isIntegral(other.type) && isWrapped(other.type, env)
      ? valueFunction('value', [one], PRIMITIVES.bigint, one.range)
      : one;
  };
  return [match(left, right), match(right, left)];
}
