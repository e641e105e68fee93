import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { LoadContext } from '../load/context.ts';
import { diskFileSystem } from '../load/disk.ts';
import { buildsOf } from '../load/layouts/builds.ts';
import { decodeAsBuilt } from '../load/source-text.ts';
import { hasSourceSuffix } from '../load/suffixes.ts';
import { encodeSource, textTooLarge } from '../source/encoding.ts';
import { LIMITS } from '../source/limits.ts';
import { writeAtomically } from './atomic-write.ts';
import { attempt } from './failures.ts';
import { commonestLineEnd, restoreLineEnds, withLineFeeds } from './line-ends.ts';
import type { HostParameters, TextFile } from './protocol.ts';
import type { Roots } from './roots.ts';

/** Reads and writes the files of one project, and no others. */
export class ProjectFiles {
  readonly roots: Roots;
  readonly #encoding: string | undefined;

  constructor(roots: Roots, encoding?: string) {
    this.roots = roots;
    this.#encoding = encoding;
  }

  /** The editor must show the characters that the checker reads. */
  #context(path: string): LoadContext {
    const options = { directory: dirname(path), inputs: [], bundledSpecs: '', environment: process.env };
    return new LoadContext({ ...options, encoding: this.#encoding }, diskFileSystem);
  }

  #builtEncoding(path: string): string | undefined {
    return hasSourceSuffix(path) ? buildsOf(this.#context(path)).encodingOf(path) : undefined;
  }

  read(file: string): TextFile | null {
    return attempt(`open ${file}`, () => {
      const path = this.roots.admit(file);
      const bytes = bytesOf(path);
      if (!bytes) return null;
      const { text, encoding, byteOrderMark } = decodeAsBuilt(this.#context(path), path, bytes);
      const format = { encoding, byteOrderMark, lineEnd: commonestLineEnd(text) };
      return { text: withLineFeeds(text), format, version: versionOf(bytes) };
    });
  }

  /** Gives the new version, or null, without writing, where the disk has changed. */
  save({ file, text, format, expected }: HostParameters['saveFile']): string | null {
    return attempt(`save ${file}`, () => {
      const path = this.roots.admit(file);
      const old = bytesOf(path);
      if ((old ? versionOf(old) : null) !== expected) return null;
      if (old) requireWritable(path);
      const oldText = old ? decodeAsBuilt(this.#context(path), path, old).text : '';
      const bytes = encodeSource(restoreLineEnds(text, format.lineEnd, oldText), format);
      writeAtomically(path, bytes);
      return versionOf(bytes);
    });
  }

  create(file: string, text: string): string {
    return attempt(`create ${file}`, () => {
      const path = this.roots.admit(file);
      const encoding = this.#encoding ?? this.#builtEncoding(path) ?? 'utf-8';
      const bytes = encodeSource(text, { encoding, byteOrderMark: false });
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(path, bytes, { flag: 'wx' });
      return this.roots.nameOf(path);
    });
  }

  rename(file: string, to: string): string {
    return attempt(`rename ${file}`, () => {
      const [source, target] = [this.roots.admitEntry(file), this.roots.admitEntry(to)];
      const moved = fs.lstatSync(source, { bigint: true });
      const taken = fs.lstatSync(target, { bigint: true, throwIfNoEntry: false });
      // Where letter case does not count, a change of case finds the file itself under its new name.
      if (taken && taken.ino !== moved.ino) throw new Error(`${to} already exists`);
      fs.mkdirSync(dirname(target), { recursive: true });
      fs.renameSync(source, target);
      return this.roots.nameOf(target);
    });
  }

  delete(file: string): void {
    attempt(`delete ${file}`, () => fs.rmSync(this.roots.admitEntry(file), { recursive: true }));
  }
}

function bytesOf(path: string): Uint8Array | undefined {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (!status) return undefined;
  // Reading a pipe or a device may never end.
  if (!status.isFile()) throw new Error('it is not a plain file');
  if (status.size > LIMITS.textBytes) throw textTooLarge(status.size);
  return fs.readFileSync(path);
}

/** An atomic write needs only the folder to be writable, and so would replace a file that was locked on purpose. */
function requireWritable(path: string): void {
  if ((fs.statSync(path).mode & 0o222) === 0) throw new Error('the file is read-only');
  fs.accessSync(path, fs.constants.W_OK);
}

function versionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
