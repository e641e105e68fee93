import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bundle } from '../../build/bundle.mjs';
import { CachingSolver } from '../../core/cache/answers.ts';
import { MIGRATIONS, openDatabase } from '../../core/cache/database.ts';
import { defaultCacheFile } from '../../core/cache/location.ts';
import { SqliteStore } from '../../core/cache/sqlite-store.ts';
import { MemoryStore, digest } from '../../core/cache/store.ts';
import { pool, project } from '../support/project.ts';

const FORMAT_1 = join(import.meta.dirname, 'format-1.db');

function open(file, options?) {
  const store = new SqliteStore(file, options);
  onTestFinished(() => store.close());
  return store;
}

function filled(count = 200) {
  const file = project().path('deep/proofs.db');
  const store = new SqliteStore(file);
  for (let index = 0; index < count; index++) store.put(digest(`${index}`), `value ${index} `.repeat(20));
  store.close();
  return file;
}

describe('the cache file', () => {
  test('keeps what was put, until it is cleared', () => {
    const store = open(filled());
    expect(store.get(digest('7'))).toContain('value 7');
    expect(store.get(digest('other'))).toBeUndefined();
    expect(store.info().entries).toBe(200);
    store.clear();
    expect(store.info().entries).toBe(0);
    expect(store.cautions).toEqual([]);
  });

  test('of format 1 opens whole, and takes a later migration', () => {
    const file = project().path('proofs.db');
    copyFileSync(FORMAT_1, file);
    const store = new SqliteStore(file);
    expect([store.get(digest('first')), store.get(digest('second')), store.cautions]).toEqual(['one', 'twö', []]);
    store.close();
    const migrated = openDatabase(file, [...MIGRATIONS, 'ALTER TABLE entries ADD COLUMN extra INTEGER DEFAULT 4']);
    expect(migrated.prepare('SELECT sum(extra) FROM entries').pluck().get()).toBe(8);
    expect(migrated.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1);
    migrated.close();
  });

  test.each([
    ['a newer format', 'from a newer release', (file) => openDatabase(file, [...MIGRATIONS, 'SELECT 1']).close()],
    ['another database', 'another program', (file) => openDatabase(file).exec('PRAGMA application_id = 5').close()],
    ['a source file', 'not a database', (file) => writeFileSync(file, 'class Precious {}\n'.repeat(50))],
  ])('is left untouched where it is %s', (_, cause, spoil) => {
    const file = filled();
    spoil(file);
    const before = readFileSync(file);
    const store = new SqliteStore(file);
    store.clear();
    store.put(digest('new'), 'kept in memory');
    store.flush();
    expect(store.get(digest('new'))).toBe('kept in memory');
    store.close();
    expect(store.cautions).toEqual([expect.stringContaining(cause)]);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test('is started afresh when its structure is damaged', () => {
    const file = filled();
    writeFileSync(file, readFileSync(file).fill(0xee, 4096));
    const store = new SqliteStore(file);
    expect(store.get(digest('7'))).toBeUndefined();
    store.put(digest('7'), 'again');
    store.close();
    expect(store.cautions).toEqual([expect.stringContaining('started afresh')]);
    expect(open(file).get(digest('7'))).toBe('again');
  });

  test('is replaced at the default location, whatever it holds', () => {
    const file = project({ 'proofs.db': 'rubbish '.repeat(100) }).path('proofs.db');
    expect(open(file, { owned: true }).info().file).toBe(file);
  });

  test('never serves a damaged value', () => {
    const file = filled();
    writeFileSync(file, readFileSync(file, 'latin1').replaceAll('value 7 ', 'value 8 '), 'latin1');
    const store = open(file);
    expect(store.get(digest('7'))).toBeUndefined();
    expect(store.get(digest('9'))).toContain('value 9');
    expect(store.cautions).toEqual([expect.stringContaining('damaged entries')]);
  });

  test('costs one wait and a caution when it is locked', () => {
    const file = filled();
    const store = open(file);
    const holder = openDatabase(file).exec('BEGIN EXCLUSIVE');
    for (let index = 0; index < 200; index++) expect(store.get(digest(`${index}`))).toBeUndefined();
    holder.close();
    expect(store.cautions).toEqual([expect.stringContaining('locked')]);
  });

  test('still answers when it is read-only', () => {
    const file = filled();
    // A write version above 2 in the header makes SQLite treat a file as read-only, even for the superuser.
    writeFileSync(file, readFileSync(file).fill(3, 18, 19));
    const store = open(file);
    store.put(digest('new'), 'value');
    store.flush();
    expect([store.get(digest('new')), store.get(digest('7'))]).toEqual(['value', expect.stringContaining('value 7')]);
    expect(store.cautions).toEqual([expect.stringContaining('cannot be written')]);
  });

  test('drops what was used longest ago', () => {
    const file = project().path('proofs.db');
    let time = 0;
    const store = open(file, { limitBytes: 200_000, now: () => (time += 4000) });
    for (let index = 0; index < 100; index++) {
      store.put(digest(`${index}`), 'x'.repeat(10_000));
      expect(store.get(digest('0'))).toBeDefined();
      store.flush();
    }
    expect([0, 1, 99].map((index) => store.get(digest(`${index}`)) !== undefined)).toEqual([true, false, true]);
    expect(statSync(file).size).toBeLessThan(250_000);
  });

  test('is shared by processes, and survives their being killed in mid-write', async () => {
    const { folder, path } = project();
    await bundle('test/cache/busy-writer.ts', folder, 'writer.js');
    const writers = ['a', 'b'].map((name) => spawn(process.execPath, [path('writer.js'), path('proofs.db'), name]));
    onTestFinished(() => writers.forEach((writer) => writer.kill('SIGKILL')));
    const cautions = await Promise.all(writers.map(async ({ stdout }) => String((await once(stdout, 'data'))[0])));
    expect(cautions).toEqual(['[]', '[]']);
    while (!existsSync(path('proofs.db-journal'))) await new Promise(setImmediate);
    await Promise.all(writers.map((writer) => writer.kill('SIGKILL') && once(writer, 'exit')));
    const store = open(path('proofs.db'));
    expect(['a', 'b'].map((name) => store.get(digest(name, '0')))).toEqual(['a'.repeat(500), 'b'.repeat(500)]);
    expect(store.info().entries % 100).toBe(0);
    expect(store.cautions).toEqual([]);
  });

  test.each([
    ['linux', { HOME: '/home/u' }, '/home/u/.cache/esc-workbench/proofs.db'],
    ['linux', { HOME: '/home/u', XDG_CACHE_HOME: '/c' }, '/c/esc-workbench/proofs.db'],
    ['darwin', { HOME: '/Users/u' }, '/Users/u/Library/Caches/esc-workbench/proofs.db'],
    ['win32', { LOCALAPPDATA: 'D:\\Local' }, 'D:\\Local\\esc-workbench\\proofs.db'],
    ['win32', { USERPROFILE: 'C:\\Users\\u' }, 'C:\\Users\\u\\AppData\\Local\\esc-workbench\\proofs.db'],
  ])('lies in the cache folder of %s', (platform, environment, file) => {
    expect(defaultCacheFile(environment, platform)).toBe(file);
  });
});

test('the memory store is bounded', () => {
  const store = new MemoryStore(250);
  for (const key of 'abc') {
    store.put(key, 'x'.repeat(100));
    store.get('a');
  }
  expect([...'abc'].map((key) => store.get(key) !== undefined)).toEqual([true, false, true]);
});

describe('stored answers', () => {
  const LIMITS = { timeoutMilliseconds: 60_000 };
  const query = (rlimit, formula = '(and (> (* x x) 50) (< 0 x 9))') => ({
    context: '(declare-const x Int)',
    goals: [{ formula, probes: ['x'], rlimit }],
    strategy: 'triggers',
    isolated: true,
  });

  test('serve a later check, a twin and a larger limit, but no other solver or smaller limit', async () => {
    const store = new MemoryStore();
    const first = new CachingSolver(pool, 'z3', store);
    const twins = await Promise.all([first.ask(query(1e6), LIMITS), first.ask(query(1e6), LIMITS)]);
    expect(twins.map(({ source }) => source)).toEqual(['solver', 'shared']);
    const ask = (question, identity = 'z3') => new CachingSolver(pool, identity, store).ask(question, LIMITS);
    expect(await ask(query(2e6))).toEqual({
      answers: [{ status: 'sat', values: ['8'] }],
      milliseconds: 0,
      source: 'cache',
    });
    expect((await ask(query(1e6), 'another version')).source).toBe('solver');
    expect((await ask({ ...query(1e6), strategy: 'models' })).source).toBe('solver');
    expect(await ask(query(1))).toMatchObject({ answers: [{ reason: 'rlimit' }], source: 'solver' });
    expect([(await ask(query(1))).source, (await ask(query(1e6))).source]).toEqual(['cache', 'cache']);
  });

  test('retry `unknown` under a larger limit', async () => {
    const solver = new CachingSolver(pool, 'z3', new MemoryStore());
    expect((await solver.ask(query(1), LIMITS)).answers[0].status).toBe('unknown');
    expect((await solver.ask(query(1e6), LIMITS)).answers[0].status).toBe('sat');
  });

  test('leave out what the clock stopped', async () => {
    const store = new MemoryStore();
    const late = { ask: async () => ({ answers: [{ status: 'unknown', reason: 'timeout' }], milliseconds: 5 }) };
    const solver = new CachingSolver(late, 'z3', store);
    await solver.ask(query(1e6), LIMITS);
    expect((await solver.ask(query(1e6), LIMITS)).source).toBe('solver');
    expect(store.info().entries).toBe(0);
  });
});
