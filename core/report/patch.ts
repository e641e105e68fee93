// Insertions as a unified diff.

export interface Insertion {
  /** In UTF-16 units. */
  readonly offset: number;
  readonly text: string;
}

const CONTEXT = 3;

/** `path` is relative to the folder in which the patch is to be applied. */
export function patchOf(path: string, text: string, insertions: readonly Insertion[]): string {
  const waiting = insertions.toSorted((a, b) => a.offset - b.offset);
  const rows: string[] = [];
  let [start, next] = [0, 0];
  for (const line of linesOf(text)) {
    let [edited, from] = ['', 0];
    for (; next < waiting.length && waiting[next].offset < start + line.length; next++) {
      edited += line.slice(from, waiting[next].offset - start) + waiting[next].text;
      from = waiting[next].offset - start;
    }
    const lines = linesOf(edited + line.slice(from));
    const isKept = lines.at(-1) === line;
    const added = lines.slice(0, isKept ? -1 : undefined).map((each) => `+${each}`);
    rows.push(...(isKept ? [...added, ` ${line}`] : [`-${line}`, ...added]));
    start += line.length;
  }
  const name = (side: string): string => {
    const whole = `${side}/${path.replaceAll('\\', '/')}`;
    return /["\t\n]/.test(whole) ? JSON.stringify(whole) : whole.includes(' ') ? `${whole}\t` : whole;
  };
  return `--- ${name('a')}\n+++ ${name('b')}\n${hunksOf(rows).join('')}`;
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function hunksOf(rows: readonly string[]): string[] {
  const isShown = (index: number): boolean =>
    rows.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some((row) => row[0] !== ' ');
  const hunks: string[] = [];
  let [before, after] = [1, 1];
  for (let index = 0; index < rows.length;) {
    let end = index + 1;
    while (end < rows.length && isShown(end) === isShown(index)) end++;
    const part = rows.slice(index, end);
    const [old, now] = ['+', '-'].map((sign) => part.filter((row) => row[0] !== sign).length);
    const body = part.map((row) => (row.endsWith('\n') ? row : `${row}\n\\ No newline at end of file\n`));
    if (isShown(index)) hunks.push(`@@ -${before},${old} +${after},${now} @@\n${body.join('')}`);
    [before, after, index] = [before + old, after + now, end];
  }
  return hunks;
}
