import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { causeOf } from '../host/failures.ts';
import type { Launch } from '../host/first-settings.ts';
import { EXIT } from '../report/status.ts';
import { LAUNCH_SWITCH, NO_WINDOW_STATUS } from './electron-switches.ts';
import { IS_FROM_INSTALLER, PACKAGE_FOLDER } from './installation.ts';
import { endingOf, isInterruption, keepLastErrors } from './processes.ts';

/** A failure after this long is a crash in mid-work, which another kind of window would not mend. */
const STARTING_MILLISECONDS = 15_000;

/** Runs the desktop application to its end. Gives its exit status, or why it did not start. */
export async function runElectron(program: string, launch: Launch): Promise<{ status: number } | { failure: string }> {
  const words = [...(IS_FROM_INSTALLER ? [] : [PACKAGE_FOLDER]), ...(launch.path ? [launch.path] : [])];
  // An editor's terminal may set this, as an installer's `escj` does, and Electron would then run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const child = spawn(program, [...words, LAUNCH_SWITCH + JSON.stringify(launch)], {
    stdio: ['ignore', 'inherit', 'pipe'],
    env,
  });
  const errors = keepLastErrors(child);
  child.stderr.pipe(process.stderr);
  const stop = (): void => void child.kill();
  process.once('exit', stop);
  try {
    await once(child, 'exit');
  } catch (error) {
    return { failure: `Electron did not start: ${causeOf(error)}.` };
  } finally {
    process.off('exit', stop);
  }
  const { exitCode, signalCode } = child;
  if (isInterruption(signalCode)) return { status: EXIT.interrupted };
  const hasStarted = exitCode !== NO_WINDOW_STATUS && Date.now() - started > STARTING_MILLISECONDS;
  if (exitCode === 0 || hasStarted) return { status: exitCode ?? EXIT.internal };
  return {
    failure: `Electron stopped at once: ${explain(await errors(), program) ?? endingOf(child, await errors())}`,
  };
}

function explain(errors: string, program: string): string | undefined {
  if (/running as root/i.test(errors)) return 'its sandbox does not run as root.';
  if (!/SUID sandbox|No usable sandbox|namespace.*not permitted/i.test(errors)) return undefined;
  const helper = join(dirname(program), 'chrome-sandbox');
  return (
    'the system does not let it set up its sandbox, as Ubuntu does not from 24.04 on. ' +
    `An administrator can allow it by giving ${helper} the owner root and the mode 4755.`
  );
}
