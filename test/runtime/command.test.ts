import fc from 'fast-check';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { javaString } from '../../core/runtime/rewrite/java-text.ts';
import { runs } from '../support/fuzz.ts';
import { installed } from '../support/installed.ts';
import { project, verdicts } from '../support/project.ts';
import { NO_JDK, jdk, violationsIn } from './support.ts';

const MAIN = `package app;
import org.jmlspecs.annotation.*; import javax.annotation.Nullable;
public class Main {
  @Override public String toString() { return "é"; }
  public static void main(String[] args) {
    for (int i = 0; i < 3; i++) System.out.println(new lib.Half().of(3 + 2 * i));
    System.out.println(quote(null));
    new lib.Half().of(-1);
  }
  static @Pure @Nullable String quote(@NonNull String text) { return "'" + text + "'"; }
}
`.replaceAll('\n', '\r\n');
const HALF = `package lib;
public class Half {
  public int of(int n) {
    if (n < 0) throw new IllegalArgumentException();
    return n / 2;
  }
}
`;
const HALF_SPECIFICATION = `package lib;
public class Half {
  //@ ensures 2 * \\result == n;
  public int of(int n);
}
`;
const FILES = { 'src/app/Main.java': MAIN, 'src/lib/Half.java': HALF, 'src/lib/Half.jml': HALF_SPECIFICATION };
const SMALL = { 'A.java': 'class A { }' };

