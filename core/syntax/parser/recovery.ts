// Finds the place to go on from after a syntax error.
import { didYouMean } from '../../source/spelling.ts';
import { baseKeyword, JML_KEYWORDS, nearestKeyword, words } from '../lexer/keywords.ts';
import { endsClause, keywordAt } from './lookahead.ts';
import type { Parser } from './parser.ts';
import { CLOSE_JML, OPEN_JML } from '../lexer/token.ts';
import type { Expression } from '../tree.ts';

const CONTINUATIONS = words('else catch finally ) , . ;');
const ACCESS = words('public protected private');

export function errorExpression(p: Parser, start: number): Expression {
  return { kind: 'error', range: p.rangeFrom(start) };
}

/** Takes a Java semicolon. One that is missing at the end of a line is reported, and costs nothing more. */
export function endStatement(p: Parser): void {
  if (p.accept(';')) return;
  if (p.token.kind === 'error' || !(p.atNewLine() || p.at('}'))) p.expected('";"');
  p.error('A semicolon is missing', { file: p.file, start: p.previous.end, end: p.previous.end });
}

/** Takes the semicolon of a JML clause. Where the clause plainly ends without one, that is only a caution. */
export function endClause(p: Parser): void {
  if (p.accept(';')) return;
  if (!endsClause(p)) p.expected('";"');
  const range = { file: p.file, start: p.previous.end, end: p.previous.end };
  p.report({ severity: 'caution', kind: 'Semicolon', message: 'A semicolon is missing after this clause', range });
}

/** Skips the clause that begins at `start`, up to the next keyword that can begin one, or the end of the annotations. */
export function skipClause(p: Parser, start: number): void {
  p.moveTo(start + 1);
  let braces = 0;
  for (; p.token.inJml && !p.at(CLOSE_JML); p.advance()) {
    if (p.at('{')) braces++;
    else if (p.at('}') && --braces < 0) return;
    if (braces > 0) continue;
    const afterBreak = p.token.opensComment || p.previous.text === ';' || p.previous.text === '}' || p.atNewLine();
    if (p.at('|}') || (afterBreak && (p.at('{|') || keywordAt(p) !== ''))) return;
  }
}

/**
 * Skips the statement or member that begins at `start`, and in which the parser has stopped. It never passes the brace
 * that closes the block around it, nor the start of what is plainly another member.
 */
export function skipStatement(p: Parser, start: number): void {
  const failedAt = p.index;
  p.moveTo(start);
  const inJml = p.token.inJml;
  const headerEnd = p.at('for') || p.at('try') ? p.peek().partner : -1;
  let braces = 0;
  while (!p.atEnd() && !(inJml && p.at(CLOSE_JML))) {
    if (braces === 0) {
      if (p.at('}')) return;
      const startsAnew = ACCESS.has(p.token.text) || (p.at(OPEN_JML) && p.index > headerEnd);
      if (p.index > start && p.index >= failedAt && startsAnew && p.atNewLine()) return;
    }
    const { text } = p.advance();
    if (text === '{') braces++;
    else if (text === '}') braces--;
    const finished = braces === 0 && (text === '}' || text === ';') && p.index > headerEnd;
    if (finished && p.index > failedAt && !CONTINUATIONS.has(p.token.text)) return;
  }
}

/** The keyword that the current word of an annotation is a misspelling of. */
export function misspeltKeyword(p: Parser): string | undefined {
  const word = baseKeyword(p.token.text);
  return p.atWord() && !JML_KEYWORDS.has(word) ? nearestKeyword(word) : undefined;
}

/** Fails at a token that cannot begin an annotation in this place, which is named as in "in a method body". */
export function failAtUnknownKeyword(p: Parser, place: string): never {
  const { text } = p.token;
  if (JML_KEYWORDS.has(baseKeyword(text))) p.fail(`"${text}" cannot stand ${place}`);
  if (!p.atWord()) p.expected('a JML keyword');
  p.fail(didYouMean(`"${text}" is not a JML keyword`, misspeltKeyword(p)));
}
