import { createHash } from 'node:crypto';
import { InputError } from '../source/input-error.ts';
import type { FileStatus, FileSystem, FolderEntry } from './file-system.ts';
import { isListedName } from './suffixes.ts';

/** One thing that a load learnt from the disk. While all of them still hold, the same load gives the same result. */
export interface Observation {
  /** A `stamp` is a size and a time. It stands for the contents of an archive, which is too large to hash on each run. */
  readonly kind: 'content' | 'listing' | 'presence' | 'stamp' | 'link';
  readonly path: string;
  readonly value: string;
}

const UNREADABLE = 'unreadable';

function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64');
}

function listingValue(entries: readonly FolderEntry[] | undefined): string {
  const matters = ({ name, kind }: FolderEntry): boolean =>
    kind === 'folder' ? !name.startsWith('.') : isListedName(name);
  return entries ? digest(JSON.stringify(entries.filter(matters))) : 'absent';
}

function stampValue(status: FileStatus | undefined): string {
  return status ? `${status.size}@${status.modified}` : 'absent';
}

function observe(kind: Observation['kind'], path: string, files: FileSystem): string {
  try {
    switch (kind) {
      case 'content':
        return digest(files.unsavedText(path) ?? files.read(path));
      case 'listing':
        return listingValue(files.list(path));
      case 'presence':
        return files.status(path)?.kind ?? 'absent';
      case 'stamp':
        return stampValue(files.status(path));
      case 'link':
        return files.realPath(path);
    }
  } catch (failure) {
    if (failure instanceof InputError) return UNREADABLE;
    throw failure;
  }
}

export function changedObservations(observations: readonly Observation[], files: FileSystem): Observation[] {
  return observations.filter(({ kind, path, value }) => observe(kind, path, files) !== value);
}

/** Notes every answer that it passes on, those that found nothing too. */
export class RecordingFileSystem implements FileSystem {
  readonly #base: FileSystem;
  readonly #observations = new Map<string, Observation>();

  constructor(base: FileSystem) {
    this.#base = base;
  }

  observations(): Observation[] {
    return [...this.#observations.values()];
  }

  status(path: string): FileStatus | undefined {
    const status = this.#base.status(path);
    this.#note('presence', path, status?.kind ?? 'absent');
    if (!status) return undefined;
    // Most callers ask only whether a file exists, and must not come to depend on when it was saved.
    const stamped = (): FileStatus => {
      this.#note('stamp', path, stampValue(status));
      return status;
    };
    return {
      kind: status.kind,
      get size() {
        return stamped().size;
      },
      get modified() {
        return stamped().modified;
      },
    };
  }

  list(path: string): readonly FolderEntry[] | undefined {
    return this.#noted('listing', path, () => this.#base.list(path), listingValue);
  }

  read(path: string): Uint8Array {
    return this.#noted('content', path, () => this.#base.read(path), digest);
  }

  readPart(path: string, offset: number, length: number): Uint8Array {
    if (!this.#observations.has(`stamp ${path}`)) this.#note('stamp', path, stampValue(this.#base.status(path)));
    try {
      return this.#base.readPart(path, offset, length);
    } catch (failure) {
      this.#note('content', path, UNREADABLE);
      throw failure;
    }
  }

  realPath(path: string): string {
    return this.#noted('link', path, () => this.#base.realPath(path), String);
  }

  unsavedText(path: string): string | undefined {
    const text = this.#base.unsavedText(path);
    if (text !== undefined) this.#note('content', path, digest(text));
    return text;
  }

  #noted<Result>(
    kind: Observation['kind'],
    path: string,
    ask: () => Result,
    valueOf: (result: Result) => string,
  ): Result {
    try {
      const result = ask();
      this.#note(kind, path, valueOf(result));
      return result;
    } catch (failure) {
      this.#note(kind, path, UNREADABLE);
      throw failure;
    }
  }

  #note(kind: Observation['kind'], path: string, value: string): void {
    const key = `${kind} ${path}`;
    const earlier = this.#observations.get(key)?.value ?? value;
    // A file that changed during the load gets a value that nothing will match.
    this.#observations.set(key, { kind, path, value: earlier === value ? value : 'unstable' });
  }
}
