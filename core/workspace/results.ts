// What a check finds, as plain data: it is cached, sent between threads and printed as it stands.
import type { HeapObject, NamedValue, Slot } from '../explain/explanation.ts';
import type { Replay } from '../replay/outcome.ts';
import type { Severity } from '../source/diagnostic.ts';
import type { WarningCause } from '../source/warning-causes.ts';
import type { WarningKind } from '../source/warning-kinds.ts';
import type { Verdict } from '../verify/result.ts';

export type { HeapObject, NamedValue, Replay, Severity, Slot, Verdict, WarningCause, WarningKind };

/** A stretch of a file. Lines and columns count from 1, and the end is exclusive. */
export interface Span {
  /** Relative to the project's folder where it lies below it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** The line on which a span starts. A very long one is cut, and `column` is where the span starts in `text`. */
export interface Excerpt {
  readonly text: string;
  readonly column: number;
}

export interface Related extends Span {
  readonly message: string;
  readonly excerpt: Excerpt;
}

export interface Step extends Span {
  /** Empty where the step only carries values. */
  readonly message: string;
  readonly values: readonly NamedValue[];
}

export type Execution = Required<Pick<Finding, 'counterexample' | 'trace' | 'heap'>>;

/** An error, caution or warning. It has no position where its cause has none, such as a missing file. */
export interface Finding extends Partial<Span> {
  readonly severity: Severity;
  /** `Internal` marks a failure of the checker itself. */
  readonly kind?: WarningKind | 'Semicolon' | 'Internal';
  readonly message: string;
  /** The id of the routine in whose check it arose. */
  readonly routine?: string;
  readonly excerpt?: Excerpt;
  readonly related: readonly Related[];
  readonly counterexample: readonly NamedValue[];
  readonly trace: readonly Step[];
  /** True where the solver gave no true model, so the values may not fail when they are run. */
  readonly candidate?: boolean;
  /** The state on entry, as a graph. */
  readonly heap?: { readonly roots: readonly Slot[]; readonly objects: readonly HeapObject[] };
  /** For a claim about two runs: each of them. `counterexample` then joins their values, and the rest is the first's. */
  readonly runs?: readonly Execution[];
  /** The conjunct of the clause that is false. */
  readonly conjunct?: Span & { readonly text: string };
  /** A clause that would remove the warning. */
  readonly suggestion?: string;
  /** Why a warning is likely to stand. */
  readonly cause?: WarningCause;
  /** Names a warning, however its lines move. */
  readonly fingerprint?: string;
  /** What running the counterexample showed, where that was asked for. */
  readonly replay?: Replay;
  /** Whether the baseline accepts this warning. */
  readonly baselined?: boolean;
  /** Where the checker failed, for a bug report. */
  readonly stack?: string;
}

/** What running a counterexample showed. One that fails comes with a JUnit test, whose path starts at its package. */
export interface Confirmation {
  readonly replay: Replay;
  readonly test?: { readonly path: string; readonly text: string };
}

/** The span is that of the routine's name. */
export interface RoutineOutline extends Span {
  /** `bank.Account.max(int,int)` */
  readonly id: string;
  /** The qualified name of its class. */
  readonly type: string;
  readonly name: string;
  readonly parameterTypes: readonly string[];
  readonly form: 'method' | 'constructor' | 'staticInitializer';
  /** The lines of the whole declaration. Absent where the compiler supplies the routine. */
  readonly extent?: { readonly line: number; readonly endLine: number };
  /** Its declarations in the other files of its refinement sequence. */
  readonly redeclared?: readonly (Span & Pick<RoutineOutline, 'extent'>)[];
}

export interface TypeOutline {
  /** The qualified name; local and anonymous classes are `a.Outer$1Local` and `a.Outer$1`. */
  readonly id: string;
  readonly name: string;
  readonly packageName: string;
  readonly form: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  /** The id of the type around it. */
  readonly enclosing?: string;
  readonly span?: Span;
}

/** One input: a source file together with the specification files that refine it. */
export interface FileOutline {
  /** The `.java` file, or else the most refined one. */
  readonly file: string;
  /** Every file of the refinement sequence, `file` included. */
  readonly files: readonly string[];
  readonly types: readonly TypeOutline[];
  readonly routines: readonly RoutineOutline[];
  /** Those that are known before any routine is checked. A routine's result may repeat one: see `distinctFindings`. */
  readonly findings: readonly Finding[];
}

export interface CheckOutcome extends Span {
  readonly kind: WarningKind;
  readonly status: 'proved' | 'failed' | 'unknown';
  /** The statements of this check that were proved in Coq. */
  readonly lemmas?: readonly string[];
}

export interface RoutineOutcome {
  readonly id: string;
  readonly verdict: Verdict;
  /** Whether the verdict was taken from the cache. */
  readonly cached: boolean;
  /** Why it was checked again, such as "the contract of Account.withdraw changed". Empty the first time. */
  readonly reasons: readonly string[];
  /** The solver's time in this check; for a result kept from an earlier check, in that one. */
  readonly milliseconds: number;
  /** Without those about `callees`, which `assumptionsOf` adds. */
  readonly assumptions: readonly string[];
  /** The ids of the routines with a body whose contracts the proof uses. */
  readonly callees: readonly string[];
  readonly findings: readonly Finding[];
  readonly checks: readonly CheckOutcome[];
  /** Loop invariants that were found and proved. The span is that of the loop. */
  readonly inferred: readonly (Span & { readonly text: string })[];
  /** The inferred contracts and invariants that the proof was given. `subject` is the id of a routine or a type. */
  readonly inferredClauses?: readonly { readonly subject: string; readonly text: string }[];
  /** The ids of the routines whose bodies prove them. */
  readonly inferredFrom?: readonly string[];
}

export interface RoutineReport
  extends
    Pick<RoutineOutline, 'id' | 'type' | 'name' | 'parameterTypes' | 'file' | 'line' | 'column'>,
    Omit<RoutineOutcome, 'findings' | 'checks'> {
  /** The checks that were proved in Coq, where there are any. */
  readonly provedInCoq?: readonly CheckOutcome[];
  /** Whether the baseline accepts this verdict, with all of its warnings. */
  readonly baselined?: boolean;
}

export interface Summary {
  /** How many routines have each verdict. */
  readonly verdicts: Readonly<Record<Verdict, number>>;
  readonly errors: number;
  readonly cautions: number;
  readonly warnings: number;
  /** How many verdicts were taken from the cache. */
  readonly cached: number;
  /** How many queries were really sent in this run. */
  readonly solverQueries: number;
  /** How many routines were translated in this run. The others' results were kept whole. */
  readonly translated: number;
  readonly milliseconds: number;
}

/** Which part of a project a report covers. */
export interface ShardInfo {
  readonly index: number;
  readonly count: number;
  /** A digest of the settings and of every routine's id, which all shards of one run share. */
  readonly run: string;
  /** The place of each routine in the report of a single run. */
  readonly positions: readonly number[];
}

/** The JSON report. Fields may be added; these keep their meaning. */
export interface Report {
  readonly version: 1;
  readonly routines: readonly RoutineReport[];
  readonly diagnostics: readonly Finding[];
  readonly summary: Summary;
  readonly shard?: ShardInfo;
}
