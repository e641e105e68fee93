// Finds the terms for what a collection or a map of the library holds on entry.
import { contains, itemAt, sizeOf, valueAt } from '../logic/collections.ts';
import { and, equal } from '../logic/connectives.ts';
import { integer, less } from '../logic/integers.ts';
import { isOperation, unfold, type Application, type Term } from '../logic/term.ts';
import { asSuper, supertypesOf } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import { PRIMITIVES, type Type } from '../types/type.ts';
import type { Part } from './parts.ts';

const FIRST_ITEMS = 4;
const MOST_KEYS = 4;
const MOST_STATES = 3;

export function supertypeNamed(type: Type, qualifiedName: string): ClassSymbol | undefined {
  const erased = erasure(type);
  return erased.kind === 'class'
    ? supertypesOf(erased.symbol).find((it) => it.qualifiedName === qualifiedName)
    : undefined;
}

function typeArguments(type: Type, of: ClassSymbol): Type[] {
  const written = asSuper(type, of)?.typeArguments ?? [];
  return of.typeParameters.map((parameter, index) => {
    const argument = written[index];
    return argument?.kind === 'wildcard'
      ? (argument.upper ?? parameter.upperBound)
      : (argument ?? parameter.upperBound);
  });
}

/** The bundled specifications give contents as functions of a version, and compare elements by their `key`. */
export class Contents {
  readonly #applications: readonly Application[];
  readonly #entryMaps: ReadonlySet<Term>;

  constructor(terms: Iterable<Term>, entryMaps: Iterable<Term>) {
    this.#applications = [...terms].filter(
      (it): it is Application => it.kind === 'application' && it.free.length === 0,
    );
    this.#entryMaps = new Set(entryMaps);
  }

  #named(name: string): Application[] {
    return this.#applications.filter(({ symbol }) => symbol.name === name);
  }

  #statesOnEntry(name: string, object: Term): Application[] {
    const isOnEntry = (version: Term): boolean => {
      const read = unfold(version);
      return isOperation(read, 'select') && this.#entryMaps.has(unfold(read.args[0]));
    };
    const states = this.#named(name).filter(({ args }) => args.length > 1 && args.slice(1).every(isOnEntry));
    const own = states.filter(({ args }) => unfold(args[0]) === unfold(object));
    return own.length > 0 ? own.slice(0, 1) : states.slice(0, MOST_STATES);
  }

  /** The keys that the routine looks up or stores. */
  #keys(): Application[] {
    const isKey = (term: Term): boolean => term.kind === 'application' && term.symbol.name === 'key';
    return this.#named('key')
      .filter(({ args }) => args.length === 1 && !isKey(args[0]))
      .slice(0, MOST_KEYS);
  }

  /** Nothing for another type. */
  partsOf(object: Term, type: Type): Part[] | undefined {
    const [map, collection] = ['java.util.Map', 'java.util.Collection'].map((name) => supertypeNamed(type, name));
    const erased = erasure(type);
    const family = erased.kind === 'class' && erased.symbol.origin === 'library' ? (map ?? collection) : undefined;
    if (!family) return undefined;
    const [first, second] = typeArguments(type, family);
    return this.#statesOnEntry(map ? 'entriesAt' : 'contentsAt', object).flatMap((state) => {
      const isOwn = equal(state.args[0], object);
      const size: Part = { name: 'size()', term: sizeOf(state), type: PRIMITIVES.int, only: isOwn };
      const found = (within: Term, role: 'key' | 'item'): Part[] =>
        this.#keys().map((key) => ({
          name: '',
          role,
          key,
          term: key.args[0],
          type: first,
          only: and(isOwn, contains(within, key)),
        }));
      if (map) {
        const valueOf = (part: Part): Part => ({
          ...part,
          role: 'value',
          term: valueAt(state, part.key as Term),
          type: second,
        });
        return [size, ...found(state, 'key').flatMap((part) => [part, valueOf(part)])];
      }
      // Of a set, the solver knows the members better than their order.
      const members = this.#named('ofAll').find(({ args }) => unfold(args[0]) === state);
      if (members && supertypeNamed(type, 'java.util.Set')) return [size, ...found(members, 'item')];
      const items = Array.from({ length: FIRST_ITEMS }, (_, index): Part => {
        const only = and(isOwn, less(integer(index), size.term));
        return { name: '', role: 'item', term: itemAt(state, integer(index)), type: first, only };
      });
      return [size, ...items];
    });
  }
}
