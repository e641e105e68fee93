import type * as Syntax from '../../syntax/tree.ts';
import { report, type Env, type Scope } from '../check/context/env.ts';
import { resolveType } from '../check/context/type-names.ts';
import type { TypeVariableSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { markIn } from './nullness.ts';

class DeclaredTypeVariable implements TypeVariableSymbol {
  readonly kind = 'typeVariable';
  readonly name: string;
  readonly #node: Syntax.TypeParameter;
  readonly #env: () => Env;
  #bound?: Type;

  constructor(node: Syntax.TypeParameter, env: () => Env) {
    this.name = node.name.text;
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
    const { file } = this.#env();
    const bound = this.upperBound;
    if (bound.kind === 'variable' && bound.symbol.admitsNull) return true;
    // A class file's annotations on bounds are not read, so its type variables are taken to admit null.
    return file.role === 'binary' || this.#node.bounds.some((node) => markIn(node.modifiers, file)?.nonNull === false);
  }
}

export function declareTypeVariables(nodes: readonly Syntax.TypeParameter[], env: () => Env): TypeVariableSymbol[] {
  return nodes.map((node) => new DeclaredTypeVariable(node, env));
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
