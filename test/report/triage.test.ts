import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const CAUSES = `abstract class A {
  int precondition(int[] a) { return a.length; }
  void guard(int n) { if (n < 0) throw new IllegalArgumentException(); }
  abstract String name();
  int callee() { String s = name(); return s.length(); }
  int code(boolean b) { String s = null; if (b) s = "x"; return s.length(); }
  //@ normal_behavior requires true;
  void forbidden(int n) { if (n < 0) throw new IllegalArgumentException(); }
  //@ requires a != null;
  int written(int[] a) { return a[a.length]; }
  //@ requires a != null;
  int partly(int[] a, int i) { return i < 0 ? 0 : a[i]; }
  void each(int[] a) { for (int x : a) {} }
  void step(int i) { int[] a = new int[1]; if (i >= 0) a[i]++; }
  //@ ensures \\result == 4;
  int loop() { int s = 0; /*@ loop_invariant i >= 0; @*/ for (int i = 0; i < 3; i++) s = i * i; return s; }
}`;

test('each warning has a cause, and the closing lines count them', async () => {
  const { check, run } = project({ 'A.java': CAUSES });
  const { diagnostics } = await check('--no-suggest A.java');
  expect(Object.fromEntries(diagnostics.map(({ routine, cause }) => [/\.(\w+)/.exec(routine)[1], cause]))).toEqual({
    precondition: 'precondition',
    guard: 'guard',
    callee: 'callee-or-loop',
    code: 'code',
    forbidden: 'code',
    written: 'code',
    each: 'precondition',
    step: 'precondition',
    partly: 'precondition',
    loop: 'callee-or-loop',
  });
  const { out } = await run('--no-suggest A.java');
  expect(out).toMatch(
    /by likely cause:\n +3 {2}The code may be wrong.*\n +2 {2}A callee.*\n +4 {2}A precondition.*\n +1 {2}A guard/,
  );
});

const FAULTY = { 'A.java': 'class A { int f(int[] a) { return a.length; } }' };

test('escj.json names a baseline for reading only', async () => {
  const { run, check, write, read } = project(FAULTY);
  await run('--baseline known.json --update-baseline .');
  write('escj.json', '{ "baseline": "known.json" }');
  expect((await check('')).status).toBe(0);
  const known = read('known.json');
  write('B.java', FAULTY['A.java'].replace('A', 'B'));
  expect([(await check('')).status, (await run('--update-baseline')).status, read('known.json')]).toEqual([
    4,
    1,
    known,
  ]);
});

test('every SARIF result has a location and a rule with help, and accepted ones can be left out', async () => {
  const { run } = project(FAULTY);
  const sarif = async (words) =>
    JSON.parse((await run(`--format sarif --baseline known.json -stats ${words} .`)).out).runs[0];
  const { results, invocations, tool } = await sarif('--update-baseline');
  expect(results.map(({ locations, properties }) => [locations.length, properties.cause])).toEqual([
    [1, 'precondition'],
  ]);
  expect(invocations[0].toolExecutionNotifications).toMatchObject([
    { message: { text: expect.stringContaining('-stats') } },
  ]);
  expect(tool.driver.rules.filter(({ fullDescription, help }) => !fullDescription?.text || !help?.text)).toEqual([]);
  expect((await sarif('--omit-accepted')).results).toEqual([]);
});
