import { caution, type Complaint, type Diagnostic, error, isError } from '../../source/diagnostic.ts';
import { LIMITS } from '../../source/limits.ts';
import type { Range, SourceFile } from '../../source/source-file.ts';
import { CLOSE_JML, OPEN_JML, type Token } from '../lexer/token.ts';
import type { Name } from '../tree.ts';

/** Unwinds to the nearest place that can recover. It is no `Error`, because capturing a stack is slow. */
class SyntaxFailure {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    this.diagnostic = diagnostic;
  }
}

/** Later errors in one declaration mostly follow from the first ones. */
const ERRORS_PER_DECLARATION = 5;

/** A position in the tokens, and where diagnostics go. The grammar is in the functions that are given one. */
export class Parser {
  readonly file: SourceFile;
  readonly tokens: readonly Token[];
  token: Token;
  index = 0;
  /** Those of the declaration or body being parsed. */
  diagnostics: Diagnostic[] = [];
  /** How many local and anonymous classes have been begun. */
  localClasses = 0;
  /** Whether the statements being parsed are inside an annotation, as in a model method. */
  inModelCode = false;
  #depth = 0;
  /** For each level of nesting: the links of its own chains, and the most that one level inside it had. */
  readonly #links = [0];
  readonly #linksInside = [0];

  constructor(file: SourceFile, tokens: readonly Token[]) {
    this.file = file;
    this.tokens = tokens;
    this.token = tokens[0];
  }

  tokenAt(index: number): Token {
    return this.tokens[Math.min(index, this.tokens.length - 1)];
  }

  peek(distance = 1): Token {
    return this.tokenAt(this.index + distance);
  }

  get previous(): Token {
    return this.tokens[Math.max(this.index - 1, 0)];
  }

  moveTo(index: number): void {
    this.index = Math.min(index, this.tokens.length - 1);
    this.token = this.tokens[this.index];
  }

  advance(): Token {
    const token = this.token;
    this.moveTo(this.index + 1);
    return token;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  atWord(): boolean {
    return this.token.kind === 'word';
  }

  atEnd(): boolean {
    return this.token.kind === 'end';
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.moveTo(this.index + 1);
    return true;
  }

  expect(text: string): Token {
    return this.token.text === text ? this.advance() : this.expected(`"${text}"`);
  }

  skipMarkers(): void {
    while (this.token.kind === 'marker') this.advance();
  }

  name(what = 'a name'): Name {
    return this.token.kind === 'word' ? this.takeName() : this.expected(what);
  }

  /** The current token as a name, whatever its kind. */
  takeName(): Name {
    const token = this.advance();
    return { text: token.text, range: this.rangeOf(token) };
  }

  /** One or more items with a separator between them. */
  list<Item>(item: (parser: Parser) => Item, separator = ','): Item[] {
    const items = [item(this)];
    while (this.accept(separator)) items.push(item(this));
    return items;
  }

  /** Any number of items, with commas, in parentheses. */
  parenthesizedList<Item>(item: (parser: Parser) => Item): Item[] {
    this.expect('(');
    const items = this.at(')') ? [] : this.list(item);
    this.expect(')');
    return items;
  }

  rangeOf({ start, end }: Token): Range {
    return { file: this.file, start, end };
  }

  /** From an offset to the end of the last token taken. */
  rangeFrom(start: number): Range {
    return { file: this.file, start, end: Math.max(start, this.previous.end) };
  }

  /** Whether a line ends between the last token taken and the current one. */
  atNewLine(): boolean {
    return /[\r\n]/.test(this.file.text.slice(this.previous.end, this.token.start));
  }

  /** Counts a level of nesting, until `leave` or until a failure is recovered from. */
  enter(): void {
    if (++this.#depth > LIMITS.nesting) this.fail(`The code is nested more than ${LIMITS.nesting} levels deep`);
    this.#links[this.#depth] = this.#linksInside[this.#depth] = 0;
  }

  /** Counts a link of a chain. The parser takes it in a loop, but later passes walk its tree by recursion. */
  link(): void {
    if (++this.#links[this.#depth] + this.#linksInside[this.#depth] > LIMITS.chain)
      this.fail(`This chain of operators, calls or "else if" has more than ${LIMITS.chain} links`);
  }

  leave<Result>(result: Result): Result {
    const depth = this.#depth--;
    const links = this.#links[depth] + this.#linksInside[depth];
    if (links > this.#linksInside[depth - 1]) this.#linksInside[depth - 1] = links;
    return result;
  }

  fail(message: Complaint, range = this.rangeOf(this.token)): never {
    throw new SyntaxFailure(error(range, message));
  }

  expected(what: string): never {
    if (this.token.kind === 'error') this.fail(this.token.text);
    this.fail(`Expected ${what}, but found ${describe(this.token)}`);
  }

  error(message: string, range = this.rangeOf(this.token)): void {
    this.report(error(range, message));
  }

  caution(message: Complaint, range = this.rangeOf(this.token)): void {
    this.report(caution(range, message));
  }

  report(diagnostic: Diagnostic): void {
    if (isError(diagnostic)) {
      const errors = this.diagnostics.filter(isError);
      if (errors.length >= ERRORS_PER_DECLARATION) return;
      if (errors.some((earlier) => earlier.range?.start === diagnostic.range?.start)) return;
    }
    this.diagnostics.push(diagnostic);
  }

  /** Runs `parse`. If it fails, reports the error and returns what `recover` makes of the place where it stopped. */
  attempt<Result>(parse: () => Result, recover: () => Result): Result {
    const [depth, inModelCode] = [this.#depth, this.inModelCode];
    try {
      return parse();
    } catch (failure) {
      if (!(failure instanceof SyntaxFailure)) throw failure;
      [this.#depth, this.inModelCode] = [depth, inModelCode];
      this.report(failure.diagnostic);
      return recover();
    }
  }

  /** Runs `parse` with its diagnostics going to `diagnostics`. */
  reportingTo<Result>(diagnostics: Diagnostic[], parse: () => Result): Result {
    const outer = this.diagnostics;
    this.diagnostics = diagnostics;
    try {
      return parse();
    } finally {
      this.diagnostics = outer;
    }
  }
}

function describe(token: Token): string {
  if (token.kind === 'end') return 'the end of the file';
  if (token.text === OPEN_JML) return 'a JML annotation';
  if (token.text === CLOSE_JML) return 'the end of the annotation';
  const text = token.text.length > 30 ? `${token.text.slice(0, 30)}...` : token.text;
  return token.kind === 'quoted' ? text : `"${text}"`;
}
