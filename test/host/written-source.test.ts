// What the IDE writes for the user must pass the real checker.
import { Text } from '@codemirror/state';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { skeletonFor } from '../../core/host/skeleton.ts';
import { PROFILES } from '../../core/settings/settings.ts';
import { preconditionEdit } from '../../renderer/model/clause-edits.ts';
import { project } from '../support/project.ts';

const faults = ({ diagnostics }) => diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`);
const verdicts = ({ routines }) => routines.map(({ id, verdict }) => `${id} ${verdict}`).sort();

test('a new refinement changes no verdict and draws no message', async () => {
  const source = `package p;

import java.io.IOException;
import static java.lang.Math.*;
//@ model import java.util.List;

public abstract /*@ pure @*/ class Box<T extends Comparable<T>> implements Cloneable {
    //@ public model int size;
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
  const { file, text } = skeletonFor('p/Box.java', source, PROFILES.default);
  expect(file).toBe('p/Box.refines-jml');
  const before = await project({ 'p/Box.java': source }).check('--no-cache .');
  const after = await project({ 'p/Box.java': source, [file]: text }).check('--no-cache .');
  expect([faults(after), verdicts(after)]).toEqual([faults(before), verdicts(before)]);
  expect(() => skeletonFor('Box.refines-java', source, PROFILES.default)).toThrow('No suffix outranks');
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
  const source = `class A {\n${above}${header} { return a.length; }\n}\n`;
  const text = Text.of(source.split('\n'));
  const routine = { line: text.lines - 2, column: header.indexOf('f(') + 1, extent: { line: 2 } };
  const { from, insert } = preconditionEdit(text, routine, 'requires a != null;');
  const written = source.slice(0, from) + insert + source.slice(from);
  expect(faults(await project({ 'A.java': written }).check('--no-cache .')), written).toEqual([]);
});

test.each([
  ['algorithms', []],
  ['refinement', []],
  ['checks', ['Playlist.longest() warnings', 'Playlist.total() warnings']],
  ['bank', ['Bank.transfer(Account,Account,int) warnings']],
])('the example %s has the verdicts that it promises', async (name, unproved) => {
  const folder = new URL(`../../resources/examples/${name}/`, import.meta.url);
  const files = readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]);
  const report = await project(Object.fromEntries(files)).check('--no-cache .');
  expect(verdicts(report).filter((line) => !line.endsWith(' verified'))).toEqual(unproved);
  expect(report.diagnostics).toHaveLength(unproved.length);
});
