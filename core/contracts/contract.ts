import { isError } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import { hasHarmlessInitializers } from '../types/jml/purity.ts';
import { isStaticallyBound } from '../types/members.ts';
import type { Clause, ClauseOf, SpecificationCase, StoreRef } from '../types/specifications.ts';
import { constructorCallOf } from '../types/statements.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { implicitClauses } from './implicit.ts';
import { observerKind } from './mappings.ts';
import { memoize } from './memo.ts';
import { definingClause } from './model-bodies.ts';

/** One specification case, without nesting. */
export interface Case {
  /** The routine whose parameters the clauses name. */
  readonly declaredIn: RoutineSymbol;
  readonly range?: Range;
  /** `default` stands in where nothing is written. */
  readonly behavior: SpecificationCase['behavior'] | 'default';
  /** A `code` case binds this body alone, not those that override it. */
  readonly isCode: boolean;
  /** In textual order, because an earlier clause may guard or bind for a later one. */
  readonly clauses: readonly Clause[];
  /** The clauses whose keywords end in `_redundantly`. */
  readonly redundantClauses: readonly Clause[];
  /** The `accessible` clauses beside `equivalent_results \same`. They limit what the result depends on, not what is read. */
  readonly comparedFrame?: readonly ClauseOf<'accessible'>[];
}

/** Everything that binds a routine: its own cases and those that it inherits. */
export interface Contract {
  readonly routine: RoutineSymbol;
  /** Never empty. */
  readonly cases: readonly Case[];
  readonly isPure: boolean;
  /** Whether some caller may take it for a helper, and so leave invariants false. */
  readonly isHelper: boolean;
  /** Whether some caller takes it to keep invariants and constraints. An override may be both. */
  readonly keepsInvariants: boolean;
  /** Whether any clause or `pure` is written for it or for a method that it overrides. */
  readonly isSpecified: boolean;
  /** The declaration that makes the result non-null. */
  readonly nonNullResult?: RoutineSymbol;
}

export function clausesOf<Kind extends Clause['kind']>(
  { clauses }: Pick<Case, 'clauses'>,
  kind: Kind,
): ClauseOf<Kind>[] {
  return clauses.filter((clause): clause is ClauseOf<Kind> => clause.kind === kind);
}

export const contractOf = memoize((routine: RoutineSymbol): Contract => {
  const family = [routine, ...routine.overridden];
  const all = bindingDeclarations(routine).flatMap((each) =>
    ownCases(each).filter((one) => each === routine || !one.isCode),
  );
  const cases = all.length > 0 ? all : [defaultCase(routine)];
  const { isPure } = routine;
  return {
    routine,
    cases,
    isPure,
    isHelper: isHelper(routine),
    keepsInvariants: !isHelper(routine) || routine.overridden.some((each) => !isHelper(each)),
    isSpecified: isPure || cases.some((each) => each.behavior !== 'default'),
    nonNullResult: family.find((each) => each.nullness.nonNull),
  };
});

/**
 * A bundled contract repeats all that is known of its method, so what it overrides would only blur it. And in any
 * library, an unspecified ancestor would cancel a written precondition.
 */
function bindingDeclarations(routine: RoutineSymbol): RoutineSymbol[] {
  const family = [routine, ...routine.overridden];
  if (routine.owner.origin !== 'library') return family;
  const written = family.filter((each) => each.specification.cases.some((one) => !one.modifiers.has('code')));
  const kept = written.filter(
    (each) => !written.some((other) => isPlatform(other.owner) && other.overridden.includes(each)),
  );
  return kept.length === 0 ? family : family.filter((each) => kept.includes(each) || each === routine);
}

/** An override that says nothing adds no case, so it is bound by exactly what it inherits. */
export const ownCases = memoize((routine: RoutineSymbol): readonly Case[] => {
  // A library's contract is ill-formed only where the user's sources replace a class that it names. It then says nothing.
  const isLost = isPlatform(routine.owner) && routine.specification.diagnostics.some(isError);
  const written = isLost ? [] : flattenCases(routine, routine.specification.cases);
  const defining = definingClause(routine);
  if (defining) {
    const cases =
      written.length > 0 ? written : [{ ...defaultCase(routine), behavior: 'normal' as const, range: defining.range }];
    return cases.map((one) => ({ ...one, clauses: [...one.clauses, defining] }));
  }
  if (written.length > 0)
    return written.map((one) =>
      withComparedFrame({ ...one, clauses: one.clauses.filter((each) => !equatesItself(routine, each)) }),
    );
  const delegate = superConstructorOf(routine);
  if (delegate) return delegatedCases(routine, delegate);
  const clauses = implicitClauses(routine);
  if (clauses)
    return [
      { ...defaultCase(routine), behavior: routine.implicit === 'enumValueOf' ? 'lightweight' : 'normal', clauses },
    ];
  return routine.overridden.length === 0 ? [defaultCase(routine)] : [];
});

