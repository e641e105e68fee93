import type { Settings } from '../../settings/settings.ts';
import { caution, type Diagnostic } from '../../source/diagnostic.ts';
import type { Range, SourceFile } from '../../source/source-file.ts';
import { WARNING_KINDS } from '../../source/warning-kinds.ts';
import {
  identifierEnd,
  isDigit,
  isLineEnd,
  lineEnd,
  numberEnd,
  operatorAt,
  quotedEnd,
  startsIdentifier,
} from './characters.ts';
import { classifyComment, embeddedAnnotations } from './comments.ts';
import { JAVA_KEYWORDS, words } from './keywords.ts';
import { CLOSE_JML, OPEN_JML, type Token, type TokenKind } from './token.ts';
import type { Nowarn } from '../tree.ts';
import { translateUnicodeEscapes } from './unicode-escapes.ts';

export type SyntaxSettings = Pick<Settings, 'comments' | 'assertIsKeyword'>;

export interface Tokens {
  /** The last one is the end of the file. */
  readonly tokens: readonly Token[];
  readonly nowarns: readonly Nowarn[];
  readonly identifiers: ReadonlySet<string>;
  readonly cautions: readonly Diagnostic[];
}

export function tokenize(file: SourceFile, settings: SyntaxSettings): Tokens {
  return new Lexer(file, settings).run();
}

/** In an annotation, the character that decorates the start of each line. */
type Margin = '@' | '*';

const KEYWORD_SPELLINGS = new Map([...JAVA_KEYWORDS].map((keyword) => [keyword, keyword]));
const FINISHERS = words('; } |} ) ]');
const NOWARN = /nowarn(?:[ \t]+(\w+(?:\s*,\s*\w+)*))?([ \t]*;)?/y;
const INFORMAL_CONTINUATION = /\s*\/\/@/y;
const EXCEPTION_RULE = /^(allow|forbid|ignore)[ \t]+([\w.]+(?:Exception|Error)(?:\s*,\s*[\w.]+)*)[ \t]*;/;
const KINDS_OF_EXCEPTION = new Map([
  ['NullPointerException', ['Null']],
  ['ArithmeticException', ['ZeroDiv']],
  ['ClassCastException', ['Cast']],
  ['NegativeArraySizeException', ['NegSize']],
  ['ArrayStoreException', ['ArrayStore']],
  ['IndexOutOfBoundsException', ['IndexNegative', 'IndexTooBig']],
  ['ArrayIndexOutOfBoundsException', ['IndexNegative', 'IndexTooBig']],
]);

class Lexer {
  readonly #file: SourceFile;
  readonly #settings: SyntaxSettings;
  readonly #text: string;
  readonly #origins: Int32Array | undefined;
  readonly #tokens: Token[] = [];
  readonly #nowarns: Nowarn[] = [];
  readonly #identifiers = new Set<string>();
  readonly #cautions: Diagnostic[] = [];
  readonly #openParentheses: Token[] = [];
  #inRun = false;
  #openJmlBraces = 0;
  #opensComment = false;

  constructor(file: SourceFile, settings: SyntaxSettings) {
    this.#file = file;
    this.#settings = settings;
    ({ text: this.#text, origins: this.#origins } = translateUnicodeEscapes(file.text));
  }

  run(): Tokens {
    const last = this.#text.trimEnd().length;
    const limit = this.#text[last - 1] === '\x1a' ? last - 1 : this.#text.length;
    this.#scan(this.#text[0] === '\ufeff' ? 1 : 0, limit, undefined);
    this.#push('end', '', limit, limit, false);
    return { tokens: this.#tokens, nowarns: this.#nowarns, identifiers: this.#identifiers, cautions: this.#cautions };
  }

  /** Scans Java, or JML where there is a margin. Returns where it stopped, which an informal predicate can put later. */
  #scan(start: number, end: number, margin: Margin | undefined): number {
    const text = this.#text;
    let limit = end;
    let at = start;
    let atLineStart = false;
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9 || code === 12) {
        at++;
      } else if (isLineEnd(code)) {
        at++;
        atLineStart = true;
      } else if (atLineStart && text[at] === margin) {
        while (at < limit && text[at] === margin) at++;
        atLineStart = false;
      } else {
        atLineStart = false;
        const next = at + 1 < limit ? text[at + 1] : '';
        if (code === 47 && (next === '/' || next === '*')) at = this.#comment(at, limit, margin !== undefined);
        else at = this.#token(at, limit, margin !== undefined);
        if (at > limit) limit = lineEnd(text, at, text.length);
      }
    }
    return at;
  }

