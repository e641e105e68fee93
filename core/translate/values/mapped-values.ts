// The value that an object of a mapped class has. Its observers define it, so a call of one is a question about that value.
import { footprintsOf } from '../../analysis/footprints.ts';
import { isField, type HeapPart } from '../../analysis/heap-parts.ts';
import { isMapped, mappingOf, mappingSubject, observerKind, observersOf } from '../../contracts/mappings.ts';
import { allElements, contains, itemAt, sizeOf, valueAt } from '../../logic/collections.ts';
import { and } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { REF, rangeOf } from '../../logic/sort.ts';
import { TRUE, apply, type Term } from '../../logic/term.ts';
import type { Program } from '../../types/program.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { ClassType } from '../../types/type.ts';
import type { PureCall } from '../context/events.ts';
import { perTranslation, type Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';

/** While consistency is checked, every mapped call stands for its term, whether or not that has passed. */
export const mappingUses = perTranslation(() => ({ takesAll: false }));

export function valueOfObject(translation: Translation, owner: ClassSymbol, object: Term): Term {
  const { heap } = translation;
  const type = owner.specification.mapping!.type as ClassType;
  const [element] = type.typeArguments;
  const symbol = translation.symbol(owner, 'mapped value', () => {
    heap.traitsOf(element);
    const fits = (each: Term): Term => and(within(each, rangeOf(sortOf(element))), heap.hasType(each, element));
    // The items of a sequence have the range of their sort.
    const isRanged = type.symbol.name === 'seq' && element.kind === 'primitive';
    // Its size is what a method returns.
    const size = observersOf(owner).get('size');
    const facts = (value: Term): Term =>
      and(
        isRanged ? TRUE : allElements(value, fits),
        size ? within(sizeOf(value), rangeOf(sortOf(size.returnType))) : TRUE,
      );
    return { name: 'valueOf', parameters: [REF], sort: sortOf(type), facts };
  });
  return apply(symbol, object);
}

/** Whether calls of a routine stand for its term here. */
export function usesMapping(translation: Translation, routine: RoutineSymbol): boolean {
  const { owner } = routine;
  if (!isMapped(owner) || !mappingOf(routine)) return false;
  if (mappingUses(translation).takesAll) return true;
  const { of, statics } = translation.heap.unfinished;
  // An object has no value while a field that its observers read is being set.
  if (
    stateOfObservers(translation.program, owner).some(
      (each) => isField(each) && (each.owner === of || each.owner === statics),
    )
  )
    return false;
  const subjects = [owner, ...(observerKind(routine) ? [] : [routine])].map((each) => mappingSubject(each));
  for (const each of subjects) translation.notes.axioms.add(each);
  return subjects.every((each) => !translation.options.distrusted.has(each));
}

export function stateOfObservers(program: Program, owner: ClassSymbol): HeapPart[] {
  return [...observersOf(owner).values()].flatMap((each) =>
    each ? [...footprintsOf(program).ofRoutine(each).heapParts] : [],
  );
}

export function observed(translation: Translation, { routine, receiver, args }: PureCall): Term | undefined {
  const kind = observerKind(routine);
  if (!kind || !usesMapping(translation, routine)) return undefined;
  const value = valueOfObject(translation, routine.owner, receiver!);
  if (kind === 'get') return (value.sort.kind === 'seq' ? itemAt : valueAt)(value, args[0]);
  return kind === 'has' ? contains(value, args[0]) : sizeOf(value);
}
