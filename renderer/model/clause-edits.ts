// Where a suggested or inferred clause goes in the source, in the style of the annotations around it.
import type { Text } from '@codemirror/state';
import { ROUTINE_CLAUSES } from '../../core/syntax/lexer/keywords.ts';
import type { RoutineOutline } from '../../core/workspace/results.ts';

export interface Insertion {
  readonly from: number;
  readonly insert: string;
}

const LATER_CLAUSES = [...ROUTINE_CLAUSES].filter(([, kind]) => !['requires', 'old', 'forall'].includes(kind));
const LATER_CLAUSE = new RegExp(`(?<=(?:[@;]|behaviou?r)\\s*)(?:${LATER_CLAUSES.map(([word]) => word).join('|')})\\b`);

/** A position that is past the end of its line or text is moved back to that end. */
export function offsetOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.min(Math.max(line, 1), text.lines));
  return Math.min(from + column - 1, to);
}

/** It goes after the preconditions that are there, since it may need them to be defined. */
export function preconditionEdit(text: Text, routine: RoutineOutline, clause: string): Insertion {
  const start = offsetOf(text, routine.extent?.line ?? routine.line, 1);
  const name = offsetOf(text, routine.line, routine.column);
  const header = text.sliceString(start, name);
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  const comments = /\/\/.*|\/\*[^]*?\*\//g;
  // What ends an earlier declaration on the same line is no part of this one.
  const code = header.replace(comments, blank);
  const own = Math.max(...[...'{};'].map((sign) => code.replace(/\(.*\)/g, blank).lastIndexOf(sign))) + 1;
  const annotations = header.replace(comments, (comment) => (/^..\+?@/.test(comment) ? comment : blank(comment)));
  const later = annotations.slice(own).search(LATER_CLAUSE);
  if (later >= 0) return clausesBefore(text, start + own + later, [clause]);
  return clausesBefore(text, start + own + Math.max(code.slice(own).search(/\S|$/), 0), [clause]);
}

export function invariantEdit(text: Text, loop: { line: number; column: number }, facts: readonly string[]): Insertion {
  const clauses = facts.map((fact) => `loop_invariant ${fact};`);
  return clausesBefore(text, offsetOf(text, loop.line, loop.column), clauses);
}

function clausesBefore(text: Text, offset: number, clauses: readonly string[]): Insertion {
  const line = text.lineAt(offset);
  const lead = line.text.slice(0, offset - line.from);
  const each = (write: (clause: string) => string): string => clauses.map(write).join('');
  if (/^\s*(\/[/*])?@+\s*$/.test(lead)) {
    return { from: offset, insert: each((clause) => `${clause}\n${lead.replace('/*', '  ')}`) };
  }
  const uncommented = lead.replace(/\/\*.*?\*\//g, '');
  if (/^\s*@|\/[/*]\+?@/.test(uncommented)) return { from: offset, insert: each((clause) => `${clause} `) };
  if (uncommented.trim() !== '') return { from: offset, insert: each((clause) => `/*@ ${clause} @*/ `) };
  return { from: line.from, insert: each((clause) => `${/^\s*/.exec(lead)?.[0]}//@ ${clause}\n`) };
}
