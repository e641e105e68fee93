import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** The folder of the built scripts. The build and the test runner define it. */
declare const BUNDLE_FOLDER: string;

/** Parsers, translators and the solver all recurse as deep as their input is nested. */
const STACK_MEGABYTES = 256;

/** Starts one of the build's thread scripts, with a stack that deep input does not overflow. */
export function startThread(
  script: 'solver-thread' | 'cli-thread' | 'workspace-thread',
  options: WorkerOptions,
): Worker {
  // Electron cannot start a thread from inside its archive, so the installer unpacks these scripts beside it.
  const folder = BUNDLE_FOLDER.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  return new Worker(join(folder, `${script}.js`), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: 96 },
    execArgv: [],
    ...options,
  });
}
