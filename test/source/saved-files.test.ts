// However a project's files are saved, it gets the same verdicts at the same lines.
import { expect, test } from 'vitest';
import { encodeSource } from '../../core/source/encoding.ts';
import { project } from '../support/project.ts';

const FILES = {
  'escj.json': '{\n    "version": 1,\n    "sourcePath": ["quelltext é"]\n}\n',
  'options.txt': '-nowarn Overflow\n    "quelltext é"\n',
  'quelltext é/maß/Größe.java': `package maß;
/** Länge in µm: “über” */
public class Größe {
    public static int länge(int maß) {
        return maß + "é€".length();
    }
    public static int hälfte(int maß) {
        return maß / 2;
    }
}
`,
  'quelltext é/maß/Größe.jml': `package maß;
public class Größe {
    //@ ensures \\result == maß + 2 && "äöü".length() == 3;
    public static int länge(int maß);
    /*@ requires maß >= 0;
      @ ensures \\result < maß;
      @*/
    public static int hälfte(int maß);
}
`,
};
const EXPECTED = {
  routines: ['Größe 3 verified', 'länge 4 verified', 'hälfte 7 warnings'],
  diagnostics: ['Post 8 6'],
};

const saved = (encoding, byteOrderMark) => (text) => encodeSource(text, { encoding, byteOrderMark });
const inSources = (change) => (text, name) => (/\.(java|jml)$/.test(name) ? change(text) : text);
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

async function outcomeOf(files) {
  const { routines, diagnostics } = await project(files).check('-nowarn Undefined -f options.txt');
  return {
    routines: routines
      .toSorted((a, b) => a.line - b.line)
      .map(({ name, line, verdict }) => `${name} ${line} ${verdict}`),
    diagnostics: diagnostics.map(
      ({ kind, message, line, related }) => `${kind ?? message} ${line} ${related[0]?.line}`,
    ),
  };
}

test.each([
  ['UTF-8', saved('utf-8', false)],
  ['UTF-8 with a mark', saved('utf-8', true)],
  ['UTF-16LE with a mark', saved('utf-16le', true)],
  ['UTF-16BE without one', saved('utf-16be', false)],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['tabs', (text) => text.replaceAll('    ', '\t')],
  ['no final line end', (text) => text.trimEnd()],
  ['a final Ctrl-Z', (text) => `${text}\x1a`],
  ['form feeds', inSources((text) => text.replaceAll('    ', '\f'))],
  ['Unicode escapes', inSources((text) => text.replace(/[^ -~\n]|@/g, escaped))],
  ['a stray byte in UTF-8', inSources((text) => Buffer.concat([Buffer.from(`${text}// `), Buffer.from([0xe9])]))],
])('%s', async (_, save) => {
  const files = Object.entries(FILES).map(([name, text]) => [name, save(text, name)]);
  expect(await outcomeOf(Object.fromEntries(files))).toEqual(EXPECTED);
});

test('Windows-1252, with a caution for each file whose literals depend on that guess', async () => {
  const files = Object.entries(FILES).map(([name, text]) => [name, saved('windows-1252', false)(text, name)]);
  const guessed = expect.stringContaining('its literals were read as Windows-1252');
  const diagnostics = [guessed, ...EXPECTED.diagnostics, guessed];
  expect(await outcomeOf(Object.fromEntries(files))).toEqual({ ...EXPECTED, diagnostics });
});

test('names of files and packages with their accents decomposed, as macOS may store them', async () => {
  const decomposed = (name) =>
    name.replace(/\/.*/, (below) => below.normalize('NFD').replace('maß', 'mäß'.normalize('NFD')));
  const files = Object.entries(FILES).map(([name, text]) => [
    decomposed(name),
    text.replace('package maß', 'package mäß'),
  ]);
  expect(await outcomeOf(Object.fromEntries(files))).toEqual(EXPECTED);
});

test('a specification file that lost its text is not passed over', async () => {
  const { diagnostics } = await outcomeOf({ ...FILES, 'quelltext é/maß/Größe.jml': 'package maß;' });
  expect(diagnostics).toEqual([expect.stringContaining('Größe.jml declares no type')]);
});
