import fc from 'fast-check';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findProjectFolder, readProjectFile } from '../../core/load/project-file.ts';
import { damagedText, runs } from '../support/fuzz.ts';
import { memoryFiles } from './support.ts';

const read = (content) => readProjectFile('/p', memoryFiles({ 'escj.json': content }), path.posix);
const VERSION_1 = '{ "version": 1, "classPath": ["lib/*", "/a.jar"], "profile": "openjml", "options": ["-loop", "2"] }';

test('paths start from the folder of the file, in any encoding', async () => {
  const config = { version: 1, classPath: ['/p/lib/*', '/a.jar'], profile: 'openjml', options: ['-loop', '2'] };
  for (const content of [VERSION_1, `\ufeff${VERSION_1}\r\n\x1a`, Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')]) {
    expect(await read(content)).toEqual({ path: '/p/escj.json', config, diagnostics: [] });
  }
});

test('the nearest file above a folder is found', async () => {
  const files = memoryFiles({ 'escj.json': '{}' }, path.win32, 'C:\\p');
  expect(['C:\\p\\src\\a', 'C:\\q'].map((start) => findProjectFolder(start, files, path.win32))).toEqual([
    'C:\\p',
    undefined,
  ]);
  expect(await readProjectFile('C:\\q', files, path.win32)).toBeUndefined();
});

test.each([
  ['{', 'not valid JSON'],
  ['{\n  "version": 1,\n}', 'on line 3'],
  ['[]', 'the whole file must be an object'],
  ['{ "version": 2, "new": 1 }', 'version 2 of this format needs a newer release'],
  ['{ "classpath": [] }', '"classpath" is not a setting; the settings are version,'],
  ['{ "classPath": "a.jar" }', '"classPath" must be a list of strings'],
  ['{ "inputs": ["a", 1] }', 'item 2 of "inputs" must be a string'],
  ['{ "profile": "x" }', '"profile" must be one of default, escjava2, openjml, key'],
  ['{ "encoding": "x" }', '"encoding" is not a known encoding'],
  ['{ "options": ["--prover=z3"] }', 'not by a project'],
  ['{ "options": ["-f", "more"] }', 'not by a project'],
])('%s is refused', async (content, message) => {
  const { config, diagnostics } = await read(content);
  expect([config, diagnostics]).toMatchObject([
    undefined,
    [{ severity: 'error', message: expect.stringContaining(message) }],
  ]);
});

test('any content gives settings or an error', async () => {
  const keys = fc.constantFrom('version', 'inputs', 'profile', 'options', 'encoding', '__proto__');
  const json = fc.oneof(
    fc.json(),
    damagedText(VERSION_1),
    fc.dictionary(keys, fc.jsonValue()).map((value) => JSON.stringify(value)),
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(json, fc.uint8Array()), async (content) => {
      const { config, diagnostics } = await read(content);
      return (config === undefined) === diagnostics.length > 0;
    }),
    runs(500),
  );
});
