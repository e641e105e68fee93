import { certainBounds } from './bounds.ts';
import { and, conjunctsOf, equal, implies, select } from './connectives.ts';
import { within } from './integers.ts';
import { MapSources, cellPath } from './map-sources.ts';
import { forEachSubterm, instantiate } from './rewrite.ts';
import { rangeOf } from './sort.ts';
import {
  TRUE,
  apply,
  bound,
  forall,
  isOperation,
  type Application,
  type Bound,
  type FunctionSymbol,
  type Operation,
  type Term,
} from './term.ts';

/** How often an instance of an invariant may lead on to another object's, as along a linked list. */
const INSTANCE_DEPTH = 2;
/** How many earlier applications of its symbol each one is related to. */
const MOST_RELATED = 24;

/** The families of statements about each index, and about each array and index, at which an element is read. */
export const INDICES = {};
export const CELLS = {};

interface Family {
  readonly objects: Map<Term, number>;
  readonly universals: Application[];
  /** Whether it is read at an object that a quantifier chooses. */
  readUnderQuantifier: boolean;
}

/**
 * Gathers what is known of the symbols that some terms reach, and nothing else. A fact is ground wherever its term is,
 * so a routine without quantifiers gets a query without them.
 */
export class Background {
  readonly facts = new Set<Term>();
  /** Every distinct subterm of the roots and the facts. */
  readonly terms = new Set<Term>();
  readonly #encode: (term: Term) => Term;
  readonly #takesLemmas: boolean;
  readonly #boundsOf = certainBounds();
  readonly #sources = new MapSources();
  readonly #families = new Map<object, Family>();
  readonly #related = new Map<FunctionSymbol, readonly Application[]>();
  readonly #quantified = new Map<FunctionSymbol, Set<string>>();
  readonly #instantiated = new Map<Application, Set<Term | undefined>>();
  #pending: [Term, number][] = [];
  #depth = 0;

  /** `encode` rewrites each term on its way in. */
  constructor(encode: (term: Term) => Term = (term) => term, takesLemmas = false) {
    this.#encode = encode;
    this.#takesLemmas = takesLemmas;
  }

  /** Takes in a root, and returns it as encoded. */
  include(root: Term): Term {
    const encoded = this.#encode(root);
    this.#pending = [[encoded, 0]];
    for (const [term, depth] of this.#pending) {
      this.#depth = depth;
      forEachSubterm(term, (part) => this.#discover(part), this.terms);
    }
    return encoded;
  }

  #state(fact: Term, depth = this.#depth): void {
    for (const part of conjunctsOf(this.#encode(fact))) {
      if (this.facts.has(part)) continue;
      this.facts.add(part);
      this.#pending.push([part, depth]);
    }
  }

  #discover(term: Term): void {
    if (term.kind === 'application') this.#application(term);
    else if (isOperation(term, 'select')) this.#cell(term);
  }

