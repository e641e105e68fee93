import { createRequire } from 'node:module';
import { MessagePort } from 'node:worker_threads';
import type { Backend, Engine, EngineEvents } from './engine.ts';
import type { CodeSource, SolverThreadMessage } from './solver-thread.ts';
import { STRATEGIES } from './strategies.ts';
import { startThread } from './threads.ts';

/** Compiled by the first thread and handed to all later ones, which then share its machine code. */
let source: CodeSource;

/** Names the port on which another thread, which had a head start, will send the solver's code. */
export function expectCode(port: MessagePort): void {
  source = port;
}

/** Z3 as WebAssembly, one thread for each engine. */
export function bundledBackend(): Backend {
  const { version } = createRequire(import.meta.url)('z3-solver/package.json') as { version: string };
  return { identity: `z3-solver ${version} ${JSON.stringify(STRATEGIES.z3)}`, isInProcess: true, start };
}

export function crashMessage({ message }: Error): string {
  return /could not allocate memory|out of memory|memory limit/i.test(message)
    ? 'The system refused memory to a solver, which reserves 2 GiB. Lower --jobs, raise a limit such as ulimit -v, or name a native solver with --prover.'
    : `The solver crashed: ${message}`;
}

function start(events: EngineEvents): Engine {
  const transferList = source instanceof MessagePort ? [source] : [];
  const thread = startThread('solver-thread', { workerData: source, transferList });
  if (transferList.length > 0) source = undefined;
  thread.on('error', (error) => events.failed(new Error(crashMessage(error))));
  thread.on('exit', () => events.failed(new Error('The solver stopped unexpectedly.')));
  thread.on('message', (message: SolverThreadMessage) => {
    switch (message.type) {
      case 'ready':
        source ??= message.code;
        return events.ready();
      case 'answered':
        return events.answered(message.answer);
      case 'finished':
        if (message.answer) events.answered(message.answer);
        return events.finished(message.milliseconds);
      case 'failed':
        return events.failed(new Error(message.message));
    }
  });
  return {
    run: (query) => thread.postMessage(query),
    hold: (busy) => (busy ? thread.ref() : thread.unref()),
    kill: () => void thread.terminate(),
  };
}
