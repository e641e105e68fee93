import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const page = readFileSync(new URL('../../docs/objects.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/```java\n(.*?)```/gs)].map(([, code]) => [
  /(?:class|interface) (\w+)/.exec(code)[1],
  code,
]);

test.each(examples)('the example %s verifies', async (name, code) => {
  const { diagnostics, status } = await project({ [`${name}.java`]: code }).check(`${name}.java`);
  expect(diagnostics).toEqual([]);
  expect(status).toBe(0);
});
