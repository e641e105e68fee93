// What a second run proves again, and that it never serves a stale result.
import fc from 'fast-check';
import { existsSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { createLoader } from '../../core/load/create-loader.ts';
import { createVerifier } from '../../core/verify/verifier.ts';
import { project, verdicts } from '../support/project.ts';
import { BANK, GOOD } from '../support/samples.ts';

vi.mock('../../core/load/create-loader.ts', { spy: true });
vi.mock('../../core/verify/verifier.ts', { spy: true });

const CACHED = '--cache .cache/proofs.db';
const [ACCOUNT, CALLER, CLOCK] = Object.keys(BANK);
const proved = ({ routines }) =>
  routines
    .filter(({ cached }) => !cached)
    .map(({ name }) => name)
    .sort();
const substance = ({ routines, diagnostics, status }) => ({
  routines: routines.map((routine) => ({ ...routine, cached: false, reasons: [], milliseconds: 0 })),
  diagnostics,
  status,
});

async function checkedOnce(files = BANK, inputs = '.') {
  const made = project(files);
  const again = () => {
    vi.clearAllMocks();
    return made.check(`${CACHED} ${inputs}`);
  };
  return { ...made, first: await again(), again, fresh: () => made.check(inputs) };
}

test('an unchanged run parses nothing and proves nothing', async () => {
  const { first, again, write } = await checkedOnce();
  expect([first.summary.cached, first.summary.solverQueries > 0]).toEqual([0, true]);
  write('bank/notes.txt', 'Not a source.');
  const second = await again();
  expect([proved(second), second.summary.solverQueries]).toEqual([[], 0]);
  expect(createLoader).not.toHaveBeenCalled();
  expect(substance(second)).toEqual(substance(first));
});

test.each([
  ['a new comment', CALLER, (text) => `// A comment.\n${text.replace('int sum', '/* Another. */ int sum')}`],
  ['a comment in a callee', ACCOUNT, (text) => `/**\n * An account.\n */\n${text}`],
  ['reformatted code', CALLER, (text) => text.replaceAll('    ', '\t').replaceAll(') {', ')\n{')],
  ['a renamed local', CALLER, (text) => text.replaceAll('sum', 'total')],
  ['a renamed parameter', CLOCK, (text) => text.replaceAll('hour', 'h').replace('unused', 'spare')],
  ['moved code', CLOCK, (text) => text.replace(/( {4}\/\/@ requires[^]*)( {4}public static void idle.*\n)/, '$2$1')],
])('%s needs no query, and warnings show today’s lines and names', async (_, file, change) => {
  const { again, fresh, write, read } = await checkedOnce();
  write(file, change(read(file)));
  const report = await again();
  expect([proved(report), report.summary.solverQueries]).toEqual([[], 0]);
  expect(substance(report)).toEqual(substance(await fresh()));
});

test('a changed body translates and proves one routine, and undoing it proves none', async () => {
  const { again, edit } = await checkedOnce();
  edit(CLOCK, '== 23', '>= 23');
  const report = await again();
  expect(report.routines.filter(({ cached }) => !cached)).toMatchObject([
    { name: 'tick', reasons: ['its body changed'] },
  ]);
  expect(createVerifier).toHaveBeenCalledTimes(1);
  edit(CLOCK, '>= 23', '== 23');
  expect(proved(await again())).toEqual([]);
});

test.each([
  ['an inlined body', 'amount / 10', 'amount / 10 + 1', ['fee', 'quote'], 'quote', 'the body of Account.fee changed'],
  [
    'a contract',
    '0 <= amount',
    '6 <= amount',
    ['charge', 'overdraw', 'withdraw'],
    'charge',
    'the contract of Account.withdraw changed',
  ],
])('changing %s proves exactly what depends on it', async (_, from, to, names, broken, reason) => {
  const { again, edit } = await checkedOnce();
  edit(ACCOUNT, from, to);
  const report = await again();
  expect(proved(report)).toEqual(names);
  expect(report.routines.find(({ name }) => name === broken)).toMatchObject({ verdict: 'warnings', reasons: [reason] });
});

test('changing an invariant spares the routines that cannot see it', async () => {
  const { again, edit } = await checkedOnce();
  edit(ACCOUNT, 'invariant balance >= 0', 'invariant balance >= -1');
  const report = await again();
  expect(verdicts(report).level).toBe('warnings');
  expect(proved(report)).not.toContain('tick');
});

test('a file that is not an input counts, and so does one that appears', async () => {
  const { again, edit, write, path } = await checkedOnce(BANK, CALLER);
  edit(ACCOUNT, 'amount / 10', 'amount + 10');
  expect(verdicts(await again())).toMatchObject({ quote: 'warnings', charge: 'verified' });
  write(
    'bank/Account.jml',
    'package bank; public class Account { /*@ requires false; @*/ public void withdraw(int amount); }',
  );
  expect(verdicts(await again()).charge).toBe('warnings');
  rmSync(path('bank/Account.jml'));
  expect(verdicts(await again()).charge).toBe('verified');
});

test('other settings or another class path are not served the old verdict', async () => {
  const { check } = project({ ...BANK, 'app/User.java': 'class User { int m() { return bank.Account.fee(1); } }' });
  expect(verdicts(await check(`${CACHED} bank`)).overdraw).toBe('warnings');
  expect(verdicts(await check(`${CACHED} -nowarn Pre bank`)).overdraw).toBe('verified');
  const under = async (CLASSPATH) => verdicts(await check(`${CACHED} app/User.java`, { environment: { CLASSPATH } })).m;
  expect([await under('.'), await under('app')]).toEqual(['verified', 'error']);
});

test('an internal failure costs one routine, gives status 3 and is not stored', async () => {
  const { check } = project({ 'Good.java': GOOD });
  vi.mocked(createVerifier).mockReturnValueOnce({ verify: () => Promise.reject(new Error('planted')) });
  const report = await check(`${CACHED} .`);
  expect([report.status, Object.values(verdicts(report)).sort()]).toEqual([3, ['unknown', 'verified']]);
  expect(report.diagnostics).toMatchObject([
    { kind: 'Internal', file: 'Good.java', message: expect.stringContaining('planted') },
  ]);
  expect((await check(`${CACHED} .`)).status).toBe(0);
});

test('the cache is on by default, and obeys its options', async () => {
  const { run, path, write } = project({ 'Good.java': GOOD });
  const summary = async (words) => JSON.parse((await run(`--format json ${words} Good.java`)).out).summary;
  await summary('--no-cache');
  expect(existsSync(path('.home'))).toBe(false);
  expect([(await summary('')).cached, (await summary('')).cached, (await summary('--no-cache')).cached]).toEqual([
    0, 2, 0,
  ]);
  expect(await run('--clear-cache')).toMatchObject({ status: 0, out: '' });
  expect([(await summary('--cache-size 0.001')).cached, (await summary('')).cached]).toEqual([0, 0]);
  write('damaged.db', 'rubbish '.repeat(100));
  expect(await summary('--cache damaged.db')).toMatchObject({ cautions: 1, verdicts: { verified: 2 } });
  expect((await run('--clear-cache --cache damaged.db')).status).toBe(2);
});

/** Each can be made and undone, whichever others have been made. */
const EDITS = [
  [ACCOUNT, 'package bank;', '\n// Moved down.\npackage bank;'],
  [ACCOUNT, 'invariant balance >= 0', 'invariant balance >= -3'],
  [ACCOUNT, 'requires 0 <= amount', 'requires 7 <= amount'],
  [ACCOUNT, 'amount <= balance;', 'amount <= balance; nowarn Pre;'],
  [ACCOUNT, 'balance = rest;', 'balance = rest - 1;'],
  [ACCOUNT, 'amount / 10', 'amount / 10 + 1'],
  [ACCOUNT, 'return balance;', 'return balance +;'],
  [ACCOUNT, '/*@ helper @*/', '/* plain */'],
  [CALLER, 'withdraw(5)', 'withdraw(0)'],
  [CALLER, 'int sum = wish;', 'int sum = wish; new lib.Auditor();'],
  [CLOCK, '== 23', '== 22'],
  [CLOCK, 'unused) {}', 'unused) { new Object() { Account a; /*@ invariant a == null || a.balance > 2; @*/ }; }'],
  ['lib/Auditor.java', 'balance > 1', 'balance > -1'],
];
const AUDITOR = 'package lib; public class Auditor { bank.Account a; /*@ invariant a == null || a.balance > 1; @*/ }';

test('after random edits, the cached report equals a fresh one', async () => {
  const { again, fresh, edit, read } = await checkedOnce({ ...BANK, 'lib/Auditor.java': AUDITOR }, 'bank');
  const steps = fc.array(fc.constantFrom(...EDITS), { minLength: 1, maxLength: 2 });
  for (const step of fc.sample(steps, { seed: 7, numRuns: 20 })) {
    for (const [file, plain, edited] of step) {
      if (read(file).includes(edited)) edit(file, edited, plain);
      else edit(file, plain, edited);
    }
    expect(substance(await again()), JSON.stringify(step)).toEqual(substance(await fresh()));
  }
});

/** Each body reaches a proof in another file only through some analysis. */
const DEPENDENTS = {
  'Ticket.java': 'class Ticket { static int issued; int number; { number = 1; } }',
  'Shop.java': 'class Shop { static void sell() { Ticket.issued = 0; new Ticket(); assert Ticket.issued == 0; } }',
  'Claim.java': 'class Claim { /*@ requires new Ticket() != null; @*/ static void make() {} }',
  'Stock.java': 'class Stock { int level = 1; void drain() { level = 0; } }',
  'Loan.java': `class Loan {
    Stock stock; //@ invariant stock == null || covers(stock);
    /*@ ensures true; @*/ static /*@ pure helper @*/ boolean covers(/*@ non_null @*/ Stock it) { return true; } }`,
  'Walker.java':
    'class Walker { /*@ requires n >= 0; measured_by n; @*/ static int walk(int n) { return Step.take(n); } }',
  'Step.java': 'class Step { /*@ requires n >= 0; assignable \\nothing; @*/ static int take(int n) { return 0; } }',
  'Plugin.java': 'class Plugin { static int loads; static { loads = 1; } static void load() {} }',
  'Host.java': 'class Host { static void start() { Plugin.load(); } }',
  'Label.java': `final class Label { static int width = 1; /*@ static invariant width > 0; @*/ }
    final class Text { public String toString() { int n = 1; return ""; } }`,
  'Log.java': `class Log { /*@ requires Label.width > 0; @*/ static void write(Text text) {
    int old = Label.width; Label.width = 0; String.valueOf(text); Label.width = old; } }`,
};
const BODY_EDITS = [
  ['Ticket.java', 'number = 1', 'issued = 1'],
  ['Loan.java', 'return true', 'return it.level > 0'],
  ['Step.java', 'return 0', 'return Walker.walk(n)'],
  ['Plugin.java', 'loads = 1', 'Ticket.issued = 1'],
  ['Label.java', 'int n = 1', 'int n = 1 / Label.width'],
];

test('an edit to an initializer, to a method that an invariant calls, or to a call cycle reaches what depends on it', async () => {
  const { again, fresh, edit, read, first } = await checkedOnce(DEPENDENTS);
  const elsewhere = ({ routines }, file) =>
    routines.filter((each) => each.file !== file).map(({ verdict, assumptions }) => [verdict, assumptions]);
  let before = first;
  for (const [file, plain, edited] of [
    ...BODY_EDITS,
    ...fc.sample(fc.constantFrom(...BODY_EDITS), { seed: 3, numRuns: 6 }),
  ]) {
    if (read(file).includes(edited)) edit(file, edited, plain);
    else edit(file, plain, edited);
    const now = await again();
    expect(substance(now), edited).toEqual(substance(await fresh()));
    expect(elsewhere(now, file), edited).not.toEqual(elsewhere(before, file));
    before = now;
  }
});
