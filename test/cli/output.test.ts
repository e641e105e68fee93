import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { project, verdicts } from '../support/project.ts';
import { BANK, FAULTY, GOOD } from '../support/samples.ts';

const BOUNDED =
  'class A { /*@ ensures \\result == 0; @*/ int m(int n) { int s = 0; for (int i = 0; i < n; i++) s = s * s; return s; } }';
const VACUOUS = 'class A { /*@ requires n < 0 && n > 0; @*/ void m(int n) {} }';

test.each([
  [GOOD, '', 0],
  [FAULTY, '', 4],
  [FAULTY, '--profile escjava2', 0],
  [FAULTY, '--profile escjava2 --strict', 4],
  [BOUNDED, '--profile escjava2', 0],
  [BOUNDED, '--profile escjava2 --strict', 4],
  [VACUOUS, '', 4],
  [GOOD, 'Absent.java', 2],
])('exit status %#', async (text, words, status) => {
  const name = /class (\w+)/.exec(text)[1];
  expect((await project({ [`${name}.java`]: text }).run(`--no-cache ${words} ${name}.java`)).status).toBe(status);
});

test('a warning has the classic shape, then its counterexample and path', async () => {
  const { out, error } = await project({ 'Faulty.java': FAULTY }).run('--no-cache Faulty.java');
  expect(out.split('\n').slice(0, 6)).toEqual([
    expect.stringMatching(/^Faulty\.java:5: Warning: .+ \(Post\)$/),
    '            return b;',
    '            ^',
    'Associated declaration is "Faulty.java", line 2, col 9:',
    '    //@ ensures \\result >= a && \\result >= b;',
    '        ^',
  ]);
  expect(out).toMatch(/Counterexample:\n {4}a = -?\d+\n {4}b = -?\d+\n[^]*Path taken:\n {4}line \d/);
  expect(out).toMatch(/warnings +Faulty\.max\(int,int\)[^]*1 warning\n3 routines: 2 verified, 1 with warnings/);
  expect([error, out.includes('\x1b')]).toEqual(['', false]);
});

test('every error is reported once, and the other routines are still checked', async () => {
  const report = await project({
    'A.java': `import absent.Thing;
      class A {
        //@ invariant nowhere > 0;
        Thing field;
        void one() { field = null; }
        void two() { field = null; }
      }`,
    'B.java': `class B {
        void broken() { int = ; }
        void local() { class Inner { int m() { return "s"; } } }
        int fine() { return 1; }
      }`,
  }).check('. Absent.java');
  const places = report.diagnostics
    .filter(({ severity }) => severity !== 'caution')
    .map(({ file, line }) => `${file}:${line}`);
  expect(places).toEqual([...new Set(places)]);
  expect(places).toEqual(
    expect.arrayContaining(['A.java:1', 'A.java:3', 'B.java:2', 'B.java:3', 'Absent.java:undefined']),
  );
  expect(verdicts(report)).toMatchObject({ one: 'error', broken: 'error', m: 'error', fine: 'verified' });
});

test('a verified routine says which of its callees are not', async () => {
  const { check, edit } = project(BANK);
  const trusted = async (words) =>
    (await check(words)).routines.find(({ name }) => name === 'charge').assumptions.join();
  expect(await trusted('.')).not.toContain('withdraw');
  expect(await trusted('bank/Bank.java')).toContain('bank.Account.withdraw(int), which was not checked');
  edit('bank/Account.java', 'balance = rest', 'balance = 0');
  expect(await trusted('.')).toContain('bank.Account.withdraw(int), which is not verified (warnings)');
});

test('a terminal gets colour and progress, unless it asks for none', async () => {
  const { run } = project({ 'Good.java': GOOD });
  const shown = await run('--no-cache .', { terminal: true });
  expect([shown.out, shown.error]).toEqual([
    expect.stringContaining('\x1b[32m'),
    expect.stringContaining('0 of 2 routines'),
  ]);
  expect((await run('--no-cache --no-color .', { terminal: true })).out).not.toContain('\x1b');
  expect((await run('--no-cache .', { terminal: true, environment: { NO_COLOR: '1' } })).out).not.toContain('\x1b');
  expect((await run('--no-cache --color .')).out).toContain('\x1b[32m');
});

