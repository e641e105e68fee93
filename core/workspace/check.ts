import { resolve } from 'node:path';
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { MOST_FILES_OF_SMALL_PROJECT, isTestPath } from '../source/test-sources.ts';
import type { Analysis } from './analysis.ts';
import type { Configuration } from './configuration.ts';
import type { Entry, StoredResults } from './stored-results.ts';
import type { ParametersOf, Scope, WorkspaceEvent } from './protocol.ts';
import type { RoutineOutline } from './results.ts';
import type { RoutineChecker } from './routine-checker.ts';
import { select } from './selection.ts';

/** What one check needs of the workspace. */
export interface CheckContext {
  readonly configuration: Configuration;
  readonly storedResults: StoredResults;
  readonly signal: AbortSignal;
  /** How many routines may be translated and waiting for the solver. */
  readonly window: number;
  /** Both are first made when an input or a routine has no entry. */
  analysis(): Promise<Analysis>;
  checker(): Promise<RoutineChecker>;
  emit(event: WorkspaceEvent): void;
  /** The entries that the client has been sent. */
  readonly announced: WeakSet<Entry>;
}

export interface Task {
  readonly index: number;
  readonly entry: Entry;
  readonly routine: RoutineOutline;
}

/** How long the routine under the cursor has the machine to itself. */
const FOCUS_MILLISECONDS = 500;

export function tasksOf(storedResults: StoredResults): Task[] {
  return storedResults.entries.flatMap(
    (entry, index) => entry?.outline.routines.map((routine) => ({ index, entry, routine })) ?? [],
  );
}

/** Outlines every input and proves what has no result, or nothing without a scope. Rejects when cancelled. */
export async function runCheck(context: CheckContext, { scope, focus }: ParametersOf<'check'>): Promise<void> {
  const { storedResults, signal, configuration, announced } = context;
  for (const entry of storedResults.entries) if (entry) markCached(entry);
  const kept = storedResults.entries.flatMap((entry) => (entry && announced.has(entry) ? entry.outline.file : []));
  context.emit({ type: 'started', files: storedResults.inputs, kept });

  const isDue = (task: Task): boolean =>
    scope !== undefined &&
    isInScope(task, scope, configuration.load.directory) &&
    // What ran out of time is tried again on request, but not after every edit.
    (!task.entry.outcomes.has(task.routine.id) || (scope.kind !== 'all' && task.entry.unfinished.has(task.routine.id)));
  const running = new Set<Promise<void>>();
  const progress = { done: 0, total: 0 };
  const start = async (task: Task): Promise<void> => {
    const [checker, analysis] = [await context.checker(), await context.analysis()];
    const proof = prove(context, task, checker, analysis).then(() => {
      running.delete(proof);
      progress.done++;
      if (progress.total > 0) context.emit({ type: 'progress', ...progress });
    });
    // A rejection stays in the set, and is seen when the set is next awaited.
    proof.catch(() => {});
    running.add(proof);
  };

  try {
    const focusIndex = focus ? (await context.analysis()).inputIndexOf(focus.file) : -1;
    const first =
      focus && focusIndex >= 0
        ? taskAt(focusIndex, await entryAt(context, focusIndex), focus, configuration)
        : undefined;
    const hurried = first && isDue(first) ? first : undefined;
    if (hurried) {
      await start(hurried);
      await Promise.race([...running, delay(FOCUS_MILLISECONDS, undefined, { ref: false })]);
    }
    for (let index = 0; index < storedResults.entries.length; index++) await entryAt(context, index);

    const isTest = ({ entry, index }: Task): boolean => index !== focusIndex && isTestPath(entry.outline.file);
    const sparesTests =
      scope?.kind === 'all' && scope.sparesTests && storedResults.entries.length > MOST_FILES_OF_SMALL_PROJECT;
    const due = select(tasksOf(storedResults), configuration).selected.filter(
      (task) => task.routine !== hurried?.routine && isDue(task) && !(sparesTests && isTest(task)),
    );
    due.sort(
      (a, b) =>
        Number(b.index === focusIndex) - Number(a.index === focusIndex) || Number(isTest(a)) - Number(isTest(b)),
    );
    progress.total = due.length + (hurried ? 1 : 0);
    context.emit({ type: 'progress', ...progress });
    for (const task of due) {
      while (running.size >= context.window) await Promise.race(running);
      signal.throwIfAborted();
      await start(task);
      // Lets the pool hand out queries, and lets requests in, between translations.
      await nextTurn();
    }
    await Promise.all(running);
  } finally {
    await Promise.allSettled(running);
  }
}

async function entryAt(context: CheckContext, index: number): Promise<Entry> {
  const { storedResults, announced, signal } = context;
  let entry = storedResults.entries[index];
  if (!entry) {
    await nextTurn();
    signal.throwIfAborted();
    const { outline, reads } = (await context.analysis()).input(index);
    entry = storedResults.entries[index] = {
      outline,
      outcomes: new Map(),
      unfinished: new Set(),
      reads: new Set(reads),
    };
  }
  if (!announced.has(entry))
    context.emit({ type: 'file', outline: entry.outline, outcomes: [...entry.outcomes.values()] });
  announced.add(entry);
  return entry;
}

async function prove(context: CheckContext, task: Task, checker: RoutineChecker, analysis: Analysis): Promise<void> {
  const { index, entry, routine } = task;
  const symbol = analysis.input(index).symbols.get(routine.id);
  if (!symbol) throw new Error(`${entry.outline.file} changed while it was being checked.`);
  const { outcome, reads, repeatable } = await checker.check(
    analysis.programOf(index),
    symbol,
    routine,
    context.signal,
  );
  // The text has moved on, so nobody wants this result. Its answers are in the cache.
  context.signal.throwIfAborted();
  entry.key = undefined;
  entry.outcomes.set(routine.id, outcome);
  for (const file of reads) entry.reads.add(file);
  if (repeatable) entry.unfinished.delete(routine.id);
  else entry.unfinished.add(routine.id);
  context.emit({ type: 'result', file: entry.outline.file, outcome });
}

function markCached({ outcomes, unfinished }: Entry): void {
  for (const [id, outcome] of outcomes) {
    if (!outcome.cached && !unfinished.has(id)) outcomes.set(id, { ...outcome, cached: true, reasons: [] });
  }
}

/** The innermost routine around a line. */
function taskAt(
  index: number,
  entry: Entry,
  focus: { file: string; line: number },
  { load }: Configuration,
): Task | undefined {
  const routine = entry.outline.routines.findLast(
    ({ file, extent }) =>
      extent &&
      extent.line <= focus.line &&
      focus.line <= extent.endLine &&
      isSameFile(file, focus.file, load.directory),
  );
  return routine && { index, entry, routine };
}

function isInScope({ entry, routine }: Task, scope: Scope, directory: string): boolean {
  switch (scope.kind) {
    case 'all':
      return true;
    case 'package':
      return entry.outline.types[0]?.packageName === scope.name;
    case 'file':
      return entry.outline.files.some((file) => isSameFile(file, scope.file, directory));
    case 'type':
      return ['.', '$'].some((separator) => `${routine.type}.`.startsWith(scope.id + separator));
    case 'routine':
      return routine.id === scope.id;
  }
}

function isSameFile(a: string, b: string, directory: string): boolean {
  return resolve(directory, a) === resolve(directory, b);
}
