import { homedir } from 'node:os';
import { join, posix, win32 } from 'node:path';
import * as z from 'zod';
import { causeOf } from './failures.ts';
import type { StoredTab, UserSettings } from './protocol.ts';
import { LAYOUT, STORED_TAB, USER_SETTINGS } from './requests.ts';
import { StoredFile } from './stored-file.ts';

const DEFAULT_SETTINGS: UserSettings = { theme: 'system', checkWhen: 'typing', fontSize: 13, prover: '' };
const MOST_RECENT = 12;

const WINDOW = z.object({
  x: z.number(),
  y: z.number(),
  width: z.number(),
  height: z.number(),
  maximized: z.boolean(),
});

const STATE = z.object({
  /** The latest first. */
  recent: z.array(z.object({ folder: z.string(), tabs: z.array(STORED_TAB) })),
  /** The project that was open at the end. */
  open: z.string().optional(),
  layout: LAYOUT.optional(),
  window: WINDOW.optional(),
});

export type WindowPlace = z.infer<typeof WINDOW>;
type State = z.infer<typeof STATE>;

/** The application's folder, in the place that each system sets aside for settings. */
export function userFolder(environment: NodeJS.ProcessEnv, platform = process.platform): string {
  const path = platform === 'win32' ? win32 : posix;
  const home = (platform === 'win32' ? environment.USERPROFILE : environment.HOME) || homedir();
  const chosen = platform === 'win32' ? environment.APPDATA : environment.XDG_CONFIG_HOME;
  const usual =
    platform === 'win32' ? 'AppData\\Roaming' : platform === 'darwin' ? 'Library/Application Support' : '.config';
  return path.join(chosen && path.isAbsolute(chosen) ? chosen : path.join(home, usual), 'esc-workbench');
}

/** A user's settings, and what the application remembers between launches. */
export class UserData {
  readonly #settingsFile: StoredFile<Partial<UserSettings>>;
  readonly #stateFile: StoredFile<State>;
  readonly #notify: (message: string) => void;
  #chosen: Partial<UserSettings>;
  #state: State;
  #hasFailed = false;

  constructor(folder: string, notify: (message: string) => void) {
    const settingsFormat = { version: 1, shape: USER_SETTINGS.partial().loose() };
    this.#settingsFile = new StoredFile(join(folder, 'settings.json'), settingsFormat, notify);
    this.#stateFile = new StoredFile(join(folder, 'state.json'), { version: 1, shape: STATE }, notify);
    this.#notify = notify;
    this.#chosen = this.#settingsFile.read() ?? {};
    this.#state = this.#stateFile.read() ?? { recent: [] };
  }

  get settings(): UserSettings {
    return { ...DEFAULT_SETTINGS, ...this.#chosen };
  }

  get state(): State {
    return this.#state;
  }

  changeSettings(change: Partial<UserSettings>): void {
    const chosen = { ...this.#chosen, ...this.#settingsFile.read(), ...change };
    this.#settingsFile.write(chosen);
    this.#chosen = chosen;
  }

  /** A failure is told once and stops nothing: no work is lost with this state. */
  remember(change: Partial<State>): void {
    this.#state = { ...this.#state, ...change };
    try {
      this.#stateFile.write(this.#state);
    } catch (error) {
      if (!this.#hasFailed) this.#notify(causeOf(error));
      this.#hasFailed = true;
    }
  }

  tabsOf(folder: string): StoredTab[] {
    return this.#state.recent.find((project) => project.folder === folder)?.tabs ?? [];
  }

  /** Makes `folder` the open project, and the most recent. */
  rememberProject(folder: string, tabs = this.tabsOf(folder)): void {
    const others = this.#state.recent.filter((project) => project.folder !== folder);
    this.remember({ open: folder, recent: [{ folder, tabs }, ...others].slice(0, MOST_RECENT) });
  }

  forgetProject(folder: string): void {
    this.remember({ recent: this.#state.recent.filter((project) => project.folder !== folder) });
  }
}
