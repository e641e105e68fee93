import { assumptionsOf, distinctFindings } from '../workspace/assemble.ts';
import type * as Workspace from '../workspace/protocol.ts';

export interface Input {
  readonly outline: Workspace.FileOutline;
  readonly outcomes: Map<string, Workspace.RoutineOutcome>;
  /** False from when the workspace withdraws it until it sends the next. */
  stands: boolean;
}

/** What the workspace's events have said so far. */
export class Results {
  readonly #inputs = new Map<string, Input>();
  #names: readonly string[] = [];
  #projectFindings: readonly Workspace.Finding[] = [];

  apply(event: Workspace.WorkspaceEvent): void {
    if (event.type === 'started') {
      const [present, kept] = [new Set(event.files), new Set(event.kept)];
      this.#names = event.files;
      for (const [file, input] of this.#inputs) {
        if (present.has(file)) input.stands = kept.has(file);
        else this.#inputs.delete(file);
      }
    } else if (event.type === 'file') {
      const outcomes = new Map(event.outcomes.map((outcome) => [outcome.id, outcome]));
      this.#inputs.set(event.outline.file, { outline: event.outline, outcomes, stands: true });
    } else if (event.type === 'result') this.#inputs.get(event.file)?.outcomes.set(event.outcome.id, event.outcome);
    else if (event.type === 'finished') this.#projectFindings = event.findings;
  }

  get inputs(): Input[] {
    return [...this.#inputs.values()];
  }

  /** Whether every input of the last check has been outlined. */
  get isOutlined(): boolean {
    return this.#names.every((file) => this.#inputs.get(file)?.stands);
  }

  get findings(): Workspace.Finding[] {
    const ofInputs = this.inputs.flatMap(({ outline, outcomes }) => [outline, ...outcomes.values()]);
    return distinctFindings([...this.#projectFindings, ...ofInputs.flatMap(({ findings }) => findings)]);
  }

  verdictOf(id: string): Workspace.Verdict | undefined {
    return this.inputs.find(({ stands, outcomes }) => stands && outcomes.has(id))?.outcomes.get(id)?.verdict;
  }

  /** With one for each callee that is not itself verified. */
  assumptionsOf(outcome: Workspace.RoutineOutcome): string[] {
    return assumptionsOf(outcome, (id) => this.verdictOf(id));
  }
}
