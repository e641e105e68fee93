import { expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { project } from '../support/project.ts';

const LEAKS = `class A {
  /*@ low @*/ int shown;

  //@ determines \\result \\by open;
  static int pick(int open, boolean secret) {
    if (secret) return open;
    return 7;
  }

  void post(int secret) { shown = secret; }

  //@ signals_only IllegalStateException;
  static void refuse(boolean secret) { if (secret) throw new IllegalStateException(); }

  int zero() { return 0; }

  //@ determines \\result \\by \\nothing;
  int unspecified() { return zero(); }
}`;

test('a leak is shown as two runs that share the public input', async () => {
  const { check, run } = project({ 'A.java': LEAKS });
  const { runs, counterexample } = (await check('A.java')).diagnostics.find(({ routine }) => routine.includes('pick'));
  const values = (name) => runs.map((each) => each.counterexample.find((value) => value.name === name).value);
  expect(new Set(values('open')).size).toBe(1);
  expect(values('secret').sort()).toEqual(['false', 'true']);
  expect(values('\\result').sort()).toEqual([values('open')[0], '7'].sort());
  expect(runs[0].trace).not.toEqual(runs[1].trace);
  expect(counterexample[0]).toEqual({ name: 'open', value: values('open')[0] });
  expect((await run('--no-cache A.java')).out).toMatch(
    /secret = \w+ in the first run.*Path of the first run.*Path of the second run/s,
  );
});

test.runIf(installed('jdk'))(
  '--confirm runs both, and tells a leak from a weak contract',
  { timeout: 120_000 },
  async () => {
    const { diagnostics } = await project({ 'A.java': LEAKS }).check('--confirm A.java');
    const replays = diagnostics
      .filter(({ kind }) => kind === 'Flow')
      .map(({ routine, replay }) => [/\.(\w+)/.exec(routine)[1], replay]);
    expect(Object.fromEntries(replays)).toMatchObject({
      pick: { outcome: 'fails', detail: expect.stringContaining('\\result was') },
      post: { outcome: 'fails', detail: expect.stringContaining('this.shown was') },
      refuse: { outcome: 'fails', detail: expect.stringContaining('threw java.lang.IllegalStateException') },
      unspecified: { outcome: 'passes' },
    });
  },
);

test('a label in another file reaches a cached routine', async () => {
  const { run, edit } = project({
    'Poke.java':
      'class Poke { static void m(int[] cells, int secret) { if (cells != null && cells.length > 0) cells[0] = secret; } }',
    'Board.java': 'class Board { int[] slots; }',
  });
  expect((await run('--cache c.db Poke.java Board.java')).status).toBe(0);
  edit('Board.java', 'int[]', '/*@ low @*/ int[]');
  expect((await run('--cache c.db Poke.java Board.java')).out).toContain('(Flow)');
});

test('a warning about space lists the allocations on its path', async () => {
  const text =
    'class B {\n  //@ working_space 0;\n  void m() {\n    new Object();\n    int[] row = new int[2];\n  }\n}';
  const [{ trace }] = (await project({ 'B.java': text }).check('B.java')).diagnostics;
  expect(trace.filter(({ message }) => message).map(({ line, message }) => `${line} ${message}`)).toEqual([
    '4 allocates one Object',
    '5 allocates one int[]',
  ]);
});
