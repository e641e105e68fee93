// One project's workspace: when it is checked, and whether its results are about the editor's text.
import { EventEmitter, once } from 'node:events';
import { basename, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { causeOf } from '../host/failures.ts';
import type { HostEvent } from '../host/protocol.ts';
import { WorkspaceLink } from '../host/workspace-link.ts';
import { PROJECT_FILE_NAME } from '../load/project-file.ts';
import type { ParametersOf } from '../workspace/protocol.ts';
import { isProjectFile } from '../workspace/watcher.ts';
import { type Input, Results } from './results.ts';

const TYPING_PAUSE_MILLISECONDS = 350;
/** How long a check that is cancelled may take to store its proofs. */
const CLOSING_MILLISECONDS = 1500;

export interface Setup {
  /** The workspace's arguments. */
  readonly words: string[];
  readonly watch: boolean;
}

export interface Progress {
  report(done: number, total: number): void;
  end(): void;
}

export interface Listener {
  changed(): void;
  failed(message: string): void;
  checking(project: Project): Progress;
}

export class Project {
  readonly folder: string;
  readonly results = new Results();
  /** The routine here is proved first, and then the rest of its file. */
  focus: ParametersOf<'check'>['focus'];
  readonly #link = new WorkspaceLink((event) => this.#follow(event));
  readonly #setup: () => Setup;
  readonly #listener: Listener;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  /** Counts changes of text, and says which of them the running check, the results, and the last finished check have seen. */
  readonly #turn = { latest: 0, running: -1, shown: -1, finished: -1 };
  /** How the workspace was opened, and whether that went well. */
  #opened: { setup: Setup; succeeds: Promise<boolean> } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #lastCheck: Promise<void> = Promise.resolve();
  #progress: Progress | undefined;
  #isClosed = false;

  /** `setup` is asked again before each check. */
  constructor(folder: string, setup: () => Setup, listener: Listener) {
    this.folder = folder;
    this.#setup = setup;
    this.#listener = listener;
    void this.#open();
  }

  /** Whether the results that stand are about the editor's text. */
  get isCurrent(): boolean {
    return this.#turn.shown === this.#turn.latest;
  }

  /** Whether nothing more will come until the next change. */
  get isIdle(): boolean {
    return this.#isClosed || this.#turn.finished === this.#turn.latest;
  }

  /** Requests take effect in order, so one that is sent after `setText` sees that text. */
  readonly ask: WorkspaceLink['request'] = (method, parameters) => this.#link.request(method, parameters);

  pathOf(file: string): string {
    return resolve(this.folder, file);
  }

  /** The results for a file, and never those of an earlier text. */
  inputAt(path: string): Input | undefined {
    if (!this.isCurrent) return undefined;
    return this.results.inputs.find(
      ({ stands, outline }) => stands && outline.files.some((file) => this.pathOf(file) === path),
    );
  }

  /** Null goes back to the disk. */
  setText(path: string, text: string | null, isTyped = false): void {
    // The link keeps the text for the next workspace, and the check that follows reports why there is none.
    this.#link.setText(path, text).catch(() => {});
    this.check(isTyped ? TYPING_PAUSE_MILLISECONDS : 0);
  }

  check(pause = 0): void {
    const turn = ++this.#turn.latest;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.cancel();
      // Every event of the earlier check must have come, or one could be taken for news about today's text.
      this.#lastCheck = this.#lastCheck.then(() => this.#run(turn));
    }, pause);
    this.#announce();
  }

  /** What the user cancels is not taken up again at the next edit. */
  cancel(byUser = false): void {
    this.ask('cancel', { byUser }).catch(() => {});
  }

  /** Resolves once `holds` does, or once no more results are due. */
  async until(holds: () => boolean): Promise<void> {
    while (!this.isIdle && !holds()) await once(this.#changes, 'change');
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.cancel();
    this.#announce();
    await Promise.race([this.#lastCheck, delay(CLOSING_MILLISECONDS)]);
    await this.#link.close();
  }

  #open(): Promise<boolean> {
    const setup = this.#setup();
    if (!this.#opened || !isDeepStrictEqual(this.#opened.setup, setup)) {
      const succeeds = this.#link.open(this.folder, setup.words, setup.watch).then(
        () => true,
        (error: unknown) => this.#fail(error),
      );
      this.#opened = { setup, succeeds };
    }
    return this.#opened.succeeds;
  }

  async #run(turn: number): Promise<void> {
    const isWanted = (): boolean => turn === this.#turn.latest && !this.#isClosed;
    if (isWanted() && (await this.#open()) && isWanted()) {
      this.#turn.running = turn;
      this.#progress = this.#listener.checking(this);
      await this.ask('check', { focus: this.focus, isAutomatic: true }).catch((error: unknown) => this.#fail(error));
      this.#progress.end();
    }
    this.#turn.finished = turn;
    this.#announce();
  }

  #fail(error: unknown): false {
    if (!this.#isClosed) this.#listener.failed(causeOf(error));
    return false;
  }

  #follow(event: HostEvent): void {
    switch (event.type) {
      case 'crashed':
        this.#listener.failed(`The checker stopped: ${event.reason}.`);
        return event.restarted ? this.check() : undefined;
      case 'diskChanged':
        // The workspace chooses the folders to watch when it opens.
        if (event.paths.some((path) => basename(path) === PROJECT_FILE_NAME)) this.#opened = undefined;
        return event.paths.some(isProjectFile) ? this.check() : undefined;
      case 'progress':
        return this.#progress?.report(event.done, event.total);
      case 'started':
      case 'file':
      case 'result':
      case 'finished':
        if (event.type === 'started') this.#turn.shown = this.#turn.running;
        this.results.apply(event);
        return this.#announce();
    }
  }

  #announce(): void {
    this.#changes.emit('change');
    this.#listener.changed();
  }
}