describe.runIf(installed('jdk'))('with a JDK', () => {
  test('a build holds all that the program needs, and reports each place once', async () => {
    const { run, folder } = project(FILES);
    expect(await run('--rac -d out src/app/Main.java')).toMatchObject({
      status: 0,
      out: 'Built 2 files with run-time checks in out\n',
    });
    const { stdout, stderr, status } = jdk('java', ['-cp', 'out', 'app.Main'], folder);
    expect({ status, stdout: stdout.split(/\r?\n/) }).toEqual({ status: 1, stdout: ['1', '2', '3', "'null'", ''] });
    expect(violationsIn(stderr).map(({ kind }) => kind)).toEqual(['Post', 'NonNull', 'Exception']);
    expect(stderr.replaceAll('\r', '').replaceAll('src\\', 'src/')).toContain(
      [
        'src/lib/Half.java:5: Violation: The postcondition is false: 2 * \\result == n (Post)',
        'Associated declaration is "src/lib/Half.jml", line 3, col 7:',
        '  ensures 2 * \\result == n',
        'Values: \\result = 1, n = 3',
        'In Half.of (src/lib/Half.java:3), called from src/app/Main.java:6',
      ].join('\n'),
    );
    expect(stderr).toMatch(
      /IllegalArgumentException\s+at lib\.Half\.of\(Half\.java:4\)\s+at app\.Main\.main\(Main\.java:8\)/,
    );

    const thrown = jdk('java', ['-Descj.violations=throw', '-cp', 'out', 'app.Main'], folder);
    expect(thrown).toMatchObject({ status: 1, stdout: '' });
    expect(thrown.stderr).toMatch(/^Exception in thread "main" java.lang.AssertionError: .*Half.java:5: Violation/);
  });

  test('--rac-source gives sources for any encoding and for Java 8, and follows the settings', async () => {
    const { run, folder, path } = project({
      'A.java': `public class A {
        //@ ensures \\result == n + 1;
        static int next(int n) { return n + 1; }
        public static void main(String[] args) { System.out.print((byte) next(Integer.MAX_VALUE) + " " + "é".length()); }
      }`,
    });
    expect((await run('--rac-source made --spec-math java --code-math java A.java')).status).toBe(0);
    const sources = readdirSync(path('made'), { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.java'),
    );
    expect(
      jdk('javac', ['--release', '8', '-encoding', 'ISO-8859-1', '-d', '../out', ...sources], path('made')).status,
    ).toBe(0);
    expect(jdk('java', ['-cp', 'out', 'A'], folder)).toEqual({ status: 0, stdout: '0 1', stderr: '' });
  });

  test("an error of javac stands at the user's line, and nothing is written", async () => {
    const { check, path } = project({
      'A.java': 'class A {\n  //@ requires true;\n  void m() { }\n}\npublic class B { }\n',
    });
    const { status, diagnostics } = await check('--rac -d out A.java');
    expect(diagnostics.filter((it) => it.severity === 'error')).toMatchObject([
      { file: 'A.java', line: 5, message: expect.stringContaining('javac: class B is public') },
    ]);
    expect({ status, written: existsSync(path('out')) }).toEqual({ status: 2, written: false });
  });

  test('the class path reaches javac', async () => {
    const { run, folder } = project({
      'lib/L.java': 'public class L { public static int one() { return 1; } }',
      'app/A.java':
        'class A { public static void main(String[] a) { /*@ assert L.class == null; @*/ System.out.print(L.one()); } }',
    });
    jdk('javac', ['-d', 'classes', 'lib/L.java'], folder);
    expect((await run('--rac -d out -cp classes app/A.java')).status).toBe(0);
    expect(jdk('java', ['-cp', `out${delimiter}classes`, 'A'], folder)).toMatchObject({
      stdout: '1',
      stderr: expect.stringContaining('(Assert)'),
    });
  });
});

test('without a JDK, --rac says that it needs one', async () => {
  const { status, out } = await project(SMALL).run('--rac -d out A.java', { environment: NO_JDK });
  expect({ status, out }).toEqual({ status: 2, out: expect.stringContaining('--rac needs a JDK') });
});

test('an error in the input, or in a file that it names, builds nothing', async () => {
  const { run, path } = project({ 'A.java': 'class A { B b; }', 'B.java': 'class B { //@ invariant missing;\n}' });
  expect(await run('--rac-source out A.java')).toMatchObject({
    status: 2,
    out: expect.stringContaining('B.java:1: Error'),
  });
  expect(existsSync(path('out'))).toBe(false);
});

test.for(['.', 'src', 'src/app', 'src/app/made', 'src/made', 'other'])(
  '%s is refused as a folder among sources',
  async (folder) => {
    const { run, read } = project({ ...FILES, 'other/p/B.java': 'class B { }' });
    expect(await run(`--rac-source ${folder} src`)).toMatchObject({
      status: 2,
      out: expect.stringContaining('holds sources or lies among them'),
    });
    expect(read('src/app/Main.java')).toBe(MAIN);
  },
);

test('its own files are replaced, and a changed one is not', async () => {
  const { run, read, write } = project(SMALL);
  expect((await run('--rac-source out A.java')).status).toBe(0);
  write('A.java', 'class A { int added; }');
  expect((await run('--rac-source out A.java')).status).toBe(0);
  expect(read('out/A.java')).toContain('int added;');
  write('out/A.java', 'mine');
  expect(await run('--rac-source out A.java')).toMatchObject({
    status: 2,
    out: expect.stringContaining('A.java is in the way'),
  });
  expect(read('out/A.java')).toBe('mine');
});

test.for([
  ['--rac A.java', 'needs a folder'],
  ['-d out A.java', 'which is not given'],
  ['--rac -d out --watch A.java', 'do not go with'],
])('"%s" is bad usage', async ([words, message]) => {
  expect(await project(SMALL).run(words)).toMatchObject({ status: 1, error: expect.stringContaining(message) });
});

test("--spec-math is the prover's too, and leaves the library's contracts unbounded", async () => {
  const { check } = project({
    'A.java': `class A {
      //@ ensures \\result == n + 1;
      static /*@ code_java_math @*/ int wraps(int n) { return n + 1; }
      //@ ensures n + 1 > n;
      static void grows(int n) { }
      //@ requires n == Integer.MAX_VALUE;
      static void exact(int n) { Math.addExact(n, 1); }
    }`,
  });
  expect(verdicts(await check('A.java'))).toMatchObject({ wraps: 'warnings', grows: 'verified', exact: 'warnings' });
  expect(verdicts(await check('--spec-math java A.java'))).toMatchObject({
    wraps: 'verified',
    grows: 'warnings',
    exact: 'warnings',
  });
  expect(verdicts(await check('--spec-math safe A.java'))).toMatchObject({ wraps: 'warnings', grows: 'warnings' });
});

test('any text is one Java literal, with no escape that javac would read first', () => {
  const decode = (literal: string) =>
    literal
      .slice(1, -1)
      .replace(/\\(u[\da-f]{4}|[0-7]{3}|.)/g, (_, code: string) =>
        code.length === 1
          ? code
          : String.fromCharCode(code[0] === 'u' ? parseInt(code.slice(1), 16) : parseInt(code, 8)),
      );
  const texts = fc.string({
    unit: fc.oneof(
      fc.constantFrom('\\', 'u', '"', '\n', '0'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
  });
  fc.assert(
    fc.property(texts, (text) => {
      expect(javaString(text)).toMatch(/^"([ !#-[\]-~]|\\["\\]|\\0[0-3][0-7]|\\u(?!00[0-6])[\da-f]{4})*"$/);
      expect(decode(javaString(text))).toBe(text);
    }),
    runs(200),
  );
});
