// The browsers of this machine.
import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { posix, win32 } from 'node:path';

const COMMANDS = [
  'chromium',
  'google-chrome-stable',
  'google-chrome',
  'chromium-browser',
  'microsoft-edge-stable',
  'microsoft-edge',
];
const MAC_APPLICATIONS = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Chromium\\Application\\chrome.exe',
  'Google\\Chrome\\Application\\chrome.exe',
  'Microsoft\\Edge\\Application\\msedge.exe',
];

/** The installed browsers that have an application mode. */
export function windowBrowsers(
  environment: NodeJS.ProcessEnv,
  platform = process.platform,
  isInstalled = isProgram,
): string[] {
  return [...new Set(placesOf(environment, platform))].filter(isInstalled);
}

function placesOf(environment: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  if (platform === 'win32') {
    const roots = ['LOCALAPPDATA', 'PROGRAMFILES', 'PROGRAMFILES(X86)'].flatMap((name) => environment[name] ?? []);
    return WINDOWS_PROGRAMS.flatMap((program) => roots.map((root) => win32.join(root, program)));
  }
  // A relative folder on the path would run a program of the project that is being opened.
  const folders = (environment.PATH ?? '').split(':').filter((folder) => posix.isAbsolute(folder));
  const commands = COMMANDS.flatMap((command) => folders.map((folder) => posix.join(folder, command)));
  if (platform !== 'darwin') return commands;
  const roots = ['/', environment.HOME ?? '/'];
  const applications = MAC_APPLICATIONS.flatMap((name) =>
    roots.map((root) => posix.join(root, 'Applications', `${name}.app`, 'Contents', 'MacOS', name)),
  );
  return [...applications, ...commands];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Opens a tab of the user's usual browser. */
export function openTab(address: string, onFailure: () => void): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', onFailure)
    // Explorer gives status 1 even where it succeeds.
    .on('exit', (status) => status !== 0 && process.platform !== 'win32' && onFailure())
    .unref();
}
