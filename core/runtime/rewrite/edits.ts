import type { Range, SourceFile } from '../../source/source-file.ts';

/** A function is asked once the whole file has been visited. The text never holds a line break, so lines keep their numbers. */
export type Text = string | (() => string);

type Span = Pick<Range, 'start' | 'end'>;

interface Edit extends Span {
  /** At one offset, what ends there comes first, then what starts there, then a replacement. */
  readonly rank: 0 | 1 | 2;
  readonly order: number;
  readonly text: Text;
}

const COMMENT_OR_LITERAL =
  /\/\/[^\r\n]*(?:\r\n?|\n)?|\/\*[^]*?\*\/|"""(?:\\[^]|[^\\])*?"""|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'/g;

/** Changes to one Java file. Whatever encloses must be added before what it encloses. */
export class Edits {
  readonly #text: string;
  readonly #comments: readonly Span[];
  readonly #edits: Edit[] = [];

  constructor({ text }: SourceFile) {
    this.#text = text;
    this.#comments = [...text.matchAll(COMMENT_OR_LITERAL)]
      .filter(([found]) => found[0] === '/')
      .map(({ index, 0: found }) => ({ start: index, end: index + found.length }));
  }

  /** The comment that an offset lies inside. */
  commentAt(offset: number): Span | undefined {
    let [low, high] = [0, this.#comments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#comments[middle].end <= offset) low = middle + 1;
      else high = middle;
    }
    return this.#comments[low]?.start < offset ? this.#comments[low] : undefined;
  }

  /** What belongs inside an annotation goes before its comment. */
  insert(offset: number, text: Text): void {
    const start = this.commentAt(offset)?.start ?? offset;
    this.#edits.push({ start, end: start, rank: 1, order: this.#edits.length, text });
  }

  wrap({ start, end }: Span, before: Text, after: Text): void {
    this.insert(start, before);
    const at = this.commentAt(end)?.end ?? end;
    this.#edits.push({ start: at, end: at, rank: 0, order: -this.#edits.length, text: after });
  }

  /** The line breaks of the span stay. */
  replace({ start, end }: Span, text: Text): void {
    this.#edits.push({ start, end, rank: 2, order: this.#edits.length, text });
  }

  apply(): string {
    const sorted = this.#edits.toSorted((a, b) => a.start - b.start || a.rank - b.rank || a.order - b.order);
    let [result, done] = ['', 0];
    for (const { start, end, text } of sorted) {
      if (start < done) continue;
      const breaks = this.#text.slice(start, end).replace(/[^\r\n]/g, '');
      result += this.#text.slice(done, start) + (typeof text === 'string' ? text : text()) + breaks;
      done = end;
    }
    return result + this.#text.slice(done);
  }
}
