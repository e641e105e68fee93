import type { Range } from '../source/source-file.ts';
import { tokenize } from '../syntax/lexer/lexer.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { declarationText } from '../types/names.ts';
import type { AnySymbol } from '../types/symbols.ts';
import { touches } from './edits.ts';
import { meaningOfWord } from './jml-words.ts';
import type { SourceIndex } from './source-index.ts';

export interface Hover {
  /** The word under the cursor. */
  readonly range: Range;
  /** A name's declaration on one line, as Java writes it, or else the keyword. */
  readonly text: string;
  readonly symbol?: AnySymbol;
  /** What a keyword means. */
  readonly description?: string;
}

export function hoverAt(index: SourceIndex, unit: CompilationUnit, offset: number): Hover | undefined {
  const found = index.referenceAt(unit, offset);
  if (found) return { range: found.range, symbol: found.symbol, text: declarationText(found.symbol, found.type) };
  const { file } = unit;
  // A `nowarn` leaves no token.
  const nowarns = unit.nowarns.map(({ range: { start } }) => ({ text: 'nowarn', start, end: start + 'nowarn'.length }));
  const tokens = tokenize(file, index.world.settings).tokens.filter(({ inJml }) => inJml);
  for (const { text, start, end } of [...tokens, ...nowarns].filter((token) => touches(token, offset))) {
    const description = meaningOfWord(text);
    if (description) return { range: { file, start, end }, text, description };
  }
  return undefined;
}
