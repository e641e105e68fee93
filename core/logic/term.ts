import { BOOL, type Sort } from './sort.ts';

export type Operator =
  | 'not'
  | 'and'
  | 'or'
  | 'implies'
  | 'ite'
  | 'equal'
  | 'select'
  | 'store'
  | 'constantArray'
  | 'less'
  | 'atMost'
  | 'add'
  | 'subtract'
  | 'multiply'
  // `quotient` and `remainder` truncate as Java does; the `floor` pair takes a positive literal divisor.
  | 'quotient'
  | 'remainder'
  | 'floorDivide'
  | 'floorModulo'
  // The sort of these gives the width of the result, and their operands lie within it.
  | 'wrap'
  | 'bitAnd'
  | 'bitOr'
  | 'bitXor'
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightUnsigned'
  | 'realDivide'
  | 'toReal'
  | 'realFloor'
  | 'floatAdd'
  | 'floatSubtract'
  | 'floatMultiply'
  | 'floatDivide'
  | 'floatNegate'
  | 'floatLess'
  | 'floatAtMost'
  | 'floatEqual'
  | 'toFloat'
  | 'truncateFloat';

/** Terms are immutable and shared: two that are built alike are the same object. */
export type Term = Literal | Variable | Bound | Application | Operation | Quantifier;

interface Node {
  readonly id: number;
  readonly sort: Sort;
  /** The bound variables that no quantifier inside the term binds. */
  readonly free: readonly Bound[];
  /** Whether a program variable occurs in it. */
  readonly stateful: boolean;
}

export interface Literal extends Node {
  readonly kind: 'literal';
  /** A real is an integer here; fractions are quotients. */
  readonly value: boolean | bigint | number;
}

/** What holds of every value that a variable or one of its map cells can have. `now` is the allocation clock. */
export type WellFormed = (value: Term, indices: readonly Term[], now: Term) => Term;

/** A program variable. It occurs in guarded commands, and never in a query. */
export interface Variable extends Node {
  readonly kind: 'variable';
  readonly name: string;
  readonly wellFormed?: WellFormed;
  /** What the versions of one heap map have in common. */
  readonly family?: object;
  /** Marks a temporary that holds an object allocated just then. */
  readonly isNewObject?: boolean;
}

export interface Bound extends Node {
  readonly kind: 'bound';
  readonly name: string;
}

/** An uninterpreted function or constant, with what is known of it. */
export interface FunctionSymbol {
  /** Set when it is first applied. */
  id?: number;
  /** For people only. A query numbers its symbols. */
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly sort: Sort;
  /** Marks a numbering of the encoding's own, whose values mean nothing to a user. */
  readonly isInternal?: boolean;
  /** The value that a constant abbreviates. */
  readonly definition?: Term;
  /**
   * What holds of any application. It enters a query only for the applications that occur there, but on every path, and
   * under a quantifier for all arguments. So it must hold of arguments of the wrong Java type too.
   */
  readonly facts?: (application: Application) => Term;
  /** What holds between two applications that meet in a query. At most one is under a quantifier. */
  readonly relation?: (later: Application, earlier: Application) => Term;
  /** Facts of a ground application, and of it with earlier ones, that are too costly for the first attempts at a proof. */
  readonly lemmas?: (application: Application, earlier: readonly Application[]) => Term;
  /** For an application under a quantifier: another term at which the solver is to instantiate its facts. */
  readonly alsoAt?: (application: Application) => Term | undefined;
  /** Like `facts`, for the cells of a map. */
  readonly cellFacts?: (cell: Term, indices: readonly Term[]) => Term;
  /** For a heap map or a function of an object: objects at which it is read are instances for `universal`. */
  readonly family?: object;
  /** Makes a Boolean constant imply a quantifier, which is instantiated before the solver sees it. */
  readonly universal?: Quantifier;
}

export interface Application extends Node {
  readonly kind: 'application';
  readonly symbol: FunctionSymbol;
  readonly args: readonly Term[];
  /** The symbol's facts about this application, once they are worked out. */
  facts?: Term;
}

export interface Operation extends Node {
  readonly kind: 'operation';
  readonly operator: Operator;
  readonly args: readonly Term[];
}

/** Always universal; an existential is a negated one. */
export interface Quantifier extends Node {
  readonly kind: 'quantifier';
  readonly variables: readonly Bound[];
  readonly body: Term;
  /** Alternative patterns. With none, the solver chooses. */
  readonly triggers: readonly Term[];
  /** For a statement about all objects: the families whose readers it is instantiated with. */
  readonly families?: readonly object[];
}

const NONE: readonly Bound[] = [];
let nextId = 1;

