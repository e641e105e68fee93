import type { SExpression } from '../prover/solver.ts';
import type { Type } from '../types/type.ts';

/** The digits of a bit-vector written as `#b101`, `#x0f` or `(_ bv5 32)`. */
function bitsOf(value: SExpression): string | undefined {
  const padded = (numeral: string, width: number): string => BigInt(numeral).toString(2).padStart(width, '0');
  if (typeof value !== 'string') {
    const [, numeral, width] = /^_ bv(\d+) (\d{1,4})$/.exec(value.join(' ')) ?? [];
    return numeral && padded(numeral, Number(width));
  }
  if (/^#b[01]+$/.test(value)) return value.slice(2);
  return /^#x[\da-f]+$/i.test(value) ? padded(`0x${value.slice(2)}`, 4 * (value.length - 2)) : undefined;
}

/** An integer that the solver wrote as a numeral or as a signed bit-vector. */
export function integerOf(value: SExpression | undefined): bigint | undefined {
  if (value === undefined) return undefined;
  const bits = bitsOf(value);
  if (bits) return BigInt.asIntN(bits.length, BigInt(`0b${bits}`));
  if (typeof value === 'string') return /^\d+$/.test(value) ? BigInt(value) : undefined;
  const magnitude = value[0] === '-' && value.length === 2 ? integerOf(value[1]) : undefined;
  return magnitude === undefined ? undefined : -magnitude;
}

const SPECIAL_FLOATS: Readonly<Record<string, number>> = {
  NaN: NaN,
  '+oo': Infinity,
  '-oo': -Infinity,
  '+zero': 0,
  '-zero': -0,
};

function floatOf(value: SExpression): number | undefined {
  if (typeof value === 'string') return undefined;
  if (value[0] === '_') return SPECIAL_FLOATS[`${value[1]}`];
  const bits = value[0] === 'fp' ? value.slice(1).map(bitsOf).join('') : '';
  if (bits.length !== 32 && bits.length !== 64) return undefined;
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(`0b${bits.padEnd(64, '0')}`));
  return bits.length === 32 ? view.getFloat32(0) : view.getFloat64(0);
}

function floatText(value: number, isSingle: boolean): string {
  const box = isSingle ? 'Float' : 'Double';
  if (!Number.isFinite(value))
    return Number.isNaN(value) ? `${box}.NaN` : `${box}.${value > 0 ? 'POSITIVE' : 'NEGATIVE'}_INFINITY`;
  // The fewest digits that read back as the same float.
  const shortest = isSingle
    ? Array.from({ length: 9 }, (_, i) => Number(value.toPrecision(i + 1))).find((each) => Math.fround(each) === value)
    : value;
  const text = Object.is(value, -0) ? '-0' : `${shortest}`;
  return `${/[.e]/.test(text) ? text : `${text}.0`}${isSingle ? 'f' : ''}`;
}

function realText(value: SExpression): string | undefined {
  if (typeof value === 'string') return /^[\d.]+$/.test(value) ? value : undefined;
  const parts = value.slice(1).map(realText);
  if (parts.includes(undefined)) return undefined;
  return value[0] === '-' ? `-${parts[0]}` : value[0] === '/' ? parts.join(' / ') : undefined;
}

export function characterText(code: number, quote: string): string {
  const character = String.fromCharCode(code);
  if (character === quote || character === '\\') return `\\${character}`;
  return code >= 32 && code < 127 ? character : `\\u${code.toString(16).padStart(4, '0')}`;
}

export function stringText(text: string): string {
  return `"${text
    .split('')
    .map((each) => characterText(each.charCodeAt(0), '"'))
    .join('')}"`;
}

/** A primitive value as Java writes it, or nothing where the solver gave no plain value. */
export function primitiveText(value: SExpression | undefined, type: Type): string | undefined {
  if (value === undefined || type.kind !== 'primitive') return undefined;
  if (type.name === 'boolean') return value === 'true' || value === 'false' ? value : undefined;
  if (type.name === 'real') return realText(value);
  if (type.name === 'float' || type.name === 'double') {
    const number = floatOf(value);
    return number === undefined ? undefined : floatText(number, type.name === 'float');
  }
  const number = integerOf(value);
  return number !== undefined && type.name === 'char' && number >= 0n && number <= 0xffffn
    ? `'${characterText(Number(number), "'")}'`
    : number?.toString();
}
