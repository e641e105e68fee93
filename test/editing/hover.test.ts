import { expect, test } from 'vitest';
import { meaningOfWord } from '../../core/editing/jml-words.ts';
import { JAVA_KEYWORDS, JML_KEYWORDS } from '../../core/syntax/lexer/keywords.ts';
import { inClass } from './support.ts';

test.each([
  ['void m() { cou‸nt++; }', 'private int A.count'],
  ['void m() { var first = names.get(0); fir‸st.trim(); }', 'String first'],
  ['void m() { names.stream().map(name -> na‸me.length()); }', 'String name'],
  ['//@ requires tw‸ice(n) > 0;\n void m(int n) {}', 'pure int A.twice(int n)'],
  ['void m(Li‸st<A> all) {}', 'interface java.util.List<E>'],
  ['Object o = new Object() { int f(long big) { return (int) b‸ig; } };', 'long big'],
])('hover in %j', async (members, text) => {
  const { editing, place } = await inClass(members);
  expect(editing.hover(place).text).toContain(text);
});

test.each([
  ['//@ requ‸ires true;\n void m() {}', 'precondition'],
  ['//@ modif‸ies count;\n void m() {}', 'may write'],
  ['//@ ensures \\res‸ult > 0;\n int m() { return 1; }', 'returns'],
  ['//@ ensures true ==‸> true;\n void m() {}', 'Implies'],
  ['void m() { count++; //@ now‸arn Overflow;\n }', 'assumed'],
])('hover on the keyword in %j', async (members, text) => {
  const { editing, place } = await inClass(members);
  expect(editing.hover(place).description).toContain(text);
});

test('a name that is spelt like a keyword is a name, and a remark is nothing', async () => {
  const name = await inClass('//@ requires pu‸re > 0;\n void m(int pure) {}');
  expect(name.editing.hover(name.place)).toMatchObject({ text: 'int pure', description: undefined });
  const remark = await inClass('// requ‸ires\n');
  expect(remark.editing.hover(remark.place)).toBeNull();
});

test('every keyword that the parser knows has a meaning', () => {
  expect([...JML_KEYWORDS].filter((word) => !JAVA_KEYWORDS.has(word) && !meaningOfWord(word))).toEqual([]);
});

test('a definition is the name in the declaration', async () => {
  const { editing, place } = await inClass('int m() { return twi‸ce(1); }');
  expect(editing.definition(place)).toEqual({ file: 'A.java', line: 5, column: 20, endLine: 5, endColumn: 25 });
  expect(editing.definition({ ...place, column: 1 })).toBeNull();
});

test('a definition in a class file lies in its declarations, written out', async () => {
  const { editing, place, workspace } = await inClass('long m(java.util.zip.CRC32 sum) { return sum.getV‸alue(); }');
  const { file, line, column } = editing.definition(place);
  expect(file).toMatch(/CRC32\.class$/);
  // An editor may ask for it after the program has been dropped.
  workspace.forgetProgram();
  const { text, library } = (await workspace.editing()).source(file);
  expect([text.split('\n')[line - 1].slice(column - 1), library]).toEqual(['getValue();', true]);
  expect(text).toContain('public class CRC32 implements Checksum {');
});

test.each([
  ['void m() { twice(‸ }', 'int twice(int n)', 0],
  ['void m() { names.add(0, ‸\n count++; }', 'void add(int', 1],
  ['void m() { names.add(s.substring(1, 2)‸); }', 'boolean add(String', 0],
  ['void m() { names.add(s.substring(1, ‸2)); }', 'String substring(int', 1],
  ['A(int a, long b) {} Object o = new A(1, ‸', 'A(int a, long b)', 1],
  ['A(int a, long b) {} A() { this(1, ‸2); }', 'A(int a, long b)', 1],
  ['//@ requires twice(‸\n void m() {}', 'int twice(int n)', 0],
  ['void all(int a, int... more) { all(1, 2, 3, ‸); }', 'void all(int a, int... more)', 1],
])('signature help in %j', async (members, label, parameter) => {
  const { editing, place } = await inClass(members);
  const { signatures, activeSignature, activeParameter } = editing.signatureHelp(place);
  expect([signatures[activeSignature].label, activeParameter]).toEqual([expect.stringContaining(label), parameter]);
});

test.each(['void m() { twice(1); ‸ }', 'void m() { if (‸true) {} }', 'void twice(long ‸n) {}'])(
  'no signature help in %j',
  async (members) => {
    const { editing, place } = await inClass(members);
    expect(editing.signatureHelp(place)).toBeNull();
  },
);
