import type * as Syntax from '../../syntax/tree.ts';
import { report, type Env, type Scope } from '../check/context/env.ts';
import { resolveType } from '../check/context/type-names.ts';
import type { TypeVariableSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { nullableParameters, parameterKey } from './nullable-parameters.ts';
import { isStrict, markIn } from './nullness.ts';

class DeclaredTypeVariable implements TypeVariableSymbol {
  readonly kind = 'typeVariable';
  readonly name: string;
  readonly #node: Syntax.TypeParameter;
  readonly #env: () => Env;
  readonly #place: string | undefined;
  #bound?: Type;

  constructor(node: Syntax.TypeParameter, env: () => Env, place: string | undefined) {
    this.name = node.name.text;
    this.#place = place;
    this.#node = node;
    this.#env = env;
  }

  get range(): Syntax.Name['range'] {
    return this.#node.name.range;
  }

  get upperBound(): Type {
    if (this.#bound) return this.#bound;
    const env = this.#env();
    const parts = this.#node.bounds.map((bound) => resolveType(bound, env));
    this.#bound = parts.length > 1 ? { kind: 'intersection', parts } : (parts[0] ?? env.world.object);
    for (let next = parts.at(0); next?.kind === 'variable'; next = next.symbol.upperBound) {
      if (next.symbol !== this) continue;
      this.#bound = report(env, this.range, `The type variable ${this.name} is its own bound`);
      break;
    }
    const isBound = (part: Type, index: number): boolean =>
      part.kind === 'class' || part.kind === 'error' || (part.kind === 'variable' && index === 0);
    if (!parts.every(isBound)) this.#bound = report(env, this.range, 'A bound must be a class or an interface');
    return this.#bound;
  }

  get admitsNull(): boolean {
    const { file, world } = this.#env();
    const bound = this.upperBound;
    if (this.rejectsNull) return false;
    if (this.#place && file.role === 'source' && nullableParameters(world).has(this.#place)) return true;
    if (bound.kind === 'variable' && bound.symbol.admitsNull) return true;
    // A class file's annotations on bounds are not read, so its type variables are taken to admit null.
    return file.role === 'binary' || this.#node.bounds.some((node) => markIn(node.modifiers, file)?.nonNull === false);
  }

  get isNonNullByDefault(): boolean {
    return isStrict(this.#env()) && !this.admitsNull;
  }

  get rejectsNull(): boolean {
    return this.#node.bounds.some((node) => node.modifiers && markIn(node.modifiers, this.#env().file)?.nonNull);
  }
}

export function declareTypeVariables(
  nodes: readonly Syntax.TypeParameter[],
  env: () => Env,
  className?: string,
): TypeVariableSymbol[] {
  return nodes.map((node, index) => new DeclaredTypeVariable(node, env, className && parameterKey(className, index)));
}

/** Each file of a refinement sequence has its own names for the same variables. */
export function withTypeVariables(
  parent: Scope | undefined,
  nodes: readonly Syntax.TypeParameter[],
  symbols: readonly TypeVariableSymbol[],
): Scope | undefined {
  let scope = parent;
  nodes.slice(0, symbols.length).forEach(({ name }, index) => {
    scope = { kind: 'typeVariable', name: name.text, symbol: symbols[index], parent: scope };
  });
  return scope;
}
