import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { createLoader } from '../../core/load/create-loader.ts';
import { InputError } from '../../core/source/input-error.ts';

export const SETTINGS = { comments: 'plain', assertIsKeyword: true } as const;
/** Only what finds the JDK, so that no cache or class path of this machine takes part. */
export const WITH_JDK = { PATH: process.env.PATH, JAVA_HOME: process.env.JAVA_HOME };

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'escj löad ')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export function run(folder, program, ...args) {
  execFileSync(program, args, { cwd: folder, stdio: 'pipe' });
}

export function load(directory, inputs, options = {}, files = undefined, units = undefined) {
  const named = inputs.map((input) => (typeof input === 'string' ? { kind: 'any', name: input } : input));
  return createLoader(
    { directory, inputs: named, bundledSpecs: 'bundled', environment: {}, ...options },
    SETTINGS,
    files,
    units,
  );
}

/** Loads from files in memory, below `/p`. */
export function loadFiles(files, inputs, options = {}) {
  return load('/p', inputs, { paths: path.posix, ...options }, memoryFiles(files));
}

export function memoryFiles(contents, paths = path.posix, directory = '/p') {
  const files = new Map(
    Object.entries(contents).map(([name, content]) => [paths.resolve(directory, name), Buffer.from(content)]),
  );
  const list = (folder) => {
    const prefix = paths.join(folder, paths.sep);
    const below = [...files.keys()]
      .filter((file) => file.startsWith(prefix))
      .map((file) => file.slice(prefix.length).split(paths.sep));
    const kinds = new Map(below.map(([name, more]) => [name, more ? 'folder' : 'file']));
    return kinds.size > 0 ? [...kinds.keys()].sort().map((name) => ({ name, kind: kinds.get(name) })) : undefined;
  };
  const read = (file) => {
    if (!files.has(file)) throw new InputError('it does not exist');
    return files.get(file);
  };
  return {
    list,
    read,
    status: (file) =>
      files.has(file)
        ? { kind: 'file', size: read(file).length, modified: 0 }
        : list(file) && { kind: 'folder', size: 0, modified: 0 },
    readPart: (file, offset, length) => read(file).subarray(offset, offset + length),
    realPath: (file) => file,
    unsavedText: () => undefined,
  };
}

export const unitsOf = (sequence) => sequence.units.map(({ unit }) => unit.file.path);

export const problemsOf = (loader) =>
  [...loader.diagnostics, ...loader.inputs.flatMap(({ diagnostics }) => diagnostics)].map(
    ({ severity, message }) => `${severity}: ${message}`,
  );

/** The same archive in Zip64, as tools write it past 65,535 entries or 4 GiB. It must have no comment. */
export function asZip64(archive) {
  const zip = Buffer.from(archive);
  const end = zip.subarray(-22);
  const [count, start] = [end.readUInt16LE(10), end.readUInt32LE(16)];
  const longs = (...numbers) => Buffer.from(BigUint64Array.from(numbers, BigInt).buffer);
  const records = [];
  for (let at = start; records.length < count;) {
    const record = zip.subarray(at, (at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30)));
    const places = [24, 20, 42];
    const extra = Buffer.concat([
      Buffer.from([1, 0, 24, 0]),
      longs(...places.map((place) => record.readUInt32LE(place))),
    ]);
    for (const place of places) record.writeUInt32LE(0xffffffff, place);
    record.writeUInt16LE(record.readUInt16LE(30) + extra.length, 30);
    records.push(Buffer.concat([record, extra]));
  }
  const directory = Buffer.concat(records);
  const bytes = (text) => Buffer.from(text, 'latin1');
  const end64 = [bytes('PK\x06\x06'), longs(44), bytes('-\0-\0'), longs(0, count, count, directory.length, start)];
  const locator = [bytes('PK\x06\x07\0\0\0\0'), longs(start + directory.length), bytes('\x01\0\0\0')];
  return Buffer.concat([zip.subarray(0, start), directory, ...end64, ...locator, end.fill(0xff, 8, 20)]);
}
