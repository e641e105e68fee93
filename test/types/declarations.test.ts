import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isError } from '../../core/source/diagnostic.ts';
import { typeText } from '../../core/types/names.ts';
import { declarationsOf } from '../../core/types/queries.ts';
import { folderWith } from '../load/support.ts';
import { installed } from '../support/installed.ts';
import { errorsOf, findings, methodOf, programOf } from './support.ts';

describe('nullness', () => {
  const JSPECIFY = 'import org.jspecify.annotations.*;';
  test.each([
    ['default', 'class A { void m(String[] p) {} }', false, false],
    ['default', 'class A { void m(/*@ non_null @*/ String[] p) {} }', true, false],
    ['default', '/*@ non_null_by_default @*/ class A { void m(String p) {} }', true, false],
    ['default', '/*@ non_null_by_default @*/ class A { void m(/*@ nullable @*/ String p) {} }', false, false],
    ['default', 'class A { public static void main(String[] p) {} }', true, true],
    ['openjml', 'class A { void m(String[][] p) {} }', true, true],
    ['openjml', 'class A { void m(int p) {} }', false, false],
    ['openjml', 'class A { void m(/*@ nullable @*/ String[] p) {} }', false, false],
    ['openjml', '/*@ nullable_by_default @*/ class A { void m(String p) {} }', false, false],
    ['default', `${JSPECIFY} @NullMarked class A { void m(String[] p) {} }`, true, true],
    ['default', `${JSPECIFY} @NullMarked class A { void m(@Nullable String[] p) {} }`, true, false],
    ['default', `${JSPECIFY} @NullMarked class A { void m(String @Nullable [] p) {} }`, false, true],
    ['default', `${JSPECIFY} @NullMarked class A { <T> void m(T p) {} }`, true, false],
    ['default', `${JSPECIFY} @NullMarked class A { <T extends @Nullable Object> void m(T p) {} }`, false, false],
    ['default', 'import org.jetbrains.annotations.NotNull; class A { void m(@NotNull String[] p) {} }', true, false],
    ['default', 'class A { void m(@javax.annotation.Nonnull String p) {} }', true, false],
    ['default', '@interface NonNull {} class A { void m(@NonNull String p) {} }', false, false],
  ])('under %s: %s', (profile, text, nonNull, nonNullElements) => {
    const program = programOf({ 'A.java': text }, { profile });
    expect(errorsOf(program)).toEqual([]);
    expect(program.findClass('A').methods[0].parameters[0].nullness).toMatchObject({ nonNull, nonNullElements });
  });

  test.runIf(installed('jdk'))('a class file carries its annotations', () => {
    const marks = (name, type) => `package ${name}; import java.lang.annotation.*; ${type}`;
    const folder = folderWith({
      'NullMarked.java': marks('org.jspecify.annotations', 'public @interface NullMarked {}'),
      'Nullable.java': marks('org.jspecify.annotations', '@Target(ElementType.TYPE_USE) public @interface Nullable {}'),
      'NotNull.java': marks('org.jetbrains.annotations', 'public @interface NotNull {}'),
      'Lib.java': `import org.jspecify.annotations.*;
        @NullMarked class Marked { void m(String a, @Nullable String b) {} }
        class Plain { void m(@org.jetbrains.annotations.NotNull String a, String b) {} }`,
    });
    execFileSync('javac', ['-J-XX:TieredStopAtLevel=1', '-cp', 'classes', '-d', 'classes', ...readdirSync(folder)], {
      cwd: folder,
    });
    const program = programOf({ 'A.java': 'class A {}' }, { classPath: [join(folder, 'classes')] });
    for (const name of ['Marked', 'Plain'])
      expect(methodOf(program, name, 'm').parameters.map(({ nullness }) => nullness.nonNull)).toEqual([true, false]);
  });

  test.runIf(installed('jdk'))('a package may be marked, and the settings leave libraries alone', () => {
    const files = {
      'p/A.java': 'package p; class A { String f; }',
      'p/package-info.java': '@org.jspecify.annotations.NullMarked package p;',
    };
    expect(programOf(files).findClass('p.A').fields[0].nullness.nonNull).toBe(true);
    const strict = programOf({ 'A.java': 'class A {}' }, { profile: 'openjml' });
    expect(methodOf(strict, 'java.util.zip.ZipEntry', 'getComment').nullness.nonNull).toBe(false);
  });
});

