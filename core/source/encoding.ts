import { InputError } from './input-error.ts';
import { describeSize, LIMITS } from './limits.ts';

/** How a text was stored, so that it can be saved the same way. */
export interface Encoding {
  /** A name of the WHATWG Encoding Standard, such as `utf-8`, `utf-16le` or `windows-1252`. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
}

export interface DecodedText extends Encoding {
  /** Without the mark. Line ends and escapes are as written. */
  readonly text: string;
}

const MARKS: Readonly<Record<string, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

// Some releases of Node decode Windows-1252 as Latin-1, which differs in these 32 places.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Java's names for encodings, where the standard does not know them. */
const JAVA_NAMES: Readonly<Record<string, string>> = {
  ms932: 'shift_jis',
  ms936: 'gbk',
  ms949: 'euc-kr',
  ms950: 'big5',
  macroman: 'macintosh',
};

/** The standard name of an encoding, or undefined if there is none by this name. */
export function encodingNamed(label: string): string | undefined {
  const lower = label.toLowerCase();
  // The standard takes this for Windows-1252, and Java does not.
  if (/^(iso[-_]?8859[-_]1|latin1)$/.test(lower)) return 'iso-8859-1';
  for (const spelling of [Object.hasOwn(JAVA_NAMES, lower) ? JAVA_NAMES[lower] : lower, lower.replaceAll('_', '-')]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // The next spelling may be known.
    }
  }
  return undefined;
}

/** A byte-order mark wins over `requested`. Without either, the text is UTF-16, UTF-8 or Windows-1252, as it looks. */
export function decodeSource(bytes: Uint8Array, requested?: string): DecodedText {
  if (bytes.length > LIMITS.textBytes) throw textTooLarge(bytes.length);
  const marked = Object.keys(MARKS).find((name) => MARKS[name].every((byte, index) => bytes[index] === byte));
  const content = marked ? bytes.subarray(MARKS[marked].length) : bytes;
  const known = marked ?? (requested === undefined ? unmarkedUtf16(bytes) : requireEncoding(requested));
  for (const encoding of known ? [known] : ['utf-8', 'windows-1252']) {
    const text = decode(content, encoding) ?? (known ? undefined : mostlyUtf8(content));
    if (text === undefined) continue;
    if (text.includes('\0') && text.replace(LITERAL_OR_COMMENT, '').includes('\0'))
      throw new InputError('this is a binary file, not text');
    return { text, encoding, byteOrderMark: marked !== undefined };
  }
  throw new InputError(`the file is not valid ${known} text`);
}

const LITERAL_OR_COMMENT =
  /"""[^]*?(?:(?<!\\)"""|$)|(["']).*?(?:(?<!\\)(?:\\\\)*\1|(?=[\r\n])|$)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** Roughly, the string and character literals of Java and JML text. */
export function literalsOf(text: string): string[] {
  return (text.match(LITERAL_OR_COMMENT) ?? []).flatMap((found) =>
    found[0] !== '/' ? found : found[2] === '@' ? (found.match(/"[^"\n]*"|'[^'\n]*'/g) ?? []) : [],
  );
}

export function textTooLarge(size: number): InputError {
  return new InputError(`the file has ${describeSize(size)}; the limit for text is ${describeSize(LIMITS.textBytes)}`);
}

/** Throws where the encoding lacks a character, so that saving never loses one. */
export function encodeSource(text: string, { encoding, byteOrderMark }: Encoding): Uint8Array {
  const name = requireEncoding(encoding);
  return Buffer.concat([Uint8Array.from((byteOrderMark && MARKS[name]) || []), encode(text, name)]);
}

function requireEncoding(label: string): string {
  const name = encodingNamed(label);
  if (name === undefined) throw new InputError(`the encoding "${label}" is unknown`);
  return name;
}

/** Source text is mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 8 || Math.min(even, odd) > sample.length / 32) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 into which a few Windows-1252 characters were pasted. Read whole as the latter, its names and literals would change. */
function mostlyUtf8(bytes: Uint8Array): string | undefined {
  const buffer = Buffer.from(bytes);
  const foreign = buffer.toString('utf8').replace(/[^\x80-\uffff]+/g, '');
  const sound = foreign.replace(/\ufffd+/g, '').length;
  // Text in an East Asian code page is valid UTF-8 here and there by chance.
  if (sound <= 3 * (foreign.length - sound)) return undefined;
  return buffer
    .toString('latin1')
    .replace(
      /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)|[\x80-\xff]/g,
      (found, run) => {
        const code = Buffer.from(found, 'latin1');
        return run ? code.toString('utf8') : decode(code, 'windows-1252')!;
      },
    );
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === 'iso-8859-1') return Buffer.from(bytes).toString('latin1');
  if (encoding === 'windows-1252') {
    const latin1 = Buffer.from(bytes).toString('latin1');
    return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_FROM_0X80[character.charCodeAt(0) - 0x80]);
  }
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function encode(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return Buffer.from(text, 'utf8');
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const table = encodingTable(encoding);
  return Uint8Array.from(
    [...text].flatMap((character) => {
      const bytes = table.get(character);
      if (!bytes) throw new InputError(`the character "${character}" cannot be saved in ${encoding}`);
      return bytes;
    }),
  );
}

const encodingTables = new Map<string, Map<string, number[]>>();

/** The platform only decodes, so this decodes every code of one or two bytes and turns the result around. */
function encodingTable(encoding: string): Map<string, number[]> {
  const known = encodingTables.get(encoding);
  if (known) return known;
  const table = new Map<string, number[]>();
  const add = (bytes: number[]): boolean => {
    const character = decode(Uint8Array.from(bytes), encoding);
    if (character && !table.has(character)) table.set(character, bytes);
    return Boolean(character);
  };
  const leads = Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => !add([byte]));
  for (const lead of leads) for (let trail = 0x40; trail < 256; trail++) add([lead, trail]);
  encodingTables.set(encoding, table);
  return table;
}
