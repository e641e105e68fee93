import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundledBackend } from '../../core/prover/bundled-backend.ts';
import { nativeBackend } from '../../core/prover/native-backend.ts';
import { SolverPool } from '../../core/prover/pool.ts';
import { installed } from '../support/installed.ts';

const LIMITS = { timeoutMilliseconds: 60_000 };
const INTEGERS = '(declare-const x Int) (declare-const y Int) (declare-const z Int) (assert (> x 5))';
const goal = (formula, probes = [], rlimit = 5_000_000) => ({ formula, probes, rlimit });
const query = (context, goals, more = {}) => ({ context, goals, strategy: 'triggers', isolated: false, ...more });

/** Pigeons into one hole too few: exponential for every solver. */
function pigeons(holes) {
  const names = Array.from({ length: holes + 1 }, (_, index) => `p${index}`);
  const declarations = names.map((name) => `(declare-const ${name} Int) (assert (< 0 ${name} ${holes + 1}))`);
  const apart = names.flatMap((a, index) => names.slice(0, index).map((b) => `(or (< ${a} ${b}) (> ${a} ${b}))`));
  return { context: declarations.join(' '), formula: `(and ${apart.join(' ')})` };
}
const HARD = pigeons(16);
const ENDLESS = query(HARD.context, [goal('false'), goal(HARD.formula, [], 4e9), goal('true')]);

describe('the bundled back end', () => testBackend('bundled'));
describe.runIf(installed('z3'))('the z3 back end', () => testBackend('z3'));
describe.runIf(installed('cvc5'))('the cvc5 back end', () => testBackend('cvc5'));

function testBackend(name) {
  let pool;
  beforeAll(() => {
    pool = new SolverPool({ jobs: 1, backend: name === 'bundled' ? bundledBackend() : nativeBackend(name) });
  });
  const ask = async (question, limits = LIMITS) => (await pool.ask(question, limits)).answers;
  afterAll(() => pool.close());

  test.each(['quick', 'triggers', 'models', 'nonlinear', 'bits'])(
    'answers each goal on its own under %s',
    async (strategy) => {
      for (const isolated of [false, true]) {
        const goals = [goal('(< x 5)'), goal('(and (= x 7) (= y (- 2)))', ['x', 'y', '(> x y)']), goal('(= x 8)')];
        expect(await ask(query(INTEGERS, goals, { strategy, isolated }))).toEqual([
          { status: 'unsat' },
          { status: 'sat', values: ['7', ['-', '2'], 'true'] },
          { status: 'sat', values: [] },
        ]);
      }
    },
  );

  test('gives a candidate under triggers, whatever strategy ran before', async () => {
    const context = `${INTEGERS} (declare-fun f (Int) Int) (assert (forall ((k Int)) (! (> (f k) 0) :pattern ((f k)))))`;
    const goals = [goal('(= (f 1) y 4)', ['y'], 100_000)];
    for (let round = 0; round < 2; round++) {
      const status = name === 'cvc5' ? expect.stringMatching(/sat|candidate/) : 'candidate';
      expect(await ask(query(context, goals))).toEqual([{ status, values: ['4'] }]);
      const [answer] = await ask(query(context, goals, { strategy: 'models' }));
      if (name !== 'cvc5') expect(answer).toEqual({ status: 'sat', values: ['4'] });
    }
  });

  test('decides bit-vectors and floating point', async () => {
    const context = '(declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const f Float32)';
    const goals = [goal('(distinct (bvxor a b a) b)'), goal('(not (fp.eq f f))', ['(fp.isNaN f)'])];
    expect(await ask(query(context, goals, { strategy: 'bits' }))).toEqual([
      { status: 'unsat' },
      { status: 'sat', values: ['true'] },
    ]);
  });

  test.each(['triggers', 'bits'])('holds only the one goal to its resource limit under %s', async (strategy) => {
    const goals = [goal(HARD.formula, [], 20_000), goal('(= p0 0)'), goal('(= p0 1)')];
    expect(await ask(query(HARD.context, goals, { strategy }))).toEqual([
      { status: 'unknown', reason: 'rlimit' },
      { status: 'unsat' },
      { status: 'sat', values: [] },
    ]);
  });

  test('stops at the wall clock, keeps earlier answers and goes on', async () => {
    const stuck = ask(ENDLESS, { timeoutMilliseconds: 1500 });
    const next = ask(query(INTEGERS, [goal('(< x 0)')]));
    const timeout = { status: 'unknown', reason: 'timeout' };
    expect(await stuck).toEqual([{ status: 'unsat' }, timeout, timeout]);
    expect(await next).toEqual([{ status: 'unsat' }]);
  });

  test('cancels running and waiting queries', async () => {
    const controller = new AbortController();
    const both = [ENDLESS, ENDLESS].map((question) => pool.ask(question, { ...LIMITS, signal: controller.signal }));
    setTimeout(() => controller.abort(new Error('enough')), 100);
    await Promise.all(both.map((asked) => expect(asked).rejects.toThrow('enough')));
    expect(await ask(query(INTEGERS, [goal('(< x 0)')]))).toEqual([{ status: 'unsat' }]);
  });

  test('believes no answer that follows an error', async () => {
    await expect(ask(query('(assert missing)', [goal('false')]))).rejects.toThrow(/missing/);
    expect(await ask(query(INTEGERS, [goal('(= x 6)')]))).toEqual([{ status: 'sat', values: [] }]);
  });
}

