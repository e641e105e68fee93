// Questions about the tokens ahead, answered without taking any.
import { LIMITS } from '../../source/limits.ts';
import {
  AMBIGUOUS_KEYWORDS,
  JAVA_MODIFIERS,
  JML_KEYWORDS,
  JML_MODIFIERS,
  JML_TYPES,
  JML_TYPE_MODIFIERS,
  PRIMITIVES,
  ROUTINE_CLAUSES,
  baseKeyword,
  words,
} from '../lexer/keywords.ts';
import { CLOSE_JML, OPEN_JML, type Token } from '../lexer/token.ts';
import type { Parser } from './parser.ts';

const PREFIX_OPERATORS = words('( ! ~ + - ++ --');
const EXPRESSION_KEYWORDS = new Set([...PRIMITIVES, ...words('this super new null true false switch')]);
const STANDALONE_KEYWORDS = words('halt split reachable begin end initializer show');
const IN_TYPE_ARGUMENTS = new Set([...PRIMITIVES, ...JML_TYPES, ...words('? extends super , . [ ]')]);

export function startsExpression({ kind, text }: Token): boolean {
  if (kind === 'operator') return PREFIX_OPERATORS.has(text);
  if (kind === 'keyword') return EXPRESSION_KEYWORDS.has(text);
  return kind !== 'marker' && kind !== 'end';
}

/** The JML keyword at an index, without `_redundantly`; empty where there is none, or the word is used as a name. */
export function keywordAt(p: Parser, index = p.index): string {
  const token = p.tokenAt(index);
  const keyword = token.inJml ? baseKeyword(token.text) : '';
  if (!JML_KEYWORDS.has(keyword)) return '';
  const next = p.tokenAt(index + 1);
  if (!AMBIGUOUS_KEYWORDS.has(token.text) || next.opensComment) return keyword;
  if (next.kind !== 'operator') return next.text === 'instanceof' ? '' : keyword;
  switch (next.text) {
    case '(':
      return next.start > token.end || keyword === 'signals' ? keyword : '';
    case '-':
    case '+':
      return next.start > token.end && p.tokenAt(index + 2).start === next.end ? keyword : '';
    case ';':
      return STANDALONE_KEYWORDS.has(keyword) || (keyword === 'pure' && token.opensComment) ? keyword : '';
    case '<':
      if (ROUTINE_CLAUSES.has(keyword) && heapsEnd(p, index + 1) > index + 1) return keyword;
      return JML_MODIFIERS.has(keyword) && p.tokenAt(typeArgumentsEnd(p, index + 1) - 1).text === '>' ? keyword : '';
    default:
      return ['!', '~', '++', '--', '{', '{|', '@'].includes(next.text) ? keyword : '';
  }
}

/** Whether a clause whose semicolon is missing could end before this index. */
export function endsClause(p: Parser, index = p.index): boolean {
  const { text, opensComment } = p.tokenAt(index);
  if (text === CLOSE_JML || text === '|}' || text === '{|') return true;
  const keyword = keywordAt(p, index);
  return keyword !== '' && (opensComment || !AMBIGUOUS_KEYWORDS.has(keyword));
}

export function isJmlModifier(p: Parser, index: number): boolean {
  return JML_MODIFIERS.has(keywordAt(p, index));
}

/** The index after `@A` or `@a.A(...)`. */
function annotationEnd(p: Parser, start: number): number {
  let at = start + 2;
  while (p.tokenAt(at).text === '.') at += 2;
  return p.tokenAt(at).partner >= 0 ? p.tokenAt(at).partner + 1 : at;
}

/** The index after any annotations and JML modifiers of a type. */
export function typeModifiersEnd(p: Parser, start: number): number {
  let at = start;
  for (;;) {
    const token = p.tokenAt(at);
    if (token.text === '@' && p.tokenAt(at + 1).kind === 'word') at = annotationEnd(p, at);
    else if (token.inJml && JML_TYPE_MODIFIERS.has(token.text) && isTypeModifier(p, at)) at++;
    else if (token.text === OPEN_JML) {
      let end = at + 1;
      while (JML_TYPE_MODIFIERS.has(p.tokenAt(end).text)) end++;
      if (p.tokenAt(end).text !== CLOSE_JML) return at;
      at = end + 1;
    } else return at;
  }
}

function isTypeModifier(p: Parser, index: number): boolean {
  const next = p.tokenAt(index + 1).text;
  return next === '[' ? p.tokenAt(index + 2).text === ']' : next !== '(' && isJmlModifier(p, index);
}

/** The index after any modifiers of a declaration, and the markers among them. */
export function modifiersEnd(p: Parser, start: number): number {
  let at = start;
  for (;;) {
    const token = p.tokenAt(at);
    if (token.text === '@' && p.tokenAt(at + 1).kind === 'word') at = annotationEnd(p, at);
    else if (token.kind === 'marker' || JAVA_MODIFIERS.has(token.text) || isJmlModifier(p, at)) at++;
    else return at;
  }
}

/** The index after the `>` that matches the `<` at `start`; `start` where these are no type arguments. */
export function typeArgumentsEnd(p: Parser, start: number): number {
  let depth = 0;
  for (let at = start; depth <= LIMITS.nesting;) {
    const token = p.tokenAt(at);
    if (token.text === '<') depth++;
    else if (token.text === '>') {
      if (--depth === 0) return at + 1;
    } else if (token.text === '@') at = annotationEnd(p, at) - 1;
    else if (!['word', 'marker', 'backslash'].includes(token.kind) && !IN_TYPE_ARGUMENTS.has(token.text)) break;
    at++;
  }
  return start;
}

/** The index after a type that begins at `start`; -1 where none does. */
export function typeEnd(p: Parser, start: number): number {
  let at = typeModifiersEnd(p, start);
  const first = p.tokenAt(at);
  if (first.kind !== 'word' && !PRIMITIVES.has(first.text) && !JML_TYPES.has(first.text)) return -1;
  for (at++; ; at++) {
    if (p.tokenAt(at).text === '<') at = typeArgumentsEnd(p, at);
    if (p.tokenAt(at).text !== '.') break;
    at = typeModifiersEnd(p, at + 1);
    if (p.tokenAt(at).kind !== 'word') return -1;
  }
  for (;;) {
    const bracket = typeModifiersEnd(p, at);
    if (p.tokenAt(bracket).text !== '[' || p.tokenAt(bracket + 1).text !== ']') return at;
    at = bracket + 2;
  }
}

/** The index of the name where a type and a name begin at `start`; otherwise -1. */
export function declaredNameAt(p: Parser, start: number): number {
  const end = typeEnd(p, start);
  if (end < 0) return -1;
  const name = typeModifiersEnd(p, end);
  return p.tokenAt(name).kind === 'word' ? name : -1;
}

/** Whether the keyword of a class, interface, enum, record or annotation type is at this index. */
export function startsTypeDeclaration(p: Parser, index = p.index): boolean {
  const { text } = p.tokenAt(index);
  const next = p.tokenAt(index + 1);
  if (text === 'class' || text === 'interface') return true;
  if (text === '@') return next.text === 'interface';
  if (next.kind !== 'word') return false;
  if (text === 'record') return ['(', '<'].includes(p.tokenAt(index + 2).text);
  return text === 'enum';
}

/** The index after any names of heaps, as in `requires<savedHeap>`. */
export function heapsEnd(p: Parser, start: number): number {
  let at = start;
  while (p.tokenAt(at).text === '<' && p.tokenAt(at + 1).kind === 'word' && p.tokenAt(at + 2).text === '>') at += 3;
  return at;
}
