// The JDK keeps its classes in one file, `lib/modules`: a perfect hash table of names, and then the contents.
import { InputError } from '../source/input-error.ts';
import { LIMITS } from '../source/limits.ts';
import { ByteReader } from './byte-reader.ts';
import type { LoadContext } from './context.ts';
import type { FileSystem } from './file-system.ts';
import { inflate, requireEntrySize } from './inflate.ts';
import { type Entry, type ListedFile, packageSegments, type Root } from './roots.ts';

const MAGIC = 0xcafedada;
const HEADER_SIZE = 28;
const HASH_MULTIPLIER = 0x01000193;
/** The attributes of a resource, by their tags. The first four are offsets of strings. */
const [MODULE, PARENT, BASE, EXTENSION, OFFSET, PACKED_SIZE, SIZE] = [1, 2, 3, 4, 5, 6, 7];

type Resource = readonly number[];

class Image {
  readonly #files: FileSystem;
  readonly #path: string;
  readonly #littleEndian: boolean;
  readonly #index: ByteReader;
  readonly #slots: number;
  readonly #strings: number;
  readonly #modules = new Map<string, readonly string[]>();

  constructor(files: FileSystem, path: string) {
    this.#files = files;
    this.#path = path;
    const bytes = files.readPart(path, 0, HEADER_SIZE);
    this.#littleEndian = new ByteReader(bytes, true).u4() === MAGIC;
    const header = new ByteReader(bytes, this.#littleEndian);
    if (header.u4() !== MAGIC || header.u4() >>> 16 !== 1)
      throw new InputError('it is not a JDK image of a known format');
    this.#slots = header.at(16).u4();
    this.#strings = 8 * this.#slots + header.u4();
    const size = this.#strings + header.u4();
    if (this.#slots === 0 || size > LIMITS.directoryBytes) throw new InputError("the image's index is damaged");
    this.#index = new ByteReader(this.#readExactly(HEADER_SIZE, size), this.#littleEndian);
  }

  /** The modules that hold a package, or one below it. */
  modulesOf(packageName: string): readonly string[] {
    let modules = this.#modules.get(packageName);
    if (!modules) {
      const resource = this.find(`/packages/${packageName}`);
      const pairs = new ByteReader(resource ? this.read(resource) : new Uint8Array(), this.#littleEndian);
      modules = Array.from({ length: pairs.remaining >> 3 }, (_, pair) => this.#string(pairs.at(8 * pair + 4).u4()));
      this.#modules.set(packageName, modules);
    }
    return modules;
  }

  find(name: string): Resource | undefined {
    const bytes = Buffer.from(name);
    const hash = (seed: number): number =>
      (bytes.reduce((value, byte) => Math.imul(value, HASH_MULTIPLIER) ^ byte, seed) & 0x7fffffff) % this.#slots;
    const redirect = this.#index.at(4 * hash(HASH_MULTIPLIER)).u4() | 0;
    if (redirect === 0) return undefined;
    const slot = redirect < 0 ? -1 - redirect : hash(redirect);
    const resource = this.#resourceIn(slot);
    // A name that is not in the table hashes to some other entry.
    return this.#nameOf(resource) === name ? resource : undefined;
  }

  classFiles(): ListedFile[] {
    const resources = Array.from({ length: this.#slots }, (_, slot) => this.#resourceIn(slot));
    return resources
      .filter((resource) => this.#string(resource[EXTENSION]) === 'class')
      .map((resource) => ({
        packageName: this.#string(resource[PARENT]).replaceAll('/', '.'),
        fileName: `${this.#string(resource[BASE])}.class`,
      }));
  }

  read(resource: Resource): Uint8Array {
    const stored = resource[PACKED_SIZE] || resource[SIZE];
    requireEntrySize(stored);
    const bytes = this.#readExactly(HEADER_SIZE + this.#index.bytes.length + resource[OFFSET], stored);
    if (resource[PACKED_SIZE] === 0) return bytes;
    const packed = new ByteReader(bytes, this.#littleEndian);
    const method = this.#string(packed.at(20).u4());
    if (method !== 'zip') throw new InputError(`the image is compressed with "${method}", which is not supported`);
    return inflate(packed.at(29).take(packed.remaining), resource[SIZE], 'zlib');
  }

  #readExactly(offset: number, length: number): Uint8Array {
    if (!Number.isSafeInteger(offset)) throw new InputError("the image's index is damaged");
    return new ByteReader(this.#files.readPart(this.#path, offset, length)).take(length);
  }

  #resourceIn(slot: number): Resource {
    const offset = this.#index.at(4 * (this.#slots + slot)).u4();
    const index = this.#index.at(8 * this.#slots + offset);
    const attributes = Array<number>(SIZE + 1).fill(0);
    for (let header = index.u1(); header >> 3 !== 0; header = index.u1()) {
      attributes[header >> 3] = index.take((header & 7) + 1).reduce((value, byte) => value * 256 + byte, 0);
    }
    return attributes;
  }

  #nameOf(resource: Resource): string {
    const [module, parent, base, extension] = [MODULE, PARENT, BASE, EXTENSION].map((tag) =>
      this.#string(resource[tag]),
    );
    return `${module && `/${module}/`}${parent && `${parent}/`}${base}${extension && `.${extension}`}`;
  }

  #string(offset: number): string {
    const start = this.#index.at(this.#strings + offset).skip(1);
    return this.#index.bytes.toString('utf8', start, Math.max(start, this.#index.bytes.indexOf(0, start)));
  }
}

export class ImageRoot implements Root {
  readonly #context: LoadContext;
  readonly #path: string;
  readonly #image: Image | undefined;

  constructor(context: LoadContext, path: string) {
    this.#context = context;
    this.#path = path;
    this.#image = context.attempt(path, () => new Image(context.files, path));
  }

  find(packageName: string, fileName: string): Entry | undefined {
    const image = this.#image;
    if (!image || !fileName.endsWith('.class')) return undefined;
    return this.#context.attempt(this.#path, () => {
      for (const module of image.modulesOf(packageName)) {
        const name = ['', module, ...packageSegments(packageName), fileName].join('/');
        const resource = image.find(name);
        if (!resource) continue;
        return {
          location: `${this.#path}!${name}`,
          fileName,
          read: () => image.read(resource),
          unsavedText: () => undefined,
          modified: () => this.#context.files.status(this.#path)?.modified ?? 0,
        };
      }
      return undefined;
    });
  }

  /** Only sources are listed by package, and an image has none. */
  fileNames(): string[] {
    return [];
  }

  allFiles(): ListedFile[] {
    return this.#context.attempt(this.#path, () => this.#image?.classFiles()) ?? [];
  }

  hasPackage(packageName: string): boolean {
    return Boolean(this.#context.attempt(this.#path, () => this.#image?.modulesOf(packageName).length));
  }
}
