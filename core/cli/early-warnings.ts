import { findingText } from '../report/finding-text.ts';
import { findingStyle } from '../report/format.ts';
import { isTestPath } from '../source/test-sources.ts';
import { distinctFindings } from '../workspace/assemble.ts';
import type { Configuration } from '../workspace/configuration.ts';
import type { Finding, RoutineOutcome, WorkspaceEvent } from '../workspace/protocol.ts';
import { usesColor } from './deliver.ts';
import type { Terminal } from './terminal.ts';

/** Whether a warning's text is settled as soon as it is found, and somebody is watching for it. */
export function printsEarly({ options }: Configuration, terminal: Terminal): boolean {
  const { format, output, baseline, routines, shard, profile, flags } = options;
  const isPlain = format === 'text' && profile !== 'escjava2' && output === undefined && baseline === undefined;
  return (
    terminal.outIsTerminal && isPlain && routines.length === 0 && !shard && !flags.has('confirm') && !flags.has('watch')
  );
}

/** Prints a file's warnings once it and the files before it are checked, so that their order is the same in every run. */
export class EarlyWarnings {
  readonly printed = new Set<Finding>();
  readonly #files = new Map<string, { readonly routines: number; readonly outcomes: RoutineOutcome[] }>();
  #order: string[] = [];

  /** Gives the text that is due. */
  follow(event: WorkspaceEvent, configuration: Configuration, terminal: Terminal): string {
    // Tests are checked last.
    if (event.type === 'started') this.#order = event.files.toSorted((a, b) => +isTestPath(a) - +isTestPath(b));
    if (event.type === 'file')
      this.#files.set(event.outline.file, { routines: event.outline.routines.length, outcomes: [...event.outcomes] });
    if (event.type === 'result') this.#files.get(event.file)?.outcomes.push(event.outcome);
    const due: Finding[] = [];
    for (
      let next;
      (next = this.#files.get(this.#order[0])) && next.outcomes.length >= next.routines;
      this.#order.shift()
    ) {
      const findings = next.outcomes.flatMap((outcome) => outcome.findings);
      due.push(...distinctFindings(findings.filter(({ severity }) => severity === 'warning')));
    }
    for (const warning of due) this.printed.add(warning);
    const style = findingStyle(configuration.options, usesColor(configuration, terminal));
    return due.map((warning) => `${findingText(warning, style)}\n\n`).join('');
  }
}
