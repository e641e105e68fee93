import { expect, test } from 'vitest';
import { completionsAt, definitionAt, hoverAt } from '../../core/types/queries.ts';
import { programOf } from './support.ts';

/** `|` marks the cursor. */
function at(body, query) {
  const marked = `import java.util.*;
    class A { private int count; static int made; //@ ghost int steps;
      List<String> names; /*@ pure @*/ int twice(int n) { return 2 * n; }
      ${body}
    }`;
  const program = programOf({ 'A.java': marked.replace('|', '') });
  return query(program, program.inputClasses[0].range.file, marked.indexOf('|'));
}

const labels = (body) => at(body, completionsAt).map(({ label }) => label);

test.each([
  ['void m() { cou|nt++; }', 'private int A.count'],
  ['void m() { var first = names.get(0); fir|st.trim(); }', 'String first'],
  ['void m() { names.stream().map(name -> na|me.length()); }', 'String name'],
  ['//@ requires tw|ice(n) > 0;\n void m(int n) {}', 'pure int A.twice(int n)'],
  ['void m(Li|st<A> all) {}', 'interface java.util.List<E>'],
  ['Object o = new Object() { int f(long big) { return (int) b|ig; } };', 'long big'],
])('hover in %s', (body, text) => {
  expect(at(body, hoverAt).text).toContain(text);
});

test('a definition is the name in the declaration', () => {
  const { file, start, end } = at('int m() { return twi|ce(1); }', definitionAt);
  expect([file.text.slice(start, end), file.position(start).line]).toEqual(['twice', 3]);
  expect(at('int m() { return | 1; }', definitionAt)).toBeUndefined();
});

test('completion offers the names in scope, and ghost names only in annotations', () => {
  const inCode = labels('void m(int given) { int before; co| \n int after; }');
  expect(inCode).toEqual(expect.arrayContaining(['given', 'before', 'count', 'twice', 'A']));
  expect(inCode).not.toContain('steps');
  expect(inCode).not.toContain('after');
  expect(labels('//@ requires st|;\n void m(int given) {}')).toEqual(expect.arrayContaining(['steps', 'given']));
  expect(labels('static void m() { | }')).not.toContain('count');
});

test.each(['names.|', 'names.si|', 'names.|;', 'int n = names.si|;', 'twice(names.|);', '//@ assert names.|;\n'])(
  'completion after the dot of %s offers members',
  (statement) => {
    const offered = labels(`void m() { ${statement} }`);
    expect(offered).toEqual(expect.arrayContaining(['size', 'stream']));
    expect(offered).not.toContain('of');
  },
);

test('completion after a class offers its static members', () => {
  expect(labels('void m() { int n = A.ma|; }')).toEqual(['made']);
});
