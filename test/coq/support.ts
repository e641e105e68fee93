import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const EXAMPLES = fileURLToPath(new URL('../../resources/examples', import.meta.url));

/** The files of a bundled example, by path. */
export function example(name: string): Record<string, string> {
  const paths = readdirSync(join(EXAMPLES, name), { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(join(EXAMPLES, name, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(EXAMPLES, name, path), 'utf8')]));
}

/** Runs a program, and gives what it printed. It throws where the program fails. */
export function succeed(folder: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout.slice(-2000)}${stderr}`);
  return stdout;
}

/** Builds an export as the manual says. */
export function make(folder: string, ...targets: string[]): string {
  succeed(folder, 'coq_makefile', '-f', '_CoqProject', '-o', 'Makefile');
  return succeed(folder, 'make', ...targets);
}

export const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message);
