import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { MOST_FILES_OF_SMALL_PROJECT } from '../source/test-sources.ts';
import { Agenda, type Attention, type Task, isSameFile, routineAt } from './agenda.ts';
import type { Analysis } from './analysis.ts';
import type { Configuration } from './configuration.ts';
import type { Entry } from './stored/entries.ts';
import type { StoredResults } from './stored/stored-results.ts';
import type { Scope, WorkspaceEvent } from './protocol.ts';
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
  readonly emit: (event: WorkspaceEvent) => void;
  /** It may change while the check runs. */
  attention(): Attention;
  /** Set after the user has cancelled: only the routine under the cursor and those that lost a result since are due. */
  readonly isHeld: boolean;
  /** The entries that the client has been sent. */
  readonly announced: WeakSet<Entry>;
}

/** How long the routine under the cursor has the machine to itself. */
const FOCUS_MILLISECONDS = 500;

export function tasksOf(storedResults: StoredResults): Task[] {
  return storedResults.entries.flatMap(
    (entry, index) => entry?.outline.routines.map((routine) => ({ index, entry, routine })) ?? [],
  );
}

/** Outlines every input and proves what has no result, or nothing without a scope. Rejects when cancelled. */
export async function runCheck(context: CheckContext, scope: Scope | undefined): Promise<void> {
  const { storedResults, signal, configuration, announced } = context;
  for (const entry of storedResults.entries) if (entry) markCached(entry);
  const kept = storedResults.entries.flatMap((entry) => (entry && announced.has(entry) ? entry.outline.file : []));
  context.emit({ type: 'started', files: storedResults.inputs, kept });

  const { directory } = configuration.load;
  const { focus } = context.attention();
  // What still stands of the other files is sent at once, so that only what an edit reached is shown as out of date.
  for (const entry of storedResults.entries) if (entry) announce(context, entry);

  const isDue = (task: Task): boolean =>
    scope !== undefined &&
    isInScope(task, scope, directory) &&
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
    const focused = focusIndex >= 0 ? await entryAt(context, focusIndex) : undefined;
    const routine = focused && routineAt(focused, focus, directory);
    const first = routine && { index: focusIndex, entry: focused, routine };
    const hurried = first && isDue(first) ? first : undefined;
    if (hurried) {
      await start(hurried);
      await Promise.race([...running, delay(FOCUS_MILLISECONDS, undefined, { ref: false })]);
    }
    for (let index = 0; index < storedResults.entries.length; index++) await entryAt(context, index);

    const sparesTests =
      scope?.kind === 'all' && !!scope.sparesTests && storedResults.entries.length > MOST_FILES_OF_SMALL_PROJECT;
    const isHeld = ({ routine }: Task): boolean => context.isHeld && !storedResults.outdated.has(routine.id);
    const due = select(tasksOf(storedResults), configuration).selected.filter(
      (task) => task.routine !== hurried?.routine && isDue(task) && !isHeld(task),
    );
    const agenda = new Agenda(due, directory, sparesTests);
    let taken = hurried ? 1 : 0;
    progress.total = taken + agenda.count(context.attention());
    context.emit({ type: 'progress', ...progress });
    for (;;) {
      while (running.size >= context.window) await Promise.race(running);
      const task = agenda.take(context.attention());
      if (!task) break;
      signal.throwIfAborted();
      progress.total = ++taken + agenda.count(context.attention());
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
  const { storedResults, signal } = context;
  let entry = storedResults.entries[index];
  if (!entry) {
    await nextTurn();
    signal.throwIfAborted();
    entry = storedResults.enter(index, (await context.analysis()).input(index));
    markCached(entry);
  }
  announce(context, entry);
  return entry;
}

function announce({ announced, emit }: CheckContext, entry: Entry): void {
  if (!announced.has(entry)) emit({ type: 'file', outline: entry.outline, outcomes: [...entry.outcomes.values()] });
  announced.add(entry);
}

async function prove(context: CheckContext, task: Task, checker: RoutineChecker, analysis: Analysis): Promise<void> {
  const { index, entry, routine } = task;
  const symbol = analysis.input(index).symbols.get(routine.id);
  if (!symbol) throw new Error(`${entry.outline.file} changed while it was being checked.`);
  const { outcome, dependencies, repeatable } = await checker.check(
    analysis.programOf(index),
    symbol,
    routine,
    context.signal,
  );
  // The text has moved on, so nobody wants this result. Its answers are in the cache.
  context.signal.throwIfAborted();
  entry.key = undefined;
  entry.outcomes.set(routine.id, outcome);
  if (dependencies) entry.dependencies.set(routine.id, dependencies);
  else entry.dependencies.delete(routine.id);
  context.storedResults.outdated.delete(routine.id);
  if (repeatable) entry.unfinished.delete(routine.id);
  else entry.unfinished.add(routine.id);
  context.emit({ type: 'result', file: entry.outline.file, outcome });
}

function markCached({ outcomes, unfinished }: Entry): void {
  for (const [id, outcome] of outcomes) {
    if (!outcome.cached && !unfinished.has(id)) outcomes.set(id, { ...outcome, cached: true, reasons: [] });
  }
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
