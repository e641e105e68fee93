import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { isReference, isValueType } from '../relations.ts';
import type { ClassSymbol, Modifiers, Nullness, RoutineSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { meaningOf, meaningOfName } from './annotations.ts';
import type { FileScope } from './file-scope.ts';
import type { Written } from './modifiers.ts';
import type { World } from './world.ts';

export const NULLABLE: Nullness = { nonNull: false, nonNullElements: false };

/** `marked` is JSpecify's default, which covers elements but not a type variable that admits null. */
export type NullDefault = 'nullable' | 'references' | 'elementsToo' | 'marked';

export interface Typed extends Written {
  readonly type: Syntax.TypeNode | undefined;
}

interface Mark {
  readonly nonNull: boolean;
  readonly range: Range;
  readonly typeUse: boolean;
}

export function markIn(modifiers: Syntax.Modifiers | undefined, file: FileScope, inBody = false): Mark | undefined {
  const isMark = (word: string | undefined): boolean => word === 'non_null' || word === 'nullable';
  const word = inBody || file.specifies ? modifiers?.words.find(({ text }) => isMark(text)) : undefined;
  if (word) return { nonNull: word.text === 'non_null', range: word.range, typeUse: false };
  for (const annotation of modifiers?.annotations ?? []) {
    const meaning = meaningOf(annotation, file);
    if (meaning && isMark(meaning.word)) {
      return { nonNull: meaning.word === 'non_null', range: annotation.range, typeUse: meaning.typeUse };
    }
  }
  return undefined;
}

/** What one declaration says of its value, and of the elements at each depth. */
function marksOf({ modifiers, type, file, inBody }: Typed): { value?: Mark; elements: (Mark | undefined)[] } {
  const before = markIn(modifiers, file, inBody);
  if (type?.kind !== 'array') return { value: before ?? markIn(type?.modifiers, file), elements: [] };
  const elements: (Mark | undefined)[] = [];
  for (let level: Syntax.TypeNode = type; level.kind === 'array'; level = level.element) {
    elements.push(markIn(level.element.modifiers, file));
  }
  const onBrackets = markIn(type.modifiers, file);
  // A modifier before the type speaks of the array, and `nullable` there frees the elements too.
  if (before && (before.typeUse || onBrackets || !before.nonNull)) elements[elements.length - 1] ??= before;
  return { value: onBrackets ?? (before?.typeUse ? undefined : before), elements };
}

export function nullnessOf(type: Type, declarations: readonly Typed[], byDefault: NullDefault): Nullness {
  if (!isReference(type) || isValueType(type)) return NULLABLE;
  const marks = declarations.map(marksOf);
  const values = marks.flatMap(({ value }) => value ?? []);
  const written = values.find((mark) => mark.nonNull) ?? values[0];
  const defaultFor = (of: Type): boolean =>
    byDefault === 'marked' ? !(of.kind === 'variable' && of.symbol.admitsNull) : byDefault !== 'nullable';
  const levels: boolean[] = [];
  for (let level = type; level.kind === 'array' && isReference(level.element); level = level.element) {
    const mark = marks.map(({ elements }) => elements[levels.length]).find((found) => found !== undefined);
    levels.push(mark?.nonNull ?? (byDefault !== 'references' && defaultFor(level.element)));
  }
  return {
    nonNull: written?.nonNull ?? defaultFor(type),
    nonNullElements: levels.length > 0 && levels.every(Boolean),
    written: written?.range,
  };
}

export interface Place {
  readonly owner: ClassSymbol;
  readonly routine?: RoutineSymbol;
  readonly isParameter?: boolean;
  /** Whether one of the user's files declares it, so that the settings apply. */
  readonly inSource: boolean;
}

export function nullDefaultAt({ owner, routine, isParameter, inSource }: Place, world: World): NullDefault {
  const strict = inSource && world.settings.references === 'non-null';
  const stated = (modifiers: Modifiers | undefined): NullDefault | undefined => {
    if (modifiers?.has('nullable_by_default')) return 'nullable';
    if (modifiers?.has('null_marked')) return 'marked';
    if (!modifiers?.has('non_null_by_default') && !(isParameter && modifiers?.has('non_null_parameters'))) {
      return undefined;
    }
    return strict ? 'elementsToo' : 'references';
  };
  let found = stated(routine?.modifiers);
  for (let current: ClassSymbol | undefined = owner; current && !found; current = current.enclosingClass) {
    found = stated(current.modifiers) ?? stated(current.enclosingRoutine?.modifiers);
  }
  const onPackage = (): string[] =>
    world.loader.packageAnnotations(owner.packageName).flatMap((name) => meaningOfName(name)?.word ?? []);
  return found ?? stated(new Set(onPackage())) ?? (strict ? 'elementsToo' : 'nullable');
}
