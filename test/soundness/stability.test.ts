// What a proof does not depend on must not change a verdict, or the kinds of its warnings.
import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import type { Report } from '../../core/workspace/results.ts';
import { project } from '../support/project.ts';
import { BANK } from '../support/samples.ts';
import { Random } from './random.ts';

const NAMES = [
  'core/SortedSearch',
  'core/Purse',
  'core/Unwinding',
  'core/LoopFaults',
  'frames/CallbackBroken',
  'pure/OverrideDispatch',
];
const FILES: Record<string, string> = {
  ...BANK,
  ...Object.fromEntries(
    NAMES.map((name) => [
      `${name.split('/')[1]}.java`,
      readFileSync(new URL(`../programs/${name}.java`, import.meta.url), 'utf8'),
    ]),
  ),
};

const mapped = (change: (text: string) => string) =>
  Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, change(text)]));

function outcomes({ routines, diagnostics }: Report, rename = (text: string) => text) {
  const kinds = (id: string) => diagnostics.flatMap(({ routine, kind }) => (routine === id && kind ? kind : [])).sort();
  return Object.fromEntries(routines.map(({ id, verdict }) => [rename(id), `${verdict} ${kinds(id)}`]));
}

const run = (files: Record<string, string>, words = Object.keys(files), ownPool = false) =>
  project(files).check(words, { ownPool });

/** Every name that the files declare gets a new one, and their alphabetical order is scrambled. */
function renaming(): (text: string) => string {
  const declared = /\b(?:class|interface|void|(?:int|long|boolean)(?:\[\])?) (\w+)/g;
  const names = new Set(Object.values(FILES).flatMap((text) => [...text.matchAll(declared)].map((found) => found[1])));
  names.delete('length');
  const fresh = new Map(new Random(1).shuffled([...names]).map((name, at) => [name, `é${at}$`]));
  return (text) => text.replace(/(?<![\\\w])\w+/g, (word) => fresh.get(word) ?? word);
}

/** Reverses the members of each top-level class. An empty line parts one from the next. */
function reversed(text: string): string {
  return text.replace(/^(\w.*\{\n)([^]*?)\n\}$/gm, (_, head, members: string) => {
    const parts = [''];
    for (const part of members.split('\n\n')) {
      parts[0] += `${part}\n\n`;
      if (parts[0].split('{').length === parts[0].split('}').length) parts.unshift('');
    }
    return `${head}${parts.join('')}}`;
  });
}

const UNRELATED = `class Unrelated {
    int[] cells = new int[3];
    //@ invariant cells != null && cells.length == 3;
    //@ ensures \\result >= 0;
    int size() { return cells.length; }
}`;

describe('verdicts stay the same', () => {
  let first: Report;
  beforeEach(async () => {
    first ??= await run(FILES);
  });

  test('on programs with proofs and with warnings', () => {
    expect(first.summary.errors).toBe(0);
    expect(first.summary.verdicts.verified).toBeGreaterThan(15);
    expect(first.summary.verdicts.warnings).toBeGreaterThan(5);
  });

  test('when names change', async () => {
    const rename = renaming();
    const files = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [rename(name), rename(text)]));
    expect(outcomes(await run(files))).toEqual(outcomes(first, rename));
  });

  test('when members are reordered', async () => {
    const report = await run(mapped(reversed));
    expect(report.routines.map(({ id }) => id)).not.toEqual(first.routines.map(({ id }) => id));
    expect(outcomes(report)).toEqual(outcomes(first));
  });

  test('when files are reordered', async () => {
    expect(outcomes(await run(FILES, Object.keys(FILES).reverse()))).toEqual(outcomes(first));
  });

  test('when unrelated code is added', async () => {
    const member = '    static int spare;\n    static int addedLater(int n) { return n / 2; }\n';
    const files = mapped((text) => text.replace(/^(?:public )?class .*\{\n/m, (head) => head + member));
    expect(outcomes(await run({ 'Unrelated.java': UNRELATED, ...files }))).toMatchObject(outcomes(first));
  });

  test.each(['1', '3'])('with --jobs %s', async (jobs) => {
    expect(outcomes(await run(FILES, ['--jobs', jobs, ...Object.keys(FILES)], true))).toEqual(outcomes(first));
  });
});
