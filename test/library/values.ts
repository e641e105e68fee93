// The values of specifications in a concrete state. An integer is a bigint, an object is `@n`, a type is its name, and
// \seq, \set and \map are Array, Set and Map.

/** A value that cannot be observed. A postcondition may fix it; until then, whatever depends on it is undecided. */
export class Hole {
  value = undefined;
}

export const resolved = (value) => (value instanceof Hole && value.value !== undefined ? resolved(value.value) : value);
export const isOpen = (value) => resolved(value) instanceof Hole;

/** An object's fields as the JVM wrote them, where `i7` is an integer and `f0.5` a floating-point number. */
export function decode(line: string) {
  return JSON.parse(line, (_, value) => {
    if (typeof value !== 'string') return value;
    if (/^i-?\d+$/.test(value)) return BigInt(value.slice(1));
    return /^f(-?\d|-?Infinity|NaN)/.test(value) ? Number(value.slice(1)) : value;
  });
}

export function same(a, b): boolean {
  if (Array.isArray(a)) return a.length === b.length && a.every((each, i) => each === b[i]);
  if (a instanceof Set) return a.size === b.size && [...a].every((each) => b.has(each));
  if (a instanceof Map) return a.size === b.size && [...a].every(([key, value]) => b.has(key) && b.get(key) === value);
  return a === b;
}

export const charsOf = (text: string) => Array.from({ length: text.length }, (_, i) => BigInt(text.charCodeAt(i)));
export const textOf = (chars: bigint[]) => String.fromCharCode(...chars.map(Number));

const BITS = { byte: 8, short: 16, int: 32, long: 64 };

export function convert(value, to: string, explicit: boolean) {
  if (to === 'double' || to === 'real') return Number(value);
  if (to === 'float') return typeof value === 'bigint' ? nearestFloat(value) : Math.fround(value);
  if (typeof value === 'number') {
    const limit = 1n << (to === 'long' ? 63n : 31n);
    if (Number.isNaN(value)) return 0n;
    return value >= limit ? limit - 1n : value <= -limit ? -limit : BigInt(Math.trunc(value));
  }
  if (!explicit || to === 'bigint' || to === 'boolean') return value;
  return to === 'char' ? BigInt.asUintN(16, value) : BigInt.asIntN(BITS[to], value);
}

/** A sticky bit keeps the way through double precision from rounding twice. */
function nearestFloat(value: bigint): number {
  const size = value < 0n ? -value : value;
  const kept = size >= 1n << 53n && size % 4096n !== 0n ? (size & ~4095n) | 2048n : size;
  return Math.fround(Number(value < 0n ? -kept : kept));
}

export const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function checked(seq, index: bigint, slack = 0): number {
  if (index < 0n || index >= seq.length + slack) throw new Error(`the index ${index} is out of bounds`);
  return Number(index);
}

export const VALUE_METHODS = {
  seq: {
    empty: () => [],
    of: (_, items) => items,
    ofArray: (_, items) => items,
    get: (seq, index) => seq[checked(seq, index)],
    indexOf: (seq, item) => BigInt(seq.indexOf(item)),
    add: (seq, item) => [...seq, item],
    prepend: (seq, item) => [item, ...seq],
    put: (seq, index, item) => seq.with(checked(seq, index), item),
    insert: (seq, index, item) => seq.toSpliced(checked(seq, index, 1), 0, item),
    remove: (seq, index) => seq.toSpliced(checked(seq, index), 1),
    sub: (seq, from, to) => seq.slice(checked(seq, from, 1), checked(seq, to, 1)),
    concat: (seq, other) => [...seq, ...other],
  },
  set: {
    empty: () => new Set(),
    of: (_, members) => new Set(members),
    size: (set) => BigInt(set.size),
    isEmpty: (set) => set.size === 0,
    has: (set, member) => set.has(member),
    isSubset: (set, other) => [...set].every((each) => other.has(each)),
    add: (set, member) => new Set([...set, member]),
    remove: (set, member) => new Set([...set].filter((each) => each !== member)),
    union: (set, other) => new Set([...set, ...other]),
    intersection: (set, other) => new Set([...set].filter((each) => other.has(each))),
    difference: (set, other) => new Set([...set].filter((each) => !other.has(each))),
  },
  map: {
    empty: () => new Map(),
    size: (map) => BigInt(map.size),
    isEmpty: (map) => map.size === 0,
    has: (map, key) => map.has(key),
    get: (map, key) => (map.has(key) ? map.get(key) : new Hole()),
    keys: (map) => new Set(map.keys()),
    put: (map, key, value) => new Map([...map, [key, value]]),
    remove: (map, key) => new Map([...map].filter(([each]) => each !== key)),
  },
};

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const isNumeral = (text) => /^[+-]?\d+$/.test(textOf(text));
const isDecimal = (state, text) => /^[+-]?\d+(\.\d+)?$/.test(textOf(state.object(text).chars));

