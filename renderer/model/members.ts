// What the refinement viewer lists: members, their cases, and where their files lie.
import type { Clause, MemberView, SequenceView } from '../../core/workspace/protocol.ts';
import { baseName, folderOf } from './words.ts';

export interface Case {
  /** Such as `normal_behavior`. Empty for a lightweight case, and for the clauses of a type or a field. */
  readonly behavior: string;
  /** The type that declares it. */
  readonly owner: string;
  readonly span: Clause['span'];
  readonly clauses: Clause[];
}

/** A routine's clauses by case, and a type's by the type that they come from. */
export function casesOf({ clauses }: MemberView): Case[] {
  const cases: Case[] = [];
  for (const clause of clauses) {
    const { text, owner, span, opensCase } = clause;
    if (opensCase || cases.at(-1)?.owner !== owner)
      cases.push({ behavior: opensCase ? text.replace(/^also ?/, '') : '', owner, span, clauses: [] });
    if (!opensCase) cases.at(-1)?.clauses.push(clause);
  }
  return cases;
}

/** Whether each word of a query stands somewhere in `texts`, in either case. */
export function matches(query: string, texts: readonly string[]): boolean {
  const all = texts.join(' ').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}

export function memberMatches(query: string, { header, modifiers, clauses }: MemberView): boolean {
  return matches(query, [...modifiers, header, ...clauses.map(({ text }) => text)]);
}

/** What a file of a sequence is, and where. `name` is its path, relative to the project where it lies in that. */
export function describeFile(role: SequenceView['chain'][number]['role'], name: string): string {
  if (role === 'library') return 'Bundled specification';
  const what = {
    specification: 'Specification',
    source: 'Source',
    implementation: 'Signatures and bodies',
    binary: 'Class file',
  }[role];
  const archive = /^(.*?)![\\/]/.exec(name)?.[1];
  if (archive) return `${what} in ${/[\\/]lib[\\/](modules|rt\.jar)$/.test(archive) ? 'the JDK' : baseName(archive)}`;
  const folders = folderOf(name).split(/[\\/]/).filter(Boolean);
  if (folders.length === 0) return `${what} in the project’s folder`;
  return `${what} in ${folders.length > 3 ? '…/' : ''}${folders.slice(-3).join('/')}`;
}
