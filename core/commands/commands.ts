import type { Term, Variable } from '../logic/term.ts';
import type { Note } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { WarningKind } from '../source/warning-kinds.ts';
import type { Type } from '../types/type.ts';
import type { Meeting } from './meetings.ts';

/** What to tell the user when a check fails. */
export interface Obligation {
  readonly kind: WarningKind;
  readonly range: Range;
  readonly message: string;
  readonly related?: readonly Note[];
}

/** A value to show in a counterexample. */
export interface Watch {
  readonly name: string;
  readonly term: Term;
  readonly type: Type;
}

export interface Check {
  readonly kind: 'check';
  readonly obligation: Obligation;
  readonly condition: Term;
  /** Whether what follows may rely on it. */
  readonly assumed: boolean;
  /** The part of the clause that this condition is. */
  readonly conjunct?: Range;
  readonly watches?: readonly Watch[];
  /** For a check at an exit: the number of the `return` or `throw` that led there, which is where the warning stands. */
  readonly site?: Term;
}

/** A guess at a loop invariant. It is assumed only after it is proved. */
export interface Candidate {
  readonly goal: Term;
  readonly fact: Term;
  /** As JML, where it can be written so. */
  readonly text?: string;
}

export interface Label {
  readonly name: string;
}

/** Runs `guard` and `body` again and again. Both leave by an `exit`. */
export interface Loop {
  readonly kind: 'loop';
  readonly range: Range;
  readonly isAnnotated: boolean;
  /** Whether it has no way out, so that to go round is a proper end for a path. */
  readonly isEndless: boolean;
  readonly checkOnEntry: Command;
  readonly checkAgain: Command;
  /** Forgets what an iteration may change, and assumes the written invariants. */
  readonly generalize: Command;
  readonly candidates: readonly Candidate[];
  readonly guard: Command;
  readonly body: Command;
}

/**
 * A place that some execution should reach. Without a role it is the start of a statement. With an obligation, that fails
 * if the place is out of reach although the `premise` before it is not. `assuming` and `assumed` stand around an `assume`.
 * A `trial` is reached just where a precondition that is being tried out holds.
 */
export interface ReachPoint {
  readonly kind: 'reachPoint';
  readonly range: Range;
  readonly role?: 'premise' | 'assuming' | 'assumed' | 'trial' | Obligation;
}

export type Command =
  | Check
  | Loop
  | { readonly kind: 'assume'; readonly condition: Term }
  | { readonly kind: 'assign'; readonly variable: Variable; readonly value: Term }
  | { readonly kind: 'havoc'; readonly variables: readonly Variable[] }
  | { readonly kind: 'sequence'; readonly commands: readonly Command[] }
  /** In an aside, the first branch ends the path, so nothing that it does is seen afterwards. */
  | { readonly kind: 'choice'; readonly branches: readonly Command[]; readonly isAside?: boolean }
  | { readonly kind: 'block'; readonly label: Label; readonly body: Command }
  | { readonly kind: 'exit'; readonly label: Label }
  // The rest change no state. They mark places of which the verifier asks something.
  | { readonly kind: 'observe'; readonly note: Note; readonly watches: readonly Watch[] }
  | { readonly kind: 'guess'; readonly candidate: Candidate }
  | { readonly kind: 'meeting'; readonly meeting: Meeting }
  /** A proper end of a path. A routine in which none is reached is vacuous. */
  | { readonly kind: 'end' }
  | ReachPoint;

export function sequence(...commands: readonly Command[]): Command {
  return { kind: 'sequence', commands };
}

export function partsOf(command: Command): readonly Command[] {
  switch (command.kind) {
    case 'sequence':
      return command.commands;
    case 'choice':
      return command.branches;
    case 'block':
      return [command.body];
    case 'loop':
      return [command.checkOnEntry, command.guard, command.body, command.checkAgain];
    default:
      return [];
  }
}

export function forEachCommand(command: Command, visit: (command: Command) => boolean | void): void {
  if (visit(command) !== false) for (const part of partsOf(command)) forEachCommand(part, visit);
}

/** The labels outside a command to which it may exit. */
export function exitsFrom(command: Command): Label[] {
  const [inside, outside] = [new Set<Label>(), new Set<Label>()];
  forEachCommand(command, (each) => {
    if (each.kind === 'block') inside.add(each.label);
    if (each.kind === 'exit' && !inside.has(each.label)) outside.add(each.label);
  });
  return [...outside];
}
