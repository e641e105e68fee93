import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const blocksOf = (page) => [
  ...readFileSync(new URL(`../../${page}`, import.meta.url), 'utf8').matchAll(/```(\w+)\n(.*?)```/gs),
];

test('each step of the tutorial prints what the page shows, and no other warning', async () => {
  const { write, edit, run } = project();
  const warningsIn = (text) => [...new Set(text.match(/Warning: .*/g))].sort();
  let steps = 0;
  for (const [, kind, text] of blocksOf('docs/tutorial.md')) {
    const side = (without) => text.replace(without, '').replace(/^./gm, '');
    if (kind === 'java') write('Tank.java', text);
    else if (kind === 'diff') edit('Tank.java', side(/^\+.*\n/gm), side(/^-.*\n/gm));
    else {
      const { out } = await run('--no-cache Tank.java');
      expect(warningsIn(out)).toEqual(warningsIn(text));
      for (const line of text.trim().split('\n')) expect(out).toContain(line);
      steps++;
    }
  }
  expect(steps).toBe(6);
});

test("the README's sample is what its command prints", async () => {
  const [[, , command], [, , sample]] = blocksOf('README.md');
  const { out } = await project().run([
    '--no-cache',
    join(import.meta.dirname, '../..', command.trim().split(' ').at(-1)),
  ]);
  for (const part of sample.split('...\n')) expect(out).toContain(part);
});
