import type { Candidate } from '../../../commands/commands.ts';
import type { Translated } from '../../../commands/emitter.ts';
import { equal, not } from '../../../logic/connectives.ts';
import type { Activation } from '../../context/activation.ts';
import type { LoopHead } from '../../context/events.ts';
import { finished, holdsOfAll, invariantGuess, mayBeBroken } from './statements.ts';
import { templatesOf, type Template } from './templates.ts';

/** An invariant that nothing in or before a loop can break holds at its head. Any other is a guess. */
export function invariantsAtLoopHead(activation: Activation, head: LoopHead, done: Translated): void {
  const { translation } = activation;
  const changed = [...translation.heap.variables(done)].flatMap(([heapPart, each]) =>
    head.targets.has(each) ? [heapPart] : [],
  );
  for (const template of templatesOf(translation, done).values()) {
    const isTouched = changed.some(
      (heapPart) => template.heapParts.has(heapPart) || template.heapParts.has('anything'),
    );
    if (!head.allocates && !isTouched) continue;
    if (!mayBeBroken(translation, template, head.point))
      translation.out.assume(holdsOfAll(translation, template, finished(activation.constructing)));
    else head.candidates.push(...invariantGuesses(activation, template));
  }
}

function invariantGuesses({ translation, constructing, self }: Activation, template: Template): Candidate[] {
  const ofAll = invariantGuess(translation, template, finished(constructing));
  // A loop often breaks the invariant of `this` for a while, and leaves other objects alone.
  return self && !template.clause.isStatic
    ? [ofAll, invariantGuess(translation, template, (object) => not(equal(object, self)))]
    : [ofAll];
}
