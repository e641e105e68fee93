import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { win32 } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { optionsMarkdown } from '../../core/options/help.ts';
import { UsageError, emptyOptions, settingsOf } from '../../core/options/options.ts';
import { applyWords, splitWords } from '../../core/options/parse.ts';
import { OPTION_GROUPS } from '../../core/options/table.ts';
import { runs } from '../support/fuzz.ts';
import { project, verdicts, warningKinds } from '../support/project.ts';
import { FAULTY, GOOD } from '../support/samples.ts';

const NAMES = OPTION_GROUPS.flatMap((group) => group.options.flatMap((option) => option.names));

test.each([
  ['-clsaspath . A.java', 'There is no option -clsaspath. Did you mean -classpath?'],
  ['--formt json', 'Did you mean --format?'],
  ['--zzzzzzzz', 'There is no option --zzzzzzzz.\n'],
  ['A.java --jobs', '--jobs needs an argument'],
  ['--jobs 0 A.java', '--jobs expects a whole number from 1, not "0"'],
  ['--timeout soon A.java', 'expects a number above 0'],
  ['-loop 1.2 A.java', 'such as 2 or 1.5'],
  ['-source new A.java', 'a Java version'],
  ['--shard 3/2 A.java', 'I from 1 to N'],
  ['--profile other A.java', 'one of default, escjava2, openjml, key'],
  ['-nowarn Nul A.java', 'such as Null'],
  ['-warn All A.java', 'does not take All'],
  ['--strict=yes A.java', 'takes no argument'],
  ['-f absent A.java', '-f cannot read absent'],
  ['-f loop.txt', 'include each other'],
  ['--update-baseline A.java', 'needs --baseline'],
  ['A.java -gui', 'must be the first'],
  ['--prover ./absent A.java', 'cannot be run'],
  ['merge', 'merge needs'],
  ['--no-cache', 'Name a file'],
])('"%s" is bad usage', async (words, message) => {
  const { status, out, error } = await project({ 'loop.txt': '-f loop.txt' }).run(words, { ownPool: true });
  expect({ status, out }).toEqual({ status: 1, out: '' });
  expect(error).toContain(message);
});

