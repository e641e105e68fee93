// The built command, for the tests that need a real process. `npm test` builds it first.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../build/bundle.mjs';
import { ENVIRONMENT } from './project.ts';

export const DIST = process.env.ESCJ_DIST ?? join(ROOT, 'dist');

export function start(script: string, words: string[], cwd: string) {
  const child: ChildProcess = spawn(process.execPath, [join(DIST, script), ...words], { cwd, env: ENVIRONMENT });
  const printed = { out: '', error: '' };
  child.stdout?.setEncoding('utf8').on('data', (text) => (printed.out += text));
  child.stderr?.setEncoding('utf8').on('data', (text) => (printed.error += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = new Promise<{ status: number | null } & typeof printed>((resolve) =>
    child.on('close', (status) => resolve({ status, ...printed })),
  );
  return { child, printed, ended };
}

/** The living processes, each with its parent and its group. */
export function processes() {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,pgid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, , , state]) => !state.startsWith('Z'))
    .map(([id, parent, group]) => ({ id: Number(id), parent: Number(parent), group: Number(group) }));
}
