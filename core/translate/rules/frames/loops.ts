import { isElementKind, isField, type HeapPart } from '../../../analysis/heap-parts.ts';
import type { State, Translated } from '../../../commands/emitter.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { and, equal, implies, not, select } from '../../../logic/connectives.ts';
import { INT32 } from '../../../logic/sort.ts';
import { bound, forall, type Term, type Variable } from '../../../logic/term.ts';
import type { Activation } from '../../context/activation.ts';
import type { LoopHead } from '../../context/events.ts';
import { unchangedOutside } from '../../locations/forgetting.ts';
import { covers } from '../../locations/location.ts';
import { limits } from './licences.ts';

export function keepUnwritten(activation: Activation, head: LoopHead, done: Translated): void {
  const heapParts = new Map(
    [...activation.translation.heap.variables(done)].map(([heapPart, each]) => [each, heapPart]),
  );
  for (const [target, objects] of head.targets) {
    const heapPart = heapParts.get(target);
    if (heapPart && (isField(heapPart) ? !heapPart.modifiers.has('model') : isElementKind(heapPart)))
      keepFrames(activation, head, heapPart, target, objects);
    else if (heapPart && !objects && holdsLibraryState(activation, heapPart))
      guessUnchanged(activation, head, heapPart, target);
  }
}

/** Every write is checked against the enclosing frames, so what lies outside them is as it was. */
function keepFrames(
  activation: Activation,
  loop: LoopHead,
  heapPart: HeapPart,
  target: Variable,
  objects: readonly Term[] | undefined,
): void {
  const { translation } = activation;
  // Another thread needs no licence.
  if (isField(heapPart) && heapPart.modifiers.has('volatile')) return;
  for (const { guard, locations, since } of limits.of(activation).writable) {
    const granted = locations.filter((each) => each.heapPart === heapPart || each.heapPart === 'anything');
    if (!objects)
      translation.out.assume(
        implies(guard, unchangedOutside(heapPart, since.read(target), target, granted, existedIn(activation, since))),
      );
    for (const object of isField(heapPart) ? [] : (objects ?? [])) {
      const index = bound('i', INT32);
      const cell = select(target, object, index);
      const isKept = and(guard, existedIn(activation, since)(object), not(covers(granted, heapPart, object, index)));
      translation.out.assume(
        forall([index], implies(isKept, equal(cell, select(since.read(target), object, index))), [cell]),
      );
    }
  }
  if (!objects) guessUnchanged(activation, loop, heapPart, target);
}

function existedIn({ translation }: Activation, state: State): (object: Term) => Term {
  return (object) => translation.heap.exists(object, state.read(translation.heap.now));
}

/** A model field of a library class that is stored like a Java field, such as the version of a collection. */
function holdsLibraryState({ translation }: Activation, heapPart: HeapPart): boolean {
  return (
    isField(heapPart) &&
    heapPart.owner.origin === 'library' &&
    hierarchyOf(translation.program).representationsOf(heapPart).length === 0 &&
    hierarchyOf(translation.program).membersOf(heapPart).length === 0
  );
}

/** A loop may well write only objects that it made, or that its routine made. */
function guessUnchanged(activation: Activation, loop: LoopHead, heapPart: HeapPart, target: Variable): void {
  for (const state of [loop.entry, activation.entry]) {
    const term = unchangedOutside(heapPart, loop.entry.read(target), target, [], existedIn(activation, state));
    loop.candidates.push({ goal: term, fact: term });
  }
}
