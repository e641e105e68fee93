import type { Range } from './source-file.ts';
import type { WarningKind } from './warning-kinds.ts';

export type Severity = 'fatal' | 'error' | 'caution' | 'warning';

export interface Note {
  readonly range: Range;
  readonly message: string;
}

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
}

export function error(range: Range | undefined, message: string, related?: readonly Note[]): Diagnostic {
  return { severity: 'error', message, range, related };
}

export function caution(range: Range | undefined, message: string, related?: readonly Note[]): Diagnostic {
  return { severity: 'caution', message, range, related };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error' || diagnostic.severity === 'fatal';
}
