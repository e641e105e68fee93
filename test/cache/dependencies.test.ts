// What each kind of edit has translated again, and that what it spares is what a fresh run gives.
import fc from 'fast-check';
import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runs } from '../support/fuzz.ts';
import { project } from '../support/project.ts';

const FILES = {
  'Base.java': `class Base {
  int size;
  //@ invariant size >= 0;

  //@ requires n >= 0;
  //@ ensures \\result >= 0;
  static int half(int n) { return n / 2; }

  //@ ensures \\result > 0;
  static int one() { return 1; }

  /*@ pure @*/ int kind() { return 0; }
  static final int LIMIT = 10;
}`,
  'Middle.java': 'class Middle extends Base {\n  static /*@ non_null @*/ Part part() { return new Part(); }\n}',
  'Part.java': 'class Part {\n  int weight;\n  /*@ pure @*/ Part() {}\n  int[] cells;\n}',
  'User.java': `class User {
  static void halve() { Base.half(4); }

  static void fail(int n) {
    Base.half(n);
  }

  static void count() { assert Base.one() > 0; }
  static void limit() { assert Middle.LIMIT == 10; }
  static void weigh() { Middle.part().weight = 3; }
  static void ask(/*@ non_null @*/ Base base) { base.kind(); }
  static void clear(/*@ non_null @*/ int[] cells) { if (cells.length > 0) cells[0] = 0; }
  static int positive(int n) { return Math.max(n, 1) / Math.max(n, 1); }
  static void say(/*@ non_null @*/ Object it) { String.valueOf(it); }
}`,
  'Lost.java': 'class Lost {\n  static void seek() { Extra.run(); }\n}',
  'Apart.java': 'class Apart {\n  static int zero() { return 0; }\n}',
};

/** A replacement, which can be undone, or a file that comes and goes. */
const EDITS = {
  precondition: ['Base.java', 'requires n >= 0;', 'requires n >= 5;'],
  postcondition: ['Base.java', '\\result > 0', '\\result > -1'],
  newContract: ['Part.java', '  /*@ pure', '  //@ requires false;\n  /*@ pure'],
  body: ['Base.java', 'n / 2', 'n / 3'],
  calleeMoved: ['Base.java', 'class Base {', '// A comment.\n\nclass Base {'],
  callerMoved: ['User.java', '  static void fail', '  // Fails.\n  static void fail'],
  lineChanged: ['User.java', '    Base.half(n);', '      Base.half(n); // Here.'],
  mistyped: ['Apart.java', '  static int zero', '  // @ ensures false;\n  static int zero'],
  constant: ['Base.java', 'LIMIT = 10', 'LIMIT = 11'],
  typeOfField: ['Part.java', 'int weight', 'boolean weight'],
  hiddenConstant: ['Middle.java', 'extends Base {', 'extends Base { static final int LIMIT = 12;'],
  foreignInvariant: [
    'Apart.java',
    'class Apart {',
    'class Apart { Part p; /*@ invariant p == null || p.weight == 0; @*/',
  ],
  nowarn: ['User.java', 'half(4);', 'half(4); /*@ nowarn Pre; @*/'],
  override: [
    'Apart.java',
    '\n}',
    '\n  static Base made() { return new Base() { int kind() { return 1 / size; } }; }\n}',
  ],
  unrelatedFile: ['Other.java', 'class Other { static int two() { return 2; } }'],
  missingClass: ['Extra.java', 'class Extra { static void run() {} }'],
  shadow: ['Math.java', 'class Math { static int max(int a, int b) { return 0; } }'],
  subclass: ['Sub.java', 'class Sub extends Base { int kind() { return 1 / size; } }'],
  callback: ['Loud.java', 'class Loud { public String toString() { throw new Error(); } }'],
  elements: ['Grid.java', 'class Grid { int[] a; /*@ invariant a == null || a.length == 0 || a[0] == 1; @*/ }'],
  label: ['Part.java', '  int[] cells;', '  /*@ low @*/ int[] cells;'],
  constraint: ['Part.java', 'int[] cells;', 'int[] cells; /*@ constraint cells == \\old(cells); @*/'],
  specification: ['Apart.jml', 'class Apart { /*@ ensures \\result == 1; @*/ static int zero(); }'],
};

const substance = ({ routines, diagnostics, status }) => ({
  routines: routines.map((routine) => ({ ...routine, cached: false, reasons: [], milliseconds: 0 })),
  diagnostics,
  status,
});

async function checkedProject(options = '') {
  const { check, read, write, edit, path } = project(FILES);
  const again = () => check(`--cache .cache/proofs.db ${options} .`);
  const toggle = ([file, plain, edited]) => {
    if (edited === undefined) return existsSync(path(file)) ? rmSync(path(file)) : write(file, plain);
    return read(file).includes(edited) ? edit(file, edited, plain) : edit(file, plain, edited);
  };
  return { first: await again(), again, toggle, fresh: () => check(`${options} .`) };
}

test('an edit translates only the routines that read what changed', async () => {
  const { first, again, toggle, fresh } = await checkedProject('--no-infer');
  expect(first.summary.translated).toBe(first.routines.length);
  expect((await again()).summary.translated).toBe(0);
  const translated = {};
  for (const name of ['precondition', 'postcondition', 'calleeMoved', 'callerMoved', 'lineChanged', 'unrelatedFile']) {
    toggle(EDITS[name]);
    const report = await again();
    expect(substance(report), name).toEqual(substance(await fresh()));
    translated[name] = report.summary.translated;
  }
  // The new file has two routines, `say` may run any class's `toString`, and the error in `seek` may suggest any name.
  expect(translated).toEqual({
    precondition: 3,
    postcondition: 2,
    calleeMoved: 0,
    callerMoved: 0,
    lineChanged: 1,
    unrelatedFile: 4,
  });
});

test('each kind of edit, and its undoing, gives the report of a fresh run', async () => {
  const { first, again, toggle, fresh } = await checkedProject();
  for (const [name, change] of Object.entries(EDITS)) {
    toggle(change);
    expect(substance(await again()), name).toEqual(substance(await fresh()));
    toggle(change);
    expect(substance(await again()), `${name}, undone`).toEqual(substance(first));
  }
});

test('so do random runs of them', async () => {
  const { again, toggle, fresh } = await checkedProject();
  const steps = fc.array(fc.constantFrom(...Object.keys(EDITS)), { minLength: 1, maxLength: 3 });
  for (const step of fc.sample(steps, runs(12))) {
    for (const name of step) toggle(EDITS[name]);
    expect(substance(await again()), step.join()).toEqual(substance(await fresh()));
  }
});
