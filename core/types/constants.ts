import type { BinaryOperator } from './expressions.ts';
import type { Constant, PrimitiveName, PrimitiveType, Type } from './type.ts';

export interface Folded {
  readonly value: Constant;
  readonly overflowed?: boolean;
}

const BITS: Readonly<Partial<Record<PrimitiveName, number>>> = { byte: 8, short: 16, char: 16, int: 32, long: 64 };

function wrap(value: bigint, { name }: PrimitiveType): bigint {
  const bits = BITS[name];
  if (bits === undefined) return value;
  return name === 'char' ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
}

export function fitsIn(value: Constant, type: PrimitiveType): boolean {
  return typeof value === 'bigint' && BITS[type.name] !== undefined && wrap(value, type) === value;
}

/** JLS 5.1.2 and 5.1.3. Gives nothing where a JavaScript number cannot hold the result of a mathematical type. */
export function convertConstant(value: Constant, to: PrimitiveType): Constant | undefined {
  if (typeof value === 'bigint') {
    if (to.name === 'float') return integerToFloat(value);
    if (to.name === 'real') return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
    return to.name === 'double' ? Number(value) : wrap(value, to);
  }
  if (typeof value !== 'number') return value;
  if (to.name === 'float') return Math.fround(value);
  if (to.name === 'double') return value;
  if (to.name === 'real') return Number.isFinite(value) ? value : undefined;
  if (to.name === 'bigint') return undefined;
  if (Number.isNaN(value)) return 0n;
  const limit = to.name === 'long' ? 1n << 63n : 1n << 31n;
  if (value >= Number(limit)) return wrap(limit - 1n, to);
  return wrap(value <= -Number(limit) ? -limit : BigInt(Math.trunc(value)), to);
}

/** Going through a double would round twice, so the bits that a double drops are first gathered into one. */
function integerToFloat(value: bigint): number {
  if (value < 0n) return -integerToFloat(-value);
  const sticky = value >= 1n << 53n && (value & 0xfffn) !== 0n;
  return Math.fround(Number(sticky ? (value & ~0xfffn) | 0x800n : value));
}

export function foldUnary(operator: '+' | '-' | '~' | '!', value: Constant, type: PrimitiveType): Folded {
  if (operator === '!') return { value: !value };
  if (operator === '+') return { value };
  if (typeof value !== 'bigint') return { value: -Number(value) };
  return operator === '~' ? { value: ~value } : exactly(-value, type);
}

function exactly(exact: bigint, type: PrimitiveType): Folded {
  const value = wrap(exact, type);
  return { value, overflowed: value !== exact };
}

/** `type` is that of the left operand after promotion. Gives nothing where evaluation would throw. */
export function foldBinary(operator: BinaryOperator, a: Constant, b: Constant, type: Type): Folded | undefined {
  const compared = compare(operator, a, b);
  if (compared !== undefined) return { value: compared };
  if (type.kind !== 'primitive') return undefined;
  if (typeof a === 'bigint' && typeof b === 'bigint') return foldIntegers(operator, a, b, type);
  if (typeof a === 'number' && typeof b === 'number') {
    const value = foldFloating(operator, a, b);
    return value === undefined ? undefined : { value: type.name === 'float' ? Math.fround(value) : value };
  }
  if (operator === '&&' || operator === '&') return { value: a && b };
  if (operator === '||' || operator === '|') return { value: a || b };
  return operator === '^' ? { value: a !== b } : undefined;
}

function compare(operator: BinaryOperator, a: Constant, b: Constant): boolean | undefined {
  switch (operator) {
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    default:
      return undefined;
  }
}

function foldIntegers(operator: BinaryOperator, a: bigint, b: bigint, type: PrimitiveType): Folded | undefined {
  const bits = BITS[type.name];
  if (bits === undefined) return undefined;
  const distance = b & BigInt(bits - 1);
  switch (operator) {
    case '+':
      return exactly(a + b, type);
    case '-':
      return exactly(a - b, type);
    case '*':
      return exactly(a * b, type);
    case '/':
      return b === 0n ? undefined : exactly(a / b, type);
    case '%':
      return b === 0n ? undefined : { value: a % b };
    case '&':
      return { value: a & b };
    case '|':
      return { value: a | b };
    case '^':
      return { value: a ^ b };
    case '<<':
      return { value: wrap(a << distance, type) };
    case '>>':
      return { value: a >> distance };
    case '>>>':
      return { value: wrap(BigInt.asUintN(bits, a) >> distance, type) };
    default:
      return undefined;
  }
}

function foldFloating(operator: BinaryOperator, a: number, b: number): number | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    default:
      return undefined;
  }
}

/** String conversion (JLS 5.1.11). Gives nothing for a floating-point value on whose digits Java's releases may differ. */
export function constantText(value: Constant, type: Type): string | undefined {
  const name = type.kind === 'primitive' ? type.name : undefined;
  if (name === 'char') return String.fromCharCode(Number(value));
  if (typeof value !== 'number' || !Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const short = Number(value.toPrecision(name === 'float' ? 6 : 15));
  if ((name === 'float' ? Math.fround(short) : short) !== value) return undefined;
  if (Math.abs(short) < 1e-3 || Math.abs(short) >= 1e7) return undefined;
  return Number.isInteger(short) ? `${short}.0` : String(short);
}
