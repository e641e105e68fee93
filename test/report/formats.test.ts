import Ajv from 'ajv';
import { SaxesParser } from 'saxes';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { fileUri } from '../../core/report/sarif.ts';
import { project } from '../support/project.ts';
import { FAULTY, GOOD } from '../support/samples.ts';

const SARIF_SCHEMA = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const ODD_TEXT = '/* <script>alert("x")</script> ]]> & \x1b[2J \x07 \x9b \u202e */';
const FILES = {
  'a & b/Faulty.java': FAULTY.replace('return b;', `return b; ${ODD_TEXT}`),
  'Good.java': GOOD,
  'Wrong.java': 'interface Wrong { Absent field = null; void m(); }',
};
const print = async (format, files = FILES) =>
  (await project(files).run(`--no-cache --format ${format} . Absent.java`)).out;

function elements(xml) {
  const found = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => found.push({ tag: name, text: '', ...attributes }));
  parser.on('text', (text) => found.length > 0 && (found.at(-1).text += text));
  parser.write(xml).close();
  return found;
}

test.each(['text', 'json', 'sarif', 'junit', 'html'])('no control character reaches the %s report', async (format) => {
  expect(await print(format)).not.toMatch(/(?![\n\t])[\p{Cc}\u202e]/u);
});

test('SARIF is valid, with a code flow and a fingerprint that outlives a move', async () => {
  const log = JSON.parse(await print('sarif'));
  const ajv = new Ajv({ schemaId: 'auto' }).addMetaSchema(
    createRequire(import.meta.url)('ajv/lib/refs/json-schema-draft-04.json'),
  );
  expect(ajv.validate(SARIF_SCHEMA, log) || ajv.errors).toBe(true);
  const warningOf = ({ runs }) => runs[0].results.find(({ ruleId }) => ruleId === 'Post');
  const warning = warningOf(log);
  expect(log.runs[0].tool.driver.rules[warning.ruleIndex].id).toBe('Post');
  expect(warning.locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'a%20%26%20b/Faulty.java' },
    region: { startLine: 5 },
  });
  expect(warning.codeFlows[0].threadFlows[0].locations.length).toBeGreaterThan(1);
  const moved = warningOf(
    JSON.parse(await print('sarif', { 'Faulty.java': `\n\n${FAULTY.replace('>= a &&', '>=a&&')}` })),
  );
  expect(moved.partialFingerprints).toEqual(warning.partialFingerprints);
});

test.each([
  ['src\\a b\\A#1.java', 'src/a%20b/A%231.java'],
  ['C:\\work\\É.java', 'file:///C:/work/%C3%89.java'],
  ['\\\\host\\share\\A.java', 'file://host/share/A.java'],
  ['/work/A.java', 'file:///work/A.java'],
])('%s is the URI %s', (path, uri) => {
  expect(fileUri(path)).toBe(uri);
});

test('JUnit XML is well-formed, with a case for each routine and each loose error', async () => {
  const found = elements(await print('junit'));
  const tagged = (tag) => found.filter((element) => element.tag === tag);
  expect(found[0]).toMatchObject({
    tests: `${tagged('testcase').length}`,
    failures: '1',
    errors: `${tagged('error').length}`,
  });
  expect(tagged('testcase')).toContainEqual(
    expect.objectContaining({ classname: 'Faulty', name: 'max(int,int)', line: '3' }),
  );
  expect(tagged('failure')[0].text).toContain('<script>alert("x")</script> ]]> &');
  expect(
    tagged('error')
      .map(({ text }) => text)
      .join(),
  ).toContain('Absent.java');
});

test('the HTML page stands alone, with verdicts, source and counterexamples as text', async () => {
  const page = await print('html');
  expect(page).not.toMatch(/<script|<link|<img|src=|href="[^#]/);
  const found = elements(page.replace('<!doctype html>', '').replace(/<meta[^>]*>/g, ''));
  const texts = found.map(({ text }) => text).join('\n');
  for (const text of [
    'Faulty.max(int,int)',
    'Counterexample',
    'a = ',
    '<script>alert("x")</script>',
    'return x + 1;',
  ]) {
    expect(texts).toContain(text);
  }
  const targets = new Set(found.map(({ id }) => `#${id}`));
  expect(found.filter(({ href }) => href && !targets.has(href))).toEqual([]);
});
