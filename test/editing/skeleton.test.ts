import { expect, test } from 'vitest';
import { refinementView } from '../../core/workspace/refinement-view.ts';
import { opened } from './support.ts';

const BOX = `package p;

import java.io.IOException;
import static java.lang.Math.*;
//@ model import java.util.List;

public abstract /*@ pure @*/ class Box<T extends Comparable<T>> implements Cloneable {
    //@ public model int size;
    //@ public ghost \\bigint steps = 0;
    private /*@ spec_public nullable @*/ T first, rest[];
    static final int LIMIT = 3;
    //@ public pure model boolean has(non_null List<? super T> all) { return true; }
    /*@ public model class Ghost { public int mass; public pure int weigh(); } @*/
    protected Box(final int[] a, String... rest) throws IOException {}
    //@ ensures \\result == s;
    public static /*@ pure non_null @*/ <U> String same(/*@ non_null @*/ String s, int old[]) { return s; }
    @Deprecated abstract T get();
    static final class Inner { private /*@ helper @*/ int f() { return 1; } }
    interface Face extends Cloneable { default int g() { return 1; } void h(); }
    enum Side { LEFT; int i() { return 0; } }
    record Point(int x) { int j() { return x; } }
}
`;

const outcome = ({ diagnostics, routines }) => [
  diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  routines
    .filter(({ verdict }) => verdict !== 'no-body')
    .map(({ id, verdict }) => `${id} ${verdict}`)
    .sort(),
];

/** Writes the skeleton, which must change no verdict and draw no message. Gives the members that it leaves out. */
async function refined(files, type, expectedFile) {
  const made = await opened(files);
  const before = outcome(await made.check());
  const { file, text } = (await made.workspace.editing()).skeleton(type);
  expect(file).toBe(expectedFile);
  made.write(file, text);
  expect(outcome(await made.check()), text).toEqual(before);
  const { members } = refinementView(await made.workspace.analysis(), type);
  return members.filter(({ declarations }) => declarations[0]?.file !== file).map(({ label }) => label);
}

test('a new refinement declares every member but those that an enum or a record is given', async () => {
  const supplied = [
    'Side()',
    'values()',
    'valueOf(String)',
    'Point(int)',
    'x()',
    'equals(Object)',
    'hashCode()',
    'toString()',
  ];
  expect((await refined({ 'p/Box.java': BOX }, 'p.Box', 'p/Box.refines-jml')).sort()).toEqual(supplied.sort());
});

test('it has the members, imports and modifiers of the files further down', async () => {
  const files = {
    'A.refines-jml': '//@ refine "A.java";\nclass A { /*@ pure @*/ int f(); }',
    'A.java': '//@ refine "A.spec";\nimport java.util.List;\nclass A { int f() { return 1; } void g(List<A> all) {} }',
    'A.spec': '//@ model import java.util.Set;\nclass A { //@ ghost Set<A> seen;\n }',
  };
  expect(await refined(files, 'A', 'A.refines-spec')).toEqual([]);
});

test('it leaves in force what Java annotations say of null', async () => {
  const source = `import org.jspecify.annotations.*;
@NullMarked class A {
  int size(String s) { return s.length(); }
  @Nullable String none(java.util.List<@Nullable String> all) { all.add(null); return null; }
}`;
  const files = {
    'A.java': source,
    'org/jspecify/annotations/NullMarked.java': 'package org.jspecify.annotations; public @interface NullMarked {}',
    'org/jspecify/annotations/Nullable.java': 'package org.jspecify.annotations; public @interface Nullable {}',
  };
  expect(await refined(files, 'A', 'A.refines-jml')).toEqual([]);
});

test('it has the members that only a class file declares', async () => {
  const files = {
    'java/util/StringJoiner.spec':
      'package java.util; public final class StringJoiner { public StringJoiner add(/*@ non_null @*/ CharSequence more); }',
  };
  expect(await refined(files, 'java.util.StringJoiner', 'java/util/StringJoiner.refines-jml')).toEqual([]);
});

test('there is none above the highest suffix, or for a library', async () => {
  const { editing } = await opened({ 'A.refines-java': 'class A {}' });
  expect(() => editing.skeleton('A')).toThrow('No suffix outranks');
  expect(() => editing.skeleton('java.lang.String')).toThrow('no file in this project');
});
