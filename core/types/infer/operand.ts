import type { Range } from '../../source/source-file.ts';
import { coerce, isCompatible, type Phase } from '../check/context/coercion.ts';
import type { Env } from '../check/context/env.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import type { Type } from '../type.ts';
import type { Inference } from './inference.ts';

/** An expression checked as far as is possible without its target type. It may be tried often, and is finished once. */
export interface Operand {
  readonly range: Range;
  /** Present where the target makes no difference. */
  readonly expression?: Expression;
  /** Whether it is, or chooses among, lambdas and method references. */
  readonly isFunctional?: boolean;
  /** For an explicitly typed lambda or an exact method reference: what it returns, which ranks overloads. */
  readonly returns?: () => 'primitive' | 'reference' | 'mixed';
  /** Whether it fits `target`. Bounds on the inference variables in `target` are recorded. */
  constrain(target: Type, inference: Inference, phase: Phase): boolean;
  /** The result is not yet converted to `target`. `inference` is the solved one that it was last constrained in. */
  finish(target?: Type, inference?: Inference): Expression;
  describe(): string;
}

/** The value of a `return` in a lambda, or of a `yield`, which is put into its statement once the target is known. */
export interface Result {
  readonly operand: Operand | undefined;
  readonly range: Range;
  fill(value: Expression): void;
}

class Standalone implements Operand {
  readonly range: Range;
  readonly expression: Expression;

  constructor(expression: Expression) {
    this.range = expression.range;
    this.expression = expression;
  }

  constrain(target: Type, inference: Inference, phase: Phase): boolean {
    const { expression } = this;
    const constant = expression.kind === 'constant' ? expression.value : undefined;
    return isCompatible(expression.type, inference.current(target), phase, inference.world, constant);
  }

  finish(): Expression {
    return this.expression;
  }

  describe(): string {
    return typeText(this.expression.type);
  }
}

export function standalone(expression: Expression): Operand {
  return new Standalone(expression);
}

/** Finishes an operand and converts it to its target. */
export function complete(operand: Operand, target: Type, env: Env, inference?: Inference): Expression {
  return coerce(operand.finish(target, inference), target, env);
}
