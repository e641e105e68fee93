// The main thread of the command. The checker needs a deeper stack than this thread has, so it runs in another,
// which also leaves this one free to answer Ctrl-C.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import { startThread, tuneEngine } from '../prover/threads.ts';
import { compileZ3 } from '../prover/z3-code.ts';
import { EXIT } from '../report/status.ts';
import type { CommandData, CommandMessage } from './cli-thread.ts';
import type * as Gui from './gui-command.ts';
import type * as Lsp from './lsp-command.ts';

/** The folder of the built scripts, which the build defines. */
declare const BUNDLE_FOLDER: string;

/** How long an interrupted command may take to end. A check must store its proofs and print what it has, also on a busy machine. */
const INTERRUPT_MILLISECONDS = { usual: 1500, withReport: 30_000 };

/** Only a hint: where a solver is needed after all, its thread compiles it. */
const PROVES_NOTHING = /^(merge|--?(help|version|typecheck|emit|prover|\w+-launcher))$/i;

/** `defaults` are options that the user's own override. */
export function launch(given: readonly string[], defaults: readonly string[] = []): void {
  if (/^--?gui$/i.test(given[0] ?? ''))
    return void loadHost<typeof Gui>('gui').runGui([...defaults, ...given.slice(1)]);
  if (given.some((word) => /^--?lsp$/i.test(word))) return loadHost<typeof Lsp>('lsp').runLsp([...defaults, ...given]);
  const words = given[0] === 'merge' ? ['merge', ...defaults, ...given.slice(1)] : [...defaults, ...given];
  const { stdout, stderr } = process;
  const { port1: sender, port2: solverCode } = new MessageChannel();
  const workerData: CommandData = {
    words,
    solverCode,
    outIsTerminal: stdout.isTTY === true,
    errorIsTerminal: stderr.isTTY === true,
  };
  const thread = startThread('cli-thread', { workerData, transferList: [solverCode] });
  // This thread is idle, and the solver takes longer to compile than the checker to start. If that fails, the solver's
  // own thread tries again and reports why.
  const code = words.some((word) => PROVES_NOTHING.test(word))
    ? undefined
    : compileZ3(tuneEngine).catch(() => undefined);
  void Promise.resolve(code).then((compiled) => sender.postMessage(compiled));
  // An empty write calls back once all before it has left, which a pipe needs.
  const exit = (status: number): void => void stdout.write('', () => stderr.write('', () => process.exit(status)));
  // A reader such as `head` may close the pipe early.
  for (const stream of [stdout, stderr]) stream.on('error', () => {});

  let isReportPromised = false;
  thread.on('message', (message: CommandMessage) => {
    if (message === 'reportPromised') isReportPromised = true;
    else if ('status' in message) exit(message.status);
    else process[message.stream].write(message.text);
  });
  thread.on('error', (error) => {
    stderr.write(`escj: The checker failed, through a fault of its own: ${error.message}\n`);
    exit(EXIT.internal);
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      thread.postMessage('interrupt');
      setTimeout(() => {
        if (!isReportPromised) process.exit(EXIT.interrupted);
        if (stderr.isTTY) stderr.write('\nescj: Finishing the report. Ctrl-C again stops without it.\n');
      }, INTERRUPT_MILLISECONDS.usual);
      setTimeout(() => process.exit(EXIT.interrupted), INTERRUPT_MILLISECONDS.withReport);
    });
  }
}

/** The IDE's host and the language server are scripts of their own, so that a check does not pay for loading them. */
function loadHost<Exports>(name: 'gui' | 'lsp'): Exports {
  tuneEngine();
  return createRequire(import.meta.url)(join(BUNDLE_FOLDER, `${name}.js`)) as Exports;
}
