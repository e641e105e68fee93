// Temporary projects, and the command run on them inside the test's own process.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runCommand } from '../../core/cli/run.ts';
import { SolverPool } from '../../core/prover/pool.ts';
import type { Report } from '../../core/workspace/results.ts';

/** One solver for a whole test file, since starting one takes longer than most checks. */
export const pool = new SolverPool({ jobs: 2 });

/** Enough to find a JDK, and none of the variables that steer the command. */
export const ENVIRONMENT = { PATH: process.env.PATH, JAVA_HOME: process.env.JAVA_HOME };

export interface RunOptions {
  environment?: NodeJS.ProcessEnv;
  terminal?: boolean;
  /** Gives the run its own solvers, as `--prover` and `--jobs` need. */
  ownPool?: boolean;
}

export async function run(directory: string, words: string[], options: RunOptions = {}) {
  const { environment, terminal = false, ownPool } = options;
  const printed = { out: '', error: '' };
  const status = await runCommand(
    { directory, words, environment: { ...ENVIRONMENT, ...environment } },
    {
      signal: new AbortController().signal,
      pool: ownPool ? undefined : pool,
      terminal: {
        out: (text) => void (printed.out += text),
        error: (text) => void (printed.error += text),
        outIsTerminal: terminal,
        errorIsTerminal: terminal,
      },
    },
  );
  return { status, ...printed };
}

/** The JSON report, without a cache unless `words` name one. */
export async function check(
  directory: string,
  words: string[],
  options?: RunOptions,
): Promise<Report & { status: number }> {
  const { status, out, error } = await run(directory, ['--format', 'json', '--no-cache', ...words], options);
  if (out === '') throw new Error(error);
  return { ...JSON.parse(out), status };
}

/** A folder with these files, which is removed when the test ends. It is also the home folder of its runs. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'escj é ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const read = (name: string) => readFileSync(path(name), 'utf8');
  const write = (name: string, contents: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  };
  const edit = (name: string, from: string, to: string) => {
    if (!read(name).includes(from)) throw new Error(`${name} does not hold ${from}`);
    write(
      name,
      read(name).replace(from, () => to),
    );
  };
  for (const [name, contents] of Object.entries(files)) write(name, contents);
  const split = (words: string | string[]) => (typeof words === 'string' ? words.split(' ').filter(Boolean) : words);
  const home = { HOME: path('.home'), LOCALAPPDATA: path('.home') };
  const atHome = (options?: RunOptions) => ({ ...options, environment: { ...home, ...options?.environment } });
  return {
    folder,
    path,
    read,
    write,
    edit,
    run: (words: string | string[], options?: RunOptions) => run(folder, split(words), atHome(options)),
    check: (words: string | string[], options?: RunOptions) => check(folder, split(words), atHome(options)),
  };
}

/** Each routine's verdict under its name. */
export function verdicts({ routines }: Report): Record<string, string> {
  return Object.fromEntries(routines.map(({ name, verdict }) => [name, verdict]));
}

export function warningKinds({ diagnostics }: Report): string[] {
  return diagnostics.flatMap(({ severity, kind }) => (severity === 'warning' && kind ? kind : []));
}
