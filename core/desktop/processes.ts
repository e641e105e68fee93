// How a program that was to show a window has ended.
import type { ChildProcess } from 'node:child_process';
import { finished } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';

const KEPT_CHARACTERS = 8000;
/** The program's own children may hold its pipes open after it has gone. */
const DRAIN_MILLISECONDS = 300;

/** The function gives the end of what the program wrote to standard error. Call it once the program has ended. */
export function keepLastErrors({ stderr }: ChildProcess): () => Promise<string> {
  let text = '';
  stderr?.on('data', (more) => (text = (text + String(more)).slice(-KEPT_CHARACTERS)));
  return async () => {
    if (stderr) await Promise.race([finished(stderr).catch(() => {}), delay(DRAIN_MILLISECONDS)]);
    return text;
  };
}

export function isInterruption(signal: NodeJS.Signals | null): boolean {
  return signal === 'SIGINT' || signal === 'SIGTERM' || signal === 'SIGHUP';
}

/** One sentence, with the program's own last word where it had one. */
export function endingOf({ exitCode, signalCode }: ChildProcess, errors: string): string {
  if (/Missing X server|cannot open display/i.test(errors)) return 'there is no display.';
  const lines = errors.split('\n').filter((line) => line.trim() !== '');
  const said = (lines.find((line) => /FATAL/.test(line)) ?? lines.at(-1))?.replace(/^\[[^\]]*\]\s*/, '').trim();
  return `it ended with ${signalCode ?? `status ${exitCode}`}${said ? ` (${said})` : ''}.`;
}
