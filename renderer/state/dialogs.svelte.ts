import type { Hunk } from '../../core/workspace/protocol.ts';

export interface Question {
  readonly title: string;
  readonly message: string;
  /** The first is the usual one. Cancel is added. */
  readonly choices: readonly string[];
  readonly isDestructive?: boolean;
}

export interface Prompt {
  readonly title: string;
  readonly label: string;
  readonly value: string;
  readonly action: string;
  /** While this rejects, the dialog stays open and shows why. */
  submit(value: string): Promise<unknown>;
}

export type Dialog =
  | ({ readonly kind: 'question' } & Question)
  | ({ readonly kind: 'prompt' } & Prompt)
  | { readonly kind: 'folder'; readonly title: string; readonly start?: string }
  /** The dialog takes out of `chosen` what the user leaves. */
  | { readonly kind: 'review'; readonly hunks: readonly Hunk[]; readonly chosen: Set<Hunk> }
  | { readonly kind: 'palette'; readonly query: string }
  | { readonly kind: 'disconnected'; readonly replaced: boolean };

/** The one modal dialog. */
class Dialogs {
  current = $state.raw<Dialog>();
  #settle: (answer: string | undefined) => void = () => {};

  /** Gives the answer, or undefined where the dialog was dismissed. */
  show(dialog: Dialog): Promise<string | undefined> {
    this.close();
    this.current = dialog;
    return new Promise((resolve) => (this.#settle = resolve));
  }

  close(answer?: string): void {
    this.current = undefined;
    this.#settle(answer);
  }
}

export const dialogs = new Dialogs();
