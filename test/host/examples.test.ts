import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const verdicts = ({ routines }) => routines.map(({ id, verdict }) => `${id} ${verdict}`).sort();

test.each([
  ['algorithms', []],
  ['refinement', []],
  ['lists', []],
  ['parts', []],
  ['space', []],
  ['secrets', ['Door.hint(int) warnings']],
  ['checks', ['Playlist.longest() warnings', 'Playlist.total() warnings']],
  ['bank', ['Bank.transfer(Account,Account,int) warnings']],
])('the example %s has the verdicts that it promises', async (name, unproved) => {
  const folder = new URL(`../../resources/examples/${name}/`, import.meta.url);
  const files = readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]);
  const report = await project(Object.fromEntries(files)).check('--no-cache .');
  expect(verdicts(report).filter((line) => !line.endsWith(' verified'))).toEqual(unproved);
  expect(report.diagnostics).toHaveLength(unproved.length);
});
