import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SourceFile } from '../../core/source/source-file.ts';
import { inClass, opened } from './support.ts';

const METER = {
  'p/Meter.jml': `package p;
//@ refine "Meter.java";
public class Meter implements Gauge {
  //@ public invariant level >= 0;
  /*@ also requires step >= 0 && step < 9 && level < 9;
    @ assignable level;
    @ ensures level == \\old(level) + step; @*/
  public void raise(int step);
}`,
  'p/Meter.java': `package p;
public class Meter implements Gauge {
  public int level; // level in a remark
  public Meter() {}
  public void raise(int step) { level += step; }
}`,
  'p/Gauge.java': `package p;
public interface Gauge { /*@ requires false; @*/ void raise(int by); }`,
  'q/User.java': `package q;
import p.Meter;
class User {
  int level;
  //@ requires m != null && m.level == 0;
  void use(Meter m) { m.raise(1); java.util.function.IntConsumer up = new Meter()::raise; String s = "level"; }
}`,
};

const withCursor = (file, word) => opened({ ...METER, [file]: METER[file].replace(word, `‸${word}`) });
const places = ({ items }) =>
  items.map(({ file, line, isDeclaration }) => `${file}:${line}${isDeclaration ? '!' : ''}`);
const problems = async ({ check }) => (await check()).diagnostics.map(({ severity, kind }) => kind ?? severity);

test('finds a field in Java, in JML and in each file of its sequence, and not its namesakes', async () => {
  const { editing, place } = await withCursor('p/Meter.java', 'level');
  expect(places(editing.references(place)).sort()).toEqual([
    'p/Meter.java:3!',
    'p/Meter.java:5',
    ...[4, 5, 6, 7, 7].map((line) => `p/Meter.jml:${line}`),
    'q/User.java:5',
  ]);
});

test.each([
  ['p/Meter.jml', 'level', 'height', 8],
  ['p/Meter.java', 'step', 'amount', 6],
  ['q/User.java', 'raise', 'lift', 5],
])('renames from %s the name %s, and the verdicts stay', async (file, word, name, count) => {
  const made = await withCursor(file, word);
  const before = await problems(made);
  const renaming = made.editing.rename({ ...made.place, name });
  expect(renaming.edits).toHaveLength(count);
  made.apply(renaming);
  expect(await problems(made)).toEqual(before);
  expect(before).not.toContain('error');
  expect(made.read('p/Meter.java')).toContain('// level in a remark');
  expect(made.read('q/User.java')).toMatch(/int level;[^]*"level"/);
});

test('renames a class with its constructors, imports, files and refine clauses', async () => {
  const made = await withCursor('q/User.java', 'Meter m');
  const before = await problems(made);
  made.apply(made.editing.rename({ ...made.place, name: 'Dial' }));
  expect(readdirSync(made.path('p')).sort()).toEqual(['Dial.java', 'Dial.jml', 'Gauge.java']);
  expect(['p/Dial.java', 'p/Dial.jml', 'q/User.java'].map(made.read).join()).not.toContain('Meter');
  expect(await problems(made)).toEqual(before);
});

test.each([
  ['void m(int ‸n) { count = n; }', 'count', /would mean or override something else/],
  ['void m(int ‸n, int k) { }', 'k', /cannot be renamed to k/],
  ['public String ‸show() { return ""; }', 'toString', /would mean or override something else/],
  ['public String ‸toString() { return ""; }', 'show', /java.lang.Object declares it outside the project/],
  ['void m() { s.‸trim(); }', 'cut', /outside the project/],
  ['void m(int ‸n) { }', 'class', /not a name that Java allows/],
  ['void m(int ‸n) { }', 'a b', /not a name that Java allows/],
  ['int ‸size; void m() { missing().size++; }', 'extent', /may hide a use of size/],
  ['void m() { ‸return; }', 'x', /no variable, field, method or class here/],
])('refuses to rename in %j to %s', async (members, name, reason) => {
  const { editing, place } = await inClass(members);
  expect(() => editing.rename({ ...place, name })).toThrow(reason);
});

/** Each word that starts with `zq` is declared once, so renaming it anywhere must change all of its spellings. */
const EVERY_PLACE = `import java.util.*;
import java.util.function.*;
@interface zqNote { int zqRank() default zqBox.zqLimit; }
enum zqColour { zqRed, zqBlue(1); zqColour() {} zqColour(int zqTone) {} }
record zqPair(int zqLeft, int zqRight) { zqPair { if (zqLeft > zqRight) throw new zqFault(); } }
class zqFault extends RuntimeException {}
sealed interface zqShape permits zqDot { int zqArea(); }
non-sealed class zqDot implements zqShape { public int zqArea() { return 0; } }
@zqNote(zqRank = zqBox.zqLimit) class zqBox<zqItem extends zqShape> {
  static final int zqLimit = 3;
  //@ model int zqSize; ghost int zqSteps;
  int zqCount; //@ in zqSize;
  zqItem[] zqItems; //@ maps zqItems[*] \\into zqSize;
  Object zqLock; //@ monitors_for zqCount = zqLock;
  //@ represents zqSize = zqCount; readable zqCount if zqSteps > 0; constraint zqSteps >= 0 for zqRun(int);
  //@ pure model int zqTwice(int zqHalf) { return zqHalf; }
  /*@ old int zqBefore = zqCount; requires (\\forall int zqAt; zqAt < zqGiven; zqTwice(zqAt) > zqBefore);
    @ assignable zqSize, this.zqItems[0 .. zqGiven]; callable zqRun(int); signals_only zqFault;
    @ signals (zqFault zqCaught) zqCaught != null; measured_by zqGiven; @*/
  void zqRun(int zqGiven) throws zqFault {
    //@ set zqSteps = zqGiven;
    //@ loop_invariant zqIndex >= 0; decreases zqLimit - zqIndex;
    for (int zqIndex = 0; zqIndex < zqLimit; zqIndex++) zqRun(zqIndex);
    for (zqItem zqEach : zqItems) if (zqEach instanceof zqDot zqFound) zqFound.zqArea();
    ToIntFunction<zqPair> zqPick = zqPair::zqLeft, zqOther = zqBoth -> zqBoth.zqRight();
    Supplier<zqDot> zqMake = zqDot::new;
    zqColour zqShade = zqColour.zqRed;
    switch (zqShade) { case zqRed: case zqBlue: }
    try { Object zqMade = (zqShape) new zqDot() { public int zqArea() { return zqBox.this.zqCount; } }; }
    catch (zqFault | Error zqThrown) { zqThrown.hashCode(); Object zqClass = zqDot[].class; }
  }
}`;

test('every name is renamed whole, from every place where it stands', async () => {
  const { editing, check } = await opened({ 'All.java': EVERY_PLACE });
  expect((await check()).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const source = new SourceFile('All.java', EVERY_PLACE);
  const uses = [...EVERY_PLACE.matchAll(/\bzq\w+/g)];
  const outcome = ({ index }) => {
    try {
      const { edits } = editing.rename({ file: 'All.java', ...source.position(index + 1), name: 'fresh' });
      return edits.map((edit) => source.offset(edit));
    } catch (error) {
      return error.message;
    }
  };
  const label = (use) => `${use[0]} in line ${source.position(use.index).line}`;
  expect(uses.map((use) => [label(use), outcome(use)])).toEqual(
    uses.map((use) => [label(use), uses.filter(([word]) => word === use[0]).map(({ index }) => index)]),
  );
});