test('--help and the manual list every option', async () => {
  const { status, out } = await project().run('-help');
  expect(status).toBe(0);
  expect(NAMES.filter((name) => !out.includes(name))).toEqual([]);
  // `npm run docs` writes the tables into the manual.
  const path = fileURLToPath(new URL('../../docs/cli.md', import.meta.url));
  const tables = await format(optionsMarkdown(), { parser: 'markdown' });
  const manual = readFileSync(path, 'utf8').replace(/(?<=## Options\n\n)[^]*?(?=\nA file given to)/, () => tables);
  expect(manual).toContain(tables);
  await expect(manual).toMatchFileSnapshot(path);
});

test('no two options are spelt alike', () => {
  expect(new Set(NAMES.map((name) => name.replace(/^-+/, '').toLowerCase())).size).toBe(NAMES.length);
});

test('--version', async () => {
  expect((await project().run('--version')).out).toMatch(/^escj \d+\.\d+\.\d+\n$/);
});

test('options and inputs mix, in any case and with either number of dashes', async () => {
  const { check } = project({ 'Good.java': GOOD, 'Faulty.java': FAULTY });
  const report = await check('Good.java --NOWARN=post -jobs 1 -- Faulty.java');
  expect(verdicts(report)).toMatchObject({ next: 'verified', max: 'verified' });
});

test('paths follow the rules of Windows there', () => {
  const options = emptyOptions();
  const words = splitWords('-cp "C:\\Program Files\\a.jar";lib\\b.jar;\\\\host\\share\\c src\\A.java');
  applyWords(options, words, { directory: 'D:\\work', path: win32 });
  expect(options.classPath).toEqual(['C:\\Program Files\\a.jar', 'D:\\work\\lib\\b.jar', '\\\\host\\share\\c']);
  expect(options.inputs).toEqual([{ kind: 'any', name: 'src\\A.java' }]);
});

test('-f and -list read files as people save them', async () => {
  const { check } = project({
    'a b/Good.java': GOOD,
    'Faulty.java': FAULTY,
    'outer.txt': Buffer.from('\ufeff-f inner.txt\r\n"a b/Good.java"\r\n\x1a', 'utf16le'),
    'inner.txt': '\ufeff-nowarn\tPost Faulty.java',
    'list.txt': '  a b/Good.java \r\n\r\nFaulty.java\r',
  });
  expect(verdicts(await check('-f outer.txt'))).toMatchObject({ next: 'verified', max: 'verified' });
  expect(verdicts(await check('-list list.txt'))).toMatchObject({ next: 'verified', max: 'warnings' });
});

test('escj.json gives inputs and options, which the environment and then the command line override', async () => {
  const config = { version: 1, inputs: ['src'], options: ['-nowarn', 'Post'] };
  const { check } = project({ 'src/Faulty.java': FAULTY, 'Good.java': GOOD, 'escj.json': JSON.stringify(config) });
  expect(verdicts(await check(''))).toEqual({ Faulty: 'verified', max: 'verified', half: 'verified' });
  const environment = { ESCJ_STDARGS: '-warn Post' };
  expect(warningKinds(await check('', { environment }))).toEqual(['Post']);
  expect(warningKinds(await check('-nowarn Post', { environment }))).toEqual([]);
});

test.each([
  [['--prover', './program'], 'on the command line'],
  [['--output', 'file'], 'on the command line'],
  [['--cache', 'file'], 'on the command line'],
  [['-f', 'file'], 'on the command line'],
  [['-nowarm', 'Post'], 'Did you mean -nowarn?'],
])('escj.json may not say %j', async (options, message) => {
  const report = await project({ 'Good.java': GOOD, 'escj.json': JSON.stringify({ version: 1, options }) }).check('.');
  expect(report).toMatchObject({ status: 2, routines: [] });
  expect(report.diagnostics).toMatchObject([
    { file: expect.stringContaining('escj.json'), message: expect.stringContaining(message) },
  ]);
});

test('any words give options or a usage error', () => {
  const value = fc.oneof(
    fc.constantFrom('1', '1.5', '2/3', 'All', 'openjml', '--', '=', '"', '__proto__'),
    fc.string(),
  );
  const words = fc.array(fc.oneof(fc.constantFrom(...NAMES), value), { maxLength: 5 });
  const { folder } = project();
  const property = fc.property(words, fc.constantFrom(' ', '=', '\r\n'), (given, separator) => {
    const options = emptyOptions();
    try {
      // Files that the words name are sought inside the project.
      applyWords(options, splitWords(given.join(separator).replace(/[/\\](?!3)/g, '')), { directory: folder });
    } catch (error) {
      return error instanceof UsageError;
    }
    return settingsOf(options).timeoutSeconds > 0;
  });
  fc.assert(property, runs(1000));
});

test("--esc says that it does not choose OpenJML's defaults, unless a profile is chosen", async () => {
  const { check } = project({ 'Good.java': GOOD });
  expect(await check('--esc Good.java')).toMatchObject({
    status: 0,
    diagnostics: [{ severity: 'caution', message: expect.stringContaining('--profile openjml') }],
  });
  expect((await check('--esc --profile default Good.java')).diagnostics).toEqual([]);
});

test('a mistake in a variable names it', async () => {
  const { status, error } = await project().run('A.java', { environment: { PROVER_KILL_TIME: 'x' } });
  expect([status, error]).toEqual([1, expect.stringContaining('In PROVER_KILL_TIME')]);
});

test.each(['-simplify Simplify.exe', '-prover simplify', '-pgc', '-testMode', '--progress', '-warn UnsoundIncomplete'])(
  '%s is accepted with a caution',
  async (words) => {
    const report = await project({ 'Good.java': GOOD }).check(`${words} Good.java`);
    expect(report).toMatchObject({
      status: 0,
      diagnostics: [{ severity: 'caution', message: expect.stringContaining('no effect') }],
    });
  },
);
