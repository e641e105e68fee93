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
  { flag: '--wasm-tiering-budget=30000000', lastKnownTo: 15.6 },
  { flag: '--wasm-lazy-validation', lastKnownTo: 14.6 },
  { flag: '--no-turbo-inlining', lastKnownTo: 15.6 },
  // Later engines have a cheaper compiler for warm code.
  { flag: '--interrupt-budget=500000', lastKnownTo: 11.3 },
];

/** V8 prints an error for a flag that it has dropped, so each goes only to the versions that were seen to have it. */
export function engineFlags(v8 = process.versions.v8): string[] {
  const [major, minor] = v8.split('.').map(Number);
  return ENGINE_FLAGS.filter(({ lastKnownTo }) => major + minor / 10 <= lastKnownTo).map(({ flag }) => flag);
}

/** A host calls this once, before the solver is compiled. A thread that starts later takes some 40 ms longer to boot. */
export function tuneEngine(): void {
  for (const flag of engineFlags()) setFlagsFromString(flag);
}
