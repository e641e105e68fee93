import type { Definable } from '../../analysis/recursion.ts';
import type { Emitter, State } from '../../commands/emitter.ts';
import type { Formula, Inferred } from '../../contracts/inferred.ts';
import { memoize } from '../../contracts/memo.ts';
import { FALSE, type FunctionSymbol, type Variable } from '../../logic/term.ts';
import type { Settings } from '../../settings/settings.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression } from '../../types/expressions.ts';
import type { Program } from '../../types/program.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Heap } from '../memory/heap.ts';
import type { Strings } from '../memory/strings.ts';
import type { TypeTheory } from '../memory/type-theory.ts';
import type { ProofNotes } from './proof-notes.ts';
import type { Rules } from './rule.ts';

/** What the verifier varies between translations of one routine. */
export interface TranslationOptions {
  /** The specifications that must not serve as axioms. */
  readonly distrusted: ReadonlySet<Definable>;
  /** Which of the guessed measures of a recursion to use. */
  readonly measure: number;
  /** A precondition to try out. */
  readonly suggestion?: Expression;
  /** Conjuncts to read as true, in the search for those that contradict each other. */
  readonly omitted?: ReadonlySet<Expression>;
  /** Preconditions to try out side by side. Each gets a reach point, in this order. */
  readonly trials?: readonly Formula[];
  readonly inferred?: Inferred;
  readonly countsSpace?: boolean;
  /** Set where this is one of two runs that are compared. The second shares with the first just what no state affects. */
  readonly run?: { readonly types?: TypeTheory; readonly decimal?: FunctionSymbol };
}

/** A place from which control leaves a routine. */
export interface Site {
  readonly range: Range;
  /** The exception thrown there, in words. */
  readonly thrown?: string;
}

/** What all parts of one routine's translation share. */
export interface Translation {
  readonly program: Program;
  readonly settings: Settings;
  readonly routine: RoutineSymbol;
  readonly options: TranslationOptions;
  readonly out: Emitter;
  readonly types: TypeTheory;
  readonly heap: Heap;
  readonly strings: Strings;
  readonly rules: Rules;
  readonly notes: ProofNotes;
  /** The exception under way, and whether the virtual machine raised it. */
  readonly exception: Variable;
  readonly isImplicit: Variable;
  /** The last `return` or `throw`, as an index into `sites`. */
  readonly site: Variable;
  readonly sites: Site[];
  /** The state on entry. */
  readonly entry: State;

  /** The one function symbol for a key and a name. */
  symbol(key: object, name: string, create: () => FunctionSymbol): FunctionSymbol;
}

export function stop(translation: Translation): void {
  translation.out.assume(FALSE);
}

/** Gives each translation its own copy of some state, which only the module that asks for it can see. */
export function perTranslation<State>(create: () => State): (translation: Translation) => State {
  return memoize<Translation, State>(create);
}

/** Notes that a clause has been given its meaning. */
export function noteTranslated(translation: Translation, clauses: readonly object[]): void {
  for (const clause of clauses) translation.notes.translated.add(clause);
}
