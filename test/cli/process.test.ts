// What only a real process shows: signals, the two commands, the deep stack and the API.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { DIST, processes, start } from '../support/built.ts';
import { installed } from '../support/installed.ts';
import { project, verdicts } from '../support/project.ts';
import { BANK, ENDLESS, FAULTY, GOOD } from '../support/samples.ts';

const PATIENT = { timeout: 60_000, interval: 50 };

test('escjava2 prints the old line for each routine, and exits with 0', async () => {
  const { folder } = project({ 'Faulty.java': FAULTY });
  const { status, out } = await start('escjava2.js', ['--no-cache', 'Faulty.java'], folder).ended;
  expect(status).toBe(0);
  expect(out).toMatch(/^Faulty: max\(int, int\) \.\.\.\nFaulty\.java:5: Warning[^]*?^ {4}\[[\d.]+ s\] {2}failed$/m);
  expect(out).toMatch(/^Faulty: half\(int, int\) \.\.\.\n {4}\[[\d.]+ s\] {2}passed$/m);
});

test('a long chain is ordinary input, and a large report reaches a pipe whole', async () => {
  const chain = Array.from({ length: 5000 }, (_, index) => `if (a == ${index}) return 1;`).join('\nelse ');
  const errors = Array.from({ length: 1500 }, (_, index) => `int e${index}() { return absent; }`).join('\n');
  const { folder } = project({ 'A.java': `class A { int m(int a) { ${chain} return 0; }\n${errors} }` });
  const { status, out } = await start('escj.js', ['--no-cache', '--format', 'json', 'A.java'], folder).ended;
  expect([status, verdicts(JSON.parse(out)).m, JSON.parse(out).summary.errors]).toEqual([2, 'verified', 1500]);
});

const canWatchProver = process.platform !== 'win32' && installed('z3') && installed('ps');

test.runIf(canWatchProver).each(['SIGINT', 'SIGKILL'])('%s leaves no prover running', async (signal) => {
  const { folder } = project({ 'Endless.java': ENDLESS });
  const { child, ended } = start('escj.js', ['--no-cache', '--timeout', '9000', '--prover', 'z3', '.'], folder);
  const groups = new Set();
  const watchdogs = () => processes().filter(({ id, group }) => groups.has(group) && id !== group);
  await vi.waitUntil(() => {
    for (const { id, parent } of processes()) if (parent === child.pid) groups.add(id);
    return watchdogs().length > 0;
  }, PATIENT);
  child.kill(signal);
  const { status, out } = await ended;
  if (signal === 'SIGINT') expect([status, out]).toEqual([130, expect.stringContaining('interrupted')]);
  await vi.waitFor(() => expect(processes().filter(({ group }) => groups.has(group))).toEqual([]), { timeout: 5000 });
});

test('--watch checks again after a save, and says why', async () => {
  const { folder, edit } = project(BANK);
  const { child, printed, ended } = start('escj.js', ['--no-cache', '--watch', '.'], folder);
  await vi.waitUntil(() => printed.error.includes('Watching'), PATIENT);
  expect(printed.out).not.toContain('(Post)');
  edit('bank/Clock.java', '== 23', '== 24');
  await vi.waitUntil(() => printed.error.includes('Checked bank.Clock.tick(int) again: its body changed.'), PATIENT);
  child.kill('SIGINT');
  expect((await ended).out).toMatch(/Clock\.java:7: Warning: .*\(Post\)/);
});

test('the API gives the report, and rejects wrong options and an aborted check', async () => {
  const { check } = createRequire(import.meta.url)(join(DIST, 'index.js'));
  const base = { directory: project({ 'Good.java': GOOD, 'Faulty.java': FAULTY }).folder, inputs: ['.'], cache: false };
  expect(verdicts(await check({ ...base, profile: 'openjml' }))).toMatchObject({ next: 'verified', max: 'warnings' });
  await expect(check({ ...base, arguments: ['-nowarm'] })).rejects.toThrow('Did you mean -nowarn?');
  await expect(check({ ...base, signal: AbortSignal.timeout(1) })).rejects.toThrow(/abort/);
});
