// What to open, and where the window goes.
import type { Rectangle } from 'electron';
import nativePaths, { type PlatformPath } from 'node:path';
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
  return path && paths.resolve(directory, path);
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
