import type { TextFormat } from './protocol.ts';

type LineEnd = TextFormat['lineEnd'];

const LINE_END = /\r\n?|\n/g;

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export function commonestLineEnd(text: string): LineEnd {
  const counts: Record<LineEnd, number> = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [end] of text.matchAll(LINE_END)) counts[end as LineEnd]++;
  return (Object.keys(counts) as LineEnd[]).reduce((best, end) => (counts[end] > counts[best] ? end : best));
}

/** Ends each line as it ended in `old`, so that a file with mixed ends changes only where it was edited. */
export function restoreLineEnds(text: string, usual: LineEnd, old: string): string {
  const oldEnds = old.match(LINE_END) ?? [];
  const oldLines = old.split(LINE_END);
  const endsByLine = new Map<string, string[]>();
  for (let index = oldEnds.length - 1; index >= 0; index--) {
    const ends = endsByLine.get(oldLines[index]) ?? [];
    endsByLine.set(oldLines[index], ends);
    ends.push(oldEnds[index]);
  }
  const lines = text.split('\n');
  let previous = '';
  const ended = lines.slice(0, -1).map((line) => {
    const end = endsByLine.get(line)?.pop() ?? usual;
    // A carriage return and then an empty line's line feed would be read back as one line end.
    previous = previous === '\r' && line === '' && end === '\n' ? '\r' : end;
    return line + previous;
  });
  return ended.join('') + lines.at(-1);
}
