// The structure of a class file (JVMS 4), with attributes left as bytes until they are needed.
import { InputError } from '../../source/input-error.ts';
import type { Literal } from '../../syntax/tree.ts';
import { ByteReader } from '../byte-reader.ts';

export const NEWEST_RELEASE = 25;
const RELEASE_TO_VERSION = 44;

export const FLAGS = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  synchronized: 0x20,
  volatile: 0x40,
  bridge: 0x40,
  transient: 0x80,
  varargs: 0x80,
  native: 0x100,
  interface: 0x200,
  abstract: 0x400,
  strictfp: 0x800,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

const [UTF8, INTEGER, FLOAT, LONG, DOUBLE, CLASS, STRING] = [1, 3, 4, 5, 6, 7, 8];
/** The size of each kind of constant, by its tag. */
const CONSTANT_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export type Attributes = ReadonlyMap<string, Uint8Array>;

export interface MemberInfo {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

/** A member class, as the `InnerClasses` attribute has it. Names of classes are like `java/util/Map$Entry`. */
export interface Nesting {
  readonly outer: string;
  readonly simpleName: string;
  readonly flags: number;
}

export class ClassFile {
  readonly release: number;
  readonly flags: number;
  readonly name: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly MemberInfo[];
  readonly methods: readonly MemberInfo[];
  readonly attributes: Attributes;
  /** Every member class that the file mentions. */
  readonly nestings = new Map<string, Nesting>();
  readonly #pool: ByteReader;
  readonly #offsets: number[] = [];
  readonly #texts: string[] = [];

  constructor(bytes: Uint8Array) {
    const reader = new ByteReader(bytes);
    this.#pool = new ByteReader(bytes);
    if (reader.u4() !== 0xcafebabe) throw new InputError('it is not a class file');
    this.release = reader.at(6).u2() - RELEASE_TO_VERSION;
    this.#indexConstants(reader);
    this.flags = reader.u2();
    this.name = this.className(reader.u2());
    const superclass = reader.u2();
    this.superclass = superclass === 0 ? undefined : this.className(superclass);
    this.interfaces = reader.table(() => this.className(reader.u2()));
    this.fields = reader.table(() => this.readMember(reader, reader.u2()));
    this.methods = reader.table(() => this.readMember(reader, reader.u2()));
    this.attributes = this.#readAttributes(reader);
    tableOf(this.attributes, 'InnerClasses', (table) => {
      const [inner, outer, name, flags] = [table.u2(), table.u2(), table.u2(), table.u2()];
      if (outer === 0 || name === 0) return;
      this.nestings.set(this.className(inner), { outer: this.className(outer), simpleName: this.text(name), flags });
    });
  }

  readMember(reader: ByteReader, flags: number): MemberInfo {
    const [name, descriptor] = [this.text(reader.u2()), this.text(reader.u2())];
    return { flags, name, descriptor, attributes: this.#readAttributes(reader) };
  }

  text(index: number): string {
    return (this.#texts[index] ??= decodeModifiedUtf8(this.#constant(index, UTF8).take(this.#pool.u2())));
  }

  className(index: number): string {
    return this.text(this.#constant(index, CLASS).u2());
  }

  signature(attributes: Attributes): string | undefined {
    const bytes = attributes.get('Signature');
    return bytes && this.text(new ByteReader(bytes).u2());
  }

  /** The value of a constant field with this descriptor. */
  literal(index: number, descriptor: string): Literal {
    const number = (tag: number): Buffer => this.#constant(index, tag).take(CONSTANT_SIZES[tag]);
    switch (descriptor) {
      case 'Z':
        return { type: 'boolean', value: number(INTEGER).readInt32BE() !== 0 };
      case 'C':
        return { type: 'char', value: BigInt(number(INTEGER).readUInt16BE(2)) };
      case 'J':
        return { type: 'long', value: number(LONG).readBigInt64BE() };
      case 'F':
        return { type: 'float', value: number(FLOAT).readFloatBE() };
      case 'D':
        return { type: 'double', value: number(DOUBLE).readDoubleBE() };
      case 'Ljava/lang/String;':
        return { type: 'string', value: this.text(this.#constant(index, STRING).u2()) };
      default:
        return { type: 'int', value: BigInt(number(INTEGER).readInt32BE()) };
    }
  }

  #indexConstants(reader: ByteReader): void {
    for (let index = 1, count = reader.u2(); index < count; index++) {
      this.#offsets[index] = reader.position;
      const tag = reader.u1();
      if (tag !== UTF8 && !CONSTANT_SIZES[tag]) throw damaged();
      reader.skip(tag === UTF8 ? reader.u2() : CONSTANT_SIZES[tag]);
      if (tag === LONG || tag === DOUBLE) index++;
    }
  }

  #constant(index: number, tag: number): ByteReader {
    const offset: number | undefined = this.#offsets[index];
    if (offset === undefined || this.#pool.at(offset).u1() !== tag) throw damaged();
    return this.#pool;
  }

  #readAttributes(reader: ByteReader): Attributes {
    return new Map(reader.table(() => [this.text(reader.u2()), reader.take(reader.u4())]));
  }
}

/** The items of an attribute that is a table; none where it is absent. */
export function tableOf<Item>(attributes: Attributes, name: string, item: (reader: ByteReader) => Item): Item[] {
  const bytes = attributes.get(name);
  if (!bytes) return [];
  const reader = new ByteReader(bytes);
  return reader.table(() => item(reader));
}

export function damaged(): InputError {
  return new InputError('the class file is damaged');
}

/** Class files encode each UTF-16 unit on its own, and zero in two bytes (JVMS 4.4.7). */
function decodeModifiedUtf8(bytes: Buffer): string {
  const latin1 = bytes.toString('latin1');
  return latin1.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) => {
    const [first, second, third] = [0, 1, 2].map((index) => sequence.charCodeAt(index));
    return String.fromCharCode(
      sequence.length === 2
        ? ((first & 0x1f) << 6) | (second & 0x3f)
        : ((first & 0x0f) << 12) | ((second & 0x3f) << 6) | (third & 0x3f),
    );
  });
}
