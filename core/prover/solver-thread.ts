// The entry point of a thread that runs the bundled Z3.
import { once } from 'node:events';
import { MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Session } from './session.ts';
import type { Answer, Query } from './solver.ts';
import { type Z3Code, compileZ3 } from './z3-code.ts';
import { instantiateZ3 } from './z3-contexts.ts';

/** The solver's code, or the port on which it will come. With neither, the thread compiles it. */
export type CodeSource = Z3Code | MessagePort | undefined;

export type SolverThreadMessage =
  | { readonly type: 'ready'; readonly code: Z3Code }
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

async function codeFrom(source: CodeSource): Promise<Z3Code> {
  return (source instanceof MessagePort ? (await once(source, 'message'))[0] : source) ?? compileZ3();
}

async function serve(port: MessagePort, source: CodeSource): Promise<void> {
  const post = (message: SolverThreadMessage): void => port.postMessage(message);
  const code = codeFrom(source);
  const session = new Session('z3', await instantiateZ3(code));
  if (!source || source instanceof MessagePort) await session.run(WARM_UP, () => {});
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
  post({ type: 'ready', code: await code });
}

if (parentPort) void serve(parentPort, workerData);
