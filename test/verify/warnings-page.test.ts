import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { WARNING_KINDS } from '../../core/source/warning-kinds.ts';
import { project } from '../support/project.ts';

const page = readFileSync(new URL('../../docs/warnings.md', import.meta.url), 'utf8');
const sections = page
  .split(/^## /m)
  .slice(1)
  .map((text) => ({
    kind: text.split('\n')[0],
    examples: [...text.matchAll(/```java\n(.*?)```/gs)].map(([, code]) =>
      /^class /.test(code) ? code : `class Example {\n${code}}\n`,
    ),
  }));

test('the page covers every kind of warning', () => {
  expect(sections.map((each) => each.kind)).toEqual(Object.keys(WARNING_KINDS));
});

test.each(sections)('the example of $kind draws it, and its remedy does not', async ({ kind, examples }) => {
  const words = `${kind === 'Deadlock' ? '-warn Deadlock ' : ''}Example.java`;
  const [broken, mended] = await Promise.all(examples.map((text) => project({ 'Example.java': text }).check(words)));
  expect(broken.diagnostics.map((each) => each.kind ?? each.message)).toEqual([kind]);
  expect(mended.diagnostics).toEqual([]);
  expect(mended.status).toBe(0);
});
