// The entry point of a thread that runs the bundled Z3.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Session } from './session.ts';
import type { Answer, Query } from './solver.ts';
import { type CompiledModule, compileZ3, instantiateZ3 } from './z3-module.ts';

export type SolverThreadMessage =
  | { readonly type: 'ready'; readonly module: CompiledModule }
  | { readonly type: 'answered'; readonly answer: Answer }
  | { readonly type: 'finished'; readonly answer?: Answer; readonly milliseconds: number }
  | { readonly type: 'failed'; readonly message: string };

/** Has the engine compile the solver's common paths while the first real query is still being prepared. */
const WARM_UP: Query = {
  context: `(declare-const a (Array Int Int)) (declare-const i Int) (declare-fun f (Int) Int)
    (assert (forall ((k Int)) (=> (and (<= 0 k) (< k i)) (< (select (store a i 0) k) (f k)))))`,
  goals: [{ formula: '(and (< 1 i) (or (> (select a 0) (f 0)) (= (+ i 1) 0)))', probes: [], rlimit: 100_000 }],
  strategy: 'quick',
  isolated: false,
};

async function serve(port: MessagePort, shared: CompiledModule | undefined): Promise<void> {
  const post = (message: SolverThreadMessage): void => port.postMessage(message);
  const module = shared ?? compileZ3();
  const session = new Session('z3', await instantiateZ3(module));
  if (!shared) await session.run(WARM_UP, () => {});
  port.on('message', async (query: Query) => {
    const started = performance.now();
    let remaining = query.goals.length;
    let last: Answer | undefined;
    try {
      await session.run(query, (answer) => {
        if (--remaining > 0) post({ type: 'answered', answer });
        else last = answer;
      });
      post({ type: 'finished', answer: last, milliseconds: performance.now() - started });
    } catch (error) {
      post({ type: 'failed', message: error instanceof Error ? error.message : 'The solver crashed.' });
    }
  });
  post({ type: 'ready', module });
}

if (parentPort) void serve(parentPort, workerData);
