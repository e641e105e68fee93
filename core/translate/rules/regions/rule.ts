import { isImmutable, isOwnerField } from '../../../analysis/heap-parts.ts';
import type { State, Translated } from '../../../commands/emitter.ts';
import { and, equal, not } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Activation } from '../../context/activation.ts';
import type { Access } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import { perTranslation } from '../../context/translation.ts';
import { place } from '../../locations/location.ts';
import { limits } from '../frames/licences.ts';
import { carryValues, resolveFrames } from './steps.ts';

/** The write that is under way, and the state before it. */
const pending = perTranslation((): { before?: State; writes: readonly Access[] } => ({ writes: [] }));

/** What has a read frame keeps its value while nothing in that frame is written. */
export const readFrames: Rule = {
  beforeWrite({ translation }, write) {
    if (write.kind === 'local') return;
    const writes = write.kind === 'store' ? [{ guard: TRUE, locations: [write.location] }] : write.frames;
    Object.assign(pending(translation), { before: translation.out.snapshot('write'), writes });
  },
  afterWrite(activation, locations) {
    const { before, writes } = pending(activation.translation);
    const isFinal = locations.some(({ heapPart }) => isImmutable(heapPart));
    if (before) carryValues(activation.translation, before, writes, isFinal ? unawareOf(activation) : undefined);
    pending(activation.translation).before = undefined;
  },
  call: (activation, { before, constructs, receiver }) => ({
    effects(changed) {
      const { translation } = activation;
      const { writes } = pending(translation);
      pending(translation).before = undefined;
      // A library that has no specification may change any of its objects.
      if (changed.includes('library')) return;
      if (constructs !== 'delegated') return carryValues(translation, before, writes);
      const withOwn = writes.map(({ guard, locations }) => ({
        guard,
        locations: [...locations, place('hidden', receiver)],
      }));
      carryValues(translation, before, withOwn, unawareOf(activation));
    },
  }),
  loopHead(activation, { targets }) {
    const { translation } = activation;
    const changes = [...targets.keys()].some(({ name }) => name === 'anything');
    // Every write is checked against these frames, or is to an object that is newer than they are.
    for (const { guard, locations, since } of changes && !activation.constructing && !activation.initializing
      ? limits.of(activation).writable
      : [])
      carryValues(translation, since, [{ guard, locations }]);
  },
  discover: resolveFrames,
};

/** No frame need list a `final` field, so setting one spares only what cannot have found its object. */
function unawareOf({ translation, constructing }: Activation): (object: Term, done: Translated) => Term {
  // To be made the `owner` of a part does not count as being let out.
  return (object, done) =>
    constructing && ![...translation.heap.variables(done).keys()].some(isOwnerField)
      ? and(not(constructing.leaked), not(equal(object, constructing.object)))
      : FALSE;
}
