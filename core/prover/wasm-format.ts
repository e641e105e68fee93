// The little of WebAssembly's binary format that it takes to add functions to a module.

export type Bytes = readonly number[];

export const HEADER: Bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
export const SECTION = { custom: 0, type: 1, import: 2, function: 3, table: 4, export: 7, element: 9, code: 10 };
export const KIND = { function: 0, table: 1, memory: 2, global: 3 };

/** Where a section's contents lie in its module. */
export interface Section {
  readonly id: number;
  readonly start: number;
  readonly end: number;
}

export interface Import {
  readonly name: string;
  /** The index of a function's type. Only functions and memories are read. */
  readonly type?: number;
  readonly bytes: Bytes;
}

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export const sized = (bytes: Bytes): number[] => [...unsigned(bytes.length), ...bytes];
export const list = (items: readonly Bytes[]): number[] => [...unsigned(items.length), ...items.flat()];
export const text = (value: string): number[] => sized([...Buffer.from(value)]);
export const section = (id: number, items: readonly Bytes[]): number[] => [id, ...sized(list(items))];

export class Reader {
  readonly bytes: Buffer;
  offset = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  unsigned(): number {
    let [value, scale] = [0, 1];
    do {
      value += (this.bytes[this.offset] & 0x7f) * scale;
      scale *= 0x80;
    } while (this.bytes[this.offset++] & 0x80);
    return value;
  }

  text(): string {
    const length = this.unsigned();
    return this.bytes.toString('utf8', this.offset, (this.offset += length));
  }
}

/** Reads a part of a module, so that a large one need not be in memory twice. */
export type ReadPart = (start: number, end: number) => Buffer;

/** The most bytes that a section's id and length, or a list's count, can take. */
export const LONGEST_PREFIX = 6;

export function sectionsOf(read: ReadPart, size: number): Section[] {
  const sections: Section[] = [];
  for (let offset = HEADER.length; offset < size; offset = sections.at(-1)!.end) {
    const reader = new Reader(read(offset, Math.min(offset + LONGEST_PREFIX, size)));
    const [id, length] = [reader.unsigned(), reader.unsigned()];
    sections.push({ id, start: offset + reader.offset, end: offset + reader.offset + length });
  }
  return sections;
}

export function importsIn(contents: Buffer): Import[] {
  const reader = new Reader(contents);
  return Array.from({ length: reader.unsigned() }, () => {
    const start = reader.offset;
    const [, name, kind, detail] = [reader.text(), reader.text(), reader.unsigned(), reader.unsigned()];
    if (kind === KIND.memory) {
      // The detail says whether a greatest size follows the least.
      for (let limits = 1 + (detail & 1); limits > 0; limits--) reader.unsigned();
    } else if (kind !== KIND.function) {
      throw new Error(`The import ${name} is neither a function nor a memory.`);
    }
    const bytes = [...contents.subarray(start, reader.offset)];
    return { name, bytes, type: kind === KIND.function ? detail : undefined };
  });
}
