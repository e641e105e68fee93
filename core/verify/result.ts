import type { Explanation } from '../explain/explanation.ts';
import type { Diagnostic, Note } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { WarningCause } from '../source/warning-causes.ts';
import type { WarningKind } from '../source/warning-kinds.ts';
import type { Reads } from '../types/reads.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';

export type Verdict = 'verified' | 'bounded' | 'warnings' | 'unknown' | 'unsupported' | 'vacuous' | 'error' | 'no-body';

export interface Warning extends Diagnostic {
  readonly severity: 'warning';
  readonly kind: WarningKind;
  readonly range: Range;
  readonly related: readonly Note[];
  readonly explanation: Explanation;
  /** A clause such as `requires a != null;` that was checked to remove the warning and to admit a call. */
  readonly suggestion?: string;
  readonly cause?: WarningCause;
}

export interface CheckResult {
  readonly kind: WarningKind;
  readonly range: Range;
  readonly status: 'proved' | 'failed' | 'unknown';
  /** The statements of this check that were proved in Coq. */
  readonly lemmas?: readonly string[];
}

export interface InferredInvariant {
  /** The loop statement. */
  readonly loop: Range;
  /** A JML expression. */
  readonly text: string;
}

/** A clause that nobody wrote, and that is proved. */
export interface InferredClause {
  readonly subject: RoutineSymbol | ClassSymbol;
  /** With its keyword and semicolon. */
  readonly text: string;
}

export interface RoutineResult {
  readonly verdict: Verdict;
  readonly warnings: readonly Warning[];
  /** Errors and cautions, those of the routine's own body and specification included. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the proof takes on trust, as sentences without positions. */
  readonly assumptions: readonly string[];
  readonly checks: readonly CheckResult[];
  readonly inferred: readonly InferredInvariant[];
  /** The inferred contracts and invariants that the proof was given, and the routines that prove them. */
  readonly inference?: {
    readonly clauses: readonly InferredClause[];
    readonly provers: readonly RoutineSymbol[];
    readonly isRepeatable: boolean;
  };
  /** The source routines whose contracts the proof uses. The caller says which of them are not verified. */
  readonly callees: readonly RoutineSymbol[];
  /** What was read on the way to the result. */
  readonly reads: Reads;
  /** The classes whose invariants or other type clauses the proof uses. */
  readonly classesUsed: readonly ClassSymbol[];
}
