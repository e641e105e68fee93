import { SvelteMap } from 'svelte/reactivity';
import type { Confirmation, Finding, MainRun } from '../../core/workspace/protocol.ts';

const keyOf = ({ routine, fingerprint }: Finding): string => `${routine} ${fingerprint}`;

/** What running the project's code has shown. Nothing of it is kept between launches. */
class Runs {
  /** The last run of a `main`. It has no result while it is under way. */
  main = $state.raw<{ readonly file: string; readonly result?: MainRun }>();
  /** Whether the panel shows it, in place of the view that the layout names. */
  isShown = $state(false);
  readonly #replays = new SvelteMap<string, Confirmation | 'running'>();
  #edits = 0;

  replayOf(finding: Finding): Confirmation | 'running' | undefined {
    return this.#replays.get(keyOf(finding));
  }

  isConfirmed(finding: Finding): boolean {
    const found = this.replayOf(finding);
    return found !== 'running' && found?.replay.outcome === 'fails';
  }

  /** For sorting, with confirmed warnings first. */
  compare(a: Finding, b: Finding): number {
    return Number(this.isConfirmed(b)) - Number(this.isConfirmed(a));
  }

  /** An answer that comes after an edit is about an earlier text, and is dropped. */
  async follow(finding: Finding, answer: Promise<Confirmation>): Promise<Confirmation | undefined> {
    const [key, edits] = [keyOf(finding), this.#edits];
    this.#replays.set(key, 'running');
    try {
      const confirmation = await answer;
      if (edits !== this.#edits) return undefined;
      this.#replays.set(key, confirmation);
      return confirmation;
    } catch (error) {
      if (edits === this.#edits) this.#replays.delete(key);
      throw error;
    }
  }

  /** A run depends on every body that it enters, so a change to any file ends what it showed. */
  forgetReplays(): void {
    this.#edits++;
    this.#replays.clear();
  }

  reset(): void {
    this.forgetReplays();
    [this.main, this.isShown] = [undefined, false];
  }
}

export const runs = new Runs();
