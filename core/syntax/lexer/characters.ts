// Finds where single tokens end. Each function takes the text, a start, and the limit of the file or comment.

const IDENTIFIER_START = /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/uy;
const IDENTIFIER_PARTS = /[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]*/uy;
const NUMBER =
  /0[xX][\da-fA-F_]*(?:\.(?!\.)[\da-fA-F_]*)?(?:[pP][+-]?)?\w*|[\d_]*(?:\.(?!\.)[\d_]*)?(?:[eE][+-]?)?\w*/y;

function byFirstCharacter(list: string): readonly (readonly string[] | undefined)[] {
  const table: string[][] = [];
  for (const operator of list.split(' ').sort((a, b) => b.length - a.length)) {
    (table[operator.charCodeAt(0)] ??= []).push(operator);
  }
  return table;
}

const JAVA =
  '( ) { } [ ] ; , . ... @ :: = > < ! ~ ? : -> == >= <= != && || ++ -- + - * / & | ^ % << += -= *= /= &= |= ^= %= <<=';
const JAVA_OPERATORS = byFirstCharacter(JAVA);
const JML_OPERATORS = byFirstCharacter(`${JAVA} ==> <== <==> <=!=> <: <:= <# <#= .. {| |}`);

export function operatorAt(text: string, start: number, limit: number, inJml: boolean): string | undefined {
  const candidates = (inJml ? JML_OPERATORS : JAVA_OPERATORS)[text.charCodeAt(start)];
  if (!candidates) return undefined;
  for (const operator of candidates) {
    if (operator.length === 1) return operator;
    if (start + operator.length > limit || !text.startsWith(operator, start)) continue;
    // In `x instanceof List<?>==y` the bracket stands alone.
    if (operator !== '>=' || text[start + 2] !== '=') return operator;
  }
  return undefined;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36;
}

export function startsIdentifier(text: string, start: number): boolean {
  const code = text.charCodeAt(start);
  if (code < 128) return isAsciiLetter(code);
  IDENTIFIER_START.lastIndex = start;
  return IDENTIFIER_START.test(text);
}

export function identifierEnd(text: string, start: number): number {
  let at = start;
  let code = text.charCodeAt(at);
  while (isAsciiLetter(code) || isDigit(code)) code = text.charCodeAt(++at);
  if (!(code >= 128)) return at;
  IDENTIFIER_PARTS.lastIndex = at;
  IDENTIFIER_PARTS.test(text);
  return IDENTIFIER_PARTS.lastIndex;
}

/** Takes any letters that follow too, so that `12ab` is one malformed number. */
export function numberEnd(text: string, start: number): number {
  NUMBER.lastIndex = start;
  NUMBER.test(text);
  return NUMBER.lastIndex;
}

export function lineEnd(text: string, start: number, limit: number): number {
  let at = start;
  while (at < limit && !isLineEnd(text.charCodeAt(at))) at++;
  return at;
}

/** The end of a character, string or text block; -1 where it is not closed. */
export function quotedEnd(text: string, start: number, limit: number, quote: string): number {
  for (let at = start + quote.length; at < limit; at++) {
    if (text.startsWith(quote, at)) return at + quote.length;
    if (text[at] === '\\') at++;
    if (quote.length === 1 && isLineEnd(text.charCodeAt(at))) break;
  }
  return -1;
}
