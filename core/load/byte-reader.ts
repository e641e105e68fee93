import { InputError } from '../source/input-error.ts';

/** Reads numbers in order. Running past the end is bad input, never a crash. */
export class ByteReader {
  readonly bytes: Buffer;
  readonly #littleEndian: boolean;
  position = 0;

  constructor(bytes: Uint8Array, littleEndian = false) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#littleEndian = littleEndian;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  at(position: number): this {
    this.position = position;
    return this;
  }

  /** Returns the position before the skip. */
  skip(length: number): number {
    if (this.position < 0 || length > this.remaining) throw new InputError('the file is cut short or damaged');
    this.position += length;
    return this.position - length;
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    const at = this.skip(2);
    return this.#littleEndian ? this.bytes.readUInt16LE(at) : this.bytes.readUInt16BE(at);
  }

  u4(): number {
    const at = this.skip(4);
    return this.#littleEndian ? this.bytes.readUInt32LE(at) : this.bytes.readUInt32BE(at);
  }

  /** Exact up to 2 ** 53, which no real size or offset reaches. */
  u8(): number {
    const [first, second] = [this.u4(), this.u4()];
    return this.#littleEndian ? second * 2 ** 32 + first : first * 2 ** 32 + second;
  }

  take(length: number): Buffer {
    const start = this.skip(length);
    return this.bytes.subarray(start, start + length);
  }

  /** A table that begins with a count of two bytes. */
  table<Item>(item: () => Item): Item[] {
    return Array.from({ length: this.u2() }, item);
  }
}
