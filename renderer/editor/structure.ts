// Indentation and folding, from braces and comments.
import { foldService, indentService, indentUnit, matchBrackets } from '@codemirror/language';
import type { EditorState, Extension, Text } from '@codemirror/state';

const withoutComment = (line: string): string => line.replace(/\s*(\/\/[^"]*|\/\*[^"]*\*\/\s*)$/, '').trimEnd();

const indentation = indentService.of((context, position) => {
  const { doc } = context.state;
  // Where a line is being broken, its first part is the line above. Between two braces the context would give none.
  const { from } = doc.lineAt(position);
  let above = { from, text: context.simulatedBreak === position ? doc.sliceString(from, position) : '' };
  while (above.text.trim() === '' && above.from > 0) above = doc.lineAt(above.from - 1);
  const margin = context.countColumn(above.text, Math.max(above.text.search(/\S/), 0));
  const opener = /^\s*\/\*(@|\*)?/.exec(above.text);
  if (opener && !above.text.includes('*/')) return margin + (opener[1] === '@' ? 2 : 1);
  const closer = /^\s*(@|\*)?.*\*\/\s*$/.exec(above.text);
  if (closer?.[1]) return Math.max(margin - (closer[1] === '@' ? 2 : 1), 0);
  const opens = /[{([]$/.test(withoutComment(above.text));
  const closes = /^\s*[})\]]/.test(context.textAfterPos(position));
  return Math.max(margin + (Number(opens) - Number(closes)) * context.unit, 0);
});

const folding = foldService.of((state, from, to) => {
  const line = state.sliceDoc(from, to);
  const end = /^\s*\/\*(?!.*\*\/)/.test(line) ? commentEnd(state.doc, to) : blockEnd(state, from, withoutComment(line));
  return end !== undefined && end > to ? { from: to, to: end } : null;
});

function commentEnd(doc: Text, from: number): number | undefined {
  for (let number = doc.lineAt(from).number + 1; number <= doc.lines; number++) {
    const { text, from: start } = doc.line(number);
    if (text.includes('*/')) return start + text.search(/@*\*\//);
  }
  return undefined;
}

function blockEnd(state: EditorState, from: number, code: string): number | undefined {
  if (!code.endsWith('{')) return undefined;
  return matchBrackets(state, from + code.length - 1, 1, { maxScanDistance: 200_000 })?.end?.from;
}

/** The file's own step of indentation: its first indented line that does not continue a comment. */
function unitOf(text: Text): string {
  return /^(\t| {2,4})(?=[^\s*@])/m.exec(text.sliceString(0, 20_000))?.[1] ?? '    ';
}

export function structure(text: Text): Extension {
  return [indentation, folding, indentUnit.of(unitOf(text))];
}
