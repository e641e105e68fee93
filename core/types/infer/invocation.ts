import type { Range } from '../../source/source-file.ts';
import { isCompatible, type Phase } from '../check/context/coercion.ts';
import { broken, isSpoiled, type Env } from '../check/context/env.ts';
import { isReifiable, primitiveOf } from '../conversions.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import { capture, isSameType, needsUncheckedConversion } from '../relations.ts';
import { erasure, mentionsAny } from '../substitution.ts';
import type { Type } from '../type.ts';
import { openVariable, type InferenceVariable } from './inference-variable.ts';
import { Inference } from './inference.ts';
import { complete, standalone, type Operand } from './operand.ts';
import { apply, formalAt, instanceOf, type Choice, type Instance } from './overloads.ts';

export interface Invoked {
  /** One for each parameter. */
  readonly args: readonly Expression[];
  readonly parameters: readonly Type[];
  readonly type: Type;
  readonly throws: readonly Type[];
}

/** A call whose overload has been chosen. Where its result depends on inferred type arguments, it waits for its target. */
export function invocation(
  choice: Choice,
  args: readonly Operand[],
  range: Range,
  env: Env,
  build: (invoked: Invoked) => Expression,
): Operand {
  const call = new Invocation(choice, args, range, env, build);
  const { result, variables } = choice.candidate;
  const isPoly = mentionsAny(result, variables) && !apply(choice, args, new Inference(env.world))?.isUnchecked;
  return isPoly ? call : standalone(call.finish());
}

class Invocation implements Operand {
  readonly range: Range;
  readonly #choice: Choice;
  readonly #args: readonly Operand[];
  readonly #env: Env;
  readonly #build: (invoked: Invoked) => Expression;

  constructor(
    choice: Choice,
    args: readonly Operand[],
    range: Range,
    env: Env,
    build: (invoked: Invoked) => Expression,
  ) {
    this.range = range;
    this.#choice = choice;
    this.#args = args;
    this.#env = env;
    this.#build = build;
  }

  describe(): string {
    return typeText(erasure(this.#choice.candidate.result));
  }

  constrain(target: Type, outer: Inference, phase: Phase): boolean {
    // A proper target has nothing to learn from this call, which is then solved on its own when it is finished.
    const inference = outer.isProper(target) ? new Inference(outer.world) : outer;
    const instance = apply(this.#choice, this.#args, inference);
    if (!instance) return false;
    inference.instances.set(this, instance);
    return constrainResult(instance, outer.current(target), inference, phase);
  }

  finish(target?: Type, outer?: Inference): Expression {
    const joined = outer?.instances.get(this);
    const [inference, instance] = outer && joined ? [outer, joined] : this.#solve(target);
    const env = this.#env;
    const { candidate, spreads } = this.#choice;
    const errors = env.sink.errors;
    const parameters = instance.parameters.map((type) => inference.current(type));
    const args = this.#args.map((arg, index) => complete(arg, formalAt(parameters, index, spreads), env, inference));
    if (spreads) {
      const elements = args.splice(parameters.length - 1);
      const range = elements[0] ? { ...elements[0].range, end: elements[elements.length - 1].range.end } : this.range;
      const array = parameters[parameters.length - 1];
      args.push({ kind: 'arrayLiteral', type: erasure(array), elements, unchecked: !isReifiable(array), range });
    }
    // What was inferred from a faulty argument would only cause further errors.
    if (env.sink.errors > errors && candidate.variables.length > 0) return broken(this.range);
    const result = inference.current(instance.result);
    const { isUnchecked } = instance;
    const keepsResult = !isUnchecked || (candidate.routine.form === 'constructor' && result === candidate.result);
    const type = keepsResult ? capture(result) : erasure(candidate.result);
    const throws = instance.throws.map((thrown) => inference.current(thrown));
    if ([type, ...parameters, ...throws].some((part) => isSpoiled(env, part))) return broken(this.range);
    return this.#build({ args, parameters, type, throws });
  }

  #solve(target: Type | undefined): [Inference, Instance] {
    const inference = new Inference(this.#env.world);
    const { candidate } = this.#choice;
    const instance = apply(this.#choice, this.#args, inference) ?? instanceOf(candidate, inference);
    const phase = this.#env.spec ? 'mathematical' : 'assignment';
    // Where the target cannot be met, the call's own type makes the clearest message.
    if (target && !constrainResult(instance, target, inference, phase)) return this.#solve(undefined);
    inference.solve();
    return [inference, instance];
  }
}

/** JLS 18.5.2.1. */
function constrainResult(instance: Instance, target: Type, inference: Inference, phase: Phase): boolean {
  const { world } = inference;
  const variable = openVariable(instance.result);
  if (variable && target.kind === 'primitive' && !variable.allowsPrimitive) {
    if (phase === 'strict') return false;
    const { equal, lower, upper } = variable.bounds;
    const hasBox = [...equal, ...lower, ...upper].some((bound) => primitiveOf(bound));
    if (!hasBox) return isSameType(variable.type, world.boxed(target));
  }
  if (variable && needsEarlyResolution(variable, target) && !inference.resolve([variable.type])) return false;
  instance.result = inference.capture(inference.current(instance.result));
  return isCompatible(instance.result, target, phase, world);
}

function needsEarlyResolution({ bounds }: InferenceVariable, target: Type): boolean {
  if (target.kind === 'primitive') return true;
  const hasWildcard = (type: Type): boolean =>
    type.kind === 'class' && type.typeArguments.some((argument) => argument.kind === 'wildcard');
  const below = [...bounds.equal, ...bounds.lower];
  if (below.some((bound) => needsUncheckedConversion(bound, target))) return true;
  return !hasWildcard(target) && !openVariable(target) && below.some(hasWildcard);
}
