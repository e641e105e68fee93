import type { Definable } from '../../analysis/recursion.ts';
import type { Candidate } from '../../commands/commands.ts';
import type { Guess } from '../../contracts/inferred.ts';
import type { Diagnostic } from '../../source/diagnostic.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';

/** What a proof rests on, gathered during translation. */
export interface ProofNotes {
  readonly assumptions: Set<string>;
  readonly cautions: Diagnostic[];
  readonly callees: Set<RoutineSymbol>;
  /** The known overrides that a virtual call may run instead of its callee. */
  readonly overrides: Set<RoutineSymbol>;
  /** The expressions, locations and clauses that were given their meaning. See `routines/coverage.ts`. */
  readonly translated: Set<object>;
  readonly classesUsed: Set<ClassSymbol>;
  /** The pure methods and model fields whose specifications served as axioms. */
  readonly axioms: Set<Definable>;
  /** The guessed clause behind each place where one is asked. */
  readonly guesses: Map<Candidate, Guess>;
  /** While there are guesses: the callee of each call that was translated. */
  readonly calls: RoutineSymbol[];
  /** Whether a user's `assume` could cut off a path. */
  assumes: boolean;
  /** Whether a variable may hold more than its Java type can. */
  unbounded: boolean;
  /** Whether a specification reads the bytes allocated. */
  readsSpace?: boolean;
  /** Whether a clause that binds it speaks of two runs. */
  comparesRuns?: boolean;
}

export function emptyNotes(): ProofNotes {
  return {
    assumptions: new Set(),
    cautions: [],
    callees: new Set(),
    overrides: new Set(),
    translated: new Set(),
    classesUsed: new Set(),
    axioms: new Set<Definable>(),
    guesses: new Map(),
    calls: [],
    assumes: false,
    unbounded: false,
  };
}
