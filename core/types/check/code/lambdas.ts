import type * as Syntax from '../../../syntax/tree.ts';
import { thrownBy } from '../../flow/exceptions.ts';
import { functionTypeOf, type FunctionType } from '../../infer/functional.ts';
import { openVariable } from '../../infer/inference-variable.ts';
import type { Inference } from '../../infer/inference.ts';
import { complete, type Operand, type Result } from '../../infer/operand.ts';
import { typeText } from '../../names.ts';
import { areSameTypes, isSubtype } from '../../relations.ts';
import type { Statement } from '../../statements.ts';
import type { VariableSymbol } from '../../symbols.ts';
import type { Type } from '../../type.ts';
import { bring, broken, derive, fail, report, Sink, type Env } from '../context/env.ts';
import { operandOf } from './expressions.ts';
import { constrainThrown, deferUntilKnown, functionalTarget, lambdaOf, oncePerTypes } from './functional-targets.ts';
import { shapeOf } from './lambda-shape.ts';
import { localVariable } from './locals.ts';
import { checkStatement } from './statements.ts';
import { resolveVariableType } from '../context/type-names.ts';

/** A body checked under one choice of parameter types, with its results still open. */
interface Trial {
  readonly parameters: readonly VariableSymbol[];
  /** Absent for an expression body. */
  readonly block?: Statement;
  readonly results: readonly Result[];
  readonly env: Env;
}

export function lambdaOperand(node: Syntax.ExpressionOf<'lambda'>, env: Env): Operand {
  const { range } = node;
  const typed = node.parameters.flatMap(({ type }) => (type ? [resolveVariableType(type, env)] : []));
  const written = typed.length === node.parameters.length ? typed : undefined;
  const shape = shapeOf(node.body);
  const trialFor = oncePerTypes((types) => tryBody(node, types, env));

  const constrainBody = (fn: FunctionType, inference: Inference): boolean => {
    const infersThrown = !fn.throws.every((type) => inference.isProper(type));
    const checksResults = fn.result.kind !== 'void' && (!!written || !inference.isProper(fn.result));
    if (!infersThrown && !checksResults) return true;
    const { block, results } = trialFor(written ?? fn.parameters.map((type) => inference.current(type)));
    const operands = results.flatMap(({ operand }) => operand ?? []);
    if (infersThrown) {
      const parts = [...(block ? [block] : []), ...operands.flatMap(({ expression }) => expression ?? [])];
      constrainThrown(
        parts.flatMap((part) => thrownBy(part).map(({ type }) => type)),
        fn,
        inference,
      );
    }
    return !checksResults || operands.every((operand) => operand.constrain(fn.result, inference, 'assignment'));
  };

  const operand: Operand = {
    range,
    isFunctional: true,
    returns: written && (() => resultKind(trialFor(written).results)),
    describe: () => 'a lambda',
    constrain(formal, inference, phase) {
      const target = inference.current(formal);
      if (target.kind === 'error') return true;
      if (openVariable(target)) return deferUntilKnown(operand, target, inference, phase);
      const fn = functionTypeOf(target, env.world, written);
      if (fn?.parameters.length !== node.parameters.length) return false;
      if (fn.result.kind === 'void' ? !shape.mayBeVoid : !shape.mayHaveValue) return false;
      if (written) {
        return areSameTypes(written, fn.parameters) && isSubtype(fn.ground, target) && constrainBody(fn, inference);
      }
      if (inference.isProper(target)) return true;
      const outputs = [fn.result, ...fn.throws];
      return inference.defer({ inputs: fn.parameters, outputs, run: () => constrainBody(fn, inference) });
    },
    finish(target, inference) {
      const fn = functionalTarget(target, written, range, env);
      if (!fn) return broken(range);
      const needed = `${typeText(fn.ground)} needs (${fn.parameters.map(typeText).join(', ')})`;
      if (fn.parameters.length !== node.parameters.length || (written && !areSameTypes(written, fn.parameters))) {
        return fail(env, range, `The lambda's parameters do not match: ${needed}`);
      }
      const trial = trialFor(written ?? fn.parameters);
      const body = finishBody(trial, fn, shape.mayBeVoid, inference);
      env.sink.absorb(trial.env.sink);
      return lambdaOf(fn, trial.parameters, body, range);
    },
  };
  return operand;
}

function tryBody(node: Syntax.ExpressionOf<'lambda'>, types: readonly Type[], around: Env): Trial {
  const results: Result[] = [];
  const env = derive(around, { sink: new Sink(), returns: results, jumps: undefined, initializing: undefined });
  const parameters = node.parameters.map((parameter, index) => {
    const symbol = localVariable(parameter, types[index], env);
    bring(env, symbol);
    return symbol;
  });
  const { body } = node;
  if (body.kind === 'block') return { parameters, block: checkStatement(body, env), results, env };
  return { parameters, results: [{ operand: operandOf(body, env), range: body.range, fill: () => undefined }], env };
}

function finishBody(
  { block, results, env }: Trial,
  fn: FunctionType,
  mayBeVoid: boolean,
  inference?: Inference,
): Statement {
  const isVoid = fn.result.kind === 'void';
  const [{ operand: sole } = { operand: undefined }] = results;
  if (!block && sole) {
    const { range } = sole;
    if (!isVoid) return { kind: 'return', value: complete(sole, fn.result, env, inference), range };
    if (!mayBeVoid) report(env, range, `The lambda has a value, but ${fn.method.name} returns nothing`);
    return { kind: 'expression', expression: sole.finish(), range };
  }
  for (const { operand, range, fill } of results) {
    if (operand && !isVoid) fill(complete(operand, fn.result, env, inference));
    else if (operand) report(env, range, `The lambda returns a value, but ${fn.method.name} returns nothing`);
    else if (!isVoid) report(env, range, `The lambda must return a value of type ${typeText(fn.result)}`);
  }
  return block ?? { kind: 'block', statements: [], range: results[0].range };
}

function resultKind(results: readonly Result[]): 'primitive' | 'reference' | 'mixed' {
  const primitive = results.map(({ operand }) => operand?.expression?.type.kind === 'primitive');
  if (primitive.length === 0) return 'mixed';
  return primitive.every(Boolean) ? 'primitive' : primitive.some(Boolean) ? 'mixed' : 'reference';
}
