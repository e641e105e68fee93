import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative, sep } from 'node:path';
import { error, type Diagnostic } from '../source/diagnostic.ts';
import type { JavaSource } from './instrument.ts';
import { run, type Jdk } from './jdk.ts';

/** A short run of the JVM gains nothing from its second compiler or from more collector threads. */
export const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData'];

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'escj-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export interface Compilation {
  readonly jdk: Jdk;
  readonly sources: readonly JavaSource[];
  readonly classPath: readonly string[];
  /** An empty folder. The classes go to `classes` in it. */
  readonly folder: string;
  readonly signal?: AbortSignal;
}

/** Gives the errors of `javac`, at the user's own lines. No annotation processor runs, since that is the project's code. */
export async function compile({ jdk, sources, classPath, folder, signal }: Compilation): Promise<Diagnostic[]> {
  // A module's classes go on the class path here, like any others.
  const compiled = sources.filter(({ path }) => path !== 'module-info.java');
  for (const { path, text } of compiled) {
    mkdirSync(dirname(join(folder, 'sources', path)), { recursive: true });
    writeFileSync(join(folder, 'sources', path), text);
  }
  mkdirSync(join(folder, 'classes'));
  writeFileSync(join(folder, 'list'), compiled.map(({ path }) => JSON.stringify(`sources/${path}`)).join('\n'));
  const machine = [...QUICK_START, '-Xss16m', '-Duser.language=en'].map((option) => `-J${option}`);
  const paths = ['-d', 'classes', '-sourcepath', 'sources', '-classpath', ['classes', ...classPath].join(delimiter)];
  const args = [...machine, '-encoding', 'UTF-8', '-proc:none', '-nowarn', ...paths, '@list'];
  const ran = await run(jdk.javac, args, { directory: folder, environment: jdk.environment, signal });
  return ran.status === 0 ? [] : errorsIn(ran.error + ran.out, compiled);
}

function errorsIn(output: string, sources: readonly JavaSource[]): Diagnostic[] {
  const errors = Array.from(output.matchAll(/^sources[\\/](.+?):(\d+): error: (.*)/gm), ([, path, number, message]) => {
    const file = sources.find((each) => each.path === path.replaceAll('\\', '/'))?.original?.unit.file;
    if (!file) return error(undefined, `javac, in ${path}: ${message}`);
    const line = Number(number);
    const start = file.offset({ line, column: Math.max(1, file.lineText(line).search(/\S/) + 1) });
    return error({ file, start, end: start }, `javac: ${message}`);
  });
  return errors.length > 0
    ? errors
    : [error(undefined, `javac failed: ${output.trim().split('\n').slice(0, 5).join(' ')}`)];
}

/** By their paths below a folder, with `/`. */
export function filesBelow(folder: string): Map<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(folder, path).split(sep).join('/'), readFileSync(path)]));
}
