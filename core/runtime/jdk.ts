// Finding and running the user's `javac` and `java`.
import { spawn } from 'node:child_process';
import { delimiter, isAbsolute, join } from 'node:path';
import { LoadContext } from '../load/context.ts';
import { diskFileSystem } from '../load/disk.ts';
import { findJdkHome } from '../load/jdk.ts';
import type { LoadOptions } from '../load/loader.ts';
import { InputError } from '../source/input-error.ts';

type Environment = Readonly<Record<string, string | undefined>>;

export interface Jdk {
  readonly javac: string;
  readonly java: string;
  readonly environment: Environment;
}

/** The JDK whose classes the checker reads or, if that has no compiler, the first on the path. `feature` is what needs one. */
export function requireJdk(load: LoadOptions, feature: string): Jdk {
  const { environment } = load;
  const context = new LoadContext(load, diskFileSystem);
  const variable = (name: string): string => context.variable(name)?.replaceAll('"', '') ?? '';
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const home = findJdkHome(context);
  const own = home === undefined ? [] : [join(home, 'bin'), join(home, 'Contents', 'Home', 'bin')];
  const folders = [...own, ...variable('PATH').split(delimiter)];
  // Without a locale, the JVM on Linux cannot open a path that is not ASCII.
  const locale = process.platform === 'linux' &&
    !['LC_ALL', 'LC_CTYPE', 'LANG'].some(variable) && { LC_CTYPE: 'C.UTF-8' };
  // A relative folder would let a project choose the program.
  for (const folder of folders.filter((each) => isAbsolute(each))) {
    const [javac, java] = ['javac', 'java'].map((name) => join(folder, name + suffix));
    if (context.isFile(javac) && context.isFile(java))
      return { javac, java, environment: { ...environment, ...locale } };
  }
  throw new InputError(
    `${feature} needs a JDK, and no javac was found. Install one, or name one with JAVA_HOME or --jdk.`,
  );
}

export interface RunOptions {
  readonly directory: string;
  readonly environment: Environment;
  readonly signal?: AbortSignal;
  /** Unlike `signal`, this ends the program and still gives what it has written. */
  readonly stop?: AbortSignal;
  /** Gives the program a pipe that stays silent, and ends with this thread. */
  readonly keepsInputOpen?: boolean;
  readonly milliseconds?: number;
  /** The most characters of output, on both streams together. */
  readonly characters?: number;
}

export interface Ran {
  readonly status: number | null;
  readonly out: string;
  readonly error: string;
  /** The limit at which it was stopped. */
  readonly stopped?: 'time' | 'output' | 'request';
}

/** Runs a program without a shell and with no input. It rejects when `signal` is aborted. */
export function run(program: string, args: readonly string[], options: RunOptions): Promise<Ran> {
  const { directory, environment, signal, milliseconds, characters = Infinity } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const child = spawn(program, args, {
      cwd: directory,
      env: environment,

      windowsHide: true,
    });
    if (!options.keepsInputOpen) child.stdin.destroy();
    const streams = { out: '', error: '' };
    let stopped: Ran['stopped'];
    const stop = (limit?: Ran['stopped']): void => {
      stopped ??= limit;
      child.kill('SIGKILL');
      // A process that it started may hold the pipes open.
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const abort = (): void => stop('request');
    const timer = milliseconds === undefined ? undefined : setTimeout(() => stop('time'), milliseconds);
    for (const each of [signal, options.stop]) each?.addEventListener('abort', abort);
    for (const [name, stream] of [
      ['out', child.stdout],
      ['error', child.stderr],
    ] as const) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        streams[name] += text.slice(0, Math.max(0, characters - streams.out.length - streams.error.length));
        if (streams.out.length + streams.error.length >= characters) stop('output');
      });
    }
    child.on('error', (error) => reject(new InputError(`${program} cannot be started: ${error.message}.`)));
    child.on('close', (status) => {
      clearTimeout(timer);
      for (const each of [signal, options.stop]) each?.removeEventListener('abort', abort);
      if (signal?.aborted) reject(signal.reason);
      else resolve({ status, ...streams, stopped });
    });
  });
}