describe('refinement', () => {
  test.runIf(installed('jdk'))('each file resolves its clauses with its own imports, for the same parameters', () => {
    const program = programOf({
      'A.java': 'import java.sql.Date; class A<T> { //@ requires t instanceof Date;\n void m(T t) {} }',
      'A.refines-spec':
        '//@ refine "A.java";\nimport java.util.Date; class A<T> { //@ also requires t instanceof Date;\n /*@ pure @*/ void m(T t); }',
    });
    expect(errorsOf(program)).toEqual([]);
    const routine = methodOf(program, 'A', 'm');
    const tests = routine.specification.cases.map(({ clauses }) => clauses[0].expression);
    expect(tests.map(({ pattern }) => pattern.type.symbol.qualifiedName)).toEqual(['java.sql.Date', 'java.util.Date']);
    expect(tests.every(({ operand }) => operand.symbol === routine.parameters[0])).toBe(true);
    expect(routine.isPure).toBe(true);
    expect(declarationsOf(routine).map(({ file }) => file.path)).toEqual(['A.refines-spec', 'A.java']);
  });

  const BUNDLED = {
    'A.java': 'class A { int m(java.util.BitSet bits) { return bits.length(); } }',
    'specs/java/lang/Object.jml': 'package java.lang; public class Object { public Object(); }',
    'specs/java/util/BitSet.jml': `package java.util;
      public class BitSet { //@ ensures \\result >= from;\n public int nextSetBit(int from); public int length(); public void later(); }`,
  };

  test.runIf(installed('jdk'))(
    'a bundled specification may be partial, and may have a member that the JDK lacks',
    () => {
      const program = programOf(BUNDLED, { bundledSpecs: 'specs' });
      const [specified, bare, later] = ['nextSetBit', 'flip', 'later'].map((name) =>
        methodOf(program, 'java.util.BitSet', name),
      );
      expect([specified.parameters[0].name, specified.specification.cases.length, bare.isDeclared]).toEqual([
        'from',
        1,
        false,
      ]);
      expect([...later.specification.diagnostics, ...later.owner.specification.diagnostics]).toEqual([]);
    },
  );

  test('without a JDK the bundled specifications stand alone', () => {
    const program = programOf(BUNDLED, { bundledSpecs: 'specs', environment: {} });
    expect(errorsOf(program)).toEqual([]);
    expect(methodOf(program, 'java.util.BitSet', 'flip')).toBeUndefined();
  });

  test('without a JDK an enum need not implement what Enum leaves unsaid', () => {
    expect(errorsOf(programOf({ 'E.java': 'enum E { A, B }' }, { environment: {} }))).toEqual([]);
  });

  test.runIf(installed('jdk'))('a model import serves annotations only', () => {
    const text = '//@ model import java.util.List;\nclass A { //@ ghost List<String> seen;\n List<String> real; }';
    expect(findings(programOf({ 'A.java': text }))).toMatchObject([
      { line: 3, message: 'Cannot find a class named List' },
    ]);
  });
});

test.runIf(installed('jdk'))('a missing dependency is reported once, and spoils only the routines that need it', () => {
  const program = programOf(
    {
      'A.java': `import lib.Widget;
        class A { Widget w; void uses() { w.spin().more(); } void calls() { new B().make(); } void free() {} }`,
      'B.java': 'import lib.*; class B extends Base { Gadget make() { return inherited(); } }',
    },
    { inputs: ['A.java', 'B.java'] },
  );
  expect(findings(program)).toMatchObject([
    { file: 'A.java', line: 1, message: expect.stringMatching(/package lib.*-classpath/) },
  ]);
  const spoiled = program.findClass('A').methods.filter(({ body }) => body.diagnostics.some(isError));
  expect(spoiled.map(({ name }) => name)).toEqual(['uses', 'calls']);
});

test('the source classes are those that the inputs name, directly or not', () => {
  const program = programOf({
    'A.java': 'class A { void m() { B.go(); } }',
    'B.java': 'class B { static void go() { new p.q.C(); } class Inner {} }',
    'p/q/C.java': 'package p.q; public class C {}',
    'Unnamed.java': 'class Unnamed {}',
  });
  expect(program.sourceClasses.map(({ qualifiedName }) => qualifiedName)).toEqual(['A', 'B', 'B.Inner', 'p.q.C']);
});

test('the older profiles let a specification call a method that has no effect, but no other', () => {
  const text = `class A { int n; int get() { return n; } int next() { return n++; }
    //@ requires get() > 0;
    //@ requires next() > 0;
    void m() {} }`;
  const severities = (profile) => findings(programOf({ 'A.java': text }, { profile })).map(({ severity }) => severity);
  expect([severities('default'), severities('openjml')]).toEqual([
    ['error', 'error'],
    ['caution', 'error'],
  ]);
});

test('mathematical values take primitive arguments without boxing', () => {
  const program = programOf(
    {
      'A.java':
        'class A { //@ ghost \\seq<int> s = \\seq.of(1);\n //@ invariant s[0] < s.length && s.add(2) != \\seq.<int>empty();\n }',
      'specs/org/jmlspecs/lang/seq.jml': `package org.jmlspecs.lang;
        public /*@ pure @*/ class seq<T> { //@ public model \\bigint length;
          public static <T> seq<T> empty(); public static <T> seq<T> of(T t); public seq<T> add(T t); }`,
    },
    { bundledSpecs: 'specs' },
  );
  expect(errorsOf(program)).toEqual([]);
  const { initializer } = program.findClass('A').fields[0];
  expect([typeText(initializer.type), initializer.args[0].kind]).toEqual(['seq<int>', 'constant']);
});
