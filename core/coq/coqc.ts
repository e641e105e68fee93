// Finding and running the user's `coqc`.
import { mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { run } from '../runtime/jdk.ts';
import { InputError } from '../source/input-error.ts';

type Environment = Readonly<Record<string, string | undefined>>;

/** The logical name of an exported folder. */
export const ROOT = 'Escj';
export const MISSING_COQ = 'there is no coqc on the PATH. Install Coq 8.16 (on Debian: apt-get install coq)';
const MOST_OUTPUT = 1_000_000;
/** With these Coq would find libraries besides its own. */
const LOAD_PATHS = ['COQPATH', 'XDG_DATA_HOME', 'XDG_DATA_DIRS'];

export interface Coq {
  readonly program: string;
  /** Changes when Coq is replaced. */
  readonly identity: string;
  readonly environment: Environment;
}

export function findCoq(environment: Environment): Coq | undefined {
  const isWindows = process.platform === 'win32';
  const path = Object.entries(environment).find(([key]) => (isWindows ? key.toUpperCase() : key) === 'PATH')?.[1] ?? '';
  // A relative folder would let a project choose the program.
  for (const folder of path.split(delimiter).filter((each) => isAbsolute(each))) {
    const program = join(folder, isWindows ? 'coqc.exe' : 'coqc');
    try {
      const status = statSync(program);
      if (!status.isFile()) continue;
      const kept = Object.entries(environment).filter(([name]) => !LOAD_PATHS.includes(name));
      const identity = `${realpathSync(program)} ${status.size} ${status.mtimeMs}`;
      return { program, identity, environment: Object.fromEntries(kept) };
    } catch {
      // It is not in this folder.
    }
  }
  return undefined;
}

export interface Compiled {
  readonly out: string;
  /** Absent where Coq accepted the file. */
  readonly failure?: { readonly message: string; readonly line?: number };
}

/** A new folder in which Coq sees only what is put there, so that no `.vo` file of the user's is ever trusted. */
export class Scratch {
  readonly #coq: Coq;
  readonly #folder: string;
  readonly #signal: AbortSignal | undefined;

  constructor(coq: Coq, folder: string, signal?: AbortSignal) {
    this.#coq = coq;
    this.#folder = folder;
    this.#signal = signal;
  }

  write(path: string, contents: string | Buffer): void {
    mkdirSync(dirname(join(this.#folder, path)), { recursive: true });
    writeFileSync(join(this.#folder, path), contents);
  }

  read(path: string): Buffer {
    return readFileSync(join(this.#folder, path));
  }

  async compile(path: string, text: string, seconds: number): Promise<Compiled> {
    this.write(path, text);
    const { program, environment } = this.#coq;
    const words = ['-q', '-noglob', '-w', 'none', '-native-compiler', 'no', '-Q', '.', ROOT, path];
    const limits = { signal: this.#signal, milliseconds: seconds * 1000, characters: MOST_OUTPUT };
    const { status, out, error, stopped } = await run(program, words, {
      directory: this.#folder,
      environment,
      ...limits,
    });
    if (stopped === 'time') return { out, failure: { message: `Coq did not end within ${seconds} s` } };
    if (stopped) return { out, failure: { message: 'Coq printed too much, and was stopped' } };
    if (status === 0) return { out };
    const [, line, message] = /^File "[^\n]*", line (\d+), [^\n]*\nError:(.*)/ms.exec(error) ?? [];
    // Coq lists the whole context before it says what is wrong.
    const cause = (message ?? error).replace(/^\s*In environment\n(?:(?:\S+(?:, \S+)* :| ).*\n)*/, '');
    const short = cause.replace(/\s+/g, ' ').trim().replace(/\.$/, '').slice(0, 300);
    return { out, failure: { message: short || `Coq ended with status ${status}`, line: Number(line) || undefined } };
  }

  /** For a file of our own, which only a broken or different Coq refuses. */
  async compileOwn(path: string, text: string, seconds: number): Promise<string> {
    const { out, failure } = await this.compile(path, text, seconds);
    if (failure) throw new InputError(`${this.#coq.program} could not compile ${path}: ${failure.message}`);
    return out;
  }
}