test('takes a query that is larger than the stack, or deeply nested', async () => {
  const pool = new SolverPool({ jobs: 1 });
  const context = `${INTEGERS} ${' '.repeat(25_000_000)}`;
  const deep = `(< ${'(+ 1 '.repeat(20_000)} x ${')'.repeat(20_000)} 0)`;
  expect((await pool.ask(query(context, [goal(deep)]), LIMITS)).answers).toEqual([{ status: 'unsat' }]);
  pool.close();
});

describe('the pool', () => {
  function counted(jobs, start = bundledBackend().start) {
    const started = [];
    const backend = { identity: '', start: (events) => started[started.push(start(events)) - 1] };
    return { started, pool: new SolverPool({ jobs, backend }) };
  }

  test('starts engines only as queries wait', async () => {
    const { pool, started } = counted(2);
    expect(started).toHaveLength(0);
    for (let round = 0; round < 3; round++) await pool.ask(query(INTEGERS, [goal('true')]), LIMITS);
    expect(started).toHaveLength(1);
    const stuck = pool.ask(ENDLESS, LIMITS);
    expect((await pool.ask(query(INTEGERS, [goal('false')]), LIMITS)).answers).toEqual([{ status: 'unsat' }]);
    expect(started).toHaveLength(2);
    expect(pool.queriesSent).toBe(5);
    pool.close();
    await expect(stuck).rejects.toThrow('closed');
  });

  test('replaces an engine that dies', async () => {
    const { pool, started } = counted(1);
    await pool.ask(query('', [goal('true')]), LIMITS);
    const [lost, next] = [pool.ask(ENDLESS, LIMITS), pool.ask(query('', [goal('false')]), LIMITS)];
    started[0].kill();
    await expect(lost).rejects.toThrow('stopped unexpectedly');
    expect((await next).answers).toEqual([{ status: 'unsat' }]);
    pool.close();
  });

  test('gives up when no engine can start', async () => {
    const { pool, started } = counted(2, (events) => {
      setImmediate(() => events.failed(new Error('no memory')));
      return { run() {}, hold() {}, kill() {} };
    });
    await expect(pool.ask(query('', [goal('true')]), LIMITS)).rejects.toThrow('no memory');
    expect(started).toHaveLength(1);
  });

  test('names a prover that it cannot use', () => {
    expect(() => nativeBackend('no-such-prover')).toThrow(/no-such-prover cannot be run/);
    expect(() => nativeBackend(process.execPath)).toThrow(/neither z3 nor cvc5/);
  });
});
