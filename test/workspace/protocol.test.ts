import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WorkspaceClient } from '../../core/workspace/client.ts';
import { WorkspaceServer } from '../../core/workspace/server.ts';
import { DIST } from '../support/built.ts';
import { ENVIRONMENT, project, verdicts } from '../support/project.ts';
import { BANK, ENDLESS, GOOD } from '../support/samples.ts';

const [ACCOUNT, CALLER, CLOCK] = Object.keys(BANK);
const PATIENT = { timeout: 60_000, interval: 20 };
const overTheWire = (message) => JSON.parse(JSON.stringify(message));

async function opened(files = BANK, parameters = {}) {
  const made = project(files);
  const events = [];
  const server = new WorkspaceServer((message) => client.receive(overTheWire(message)), ENVIRONMENT);
  const client = new WorkspaceClient(
    (request) => void server.receive(overTheWire(request)),
    (event) => events.push(event),
  );
  onTestFinished(() => server.close());
  const ask = (method, given = {}) => client.request(method, given);
  const info = await ask('open', { folder: made.folder, arguments: ['--no-cache', '--jobs', '1'], ...parameters });
  const sent = (type) => events.filter((event) => event.type === type);
  /** Checks, and gives the outcomes that were streamed. */
  const check = async (given = {}) => {
    events.length = 0;
    await ask('check', given);
    return sent('result').map(({ outcome }) => outcome);
  };
  return { ...made, ask, info, sent, check };
}

