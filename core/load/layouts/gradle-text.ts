// Just enough of Groovy's and Kotlin's syntax to find where a statement or a block ends.

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?(?:\*\/|$)|^[ \t]*#.*/gm;

export function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found) => (/^["']/.test(found) ? found : ''));
}

/** From `start` to the end of its statement, which goes on over lines inside brackets and after a comma. */
export function statementAt(text: string, start: number): string {
  const pieces = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|,\s*|[()[\]{}\n;]/g;
  pieces.lastIndex = start;
  let depth = 0;
  for (let piece = pieces.exec(text); piece; piece = pieces.exec(text)) {
    if ('([{'.includes(piece[0])) depth++;
    else if (')]}'.includes(piece[0]) ? --depth < 0 : depth === 0 && '\n;'.includes(piece[0]))
      return text.slice(start, piece.index);
  }
  return text.slice(start);
}

export interface Statement {
  /** The first group of the pattern that found it. */
  readonly word: string;
  /** What follows the match. */
  readonly rest: string;
  readonly whole: string;
}

/** The outermost statements that begin with a match of a global `pattern`. */
export function statements(text: string, pattern: RegExp): Statement[] {
  let end = 0;
  return [...text.matchAll(pattern)].flatMap(({ 0: head, 1: word, index }) => {
    if (index < end) return [];
    const rest = statementAt(text, index + head.length);
    end = index + head.length + rest.length;
    return { word, rest, whole: head + rest };
  });
}

export function stringsIn(text: string): string[] {
  return [...text.matchAll(/"([^"\n\0]*)"|'([^'\n\0]*)'/g)].map(([, double, single]) => double ?? single);
}

/** The value of a named argument. */
export function field(text: string, name: string): string | undefined {
  return new RegExp(`\\b${name}\\s*[:=]\\s*["']([^"']*)["']`).exec(text)?.[1];
}