  #token(start: number, limit: number, inJml: boolean): number {
    const text = this.#text;
    if (startsIdentifier(text, start)) return this.#word(start, limit, inJml);
    const first = text[start];
    if (isDigit(text.charCodeAt(start)) || (first === '.' && isDigit(text.charCodeAt(start + 1)))) {
      return this.#slice('number', start, numberEnd(text, start), inJml);
    }
    if (first === '"' || first === "'") return this.#quoted(start, limit, inJml);
    if (inJml) {
      const named = start + 1 < limit && startsIdentifier(text, start + 1);
      if (first === '\\' && named) return this.#slice('backslash', start, identifierEnd(text, start + 1), true);
      if (first === '@' && !named) return start + 1;
      if (start + 1 < limit && text.startsWith('(*', start)) return this.#informal(start, limit);
    }
    const operator = operatorAt(text, start, limit, inJml);
    if (operator) return this.#operator(operator, start, inJml);
    const point = text.codePointAt(start) ?? 0;
    const character = String.fromCodePoint(point);
    const shown = /[\p{C}\p{Z}]/u.test(character) ? '' : `"${character}" `;
    const message = `The character ${shown}(U+${point.toString(16).toUpperCase().padStart(4, '0')}) cannot stand here`;
    return this.#push('error', message, start, start + character.length, inJml);
  }

  #word(start: number, limit: number, inJml: boolean): number {
    const end = identifierEnd(this.#text, start);
    let word = this.#text.slice(start, end);
    const keyword = KEYWORD_SPELLINGS.get(word);
    if (keyword && (keyword !== 'assert' || inJml || this.#settings.assertIsKeyword)) {
      return this.#push('keyword', keyword, start, end, inJml);
    }
    if (inJml && word === 'nowarn') return this.#nowarn(start, limit);
    if (inJml && this.#opensComment && EXCEPTION_RULE.test(this.#text.slice(start, limit)))
      return this.#exceptionRule(start, limit);
    // Java ignores formatting characters when it compares names (JLS 3.8).
    if (/[^\w$]/.test(word)) word = word.replace(/\p{Cf}/gu, '');
    this.#identifiers.add(word);
    return this.#push('word', word, start, end, inJml);
  }

  #operator(operator: string, start: number, inJml: boolean): number {
    const end = this.#push('operator', operator, start, start + operator.length, inJml);
    const index = this.#tokens.length - 1;
    if (operator === '(') this.#openParentheses.push(this.#tokens[index]);
    else if (operator === ')') {
      const opening = this.#openParentheses.pop();
      if (opening) opening.partner = index;
    } else if (inJml && operator === '{') this.#openJmlBraces++;
    else if (inJml && operator === '}') this.#openJmlBraces--;
    return end;
  }

  #quoted(start: number, limit: number, inJml: boolean): number {
    const quote = this.#text.startsWith('"""', start) ? '"""' : this.#text[start];
    const end = quotedEnd(this.#text, start, limit, quote);
    if (end >= 0) return this.#slice('quoted', start, end, inJml);
    const what = quote === "'" ? 'character' : quote === '"' ? 'string' : 'text block';
    const stop = quote.length === 1 ? lineEnd(this.#text, start, limit) : limit;
    return this.#push('error', `This ${what} is never closed`, start, stop, inJml);
  }

  #informal(start: number, limit: number): number {
    const text = this.#text;
    for (let from = start + 2, to = limit; ;) {
      const close = text.slice(from, to).indexOf('*)');
      if (close >= 0) return this.#slice('informal', start, from + close + 2, true);
      INFORMAL_CONTINUATION.lastIndex = to;
      if (!INFORMAL_CONTINUATION.test(text)) {
        return this.#push('error', 'This informal predicate is never closed with *)', start, to, true);
      }
      from = INFORMAL_CONTINUATION.lastIndex;
      to = lineEnd(text, from, text.length);
    }
  }

  /** A `nowarn` belongs to its line, not to the grammar, so it leaves no token. */
  #nowarn(start: number, limit: number): number {
    NOWARN.lastIndex = 0;
    const [whole, list, semicolon] = NOWARN.exec(this.#text.slice(start, limit)) ?? ['nowarn'];
    const range = this.#range(start, start + whole.length);
    const kinds = list?.split(/\s*,\s*/) ?? [];
    this.#nowarns.push({ range, kinds: kinds.includes('All') ? [] : kinds });
    for (const kind of kinds) {
      if (kind === 'All' || Object.hasOwn(WARNING_KINDS, kind)) continue;
      this.#cautions.push(caution(range, `"${kind}" is not a kind of warning, so it silences nothing`));
    }
    if (!semicolon)
      this.#cautions.push({ ...caution(range, 'A semicolon is missing after nowarn'), kind: 'Semicolon' });
    return start + whole.length;
  }

  /** OpenJML's `ignore` is a `nowarn`. Its `allow` and `forbid` change nothing, as the contract and the handlers decide that. */
  #exceptionRule(start: number, limit: number): number {
    const [whole, keyword, list] = EXCEPTION_RULE.exec(this.#text.slice(start, limit))!;
    const range = this.#range(start, start + whole.length);
    const kinds = list.split(/\s*,\s*/).flatMap((name) => KINDS_OF_EXCEPTION.get(name.replace('java.lang.', '')) ?? []);
    if (keyword === 'ignore' && kinds.length > 0) this.#nowarns.push({ range, kinds });
    else
      this.#cautions.push(
        caution(
          range,
          `This ${keyword} has no effect: an exception is a warning unless it is caught or a signals clause allows it`,
        ),
      );
    return start + whole.length;
  }

  #comment(start: number, limit: number, nested: boolean): number {
    const text = this.#text;
    const from = start + 2;
    const isBlock = text[start + 1] === '*';
    const to = isBlock ? text.indexOf('*/', from) : lineEnd(text, from, limit);
    if (to < 0 || to > limit) {
      this.#push('error', 'This comment is never closed with */', start, from, nested);
      return limit;
    }
    // A comment inside a block annotation shares its closing delimiter.
    const end = Math.min(isBlock ? to + 2 : to, limit);
    const content = text.slice(from, to);
    const comment = classifyComment(content, this.#settings.comments, this.#isUnfinished());
    if (comment.kind === 'annotation') {
      this.#opensComment = true;
      // The scan around a nested annotation goes on inside it, so that markers cannot nest without limit.
      if (nested && to === limit) return from + comment.offset;
      const stop = this.#scan(from + comment.offset, content.endsWith('@+') ? to - 1 : to, '@');
      return Math.max(end, stop);
    }
    if (nested) return end;
    if (comment.kind === 'suspect') {
      this.#cautions.push(caution(this.#range(start, lineEnd(text, start, end)), comment.message));
    }
    if (isBlock && content[0] === '*') this.#javadoc(content, from);
    return end;
  }

  #javadoc(content: string, offset: number): void {
    for (const { start, end } of embeddedAnnotations(content)) {
      this.#opensComment = true;
      if (end !== undefined) this.#scan(offset + start, offset + end, '*');
      else {
        const tag = this.#range(offset + start, offset + start + '<jml>'.length);
        this.#cautions.push(caution(tag, 'This tag is never closed, so the text after it is not read as JML'));
      }
    }
  }

  #isUnfinished(): boolean {
    if (!this.#inRun) return false;
    const last = this.#tokens[this.#tokens.length - 1];
    return this.#openJmlBraces > 0 || (last.kind === 'operator' && !FINISHERS.has(last.text));
  }

  #slice(kind: TokenKind, start: number, end: number, inJml: boolean): number {
    return this.#push(kind, this.#text.slice(start, end), start, end, inJml);
  }

  #push(kind: TokenKind, text: string, from: number, to: number, inJml: boolean): number {
    const start = this.#origins ? this.#origins[from] : from;
    const end = this.#origins ? this.#origins[to] : to;
    if (inJml !== this.#inRun) this.#pushMarker(inJml ? start : this.#tokens[this.#tokens.length - 1].end);
    this.#tokens.push({ kind, text, start, end, inJml, opensComment: inJml && this.#opensComment, partner: -1 });
    this.#opensComment = false;
    return to;
  }

  #pushMarker(at: number): void {
    const inJml = this.#inRun;
    const text = inJml ? CLOSE_JML : OPEN_JML;
    this.#tokens.push({ kind: 'marker', text, start: at, end: at, inJml, opensComment: false, partner: -1 });
    this.#inRun = !inJml;
    this.#openJmlBraces = 0;
  }

  #range(start: number, end: number): Range {
    return { file: this.#file, start: this.#origins?.[start] ?? start, end: this.#origins?.[end] ?? end };
  }
}
