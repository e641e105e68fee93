import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** The folder of the built scripts. The build and the test runner define it. */
declare const BUNDLE_FOLDER: string;

/** Parsers, translators and the solver all recurse as deep as their input is nested. */
const STACK_MEGABYTES = 256;

type ThreadScript = 'solver-thread' | 'cli-thread' | 'api-thread' | 'workspace-thread';

/** Starts one of the build's thread scripts, with a stack that deep input does not overflow. */
export function startThread(script: ThreadScript, options: WorkerOptions = {}): Worker {
  // Electron cannot start a thread from inside its archive, so the installer unpacks these scripts beside it.
  const folder = BUNDLE_FOLDER.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  return new Worker(join(folder, `${script}.js`), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: 96 },
    execArgv: [],
    ...options,
  });
}

/**
 * By default V8 optimizes so much of the solver and the checker, so early, that its compilers take a core from a check.
 * It also validates all of the solver's code, though a check runs a small part.
 */
const ENGINE_FLAGS = [
  '--wasm-tiering-budget=30000000',
  '--wasm-lazy-validation',
  '--no-turbo-inlining',
  // Later engines have a cheaper compiler for warm code, and would complain of this flag.
  ...(process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=500000'] : []),
];

/** A host calls this once, before the solver is compiled. A thread that starts later takes some 40 ms longer to boot. */
export function tuneEngine(): void {
  for (const flag of ENGINE_FLAGS) setFlagsFromString(flag);
}
