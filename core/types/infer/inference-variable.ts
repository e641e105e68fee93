import { asSuper, isSameType, isSubtypeUnchecked, supertypesOf } from '../relations.ts';
import { variableType } from '../substitution.ts';
import type { TypeVariableSymbol, Unknown } from '../symbols.ts';
import type { Type } from '../type.ts';

export type Relation = 'upper' | 'lower' | 'equal';

const CONVERSE = { upper: 'lower', lower: 'upper', equal: 'equal' } as const;

export interface Budget {
  /** Bounds that may still be added. Recursive bounds with wildcards can produce new ones for ever. */
  remaining: number;
  boxed(type: Type): Type;
}

/** An inference variable with its bounds, which are kept closed under incorporation (JLS 18.3). */
export class InferenceVariable implements TypeVariableSymbol, Unknown {
  readonly kind = 'typeVariable';
  readonly name: string;
  readonly type: Type = variableType(this);
  readonly unknown: Unknown = this;
  readonly bounds: Record<Relation, Type[]> = { upper: [], lower: [], equal: [] };
  /** The arguments of `\seq`, `\set` and `\map` may be primitive. */
  readonly allowsPrimitive: boolean;
  instance: Type | undefined;
  isThrown = false;
  readonly #object: Type;
  readonly #budget: Budget;

  constructor(name: string, object: Type, budget: Budget, allowsPrimitive: boolean) {
    this.name = name;
    this.allowsPrimitive = allowsPrimitive;
    this.#object = object;
    this.#budget = budget;
  }

  get upperBound(): Type {
    return this.instance ?? this.#object;
  }

  constrain(relation: Relation, bound: Type): boolean {
    if (bound.kind === 'void' || bound.kind === 'wildcard' || bound.kind === 'lockset') return false;
    if (bound.kind === 'primitive' && !this.allowsPrimitive) return false;
    const other = openVariable(bound);
    if (other === this || this.bounds[relation].some((known) => isIdentical(known, bound))) return true;
    if (this.#budget.remaining-- < 0) return true;
    const [upper, lower, equal] = [[...this.bounds.upper], [...this.bounds.lower], [...this.bounds.equal]];
    this.bounds[relation].push(bound);
    if (other && !other.constrain(CONVERSE[relation], this.type)) return false;
    const below = (type: Type): boolean => this.#fits(type, bound);
    const above = (type: Type): boolean => this.#fits(bound, type);
    switch (relation) {
      case 'equal':
        return equal.every((type) => isSameType(type, bound)) && lower.every(below) && upper.every(above);
      case 'lower':
        return equal.every(above) && upper.every(above);
      case 'upper':
        return equal.every(below) && lower.every(below) && upper.every((type) => haveSameArguments(type, bound));
    }
  }

  #fits(lower: Type, upper: Type): boolean {
    const needsBox = lower.kind === 'primitive' && upper.kind === 'class';
    return isSubtypeUnchecked(needsBox ? this.#budget.boxed(lower) : lower, upper);
  }
}

/** The inference variable that a type is, unless it has been instantiated. */
export function openVariable(type: Type): InferenceVariable | undefined {
  if (type.kind !== 'variable' || !(type.symbol instanceof InferenceVariable)) return undefined;
  return type.symbol.instance ? undefined : type.symbol;
}

/** Two upper bounds must agree on the arguments of each generic supertype that they share. */
function haveSameArguments(a: Type, b: Type): boolean {
  if (a.kind !== 'class' || b.kind !== 'class') return true;
  return supertypesOf(a.symbol).every((symbol) => {
    const second = symbol.typeParameters.length > 0 ? asSuper(b, symbol)?.typeArguments : undefined;
    if (!second?.length) return true;
    return (asSuper(a, symbol)?.typeArguments ?? []).every(
      (first, index) =>
        first.kind === 'wildcard' || second[index].kind === 'wildcard' || isSameType(first, second[index]),
    );
  });
}

/** Compares without recording a bound. */
function isIdentical(a: Type | undefined, b: Type | undefined): boolean {
  if (a === b) return true;
  if (!a || !b) return false;
  const all = (first: readonly Type[], second: readonly Type[]): boolean =>
    first.length === second.length && first.every((type, index) => isIdentical(type, second[index]));
  switch (a.kind) {
    case 'class':
      return b.kind === 'class' && a.symbol === b.symbol && all(a.typeArguments, b.typeArguments);
    case 'variable':
      return b.kind === 'variable' && a.symbol === b.symbol;
    case 'array':
      return b.kind === 'array' && isIdentical(a.element, b.element);
    case 'wildcard':
      return b.kind === 'wildcard' && isIdentical(a.upper, b.upper) && isIdentical(a.lower, b.lower);
    case 'intersection':
      return b.kind === 'intersection' && all(a.parts, b.parts);
    default:
      return false;
  }
}
