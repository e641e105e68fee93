import type { Definable } from '../contracts/recursion.ts';
import { FALSE, type FunctionSymbol, type Term, type Variable } from '../logic/term.ts';
import type { Settings } from '../settings/settings.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Emitter, State } from './emitter.ts';
import type { Heap } from './heap.ts';
import type { InvariantLog } from './invariant-log.ts';
import type { Location } from './locations.ts';
import type { Strings } from './strings.ts';
import type { TypeTheory } from './type-theory.ts';

/** What the verifier varies between translations of one routine. */
export interface TranslationOptions {
  /** The specifications that must not serve as axioms. */
  readonly distrusted: ReadonlySet<Definable>;
  /** Which of the guessed measures of a recursion to use. */
  readonly measure: number;
  /** A precondition to try out. */
  readonly suggestion?: Expression;
}

/** What a proof rests on, gathered during translation. */
export interface Ledger {
  readonly assumptions: Set<string>;
  readonly cautions: Diagnostic[];
  readonly callees: Set<RoutineSymbol>;
  /** The known overrides that a virtual call may run instead of its callee. */
  readonly overrides: Set<RoutineSymbol>;
  readonly bodiesRead: Set<RoutineSymbol>;
  readonly classesUsed: Set<ClassSymbol>;
  /** The pure methods and model fields whose specifications served as axioms. */
  readonly axioms: Set<Definable>;
  /** Whether a user's `assume` could cut off a path. */
  assumes: boolean;
  /** Whether a variable may hold more than its Java type can. */
  unbounded: boolean;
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
  readonly invariants: InvariantLog;
  readonly ledger: Ledger;
  /** The exception under way, and whether the virtual machine raised it. */
  readonly exception: Variable;
  readonly isImplicit: Variable;
  /** The last `return` or `throw`, as an index into `sites`. */
  readonly site: Variable;
  readonly sites: Site[];
  /** The state on entry. */
  readonly entry: State;
  /** Called with the locations of each write, for `\not_assigned` and its kin. */
  readonly writeWatchers: ((locations: readonly Location[], guard: Term) => void)[];
  /** While a recursive definition is checked, it may be used only below this measure. */
  recursion?: { readonly cycle: readonly Definable[]; readonly measure: Term | undefined; readonly inCode: boolean };
  /** While a `\such_that` clause is checked, the value that is tried for its field. */
  readonly witnesses: Map<Definable, Term>;
  /** The one function symbol for a key and a name. */
  symbol(key: object, name: string, create: () => FunctionSymbol): FunctionSymbol;
}

/** Ends the translation of a routine that uses something we do not model. */
export class Unsupported extends Error {
  readonly range: Range;

  constructor(range: Range, construct: string) {
    super(construct);
    this.range = range;
  }
}

/** Ends the translation of a routine that needs an ill-formed specification. */
export class IllFormed extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super('ill-formed');
    this.diagnostics = diagnostics;
  }
}

export function illFormedAt(range: Range): IllFormed {
  return new IllFormed([
    { severity: 'error', range, message: 'This has an error, so the routines that need it are not checked' },
  ]);
}

/** Takes an inferred result, and records the bodies that it came from. */
export function inferred<Value>(
  t: Translation,
  result: { readonly value?: Value; readonly bodies: readonly RoutineSymbol[] },
): Value | undefined {
  for (const body of result.bodies) t.ledger.bodiesRead.add(body);
  return result.value;
}

export function stop(t: Translation): void {
  t.out.assume(FALSE);
}
