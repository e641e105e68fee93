// Code that is being typed seldom parses, or it runs into the statement below. These finish it off, to learn its scope.
import type { Range } from '../source/source-file.ts';
import type { Token } from '../syntax/lexer/token.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { revise } from './revision.ts';
import type { SourceIndex } from './source-index.ts';

const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** The indices of the parentheses and brackets that are open before a token, innermost first, up to its block. */
export function openBrackets(tokens: readonly Token[], index: number): number[] {
  const open: number[] = [];
  const closed: string[] = [];
  for (let at = index - 1; at >= 0; at--) {
    const { kind, text, inJml } = tokens[at];
    if (tokens[index].inJml && !inJml) break;
    if (kind !== 'operator' || inJml !== tokens[index].inJml) continue;
    if (Object.hasOwn(OPENERS, text)) closed.push(OPENERS[text]);
    else if (text === closed.at(-1)) closed.pop();
    else if (text === '{' && closed.length === 0) break;
    else if ((text === '(' || text === '[') && closed.length === 0) open.push(at);
  }
  return open;
}

/** Texts that may finish the statement, clause or declaration in which an operand has just ended, likeliest first. */
export function endings(tokens: readonly Token[], index: number): string[] {
  const closers = openBrackets(tokens, index)
    .map((at) => (tokens[at].text === '(' ? ')' : ']'))
    .join('');
  const conditional = ` : 0${closers};`;
  const loopHeader = `${closers.slice(0, -1)};);`;
  const creation = `()${closers};`;
  const declaration = ` a${closers};`;
  return [`${closers};`, '', conditional, loopHeader, `${closers.slice(0, -1)};;);`, creation, declaration];
}

/** Puts each of `texts` in place of `range` in turn, until `ask` finds an answer in the program that results. */
export function firstAnswer<Answer>(
  base: SourceIndex,
  unit: CompilationUnit,
  range: Range,
  texts: readonly string[],
  ask: (index: SourceIndex, unit: CompilationUnit) => Answer | undefined,
): Answer | undefined {
  for (const text of texts) {
    const { index, unitOf } = revise(base, [unit], [{ range, text }]);
    const answer = ask(index, unitOf(unit));
    if (answer !== undefined) return answer;
  }
  return undefined;
}
