import type { Candidate, Label } from '../../commands/commands.ts';
import type { State } from '../../commands/emitter.ts';
import { contractOf, hasCheckedBody, type Contract } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { INT, unranged } from '../../logic/sort.ts';
import type { Term, Variable } from '../../logic/term.ts';
import type { Arithmetic, Settings } from '../../settings/settings.ts';
import type { JumpTarget } from '../../types/expressions.ts';
import { isStaticallyBound } from '../../types/members.ts';
import { isObject, supertypesOf } from '../../types/relations.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { sortOf } from '../memory/sorts.ts';
import { baseScope, emittingSink, type Scope } from './scope.ts';
import type { Translation } from './translation.ts';

/** A `finally` block, or the like, through which jumps must pass. */
export interface Finalizer {
  readonly label: Label;
  /** Which of `pending` the jump under way is headed for. */
  readonly route: Variable;
  readonly pending: Target[];
}

export interface Target {
  readonly label: Label;
  /** The innermost finalizer around the target itself. */
  readonly finalizer?: Finalizer;
}

export interface Jumps {
  readonly break: Target;
  readonly continue?: Target;
  /** Where `yield` puts its value. */
  readonly value?: Variable;
}

/** An object whose constructor is running. */
export interface Construction {
  readonly object: Term;
  readonly of: ClassSymbol;
  /** Whether other code can reach it. */
  readonly leaked: Variable;
}

/** A body under translation: the routine's own, an inlined helper's, or a lambda's. Nested statements get a copy. */
export interface Activation {
  readonly translation: Translation;
  readonly routine: RoutineSymbol;
  readonly self?: Term;
  readonly locals: Map<VariableSymbol, Variable>;
  /** For each `uninitialized` local, whether it has been assigned. */
  readonly initialized: Map<VariableSymbol, Variable>;
  readonly arithmetic: Arithmetic;
  readonly entry: State;
  /** The values that the parameters had on entry. */
  readonly given: ReadonlyMap<VariableSymbol, Term>;
  readonly labels: Map<string, State>;
  readonly result?: Variable;
  readonly returned: Target;
  readonly thrown: Target;
  readonly jumps: ReadonlyMap<JumpTarget, Jumps>;
  readonly finalizer?: Finalizer;
  /** The types that enclosing `catch` clauses take. */
  readonly caught: readonly Type[];
  /** The exceptions that a written clause allows, each with the precondition of its case. */
  readonly signalled: readonly { readonly type: Type; readonly guard: Term }[];
  /** What rules keep for the block around this code. See `perBlock`. */
  readonly ruleStates: ReadonlyMap<object, unknown>;
  readonly constructing?: Construction;
  /** The class whose static initializer this is part of. A lambda inside it is not. */
  readonly initializing?: ClassSymbol;
  readonly inlined: readonly RoutineSymbol[];
  /** The completed iterations of the innermost loop. */
  readonly count?: Term;
  /** The values that the innermost for-each loop has taken so far, where a clause asks for them. */
  readonly values?: Variable;
  /** The invariants of the enclosing loops, as guesses for inner ones. */
  readonly outerInvariants: readonly Candidate[];
  /** The value of the `current` node of an update or of a for-each loop. */
  readonly current?: Term;
}

/** The scope of a specification inside the body. */
export function scopeOf(activation: Activation, checks = true): Scope {
  return {
    ...baseScope(
      activation.translation,
      activation.routine.owner,
      activation.self,
      emittingSink(activation.translation, checks),
      activation.routine,
    ),
    body: activation,
    old: activation.entry,
  };
}

export function declare(activation: Activation, symbol: VariableSymbol): Variable {
  const sort = sortOf(symbol.type);
  const isUnbounded = activation.arithmetic === 'bigint' && sort.key === INT.key;
  const local = activation.translation.out.local(
    symbol.name,
    isUnbounded ? unranged(sort) : sort,
    activation.translation.heap.traitsOf(symbol.type),
  );
  activation.locals.set(symbol, local);
  return local;
}

export function withJumps(activation: Activation, target: JumpTarget, jumps: Jumps): Activation {
  return { ...activation, jumps: new Map(activation.jumps).set(target, jumps) };
}

export function targetAt(activation: Activation, label: Label): Target {
  return { label, finalizer: activation.finalizer };
}

export interface BlockState<State> {
  of(activation: Activation): State;
  with(activation: Activation, state: State): Activation;
}

/** State that one rule keeps for a block and all inside it, and that only it can see. */
export function perBlock<State>(initial: State): BlockState<State> {
  const key: BlockState<State> = {
    of: (activation) => (activation.ruleStates.get(key) as State | undefined) ?? initial,
    with: (activation, state) => ({ ...activation, ruleStates: new Map(activation.ruleStates).set(key, state) }),
  };
  return key;
}

/** Whether calls of a routine are replaced by its body. */
export function isInlined(settings: Settings, { routine, cases }: Contract): boolean {
  return (
    settings.inlineHelpers &&
    routine.modifiers.has('helper') &&
    routine.hasBody &&
    isStaticallyBound(routine) &&
    cases.every((one) => one.behavior === 'default')
  );
}

/**
 * A routine without a contract that is marked `inline`, or that the settings treat so. Its writes become the caller's, so the
 * caller must be one that answers for the invariants. Callers of a helper take its non-helper callees to have done that.
 */
function standsForItsContract(
  { settings, program, routine: caller }: Translation,
  { routine, cases, isPure }: Contract,
): boolean {
  const { owner, form, implicit, modifiers } = routine;
  if (owner.origin !== 'source' || !hasCheckedBody(routine) || !contractOf(caller).keepsInvariants) return false;
  if (implicit !== 'defaultConstructor' && (implicit || cases.some((one) => one.behavior !== 'default'))) return false;
  // The fields of an object that is half built are excused for one class only.
  if (form !== 'method')
    return (
      settings.inlineUnspecified &&
      owner.form === 'class' &&
      isObject(owner.superclass!) &&
      caller.form === 'method' &&
      routine.specification.cases.length === 0 &&
      hierarchyOf(program).subclassesOf(owner).length === 1
    );
  if (modifiers.has('inline'))
    return isStaticallyBound(routine) || hierarchyOf(program).overridersOf(routine).length === 0;
  return settings.inlineUnspecified && !isPure && isStaticallyBound(routine);
}

const DEEPEST_INLINING = 6;

export function canInline(activation: Activation, contract: Contract): boolean {
  return (
    (isInlined(activation.translation.settings, contract) || standsForItsContract(activation.translation, contract)) &&
    !activation.inlined.includes(contract.routine) &&
    contract.routine !== activation.translation.routine &&
    (activation.inlined.length < DEEPEST_INLINING || contract.routine.form === 'constructor')
  );
}

/** The locals that a new instance of a class may hold: any, if the class or a superclass is declared inside a body. */
export function capturedBy({ locals }: Activation, of: ClassSymbol): Term[] {
  const isLocal = (each: ClassSymbol | undefined): boolean =>
    !!each && (!!each.enclosingRoutine || isLocal(each.enclosingClass));
  return supertypesOf(of).some(isLocal) ? [...locals.values()] : [];
}
