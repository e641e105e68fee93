import { expect, test } from 'vitest';
import { inClass, opened } from './support.ts';

async function labels(members) {
  const { editing, place } = await inClass(members);
  return editing.completion(place).items.map(({ label }) => label);
}

test('offers the names in scope, and ghost names only in annotations', async () => {
  const inCode = await labels('void m(int given) { int before; co‸ \n int after; }');
  expect(inCode).toEqual(expect.arrayContaining(['given', 'before', 'count', 'twice', 'A']));
  expect(inCode).not.toContain('steps');
  expect(inCode).not.toContain('after');
  expect(await labels('//@ requires st‸;\n void m(int given) {}')).toEqual(expect.arrayContaining(['steps', 'given']));
  expect(await labels('static void m() { ‸ }')).not.toContain('count');
});

test.each([
  'names.‸',
  'names.si‸',
  'names.‸;',
  'int n = names.si‸;',
  'twice(names.‸);',
  'names.‸\n int after = 1;',
  'names.‸\n count++;',
  'names.‸\n return;',
  'names.‸\n String after = s.trim();',
  'twice(names.‸\n twice(2);',
  'if (names.‸\n count++;',
  'if (names.‸) count++;',
  'for (int i = 0; i < names.‸\n count++;',
  'int n = count > 0 ? names.‸\n count++;',
  'Runnable r = () -> names.‸\n count++;',
  'switch (count) { case 1: names.‸\n break; }',
  '//@ assert names.‸;\n',
  '//@ assert names.‸\n count++;',
  '//@ assert names.‸\n',
  '//@ assert (\\forall int i; 0 <= i && i < names.‸\n count++;',
  '//@ loop_invariant count < names.‸\n while (true) {}',
])('offers members after the dot of %j', async (statement) => {
  const offered = await labels(`void m() { ${statement} }`);
  expect(offered).toEqual(expect.arrayContaining(['size', 'stream']));
  expect(offered).not.toContain('of');
});

test.each([
  '//@ requires names.‸\n void m() {}',
  '//@ ensures \\result.‸\n List<String> m() { return names; }',
  '/*@ requires true;\n @ ensures \\old(names).‸\n @ assignable count; @*/ void m() {}',
  '//@ invariant names.‸\n int other;',
  'int other = names.‸\n int another;',
])('offers members after the dot of the member %j', async (member) => {
  expect(await labels(member)).toContain('size');
});

test('offers the static members of a class, and the contents of a package', async () => {
  expect(await labels('void m() { int n = A.ma‸; }')).toEqual(['made']);
  expect(await labels('void m() { java.util.‸\n count++; }')).toEqual(expect.arrayContaining(['Map', 'function']));
});

test('offers nothing in a remark, a string or a number, and JML words after a backslash', async () => {
  for (const text of ['// names.‸\n', 's = "names.‸";', 'double d = 1.‸;'])
    expect(await labels(`void m() { ${text} }`)).toEqual([]);
  const { editing, place } = await inClass('//@ ensures \\res‸\n int m() { return 0; }');
  const { span, items } = editing.completion(place);
  expect(span.endColumn - span.column).toBe('\\res'.length);
  expect(items.find(({ label }) => label === '\\result').detail).toContain('returns');
});

test.each([
  ['class A { void m() { BigInt‸ } }', 'BigInteger', 'import java.math.BigInteger;\n\nclass A'],
  ['package p;\nimport java.util.Map;\nclass A { Lis‸ }', 'List', 'import java.util.List;\nimport java.util.Map;'],
  ['package p;\nclass A { Hel‸ }', 'Helper', 'package p;\n\nimport q.Helper;\nclass A'],
  ['class A { //@ ghost BitS‸\n }', 'BitSet', '//@ model import java.util.BitSet;\n'],
])('offers a class with its import in %j', async (text, name, expected) => {
  const file = text.startsWith('package') ? 'p/A.java' : 'A.java';
  const { editing, place, apply, read } = await opened({
    [file]: text,
    'q/Helper.java': 'package q; public class Helper {}',
    'q/HelpHidden.java': 'package q; class HelpHidden {}',
  });
  const { items } = editing.completion(place);
  expect(items.map(({ label }) => label)).not.toContain('HelpHidden');
  apply(items.find(({ label }) => label === name));
  expect(read(file)).toContain(expected);
});