function withComparedFrame(one: Case): Case {
  const isSame = clausesOf(one, 'equivalent_results').some(({ observers }) =>
    observers.some(({ kind }) => kind === 'result'),
  );
  if (!isSame) return one;
  return {
    ...one,
    clauses: one.clauses.filter(({ kind }) => kind !== 'accessible'),
    comparedFrame: clausesOf(one, 'accessible'),
  };
}

/** The state on which two calls with equivalent results agree, or nothing where that is all of it. */
export function agreedFrameOf(one: Case): StoreRef[] | undefined {
  const clauses = one.comparedFrame ?? clausesOf(one, 'accessible');
  const locations = clauses.flatMap((each) => each.locations);
  return clauses.length > 0 && locations.every(({ kind }) => kind !== 'everything') ? locations : undefined;
}

/** The modifier gains nothing for an override that has effects and must keep the invariants anyway. */
function isHelper(routine: RoutineSymbol): boolean {
  const says = ({ modifiers }: RoutineSymbol): boolean => modifiers.has('helper') || modifiers.has('no_state');
  const isFree = routine.isPure || routine.owner.origin === 'library' || routine.overridden.length === 0;
  return (says(routine) && isFree) || routine.overridden.some(isHelper);
}

export function flattenCases(declaredIn: RoutineSymbol, cases: readonly SpecificationCase[]): Case[] {
  return cases.flatMap(({ range, behavior, modifiers, clauses }) =>
    alternativesOf(clauses).map((flat) => ({
      declaredIn,
      range,
      behavior,
      isCode: modifiers.has('code'),
      clauses: flat.filter((clause) => !clause.redundant),
      redundantClauses: flat.filter((clause) => clause.redundant),
    })),
  );
}

function alternativesOf(clauses: readonly Clause[]): Clause[][] {
  let flat: Clause[][] = [[]];
  for (const clause of clauses) {
    const endings = clause.kind === 'nested' ? clause.alternatives.flatMap(alternativesOf) : [[clause]];
    if (endings.length > 0) flat = flat.flatMap((start) => endings.map((ending) => [...start, ...ending]));
  }
  return flat;
}

function defaultCase(declaredIn: RoutineSymbol): Case {
  return { declaredIn, behavior: 'default', isCode: false, clauses: [], redundantClauses: [] };
}

function superConstructorOf(routine: RoutineSymbol): RoutineSymbol | undefined {
  if (routine.implicit !== 'defaultConstructor' && routine.implicit !== 'anonymousConstructor') return undefined;
  const call = constructorCallOf(routine);
  if (call) return call.routine.parameters.length === routine.parameters.length ? call.routine : undefined;
  return routine.owner.superclass?.symbol.constructors.find((each) => each.parameters.length === 0);
}

const KEPT_FROM_SUPER: readonly Clause['kind'][] = ['forall', 'old', 'requires', 'signals_only'];

/**
 * A constructor that the compiler supplies has the precondition of the one that it calls. It has its frame too, unless
 * the initializers do more than set up the new object.
 */
function delegatedCases(routine: RoutineSymbol, target: RoutineSymbol): Case[] {
  const isKept = ({ kind }: Clause): boolean =>
    kind === 'assignable' ? hasHarmlessInitializers(routine.owner) : KEPT_FROM_SUPER.includes(kind);
  return contractOf(target).cases.map((each) => ({
    ...each,
    behavior: each.behavior === 'default' ? 'default' : 'lightweight',
    clauses: each.clauses.filter(isKept),
    redundantClauses: [],
  }));
}

/** Whether a class lies in the packages that the bundled specifications cover. */
export function isPlatform({ origin, qualifiedName }: ClassSymbol): boolean {
  return origin === 'library' && /^(java|org\.jmlspecs)\./.test(qualifiedName);
}

