// One window for each user, as under Electron: two hosts would each keep their own unsaved text for one file.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Launch } from '../host/first-settings.ts';

const RUNNING = z.object({ version: z.literal(1), processId: z.int().positive(), port: z.int(), token: z.string() });
const ANSWER_MILLISECONDS = 5000;

const noteIn = (userFolder: string): string => join(userFolder, 'running.json');

/** Gives `launch` to the window that is open. False where there is none. */
export async function handOver(userFolder: string, launch: Launch): Promise<boolean> {
  try {
    const { processId, port, token } = RUNNING.parse(JSON.parse(readFileSync(noteIn(userFolder), 'utf8')));
    // This throws where the note has outlived its host, whose port may now be another program's.
    process.kill(processId, 0);
    const signal = AbortSignal.timeout(ANSWER_MILLISECONDS);
    const request = { method: 'POST', body: JSON.stringify(launch), signal, redirect: 'error' } as const;
    return (await fetch(`http://127.0.0.1:${port}/${encodeURIComponent(token)}/launch`, request)).status === 204;
  } catch {
    return false;
  }
}

/** Makes the host at `address` the one that later launches find. False where another was first, and now has `launch`. */
export async function claimWindow(userFolder: string, address: string, launch: Launch): Promise<boolean> {
  const { port, pathname } = new URL(address);
  const note = { version: 1, processId: process.pid, port: Number(port), token: pathname.replaceAll('/', '') };
  const write = (flag: 'wx' | 'w'): boolean => {
    try {
      mkdirSync(userFolder, { recursive: true });
      writeFileSync(noteIn(userFolder), JSON.stringify(note), { flag, mode: 0o600 });
      process.once('exit', () => rmSync(noteIn(userFolder), { force: true }));
      return true;
    } catch {
      return false;
    }
  };
  if (write('wx')) return true;
  if (await handOver(userFolder, launch)) return false;
  // Where no note can be written, the IDE still opens.
  write('w');
  return true;
}
