import type { Range, SourceFile } from '../source/source-file.ts';

/** Replaces a stretch of text. The edits of one change never overlap, and all speak of the text before it. */
export interface Edit {
  readonly range: Range;
  readonly text: string;
}

/** The line feeds of `text` become the file's own line ends. */
export function insertion(file: SourceFile, offset: number, text: string): Edit {
  const lineEnd = /\r\n?|\n/.exec(file.text)?.[0] ?? '\n';
  return { range: { file, start: offset, end: offset }, text: text.replaceAll('\n', lineEnd) };
}

export function editedText(file: SourceFile, edits: readonly Edit[]): string {
  const own = edits.filter(({ range }) => range.file === file).sort((a, b) => a.range.start - b.range.start);
  const pieces = own.map(({ range, text }, at) => file.text.slice(own[at - 1]?.range.end ?? 0, range.start) + text);
  return pieces.join('') + file.text.slice(own.at(-1)?.range.end ?? 0);
}

export function textOf({ file, start, end }: Range): string {
  return file.text.slice(start, end);
}

/** Whether an offset lies in a range or touches it, as a cursor does. */
export function touches({ start, end }: Pick<Range, 'start' | 'end'>, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The whole line that holds an offset, without its terminator. */
export function lineAround(file: SourceFile, offset: number): Range {
  const { line, column } = file.position(offset);
  const start = offset - column + 1;
  return { file, start, end: start + file.lineText(line).length };
}
