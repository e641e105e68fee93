// The messages between the workspace and its clients. All are JSON, and this file holds types only.
import type { z } from 'zod';
import type { ProfileName, Settings } from '../settings/settings.ts';
import type * as Editing from './editing-protocol.ts';
import type { PARAMETERS, SCOPE } from './requests.ts';
import type { Confirmation, FileOutline, Finding, Report, RoutineOutcome, Span } from './results.ts';

export type * from './editing-protocol.ts';
export type * from './results.ts';

export type Method = keyof typeof PARAMETERS;
export type ParametersOf<M extends Method> = z.infer<(typeof PARAMETERS)[M]>;
export type Scope = z.infer<typeof SCOPE>;
export type Stage = ParametersOf<'emit'>['stage'];

export interface Results {
  open: ProjectInfo;
  project: ProjectInfo;
  setText: null;
  /** Answered when the check ends; its results come before that, as events. */
  check: CheckSummary;
  outline: CheckSummary;
  attend: null;
  cancel: null;
  /** The results that stand, with the text of each input for `htmlReport`. */
  report: { report: Report; sources: Record<string, string> };
  /** The text of a source or specification that the project uses, inside a jar or the library too, or of a class file. */
  source: Editing.Source | null;
  refinements: RefinementView | null;
  /** The types that several files declare: the project's, and those with a bundled specification. */
  sequences: readonly SequenceView[];
  /** A new most refined file for a type. It is not written. */
  skeleton: { file: string; text: string };
  emit: string;
  /** Its `files` include the export's folder. */
  exportToCoq: CoqExport;
  hover: Editing.Hover | null;
  /** It may lie in a class file, whose text `source` gives. */
  definition: Span | null;
  completion: Editing.Completions;
  signatureHelp: Editing.SignatureHelp | null;
  references: Editing.References | null;
  /** These two fail, with the reason, where the name cannot be changed safely. Neither writes anything. */
  prepareRename: Editing.RenameTarget;
  rename: Editing.Renaming;
  fixes: readonly Editing.Fix[];
  /** Null where it was cancelled, as an edit or a check does. Nothing is written. */
  annotate: readonly Hunk[] | null;
  /** These two run the project's code. */
  replay: Confirmation;
  runMain: MainRun;
  stopRun: null;
  cacheInfo: CacheInfo;
  clearCache: CacheInfo;
}

export type WorkspaceEvent =
  /**
   * A check begins. `files` are all the inputs, so any other is gone. What was sent for the `kept` files still stands,
   * and now counts as cached. What was sent for the others is out of date until it is sent again.
   */
  | { readonly type: 'started'; readonly files: readonly string[]; readonly kept: readonly string[] }
  /** A file's tree, with those of its results that the cache holds. It replaces the file's earlier tree. */
  | { readonly type: 'file'; readonly outline: FileOutline; readonly outcomes: readonly RoutineOutcome[] }
  | { readonly type: 'result'; readonly file: string; readonly outcome: RoutineOutcome }
  /** Counts the routines in scope that had no result when the check began. */
  | { readonly type: 'progress'; readonly done: number; readonly total: number }
  | ({ readonly type: 'finished' } & CheckSummary)
  /** Absolute paths that were written, created or removed. The client decides when to check again. */
  | { readonly type: 'diskChanged'; readonly paths: readonly string[] };

export interface Hunk extends Editing.TextEdit {
  /** The line of code at which it is inserted. */
  readonly before: string;
}

export interface CheckSummary {
  readonly cancelled: boolean;
  readonly solverQueries: number;
  readonly translated: number;
  readonly milliseconds: number;
  /** Those that belong to no input: about `escj.json`, paths, jars and the cache. They replace the earlier ones. */
  readonly findings: readonly Finding[];
}

export interface ProjectInfo {
  readonly folder: string;
  /** The absolute path of `escj.json`, where there is one. */
  readonly projectFile?: string;
  readonly profile: ProfileName;
  readonly settings: Settings;
  readonly encoding?: string;
  /** The absolute path of the baseline, where one is named. */
  readonly baseline?: string;
  /** The absolute inputs, source and specification folders that were configured. */
  readonly roots: readonly string[];
  readonly findings: readonly Finding[];
}

export interface MemberView {
  /** The same in every file of the sequence, so that two files can be aligned. */
  readonly key: string;
  /** The clauses of a type itself, such as its invariants, stand under the member whose kind is `type`. */
  readonly kind: 'type' | 'field' | 'routine';
  readonly signature: string;
  /** As short as will tell it from the others: a routine has only the types of its parameters. */
  readonly label: string;
  /** The signature with type parameters, supertypes, exceptions, and the nullness that is written on parameters. */
  readonly header: string;
  readonly modifiers: readonly string[];
  /** The whole declaration, in each file that has one. */
  readonly declarations: readonly Span[];
  readonly clauses: readonly Editing.Clause[];
}

export interface SequenceView {
  readonly type: string;
  /** From the most refined file to the source or class file. */
  readonly chain: readonly {
    readonly file: string;
    /** The absolute path; an entry of a jar is `/lib/a.jar!/p/A.jml`. */
    readonly location: string;
    /** `source` is a `.java` file in the sequence; `implementation` is one whose annotations do not count. */
    readonly role: 'specification' | 'library' | 'source' | 'implementation' | 'binary';
  }[];
}

export interface RefinementView extends SequenceView {
  readonly leftOut: readonly { readonly location: string; readonly reason: string }[];
  readonly members: readonly MemberView[];
  /** The rules that the sequence breaks. */
  readonly findings: readonly Finding[];
}

export interface MainRun {
  /** The errors that kept it from being built, or else the clauses that were not checked. */
  readonly findings: readonly Finding[];
  readonly violations: readonly {
    readonly file: string;
    readonly line: number;
    readonly kind: string;
    readonly message: string;
    readonly values: string;
    readonly related: readonly Pick<Span, 'file' | 'line' | 'column'>[];
  }[];
  /** Standard output, and then the rest of standard error. */
  readonly output: string;
  /** The exit status, or why it was stopped. Absent where it was not built. */
  readonly ending?: number | 'request' | 'output' | 'time';
}

export interface CoqExport {
  /** The files of proofs or of classes. */
  readonly files: readonly string[];
  readonly lemmas: number;
  /** How many of the lemmas have no finished proof. */
  readonly admitted: number;
  readonly findings: readonly Finding[];
}

export interface CacheInfo {
  /** Absent where results are kept in memory only. */
  readonly file?: string;
  readonly bytes: number;
  readonly entries: number;
}

export type ServerMessage =
  | { readonly id: number; readonly result: Results[Method] }
  | { readonly id: number; readonly error: string }
  | { readonly event: WorkspaceEvent };
