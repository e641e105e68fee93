// `stored` holds a project and a user's folder as the first release, commit 2d0df58, wrote them, and the list of its options.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDatabase } from '../../core/cache/database.ts';
import { Recovery } from '../../core/host/recovery.ts';
import { UserData } from '../../core/host/user-data.ts';
import { OPTION_GROUPS } from '../../core/options/table.ts';
import { project, verdicts } from '../support/project.ts';

const STORED = join(import.meta.dirname, 'stored');
const textOf = (name) => readFileSync(join(STORED, name), 'utf8');
const jsonOf = (name) => JSON.parse(textOf(name));

function copy() {
  const made = project();
  cpSync(STORED, made.folder, { recursive: true });
  return made;
}

/** Each path of keys in a value, with the type that it leads to. */
function shapeOf(value, path = '') {
  if (value === null || typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    shapeOf(inner, `${path}.${Array.isArray(value) ? '[]' : key}`),
  );
}

test('escj.json opens, and the report has each of its fields, verdicts and warnings, and its exit status', async () => {
  const [then, now] = [jsonOf('report.json'), await copy().check('')];
  expect(shapeOf(now)).toEqual(expect.arrayContaining(shapeOf(then)));
  expect([now.version, now.status, verdicts(now)]).toEqual([1, 4, verdicts(then)]);
  const places = ({ diagnostics }) =>
    diagnostics.map(({ kind, routine, file, line, column }) => [kind, routine, file, line, column]);
  expect(places(now)).toEqual(places(then));
});

test('the other exit statuses keep their meaning', async () => {
  const { run, write } = copy();
  write('Broken.java', 'class Broken { int f() { return "a"; } }');
  const statusOf = async (words) => (await run(`--no-cache ${words}`)).status;
  expect([await statusOf('-routine sell'), await statusOf('--no-such-option'), await statusOf('Broken.java')]).toEqual([
    0, 1, 2,
  ]);
});

test('the cache opens with all its entries, and its answers are used', async () => {
  const { path, check } = copy();
  const keys = () => {
    const database = openDatabase(path('proofs.db'));
    const rows = database.prepare('SELECT hex(key) AS key FROM entries').all();
    database.close();
    return rows.map(({ key }) => key);
  };
  const before = keys();
  const [cached, fresh] = [await check('--cache proofs.db'), await check('')];
  expect(before.length).toBeGreaterThan(3);
  expect(keys()).toEqual(expect.arrayContaining(before));
  expect([verdicts(cached), cached.diagnostics.length]).toEqual([verdicts(fresh), fresh.diagnostics.length]);
  expect(cached.summary.solverQueries).toBeLessThan(fresh.summary.solverQueries);
});

test('the baseline accepts its warnings, and no others', async () => {
  const { check, edit } = copy();
  expect((await check('--baseline baseline.json')).status).toBe(0);
  edit('src/Shop.java', 'requires stock > 0', 'requires stock >= 0');
  expect((await check('--baseline baseline.json')).status).toBe(4);
});

test('the reports of its shards merge', async () => {
  const { status, out } = await copy().run('merge shard-1.json shard-2.json --format json');
  const [merged, whole] = [JSON.parse(out), jsonOf('report.json')];
  expect([status, verdicts(merged), merged.diagnostics]).toEqual([4, verdicts(whole), whole.diagnostics]);
});

test("the IDE's settings, state and unsaved text open whole", () => {
  const [folder, notices] = [copy().path('user'), []];
  const data = new UserData(folder, (notice) => notices.push(notice));
  expect({ version: 1, ...data.settings }).toMatchObject(jsonOf('user/settings.json'));
  expect({ version: 1, ...data.state }).toMatchObject(jsonOf('user/state.json'));
  expect(new Recovery(folder, '/projects/shop', (notice) => notices.push(notice)).all()).toEqual([
    { file: 'src/Shop.java', text: 'class Shop { // é\n', base: null },
  ]);
  expect(notices).toEqual([]);
});

test('each option keeps its names and its argument, and its place in escj.json', () => {
  const today = OPTION_GROUPS.flatMap(({ inProjectFile, options }) =>
    options.map((each) => ({ ...each, inProjectFile })),
  );
  const lost = textOf('options.txt')
    .trim()
    .split('\n')
    .filter((line) => {
      const [place, form, ...names] = line.split(' ');
      const isKept = (name) =>
        today.some(
          (each) =>
            each.names.includes(name) &&
            !!each.argument === (form === 'value') &&
            (place === 'command' || each.inProjectFile),
        );
      return !names.every(isKept);
    });
  expect(lost).toEqual([]);
});
