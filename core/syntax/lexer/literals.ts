import type { Literal } from '../tree.ts';

/** A literal, or why it is malformed. */
export type LiteralResult = Literal | string;

const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([lL]?)$/;
const DECIMAL = /^(\d*)(\.\d*)?(?:[eE]([+-]?\d+))?([fFdD]?)$/;
const HEXADECIMAL = /^0[xX]([\da-fA-F]*)(\.[\da-fA-F]*)?[pP]([+-]?\d+)([fFdD]?)$/;
const LONGEST_NUMBER = 5000;

/** `negated` folds in a minus sign, which only decimal integers may be given. */
export function numberLiteral(written: string, inJml: boolean, negated = false): LiteralResult {
  if (written.length > LONGEST_NUMBER) return `A number may have at most ${LONGEST_NUMBER} digits`;
  const malformed = `"${written}" is not a well-formed number`;
  const misplaced = /^0[xX]/.test(written) ? /[^\da-fA-F_]_|_[^\da-fA-F_]|_$/ : /[^\d_]_|_[^\d_]|_$/;
  if (misplaced.test(written)) return malformed;
  const text = written.replaceAll('_', '');
  const integer = INTEGER.exec(text);
  if (integer) return integerLiteral(integer[1], integer[2] !== '', inJml, negated);
  const parts = HEXADECIMAL.exec(text) ?? DECIMAL.exec(text);
  if (!parts || /^\d+$/.test(text)) return malformed;
  const [, whole, point = '.', exponent = '0', suffix] = parts;
  const digits = whole + point.slice(1);
  if (digits === '') return malformed;
  const type = /f/i.test(suffix) ? 'float' : 'double';
  const places = point.length - 1;
  const value = /^0x/i.test(text)
    ? nearest(BigInt(`0x${digits}`), 2n, Number(exponent) - 4 * places, type)
    : nearest(BigInt(digits), 10n, Number(exponent) - places, type);
  if (value === Infinity) return `${written} is too large for a ${type}`;
  if (value === 0 && /[^0]/.test(digits)) return `${written} is too small for a ${type}`;
  return { type, value };
}

/** Whether a literal fits its type only after a minus sign. */
export function needsMinusSign(written: string): boolean {
  return /^(2147483648|9223372036854775808[lL]?)$/.test(written.replaceAll('_', ''));
}

function integerLiteral(digits: string, isLong: boolean, inJml: boolean, negated: boolean): LiteralResult {
  const isDecimal = digits[0] !== '0';
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const value = negated ? -magnitude : magnitude;
  const fits = (bits: number): boolean => (isDecimal ? BigInt.asIntN : BigInt.asUintN)(bits, value) === value;
  if (!isLong && fits(32)) return { type: 'int', value: BigInt.asIntN(32, value) };
  if (isLong && fits(64)) return { type: 'long', value: BigInt.asIntN(64, value) };
  if (inJml) return { type: BigInt.asIntN(64, value) === value ? 'long' : 'bigint', value };
  return `${digits} is too large for ${isLong ? 'a long' : 'an int'}`;
}

/** Rounds `mantissa * base ** exponent` once, to even. Going through a double would round a float twice. */
function nearest(mantissa: bigint, base: bigint, exponent: number, type: 'float' | 'double'): number {
  if (mantissa === 0n || exponent < -8 * LONGEST_NUMBER) return 0;
  if (exponent > 1100) return Infinity;
  const [precision, lowestBit] = type === 'float' ? [24, -149] : [53, -1074];
  const power = base ** BigInt(Math.abs(exponent));
  const [top, bottom] = exponent >= 0 ? [mantissa * power, 1n] : [mantissa, power];
  const scaled = (bit: number): [bigint, bigint] =>
    bit >= 0 ? [top, bottom << BigInt(bit)] : [top << BigInt(-bit), bottom];
  const estimate = top.toString(2).length - bottom.toString(2).length;
  const [over, under] = scaled(estimate);
  const lastBit = Math.max(estimate + (over >= under ? 1 : 0) - precision, lowestBit);
  const [dividend, divisor] = scaled(lastBit);
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  const rounded = excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
  const value = Number(rounded) * 2 ** lastBit;
  return type === 'float' ? Math.fround(value) : value;
}

export function quotedLiteral(written: string): LiteralResult {
  const isBlock = written.startsWith('"""');
  if (isBlock && !/^"""[ \t\f]*[\r\n]/.test(written)) return 'A text block must begin with a line break after """';
  let malformed: string | undefined;
  const content = isBlock ? stripIndentation(written.slice(3, -3)) : written.slice(1, -1);
  const value = content.replace(/\\([0-3][0-7]{0,2}|[4-7][0-7]?|[^])/g, (escape, code: string) => {
    if (/[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    if (!Object.hasOwn(ESCAPES, code)) malformed ??= `"${escape}" is not an escape sequence`;
    return ESCAPES[code] ?? '';
  });
  if (malformed) return malformed;
  if (written[0] === '"') return { type: 'string', value };
  if (value.length !== 1) return 'A character literal must hold exactly one character';
  return { type: 'char', value: BigInt(value.charCodeAt(0)) };
}

const ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  s: ' ',
  t: '\t',
  n: '\n',
  f: '\f',
  r: '\r',
  '"': '"',
  "'": "'",
  '\\': '\\',
  '\n': '',
};

/** White space as `Character.isWhitespace` has it, which leaves out the spaces that do not break. */
function isWhitespace(character: string): boolean {
  const isSeparator = character >= '\x1c' && character <= '\x1f';
  return isSeparator || /[^\S\u00a0\u2007\u202f\ufeff]/.test(character);
}

/** JLS 3.10.6. The line of the closing quotes counts towards the indentation even when it is blank. */
function stripIndentation(content: string): string {
  const lines = content.split(/\r\n?|\n/).slice(1);
  let indentation = Infinity;
  lines.forEach((line, index) => {
    let blanks = 0;
    while (blanks < line.length && isWhitespace(line[blanks])) blanks++;
    if (blanks < line.length || index === lines.length - 1) indentation = Math.min(indentation, blanks);
  });
  const stripped = lines.map((line) => {
    let end = line.length;
    while (end > 0 && isWhitespace(line[end - 1])) end--;
    return line.slice(Math.min(indentation, end), end);
  });
  return stripped.join('\n');
}