const sign = (_, a, b) => (a < b ? -1n : a > b ? 1n : 0n);
const rank = (value) => (Number.isNaN(value) ? 2 : Object.is(value, -0) ? -1 : 0);
const floatSign = (_, a, b) => sign(_, a, b) || sign(_, rank(a), rank(b));
const difference = (_, a, b) => a - b;
const lowered = (state, text) => textOf(state.object(text).chars).toLowerCase();

/** What the pure methods without a definition are meant to be. Their own contracts are checked against these. */
export const MEANINGS = {
  'Math.gcd': (_, a, b) => gcd(a, b),
  'Boolean.compare': sign,
  'Integer.compare': sign,
  'Long.compare': sign,
  'Float.compare': floatSign,
  'Double.compare': floatSign,
  'Byte.compare': difference,
  'Short.compare': difference,
  'Character.compare': difference,
  'String.equalsIgnoreCase': (state, other, self) => other !== null && lowered(state, self) === lowered(state, other),
  'Double.identical': (_, a, b) => Object.is(a, b),
  'Double.parses': isDecimal,
  'Float.parses': isDecimal,
  'Float.identical': (_, a, b) => Object.is(a, b),
  'String.interned': (state, text) => state.string(text),
  'String.decimal': (_, value) => charsOf(`${value}`),
  'String.isNumeral': (_, text) => isNumeral(text),
  'String.numberIn': (_, text) => (isNumeral(text) ? BigInt(textOf(text)) : 0n),
  'String.order': (_, a, b) => {
    const at = a.findIndex((each, i) => i < b.length && each !== b[i]);
    return at < 0 ? BigInt(a.length - b.length) : a[at] - b[at];
  },
  'String.hashOf': (_, text) => text.reduce((hash, each) => BigInt.asIntN(32, 31n * hash + each), 0n),
  'JMLFunctions.isQuiet': () => true,
  'JMLFunctions.isNoisy': () => false,
  'JMLFunctions.givesNoNull': (state, probe) => state.object(probe).givesNoNull,
  'JMLFunctions.getsNoNull': (state, probe) => probe === null || state.object(probe).getsNoNull,
  'JMLOrder.origin': (state, _, position) => BigInt(state.fixed.get('origins')[Number(position)] ?? -1),
  'JMLOrder.destination': (state, _, position) => BigInt(state.fixed.get('origins').indexOf(Number(position))),
  'JMLKeys.of': (state, object) => state.key(object),
  'JMLKeys.stored': (state, object) => state.key(object),
  'JMLKeys.ofAll': (state, items) => new Set(items.map((each) => state.key(each))),
  'JMLKeys.position': (state, items, key) => BigInt(items.findIndex((each) => state.key(each) === key)),
  'JMLKeys.isValueIn': (state, map, key) => [...map.values()].some((each) => state.key(each) === key),
  'JMLKeys.isOwnIterator': () => false,
  'JMLKeys.isOwnCollection': () => false,
};
