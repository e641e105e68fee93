import { readFileSync, renameSync } from 'node:fs';
import * as z from 'zod';
import { writeAtomically } from './atomic-write.ts';
import { attempt, causeOf } from './failures.ts';

export interface StoredFormat<Value> {
  /** A release that changes the shape raises this, and must still read every earlier version. */
  readonly version: number;
  readonly shape: z.ZodType<Value>;
}

const ENVELOPE = z.looseObject({ version: z.int() });

/** A JSON file with a version. One that cannot be understood is never overwritten. */
export class StoredFile<Value extends object> {
  readonly #path: string;
  readonly #format: StoredFormat<Value>;
  readonly #notify: (message: string) => void;
  #isLeftAlone = false;

  constructor(path: string, format: StoredFormat<Value>, notify: (message: string) => void) {
    this.#path = path;
    this.#format = format;
    this.#notify = notify;
  }

  /** Undefined where there is no file, or none that this release can use. */
  read(): Value | undefined {
    if (this.#isLeftAlone) return undefined;
    let text: string;
    try {
      text = readFileSync(this.#path, 'utf8');
    } catch (error) {
      const isMissing = ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
      return isMissing ? undefined : this.#leaveAlone(`cannot be read (${causeOf(error)})`);
    }
    try {
      const { version, ...stored } = ENVELOPE.parse(JSON.parse(text));
      if (version > this.#format.version) return this.#leaveAlone('is from a newer release');
      return this.#format.shape.parse(stored);
    } catch {
      return this.#setAside();
    }
  }

  write(value: Value): void {
    if (this.#isLeftAlone) return;
    const text = `${JSON.stringify({ version: this.#format.version, ...value }, undefined, 2)}\n`;
    attempt(`write ${this.#path}`, () => writeAtomically(this.#path, text, 0o600));
  }

  #leaveAlone(problem: string): undefined {
    this.#isLeftAlone = true;
    this.#notify(`${this.#path} ${problem}. It is neither used nor changed.`);
  }

  #setAside(): undefined {
    const copy = `${this.#path}.damaged-${Date.now()}`;
    try {
      renameSync(this.#path, copy);
    } catch {
      return this.#leaveAlone('is damaged');
    }
    this.#notify(`${this.#path} is damaged, and was set aside as ${copy}.`);
    return undefined;
  }
}
