import { expect, test } from 'vitest';
import { PROFILES } from '../../core/settings/settings.ts';
import { World } from '../../core/types/declare/world.ts';
import { classRefinementDiagnostics, routineRefinementDiagnostics } from '../../core/types/refinement-rules.ts';
import { installed } from '../support/installed.ts';
import { folderWith, load, run, WITH_JDK } from './support.ts';

function violations(folder, options = {}) {
  const of = (type) => [
    ...classRefinementDiagnostics(type),
    ...[...type.methods, ...type.constructors].flatMap(routineRefinementDiagnostics),
    ...type.memberClasses.flatMap(of),
  ];
  const loader = load(folder, [], { environment: WITH_JDK, ...options });
  const types = new World(loader, PROFILES.default).classesOf(loader.findType('', 'A'));
  return types.flatMap(of).map(({ severity, message }) => `${severity}: ${message}`);
}

const between = (java, spec) =>
  violations(folderWith({ 'A.java': java, 'A.refines-spec': `//@ refine "A.java";\n${spec}` }));
const members = (java, spec) => between(`class A { ${java} }`, `class A { ${spec} }`);

/** Takes the Java member, a redeclaration that is allowed, one that is not, and the message for that one. */
function expectRule(java, allowed, refused, message) {
  expect(members(java, allowed)).toEqual([]);
  expect(members(java, refused)).toEqual([expect.stringContaining(message)]);
}

test.each([
  ['', '/*@ ghost int x; */', 'int x;', 'A.java does not declare this x'],
  ['', 'A();', 'A(int x);', 'A.java does not declare this A'],
  ['', '/*@ model class B { int x; } */', 'class B {}', 'A.java does not declare this B'],
  ['int x;', 'int x;', 'long x;', 'x has the type long here, unlike in A.java'],
  ['static int x;', 'static int x;', 'int x;', 'x is not "static" here'],
  ['int x = 1;', 'int x;', 'int x = 1;', 'may be initialized only in the .java file'],
  ['/*@ ghost int x = 1; */', '/*@ ghost int x; */', '/*@ ghost int x = 1; */', 'x is initialized in A.java too'],
  ['/*@ model instance int x; */', '/*@ model instance int x; */', '/*@ model int x; */', 'x is not "instance" here'],
  ['/*@ spec_public */ int x;', '/*@ spec_public monitored */ int x;', 'int x;', 'x is "spec_public" in A.java'],
  ['public void m();', 'public void m();', 'void m();', 'm is not "public" here'],
  ['void m(int a);', 'void m(int a);', 'void m(int b);', 'The parameter b must be named a, as in A.java'],
  ['void m(int a);', 'void m(int a);', 'void m(final int a);', 'a is "final" here'],
  ['void m(/*@ non_null */ A a);', 'void m(/*@ non_null */ A a);', 'void m(A a);', 'a is "non_null" in A.java'],
  ['/*@ pure */ void m();', '/*@ pure helper */ void m();', 'void m();', 'm is "pure" in A.java'],
  ['void m();', 'void m();', '/*@ model void m(); */', 'm is "model" here'],
  ['void m() {}', 'void m();', 'void m() {}', 'The body of m may stand only in the .java file'],
  ['/*@ model void m() {} */', '/*@ model void m(); */', '/*@ model void m() {} */', 'm has a body in A.java too'],
  ['static {}', '', 'static {}', 'An initializer block may stand only in the .java file'],
  ['final class B {}', 'final class B {}', 'class B {}', 'B is not "final" here'],
  ['/*@ pure */ class B {}', '/*@ pure */ class B {}', 'class B {}', 'B is "pure" in A.java'],
  ['class B {}', 'class B {}', 'interface B {}', 'B is declared with "interface" here'],
  ['class B<T> {}', 'class B<U> {}', 'class B {}', 'different number of type parameters'],
  [
    'interface B { void m(); }',
    'static interface B { public abstract void m(); }',
    'private interface B {}',
    'B is "private"',
  ],
])('%j, refined by %j but not by %j', expectRule);

test.runIf(installed('jdk')).each([
  ['', 'public String toString();', 'void m();', 'A.java does not declare this m'],
  ['java.util.List<A> m();', 'java.util.List m();', 'Object m();', 'm returns Object here'],
  [
    'void m(java.util.Date d);',
    'void m(java.util.Date d);',
    'void m(java.sql.Date d);',
    'parameter of the type java.sql.Date',
  ],
])('with classes of the JDK, %j, refined by %j but not by %j', expectRule);

test('a specification cannot add a top-level Java type', () => {
  expect(between('class A {}', 'class A {} class B {}')).toEqual([expect.stringContaining('does not declare this B')]);
});

test('without an implementation, a specification may declare anything', () => {
  expect(violations(folderWith({ 'A.spec': 'class A { int x; void m(); }' }))).toEqual([]);
});

test('a Java file that drops a modifier draws only a caution', () => {
  const files = {
    'A.java': '//@ refine "A.spec";\nclass A { int x; }',
    'A.spec': 'class A { /*@ spec_public */ int x; }',
  };
  expect(violations(folderWith(files))).toEqual([expect.stringMatching(/^caution: x is "spec_public" in A.spec/)]);
});

test.runIf(installed('jdk'))('a class file settles which members there are, but not their names for parameters', () => {
  const folder = folderWith({
    'src/A.java': 'class A { private int p; synchronized int m(int a) { return a; } }',
    'A.jml': 'class A { private int p; int m(final int b); int added(); }',
  });
  run(folder, 'javac', '-d', '.', 'src/A.java');
  expect(violations(folder)).toEqual([expect.stringContaining('error: A.class does not declare this added')]);
});
