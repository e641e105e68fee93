import { INT, unranged } from '../logic/sort.ts';
import type { Term, Variable } from '../logic/term.ts';
import type { Arithmetic } from '../settings/settings.ts';
import type { Range } from '../source/source-file.ts';
import type { JumpTarget } from '../types/expressions.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import type { Candidate, Label } from './commands.ts';
import type { State } from './emitter.ts';
import type { Location } from './locations.ts';
import { baseScope, emittingSink, type Scope } from './scope.ts';
import { sortOf } from './sorts.ts';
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

/** A clause that limits what may be written, or read, while `guard` holds. */
export interface Licence {
  readonly guard: Term;
  readonly locations: readonly Location[];
  /** Objects that did not exist in this state need no licence. */
  readonly since: State;
  readonly clause?: Range;
  /** The clause in words, such as "the assignable clause". */
  readonly name: string;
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
  readonly t: Translation;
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
  readonly writable: readonly Licence[];
  readonly readable: readonly Licence[];
  readonly callable: readonly {
    readonly guard: Term;
    readonly routines: readonly RoutineSymbol[];
    readonly clause: Range;
  }[];
  /** The locals that an enclosing `loop_modifies` leaves out. */
  readonly frozen: readonly { readonly isFrozen: (symbol: VariableSymbol) => boolean; readonly clause: Range }[];
  readonly constructing?: Construction;
  readonly inlined: readonly RoutineSymbol[];
  /** The completed iterations of the innermost loop. */
  readonly count?: Term;
  /** The invariants of the enclosing loops, as guesses for inner ones. */
  readonly outerInvariants: readonly Candidate[];
  /** The value of the `current` node of an update or of a for-each loop. */
  readonly current?: Term;
}

/** The scope of a specification inside the body. */
export function scopeOf(a: Activation, checks = true): Scope {
  return { ...baseScope(a.t, a.routine.owner, a.self, emittingSink(a.t, checks), a.routine), body: a, old: a.entry };
}

export function declare(a: Activation, symbol: VariableSymbol): Variable {
  const sort = sortOf(symbol.type);
  const isUnbounded = a.arithmetic === 'bigint' && sort.key === INT.key;
  const local = a.t.out.local(symbol.name, isUnbounded ? unranged(sort) : sort, a.t.heap.traitsOf(symbol.type));
  a.locals.set(symbol, local);
  return local;
}

export function withJumps(a: Activation, target: JumpTarget, jumps: Jumps): Activation {
  return { ...a, jumps: new Map(a.jumps).set(target, jumps) };
}

export function targetAt(a: Activation, label: Label): Target {
  return { label, finalizer: a.finalizer };
}
