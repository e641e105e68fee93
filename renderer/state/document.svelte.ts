import { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { TextFile, TextFormat } from '../../core/host/protocol.ts';
import { host } from '../connection.ts';
import { isSourceFile } from '../model/words.ts';
import { checker } from './checker.svelte.ts';

/** The most typing that a crash can lose. */
const RECOVERY_MILLISECONDS = 400;

const NEW_FILE: TextFormat = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' };

const textOf = (content: string): Text => Text.of(content.split(/\r\n?|\n/));

/** An open file: its text in the editor, and what is known of it on disk. */
export class Document {
  readonly file: string;
  readonly isReadOnly: boolean;
  format = $state.raw(NEW_FILE);
  text = $state.raw(Text.empty);
  cursor = $state(0);
  /** Set where the disk has changed under unsaved text. Its `file` is null where that was deleted. */
  conflict = $state.raw<{ readonly file: TextFile | null }>();
  /** Set while an editor shows it. */
  view: EditorView | undefined;
  #saved = $state.raw(Text.empty);
  #version: string | null = null;
  #recoveryTimer: ReturnType<typeof setTimeout> | undefined;
  #hasBeenEdited = false;
  #lastDiskAccess: Promise<unknown> = Promise.resolve();

  readonly isDirty = $derived(!this.text.eq(this.#saved));
  readonly line = $derived(this.text.lineAt(Math.min(this.cursor, this.text.length)));
  readonly column = $derived(this.cursor - this.line.from + 1);

  /** A string is the text of a library's file. */
  constructor(file: string, content: TextFile | string | null) {
    this.file = file;
    this.isReadOnly = typeof content === 'string';
    if (typeof content === 'string') this.#saved = textOf(content);
    else this.#adopt(content);
    this.text = this.#saved;
  }

  /** Of the cursor. */
  get place(): { file: string; line: number; column: number } {
    return { file: this.file, line: this.line.number, column: this.column };
  }

  show(view: EditorView): void {
    this.view = view;
  }

  moveCursor(offset: number): void {
    this.cursor = Math.min(offset, this.text.length);
  }

  /** The editor calls this after each change. */
  edited(text: Text): void {
    this.text = text;
    this.#announce();
    this.#recoveryTimer ??= setTimeout(() => void this.keepUnsaved(), RECOVERY_MILLISECONDS);
  }

  /** Takes back text that outlived a crash. `base` is the version of the file that it was made from. */
  recover(text: string, base: string | null, onDisk: TextFile | null): void {
    this.#replace(textOf(text));
    if (!this.isDirty || base === this.#version) return;
    this.#version = base;
    this.conflict = { file: onDisk };
  }

  /** Gives false where the disk has changed and nothing was written. */
  save(): Promise<boolean> {
    return this.#inTurn(async () => {
      const { file, format, text } = this;
      const version = await host.request('saveFile', { file, format, text: text.toString(), expected: this.#version });
      if (version === null) {
        this.conflict = { file: await host.request('readFile', { file }) };
        return false;
      }
      [this.#version, this.#saved, this.conflict] = [version, text, undefined];
      await this.keepUnsaved();
      return true;
    });
  }

  /** Gives true where the disk holds something new. A clean document takes it at once. */
  compareWithDisk(): Promise<boolean> {
    return this.#inTurn(async () => {
      const file = await host.request('readFile', { file: this.file });
      const version = file?.version ?? null;
      if (this.conflict && version === (this.conflict.file?.version ?? null)) return false;
      const [differs, wasInConflict] = [version !== this.#version, this.conflict !== undefined];
      this.conflict = differs ? { file } : undefined;
      if (differs && file && (!this.isDirty || file.text === this.text.toString())) this.resolve('disk');
      // A file that has come back as it was is news too: the project has been without it.
      return differs || wasInConflict;
    });
  }

  /** Ends a conflict. With `mine`, the next save overwrites the disk. */
  resolve(winner: 'mine' | 'disk'): void {
    if (!this.conflict) return;
    this.#adopt(this.conflict.file);
    this.conflict = undefined;
    if (winner === 'disk') this.#replace(this.#saved);
    void this.keepUnsaved();
  }

  /** Forgets the unsaved text, here, in the workspace and in the copy that is kept against a crash. */
  async discard(): Promise<void> {
    this.#saved = this.text;
    this.conflict = undefined;
    if (!this.#hasBeenEdited) return;
    this.#announce();
    await this.keepUnsaved();
  }

  async keepUnsaved(): Promise<void> {
    clearTimeout(this.#recoveryTimer);
    this.#recoveryTimer = undefined;
    await host.request('keepUnsaved', { file: this.file, text: this.#unsavedText(), base: this.#version });
  }

  #unsavedText(): string | null {
    return this.isDirty ? this.text.toString() : null;
  }

  #announce(): void {
    this.#hasBeenEdited = true;
    // During a conflict even text that was not edited differs from the disk's.
    const text = (): string | null => (this.conflict?.file ? this.text.toString() : this.#unsavedText());
    if (isSourceFile(this.file)) checker.edited({ file: this.file, text });
  }

  #adopt(file: TextFile | null): void {
    this.#saved = textOf(file?.text ?? '');
    this.#version = file?.version ?? null;
    this.format = file?.format ?? this.format;
  }

  /** Changes only what differs, which keeps the cursor and the folds in place. */
  #replace(text: Text): void {
    if (!this.view) return this.edited(text);
    const [before, after] = [this.text.toString(), text.toString()];
    const shorter = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < shorter && before[head] === after[head]) head++;
    while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const insert = after.slice(head, after.length - tail);
    this.view.dispatch({ changes: { from: head, to: before.length - tail, insert } });
  }

  /** A read that overlapped our own save would look like a change by another program. */
  #inTurn<Result>(access: () => Promise<Result>): Promise<Result> {
    const result = this.#lastDiskAccess.then(access, access);
    this.#lastDiskAccess = result;
    return result;
  }
}
