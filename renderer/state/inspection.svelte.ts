import type { Finding } from '../../core/workspace/results.ts';
import { results } from './results.svelte.ts';
import { tabs } from './tabs.svelte.ts';

/** The routine, the warning and the step of its path that the editor and the results show. */
class Inspection {
  #chosen = $state<string>();
  #picked = $state.raw<{ readonly place: string; readonly step?: number }>();

  /** Until the user has been in a routine, the file's first one with a warning. */
  readonly routine = $derived.by(() => {
    const { now } = results;
    const chosen = this.#chosen === undefined ? undefined : now.routine(this.#chosen);
    const document = tabs.active?.document;
    if (chosen || !document) return chosen;
    const routines = now.routinesIn(document.file);
    const atCursor = now.routineAt(document.file, document.line.number);
    const found = atCursor ?? routines.find(({ outcome }) => outcome?.verdict === 'warnings') ?? routines.at(0);
    return found && now.routine(found.outline.id);
  });

  /** Only one that stands: the positions in any other may be wrong. */
  readonly warning = $derived.by(() => {
    const findings = this.routine?.status === 'stale' ? [] : (this.routine?.outcome?.findings ?? []);
    const warnings = findings.filter(({ severity }) => severity === 'warning');
    return warnings.find((warning) => placeOf(warning) === this.#picked?.place) ?? warnings.at(0);
  });

  /** An index into the warning's path, or undefined where the whole path shows. */
  readonly step = $derived.by(() => {
    const step = this.warning && placeOf(this.warning) === this.#picked?.place ? this.#picked.step : undefined;
    return step !== undefined && this.warning?.trace[step] ? step : undefined;
  });

  choose(routine: string | undefined, warning?: Finding, step?: number): void {
    this.#chosen = routine;
    this.#picked = warning && { place: placeOf(warning), step };
  }

  /** Follows the cursor into a routine, and onto the line of one of its warnings. */
  follow(file: string, line: number): void {
    const { now } = results;
    if (now.hasMovedOn(file)) return;
    const routine = now.routineAt(file, line);
    const warning = routine?.outcome?.findings.find((finding) => finding.file === file && finding.line === line);
    if (routine) this.#chosen = routine.outline.id;
    else if (!now.inputOf(file)?.routines.some(({ outline }) => outline.id === this.#chosen)) this.#chosen = undefined;
    if (warning && this.warning?.line !== line) this.#picked = { place: placeOf(warning) };
  }
}

/** Each check sends new objects, and a warning that it repeats should stay selected. */
function placeOf({ routine, kind, line, column, related }: Finding): string {
  return [routine, kind, line, column, related[0]?.line, related[0]?.column].join(' ');
}

export const inspection = new Inspection();