export function literal(value: Literal['value'], sort: Sort): Literal {
  return { kind: 'literal', id: 0, sort, free: NONE, stateful: false, value };
}

export const TRUE = literal(true, BOOL);
export const FALSE = literal(false, BOOL);

export function variable(
  name: string,
  sort: Sort,
  traits: Pick<Variable, 'wellFormed' | 'family' | 'isNewObject'> = {},
): Variable {
  return { kind: 'variable', id: nextId++, sort, free: NONE, stateful: true, name, ...traits };
}

export function bound(name: string, sort: Sort): Bound {
  const free: Bound[] = [];
  const created: Bound = { kind: 'bound', id: nextId++, sort, free, stateful: false, name };
  free.push(created);
  return created;
}

/** Literals are the only terms that are equal without being one object. */
export function same(left: Term, right: Term): boolean {
  return left === right || (left.kind === 'literal' && right.kind === 'literal' && Object.is(left.value, right.value));
}

/** A term is filed under its youngest part, so the tables of a routine are collected with the routine. */
interface Home {
  id?: number;
  built?: Map<string, Term>;
}

function tableFor(home: Home, args: readonly Term[]): Map<string, Term> {
  for (const arg of args) if (arg.id > home.id!) home = arg;
  return (home.built ??= new Map());
}

function keyOf(head: string | number, args: readonly Term[]): string {
  let key = `${head}`;
  for (const arg of args) {
    key += arg.kind === 'literal' ? ` ${arg.sort.key}${Object.is(arg.value, -0) ? '-0' : arg.value}` : ` ${arg.id}`;
  }
  return key;
}

function freeIn(args: readonly Term[]): readonly Bound[] {
  let all = NONE;
  for (const { free } of args)
    if (free.length > 0 && free !== all) all = all.length === 0 ? free : [...new Set([...all, ...free])];
  return all;
}

const isStateful = (term: Term): boolean => term.stateful;

/** Builds an operation as it stands. The constructors in the other files simplify first. */
export function operation(operator: Operator, sort: Sort, args: readonly Term[]): Operation {
  const table = tableFor(TRUE, args);
  const key = keyOf(
    sort.kind === 'bool' ? operator : `${operator}${sort.kind === 'int' ? (sort.range?.max ?? '') : sort.key}`,
    args,
  );
  let term = table.get(key) as Operation | undefined;
  if (!term)
    table.set(
      key,
      (term = {
        kind: 'operation',
        id: nextId++,
        sort,
        free: freeIn(args),
        stateful: args.some(isStateful),
        operator,
        args,
        built: undefined,
      } as Operation),
    );
  return term;
}

export function apply(symbol: FunctionSymbol, ...args: readonly Term[]): Application {
  const home: Home = symbol;
  const key = keyOf((home.id ??= nextId++), args);
  const table = tableFor(home, args);
  let term = table.get(key) as (Application & Home) | undefined;
  if (!term) table.set(key, (term = application(symbol, args)));
  return term;
}

function application(symbol: FunctionSymbol, args: readonly Term[]): Application & Home {
  return {
    kind: 'application',
    id: nextId++,
    sort: symbol.sort,
    free: freeIn(args),
    stateful: args.some(isStateful),
    symbol,
    args,
    facts: undefined,
    built: undefined,
  };
}

export function constant(
  name: string,
  sort: Sort,
  traits: Omit<FunctionSymbol, 'name' | 'sort' | 'parameters'> = {},
): Application {
  return apply({ name, sort, parameters: [], ...traits });
}

export function forall(
  variables: readonly Bound[],
  body: Term,
  triggers: readonly Term[] = [],
  families?: readonly object[],
): Term {
  const used = variables.filter((candidate) => body.free.includes(candidate));
  if (used.length === 0) return body;
  const free = body.free.filter((candidate) => !variables.includes(candidate));
  const usable = triggers.filter(
    (trigger) =>
      used.every((each) => trigger.free.includes(each)) && trigger.free.every((each) => body.free.includes(each)),
  );
  const stateful = body.stateful || usable.some((trigger) => trigger.stateful);
  return {
    kind: 'quantifier',
    id: nextId++,
    sort: BOOL,
    free,
    stateful,
    variables: used,
    body,
    triggers: usable,
    families,
  };
}

export function isOperation<Name extends Operator>(
  term: Term,
  operator: Name,
): term is Operation & { readonly operator: Name } {
  return term.kind === 'operation' && term.operator === operator;
}

/** What a defined constant stands for, or the term itself. */
export function unfold(term: Term): Term {
  return (term.kind === 'application' && term.symbol.definition) || term;
}

export function childrenOf(term: Term): readonly Term[] {
  return term.kind === 'quantifier' ? [term.body] : 'args' in term ? term.args : NONE;
}
