import type { Range } from './source-file.ts';
import type { WarningKind } from './warning-kinds.ts';

export type Severity = 'fatal' | 'error' | 'caution' | 'warning';

export interface Note {
  readonly range: Range;
  readonly message: string;
}

/** What would mend the text in a diagnostic's range. `core/editing` turns it into edits. */
export type Remedy =
  | { readonly kind: 'replace'; readonly text: string }
  /** Of a class with that name. */
  | { readonly kind: 'import' }
  /** On the declaration of the member that is named there. */
  | { readonly kind: 'modifier'; readonly word: 'spec_public' | 'pure' }
  | { readonly kind: 'also' };

export interface Diagnostic {
  readonly severity: Severity;
  readonly message: string;
  /** Absent when the cause has no place in a text, such as a missing file or a damaged jar. */
  readonly range?: Range;
  /** The file at fault, when there is no range. */
  readonly path?: string;
  /** A warning's kind, or a tag by which an option silences a caution. */
  readonly kind?: WarningKind | 'Semicolon';
  readonly related?: readonly Note[];
  readonly remedies?: readonly Remedy[];
}

/** A message, alone or with what would mend it. */
export type Complaint = string | Pick<Diagnostic, 'message' | 'remedies'>;

export function error(range: Range | undefined, complaint: Complaint, related?: readonly Note[]): Diagnostic {
  return { severity: 'error', ...partsOf(complaint), range, related };
}

export function caution(range: Range | undefined, complaint: Complaint, related?: readonly Note[]): Diagnostic {
  return { severity: 'caution', ...partsOf(complaint), range, related };
}

function partsOf(complaint: Complaint): Exclude<Complaint, string> {
  return typeof complaint === 'string' ? { message: complaint } : complaint;
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error' || diagnostic.severity === 'fatal';
}
