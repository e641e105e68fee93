import type { Range } from '../../../source/source-file.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import { fitsIn } from '../../constants.ts';
import { isNumeric, primitiveOf, promoted } from '../../conversions.ts';
import type { Expression } from '../../expressions.ts';
import { leastUpperBound } from '../../infer/least-upper-bound.ts';
import { complete, standalone, type Operand } from '../../infer/operand.ts';
import { capture, isSameType, isSubtype, isValueType } from '../../relations.ts';
import { ERROR, PRIMITIVES, type PrimitiveType, type Type } from '../../type.ts';
import { coerce } from '../context/coercion.ts';
import { broken, withVariables, type Env } from '../context/env.ts';
import { checkCondition, operandOf } from './expressions.ts';
import { bindingsOf } from './patterns.ts';

type Build = (values: readonly Expression[], type: Type) => Expression;

export function conditionalOperand(node: Syntax.ExpressionOf<'conditional'>, env: Env): Operand {
  const { range } = node;
  const condition = checkCondition(node.condition, env);
  const bindings = bindingsOf(condition);
  const arms = [
    operandOf(node.whenTrue, withVariables(env, bindings.whenTrue)),
    operandOf(node.whenFalse, withVariables(env, bindings.whenFalse)),
  ];
  const build: Build = ([whenTrue, whenFalse], type) => {
    if (condition.kind !== 'constant' || whenTrue.kind !== 'constant' || whenFalse.kind !== 'constant' || env.spec) {
      return { kind: 'conditional', condition, whenTrue, whenFalse, type, range };
    }
    const chosen = condition.value ? whenTrue : whenFalse;
    return { ...chosen, overflowed: chosen.overflowed || condition.overflowed, range };
  };
  const choice = choiceOperand(arms, range, env, build);
  // A boolean or numeric conditional takes no notice of its target (JLS 15.25).
  // As in javac, that includes one with `null` for an arm, whose type is then the box.
  const others = arms.filter(({ expression }) => expression?.kind !== 'null');
  const types = others.map(({ expression }) => expression && primitiveOf(expression.type));
  const isStandalone =
    types.length > 0 && (types.every(isNumeric) || types.every((type) => type === PRIMITIVES.boolean));
  return isStandalone ? standalone(choice.finish()) : choice;
}

/** A conditional or a switch expression, each of whose arms meets the target on its own. */
export function choiceOperand(arms: readonly Operand[], range: Range, env: Env, build: Build): Operand {
  return {
    range,
    isFunctional: arms.some((arm) => arm.isFunctional),
    describe: () => arms[0]?.describe() ?? 'switch',
    constrain: (target, inference, phase) => arms.every((arm) => arm.constrain(target, inference, phase)),
    finish(target, inference) {
      if (target) {
        const values = arms.map((arm) => complete(arm, target, env, inference));
        return build(values, capture(target));
      }
      const values = arms.map((arm) => arm.finish());
      const type = commonType(values, env);
      if (type.kind === 'error') return broken(range);
      const result = values.map((value) => coerce(value, type, env));
      return build(result, capture(type));
    },
  };
}

/** JLS 15.25 and 15.28.1. */
function commonType(values: readonly Expression[], env: Env): Type {
  const types = values.map(({ type }) => type);
  if (types.length === 0 || types.some((type) => type.kind === 'error')) return ERROR;
  if (types.some((type) => type.kind === 'void')) return env.world.object;
  if (types.every((type) => isSameType(type, types[0]))) return types[0];
  const primitives = types.map(primitiveOf);
  if (primitives.every((type) => type === PRIMITIVES.boolean)) return PRIMITIVES.boolean;
  if (primitives.every(isNumeric)) return commonNumericType(values, primitives);
  const boxed = types.map((type) => env.world.boxed(type));
  return types.find(isValueType) ?? leastUpperBound(boxed, env.world.object);
}

function commonNumericType(values: readonly Expression[], types: readonly PrimitiveType[]): PrimitiveType {
  const fits = (narrow: PrimitiveType): boolean =>
    types.includes(narrow) &&
    values.every(
      (value, index) =>
        isSubtype(types[index], narrow) ||
        (value.kind === 'constant' && types[index] === PRIMITIVES.int && fitsIn(value.value, narrow)),
    );
  return [PRIMITIVES.byte, PRIMITIVES.short, PRIMITIVES.char].find(fits) ?? promoted(...new Set(types));
}
