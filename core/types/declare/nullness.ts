import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { Env } from '../check/context/env.ts';
import { isReference, isValueType } from '../relations.ts';
import type { ClassSymbol, Modifiers, Nullness, RoutineSymbol } from '../symbols.ts';
import type { NullMark, Type } from '../type.ts';
import { meaningOf, meaningOfName } from './annotations.ts';
import type { FileScope } from './file-scope.ts';
import type { Written } from './modifiers.ts';
import type { World } from './world.ts';

export const NULLABLE: Nullness = { nonNull: false, nonNullElements: false };

/** No default covers a type variable that admits null. */
export type NullDefault = 'nullable' | 'references' | 'elementsToo';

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
    byDefault !== 'nullable' && !(of.kind === 'variable' && of.symbol.admitsNull);
  const isBounded = type.kind === 'variable' && !!type.symbol.rejectsNull && !declarations[0]?.inBody;
  const levels: boolean[] = [];
  for (let level = type; level.kind === 'array' && isReference(level.element); level = level.element) {
    const mark = marks.map(({ elements }) => elements[levels.length]).find((found) => found !== undefined);
    levels.push(mark?.nonNull ?? (byDefault !== 'references' && defaultFor(level.element)));
  }
  return {
    nonNull: written?.nonNull ?? (isBounded || defaultFor(type)),
    nonNullElements: levels.length > 0 && levels.every(Boolean),
    written: written?.range,
    markedType:
      declarations.length > 1
        ? declarations.reduce((marked, each) => withMarksOf(marked, each.type, each.file), type)
        : undefined,
  };
}

/** The mark that is written on a type argument. As elsewhere, an annotation before `T[]` may speak of the elements. */
export function markOnArgument(node: Syntax.TypeNode, file: FileScope): NullMark | undefined {
  let innermost = node;
  while (innermost.kind === 'array') innermost = innermost.element;
  const before = markIn(innermost.modifiers, file, true);
  const mark = markIn(node.modifiers, file, true) ?? (before?.typeUse ? undefined : before);
  return mark && { nonNull: mark.nonNull, written: mark.range };
}

const BY_DEFAULT: NullMark = { nonNull: true };

/** Whether references are non-null by default at a place in the user's files. */
export function isStrict({ owner, routine, file, world }: Env): boolean {
  return file.role === 'source' && nullDefaultAt({ owner, routine, inSource: true }, world) !== 'nullable';
}

/** Where references are non-null by default, so are type arguments. */
export function markedArgument(type: Type, node: Syntax.TypeNode, env: Env): Type {
  const written = markOnArgument(node, env.file);
  return withMark(type, written ?? (type.kind !== 'wildcard' && isStrict(env) ? BY_DEFAULT : undefined));
}

function withMark(type: Type, mark: NullMark | undefined): Type {
  const { kind } = type;
  const isMarkable = kind === 'class' || kind === 'array' || kind === 'variable' || kind === 'wildcard';
  return mark && isMarkable && !isValueType(type) ? { ...type, mark } : type;
}

/** Adds what another declaration of the same thing writes on the type arguments. */
function withMarksOf(type: Type, node: Syntax.TypeNode | undefined, file: FileScope): Type {
  const argument = (inner: Type, at: Syntax.TypeNode | undefined): Type =>
    withMark(withMarksOf(inner, at, file), at && markOnArgument(at, file));
  if (type.kind === 'array' && node?.kind === 'array')
    return { ...type, element: withMarksOf(type.element, node.element, file) };
  if (type.kind === 'wildcard' && node?.kind === 'wildcard') {
    const { upper, lower } = type;
    return { ...type, upper: upper && argument(upper, node.upper), lower: lower && argument(lower, node.lower) };
  }
  if (type.kind !== 'class' || node?.kind !== 'named' || !node.args) return type;
  return { ...type, typeArguments: type.typeArguments.map((each, index) => argument(each, node.args?.[index])) };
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
    if (modifiers?.has('null_marked')) return 'elementsToo';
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
