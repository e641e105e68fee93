// The entry point of the thread that runs the command. The main thread, in launch.ts, prints for it.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { expectCode } from '../prover/bundled-backend.ts';
import { runCommand } from './run.ts';

export interface CommandData {
  readonly words: readonly string[];
  readonly outIsTerminal: boolean;
  readonly errorIsTerminal: boolean;
  /** Where the compiled solver will arrive. */
  readonly solverCode: MessagePort;
}

export type CommandMessage =
  { readonly stream: 'stdout' | 'stderr'; readonly text: string } | { readonly status: number } | 'reportPromised';

const { words, outIsTerminal, errorIsTerminal, solverCode } = workerData as CommandData;
expectCode(solverCode);
const post = (message: CommandMessage): void => parentPort?.postMessage(message);
const interruption = new AbortController();
parentPort?.on('message', () => interruption.abort());

void runCommand(
  { directory: process.cwd(), words, environment: process.env },
  {
    signal: interruption.signal,
    promiseReport: () => post('reportPromised'),
    terminal: {
      out: (text) => post({ stream: 'stdout', text }),
      error: (text) => post({ stream: 'stderr', text }),
      outIsTerminal,
      errorIsTerminal,
    },
  },
).then((status) => post({ status }));
