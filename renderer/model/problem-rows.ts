// The list of problems, filtered and grouped.
import { WARNING_CAUSES } from '../../core/source/warning-causes.ts';
import { compare } from '../../core/workspace/assemble.ts';
import type { Finding, WarningCause } from '../../core/workspace/results.ts';
import type { Problem } from './snapshot.ts';
import { SEVERITIES } from './status.ts';

export const GROUPINGS = {
  Kind: ({ kind, severity }) => kind ?? SEVERITIES[severity].label,
  Cause: ({ cause, severity }) => (cause ? WARNING_CAUSES[cause].label : SEVERITIES[severity].label),
  File: ({ file }) => file ?? 'The project',
} satisfies Record<string, (finding: Finding) => string>;

export interface ProblemView {
  /** Sought in the message, the kind and the file. */
  readonly text: string;
  readonly cause: WarningCause | '';
  readonly grouping: keyof typeof GROUPINGS | '';
  /** The names of the groups whose problems are shown. */
  readonly open: ReadonlySet<string>;
}

export type ProblemRow = { readonly key: string } & (Problem | { readonly group: string; readonly count: number });

export function problemRows(problems: readonly Problem[], { text, cause, grouping, open }: ProblemView): ProblemRow[] {
  const wanted = text.trim().toLowerCase();
  const matches = ({ message, kind, file = '', cause: own }: Finding): boolean =>
    (cause === '' || own === cause) && `${message}\n${kind ?? ''}\n${file}`.toLowerCase().includes(wanted);
  const rows = problems
    .filter(({ finding }) => matches(finding))
    .map((problem, index) => ({ ...problem, key: `${index} ${problem.finding.message}` }));
  if (grouping === '') return rows;
  const groups = new Map<string, typeof rows>();
  for (const row of rows) {
    const name = GROUPINGS[grouping](row.finding);
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  const causes: readonly string[] = Object.values(WARNING_CAUSES).map(({ label }) => label);
  return [...groups]
    .sort(([a], [b]) => causes.indexOf(a) - causes.indexOf(b) || compare(a, b))
    .flatMap(([group, members]) => [{ key: group, group, count: members.length }, ...(open.has(group) ? members : [])]);
}
