// `--install-launcher` and `--remove-launcher`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { APP_NAME, IS_FROM_INSTALLER } from '../desktop/installation.ts';
import type { Launcher } from '../desktop/launchers/launcher.ts';
import { linuxLauncher } from '../desktop/launchers/linux.ts';
import { macLauncher } from '../desktop/launchers/mac.ts';
import { windowsLauncher } from '../desktop/launchers/windows.ts';
import { attempt, causeOf } from '../host/failures.ts';
import { UsageError } from '../options/options.ts';
import { EXIT } from '../report/status.ts';
import type { Terminal } from './terminal.ts';

/** The folder of the built scripts, which the build defines. */
declare const BUNDLE_FOLDER: string;

export function launcherCommand(
  action: 'install' | 'remove',
  environment: NodeJS.ProcessEnv,
  terminal: Terminal,
  platform = process.platform,
): number {
  if (IS_FROM_INSTALLER && action === 'install')
    throw new UsageError(`This ${APP_NAME} came from an installer, so it has a launcher already.`);
  const launcherFor = platform === 'win32' ? windowsLauncher : platform === 'darwin' ? macLauncher : linuxLauncher;
  const launcher = launcherFor(environment);
  try {
    terminal.out(attempt(`${action} ${launcher.path}`, () => (action === 'install' ? install : remove)(launcher)));
    return EXIT.clean;
  } catch (error) {
    terminal.error(`escj: ${causeOf(error)}\n`);
    return EXIT.input;
  }
}

function install(launcher: Launcher): string {
  requireOwn(launcher);
  // A desktop does not have the PATH of the user's shell, on which Node was found.
  launcher.install([process.execPath, join(BUNDLE_FOLDER, 'escj.js'), '-gui', '--no-terminal']);
  return `${APP_NAME} is now among your applications: ${launcher.path}\n`;
}

function remove(launcher: Launcher): string {
  requireOwn(launcher);
  if (!existsSync(launcher.path)) return `There is no launcher at ${launcher.path}.\n`;
  launcher.remove();
  return `Removed ${launcher.path}\n`;
}

function requireOwn(launcher: Launcher): void {
  if (launcher.isTaken()) throw new Error('escj did not make it, and leaves it alone');
}
