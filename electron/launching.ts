// What to open, and where the window goes.
import type { Rectangle } from 'electron';
import nativePaths, { type PlatformPath } from 'node:path';
import { LAUNCH_SWITCH, pathOfUrl } from '../core/desktop/electron-switches.ts';
import { LAUNCH, type Launch } from '../core/host/first-settings.ts';
import type { WindowPlace } from '../core/host/user-data.ts';

const USUAL_SIZE = { width: 1360, height: 860 };
/** How much of a window must be on a screen for the user to take hold of it. */
const GRIP = 80;

/** The path on a command line. Outside an installer, the first word that is no switch names the application itself. */
export function pathArgument(
  words: readonly string[],
  directory: string,
  isPackaged: boolean,
  paths: PlatformPath = nativePaths,
): string | undefined {
  const plain = words.slice(1).filter((word) => !word.startsWith('-'));
  const path: string | undefined = plain[isPackaged ? 0 : 1];
  return path && paths.resolve(directory, pathOfUrl(path));
}

/** What `escj -gui` passed on, or else the path that the desktop gave. */
export function launchOf(words: readonly string[], directory: string, isPackaged: boolean): Launch {
  const passed = words.find((word) => word.startsWith(LAUNCH_SWITCH))?.slice(LAUNCH_SWITCH.length);
  try {
    if (passed !== undefined) return LAUNCH.parse(JSON.parse(passed));
  } catch {
    console.error(`${LAUNCH_SWITCH} is ill-formed, and is ignored.`);
  }
  return { path: pathArgument(words, directory, isPackaged), settings: [], inputs: [] };
}

/** The window's last place, unless that was on a screen that has gone. */
export function windowBounds(last: WindowPlace | undefined, screens: readonly Rectangle[]): Partial<Rectangle> {
  if (!last) return USUAL_SIZE;
  const { x, y, width, height } = last;
  const isInReach = screens.some(
    (area) =>
      Math.min(x + width, area.x + area.width) - Math.max(x, area.x) >= GRIP &&
      y > area.y - GRIP &&
      y < area.y + area.height - GRIP,
  );
  return isInReach ? { x, y, width, height } : USUAL_SIZE;
}