  #application(term: Application): void {
    const { symbol, args } = term;
    if (symbol.definition) return this.#definition(term, symbol.definition);
    if (symbol.universal) return this.#universal(term);
    if (symbol.family && args.length > 0) this.#read(symbol.family, args[0]);
    if (!symbol.facts && !rangeOf(symbol.sort)) return;
    if (term.free.length === 0) {
      this.#state(factsOf(term));
      return this.#relate(term);
    }
    if (
      !this.#firstTime(
        symbol,
        args.map((arg) => (arg.free.length > 0 ? '?' : arg.kind === 'literal' ? `#${arg.value}` : arg.id)).join(),
      )
    )
      return;
    const general = apply(
      symbol,
      ...args.map((arg, index) => (arg.free.length > 0 ? bound('x', symbol.parameters[index]) : arg)),
    );
    this.#state(forall(general.free, factsOf(general), [general, symbol.alsoAt?.(general) ?? []].flat()));
    this.#relate(general);
  }

  #relate(term: Application): void {
    const { symbol } = term;
    if (!symbol.relation && !symbol.lemmas) return;
    const earlier = this.#related.get(symbol) ?? [];
    for (const other of earlier) {
      const open = [term, other].filter((each) => each.free.length > 0);
      if (symbol.relation && open.length < 2)
        this.#state(forall(open[0]?.free ?? [], symbol.relation(term, other), open));
    }
    if (this.#takesLemmas && symbol.lemmas && term.free.length === 0)
      this.#state(
        symbol.lemmas(
          term,
          earlier.filter((each) => each.free.length === 0),
        ),
      );
    this.#related.set(symbol, [...earlier, term].slice(-MOST_RELATED));
  }

  #definition(name: Application, value: Term): void {
    this.#state(equal(name, value));
    // Without this the solver finds the bounds of a long row of branches one path at a time.
    if (isOperation(value, 'ite')) this.#state(within(name, this.#boundsOf(value)));
  }

  #cell(term: Operation): void {
    const [map, index] = term.args;
    if (index.sort.kind === 'int') this.#read(INDICES, index);
    for (const source of this.#sources.of(map)) {
      const cell = select(source, index);
      const { root, indices } = cellPath(cell);
      if (root.symbol.family && indices.length === 1) this.#read(root.symbol.family, index);
      if (term.sort.kind === 'array') continue;
      if (indices.length === 2 && indices[0].sort.kind === 'ref' && index.sort.kind === 'int') this.#read(CELLS, cell);
      if (cell.free.length === 0) this.#state(cellFactsOf(root.symbol, cell, indices));
      else if (this.#firstTime(root.symbol, 'cells')) this.#allCells(root.symbol, indices);
    }
  }

  #allCells(symbol: FunctionSymbol, example: readonly Term[]): void {
    const map = apply(symbol, ...symbol.parameters.map((sort) => bound('x', sort)));
    const indices: Bound[] = [];
    for (let sort = map.sort; sort.kind === 'array' && indices.length < example.length; sort = sort.element)
      indices.push(bound('i', sort.index));
    const cell = select(map, ...indices);
    this.#state(forall(cell.free, cellFactsOf(symbol, cell, indices), [cell]));
  }

  #firstTime(symbol: FunctionSymbol, key: string): boolean {
    const keys = this.#quantified.get(symbol) ?? new Set();
    return !keys.has(key) && !!this.#quantified.set(symbol, keys.add(key));
  }

  #family(key: object): Family {
    let family = this.#families.get(key);
    if (!family) this.#families.set(key, (family = { objects: new Map(), universals: [], readUnderQuantifier: false }));
    return family;
  }

  #read(key: object, object: Term): void {
    const family = this.#family(key);
    if (object.free.length > 0) {
      family.readUnderQuantifier = true;
      for (const universal of family.universals) this.#instance(universal, undefined, this.#depth);
    } else if (this.#depth < Math.min(INSTANCE_DEPTH, family.objects.get(object) ?? Infinity)) {
      family.objects.set(object, this.#depth);
      for (const universal of family.universals) this.#instance(universal, object, this.#depth);
    }
  }

  #universal(name: Application): void {
    for (const family of name.symbol.universal!.families!.map((key) => this.#family(key))) {
      family.universals.push(name);
      for (const [object, depth] of family.objects) this.#instance(name, object, depth);
      if (family.readUnderQuantifier) this.#instance(name, undefined, this.#depth);
    }
  }

  /** Without an object, the quantifier itself goes to the solver. */
  #instance(name: Application, object: Term | undefined, depth: number): void {
    const done = this.#instantiated.get(name) ?? new Set();
    if (done.has(object)) return;
    this.#instantiated.set(name, done.add(object));
    const { variables, body, triggers } = name.symbol.universal!;
    const values = object && (variables.length === 2 ? cellPath(object).indices : [object]);
    this.#state(
      implies(name, values ? instantiate(body, variables, values) : forall(variables, body, triggers)),
      depth + 1,
    );
  }
}

function factsOf(term: Application): Term {
  const range = term.symbol.isInternal ? undefined : rangeOf(term.sort);
  // Facts may hold new quantifiers, which are not shared, so each application's are made once.
  return (term.facts ??= and(within(term, range), term.symbol.facts?.(term) ?? TRUE));
}

function cellFactsOf(symbol: FunctionSymbol, cell: Term, indices: readonly Term[]): Term {
  return and(within(cell, rangeOf(cell.sort)), symbol.cellFacts?.(cell, indices) ?? TRUE);
}
