import type { Expression } from '../tree.ts';
import type { FlowClause } from '../tree/specifications.ts';
import { parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';

const PARTS = { '\\declassifies': 'declassified', '\\erases': 'erased', '\\new_objects': 'newObjects' } as const;

/** What follows the keyword. `separates L` is `determines L \by \itself`. */
export function parseFlowClause(p: Parser): FlowClause {
  const hasInputs = !p.previous.text.startsWith('separates');
  const list = (): Expression[] => (p.accept('\\nothing') ? [] : p.list(parseExpression));
  const outputs = list();
  if (hasInputs && !p.accept('\\by')) p.expected('"\\by", and then \\itself, \\nothing or the public inputs,');
  const inputs = !hasInputs || p.accept('\\itself') ? undefined : list();
  const parts = { declassified: [] as Expression[], erased: [] as Expression[], newObjects: [] as Expression[] };
  while (Object.hasOwn(PARTS, p.token.text)) parts[PARTS[p.advance().text as keyof typeof PARTS]].push(...list());
  if (p.token.kind === 'backslash') p.expected('\\declassifies, \\erases, \\new_objects or ";"');
  return { kind: 'determines', outputs, inputs, ...parts };
}
