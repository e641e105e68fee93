// The entry point of the thread behind the package's `check`. A rejection reaches the caller as the thread's error.
import { parentPort, workerData } from 'node:worker_threads';
import { UsageError } from '../options/options.ts';
import { Workspace } from '../workspace/workspace.ts';
import type { ApiData } from './api.ts';
import { checkInputs } from './check-command.ts';

async function serve({ words, directory }: ApiData): Promise<void> {
  const workspace = await Workspace.open({ directory, words, environment: process.env });
  const { load, findings } = workspace.configuration;
  if (load.inputs.length + findings.length === 0) throw new UsageError('There is no input to check.');
  const { report } = await checkInputs(workspace);
  await workspace.close();
  parentPort?.postMessage(report);
}

serve(workerData).catch((error) =>
  queueMicrotask(() => {
    throw error;
  }),
);
