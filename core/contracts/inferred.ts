// Clauses that nobody wrote. Each is a guess until every routine that answers for it has proved it.
import type { Expression } from '../types/expressions.ts';
import type { TypeClause } from '../types/specifications.ts';
import type { RoutineSymbol } from '../types/symbols.ts';

/** A predicate with its text in JML. It has a value in every state. */
export interface Formula {
  readonly expression: Expression;
  readonly text: string;
  /** The references that it says nothing about where they are null. `text` leaves that out. */
  readonly unlessNull: readonly string[];
  /** Where it says `low <= high + slack`. */
  readonly order?: { readonly low: string; readonly high: string; readonly slack: number };
}

export interface ContractGuess extends Formula {
  readonly kind: 'requires' | 'ensures';
  readonly routine: RoutineSymbol;
}

export interface InvariantGuess extends Formula {
  readonly kind: 'invariant';
  readonly clause: TypeClause;
}

export type Guess = ContractGuess | InvariantGuess;

/** What one translation is given. */
export interface Inferred {
  /** The routine's own preconditions, its callees' postconditions, and invariants. */
  readonly assumed: readonly Guess[];
  /** Its callees' preconditions, its own postconditions, and invariants. Empty once they are proved. */
  readonly asked: readonly Guess[];
}
