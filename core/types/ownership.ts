// The modifiers of ownership and of pivots, as declarations and their overrides give them.
import { isStatic } from './members.ts';
import { isReference, isValueType } from './relations.ts';
import type { FieldSymbol, Modifiers, RoutineSymbol } from './symbols.ts';
import type { Type } from './type.ts';

export const MARKS = ['rep', 'peer', 'captured', 'readonly'] as const;
export type Mark = (typeof MARKS)[number];

/** On an array, a second modifier speaks of the elements, and is not checked. */
export function markAmong(modifiers: Modifiers, type: Type): Mark | undefined {
  if (!isReference(type) || isValueType(type)) return undefined;
  for (const word of modifiers) if ((MARKS as readonly string[]).includes(word)) return word as Mark;
  return undefined;
}

export function markOfField(field: FieldSymbol): Mark | undefined {
  const mark = field.owner.origin === 'source' ? markAmong(field.modifiers, field.type) : undefined;
  return mark === 'readonly' || !(isStatic(field) || field.modifiers.has('model')) ? mark : undefined;
}

function writtenMark({ owner, parameters, modifiers, returnType }: RoutineSymbol, index?: number): Mark | undefined {
  if (owner.origin !== 'source') return undefined;
  return index === undefined
    ? markAmong(modifiers, returnType)
    : markAmong(parameters[index].modifiers, parameters[index].type);
}

/** A body may count on a mark only if every caller knows of it. A new object owns nothing, so `rep` there asks for a loose one. */
export function markOfParameter(routine: RoutineSymbol, index: number): Mark | undefined {
  const marks = [routine, ...routine.overridden]
    .filter((each) => each.overridden.length === 0)
    .map((each) => writtenMark(each, index));
  if (marks.includes('readonly') || writtenMark(routine, index) === 'readonly') return 'readonly';
  const mark = marks.every((each) => each === marks[0]) ? marks[0] : undefined;
  return mark === 'rep' && routine.form === 'constructor' ? 'captured' : mark;
}

/** A body must honour the marks that any caller knows of. */
export function marksOfResult(routine: RoutineSymbol): Mark[] {
  return [...new Set([routine, ...routine.overridden].flatMap((each) => writtenMark(each) ?? []))];
}

export function isCaptured(routine: RoutineSymbol, index: number): boolean {
  return markOfParameter(routine, index) === 'captured';
}

/** The first overridden method that lacks a mark which this one writes. Without `index`, that of the result. */
export function lacksMark(routine: RoutineSymbol, index?: number): RoutineSymbol | undefined {
  const mark = writtenMark(routine, index);
  const has = (each: RoutineSymbol): boolean =>
    [each, ...each.overridden].some((one) => writtenMark(one, index) === mark);
  return mark && routine.overridden.find((each) => !has(each));
}

export function isPivot({ modifiers, owner }: FieldSymbol): boolean {
  return (
    modifiers.has('pivot') &&
    owner.origin === 'source' &&
    !['static', 'model', 'ghost'].some((word) => modifiers.has(word))
  );
}

export function isBorrowedParameter(routine: RoutineSymbol, index: number): boolean {
  return [routine, ...routine.overridden].some(
    ({ owner, parameters }) => owner.origin === 'source' && parameters[index].modifiers.has('borrowed'),
  );
}