/** The written frame of a case, or nothing where it may modify `\everything`. */
export function frameOf(contract: Contract, one: Case): readonly ClauseOf<'assignable'>[] | undefined {
  if (contract.isPure) return [];
  const clauses = clausesOf(one, 'assignable');
  const open =
    clauses.length === 0 || clauses.some((clause) => clause.locations.some((each) => each.kind === 'everything'));
  return open ? undefined : clauses;
}

/** Whether the routine is known by nothing but its signature, and has no body that we check. */
export function isUnknown(contract: Contract): boolean {
  return !contract.isSpecified && contract.routine.owner.origin === 'library';
}

/** The cases under which a call returns a value. */
export function returningCases({ cases, routine }: Contract, direct: boolean): Case[] {
  return cases.filter(
    (each) => each.behavior !== 'exceptional' && (!each.isCode || direct || isStaticallyBound(routine)),
  );
}

/** A postcondition says nothing of a call that may throw or never end. */
export function returnsNormally(one: Case): boolean {
  if (one.behavior === 'exceptional') return false;
  const mayHold = ({ expression }: { expression: Expression }): boolean =>
    !(expression.kind === 'constant' && expression.value === false);
  if (clausesOf(one, 'diverges').some(mayHold)) return false;
  if (one.behavior === 'normal') return true;
  const only = clausesOf(one, 'signals_only');
  const signals = clausesOf(one, 'signals');
  const forbidsAll = signals.some(
    (clause) =>
      !mayHold(clause) && clause.type.kind === 'class' && ['Exception', 'Throwable'].includes(clause.type.symbol.name),
  );
  return (
    forbidsAll ||
    (only.length > 0
      ? only.some((clause) => clause.types.length === 0)
      : one.declaredIn.throws.length === 0 && !signals.some(mayHold))
  );
}

/** The types in `signals` clauses that let an exception of the virtual machine through, where no `signals_only` rules. */
export function signalledTypes(one: Case): Type[] {
  if (one.behavior === 'normal' || clausesOf(one, 'signals_only').length > 0) return [];
  return clausesOf(one, 'signals')
    .filter(({ expression }) => !(expression.kind === 'constant' && expression.value === false))
    .map((clause) => clause.type);
}

/** Whether it reads nothing that can change. An override is bound by that too. */
export function isStateless(routine: RoutineSymbol): boolean {
  return [routine, ...routine.overridden].some(({ modifiers }) => modifiers.has('no_state')) || !!observerKind(routine);
}

/** Whether its result is never a new object. */
export function returnsNothingNew(routine: RoutineSymbol): boolean {
  return [routine, ...routine.overridden].some(({ modifiers }) =>
    ['spec_pure', 'strictly_pure', 'no_state'].some((name) => modifiers.has(name)),
  );
}

/** `ensures \result == m(own parameters)` says only that the method is a query. */
function equatesItself(routine: RoutineSymbol, clause: Clause): boolean {
  const equation = clause.kind === 'ensures' && routine.isPure ? clause.expression : undefined;
  if (equation?.kind !== 'binary' || !['==', '<==>'].includes(equation.operator) || equation.left.kind !== 'result')
    return false;
  const { right } = equation;
  return (
    right.kind === 'call' &&
    right.routine === routine &&
    !right.direct &&
    (!right.receiver || (right.receiver.kind === 'this' && right.receiver.of === routine.owner)) &&
    right.args.every((each, index) => each.kind === 'variable' && each.symbol === routine.parameters[index])
  );
}

export function isAbstractQuery(routine: RoutineSymbol): boolean {
  return [routine, ...routine.overridden].some((each) =>
    each.specification.cases.some(({ clauses }) => clauses.some((clause) => equatesItself(each, clause))),
  );
}

/** Whether `skipesc` keeps its body from being checked. */
export function isSkipped(routine: RoutineSymbol): boolean {
  const isMarked = (symbol: ClassSymbol | undefined): boolean =>
    !!symbol && (symbol.modifiers.has('skipesc') || isMarked(symbol.enclosingClass));
  return routine.modifiers.has('skipesc') || isMarked(routine.owner);
}

export function hasCheckedBody(routine: RoutineSymbol): boolean {
  return routine.hasBody && !isSkipped(routine);
}
