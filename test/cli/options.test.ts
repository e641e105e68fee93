// Each option that changes what is found or proved, beside a run without it.
import { execFileSync } from 'node:child_process';
import { utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { project, verdicts, warningKinds } from '../support/project.ts';
import { ENDLESS, FAULTY, GOOD } from '../support/samples.ts';

const NULL = 'static int m(int[] a) { return a.length; }';
const SUM = 'static int m(int a) { return a + 1; }';
const ASSERT = 'static void m(int a) { assert a > 0; }';
const PLUS = '//+@ ensures \\result > 0;\nstatic int m() { return 0; }';
const LATE = 'static void m() { for (int i = 0; i < 9; i++) { /*@ assert i != 2; @*/ } }';
const TWICE = 'static int m(int a, int b) { int c = 1 / a; return 1 / b; }';

test.each([
  [NULL, '', 'Null'],
  [NULL, '-nowarn Null', ''],
  [NULL, '-nowarn Cast,Null', ''],
  [NULL, '-nowarn All', ''],
  [NULL, '-nowarn All -warn Null', 'Null'],
  [NULL, '--nonnull-by-default', ''],
  [NULL, '--profile openjml', ''],
  [NULL, '--nullable-by-default --profile openjml', 'Null'],
  [NULL, '-nocheck --esc', 'Null'],
  [SUM, '', 'Overflow'],
  [SUM, '--code-math=java', ''],
  [SUM, '--profile escjava2', ''],
  [SUM, '--profile escjava2 --code-math safe', 'Overflow'],
  [ASSERT, '', 'Assert'],
  [ASSERT, '-da', ''],
  [ASSERT, '-disableassertions -enableassertions', 'Exception'],
  [ASSERT, '-javaAssertions', 'Exception'],
  [ASSERT, '--profile escjava2 -source 1.4', ''],
  [ASSERT, '--profile escjava2 -ea', 'Exception'],
  [ASSERT, '--profile escjava2 -eajava', 'Exception'],
  [ASSERT, '--profile escjava2 -jmlAssertions', 'Assert'],
  [ASSERT, '-eajml -da -ea', 'Assert'],
  [PLUS, '', ''],
  [PLUS, '-parsePlus', 'Post'],
  [LATE, '--profile escjava2', ''],
  [LATE, '--profile escjava2 -loop 3', 'Assert'],
  [LATE, '--profile escjava2 -loopSafe', 'Assert'],
  [TWICE, '', 'ZeroDiv,ZeroDiv'],
  [TWICE, '--max-warnings 1', 'ZeroDiv'],
])('%s with "%s" warns of [%s]', async (member, words, kinds) => {
  const report = await project({ 'A.java': `class A {\n${member}\n}` }).check(`${words} A.java`);
  expect([warningKinds(report).join(), report.summary.errors]).toEqual([kinds, 0]);
});

test('PROVER_CC_LIMIT limits the warnings of a routine', async () => {
  const report = await project({ 'A.java': `class A { ${TWICE} }` }).check('A.java', {
    environment: { PROVER_CC_LIMIT: '1' },
  });
  expect(warningKinds(report)).toEqual(['ZeroDiv']);
});

test.each([
  ['--timeout 0.3', {}],
  ['', { PROVER_KILL_TIME: '0.3' }],
])('"%s" %j stops a hard proof', async (words, environment) => {
  const report = await project({ 'Endless.java': ENDLESS }).check(`${words} .`, { environment });
  expect(report.status).toBe(4);
  expect(verdicts(report).cubes).toBe('unknown');
});

test('-source 1.3 makes assert a name', async () => {
  const { check } = project({ 'A.java': 'class A { int assert(int assert) { return assert; } }' });
  expect([(await check('-source 1.3 .')).status, (await check('-source 17 .')).status]).toEqual([0, 2]);
});

test('-encoding decodes the sources', async () => {
  const source = Buffer.from('class A { void \xe4() {} }', 'latin1');
  expect(verdicts(await project({ 'A.java': source }).check('-encoding windows-1251 .'))).toHaveProperty('д');
});

test('-era reports unreachable code', async () => {
  const { check } = project({
    'A.java': 'class A {\n//@ requires a > 0;\nint m(int a) {\nif (a < 0)\nreturn 1;\nreturn 2; } }',
  });
  expect((await check('.')).diagnostics).toEqual([]);
  for (const option of ['-era', '-erst']) expect((await check(`${option} .`)).diagnostics).toMatchObject([{ line: 5 }]);
});

test('-suggest finds a precondition', async () => {
  const { check } = project({ 'A.java': `class A { ${NULL} }` });
  const suggestion = async (words) => (await check(`${words} .`)).diagnostics[0].suggestion;
  expect(await suggestion('--profile escjava2 -suggest')).toContain('a != null');
  expect([await suggestion('--profile escjava2'), await suggestion('--no-suggest')]).toEqual([undefined, undefined]);
});

test('-noCautions and -noSemicolonWarnings silence cautions', async () => {
  const { check } = project({ 'A.java': 'class A {\n//@ requires true\nvoid m() {} }' });
  const cautions = async (words) => (await check(`-simplify x ${words} .`)).summary.cautions;
  expect([await cautions(''), await cautions('-noSemicolonWarnings'), await cautions('-noCautions')]).toEqual([
    2, 1, 0,
  ]);
});

test.each(['-nocheck', '-typecheck', '--check'])('%s finds errors and proves nothing', async (option) => {
  const { check } = project({ 'Faulty.java': FAULTY, 'Wrong.java': 'class Wrong { int m() { return true; } }' });
  expect(await check(`${option} Faulty.java`)).toMatchObject({
    status: 0,
    routines: [],
    summary: { solverQueries: 0 },
  });
  expect(await check(`${option} .`)).toMatchObject({ status: 2, diagnostics: [{ file: 'Wrong.java', line: 1 }] });
});

test.each([
  ['-routine max', ['max']],
  ['--method Faulty.half,next', ['half', 'next']],
  ['-routine Faulty.max(int,int) -routine Good', ['max', 'Good']],
])('%s selects routines', async (words, names) => {
  const report = await project({ 'Faulty.java': FAULTY, 'Good.java': GOOD }).check(`${words} .`);
  expect(Object.keys(verdicts(report)).sort()).toEqual(names.sort());
});

test.each(['ax', 'max(int)'])('-routine %s matches nothing, which is an error', async (name) => {
  expect(await project({ 'Faulty.java': FAULTY }).check(`-routine ${name} .`)).toMatchObject({
    status: 2,
    routines: [],
  });
});

test.for(['z3', 'cvc5'] as const)('--prover %s proves and refutes', async (prover, { skip }) => {
  skip(!installed(prover));
  const report = await project({ 'Faulty.java': FAULTY }).check(`--prover ${prover} --jobs 1 .`, { ownPool: true });
  expect(verdicts(report)).toEqual({ Faulty: 'verified', max: 'warnings', half: 'verified' });
  expect(report.diagnostics[0].counterexample.length).toBeGreaterThan(1);
});

describe('finding types', () => {
  const library = (size) => `package lib; public class Limits { public static final int SIZE = ${size}; }`;
  const USER = 'class User { void m() { /*@ assert lib.Limits.SIZE == 1; @*/ } }';

  test.each([
    '-file src/lib/Limits.java',
    '-dir src',
    '-sourcepath src -package lib',
    '--source-path src -class lib.Limits',
  ])('%s names an input', async (words) => {
    const report = await project({ 'src/lib/Limits.java': library(1), 'Good.java': GOOD }).check(words);
    expect(report.routines.map(({ id }) => id)).toEqual(['lib.Limits.Limits()']);
  });

  test.runIf(installed('jdk'))('the paths and preferences choose between a source and a class file', async () => {
    const { check, path, write } = project({ 'app/User.java': USER, 'src/lib/Limits.java': library(1) });
    execFileSync('javac', ['-d', path('classes'), path('src/lib/Limits.java')]);
    write('src/lib/Limits.java', library(2));
    const chosen = async (words, environment = {}) => {
      const verdict = verdicts(await check(`${words} app/User.java`, { environment })).m;
      return { verified: 'class', warnings: 'source', error: 'neither' }[verdict];
    };
    expect(await chosen('')).toBe('neither');
    for (const option of ['-classpath', '-cp', '-bootclasspath'])
      expect(await chosen(`${option} classes`)).toBe('class');
    for (const name of ['CLASSPATH', 'BOOTCLASSPATH']) expect(await chosen('', { [name]: 'classes' })).toBe('class');
    expect(await chosen('-cp classes -neverBinary')).toBe('neither');
    expect(await chosen('-sourcepath src')).toBe('source');
    expect(await chosen('-sourcepath src -neverSource')).toBe('neither');

    const both = '-cp classes -sourcepath src';
    utimesSync(path('classes/lib/Limits.class'), 2000, 2000);
    expect([await chosen(`${both} -preferRecent`), await chosen(`${both} -preferBinary`)]).toEqual(['source', 'class']);
    utimesSync(path('src/lib/Limits.java'), 1000, 1000);
    expect([await chosen(`${both} -preferRecent`), await chosen(`${both} -preferSource`)]).toEqual(['class', 'source']);
  });

  test('-specs and ESC_SPECS supply specifications', async () => {
    const { check } = project({
      'specs/lib/Dice.jml':
        'package lib; public class Dice { /*@ ensures \\result > 0; @*/ public static int roll(); }',
      'app/User.java': 'class User { int m() { return 6 / lib.Dice.roll(); } }',
    });
    expect(verdicts(await check('app/User.java')).m).toBe('error');
    expect(verdicts(await check('-specs specs app/User.java')).m).toBe('verified');
    expect(verdicts(await check('app/User.java', { environment: { ESC_SPECS: 'specs' } })).m).toBe('verified');
  });
});
