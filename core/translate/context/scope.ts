import type { Definable } from '../../analysis/recursion.ts';
import type { Obligation, Watch } from '../../commands/commands.ts';
import type { State } from '../../commands/emitter.ts';
import { and, implies } from '../../logic/connectives.ts';
import { TRUE, forall, type Bound, type Term } from '../../logic/term.ts';
import type { Arithmetic } from '../../settings/settings.ts';
import type { Range } from '../../source/source-file.ts';
import type { TypeClause } from '../../types/specifications.ts';
import type {
  ClassSymbol,
  FieldSymbol,
  Modifiers,
  RoutineSymbol,
  TypeVariableSymbol,
  VariableSymbol,
} from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { Activation } from './activation.ts';
import { check } from './checks.ts';
import type { Translation } from './translation.ts';

/** Receives what translating a specification gives besides its value. */
export interface Sink {
  /** Something true that the value's terms need, such as the contract of a pure method. */
  fact(fact: Term): void;
  /** A condition for the value to be defined. Absent where the specification is checked elsewhere. */
  check?(obligation: Obligation, condition: Term): void;
  /** The applications whose facts it already has. */
  readonly seen: Set<Term>;
  /** Whether facts are dropped, so that none need be worked out. */
  readonly isSilent?: boolean;
}

/** Where a specification expression is read. */
export interface Scope {
  readonly translation: Translation;
  /** The class in whose text the expression stands. */
  readonly owner: ClassSymbol;
  readonly self?: Term;
  readonly bindings: ReadonlyMap<VariableSymbol, Term>;
  /** For a specification inside a body: its locals, labels and loop count. */
  readonly body?: Activation;
  readonly state: State;
  readonly old: State;
  readonly result?: Term;
  readonly exception?: Term;
  /** In the contract of a callee: what the call gives for a type variable, where that is known. */
  readonly typeArguments?: (variable: TypeVariableSymbol) => Type | undefined;
  /** The earlier value of the target of a `set` such as `x += 1`. */
  readonly current?: Term;
  readonly arithmetic: Arithmetic;
  /** The variables of the enclosing quantifiers, and the condition under which this part is evaluated. */
  readonly binders: readonly Bound[];
  readonly guard: Term;
  readonly sink: Sink;
  readonly watches?: Watch[];
  /** The definitions that are being unfolded around this expression. */
  readonly unfolding: readonly Definable[];
  /** Whether this is inside an invariant, which is translated once and for every place. */
  readonly inInvariant?: boolean;
  /** The invariants that `\invariant_for` is expanding around this expression. */
  readonly invariants?: readonly TypeClause[];
  /** Where this is the promise of a callee that may have made objects, which have no earlier state: that callee. */
  readonly allocator?: RoutineSymbol;
  /** Whether the value goes into a ghost variable, so that an object which it makes comes to exist. */
  readonly isKept?: boolean;
  /** Whether this is inside a quantified axiom, where a recursive call must not set off the axiom again. */
  readonly inAxiom?: boolean;
  /** While a `\such_that` clause is checked, the value that is tried for its field. */
  readonly tried?: { readonly field: FieldSymbol; readonly value: Term };
}

const MODES: readonly Arithmetic[] = ['java', 'safe', 'bigint'];

/** The arithmetic that the nearest `code_` or `spec_` modifier asks for. */
export function arithmeticOf(
  prefix: 'code' | 'spec',
  owner: ClassSymbol,
  routine?: RoutineSymbol,
): Arithmetic | undefined {
  const written = (modifiers: Modifiers): Arithmetic | undefined =>
    MODES.find((mode) => modifiers.has(`${prefix}_${mode}_math`));
  const around = (): Arithmetic | undefined =>
    owner.enclosingClass && arithmeticOf(prefix, owner.enclosingClass, owner.enclosingRoutine);
  return (routine && written(routine.modifiers)) ?? written(owner.modifiers) ?? around();
}

/** The setting is for the user's specifications. The bundled ones are written for unbounded integers. */
export function specArithmeticOf({ settings }: Translation, owner: ClassSymbol, routine?: RoutineSymbol): Arithmetic {
  return arithmeticOf('spec', owner, routine) ?? (owner.origin === 'source' ? settings.specArithmetic : 'bigint');
}

/** A sink that emits commands where the translation stands. */
export function emittingSink(translation: Translation, checks: boolean): Sink {
  // A quantified condition would only add instances to later proofs, so it is not assumed.
  const emit = (obligation: Obligation, condition: Term): void =>
    check(translation, obligation, condition, { assumed: condition.kind !== 'quantifier' });
  return { fact: (fact) => translation.out.assume(fact), check: checks ? emit : undefined, seen: new Set() };
}

export function silentSink(): Sink {
  return { fact: () => {}, seen: new Set(), isSilent: true };
}

export function baseScope(
  translation: Translation,
  owner: ClassSymbol,
  self: Term | undefined,
  sink: Sink,
  routine?: RoutineSymbol,
): Scope {
  const arithmetic = specArithmeticOf(translation, owner, routine);
  return {
    translation,
    owner,
    self,
    bindings: new Map(),
    state: translation.out.current,
    old: translation.out.current,
    arithmetic,
    binders: [],
    guard: TRUE,
    sink,
    unfolding: [],
  };
}

/** The scope of another declaration's clause, read in the same state. */
export function scopeWithin(scope: Scope, owner: ClassSymbol, self: Term | undefined, routine?: RoutineSymbol): Scope {
  const arithmetic = specArithmeticOf(scope.translation, owner, routine);
  const sink = { ...scope.sink, check: undefined };
  return {
    ...scope,
    owner,
    self,
    arithmetic,
    sink,
    bindings: new Map(),
    body: undefined,
    result: undefined,
    exception: undefined,
    watches: undefined,
    allocator: undefined,
    old: scope.state,
  };
}

export function bind(scope: Scope, symbols: readonly VariableSymbol[], values: readonly Term[]): Scope {
  return {
    ...scope,
    bindings: new Map([...scope.bindings, ...symbols.map((symbol, index) => [symbol, values[index]] as const)]),
  };
}

export function given(scope: Scope, condition: Term): Scope {
  return scope.sink.check && condition !== TRUE ? { ...scope, guard: and(scope.guard, condition) } : scope;
}

export function isGround(scope: Scope, term: Term): boolean {
  return !term.free.some((each) => scope.binders.includes(each));
}

export function demand(scope: Scope, obligation: Obligation, condition: Term): void {
  if (condition !== TRUE) scope.sink.check?.(obligation, forall(scope.binders, implies(scope.guard, condition)));
}

/** Asks that the part of a specification at `range` has a value. */
export function defined(scope: Scope, range: Range, problem: () => string, condition: Term): void {
  if (!scope.sink.check || !scope.translation.settings.checkDefinedness || condition === TRUE) return;
  demand(scope, { kind: 'Undefined', range, message: `The specification may be undefined: ${problem()}` }, condition);
}
