// Forms that only KeY's dialect has: named heaps, lists of measures and proof scripts.
import { CLOSE_JML } from '../lexer/token.ts';
import type { Expression } from '../tree/expressions.ts';
import { parseExpression } from './expressions.ts';
import { endsClause, heapsEnd } from './lookahead.ts';
import type { Parser } from './parser.ts';
import { endClause } from './recovery.ts';

/** Takes the names of heaps after a keyword. Any but the ordinary one gives an expression that is not modelled. */
export function parseHeaps(p: Parser): Expression | undefined {
  let other: Expression | undefined;
  for (const end = heapsEnd(p, p.index); p.index < end; p.moveTo(p.index + 3)) {
    const name = p.peek();
    if (name.text !== 'heap') other = { kind: 'escape', range: p.rangeOf(name), name: `<${name.text}>`, args: [] };
  }
  return other;
}

/** One measure, or a list that decreases in dictionary order. */
export function parseMeasure(p: Parser): Expression {
  const args = p.list(parseExpression);
  return args.length === 1
    ? args[0]
    : { kind: 'escape', range: p.rangeFrom(args[0].range.start), name: 'dl_pair', args };
}

/** Skips a hint to KeY's prover: up to a semicolon, or to the end of a script in braces. */
export function skipHint(p: Parser): void {
  const isScript = p.at('{');
  for (let braces = 0; braces > 0 || !p.accept(';');) {
    if (braces === 0 && endsClause(p) && !isScript) return endClause(p);
    if (p.at(CLOSE_JML)) p.expected('"}"');
    const { text } = p.advance();
    if (text === '{') braces++;
    if (text === '}' && --braces === 0 && isScript) return void p.accept(';');
  }
}
