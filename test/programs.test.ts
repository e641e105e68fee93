// Checks each Java file below test/programs on its own, against its markers (see support/markers.ts).
import { readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { faults, hasWhatItNeeds, optionsOf } from './support/markers.ts';
import { check } from './support/project.ts';

const ROOT = join(import.meta.dirname, 'programs');
const names = readdirSync(ROOT, { recursive: true, encoding: 'utf8' });

test.concurrent.for(names.filter((name) => name.endsWith('.java')).sort())('%s', async (name, { skip }) => {
  const path = join(ROOT, name);
  const text = readFileSync(path, 'utf8');
  skip(!hasWhatItNeeds(text));
  const report = await check(dirname(path), [...optionsOf(text), basename(path)]);
  expect(faults(text, basename(path), report)).toEqual([]);
});