test('a terminal gets each warning once, by file, before the rest of the report', async () => {
  const { run } = project({ 'B.java': 'class B { int m(int a) { return 1 / a; } }', 'Faulty.java': FAULTY });
  const withoutTime = ({ out }) => out.replace(/[\d.]+ s\b/, '');
  const piped = await run('--no-cache --no-color .');
  expect(withoutTime(await run('--no-cache --no-color .', { terminal: true }))).toBe(withoutTime(piped));
  // Files are printed in the order in which they are checked, and a pipe gets them sorted.
  const reversed = await run('--no-cache --no-color Faulty.java B.java', { terminal: true });
  expect(reversed.out).toMatch(/^Faulty\.java:5: Warning[^]*\nB\.java:1: Warning/);
});

test('the OpenJML profile is suggested where most warnings are about null', async () => {
  const { run } = project({
    'Faulty.java': FAULTY,
    'A.java': 'class A { int m(int[] a, String b) { b.length(); return a.length; } }',
  });
  expect((await run('--no-cache .')).out).toContain('--profile openjml');
  expect((await run('--no-cache Faulty.java')).out).not.toContain('--profile openjml');
});

test('-quiet prints findings only, and -v prints paths and assumptions', async () => {
  const { run } = project({ 'A.java': 'class A { void m(int a) { /*@ assume a > 0; @*/ } }' });
  expect(await run('--no-cache -quiet .', { terminal: true })).toEqual({ status: 0, out: '', error: '' });
  const verbose = await run('--no-cache -v -cp lib .');
  expect([verbose.out, verbose.error]).toEqual([
    expect.stringMatching(/assumes: .*a > 0/),
    expect.stringMatching(/Class path: .*lib/),
  ]);
  expect((await run('--no-cache .', { environment: { ESCJ_VERBOSE: '1' } })).error).toContain('ESCJ_VERBOSE: 1');
});

test('-counterexample prints a long one whole', async () => {
  const names = Array.from({ length: 24 }, (_, index) => `p${index}`);
  const text = `class A { void m(boolean ${names.join(', boolean ')}) { /*@ assert ${names.join(' || ')}; @*/ } }`;
  const { run } = project({ 'A.java': text });
  expect((await run('--no-cache .')).out).not.toContain('p12 = false');
  expect((await run('--no-cache -counterexample .')).out).toContain('p12 = false');
});

test('--output writes the report to a file, or else does not lose it', async () => {
  const { run, read } = project({ 'Good.java': GOOD });
  expect(await run('--no-cache --format json --output out/report.json Good.java')).toMatchObject({
    status: 0,
    out: '',
  });
  expect(JSON.parse(read('out/report.json')).summary.verdicts.verified).toBe(2);
  const failed = await run('--no-cache --output out Good.java');
  expect(failed).toMatchObject({
    status: 2,
    out: expect.stringContaining('2 verified'),
    error: expect.stringContaining('cannot be written'),
  });
});

test('--emit prints each stage', async () => {
  const { run } = project({ 'Good.java': GOOD });
  const stages = [];
  for (const stage of ['syntax', 'types', 'contracts', 'commands', 'passive', 'smt']) {
    const { status, out } = await run(`--no-cache --emit ${stage} -routine next .`);
    expect([status, out]).toEqual([0, expect.stringContaining('100')]);
    stages.push(out);
  }
  expect(new Set(stages).size).toBe(6);
});

test.runIf(installed('z3'))('a solver reads what --emit smt prints', async () => {
  const { out } = await project({ 'Good.java': GOOD }).run('--no-cache --emit smt -routine next .');
  expect(execFileSync('z3', ['-in'], { input: out, encoding: 'utf8' })).toMatch(/^unsat/);
});

test('--refinements prints the sequence and where each clause comes from', async () => {
  const { run } = project({
    'Dial.java': 'public class Dial {\n//@ ensures \\result >= 0;\npublic int read() { return 1; } }',
    'Dial.refines-spec':
      '//@ refine "Dial.java";\npublic class Dial {\n//@ also ensures \\result < 10;\npublic int read(); }',
  });
  const { status, out } = await run('--no-cache --refinements Dial');
  expect(status).toBe(0);
  expect(out).toMatch(/1\. Dial\.refines-spec .*\n {2}2\. Dial\.java/);
  expect(out).toMatch(/ensures \\result >= 0;? +\/\/ Dial\.java:2/);
  expect(out).toMatch(/ensures \\result < 10;? +\/\/ Dial\.refines-spec:3/);
  expect(await run('--no-cache --refinements Absent')).toMatchObject({
    status: 2,
    out: expect.stringContaining('no type Absent'),
  });
});
