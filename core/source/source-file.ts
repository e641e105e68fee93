/** A line and a column, both counted from 1. A tab is one column. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Decoded text with the path that reports show for it. */
export class SourceFile {
  readonly path: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
  }

  position(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  offset({ line, column }: Position): number {
    return Math.min((this.#starts()[line - 1] ?? this.text.length) + column - 1, this.text.length);
  }

  /** The text of a line, without its terminator. */
  lineText(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line - 1] ?? this.text.length, starts[line]).replace(/\r?\n$|\r$/, '');
  }

  #starts(): number[] {
    return (this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ]);
  }
}

/** A stretch of a file's text: `start` is inclusive and `end` exclusive, both in UTF-16 units. */
export interface Range {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export function encloses(outer: Range, inner: Range): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

/** The text of a range on one line, without the comment markers that continue a JML clause. */
export function rangeText({ file, start, end }: Range): string {
  return file.text
    .slice(start, end)
    .replace(/[\r\n]\s*(\/\/)?@+/g, ' ')
    .replace(/\s+/g, ' ');
}