const names = (outcomes) => outcomes.map(({ id }) => /(\w+)\(/.exec(id)[1]).sort();

test('outlines a project without proving, then checks each scope once', async () => {
  const { ask, sent, check } = await opened();
  expect(await ask('outline')).toMatchObject({ solverQueries: 0, cancelled: false, findings: [] });
  expect(sent('started')).toMatchObject([{ files: [ACCOUNT, CALLER, CLOCK], kept: [] }]);
  const { types, routines } = sent('file')[2].outline;
  expect(types).toMatchObject([{ id: 'bank.Clock', packageName: 'bank' }]);
  expect(routines.find(({ name }) => name === 'tick')).toMatchObject({
    line: 6,
    column: 23,
    endColumn: 27,
    extent: { line: 4, endLine: 8 },
  });

  const [tick] = await check({ scope: { kind: 'routine', id: 'bank.Clock.tick(int)' } });
  expect(tick).toMatchObject({
    verdict: 'verified',
    checks: expect.arrayContaining([expect.objectContaining({ kind: 'Post', status: 'proved' })]),
  });
  expect(names(await check({ scope: { kind: 'type', id: 'bank.Clock' } }))).toEqual(['Clock', 'idle']);
  expect(names(await check({ scope: { kind: 'file', file: CALLER } }))).toEqual([
    'Bank',
    'charge',
    'overdraw',
    'quote',
  ]);
  expect(sent('progress').at(-1)).toMatchObject({ done: 4, total: 4 });
  expect(names(await check({ scope: { kind: 'package', name: 'bank' } }))).toEqual([
    'Account',
    'fee',
    'level',
    'withdraw',
  ]);
  expect([await check(), sent('file')]).toEqual([[], []]);
});

test('checks unsaved text, the routine under the cursor first, and keeps the other results', async () => {
  const { ask, sent, check } = await opened();
  await check();
  await ask('setText', { file: CLOCK, text: BANK[CLOCK].replace('== 23', '== 24') });
  const [first, ...others] = await check({ focus: { file: CLOCK, line: 7 } });
  expect(first).toMatchObject({
    id: 'bank.Clock.tick(int)',
    verdict: 'warnings',
    cached: false,
    reasons: ['its body changed'],
  });
  expect(first.findings).toMatchObject([
    { kind: 'Post', line: 7, endLine: 7, counterexample: expect.arrayContaining([{ name: 'hour', value: '23' }]) },
  ]);
  expect(others).toEqual([]);
  expect(sent('file').map(({ outcomes }) => names(outcomes))).toEqual([['Clock', 'idle']]);
  expect(sent('started')[0].kept).toEqual([ACCOUNT, CALLER]);
  expect((await ask('report')).sources[CLOCK]).toContain('== 24');
  await ask('setText', { file: CLOCK, text: null });
  expect(await ask('check')).toMatchObject({ solverQueries: 0 });
  expect(verdicts((await ask('report')).report).tick).toBe('verified');
});

test('drops a check whose text has moved on, and cancels on request', async () => {
  const { ask, sent } = await opened({ 'Endless.java': ENDLESS }, { arguments: ['--no-cache', '--timeout', '9000'] });
  const scope = { kind: 'routine', id: 'Endless.cubes(long,long,long)' };
  for (const [round, stop] of [
    () => ask('cancel'),
    () => ask('setText', { file: 'Endless.java', text: ENDLESS.replace('!=', '+ z * z * z >') }),
  ].entries()) {
    const running = ask('check', { scope });
    await vi.waitUntil(() => sent('progress').length > round, PATIENT);
    await stop();
    expect(await running).toMatchObject({ cancelled: true });
  }
  expect(sent('result')).toEqual([]);
  await ask('check', { scope });
  expect(sent('result')).toMatchObject([{ outcome: { verdict: 'verified' } }]);
});

const MANY = Object.fromEntries(
  Array.from({ length: 60 }, (_, n) => [`C${n + 10}.java`, `class C${n + 10} {\n  int m() { return ${n}; }\n}`]),
);

test('the routine under the cursor goes first, then its file, then the open files, and opening one moves it up', async () => {
  const { ask, sent, check } = await opened(MANY);
  const checking = check({ focus: { file: 'C60.java', line: 2 }, open: ['C50.java'] });
  await vi.waitUntil(() => sent('result').length > 0, { ...PATIENT, interval: 1 });
  await ask('attend', { focus: { file: 'C69.java', line: 1 }, open: ['C50.java', 'C60.java'] });
  const order = (await checking).map(({ id }) => id);
  expect(order[0]).toBe('C60.m()');
  for (const id of ['C60.C60()', 'C50.m()', 'C69.m()'])
    expect(order.indexOf(id)).toBeLessThan(order.indexOf('C45.m()'));
});

test('a new file that is not saved is checked alone, also when it interrupts a check', async () => {
  const { ask, check, sent } = await opened();
  const errors = (outcomes) => outcomes.filter(({ verdict }) => verdict === 'error').map(({ id }) => id);
  const add = (name) =>
    ask('setText', { file: `bank/${name}.java`, text: `package bank; class ${name} { int m() { return absent; } }` });
  const interrupted = check();
  await vi.waitUntil(() => sent('started').length > 0, { ...PATIENT, interval: 1 });
  await Promise.all([add('First'), interrupted]);
  expect(errors(await check({ focus: { file: 'bank/First.java', line: 1 } }))).toEqual(['bank.First.m()']);
  await add('Second');
  expect(names(await check({ focus: { file: 'bank/Second.java', line: 1 } }))).toEqual(['Second', 'm', 'm']);
});

test('what the user cancelled waits for the user, while edits are still checked', async () => {
  const { ask, check, read } = await opened();
  await check({ scope: { kind: 'file', file: CALLER } });
  await ask('cancel', { byUser: true });
  expect(await check({ isAutomatic: true })).toEqual([]);
  await ask('setText', { file: ACCOUNT, text: read(ACCOUNT).replace('0 <= amount', '6 <= amount') });
  const afterEdit = names(await check({ isAutomatic: true, focus: { file: ACCOUNT, line: 10 } }));
  expect(afterEdit).toEqual(expect.arrayContaining(['charge', 'overdraw', 'withdraw']));
  expect(afterEdit).not.toContain('tick');
  expect(names(await check())).toContain('tick');
});

test('watches the disk, and follows new files and escj.json', async () => {
  const { ask, sent, check, write, path } = await opened(BANK, { watch: true });
  await check();
  write('Good.java', GOOD);
  await vi.waitUntil(() => sent('diskChanged').some(({ paths }) => paths.includes(path('Good.java'))), PATIENT);
  expect(names((await check()).filter(({ cached }) => !cached))).toContain('next');
  write('escj.json', JSON.stringify({ version: 1, options: ['-nowarn', 'Pre'] }));
  expect((await check()).find(({ id }) => id.includes('overdraw'))).toMatchObject({
    verdict: 'verified',
    reasons: ['the settings changed'],
  });
  expect((await ask('project')).settings.disabledWarnings).toContain('Pre');
});

test('answers an editor, from the project and from the library', async () => {
  const { ask } = await opened({ ...BANK, 'Text.java': 'class Text { String s; }' });
  const call = { file: CALLER, line: 7, column: 19 };
  const hover = await ask('hover', call);
  expect([hover.text, hover.clauses[0]]).toMatchObject([
    expect.stringContaining('withdraw'),
    { span: { file: ACCOUNT, line: 7 } },
  ]);
  expect(await ask('definition', call)).toMatchObject({ file: ACCOUNT, line: 10, column: 17 });
  expect((await ask('completion', { ...call, column: 17 })).items.map(({ label }) => label)).toContain('level');
  const { file } = await ask('definition', { file: 'Text.java', line: 1, column: 15 });
  expect(await ask('source', { file })).toMatchObject({ library: true, text: expect.stringContaining('class String') });
  expect(await ask('hover', { ...call, file: 'Absent.java' })).toBeNull();
  expect(await ask('emit', { routine: 'bank.Clock.tick(int)', stage: 'smt' })).toContain('check-sat');
  const { chain, members } = await ask('refinements', { type: 'bank.Account' });
  expect(chain).toMatchObject([{ file: ACCOUNT, role: 'source' }]);
  expect(members[0].clauses[0].text).toContain('balance >= 0');
  expect(members.find(({ key }) => key.includes('withdraw')).declarations).toMatchObject([{ line: 7, endLine: 13 }]);
});

test('gives out only the files that the project uses', async () => {
  const { ask } = await opened({ 'Good.java': GOOD, 'notes.txt': 'private' });
  expect(await ask('source', { file: 'notes.txt' })).toBeNull();
});

test('reopens with every verdict and no query, until the cache is cleared', async () => {
  const parameters = { arguments: ['--cache', '.cache/proofs.db'] };
  const { ask, sent, check, folder } = await opened({ 'Good.java': GOOD }, parameters);
  await check();
  await ask('open', { folder, ...parameters });
  await ask('outline');
  expect(sent('file').at(-1).outcomes).toMatchObject([{ cached: true }, { cached: true }]);
  expect((await ask('cacheInfo')).entries).toBeGreaterThan(0);
  expect((await ask('clearCache')).entries).toBe(0);
  expect((await ask('check')).solverQueries).toBeGreaterThan(0);
});

test('refuses what is ill-formed, and goes on', async () => {
  const { ask, folder } = await opened({});
  await expect(ask('constructor')).rejects.toThrow('no request named');
  await expect(ask('hover', { file: 'A.java', line: 0, column: 1 })).rejects.toThrow(/ill-formed[^]*line/);
  await expect(ask('emit', { routine: 'absent', stage: 'smt' })).rejects.toThrow('no routine absent');
  await expect(ask('open', { folder, arguments: ['--jobs'] })).rejects.toThrow('needs an argument');
  expect(await ask('open', { folder, arguments: ['--no-cache'] })).toMatchObject({ folder, profile: 'default' });
});

test('runs in a thread of its own', async () => {
  const thread = new Worker(join(DIST, 'workspace-thread.js'), { execArgv: [] });
  onTestFinished(() => thread.terminate());
  const client = new WorkspaceClient(
    (request) => thread.postMessage(request),
    () => {},
  );
  thread.on('message', (message) => client.receive(message));
  void client.request('open', { folder: project({ 'Good.java': GOOD }).folder, arguments: ['--no-cache'] });
  await client.request('check', {});
  expect(verdicts((await client.request('report', {})).report)).toEqual({ Good: 'verified', next: 'verified' });
});
