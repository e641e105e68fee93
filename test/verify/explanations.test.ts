import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

async function check(members: string, words = '') {
  return project({ 'A.java': `class A {\n${members}\n}\n` }).check(`${words} A.java`.trim());
}

async function warning(members: string) {
  const warnings = (await check(members)).diagnostics.filter((each) => each.severity === 'warning');
  expect(warnings).toHaveLength(1);
  return {
    ...warnings[0],
    values: Object.fromEntries(warnings[0].counterexample!.map(({ name, value }) => [name, value])),
  };
}

test('an array is shown by its length and cells', async () => {
  const { values } = await warning(`//@ requires a != null && a.length == 3;
    void m(int[] a) { /*@ assert a[2] != -1; @*/ }`);
  expect(values).toMatchObject({ 'a.length': '3', 'a[2]': '-1' });
});

test('a path through objects ends in null', async () => {
  const { values } = await warning(`A next; int n;
    //@ requires p != null;
    static int m(A p) { return p.next.n; }`);
  expect(values['p.next']).toBe('null');
});

test('aliases are named after each other', async () => {
  const { values } = await warning(`int n;
    //@ requires p != null && q != null;
    static void m(A p, A q) { p.n = 1; q.n = 2; /*@ assert p.n == 1; @*/ }`);
  expect(values.q).toBe('p');
});

test('values are small where they can be, and in Java notation', async () => {
  expect(Math.abs(Number((await warning('void m(int n) { assert n % 2 == 0; }')).values.n))).toBeLessThan(4);
  const { values } = await warning(
    "void m(char c, double d, long n) { assert c != 'x' || d == d || n != 5000000000L; }",
  );
  expect(values).toMatchObject({ c: "'x'", d: 'Double.NaN', n: '5000000000' });
});

test('the trace gives the branches taken', async () => {
  const { trace, line } = await warning(`//@ ensures \\result >= 0;
    int m(int n) {
      if (n > 0) return n;
      else return -1;
    }`);
  expect(trace!.map((step) => [step.line, step.message])).toEqual([
    [5, 'else branch'],
    [5, 'return'],
  ]);
  expect(line).toBe(5);
});

test('the element that breaks a quantifier is named', async () => {
  const { values } = await warning(`//@ requires a != null && a.length == 2 && a[0] > 0;
    void m(int[] a) { /*@ assert (\\forall int k; 0 <= k && k < 2; a[k] > 0); @*/ }`);
  expect(values.k).toBe('1');
});

test.each([
  ['int m(int[] a) { return a.length; }', 'requires a != null;'],
  ['int m(int n) { return n + 1; }', 'requires n + 1 <= Integer.MAX_VALUE;'],
  ['int m(int[] a) { a = null; return a.length; }', undefined],
  ['//@ requires a == null;\nint m(int[] a) { return a.length; }', undefined],
])('%s gets the suggestion %s', async (members, suggestion) => {
  expect((await warning(members)).suggestion).toBe(suggestion);
});

test('a null that reaches a method reference is named as its argument', async () => {
  const { message } = await warning('java.util.function.ToIntFunction<String> m() { return String::length; }');
  expect(message).toBe('The value given to String::length may be null');
});

test('a library method with many cases is shown by its first clauses', async () => {
  const { related } = await warning('void m(int[] a, int n) { System.arraycopy(a, 0, a, 0, n); }');
  expect(related).toHaveLength(3);
});

test('inferred invariants are reported, and hold when they are written in', async () => {
  const method = (clauses: string) => `//@ requires a != null;
    void m(int[] a) { ${clauses} for (int i = 0; i < a.length; i++) a[i] = 0; }`;
  const texts = (await check(method(''))).routines.flatMap((each) => each.inferred.map(({ text }) => text));
  expect(texts).toEqual(['i <= a.length', '0 <= i']);
  expect((await check(method(texts.map((text) => `/*@ loop_invariant ${text}; @*/`).join(' ')))).status).toBe(0);
});

test('a construct that is not modelled is named, and costs only its routine', async () => {
  const report = await check('void m() { /*@ assert (\\sum Object o; true; 1) > 0; @*/ }\nvoid fine() { }');
  expect(report.routines.map((each) => each.verdict)).toEqual(['verified', 'unsupported', 'verified']);
  expect(report.diagnostics[0]).toMatchObject({
    severity: 'caution',
    line: 2,
    message: expect.stringContaining('\\sum'),
  });
});

test('three hundred branches in a row are proved', async () => {
  const branches = Array.from({ length: 300 }, (_, i) => `if (x > ${i}) n++;`).join('\n');
  const report = await check(
    `//@ ensures 0 <= \\result && \\result <= 300;\nint m(int x) { int n = 0; ${branches} return n; }`,
  );
  expect(report.status).toBe(0);
});

test('a stuck check names its part, its cause and the operations behind it', async () => {
  const { diagnostics } = await check(
    `//@ requires a > 0 && b > 0 && c > 0;
    //@ ensures a != 0 && a * a * a + b * b * b != c * c * c;
    static void m(long a, long b, long c) {}`,
    '--timeout 1',
  );
  const [stuck] = diagnostics.filter(({ message }) => message.includes('neither prove nor refute'));
  expect(stuck.message).toContain('products and quotients of variables');
  expect(stuck.related).toContainEqual(expect.objectContaining({ message: 'the part that is stuck', column: 27 }));
  expect(stuck.related.filter(({ message }) => message.includes('product'))).toHaveLength(3);
});

test('a vacuous routine names just the clauses that contradict each other', async () => {
  const { diagnostics } = await check(`int n;
    //@ invariant n >= 0;
    //@ requires k > 0;
    //@ requires k < 9 && n + k < 0;
    void m(int k) {}`);
  const [vacuous] = diagnostics.filter(({ message }) => message.includes('No execution'));
  expect(vacuous.related.map(({ line, column }) => [line, column])).toEqual([
    [3, 19],
    [4, 18],
    [5, 27],
  ]);
});
