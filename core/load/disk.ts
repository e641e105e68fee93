import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../source/input-error.ts';
import { describeSize, LIMITS } from '../source/limits.ts';
import type { FileStatus, FileSystem, FolderEntry } from './file-system.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission to read it is denied',
  EPERM: 'permission to read it is denied',
  ENOENT: 'it does not exist, or is a link to nothing',
  ELOOP: 'it is part of a cycle of links',
  EISDIR: 'it is a folder',
};

function codeOf(failure: unknown): string {
  return (failure as NodeJS.ErrnoException).code ?? '';
}

/** Turns the system's refusals into messages for the user. */
function explained<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (failure) {
    if (failure instanceof InputError) throw failure;
    throw new InputError(CAUSES[codeOf(failure)] ?? `it cannot be read (${codeOf(failure)})`, { cause: failure });
  }
}

function status(path: string): FileStatus | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found && { kind: found.isDirectory() ? 'folder' : 'file', size: found.size, modified: found.mtimeMs };
  } catch (failure) {
    // Something is there, and reading it will say what is wrong.
    return ['ELOOP', 'EACCES'].includes(codeOf(failure)) ? { kind: 'file', size: 0, modified: 0 } : undefined;
  }
}

/** Reading a pipe or a device might never end. */
function regularSize(path: string): number {
  const found = statSync(path);
  if (!found.isFile()) throw new InputError('it is not a regular file');
  return found.size;
}

function byName(a: FolderEntry, b: FolderEntry): number {
  return a.name < b.name ? -1 : 1;
}

export const diskFileSystem: FileSystem = {
  status,
  list: (path) =>
    status(path)?.kind !== 'folder'
      ? undefined
      : explained(() => readdirSync(path, { withFileTypes: true }))
          .map((entry): FolderEntry => {
            const target = entry.isSymbolicLink() ? status(resolve(path, entry.name))?.kind : undefined;
            return { name: entry.name, kind: target ?? (entry.isDirectory() ? 'folder' : 'file') };
          })
          .sort(byName),
  read: (path) =>
    explained(() => {
      const size = regularSize(path);
      if (size <= LIMITS.entryBytes) return readFileSync(path);
      throw new InputError(`the file has ${describeSize(size)}, which is over the limit for its kind`);
    }),
  readPart: (path, offset, length) =>
    explained(() => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, regularSize(path) - offset)));
      if (bytes.length === 0) return bytes;
      const descriptor = openSync(path, 'r');
      try {
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
      } finally {
        closeSync(descriptor);
      }
    }),
  realPath(path) {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  },
  unsavedText: () => undefined,
};

/** Lays an editor's texts, by absolute path, over `base`. Such a file need not exist yet, but its folder must. */
export function withUnsavedText(base: FileSystem, texts: ReadonlyMap<string, string>): FileSystem {
  return {
    status(path) {
      const text = texts.get(path);
      return text === undefined ? base.status(path) : { kind: 'file', size: text.length, modified: Number.MAX_VALUE };
    },
    list(path) {
      const saved = base.list(path);
      const added = [...texts.keys()]
        .filter((file) => dirname(file) === path && !saved?.some(({ name }) => name === basename(file)))
        .map((file): FolderEntry => ({ name: basename(file), kind: 'file' }));
      return added.length === 0 ? saved : [...(saved ?? []), ...added].sort(byName);
    },
    read: (path) => base.read(path),
    readPart: (path, offset, length) => base.readPart(path, offset, length),
    realPath: (path) => base.realPath(path),
    unsavedText: (path) => texts.get(path) ?? base.unsavedText(path),
  };
}
