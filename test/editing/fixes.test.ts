import { expect, test } from 'vitest';
import { inClass, opened } from './support.ts';

const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message);

/** Applies the fix with this title, and gives the report after it. */
async function fixed(made, title, reason?) {
  const before = await made.check();
  const offered = await made.fixes(reason);
  expect(offered.map((fix) => fix.title)).toContain(title);
  const fix = offered.find((each) => each.title === title);
  if (fix.subject.message) expect(messages(before)).toContain(fix.subject.message);
  made.apply(fix);
  return made.check();
}

test.each([
  ['void m() { ‸cuont = 0; }', 'cuont', 'count'],
  ['void m() { ‸this.coutn = 0; }', 'coutn', 'count'],
  ['void m(int total) { ‸count = Total; }', 'Total', 'total'],
  ['void m() { ‸twise(1); }', 'twise', 'twice'],
  ['int m() { ‸return "".lenght(); }', 'lenght', 'length'],
  ['int m() { ‸return new int[0].lenght; }', 'lenght', 'length'],
  ['‸Strng t;', 'Strng', 'String'],
  ['//@ ‸ensures result == 1;\n int m() { return 1; }', 'result', '\\result'],
  ['//@ ‸ensures n == old(n);\n void m(int n) { }', 'old', '\\old'],
  ['//@ ‸ensures false => true;\n void m() { }', '=>', '==>'],
  ['//@ ‸ensures true <=> true;\n void m() { }', '<=>', '<==>'],
  ['//@ ‸ensures (forall int i; i == i);\n void m() { }', 'forall', '\\forall'],
  ['//@ ‸requries true;\n void m() { }', 'requries', 'requires'],
  ['void m() {\n//@ ‸invariant true;\n while (count < 0) count = 0; }', 'invariant', 'loop_invariant'],
])('says what was meant in %j, and mends it', async (members, wrong, meant) => {
  const made = await inClass(members);
  expect(messages(await made.check())).toEqual([expect.stringMatching(/; did you mean .*\?$/)]);
  expect(messages(await fixed(made, `Change ${wrong} to ${meant}`))).toEqual([]);
});

test.each(['void m() { ‸elephant = 0; }', 'int m() { ‸return result; }', 'void m() { ‸stepz = 0; }'])(
  'guesses nothing in %j',
  async (members) => {
    const made = await inClass(members);
    expect(messages(await made.check())).toEqual([expect.stringMatching(/^Cannot find a variable named \w+$/)]);
    expect(await made.fixes()).toEqual([]);
  },
);

test.each([
  ['‸BigInteger big;', 'Import java.math.BigInteger', 'import java.math.BigInteger;\nimport java.util.*;'],
  ['//@ ‸ghost BigInteger big;', 'Import java.math.BigInteger', '//@ model import java.math.BigInteger;'],
  [
    '//@ ‸requires count > 0;\n public void m() {}',
    'Declare count spec_public',
    'private /*@ spec_public @*/ int count',
  ],
  ['//@ ‸requires f() > 0;\n void m() {} int f() { return 1; }', 'Declare f pure', '/*@ pure @*/ int f()'],
  ['//@ ‸ensures \\result == 1;\n public int hashCode() { return 1; }', 'Add also', '//@ also\n  //@ ensures'],
  [
    '/*@ normal_behavior requires n > 0;\n @ ‸normal_behavior requires n <= 0; @*/ void m(int n) {}',
    'Add also',
    '@ also\n @ normal_behavior',
  ],
])('mends %j', async (members, title, text) => {
  const made = await inClass(members);
  expect(messages(await fixed(made, title))).toEqual([]);
  expect(made.read('A.java')).toContain(text);
});

test('a modifier goes into every file of the sequence, with its line ends', async () => {
  const made = await opened({
    'A.jml': '//@ refine "A.java";\r\nclass A {\r\n  int f();\r\n  //@ ‸invariant f() > 0;\r\n}',
    'A.java': 'class A { int f() { return 1; } }',
  });
  expect(messages(await fixed(made, 'Declare f pure')).join()).not.toContain('pure');
  expect([made.read('A.jml'), made.read('A.java')]).toEqual(Array(2).fill(expect.stringContaining('@*/ int f()')));
});

test.each([
  'int m(int[] a) {\n ‸return a.length;\n }',
  'int m(int[] a) { ‸return a.length; } // a remark',
  'int m(int[] a) { ‸return a.length; /* a remark\n that goes on */ }',
  'int m(int[] a) { ‸return a.length + """\n x""".length() * 0; }',
  'void m(int[] a) {\n //@ ‸assert a != null;\n }',
  'void m(int[] a) { /*@ ‸assert a != null; @*/ }',
  'void m(int[] a) { /*@ ‸assert a != null;\n assert true; @*/ }',
])('a nowarn in %j keeps its reason as text, and is listed as an assumption', async (members) => {
  const made = await inClass(members);
  const [{ kind }] = (await made.check()).diagnostics;
  const report = await fixed(made, `Silence this ${kind} warning with nowarn`, 'never */ null\n\\u000a here');
  expect(messages(report)).toEqual([]);
  expect(report.routines.find(({ name }) => name === 'm').assumptions.join()).toContain('nowarn');
  expect(made.read('A.java')).toMatch(/never .* here/);
});

