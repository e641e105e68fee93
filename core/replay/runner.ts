// Runs trials in a JVM of their own, and reads what `Replay.java` writes of them.
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { QUICK_START } from '../runtime/compile.ts';
import { node } from '../runtime/describe/nodes.ts';
import { run, type Jdk } from '../runtime/jdk.ts';
import { encode } from './encode.ts';
import type { Trial } from './steps.ts';

export const LIMITS = { trialSeconds: 3, seconds: 20, megabytes: 256, characters: 1_000_000 } as const;

export interface Line {
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
}

export interface Violation {
  readonly event: 'violation';
  readonly kind: string;
  readonly message: string;
  readonly values: string;
  readonly place: Line;
  readonly associated: readonly Line[];
  /** The name of the routine that was being left, if one was. */
  readonly leaving?: Line;
  /** On entry to the trial's own call, during it, or in the invariants of the input's objects after it. */
  readonly time: 'entry' | 'during' | 'after';
  readonly stack: readonly Line[];
}

export interface Threw {
  readonly event: 'threw';
  /** Its class, and then each superclass. */
  readonly classes: readonly string[];
  readonly message: string;
  /** The frames of checked code, innermost first. */
  readonly stack: readonly Line[];
  /** Whether a library's code is above them. */
  readonly isFromLibrary: boolean;
}

export type Ending =
  | Threw
  | { readonly event: 'returned'; readonly value: string }
  /** The input is not allowed, or could not be built. */
  | { readonly event: 'refused'; readonly reason: string }
  | { readonly event: 'stopped'; readonly reason: string };

export interface Run {
  readonly violations: readonly Violation[];
  readonly ending: Ending;
  /** The values of the trial's paths, before the call and then after it. */
  readonly observed?: readonly (readonly string[])[];
}

export interface Machine {
  readonly jdk: Jdk;
  /** A scratch folder, whose `classes` have been built with checks. */
  readonly folder: string;
  readonly classPath: readonly string[];
  readonly signal?: AbortSignal;
}

/** One run for each trial, up to the first that has to be stopped. */
export async function runTrials({ jdk, folder, classPath, signal }: Machine, trials: readonly Trial[]): Promise<Run[]> {
  const own = mkdtempSync(join(folder, 'run-'));
  const [input, output, directory] = ['trials', 'events', 'empty'].map((name) => join(own, name));
  mkdirSync(directory);
  writeFileSync(input, node('trials', ...trials.map(encode)).code, 'utf16le');
  writeFileSync(output, '');
  const options = [
    ...QUICK_START,
    '-ea',
    `-Xmx${LIMITS.megabytes}m`,
    '-XX:-OmitStackTraceInFastThrow',
    '-Djava.awt.headless=true',
  ];
  const places = ['user.home', 'java.io.tmpdir'].map((name) => `-D${name}=${directory}`);
  const main = ['-cp', [join(folder, 'classes'), ...classPath].join(delimiter), 'escj.runtime.Replay'];
  // The user's variables may hold secrets, or options for the JVM.
  const environment = Object.fromEntries(
    Object.entries(jdk.environment).filter(([name]) => /^(LANG|LC_\w+|SystemRoot)$/i.test(name)),
  );
  const limits = { milliseconds: LIMITS.seconds * 1000, characters: LIMITS.characters };
  const args = [...options, ...places, ...main, input, output, `${LIMITS.trialSeconds}`];
  const { stopped, status } = await run(jdk.java, args, { directory, environment, signal, ...limits });

  const runs: Run[] = [];
  let violations: Violation[] = [];
  let observed: string[][] = [];
  // A JVM that was stopped may have left half a line.
  for (const line of readFileSync(output, 'utf8').split('\n').slice(0, -1)) {
    const event: Violation | Ending | { event: 'observed'; values: string[] } = JSON.parse(line);
    if (event.event === 'violation') violations.push(event);
    else if (event.event === 'observed') observed.push(event.values);
    else {
      runs.push({ violations, ending: event, observed });
      [violations, observed] = [[], []];
    }
  }
  if (runs.length === trials.length || runs.at(-1)?.ending.event === 'stopped') return runs;
  const reason = {
    time: `took more than ${LIMITS.seconds} s`,
    output: 'printed too much',
    exit: `ended the JVM, with status ${status}`,
  };
  return [
    ...runs,
    {
      violations,
      ending: { event: 'stopped', reason: reason[stopped === 'time' || stopped === 'output' ? stopped : 'exit'] },
    },
  ];
}
