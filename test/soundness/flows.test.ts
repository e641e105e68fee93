// `FUZZ_RUNS=N` makes a long run, and `FUZZ_SEED=N` picks other routines.
import { expect, test } from 'vitest';
import { jdk } from '../runtime/support.ts';
import { installed } from '../support/installed.ts';
import { project } from '../support/project.ts';
import { LEAK_FINDER, flowProgram } from './flows.ts';

const COUNT = Number(process.env.FUZZ_RUNS ?? 30);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

test.runIf(installed('jdk'))('no routine that leaks on the JVM is verified', { timeout: COUNT * 20_000 }, async () => {
  const { folder, check } = project({ 'Flows.java': flowProgram(SEED, COUNT), 'Leaks.java': LEAK_FINDER });
  expect(jdk('javac', ['-d', 'out', 'Flows.java', 'Leaks.java'], folder)).toMatchObject({ status: 0 });
  const { status, stdout } = jdk('java', ['-cp', 'out', 'Leaks'], folder);
  expect(status).toBe(0);
  const leaks = stdout.split(/\s+/).filter(Boolean);
  const { routines, diagnostics } = await check('--timeout 6 --no-suggest Flows.java');
  const verified = routines
    .filter(({ name, verdict }) => /^m\d/.test(name) && verdict === 'verified')
    .map(({ name }) => name);
  expect(verified.filter((name) => leaks.includes(name))).toEqual([]);
  // Neither side may agree by deciding nothing, or by finding another fault.
  expect(diagnostics.filter(({ severity, kind }) => severity !== 'caution' && kind !== 'Flow')).toEqual([]);
  expect(leaks.length).toBeGreaterThan(COUNT / 5);
  expect(verified.length).toBeGreaterThan((COUNT - leaks.length) / 2);
});