test('a precondition comes before the nowarn, and only for the text that was checked', async () => {
  const made = await inClass('int m(int[] a) {\n ‸return a.length;\n }');
  await made.check();
  expect((await made.fixes()).map(({ kind }) => kind)).toEqual(['precondition', 'nowarn']);
  made.workspace.setText('A.java', `${made.read('A.java')} `);
  expect(await made.fixes()).toEqual([]);
  made.workspace.setText('A.java', null);
  expect(messages(await fixed(made, 'Add requires a != null;'))).toEqual([]);
});

test.each([
  ['\n ', /\n \/\/@ loop_invariant .*;\n for /],
  [' int n; ', /int n; (\/\*@ loop_invariant [^@]*; @\*\/ )+for /],
])('inferred invariants are written before a loop that follows %j', async (before, expected) => {
  const made = await inClass(
    `//@ requires a != null;\n void m(int[] a) {${before}‸for (int i = 0; i < a.length; i++) a[i] = 0;\n }`,
  );
  expect(messages(await fixed(made, 'Write in the inferred invariants'))).toEqual([]);
  expect(made.read('A.java')).toMatch(expected);
});

test.each([
  ['', '  int f(int[] a, int n)'],
  ['', '  /*@ pure @*/ int f(int[] a, int n)'],
  ['', '  int other; int f(int[] a, int n)'],
  ['  /** It ensures nothing; ensures. */\n  @Deprecated\n', '  int f(int[] a, int n)'],
  ['  //@ requires n > 0;\n', '  int f(int[] a, int n)'],
  ['  //@ requires n > 0; ensures \\result >= 0;\n', '  int f(int[] a, int n)'],
  ['  /*@ ensures \\result >= 0;\n    @*/\n', '  int f(int[] a, int n)'],
  [
    '  /*@ normal_behavior\n    @   requires n > 0;\n    @   ensures \\result >= 0;\n    @*/\n',
    '  int f(int[] a, int n)',
  ],
  ['  /*@ normal_behavior\n        ensures \\result >= 0;\n    */\n', '  int f(int[] a, int n)'],
  ['  /*@ normal_behavior requires n > 0; @*/\n', '  /*@ pure @*/ int f(int[] a, int n)'],
  ['  /*@ normal_behavior\n    @   requires n > 0;\n    @ pure @*/\n', '  int f(int[] a, int n)'],
  ['', '  /*@ ensures true; @*/ int f(int[] a, int n)'],
])('a precondition is added to %j', async (above, header) => {
  const made = await opened({ 'A.java': `class A {\n${above}${header} { ‸return a.length; }\n}\n` });
  expect(messages(await fixed(made, 'Add requires a != null;')), made.read('A.java')).toEqual([]);
});

test('fixes outlive a save that changes nothing, but not another text on disk', async () => {
  const made = await inClass('int m(int[] a) { ‸return a.length; }');
  await made.check();
  made.write('A.java', made.read('A.java'));
  made.workspace.forgetProgram();
  expect(await made.fixes()).toHaveLength(2);
  made.edit('A.java', 'a.length', '1');
  made.workspace.forgetProgram();
  expect(await made.fixes()).toEqual([]);
});

test.each([
  ['//@ ‸ensures \\result == a.length;\n int m(int[] a) { return a == null ? 0 : a.length; }', 'a != null;'],
  ['//@ ‸requires a.length > 0;\n void m(int[] a) {}', 'a != null;'],
  ['//@ ‸ensures a.length >= 0;\n void m(int[] a) { a = null; }', 'a != null;'],
  ['//@ requires a != null; ‸ensures a[i] == a[i];\n void m(int[] a, int i) {}', '0 <= i && i < a.length;'],
  ['//@ requires a != null && i >= 0; ‸requires a[i] > 0;\n void m(int[] a, int i) {}', 'i < a.length;'],
  ['//@ ‸requires 1 / r > 0; model void m(\\real r) {}', 'r != 0;'],
  ['//@ ‸ensures 1 / n <= 1;\n void m(int n) {}', 'n != 0;'],
  ['//@ requires o != null; ‸ensures (String) o != null;\n void m(Object o) {}', 'o instanceof String;'],
  ['void m(int[] a) { //@ ‸assert a.length >= 0;\n }', 'a != null;'],
  [
    '//@ requires n > 0; also requires n <= 0;\n int m(int[] a, int n) { ‸return a.length; }',
    'a != null; to every case',
  ],
  ['/*@ {| requires n > 0; also requires n <= 0; |} @*/\n int m(int n) { ‸return 1 / n; }', 'n != 0;'],
])('a precondition mends %j', async (members, condition) => {
  expect(messages(await fixed(await inClass(members), `Add requires ${condition}`))).toEqual([]);
});

test.each([
  '//@ requires a == null; also requires a != null;\n int m(int[] a) { ‸return a.length; }',
  '//@ requires 0 == n; also requires n > 0;\n int m(int n) { ‸return 1 / n; }',
  '//@ requires i < 0; also requires 0 <= i && i < 2;\n int m(int i) { ‸return (new int[2])[i]; }',
  '//@ ‸requires all[i] > 0; model void m(\\seq<\\bigint> all, int i) {}',
  '//@ ‸requires all[i].length > 0; model void m(\\seq<\\seq<\\bigint>> all, int i) {}',
  '//@ ‸ensures \\result.length >= 0;\n int[] m(int[] a) { return null; }',
])('no precondition is offered where it would empty a case, or not help, in %j', async (members) => {
  const made = await inClass(members);
  await made.check();
  expect((await made.fixes()).map(({ kind }) => kind)).toEqual(['nowarn']);
});
