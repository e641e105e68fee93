import type { Translated } from '../../../commands/emitter.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { perBlock, type Activation } from '../../context/activation.ts';
import type { LoopHead } from '../../context/events.ts';
import { ALL, apartFrom, finished, type Objects } from './objects.ts';
import { WHOLE } from './standing.ts';
import { holdsOfAll, invariantGuess, mayBeBroken } from './statements.ts';
import { templatesOf } from './templates.ts';

/** An invariant that nothing in or before a loop can break holds at its head as it did on entry. Any other is a guess. */
export function invariantsAtLoopHead(activation: Activation, head: LoopHead, done: Translated): void {
  const { translation, constructing, self } = activation;
  const standing = standingIn.of(activation);
  const changed = [...translation.heap.variables(done)].flatMap(([heapPart, each]) =>
    head.targets.has(each) ? [heapPart] : [],
  );
  for (const template of templatesOf(translation, done).values()) {
    const { clause, heapParts } = template;
    if (!head.allocates && !changed.some((heapPart) => heapParts.has(heapPart) || heapParts.has('anything'))) continue;
    const due = standing.due(clause);
    const guess = (objects: Objects): void => void head.candidates.push(invariantGuess(translation, template, objects));
    const isBroken = mayBeBroken(translation, template, head.point);
    if (!isBroken) translation.out.assume(holdsOfAll(translation, template, finished(due, clause, constructing)));
    else guess(finished(due, clause, constructing));
    // A helper may know from its precondition what it did not assume.
    if (due !== ALL && contractOf(translation.routine).isHelper) guess(finished(ALL, clause, constructing));
    // A loop often breaks the invariant of `this` for a while, and leaves other objects alone.
    if (isBroken && self && !clause.isStatic) guess(apartFrom(due, clause, self));
  }
}

/** The standing of the body that some code belongs to, for commands that are filled in later. */
export const standingIn = perBlock(WHOLE);
