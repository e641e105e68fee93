import { resolve } from 'node:path';
import { isTestPath } from '../source/test-sources.ts';
import type { Entry } from './stored/entries.ts';
import type { ParametersOf } from './protocol.ts';
import type { RoutineOutline } from './results.ts';

export interface Task {
  readonly index: number;
  readonly entry: Entry;
  readonly routine: RoutineOutline;
}

/** Where the user is. */
export type Attention = ParametersOf<'attend'>;

export function isSameFile(a: string, b: string, directory: string): boolean {
  return a === b || resolve(directory, a) === resolve(directory, b);
}

/** The innermost routine around a line. */
export function routineAt(
  { outline }: Entry,
  focus: Attention['focus'],
  directory: string,
): RoutineOutline | undefined {
  return outline.routines.findLast(
    ({ file, extent }) =>
      focus &&
      extent &&
      extent.line <= focus.line &&
      focus.line <= extent.endLine &&
      isSameFile(file, focus.file, directory),
  );
}

const RANK = { cursor: 0, focused: 1, open: 2, other: 3, test: 4 };

/** The routines that wait: first the one under the cursor, then its file, the open files, the rest, and tests. */
export class Agenda {
  #waiting: readonly Task[];
  #due: Task[] = [];
  #sortedFor: Attention | undefined;
  readonly #directory: string;
  readonly #sparesTests: boolean;

  /** With `sparesTests`, a test is due only while it is open. */
  constructor(tasks: readonly Task[], directory: string, sparesTests: boolean) {
    this.#waiting = tasks;
    this.#directory = directory;
    this.#sparesTests = sparesTests;
  }

  /** How many are due. */
  count(attention: Attention): number {
    if (attention !== this.#sortedFor) this.#sort(attention);
    return this.#due.length;
  }

  take(attention: Attention): Task | undefined {
    return this.count(attention) > 0 ? this.#due.pop() : undefined;
  }

  #sort(attention: Attention): void {
    const { focus, open = [] } = (this.#sortedFor = attention);
    const absolute = (file: string): string => resolve(this.#directory, file);
    const [focused, opened] = [focus && absolute(focus.file), new Set(open.map(absolute))];
    const all = [...this.#due.toReversed(), ...this.#waiting];
    const places = new Map(
      Array.from(new Set(all.map(({ entry }) => entry)), (entry) => {
        const files = entry.outline.files.map(absolute);
        const isFocused = files.some((file) => file === focused);
        const rest = isTestPath(entry.outline.file) ? RANK.test : RANK.other;
        const rank = isFocused ? RANK.focused : files.some((file) => opened.has(file)) ? RANK.open : rest;
        return [entry, { rank, cursor: isFocused ? routineAt(entry, focus, this.#directory) : undefined }];
      }),
    );
    const rankOf = ({ entry, routine }: Task): number =>
      places.get(entry)!.cursor === routine ? RANK.cursor : places.get(entry)!.rank;
    const isSpared = (task: Task): boolean => this.#sparesTests && rankOf(task) === RANK.test;
    this.#waiting = all.filter(isSpared);
    this.#due = all
      .filter((task) => !isSpared(task))
      .sort((a, b) => rankOf(a) - rankOf(b))
      .reverse();
  }
}
