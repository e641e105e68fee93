// What the refinement viewer shows of each member in each file.
import type { Finding, MemberView, RefinementView, Span } from '../../core/workspace/protocol.ts';

export interface Excerpt {
  readonly span: Span;
  readonly text: string;
}

/** A routine or field shows whole. A type shows its first line and its own clauses, since its members have rows. */
export function excerptOf(member: MemberView, file: string, lines: readonly string[]): Excerpt | undefined {
  const span = member.declarations.find((declaration) => declaration.file === file);
  if (!span) return undefined;
  const linesOf = ({ line, endLine }: Span): string[] => lines.slice(line - 1, endLine);
  if (member.kind !== 'type') return { span, text: dedent(linesOf(span)) };
  const whole = linesOf(span);
  const header = whole.slice(0, whole.findIndex((line) => line.includes('{')) + 1);
  const clauses = member.clauses.filter((clause) => clause.span.file === file);
  return { span, text: dedent([...header, ...clauses.flatMap((clause) => linesOf(clause.span))]) };
}

/** Each broken rule under the key of the innermost member that it lies in; the others under the empty key. */
export function findingsByMember({ members, findings }: RefinementView): ReadonlyMap<string, Finding[]> {
  const placed = new Map<string, Finding[]>();
  for (const finding of findings) {
    const { file, line = 0 } = finding;
    const holds = (span: Span): boolean => span.file === file && span.line <= line && line <= span.endLine;
    const key = members.findLast((member) => member.declarations.some(holds))?.key ?? '';
    placed.set(key, [...(placed.get(key) ?? []), finding]);
  }
  return placed;
}

function dedent(lines: readonly string[]): string {
  const margin = Math.min(...lines.filter((line) => line.trim() !== '').map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(margin)).join('\n');
}
