// The primitive types, and values at which their arithmetic has corners.
import type { Random } from './random.ts';

export type Primitive = 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double' | 'boolean';

export const INTEGRAL: Primitive[] = ['int', 'int', 'int', 'long', 'byte', 'short', 'char'];
export const FLOATING: Primitive[] = ['float', 'double'];

const BITS = { byte: 8, short: 16, char: 16, int: 32, long: 64 };
const REALS = '0.0 -0.0 1.0 -1.5 0.1 2.5 300.75 16777217.0 3.0E9 -1.0E19 3.0E38 1.0E-40 NaN Infinity -Infinity';

export const isFloating = (type: Primitive) => type === 'float' || type === 'double';

/** A value as Java prints it, but for a `char`, which is a number. */
export function valueOf(random: Random, type: Primitive): string {
  if (type === 'boolean') return String(random.chance(50));
  if (isFloating(type)) return random.pick(REALS.split(' '));
  const bits = BITS[type];
  const value = random.chance(60)
    ? BigInt(random.below(9) - 3)
    : random.oneOf(
        () => (1n << BigInt(bits - 1)) - BigInt(random.below(2)),
        () => (1n << BigInt(random.pick([5, 6, 7, 8, 15, 16, 31, 32]))) + BigInt(random.below(3) - 1),
        () => BigInt(random.below(2 ** 32)) ** 2n,
      );
  return String(type === 'char' ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value));
}

export function literal(type: Primitive, value: string): string {
  if (type === 'boolean') return value;
  if (type === 'int' || type === 'long') return `(${value}${type === 'long' ? 'L' : ''})`;
  if (!isFloating(type)) return `((${type}) ${value})`;
  const suffix = type[0];
  const dividend = { NaN: '0', Infinity: '1', '-Infinity': '-1' }[value];
  return dividend ? `(${dividend}${suffix} / 0${suffix})` : `(${value}${suffix})`;
}

/** A JML predicate which says that `place` holds exactly this value. */
export function holds(place: string, type: Primitive, value: string): string {
  if (value === 'NaN') return `${place} != ${place}`;
  const equal = `(${place}) == ${literal(type, value)}`;
  if (!isFloating(type) || Number(value) !== 0) return equal;
  return `${equal} && 1 / ${place} ${value.startsWith('-') ? '<' : '>'} 0`;
}
