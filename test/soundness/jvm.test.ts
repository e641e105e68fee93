// Generated programs, on the JVM and in the checker. SOUNDNESS_PROGRAMS sets how many, and SOUNDNESS_SEED the first.
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { compare, sourceOf, trialsOf } from './compare.ts';
import { generate } from './programs.ts';

const COUNT = Number(process.env.SOUNDNESS_PROGRAMS ?? 200);
const FIRST = Number(process.env.SOUNDNESS_SEED ?? 1);
const BATCH = 200;

const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, at) => ({
  seed: FIRST + at * BATCH,
  count: Math.min(BATCH, COUNT - at * BATCH),
}));

test.each(batches)(
  'the checker agrees with the JVM on $count programs from seed $seed',
  { timeout: 600_000 },
  async ({ seed, count }) => {
    const { path, write, check } = project();
    const { trials, run } = trialsOf(
      path('jvm'),
      Array.from({ length: count }, (_, at) => generate(seed + at)),
    );
    write('Programs.java', sourceOf(trials));
    // A short limit turns the few hard programs into `unknown`, which is no disagreement.
    const report = await check('--timeout 6 Programs.java');
    const { disagreements, tally } = compare(trials, report, run);
    expect(disagreements).toEqual([]);
    expect(report.routines.filter(({ type, verdict }) => !/^P\d/.test(type) && verdict === 'warnings')).toEqual([]);
    // A checker that decided nothing would agree too.
    expect(tally.refuted).toBeGreaterThan(count / 2);
    expect(tally.proved).toBeGreaterThan(count / 10);
    if (count === BATCH) expect(tally.replayed).toBeGreaterThan(0);
  },
);
