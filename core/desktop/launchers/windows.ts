// A shortcut in the user's Start menu, which the system's own scripting host writes.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { APP_NAME, iconFile } from '../installation.ts';
import type { Launcher } from './launcher.ts';

/** Paths come through variables, so that none is read as code. Style 7 minimizes the console that Node opens. */
const SCRIPT = [
  "$ErrorActionPreference = 'Stop'",
  '$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:ESCJ_LINK)',
  '$link.TargetPath = $env:ESCJ_PROGRAM',
  '$link.Arguments = $env:ESCJ_ARGUMENTS',
  '$link.IconLocation = $env:ESCJ_ICON',
  '$link.WorkingDirectory = $env:USERPROFILE',
  '$link.WindowStyle = 7',
  '$link.Save()',
].join('; ');

export function windowsLauncher(environment: NodeJS.ProcessEnv): Launcher {
  const data = environment.APPDATA || join(homedir(), 'AppData', 'Roaming');
  const path = join(data, 'Microsoft', 'Windows', 'Start Menu', 'Programs', `${APP_NAME}.lnk`);
  // By its full path, because Windows seeks a bare name in the working folder first.
  const shell = join(
    environment.SystemRoot ?? 'C:\\Windows',
    'System32',
    'WindowsPowerShell',
    'v1.0',
    'powershell.exe',
  );
  return {
    path,
    // The installer puts its shortcut in the menu of all users.
    isTaken: () => false,
    install([program, ...words]) {
      mkdirSync(dirname(path), { recursive: true });
      const env = {
        ...environment,
        ESCJ_LINK: path,
        ESCJ_PROGRAM: program,
        // No path on Windows holds a quotation mark.
        ESCJ_ARGUMENTS: words.map((word) => `"${word}"`).join(' '),
        ESCJ_ICON: `${iconFile('ico')},0`,
      };
      execFileSync(shell, ['-NoProfile', '-NonInteractive', '-Command', SCRIPT], { env, stdio: 'pipe' });
    },
    remove: () => rmSync(path, { force: true }),
  };
}
