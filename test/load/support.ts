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
