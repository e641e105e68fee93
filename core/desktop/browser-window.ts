// A window without Electron: an installed Chromium, Chrome or Edge in application mode.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { causeOf } from '../host/failures.ts';
import { APP_ID } from './installation.ts';
import { endingOf, keepLastErrors } from './processes.ts';

const SWITCHES = [
  `--class=${APP_ID}`,
  '--no-first-run',
  '--no-default-browser-check',
  '--hide-crash-restore-bubble',
  // The window shows one local page, so the browser has no reason to call anywhere else, or to unlock a key ring.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-extensions',
  '--disable-features=Translate',
  '--password-store=basic',
  '--use-mock-keychain',
  // Only we hold this pipe. The browser ends when it breaks, so no window outlives its host.
  '--remote-debugging-pipe',
];
/** The browser remembers the size from then on. */
const FIRST_SIZE = '--window-size=1360,860';
const CLOSING_MILLISECONDS = 3000;

interface BrowserEvent {
  readonly method?: string;
  readonly params?: { readonly targetId?: string; readonly targetInfo?: { targetId: string; type: string } };
}

export class BrowserWindow {
  /** Resolves, with the words for a failure to start, once the browser has ended. */
  readonly ended: Promise<string>;
  readonly #child: ChildProcess;
  readonly #pages = new Set<string>();
  #lastId = 0;

  /** The window has a profile of its own below `userFolder`, so it shares no process or cookie with the user's browsing. */
  constructor(program: string, address: string, userFolder: string) {
    const profile = profileFolder(program, userFolder);
    const words = [
      `--app=${address}`,
      `--user-data-dir=${profile}`,
      ...SWITCHES,
      ...(existsSync(profile) ? [] : [FIRST_SIZE]),
      // Chromium refuses to run its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ];
    const child = (this.#child = spawn(program, words, { stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'] }));
    const errors = keepLastErrors(child);
    this.ended = once(child, 'exit').then(
      async () => endingOf(child, await errors()),
      (error: unknown) => `${causeOf(error)}.`,
    );
    for (const pipe of child.stdio.slice(3)) pipe?.on('error', () => {});
    this.#listen(child.stdio[4] as Readable);
    this.#send('Target.setDiscoverTargets', { discover: true });
  }

  raise(): void {
    for (const targetId of this.#pages) this.#send('Target.activateTarget', { targetId });
  }

  async close(): Promise<void> {
    this.#send('Browser.close');
    await Promise.race([this.ended, delay(CLOSING_MILLISECONDS)]);
    this.#child.kill();
  }

  #send(method: string, params: object = {}): void {
    (this.#child.stdio[3] as Writable).write(`${JSON.stringify({ id: ++this.#lastId, method, params })}\0`);
  }

  #listen(events: Readable): void {
    let unfinished = '';
    events.setEncoding('utf8').on('data', (text: string) => {
      const messages = (unfinished + text).split('\0');
      unfinished = messages.pop() ?? '';
      for (const message of messages) this.#follow(JSON.parse(message) as BrowserEvent);
    });
  }

  /** On macOS a browser would stay running without a window. */
  #follow({ method, params }: BrowserEvent): void {
    if (method === 'Target.targetCreated' && params?.targetInfo?.type === 'page')
      this.#pages.add(params.targetInfo.targetId);
    const hasClosed = method === 'Target.targetDestroyed' && this.#pages.delete(params?.targetId ?? '');
    if (hasClosed && this.#pages.size === 0) void this.close();
  }
}

/** Each browser has its own, since one may not open another's. A snap cannot write to the hidden folders of a home. */
export function profileFolder(program: string, userFolder: string): string {
  const name = basename(program);
  return program.startsWith('/snap/')
    ? join(homedir(), 'snap', name, 'common', APP_ID)
    : join(userFolder, 'window', name);
}
