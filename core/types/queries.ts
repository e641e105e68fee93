import type { Range } from '../source/source-file.ts';
import { DeclaredClass } from './declare/declared-class.ts';
import { DeclaredField } from './declare/declared-field.ts';
import { DeclaredRoutine } from './declare/declared-routine.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from './symbols.ts';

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
