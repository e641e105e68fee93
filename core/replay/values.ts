// Reads the texts of a counterexample back into values.
import { primitiveOf } from '../types/conversions.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import type { PrimitiveName, Type } from '../types/type.ts';
import { CannotRun, NULL, type Value } from './steps.ts';

/** No longer string, array or collection is built. */
export const LONGEST = 100_000;

const FLOATS: Readonly<Record<string, number>> = { NaN, POSITIVE_INFINITY: Infinity, NEGATIVE_INFINITY: -Infinity };
const BITS: Readonly<Partial<Record<PrimitiveName, number>>> = { byte: 8, short: 16, int: 32, long: 64 };

export function requireShort(length: number, what: string): number {
  if (length > LONGEST)
    throw new CannotRun(`The counterexample has ${what} of length ${length}, which is too large to build.`);
  return length;
}

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u([\da-f]{4})|(.))/g,
    (_, code?: string, plain?: string) => plain ?? String.fromCharCode(parseInt(code ?? '', 16)),
  );
}

export function primitive(type: PrimitiveName, value: bigint | number | boolean): Value {
  const bits = BITS[type];
  if (typeof value === 'bigint' && bits && BigInt.asIntN(bits, value) !== value)
    throw new CannotRun(`The counterexample needs the value ${value}, which no ${type} has.`);
  return { kind: 'primitive', type, value };
}

/** A small value of a primitive type. */
export function numbered(type: PrimitiveName, number: number): Value {
  if (type === 'boolean') return primitive(type, number % 2 === 1);
  if (type === 'float' || type === 'double') return primitive(type, number);
  return primitive(
    type,
    type === 'char' ? BigInt(number && 96 + number) : BigInt.asIntN(BITS[type] ?? 64, BigInt(number)),
  );
}

/** `type` is that of the location. `enums` finds the classes with a simple name. */
export function valueOfText(
  text: string,
  type: Type,
  areStringsNew: boolean,
  enums: (name: string) => ClassSymbol[],
): Value {
  if (text === 'null') return NULL;
  const long = /^"(.*)\.\.\." \(length (\d+)\)$/.exec(text);
  if (long)
    return {
      kind: 'string',
      text: unescaped(long[1]).padEnd(requireShort(Number(long[2]), 'a string'), 'a'),
      isNew: false,
    };
  if (text[0] === '"') return { kind: 'string', text: unescaped(text.slice(1, -1)), isNew: areStringsNew };
  if (text[0] === "'") return primitive('char', BigInt(unescaped(text.slice(1, -1)).charCodeAt(0)));
  if (text === 'true' || text === 'false') return primitive('boolean', text === 'true');
  const erased = erasure(type);
  const own = primitiveOf(erased)?.name;
  if (/^-?\d+$/.test(text))
    return primitive(own ?? (BigInt.asIntN(32, BigInt(text)) === BigInt(text) ? 'int' : 'long'), BigInt(text));
  if (/^-?\d/.test(text)) return primitive(text.endsWith('f') ? 'float' : 'double', Number(text.replace(/f$/, '')));
  const [owner, name] = text.split('.');
  if ((owner === 'Float' || owner === 'Double') && name in FLOATS)
    return primitive(owner === 'Float' ? 'float' : 'double', FLOATS[name]);
  const classes = [...(erased.kind === 'class' ? [erased.symbol] : []), ...enums(owner)];
  const field = classes.flatMap((each) => each.fieldsNamed(name ?? '')).find(({ ordinal }) => ordinal !== undefined);
  if (!field) throw new CannotRun(`The value ${text} cannot be built.`);
  return { kind: 'constant', field };
}
