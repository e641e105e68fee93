import type { MemberView, RefinementView } from '../workspace/protocol.ts';
import { printable } from './escape.ts';
import { findingText } from './finding-text.ts';

const ROLES: Record<RefinementView['chain'][number]['role'], string> = {
  specification: 'specification',
  library: 'bundled specification',
  source: 'source and specification',
  implementation: 'source only: its annotations do not count',
  binary: 'class file',
};

/** A type's refinement sequence, then each member with its merged clauses and where they come from. */
export function refinementText({ type, chain, leftOut, members, findings }: RefinementView): string {
  const blocks = [
    [
      `Refinement sequence of ${type}, most refined first:`,
      ...chain.map(({ file, role }, index) => `  ${index + 1}. ${file} (${ROLES[role]})`),
      ...leftOut.map(({ location, reason }) => `  Left out: ${location}: ${reason}`),
    ],
    ...members.map((member) => memberLines(member, type)),
  ].map((lines) => lines.map(printable).join('\n'));
  return `${[...blocks, ...findings.map((finding) => findingText(finding))].join('\n\n')}\n`;
}

function memberLines({ signature, modifiers, clauses }: MemberView, type: string): string[] {
  return [
    [...modifiers, signature].join(' '),
    ...clauses.map(({ text, span, owner }) => {
      const inherited = owner === type || owner.startsWith(`${type}.`) ? '' : `, from ${owner}`;
      return `    ${text}  // ${span.file}:${span.line}${inherited}`;
    }),
  ];
}
