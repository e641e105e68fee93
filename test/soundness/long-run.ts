// Holds the built command against the JVM:  npm run soundness -- [--seed N] [--programs N] [--batch N] [--jobs N]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { compare, sourceOf, trialsOf } from './compare.ts';
import { generateMany } from './programs.ts';

const DIST = process.env.ESCJ_DIST ?? fileURLToPath(new URL('../../dist', import.meta.url));
const DEFAULTS = { seed: 1, programs: 20_000, batch: 400, jobs: 1 };

function options(): typeof DEFAULTS {
  const names = Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }] as const);
  const given = Object.entries(parseArgs({ options: Object.fromEntries(names) }).values).map(([name, text]) => {
    if (!/^[1-9]\d*$/.test(String(text))) throw new Error(`--${name} takes a positive number, not ${text}`);
    return [name, Number(text)];
  });
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

/** Prints the tally so far after each batch, and keeps each program that the two disagree on. Gives the exit status. */
function longRun(folder: string): number {
  const { seed, programs, batch, jobs } = options();
  const kept = join(DIST, 'disagreements');
  const total: Record<string, number> = {};
  const count = (name: string, more: number) => (total[name] = (total[name] ?? 0) + more);
  let status = 0;
  for (let done = 0; done < programs; done += batch) {
    const { trials, run } = trialsOf(join(folder, 'jvm'), generateMany(seed + done, Math.min(batch, programs - done)));
    writeFileSync(join(folder, 'Programs.java'), sourceOf(trials));
    const words = ['--no-cache', '--jobs', `${jobs}`, '--timeout', '6', '--format', 'json', 'Programs.java'];
    const { stdout, stderr } = spawnSync(process.execPath, [join(DIST, 'escj.js'), ...words], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (stdout === '') throw new Error(`No report for the batch from seed ${seed + done}: ${stderr}`);
    const { disagreements, tally } = compare(trials, JSON.parse(stdout), run);
    for (const [name, more] of Object.entries(tally)) count(name, more);
    for (const each of disagreements) {
      const path = join(kept, `P${each.seed}.java`);
      mkdirSync(kept, { recursive: true });
      writeFileSync(path, sourceOf([each]));
      console.log(`${each.kind} ${path}: ${each.detail}`);
      count(each.kind, 1);
      status = 1;
    }
    console.log(JSON.stringify(total));
  }
  return status;
}

const scratch = mkdtempSync(join(tmpdir(), 'escj-soundness-'));
try {
  process.exitCode = longRun(scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
