// What an editor asks about the place under its cursor.
import type { Position, SourceFile } from '../source/source-file.ts';
import { completionsAt, definitionAt, hoverAt } from '../types/queries.ts';
import type { Analysis } from './analysis.ts';
import { Positions } from './positions.ts';
import type { Completions, Hover, Span } from './protocol.ts';
import { contractClauses } from './refinement-view.ts';

type Place = Position & { readonly file: string };

function at<Result>(
  analysis: Analysis,
  place: Place,
  ask: (file: SourceFile, offset: number) => Result,
): Result | undefined {
  const file = analysis.unitAt(place.file)?.unit.file;
  return file && ask(file, file.offset(place));
}

export function hover(analysis: Analysis, place: Place): Hover | null {
  const found = at(analysis, place, (file, offset) => hoverAt(analysis.program, file, offset));
  if (!found) return null;
  const clauses = found.symbol?.kind === 'routine' ? contractClauses(found.symbol) : [];
  return { span: new Positions().span(found.range), text: found.text, clauses };
}

export function definition(analysis: Analysis, place: Place): Span | null {
  const range = at(analysis, place, (file, offset) => definitionAt(analysis.program, file, offset));
  // What is known from a class file alone has no text to go to.
  return range && range.file.text !== '' ? new Positions().span(range) : null;
}

export function completion(analysis: Analysis, place: Place): Completions {
  const found = at(analysis, place, (file, offset) => completionsAt(analysis.program, file, offset)) ?? [];
  return { items: found.map(({ label, kind, detail }) => ({ label, kind, detail })) };
}
