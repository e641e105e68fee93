// What lambdas and method references have in common.
import type { Range } from '../../../source/source-file.ts';
import type { Expression } from '../../expressions.ts';
import { isChecked } from '../../flow/exceptions.ts';
import { functionTypeOf, type FunctionType } from '../../infer/functional.ts';
import { openVariable } from '../../infer/inference-variable.ts';
import type { Inference } from '../../infer/inference.ts';
import type { Operand } from '../../infer/operand.ts';
import { missingSupertypeOf } from '../../members.ts';
import { typeText } from '../../names.ts';
import { areSameTypes, isSubtype } from '../../relations.ts';
import type { Statement } from '../../statements.ts';
import type { VariableSymbol } from '../../symbols.ts';
import type { Type } from '../../type.ts';
import { isSpoiled, repeat, report, type Env } from '../context/env.ts';

/** A body is checked once for each choice of parameter types, so nested lambdas cost no more than their size. */
export function oncePerTypes<Trial>(check: (types: readonly Type[]) => Trial): (types: readonly Type[]) => Trial {
  const known: { readonly types: readonly Type[]; readonly trial: Trial }[] = [];
  return (types) => {
    const found = known.find((each) => areSameTypes(each.types, types));
    return (found ?? known[known.push({ types, trial: check(types) }) - 1]).trial;
  };
}

/** A target that is itself an inference variable has no function type yet. */
export function deferUntilKnown(
  operand: Operand,
  ...[target, inference, phase]: Parameters<Operand['constrain']>
): boolean {
  return inference.defer({ inputs: [target], outputs: [], run: () => operand.constrain(target, inference, phase) });
}

export function lambdaOf(
  fn: FunctionType,
  parameters: readonly VariableSymbol[],
  body: Statement,
  range: Range,
): Extract<Expression, { kind: 'lambda' }> {
  const { method: implemented, result: returnType, throws, ground: type } = fn;
  return { kind: 'lambda', implemented, parameters, returnType, throws, body, type, range };
}

/** The function type of a lambda's or method reference's target, or else an error. */
export function functionalTarget(
  target: Type | undefined,
  written: readonly Type[] | undefined,
  range: Range,
  env: Env,
): FunctionType | undefined {
  if (!target)
    return void report(env, range, 'A lambda or method reference needs a functional interface as its target type');
  if (isSpoiled(env, target)) return undefined;
  const fn = functionTypeOf(target, env.world, written);
  if (fn) return [fn.result, ...fn.parameters].some((type) => isSpoiled(env, type)) ? undefined : fn;
  const cause = missingSupertypeOf(target);
  return void (cause ? repeat(env, cause) : report(env, range, `${typeText(target)} is not a functional interface`));
}

/** JLS 18.2.5. */
export function constrainThrown(thrown: readonly Type[], fn: FunctionType, inference: Inference): void {
  const open = fn.throws.flatMap((type) => openVariable(type) ?? []);
  const allowed = fn.throws.filter((type) => inference.isProper(type));
  for (const variable of open) {
    variable.isThrown = true;
    for (const type of thrown) {
      if (isChecked(type) && !allowed.some((other) => isSubtype(type, other))) isSubtype(type, variable.type);
    }
  }
}
