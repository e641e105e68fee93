import { InputError } from '../source/input-error.ts';
import { describeSize, LIMITS } from '../source/limits.ts';
import { ByteReader } from './byte-reader.ts';
import type { FileSystem } from './file-system.ts';
import { inflate, requireEntrySize } from './inflate.ts';

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_64 = Buffer.from('PK\x06\x06', 'latin1');
const END_SIZE = 22;
const LOCATOR_64_SIZE = 20;
const LONGEST_COMMENT = 0xffff;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_ENTRY = 0x04034b50;
const LOCAL_ENTRY_SIZE = 30;
const SEE_ZIP_64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** Reads a zip file's directory at once, and each entry only when it is asked for. */
export class ZipFile {
  /** The position of each entry's record in the directory. */
  readonly entries = new Map<string, number>();
  readonly #readPart: (offset: number, length: number) => ByteReader;
  readonly #directory: ByteReader;
  /** The length of whatever stands before the archive, such as a launch script. */
  readonly #shift: number;

  constructor(files: FileSystem, path: string) {
    this.#readPart = (offset, length) => new ByteReader(files.readPart(path, offset, length), true);
    const { size, offset, end } = this.#findDirectory(files.status(path)?.size ?? 0);
    if (size > LIMITS.directoryBytes) {
      throw new InputError(`its directory is over the limit of ${describeSize(LIMITS.directoryBytes)}`);
    }
    this.#shift = end - size - offset;
    if (this.#shift < 0) throw new InputError('the archive is cut short or damaged');
    const directory = (this.#directory = this.#readPart(end - size, size));
    while (directory.remaining > 0) {
      const record = directory.position;
      if (directory.u4() !== DIRECTORY_ENTRY) throw new InputError("the archive's directory is damaged");
      const [nameLength, extraLength, commentLength] = [directory.at(record + 28).u2(), directory.u2(), directory.u2()];
      const name = directory.at(record + 46).skip(nameLength + extraLength + commentLength);
      this.entries.set(directory.bytes.toString('utf8', name, name + nameLength), record);
    }
  }

  read(record: number): Uint8Array {
    const directory = this.#directory.at(record + 8);
    const [flags, method] = [directory.u2(), directory.u2()];
    const checksum = directory.at(record + 16).u4();
    const [size, packedSize, offset] = this.#extent(record);
    if (flags & 1) throw new InputError('it is encrypted');
    if (method !== STORED && method !== DEFLATED) throw new InputError(`compression method ${method} is not supported`);
    requireEntrySize(Math.max(size, packedSize));
    const header = this.#readPart(offset + this.#shift, LOCAL_ENTRY_SIZE);
    if (header.u4() !== LOCAL_ENTRY) throw new InputError('the archive is damaged');
    const data = offset + this.#shift + LOCAL_ENTRY_SIZE + header.at(26).u2() + header.u2();
    const packed = this.#readPart(data, packedSize).take(packedSize);
    const bytes = method === STORED ? packed : inflate(packed, size, 'raw');
    if (crc32(bytes) !== checksum) throw new InputError('its checksum is wrong, so the archive is damaged');
    return bytes;
  }

  /** Zip files keep local time, to two seconds. */
  modified(record: number): number {
    const [time, date] = [this.#directory.at(record + 12).u2(), this.#directory.u2()];
    const [year, month, day] = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31];
    return new Date(year, month, day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime();
  }

  /** The size, packed size and offset of an entry. Those too large for four bytes are in an extra field, in this order. */
  #extent(record: number): number[] {
    const directory = this.#directory.at(record + 20);
    const [packedSize, size, nameLength, extraLength] = [
      directory.u4(),
      directory.u4(),
      directory.u2(),
      directory.u2(),
    ];
    const values = [size, packedSize, directory.at(record + 42).u4()];
    if (!values.includes(SEE_ZIP_64)) return values;
    const extra = new ByteReader(directory.at(record + 46 + nameLength).take(extraLength), true);
    while (extra.u2() !== 1) extra.skip(extra.u2());
    extra.skip(2);
    return values.map((value) => (value === SEE_ZIP_64 ? extra.u8() : value));
  }

  #findDirectory(fileSize: number): { size: number; offset: number; end: number } {
    const start = Math.max(0, fileSize - LONGEST_COMMENT - 1024);
    const tail = this.#readPart(start, fileSize - start);
    const end = tail.bytes.length < END_SIZE ? -1 : tail.bytes.lastIndexOf(END, -END_SIZE);
    if (end < 0) throw new InputError('it is not a jar, or it is cut short');
    const isZip64 = end >= LOCATOR_64_SIZE && tail.at(end - LOCATOR_64_SIZE).u4() === 0x07064b50;
    if (!isZip64) return { size: tail.at(end + 12).u4(), offset: tail.u4(), end: start + end };
    const end64 = tail.bytes.lastIndexOf(END_64, end);
    if (end64 < 0) throw new InputError('the archive is damaged');
    return { size: tail.at(end64 + 40).u8(), offset: tail.u8(), end: start + end64 };
  }
}

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  });
  let crc = -1;
  for (const byte of bytes) crc = crcTable[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
