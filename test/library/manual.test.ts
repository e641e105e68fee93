// What docs/library.md shows and promises.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../load/support.ts';
import { installed } from '../support/installed.ts';
import { check, project, verdicts, warningKinds } from '../support/project.ts';
import { BANK } from '../support/samples.ts';

const ROOT = join(import.meta.dirname, '../..');
const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
const [LENGTHS, COUNTER] = [...manual.matchAll(/```java\r?\n(.*?)```/gs)].map((found) => found[1]);

test('the bundled example is verified', { timeout: 120_000 }, async () => {
  const report = await check(join(ROOT, 'resources/examples/library'), ['Inventory.java']);
  expect(report.routines.map(({ verdict }) => verdict)).toEqual(Array(6).fill('verified'));
});

test('the loop over a list is verified', async () => {
  const report = await project({ 'A.java': `import java.util.List;\nclass A {\n${LENGTHS}}` }).check('A.java');
  expect(verdicts(report).lengths).toBe('verified');
});

test.runIf(installed('jdk'))(
  "a dependency's specification is used",
  async () => {
    const { folder, check } = project({
      'acme/Counter.java':
        'package com.acme; public class Counter { public int get() { return 0; } public void increment() {} }',
      'specs/com/acme/Counter.jml': COUNTER,
      'Client.java': `import com.acme.Counter;
      class Client {
        //@ ensures \\result == 1;
        static int once() { Counter c = new Counter(); c.increment(); return c.get(); }
        //@ requires c != null;
        static void again(Counter c) { c.increment(); }
      }`,
    });
    run(folder, 'javac', '-J-XX:TieredStopAtLevel=1', '-d', 'classes', 'acme/Counter.java');
    const report = await check('-classpath classes -specs specs Client.java');
    expect(verdicts(report)).toMatchObject({ once: 'verified', again: 'warnings' });
    expect(warningKinds(report)).toEqual(['Exception']);
  },
  60_000,
);

test("a user's specification replaces the bundled one", async () => {
  const { check } = project({
    'specs/java/lang/Math.jml': `package java.lang;
      public final class Math {
        //@ requires a > Integer.MIN_VALUE;
        public static /*@ pure @*/ int abs(int a);
      }`,
    'A.java': 'class A { static int size(int a) { return Math.abs(a); } }',
  });
  expect(warningKinds(await check('A.java'))).toEqual([]);
  expect(warningKinds(await check('-specs specs A.java'))).toEqual(['Pre']);
});

test('printing changes no verdict, and adds no quantifier to a query', async () => {
  const PRINT = 'System.out.println("at " + 1 + System.nanoTime() + "ns");';
  const printing = Object.entries(BANK).map(([name, text]) => [
    name,
    text.replaceAll(/^( {4}public .*\) \{)$/gm, `$1 ${PRINT}`),
  ]);
  const [quiet, loud] = [project(BANK), project(Object.fromEntries(printing))];
  expect(loud.read('bank/Account.java')).toContain(PRINT);
  expect(verdicts(await loud.check('bank'))).toEqual(verdicts(await quiet.check('bank')));
  const { out } = await loud.run('--emit smt bank');
  expect(out).toContain('check-sat');
  expect(out).not.toContain('forall');
});
