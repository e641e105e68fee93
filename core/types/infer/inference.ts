import type { World } from '../declare/world.ts';
import { capture, greatestLowerBound, isSubtype, type OpenVariable } from '../relations.ts';
import { erasure, mentions, substitute, variableType } from '../substitution.ts';
import type { TypeVariableSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { InferenceVariable, openVariable, type Budget } from './inference-variable.ts';
import { leastUpperBound } from './least-upper-bound.ts';
import type { Instance } from './overloads.ts';

/** A lambda or method reference that is looked at once its parameter types are known (JLS 18.5.2.2). */
export interface Deferred {
  readonly inputs: readonly Type[];
  readonly outputs: readonly Type[];
  run(): boolean;
}

const BOUNDS_PER_VARIABLE = 2000;

/** The bounds of one generic call and of the generic calls among its arguments (JLS 18). */
export class Inference {
  readonly world: World;
  /** The signature, in terms of these variables, of each call that has joined. */
  readonly instances = new Map<object, Instance>();
  readonly #variables: InferenceVariable[] = [];
  readonly #deferred: Deferred[] = [];
  /** Fresh type variables whose bounds mention inference variables. */
  readonly #fresh: OpenVariable[] = [];
  readonly #budget: Budget;

  constructor(world: World) {
    this.world = world;
    this.#budget = { remaining: 0, boxed: (type) => world.boxed(type) };
  }

  declare(parameter: TypeVariableSymbol, allowsPrimitive: boolean): InferenceVariable {
    const variable = new InferenceVariable(parameter.name, this.world.object, this.#budget, allowsPrimitive);
    this.#budget.remaining += BOUNDS_PER_VARIABLE;
    this.#variables.push(variable);
    return variable;
  }

  defer(deferred: Deferred): true {
    this.#deferred.push(deferred);
    return true;
  }

  /** Replaces the variables that have been instantiated. */
  current(type: Type): Type {
    return this.#variables.length === 0 ? type : substitute(type, (variable) => variable.unknown?.instance);
  }

  isProper(type: Type): boolean {
    return this.#variables.length === 0 || this.#openIn([type]).size === 0;
  }

  capture(type: Type): Type {
    const captured = capture(type);
    if (captured === type || captured.kind !== 'class' || type.kind !== 'class') return captured;
    captured.typeArguments.forEach((argument, index) => {
      if (argument !== type.typeArguments[index] && argument.kind === 'variable') this.#fresh.push(argument.symbol);
    });
    return captured;
  }

  /** Looks at what was deferred, then instantiates every variable. It goes on after a failure, for the sake of messages. */
  solve(): boolean {
    let consistent = true;
    while (this.#deferred.length > 0) {
      const [next] = this.#deferred.splice(this.#nextDeferred(), 1);
      consistent = this.resolve(next.inputs) && consistent;
      consistent = next.run() && consistent;
    }
    return this.resolve(this.#variables.map((variable) => variable.type)) && consistent;
  }

  #nextDeferred(): number {
    const deferred = this.#deferred;
    if (deferred.length === 1) return 0;
    const isReady = ({ inputs }: Deferred): boolean => [...this.#openIn(inputs)].every((open) => exactBound(open));
    const ready = deferred.findIndex(isReady);
    if (ready >= 0) return ready;
    const independent = deferred.findIndex((candidate) => {
      const needed = this.#dependencies(this.#openIn(candidate.inputs));
      const feeds = (other: Deferred): boolean => [...this.#openIn(other.outputs)].some((open) => needed.has(open));
      return !deferred.some((other) => other !== candidate && feeds(other));
    });
    return Math.max(independent, 0);
  }

  /** Instantiates the variables in `types`, and those on which they depend (JLS 18.4). */
  resolve(types: readonly Type[]): boolean {
    let consistent = true;
    for (let open = this.#openIn(types); open.size > 0; open = this.#openIn(types)) {
      for (const variable of open) {
        while (!variable.instance) {
          consistent = this.#step(exactBound(variable) ? [variable] : this.#leafGroup(variable)) && consistent;
        }
      }
    }
    for (const symbol of this.#fresh) {
      symbol.upperBound = this.current(symbol.upperBound);
      symbol.lowerBound &&= this.current(symbol.lowerBound);
      const wildcard = symbol.captures && this.current(symbol.captures);
      if (wildcard?.kind === 'wildcard') symbol.captures = wildcard;
    }
    return consistent;
  }

  #openIn(types: readonly Type[], found = new Set<InferenceVariable>()): Set<InferenceVariable> {
    const visit = (part: Type): boolean => {
      if (part.kind !== 'variable') return false;
      const { symbol } = part;
      if (symbol.unknown?.instance) mentions(symbol.unknown.instance, visit);
      else if (symbol instanceof InferenceVariable) found.add(symbol);
      else if (symbol.captures && !seen.includes(symbol) && this.#fresh.includes(symbol)) {
        seen.push(symbol);
        mentions(symbol.captures, visit);
      }
      return false;
    };
    const seen: TypeVariableSymbol[] = [];
    for (const type of types) mentions(type, visit);
    return found;
  }

  #dependencies(start: Iterable<InferenceVariable>): Set<InferenceVariable> {
    const found = new Set(start);
    for (const { bounds } of found) this.#openIn([...bounds.equal, ...bounds.lower, ...bounds.upper], found);
    return found;
  }

  /** A group of variables that depend on each other and on no others, and on which `variable` depends. */
  #leafGroup(variable: InferenceVariable): InferenceVariable[] {
    const group = this.#dependencies([variable]);
    for (const member of group) {
      if (member !== variable && !this.#dependencies([member]).has(variable)) return this.#leafGroup(member);
    }
    return [...group];
  }

  /** Instantiates at least one of the group: from equalities, else from lower bounds, else from upper bounds. */
  #step(group: readonly InferenceVariable[]): boolean {
    const proper = (types: readonly Type[]): Type[] => types.filter(isClosed).map((type) => this.current(type));
    const fromBelow = ({ bounds }: InferenceVariable): Type | undefined =>
      bounds.lower.some(isClosed) ? leastUpperBound(proper(bounds.lower), this.world.object) : undefined;
    for (const propose of [exactBound, fromBelow]) {
      const proposals = group.flatMap((variable) => {
        const type = propose(variable);
        return type ? [{ variable, type }] : [];
      });
      if (proposals.length > 0) return proposals.map(({ variable, type }) => this.#set(variable, type)).every(Boolean);
    }
    const isPlain = (type: Type): boolean => isClosed(type) || !!openVariable(type);
    const variable = group.find(({ bounds }) => bounds.upper.every(isPlain) && bounds.equal.every(isPlain)) ?? group[0];
    return this.#set(variable, this.#fromAbove(variable, proper(variable.bounds.upper)));
  }

  #fromAbove(variable: InferenceVariable, uppers: readonly Type[]): Type {
    const unchecked = variable.isThrown ? this.world.knownType('java.lang.RuntimeException') : undefined;
    if (unchecked && uppers.every((upper) => isSubtype(unchecked, upper))) return unchecked;
    const candidate = greatestLowerBound([this.world.object, ...uppers]);
    const recursive = variable.bounds.upper.filter((type) => !isClosed(type) && !openVariable(type));
    if (recursive.every((type) => isSubtype(erasure(candidate), erasure(type)))) return candidate;
    // Only a fresh variable meets a bound such as `T extends Comparable<T>`.
    const upperBound = greatestLowerBound([candidate, ...recursive]);
    const fresh: OpenVariable = { kind: 'typeVariable', name: variable.name, upperBound };
    this.#fresh.push(fresh);
    return (variable.instance = variableType(fresh));
  }

  #set(variable: InferenceVariable, proposed: Type): boolean {
    if (variable.instance) return true;
    const type = this.current(proposed);
    // The bounds are checked against the instance, so it is set first.
    variable.instance = type;
    return variable.constrain('equal', type);
  }
}

function isClosed(type: Type): boolean {
  return !mentions(type, (part) => openVariable(part) !== undefined);
}

function exactBound({ bounds }: InferenceVariable): Type | undefined {
  return bounds.equal.find(isClosed);
}
