// Generated programs, on the JVM and in the checker. `npm run soundness` tries many more.
import { expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { project } from '../support/project.ts';
import { compare, sourceOf, trialsOf } from './compare.ts';
import { generateMany } from './programs.ts';

const COUNT = 200;

test.runIf(installed('jdk'))(`the checker agrees with the JVM on ${COUNT} programs`, { timeout: 600_000 }, async () => {
  const { path, write, check } = project();
  const { trials, run } = trialsOf(path('jvm'), generateMany(1, COUNT));
  write('Programs.java', sourceOf(trials));
  // A short limit turns the few hard programs into `unknown`, which is no disagreement.
  const report = await check('--timeout 6 Programs.java');
  const { disagreements, tally } = compare(trials, report, run);
  expect(disagreements).toEqual([]);
  expect(report.routines.filter(({ type, verdict }) => !/^P\d/.test(type) && verdict === 'warnings')).toEqual([]);
  // A checker that decided nothing would agree too.
  expect(tally.refuted).toBeGreaterThan(COUNT / 2);
  expect(tally.proved).toBeGreaterThan(COUNT / 10);
  expect(tally.replayed).toBeGreaterThan(0);
});
