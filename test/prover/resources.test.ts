import { setTimeout as delay } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { crashMessage } from '../../core/prover/bundled-backend.ts';
import { solversFor } from '../../core/prover/capacity.ts';
import { SolverPool } from '../../core/prover/pool.ts';

const QUERY = { context: '', goals: [{ formula: 'false', probes: [], rlimit: 1 }], strategy: 'quick', isolated: false };

/** Engines that answer after a while and use no processor, as on a machine that is busy with other work. */
function waitingBackend(milliseconds, isInProcess) {
  const running = new Set();
  const start = (events) => {
    const answer = () => running.has(engine) && (events.answered({ status: 'unsat' }), events.finished(milliseconds));
    const engine = { run: () => void delay(milliseconds).then(answer), hold() {}, kill: () => running.delete(engine) };
    running.add(engine);
    setImmediate(events.ready);
    return engine;
  };
  return { identity: 'waiting', isInProcess, start, running };
}

test.each([
  [16, 8, 'win32', 3],
  [16, 64, 'win32', 16],
  [16, 4, 'linux', 6],
  [2, 1, 'win32', 1],
])('%i cores and %i GiB on %s get %i solvers', (cores, gibibytes, platform, solvers) =>
  expect(solversFor({ cores, bytes: gibibytes * 2 ** 30, platform })).toBe(solvers),
);

test('time without a processor does not count against a query, where the pool can see it', async () => {
  const statusOf = async (isInProcess) => {
    const pool = new SolverPool({ jobs: 1, backend: waitingBackend(900, isInProcess) });
    const { answers } = await pool.ask(QUERY, { timeoutMilliseconds: 400 }).finally(() => pool.close());
    return answers[0].status;
  };
  expect([await statusOf(true), await statusOf(false)]).toEqual(['unsat', 'unknown']);
});

test('idle solvers are stopped, but for one', async () => {
  const backend = waitingBackend(250, true);
  const pool = new SolverPool({ jobs: 3, backend, idleMilliseconds: 50 });
  await Promise.all(Array.from({ length: 6 }, () => pool.ask(QUERY, { timeoutMilliseconds: 60_000 })));
  expect(backend.running.size).toBeGreaterThan(1);
  await vi.waitFor(() => expect(backend.running.size).toBe(1), { timeout: 30_000 });
  pool.close();
});

test('refused memory is named as the cause', () => {
  expect(crashMessage(new RangeError('WebAssembly.Memory(): could not allocate memory'))).toMatch(/memory.*--jobs/);
  expect(crashMessage(new Error('unreachable'))).toBe('The solver crashed: unreachable');
});
