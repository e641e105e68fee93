import type { Range, SourceFile } from '../source/source-file.ts';
import { completionsIn, type Completion } from './completions.ts';
import { DeclaredClass } from './declare/declared-class.ts';
import { DeclaredField } from './declare/declared-field.ts';
import { DeclaredRoutine } from './declare/declared-routine.ts';
import { declarationText } from './names.ts';
import type { Program } from './program.ts';
import { indexAt, type Reference } from './source-index.ts';
import type { AnySymbol, ClassSymbol, FieldSymbol, RoutineSymbol } from './symbols.ts';
import type { Type } from './type.ts';

export type { Completion };

export interface Hover {
  /** The name under the cursor. */
  readonly range: Range;
  /** Its declaration on one line, as Java writes it. */
  readonly text: string;
  /** For display only: it is not the same object as the program's own symbol. */
  readonly symbol: AnySymbol;
  readonly type: Type;
}

function referenceAt(program: Program, file: SourceFile, offset: number): Reference | undefined {
  const size = ({ range }: Reference): number => range.end - range.start;
  // Of two records for one name the later wins, because a lambda's last trial is the one that was kept.
  return indexAt(program, file, offset)
    .references.filter(({ range }) => range.start <= offset && offset <= range.end && range.start < range.end)
    .reduce<Reference | undefined>((best, next) => (best && size(best) < size(next) ? best : next), undefined);
}

export function hoverAt(program: Program, file: SourceFile, offset: number): Hover | undefined {
  const found = referenceAt(program, file, offset);
  return found && { ...found, text: declarationText(found.symbol, found.type) };
}

/** The name in the declaration of what stands at `offset`, unless that is known from a class file alone. */
export function definitionAt(program: Program, file: SourceFile, offset: number): Range | undefined {
  return referenceAt(program, file, offset)?.symbol.range;
}

/** The members after a dot, or else the names in scope. */
export function completionsAt(program: Program, file: SourceFile, offset: number): Completion[] {
  let start = offset;
  while (start > 0 && /[\p{ID_Continue}$]/u.test(file.text[start - 1])) start--;
  let before = start;
  while (before > 0 && /\s/.test(file.text[before - 1])) before--;
  const followsDot = file.text[before - 1] === '.' && file.text[before - 2] !== '.';
  const { places } = indexAt(program, file, offset);
  const size = ({ range }: (typeof places)[number]): number => range.end - range.start;
  const candidates = followsDot
    ? places.filter(({ site, range }) => site && range.start >= before - 1 && range.start <= offset)
    : places.filter(({ site, range }) => !site && range.start <= start && offset <= range.end);
  const place = candidates.reduce<(typeof places)[number] | undefined>(
    (best, next) => (best && size(best) < size(next) ? best : next),
    undefined,
  );
  return place ? completionsIn(place.env, place.site) : [];
}

/** The whole declaration in each file of the refinement sequence, most refined first. */
export function declarationsOf(symbol: ClassSymbol | FieldSymbol | RoutineSymbol): Range[] {
  if (symbol instanceof DeclaredClass)
    return symbol.parts.filter(({ file }) => file.unit).map(({ declaration }) => declaration.range);
  if (!(symbol instanceof DeclaredField || symbol instanceof DeclaredRoutine))
    return symbol.range ? [symbol.range] : [];
  return symbol.owner.parts.flatMap((part) =>
    symbol.declarations.flatMap((entry) => (entry.part === part && part.file.unit ? [entry.node.range] : [])),
  );
}

/** The name and the whole declaration of a routine in each file but the one that `routine.range` is in. */
export function redeclarationsOf(routine: RoutineSymbol): { name: Range; extent: Range }[] {
  if (!(routine instanceof DeclaredRoutine)) return [];
  return routine.declarations
    .filter(({ part, node, implicit }) => part.file.unit && !implicit && node.range.file !== routine.range?.file)
    .map(({ node }) => ({ name: node.name.range, extent: node.range }));
}
