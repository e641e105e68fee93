import type { CheckSummary, ParametersOf, Scope } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';
import { notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { results } from './results.svelte.ts';
import { runs } from './runs.svelte.ts';
import { tabs } from './tabs.svelte.ts';

const TYPING_PAUSE_MILLISECONDS = 350;

interface Edit {
  readonly file: string;
  /** The unsaved text, or null for that on disk. */
  text(): string | null;
}

/** Decides when to check, and keeps the workspace's text the same as the editor's. */
class Checker {
  isRunning = $state(false);
  /** The end of the last check that was to prove something. */
  last = $state.raw<CheckSummary>();
  /** The routine here goes first. */
  focus: ParametersOf<'check'>['focus'];
  #unsent: Edit[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #current: Promise<unknown> | undefined;
  #interrupted: Promise<unknown> | undefined;
  #turn = 0;
  #wantsTests = false;

  edited(edit: Edit): void {
    this.#unsent = [...this.#unsent.filter(({ file }) => file !== edit.file), edit];
    results.noteEdit(edit.file);
    runs.forgetReplays();
    // The solvers are free by the time that the pause ends.
    if (this.#current && this.#interrupted !== this.#current) void host.request('cancel', {});
    if (this.#current) this.#turn++;
    this.#interrupted = this.#current;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.update('typing'), TYPING_PAUSE_MILLISECONDS);
  }

  /** Follows a change. Where the user wants no proofs after such a cause, it only finds what is out of date. */
  update(cause: 'typing' | 'saving'): void {
    const when = preferences.settings?.checkWhen;
    void this.#run(
      when === 'typing' || when === cause ? { kind: 'all', sparesTests: !this.#wantsTests } : undefined,
      true,
    );
  }

  check(scope: Scope): void {
    this.#wantsTests ||= scope.kind === 'all';
    void this.#run(scope);
  }

  /** Shows other work of the workspace, which stops the running check, as if it were one. */
  async during<Result>(work: Promise<Result>): Promise<Result> {
    clearTimeout(this.#timer);
    const turn = ++this.#turn;
    this.isRunning = true;
    try {
      return await work;
    } finally {
      if (turn === this.#turn) this.update('saving');
    }
  }

  cancel(): void {
    void host.request('cancel', { byUser: true });
  }

  /** Follows the cursor. A file that it enters moves up in the running check. */
  attend(focus: Checker['focus']): void {
    const hasMoved = focus?.file !== this.focus?.file;
    this.focus = focus;
    if (hasMoved && this.#current) void host.request('attend', this.#attention);
  }

  get #attention(): ParametersOf<'attend'> {
    return { focus: this.focus, open: tabs.documents.flatMap(({ file, isReadOnly }) => (isReadOnly ? [] : file)) };
  }

  /** Requests take effect in order, so one that is sent after this sees the editor's text. */
  sendEdits(): void {
    for (const { file, text } of this.#unsent.splice(0)) void host.request('setText', { file, text: text() });
  }

  /** Stops waiting for the running check, whose failure is then not reported. */
  abandon(): void {
    this.#turn++;
    this.isRunning = false;
  }

  reset(): void {
    clearTimeout(this.#timer);
    this.abandon();
    this.#unsent = [];
    this.#wantsTests = false;
    this.last = this.focus = undefined;
  }

  async #run(scope: Scope | undefined, isAutomatic = false): Promise<void> {
    clearTimeout(this.#timer);
    const turn = ++this.#turn;
    this.isRunning = true;
    try {
      // Every event of the earlier check must have come, or one could be taken for news about today's text.
      if (this.#current) await Promise.allSettled([host.request('cancel', {}), this.#current]);
      if (turn !== this.#turn) return;
      this.sendEdits();
      results.noteEditsSent();
      const request = scope
        ? host.request('check', { scope, isAutomatic, ...this.#attention })
        : host.request('outline', {});
      this.#current = request;
      const summary = await request.finally(() => (this.#current = undefined));
      if (turn === this.#turn) this.last = scope && summary;
    } catch (error) {
      if (turn === this.#turn) notices.fail(error);
    } finally {
      if (turn === this.#turn) this.isRunning = false;
    }
  }
}

export const checker = new Checker();
