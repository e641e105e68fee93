import { createHash } from 'node:crypto';
import { join } from 'node:path';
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
  if (!entries) return 'absent';
  // Java files stand by name, so that the cache can tell which came or went.
  const isJava = ({ name, kind }: FolderEntry): boolean => kind !== 'folder' && name.endsWith('.java');
  const others = entries.filter((entry) => matters(entry) && !isJava(entry));
  return [digest(JSON.stringify(others)), ...entries.filter(isJava).map(({ name }) => name)].join('\0');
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

export function observedAgain({ kind, path }: Observation, files: FileSystem): Observation {
  return { kind, path, value: observe(kind, path, files) };
}

/** The paths of the Java files that came or went. Nothing where more than that has changed. */
export function javaFilesChanged({ kind, path, value }: Observation, files: FileSystem): string[] | undefined {
  if (kind === 'presence' && path.endsWith('.java')) return [path];
  if (kind !== 'listing') return undefined;
  const [[others, ...before], [othersNow, ...after]] = [value, observe(kind, path, files)].map((it) => it.split('\0'));
  // A folder's first or last Java file may make or unmake a source folder.
  if (others !== othersNow || before.length === 0 || after.length === 0) return undefined;
  const missingFrom = (names: readonly string[], all: ReadonlySet<string>): string[] =>
    names.filter((it) => !all.has(it));
  return [...missingFrom(before, new Set(after)), ...missingFrom(after, new Set(before))].map((it) => join(path, it));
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
