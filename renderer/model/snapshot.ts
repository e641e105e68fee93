import { compare, distinctFindings, isErrorFinding } from '../../core/workspace/assemble.ts';
import type { FileOutline, Finding, RoutineOutcome, RoutineOutline } from '../../core/workspace/results.ts';
import { ALL_STATUSES, type Status } from './status.ts';

export interface RoutineView {
  readonly outline: RoutineOutline;
  /** The last one. Where the status is `stale`, it is about an earlier text. */
  readonly outcome?: RoutineOutcome;
  readonly status: Status;
}

export interface FileView {
  readonly outline: FileOutline;
  readonly routines: readonly RoutineView[];
  /** Whether the outline is about an earlier text, so that its positions may be wrong. */
  readonly stale: boolean;
}

export interface Problem {
  readonly finding: Finding;
  readonly stale: boolean;
}

/** The results at one moment. What is derived from them is computed once, when it is first needed. */
export class Snapshot {
  readonly files: readonly FileView[];
  readonly #projectFindings: readonly Finding[];
  readonly #edited: ReadonlySet<string>;
  #byId: Map<string, RoutineView> | undefined;
  #problems: readonly Problem[] | undefined;

  constructor(files: readonly FileView[], projectFindings: readonly Finding[], edited: ReadonlySet<string>) {
    this.files = files.toSorted((a, b) => compare(a.outline.file, b.outline.file));
    this.#projectFindings = projectFindings;
    this.#edited = edited;
  }

  get routines(): RoutineView[] {
    return this.files.flatMap((file) => file.routines);
  }

  get counts(): Record<Status, number> {
    const counts = Object.fromEntries(ALL_STATUSES.map((status) => [status, 0])) as Record<Status, number>;
    for (const file of this.files) for (const { status } of file.routines) counts[status]++;
    return counts;
  }

  /** In the order of their positions. */
  get problems(): readonly Problem[] {
    return (this.#problems ??= this.#gatherProblems());
  }

  routine(id: string): RoutineView | undefined {
    this.#byId ??= new Map(this.routines.map((routine) => [routine.outline.id, routine]));
    return this.#byId.get(id);
  }

  /** The input whose refinement sequence has this file. */
  inputOf(file: string): FileView | undefined {
    return this.files.find(({ outline }) => outline.files.includes(file));
  }

  /** Whether positions in this file are about an earlier text. */
  hasMovedOn(file: string): boolean {
    return this.#edited.has(file) || (this.inputOf(file)?.stale ?? false);
  }

  /** The routines that a file declares, each with its place in that file. */
  routinesIn(file: string): RoutineView[] {
    return (this.inputOf(file)?.routines ?? []).flatMap((routine) => {
      const { outline } = routine;
      if (outline.file === file && outline.extent) return routine;
      const place = outline.redeclared?.find((other) => other.file === file);
      return place ? { ...routine, outline: { ...outline, ...place } } : [];
    });
  }

  /** The innermost routine around a line. */
  routineAt(file: string, line: number): RoutineView | undefined {
    return this.routinesIn(file).findLast(({ outline: { extent } }) => extent!.line <= line && line <= extent!.endLine);
  }

  #gatherProblems(): Problem[] {
    const [standing, earlier]: Finding[][] = [[...this.#projectFindings], []];
    for (const { outline, routines, stale } of this.files) {
      for (const finding of outline.findings) (stale ? earlier : standing).push(finding);
      for (const { outcome, status } of routines) {
        for (const finding of outcome?.findings ?? []) {
          if (status !== 'stale') standing.push(finding);
          // A newer outline has all of today's errors.
          else if (stale || !isErrorFinding(finding)) earlier.push(finding);
        }
      }
    }
    const outdated = new Set(earlier);
    return distinctFindings([...standing, ...earlier]).map((finding) => ({ finding, stale: outdated.has(finding) }));
  }
}
