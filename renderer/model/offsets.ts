// From the workspace's lines and columns to the editor's offsets.
import type { Text } from '@codemirror/state';
import type { Span, TextEdit } from '../../core/workspace/protocol.ts';

/** A position that is past the end of its line or text is moved back to that end. */
export function offsetOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.min(Math.max(line, 1), text.lines));
  return Math.min(from + column - 1, to);
}

export function rangeOf(text: Text, { line, column, endLine, endColumn }: Span): { from: number; to: number } {
  return { from: offsetOf(text, line, column), to: offsetOf(text, endLine, endColumn) };
}

export function changeOf(text: Text, edit: TextEdit): { from: number; to: number; insert: string } {
  return { ...rangeOf(text, edit), insert: edit.text };
}
