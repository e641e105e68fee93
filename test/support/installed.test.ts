import { chmodSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../load/support.ts';

/** A fresh copy of the module, on a machine whose path holds only these scripts. */
async function withScripts(scripts: Record<string, string>, required = '') {
  const folder = folderWith(scripts);
  for (const name of Object.keys(scripts)) chmodSync(`${folder}/${name}`, 0o755);
  vi.stubEnv('PATH', folder).stubEnv('ESCJ_REQUIRE_PROGRAMS', required).resetModules();
  const { installed } = await import('./installed.ts');
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return { installed, printed: () => write.mock.calls.map(([text]) => text) };
}

afterEach(() => void vi.unstubAllEnvs().restoreAllMocks());

test('a missing program is named once, with what to install', async () => {
  const { installed, printed } = await withScripts({ z3: '', 'z3.exe': '' });
  expect([installed('z3'), installed('cvc5'), installed('cvc5')]).toEqual([true, false, false]);
  expect(printed()).toEqual([expect.stringMatching(/^.*apt-get install cvc5.*\n$/)]);
});

test('where programs are required, a missing one fails', async () => {
  const { installed } = await withScripts({ z3: '', 'z3.exe': '' }, '1');
  expect(installed('z3')).toBe(true);
  expect(() => installed('cvc5')).toThrow('apt-get install cvc5');
});

test.skipIf(process.platform === 'win32').each([
  ['javac 21.0.2', true],
  ['javac 11.0.22', false],
  ['Unable to locate a Java Runtime', false],
])('a javac that answers "%s" counts as a JDK: %s', async (answer, counts) => {
  const { installed } = await withScripts({ java: '', javac: `#!/bin/sh\necho '${answer}'\n` });
  expect(installed('jdk')).toBe(counts);
});
