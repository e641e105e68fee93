import type { Arithmetic } from '../../settings/settings.ts';
import type { Expression } from '../../types/expressions.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { PrimitiveName, Type } from '../../types/type.ts';
import { UNKNOWN, type Node } from './nodes.ts';
import type { Unit } from './unit.ts';

/** Numbers the values that one call, or the clauses of one class, keep while they run. */
export class Slots {
  count: number;
  /** Whether a clause asks which objects are new. */
  usesFresh = false;
  readonly #own = new Map<VariableSymbol, number>();

  constructor(reserved = 0) {
    this.count = reserved;
  }

  add(): number {
    return this.count++;
  }

  /** For a variable that only specifications have. */
  declare(symbol: VariableSymbol): number {
    if (!this.#own.has(symbol)) this.#own.set(symbol, this.add());
    return this.#own.get(symbol) as number;
  }

  find(symbol: VariableSymbol): number | undefined {
    return this.#own.get(symbol);
  }
}

/** An earlier point of a call, at which values are kept for `\old`. */
export interface Moment {
  readonly captures: Node[];
  readonly hasSelf: boolean;
  /** The value that a variable had then, unless it had none yet. */
  variable(symbol: VariableSymbol): Node | undefined;
}

/** The variables of one quantifier, with the conditions that its items meet. */
export interface Binder {
  readonly variables: readonly VariableSymbol[];
  readonly conditions: readonly Expression[];
}

/** What the names of a specification stand for. */
export interface Context {
  readonly unit: Unit;
  readonly slots: Slots;
  /** The class in which the clause is written. */
  readonly owner: ClassSymbol;
  readonly hasSelf: boolean;
  readonly arithmetic: Arithmetic;
  readonly binders: readonly Binder[];
  /** Describes an operand. Rules call it, so that they need not import the walk. */
  readonly value: (expression: Expression, context: Context) => Node;
  /** A variable that is not the specification's own. */
  readonly variable?: (symbol: VariableSymbol) => Node | undefined;
  readonly moment?: (label: string | undefined) => Moment | undefined;
  readonly count?: () => Node;
  /** The slots of the parameters, whose objects are surely not fresh. */
  readonly known?: readonly Node[];
  /** The target of the compound assignment around. */
  readonly current?: Node;
  /** Takes the reasons why a part cannot be executed. */
  readonly gaps: string[];
  /** Takes the parts whose values a violation shows. */
  readonly shown?: Map<string, Node>;
}

export function gap({ gaps }: Context, reason: string): Node {
  gaps.push(reason);
  return UNKNOWN;
}

/** The arithmetic that the nearest modifier asks for. */
export function writtenArithmetic(
  prefix: 'code' | 'spec',
  owner: ClassSymbol | undefined,
  routine?: RoutineSymbol,
): Arithmetic | undefined {
  for (const declaration of [routine, owner]) {
    const mode = (['java', 'safe', 'bigint'] as const).find((it) => declaration?.modifiers.has(`${prefix}_${it}_math`));
    if (mode) return mode;
  }
  return owner && writtenArithmetic(prefix, owner.enclosingClass, owner.enclosingRoutine);
}

export const LIMITS: Readonly<Partial<Record<PrimitiveName, readonly [bigint, bigint]>>> = {
  byte: [-128n, 127n],
  short: [-32768n, 32767n],
  char: [0n, 65535n],
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
};

export function limitsOf(type: Type): readonly [bigint, bigint] | undefined {
  return type.kind === 'primitive' ? LIMITS[type.name] : undefined;
}
