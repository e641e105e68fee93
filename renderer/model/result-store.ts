import type { FileOutline, Finding, RoutineOutcome, WorkspaceEvent } from '../../core/workspace/protocol.ts';
import { type FileView, type RoutineView, Snapshot } from './snapshot.ts';

interface Entry {
  readonly outline: FileOutline;
  readonly outcomes: Map<string, RoutineOutcome>;
  /** Those of an earlier text, shown as out of date until they are replaced. */
  readonly earlier: ReadonlyMap<string, RoutineOutcome>;
  /** False from when the workspace withdraws this entry until it sends the next. */
  stands: boolean;
  view?: FileView;
}

/** Follows the workspace's events and the user's edits. A verdict about an earlier text never shows as one that stands. */
export class ResultStore {
  readonly #entries = new Map<string, Entry>();
  /** Each edited file, and whether the workspace has its latest text. */
  readonly #edits = new Map<string, 'unsent' | 'sent'>();
  #projectFindings: readonly Finding[] = [];

  /** Gives true where the file's results stood until now. */
  noteEdit(file: string): boolean {
    const isFirst = !this.#edits.has(file);
    this.#edits.set(file, 'unsent');
    return isFirst;
  }

  /** Call it when no check is running: the next one to start has seen every edit so far. */
  noteEditsSent(): void {
    for (const file of this.#edits.keys()) this.#edits.set(file, 'sent');
  }

  withdrawAll(): void {
    for (const entry of this.#entries.values()) entry.stands = false;
  }

  apply(event: WorkspaceEvent): void {
    switch (event.type) {
      case 'started':
        return this.#start(new Set(event.files), new Set(event.kept));
      case 'file': {
        const old = this.#entries.get(event.outline.file);
        const earlier = new Map([...(old?.earlier ?? []), ...(old?.outcomes ?? [])]);
        const outcomes = new Map(event.outcomes.map((outcome) => [outcome.id, outcome]));
        this.#entries.set(event.outline.file, { outline: event.outline, outcomes, earlier, stands: true });
        return;
      }
      case 'result': {
        const entry = this.#entries.get(event.file);
        if (!entry) return;
        const { id, cached, milliseconds } = event.outcome;
        // An answer from the cache takes no time, which says nothing about how hard the routine is.
        const earlier = cached ? entry.earlier.get(id)?.milliseconds : undefined;
        entry.outcomes.set(id, { ...event.outcome, milliseconds: earlier ?? milliseconds });
        entry.view = undefined;
        return;
      }
      case 'finished':
        this.#projectFindings = event.findings;
        return;
      case 'progress':
      case 'diskChanged':
        return;
    }
  }

  snapshot(): Snapshot {
    const files = [...this.#entries.values()].map((entry) => {
      const stale = !entry.stands || entry.outline.files.some((file) => this.#edits.has(file));
      return (entry.view = entry.view?.stale === stale ? entry.view : viewOf(entry, stale));
    });
    return new Snapshot(files, this.#projectFindings, new Set(this.#edits.keys()));
  }

  #start(inputs: ReadonlySet<string>, kept: ReadonlySet<string>): void {
    for (const [file, state] of this.#edits) if (state === 'sent') this.#edits.delete(file);
    for (const [file, entry] of this.#entries) {
      if (!inputs.has(file)) this.#entries.delete(file);
      entry.stands = kept.has(file);
      for (const outcome of entry.stands ? entry.outcomes.values() : []) {
        if (outcome.cached) continue;
        entry.outcomes.set(outcome.id, { ...outcome, cached: true, reasons: [] });
        entry.view = undefined;
      }
    }
  }
}

function viewOf({ outline, outcomes, earlier }: Entry, stale: boolean): FileView {
  const routines = outline.routines.map((routine): RoutineView => {
    const standing = outcomes.get(routine.id);
    const outcome = standing ?? earlier.get(routine.id);
    return { outline: routine, outcome, status: !outcome ? 'pending' : standing && !stale ? outcome.verdict : 'stale' };
  });
  return { outline, routines, stale };
}
