// Writes generated files, but never over one that somebody else wrote or changed.
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../source/input-error.ts';

/** `{ "version": 1, "files": { PATH: SHA-256 } }`, for the files that were written in its folder. */
export const RECORD = '.escj-written.json';

const digestOf = (contents: Buffer | string): string => createHash('sha256').update(contents).digest('hex');

function readRecord(folder: string): Map<string, unknown> {
  try {
    const { version, files } = JSON.parse(readFileSync(join(folder, RECORD), 'utf8'));
    return new Map(version === 1 ? Object.entries(files) : []);
  } catch {
    // Without a record, every file counts as somebody else's.
    return new Map();
  }
}

/** Writes all or, where a file is in the way, nothing. `shown` is the folder as the user named it. */
export function writeGenerated(folder: string, shown: string, files: ReadonlyMap<string, Buffer | string>): void {
  try {
    const record = readRecord(folder);
    for (const [path, contents] of files) {
      const found = lstatSync(join(folder, path), { throwIfNoEntry: false });
      const present = found?.isFile() ? digestOf(readFileSync(join(folder, path))) : undefined;
      if (found && (!present || (present !== record.get(path) && present !== digestOf(contents))))
        throw new InputError(
          `${join(shown, path)} is in the way: escj did not write it, or it has changed since. Remove it, or name another folder.`,
        );
    }
    for (const [path, contents] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), contents);
      record.set(path, digestOf(contents));
    }
    writeFileSync(
      join(folder, RECORD),
      `${JSON.stringify({ version: 1, files: Object.fromEntries(record) }, null, 1)}\n`,
    );
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`${shown} cannot be written: ${(error as Error).message}.`);
  }
}

/** With its links followed, as far as it exists. */
export function realPath(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

export function isWithin(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}
