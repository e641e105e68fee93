import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { UnsavedText } from './protocol.ts';
import { StoredFile } from './stored-file.ts';

const FORMAT = { version: 1, shape: z.object({ file: z.string(), text: z.string(), base: z.string().nullable() }) };

const digest = (name: string): string => createHash('sha256').update(name).digest('hex').slice(0, 32);

/** Copies of one project's unsaved text, one file for each, which outlive a crash. */
export class Recovery {
  readonly #folder: string;
  readonly #notify: (message: string) => void;

  constructor(userFolder: string, project: string, notify: (message: string) => void) {
    this.#folder = join(userFolder, 'unsaved', digest(project));
    this.#notify = notify;
  }

  keep(unsaved: UnsavedText): void {
    this.#stored(`${digest(unsaved.file)}.json`).write(unsaved);
  }

  drop(file: string): void {
    rmSync(join(this.#folder, `${digest(file)}.json`), { force: true });
  }

  all(): UnsavedText[] {
    const names = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
    return names.filter((name) => name.endsWith('.json')).flatMap((name) => this.#stored(name).read() ?? []);
  }

  #stored(name: string): StoredFile<UnsavedText> {
    return new StoredFile(join(this.#folder, name), FORMAT, this.#notify);
  }
}
