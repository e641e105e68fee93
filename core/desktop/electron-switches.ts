// What `escj -gui` and the desktop shell agree on.
import { fileURLToPath } from 'node:url';

/** Carries a `Launch` as JSON. The checker's options cannot stand on Electron's command line, which Chromium reads too. */
export const LAUNCH_SWITCH = '--escj-launch=';

/** The shell's exit status where its window cannot be started. */
export const NO_WINDOW_STATUS = 69;

/** A desktop hands a program its files as URLs. Any other word stays as it is. */
export function pathOfUrl(word: string): string {
  try {
    return /^file:\//i.test(word) ? fileURLToPath(word) : word;
  } catch {
    return word;
  }
}
