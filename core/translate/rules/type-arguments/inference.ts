// Chooses the nullness of the type arguments that Java infers. Any choice is sound, since the call is then checked with it.
import { isClassNamed } from '../../../types/relations.ts';
import type { TypeVariableSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import { asSupertype, exactly, shapeOf, withNullity, type Argument, type Context, type Shape } from './shapes.ts';

/** How well a hint binds, best first. The last two give the shape below the top only. */
const STRENGTHS = ['exact', 'target', 'accepted', 'offered', 'open', 'value'] as const;
type Strength = (typeof STRENGTHS)[number];

export class Hints {
  readonly #context: Context;
  readonly #variables: readonly TypeVariableSymbol[];
  readonly #best = new Map<TypeVariableSymbol, { readonly strength: Strength; readonly argument: Argument }>();
  /** The variables that are given a value that may be null. */
  readonly #givenNull = new Set<TypeVariableSymbol>();

  constructor(context: Context, variables: readonly TypeVariableSymbol[]) {
    this.#context = context;
    this.#variables = variables;
  }

  /** The variables of which nothing binding is known yet. */
  get open(): TypeVariableSymbol[] {
    return this.#variables.filter((each) => !['exact', 'target'].includes(this.#best.get(each)?.strength ?? ''));
  }

  /** A value of this shape is passed for a parameter of this type. */
  passed(declared: Type, shape: Shape): void {
    if (declared.kind === 'variable' && shape.nullity !== 'nonNull') this.#givenNull.add(declared.symbol);
    this.#match(declared, shape, 'value', 'exact');
  }

  /** The result goes to a place of this shape. */
  wanted(declared: Type, place: Shape): void {
    if (declared.kind !== 'class' || place.type.kind !== 'class')
      return this.#match(declared, place, 'value', 'target');
    const result = asSupertype(this.#context, shapeOf(this.#context, declared, 'read'), place.type.symbol);
    for (const [variable, { read, write }] of place.args ?? []) {
      const own = result?.args?.get(variable);
      const bound = own && (own.read.type.kind === 'null' ? own.write : own.read);
      const hint = write ?? read;
      if (bound) this.#match(bound.type, hint, write || hint.nullity === 'nonNull' ? 'target' : 'value', 'target');
    }
  }

  /** What Java inferred, for the variables that nothing else decides. */
  inferred(declared: Type, type: Type): void {
    this.#match(declared, shapeOf(this.#context, type, 'read'), 'value', 'value');
  }

  #match(declared: Type, shape: Shape, atTop: Strength, below: Strength): void {
    if (declared.kind === 'variable') return this.#hint(declared, exactly(shape), atTop);
    if (declared.kind === 'array' && shape.element) return this.#match(declared.element, shape.element, 'value', below);
    if (declared.kind !== 'class' || declared.typeArguments.length === 0) return;
    // A `Class<T>` holds no `T`, so it says nothing of null.
    if (below !== 'value' && isClassNamed(declared, 'java.lang.Class'))
      return this.#match(declared, shape, 'value', 'value');
    const args = asSupertype(this.#context, shape, declared.symbol)?.args;
    declared.typeArguments.forEach((inner, index) => {
      const argument = args?.get(declared.symbol.typeParameters[index]);
      const loosely = (strength: Strength): Strength => (below === 'exact' ? strength : below);
      if (!argument) return;
      if (inner.kind === 'variable') this.#hint(inner, argument, below);
      else if (inner.kind !== 'wildcard') this.#match(inner, argument.read, below, below);
      else if (inner.upper) this.#match(inner.upper, argument.read, loosely('offered'), below);
      else if (inner.lower && argument.write?.nullity === 'nonNull')
        this.#match(inner.lower, argument.write, loosely('accepted'), below);
    });
  }

  #hint({ symbol, mark }: Extract<Type, { kind: 'variable' }>, argument: Argument, given: Strength): void {
    if (!this.#variables.includes(symbol) || (argument.read.type.kind === 'null' && given === 'value')) return;
    const strength = given !== 'value' && (mark?.written || argument.read.nullity === 'unspecified') ? 'open' : given;
    if (strength === 'offered' && argument.read.nullity === 'nullable') this.#givenNull.add(symbol);
    const known = this.#best.get(symbol);
    if (!known || STRENGTHS.indexOf(strength) < STRENGTHS.indexOf(known.strength))
      this.#best.set(symbol, { strength, argument });
  }

  /** `otherwise` is for a variable that nothing decides. */
  solve(otherwise: Shape['nullity']): Map<TypeVariableSymbol, Argument> {
    return new Map(this.#variables.map((each) => [each, this.#solution(each, otherwise)]));
  }

  #solution(variable: TypeVariableSymbol, otherwise: Shape['nullity']): Argument {
    const bound = shapeOf(this.#context, variable.upperBound, 'read');
    const { strength, argument } = this.#best.get(variable) ?? { strength: 'value', argument: exactly(bound) };
    const mayBeNull = this.#givenNull.has(variable);
    if (strength !== 'value' && strength !== 'open' && !(strength === 'offered' && mayBeNull)) return argument;
    return exactly(withNullity(argument.read, mayBeNull ? 'nullable' : otherwise));
  }
}
