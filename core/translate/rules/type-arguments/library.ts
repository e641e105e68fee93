// What the collections and functions of the JDK do with null. Of any other library, nothing is known.
import { isPlatform } from '../../../contracts/contract.ts';
import { supertypesOf } from '../../../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import { isLibrary, type Generic } from './shapes.ts';

const CONTAINERS =
  /^java\.(lang\.(Iterable|Comparable)|util\.(Iterator|Comparator|Map|Map\.Entry|concurrent\.Callable|function\.\w+))$/;

const names = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** They give an element, or throw. Any other, such as `poll` or `floor`, may give null for "absent". */
const GIVE_ELEMENT = names(
  'get getFirst getLast remove removeFirst removeLast set next previous element elementAt firstElement lastElement ' +
    'pop push first last take getKey getValue setValue apply call max min',
);
const GIVE_KEY = names('firstKey lastKey');
const MAKE_NULL = names('nullsFirst nullsLast toArray');
/** Their last argument is handed back or compared, and never stored. */
const TAKE_DEFAULT = names('getOrDefault orElse');
/** They give their function null for "absent", or take null from it as "remove". */
const REMAP = names('compute computeIfAbsent computeIfPresent merge');

export function extendsClass(symbol: ClassSymbol, qualifiedName: string): boolean {
  return supertypesOf(symbol).some((each) => each.qualifiedName === qualifiedName);
}

/** Whether a library class or method is known to hand out only the values that it was given, but for "absent". */
export function passesValuesOn(of: Generic): boolean {
  if (of.kind === 'class')
    return isPlatform(of) && supertypesOf(of).some((each) => CONTAINERS.test(each.qualifiedName));
  const { owner, name } = of;
  if (owner.qualifiedName === 'java.util.Arrays') return name === 'asList';
  return !MAKE_NULL.has(name) && (owner.qualifiedName === 'java.util.Collections' || passesValuesOn(owner));
}

export function mayGiveAbsent(routine: RoutineSymbol): boolean {
  if (!isLibrary(routine)) return false;
  return !(extendsClass(routine.owner, 'java.util.Map') ? GIVE_KEY : GIVE_ELEMENT).has(routine.name);
}

export function takesDefault(routine: RoutineSymbol, index: number): boolean {
  return isLibrary(routine) && TAKE_DEFAULT.has(routine.name) && index === routine.parameters.length - 1;
}

export function takesRemapping(routine: RoutineSymbol, index: number): boolean {
  return isLibrary(routine) && REMAP.has(routine.name) && index === routine.parameters.length - 1;
}

/** The factories such as `List.of`, which throw on null. */
export function refusesNull({ name, owner }: RoutineSymbol): boolean {
  return name === 'of' && /^java\.util\.(List|Set|Map|Optional)$/.test(owner.qualifiedName);
}

/** `Vector.setSize` fills the new places with null. */
export function padsWithNull(routine: RoutineSymbol): boolean {
  return routine.name === 'setSize' && routine.owner.qualifiedName === 'java.util.Vector';
}
