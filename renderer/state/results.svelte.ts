import type { WorkspaceEvent } from '../../core/workspace/protocol.ts';
import { ResultStore } from '../model/result-store.ts';

/** Results stream in faster than a screen shows them. The larger the project, the more each redraw costs. */
const PAUSE = { least: 16, perFile: 0.2, most: 200 };

class Results {
  #store = new ResultStore();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #progress = { done: 0, total: 0 };
  now = $state.raw(this.#store.snapshot());
  progress = $state.raw(this.#progress);

  apply(event: WorkspaceEvent): void {
    this.#store.apply(event);
    if (event.type === 'started') this.#progress = { done: 0, total: 0 };
    if (event.type === 'progress') this.#progress = event;
    if (event.type === 'finished') return this.#publish();
    const pause = Math.min(PAUSE.least + PAUSE.perFile * this.now.files.length, PAUSE.most);
    this.#timer ??= setTimeout(() => this.#publish(), pause);
  }

  noteEdit(file: string): void {
    // A redraw that is due would put marks at the positions of the text before this edit.
    if (this.#store.noteEdit(file)) this.#publish();
  }

  noteEditsSent(): void {
    this.#store.noteEditsSent();
  }

  withdrawAll(): void {
    this.#store.withdrawAll();
    this.#publish();
  }

  reset(): void {
    this.#store = new ResultStore();
    this.#publish();
  }

  #publish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.now = this.#store.snapshot();
    this.progress = this.#progress;
  }
}

export const results = new Results();
