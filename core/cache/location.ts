import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

/** The proof cache in the folder that each system sets aside for caches. */
export function defaultCacheFile(environment: NodeJS.ProcessEnv, platform = process.platform): string {
  const path = platform === 'win32' ? win32 : posix;
  const home = (platform === 'win32' ? environment.USERPROFILE : environment.HOME) || homedir();
  const chosen = platform === 'win32' ? environment.LOCALAPPDATA : environment.XDG_CACHE_HOME;
  const usual = platform === 'win32' ? 'AppData\\Local' : platform === 'darwin' ? 'Library/Caches' : '.cache';
  return path.join(chosen && path.isAbsolute(chosen) ? chosen : path.join(home, usual), 'esc-workbench', 'proofs.db');
}
