// `// replay: OUTCOME` marks what `--confirm` must say of each warning of the routine that is named on its line.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NO_JDK, jdk } from '../runtime/support.ts';
import { installed, programPath } from '../support/installed.ts';
import { project } from '../support/project.ts';

const PROGRAMS = Object.fromEntries(
  ['Replays.java', 'Shapes.java'].map((name) => [
    name,
    readFileSync(new URL(`programs/${name}`, import.meta.url), 'utf8'),
  ]),
);
const DIVIDES = 'class A {\n  static int half(int n) { return 2 / n; }\n}\n';

/** Compiles the tests in `tests` against `out`, and gives the outcome of each class. */
function runJunit(folder: string): Record<string, 'passed' | 'failed'> {
  const shelf = dirname(programPath('junit5') ?? '');
  const jars = readdirSync(shelf).filter((name) =>
    /^(junit-(jupiter|platform)-|opentest4j|apiguardian|picocli|univocity)[a-z4-]*\.jar$/.test(name),
  );
  const classPath = ['out', 'compiled', ...jars.map((name) => join(shelf, name))].join(delimiter);
  const sources = readdirSync(join(folder, 'tests'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.java'),
  );
  const compiled = jdk(
    'javac',
    ['-proc:none', '-cp', classPath, '-d', 'compiled', ...sources.map((name) => join('tests', name))],
    folder,
  );
  expect(compiled).toMatchObject({ status: 0, stderr: '' });
  const launcher = [
    'org.junit.platform.console.ConsoleLauncher',
    '--scan-classpath',
    'compiled',
    '--reports-dir',
    'reports',
  ];
  jdk('java', ['-ea', '-cp', classPath, ...launcher], folder);
  const report = readFileSync(join(folder, 'reports/TEST-junit-jupiter.xml'), 'utf8');
  const cases = Array.from(report.matchAll(/<testcase [^>]*classname="(.*?)"(.*?)<\/testcase>/gs));
  expect(report).not.toMatch(/This test needs classes|NoSuch(Field|Method)Exception/);
  return Object.fromEntries(cases.map(([, name, body]) => [name, /<(failure|error)/.test(body) ? 'failed' : 'passed']));
}

describe.runIf(installed('jdk') && installed('junit5'))('with JUnit', () => {
  test(
    'each replay has its outcome, and each confirmed one a test that fails until the fault is mended',
    { timeout: 300_000 },
    async () => {
      const { check, run, edit, folder } = project(PROGRAMS);
      const { routines, diagnostics, status } = await check('--no-suggest --tests tests Replays.java Shapes.java');
      expect(status).toBe(4);
      const marked = (id?: string) => {
        const { file, line } = routines.find((each) => each.id === id)!;
        return /\/\/ replay: (\w+)/.exec(PROGRAMS[file].split('\n')[line - 1])?.[1];
      };
      expect(diagnostics.map(({ routine, replay }) => `${routine} ${replay?.outcome}`)).toEqual(
        diagnostics.map(({ routine }) => `${routine} ${marked(routine)}`),
      );
      expect(routines.filter(({ id }) => marked(id) && !diagnostics.some(({ routine }) => routine === id))).toEqual([]);

      const confirmed = diagnostics.filter(({ replay }) => replay?.outcome === 'fails');
      expect(diagnostics.slice(0, confirmed.length)).toEqual(confirmed);
      const detail = (name: string) =>
        diagnostics.find(({ routine }) => routine?.includes(`.${name}(`))?.replay?.detail;
      expect(detail('square')).toContain('allowed by the invariant of the loop at line 52');
      expect(detail('perDay')).toContain('the contract of Replays.seven, called at line 61, which allows seven() = 0');
      expect(detail('discard')).toBe('It can reach files, through File.delete.');
      expect(detail('reflects')).toBe('It can reach reflection, through Class.forName.');
      expect(detail('lucky')).toContain('cannot be checked that the input meets the precondition');
      expect(detail('chatter')).toMatch(/printed too much|did not end within/);

      // One mend changes the code, one the precondition, and one allows the exception.
      edit('Replays.java', 'i < a.length - 1', 'i < a.length');
      edit('Replays.java', 'n.next != null;', 'n.next != null && n.next.next != null;');
      edit('Shapes.java', 'return 100 / code;', 'return code;');
      edit(
        'Shapes.java',
        '//@ requires size != null;',
        '//@ requires size != null; signals_only IllegalArgumentException;',
      );
      expect((await run('--rac -d out Replays.java Shapes.java')).status).toBe(0);
      const outcomes = runJunit(folder);
      expect(Object.keys(outcomes)).toHaveLength(confirmed.length);
      expect(
        Object.keys(outcomes)
          .filter((name) => outcomes[name] === 'passed')
          .sort(),
      ).toEqual([
        'ReplaysLargestPostTest',
        'ReplaysThirdNullTest',
        'ShapesOnlySmallExceptionTest',
        'ShapesSecretInvertZeroDivTest',
      ]);
    },
  );
});

describe.runIf(installed('jdk'))('with a JDK', () => {
  test('a run that ends the JVM, never ends or fills the memory is stopped, and nothing hazardous starts', async () => {
    const { run, read, path } = project({
      'tests/p/AHalfZeroDivTest.java': 'mine',
      'p/A.java': `package p;
      class A {
        static int half(int n) { return 2 / n; }
        //@ requires n == 0;
        static int exits(int n) { leave(); return 1 / n; }
        //@ assignable \\nothing;
        static void leave() { System.exit(7); }
        //@ requires n == 0;
        static int spins(int n) { idle(); return 1 / n; }
        //@ assignable \\nothing;
        static void idle() { int k = 1; /*@ loop_invariant true; @*/ while (k != 0) k = k | 1; }
        //@ requires n == 0;
        static int hoards(int n) { return new long[1 << 30].length / n; }
        static native void outside();
        static int viaNative(int n) { int k = 1 / n; outside(); return k; }
        static int viaProcess(Runtime r, int n) { int k = 1 / n; if (r != null) r.gc(); return k; }
      }
      class Loud {
        static { new java.io.File("marker").mkdir(); }
        static int half(int n) { return 2 / n; }
      }`,
    });
    const { out, status } = await run('--no-cache --no-suggest -nowarn Overflow --tests tests p/A.java');
    for (const text of [
      'Confirmed by a run: It threw ArithmeticException.',
      'Not run: The run ended the JVM, with status 7.',
      'Not run: The run did not end within 3 s.',
      'Not run: The run ran out of memory.',
      'Not run: It can reach native code, through A.outside.',
      'Not run: It can reach processes, through Runtime.gc.',
      'Not run: It can reach files, through',
      'AHalfZeroDivTest.java is in the way',
    ])
      expect(out).toContain(text);
    expect({ status, mine: read('tests/p/AHalfZeroDivTest.java'), ran: existsSync(path('marker')) }).toEqual({
      status: 2,
      mine: 'mine',
      ran: false,
    });
  });

  test('collections and boxes show their contents, strings are short, and no counterexample is empty', async () => {
    const { diagnostics } = await project(PROGRAMS).check(
      '--no-suggest -routine user,unseen,cups,always,perRadius,ageOfSecond .',
    );
    const shown = (name: string) =>
      Object.fromEntries(
        diagnostics
          .find(({ routine }) => routine?.includes(`.${name}(`))!
          .counterexample.map((it) => [it.name, it.value]),
      );
    expect(shown('user').s).toBe('"id-"');
    expect(shown('unseen').seen).toContain(`[${shown('unseen').word}`);
    expect(shown('cups').prices).toMatch(/^\{"tea": 0[,}]/);
    expect(shown('ageOfSecond').names).toMatch(/^\[(null|"[a-z]{0,3}"), "[a-z]{0,3}"/);
    expect(shown('perRadius')).toMatchObject({ shape: 'an object of type Circle', 'shape.radius': '0' });
    expect(shown('always')).toEqual({ input: 'any' });
    expect(diagnostics.filter(({ replay }) => replay)).toEqual([]);
  });
});

test('escj.json cannot turn it on', async () => {
  for (const option of [['--confirm'], ['--tests', 'tests'], ['--rac']]) {
    const { status, diagnostics } = await project({
      'A.java': DIVIDES,
      'escj.json': JSON.stringify({ options: option }),
    }).check('.');
    expect({ status, diagnostics }).toMatchObject({
      status: 2,
      diagnostics: [{ severity: 'error', message: expect.stringContaining(option[0]) }],
    });
  }
});

test('without a JDK, it says so and keeps the warnings', async () => {
  const { status, out } = await project({ 'A.java': DIVIDES }).run('--no-cache --confirm A.java', {
    environment: NO_JDK,
  });
  expect(status).toBe(2);
  expect(out).toContain('Running a counterexample needs a JDK');
  expect(out).toContain('(ZeroDiv)');
});
