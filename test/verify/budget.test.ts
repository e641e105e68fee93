// What a routine costs once it has a warning.
import { expect, test } from 'vitest';
import { project, verdicts, warningKinds } from '../support/project.ts';

/** The first assertion is beyond the solver. */
const source = (last) => `class A {
  //@ requires 0 < x && 0 < y && 0 < z;
  static void m(long x, long y, long z, boolean first, int[] a) {
    if (first) { /*@ assert x * x * x + y * y * y != z * z * z; @*/ }
    else ${last};
  }
}`;
const cautions = ({ diagnostics }) =>
  diagnostics.flatMap(({ severity, message }) => (severity === 'caution' ? message : []));

test('a cheap failure is found before a costly check, which is then left open', async () => {
  const { check } = project({ 'A.java': source('z = a.length') });
  const quick = await check('--timeout 2 .');
  expect([verdicts(quick).m, warningKinds(quick)]).toEqual(['warnings', ['Null']]);
  expect(cautions(quick)).toEqual([expect.stringMatching(/^1 other check was left open.*--all-checks/)]);

  const thorough = await check('--timeout 2 --all-checks .');
  expect([warningKinds(thorough), cautions(thorough)]).toEqual([['Null'], [expect.stringContaining('neither prove')]]);
});

test('without a failure, no check is left open', async () => {
  const report = await project({ 'A.java': source('z = 0') }).check('--timeout 2 .');
  expect([verdicts(report).m, cautions(report)]).toEqual(['unknown', [expect.stringContaining('neither prove')]]);
});

test('a precondition is suggested in a routine that rounds floating-point numbers', async () => {
  const text = 'class A { int m(int[] a, int n) { return a[(int) (a.length / (n / 7.0))]; } }';
  const { diagnostics } = await project({ 'A.java': text }).check('.');
  expect(diagnostics.find(({ kind }) => kind === 'Null').suggestion).toBe('requires a != null;');
});

test('a copy between arrays of one kind brings no other kind into the query', async () => {
  const { run } = project({ 'A.java': 'class A { void m(int[] a, int[] b) { System.arraycopy(a, 0, b, 0, 1); } }' });
  expect((await run('--emit smt .')).out).toMatch(/^(?![^]*Float)[^]*check-sat/);
});
