import { overlaps } from '../../../analysis/heap-parts.ts';
import type { State } from '../../../commands/emitter.ts';
import { isPlatform } from '../../../contracts/contract.ts';
import { not } from '../../../logic/connectives.ts';
import { isInterface, isSubclass } from '../../../types/relations.ts';
import type { Activation } from '../../context/activation.ts';
import { occasionOf, type Exit, type Location } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';
import { invariantsAtCall } from './calls.ts';
import { assumeInvariants } from './entry.ts';
import { logOf, mayShareObjects } from './log.ts';
import { invariantsAtLoopHead, standingIn } from './loops.ts';
import { admitNewObjects } from './new-objects.ts';
import { ALL, apartFrom } from './objects.ts';
import { invariantsHold } from './premises.ts';
import { checkInvariant, heldIn, holdsOfAll, mayBeBroken } from './statements.ts';
import { closeTemplates, resolveTypeClauses, templatesOf } from './templates.ts';

/** Invariants are assumed on entry and after calls, and proved at calls and exits. */
export const invariants: Rule = {
  entry: ({ translation, state }, call) => void assumeInvariants(translation, call, state, call.routine.hasBody),
  laterCall: (translation, call, entry) => assumeInvariants(translation, call, entry, false),
  enter(activation, block) {
    const { translation, constructing } = activation;
    if (block.kind === 'inlined' && block.call.constructs === 'new')
      logOf(translation).owe(constructing!.of, translation.out.point);
    return block.kind === 'body' ? standingIn.with(activation, logOf(translation).standing) : activation;
  },
  bodyBegins(translation, { constructing, initializing }) {
    if (constructing) logOf(translation).owe(constructing.of, translation.out.point, 'own');
    if (initializing) logOf(translation).owe(initializing, translation.out.point, 'statics');
  },
  afterWrite: ({ translation }, locations) =>
    logOf(translation).wrote(
      locations.map((each) => each.heapPart),
      translation.out.point,
    ),
  interference: keepInvariants,
  allocation({ translation }, allocation) {
    if (allocation.kind === 'unknown') return admitNewObjects(translation, allocation);
    translation.out.defer((done) => {
      // A lambda is of no class that has invariants.
      for (const { owner } of templatesOf(translation, done).keys())
        if (owner.origin === 'source' && !isInterface(owner))
          translation.out.assume(not(translation.types.instanceOf(allocation.object, owner.type)));
    });
    for (const each of allocation.interfaces)
      if (each.specification.invariants.length > 0) logOf(translation).owe(each, translation.out.point);
  },
  call: invariantsAtCall,
  premise: invariantsHold,
  loopHead: invariantsAtLoopHead,
  exit: checkInvariantsAtExit,
  discover: resolveTypeClauses,
  finish: closeTemplates,
};

function checkInvariantsAtExit(translation: Translation, exit: Exit): void {
  const {
    entered: { contract, constructing, initializing },
    isNormal,
  } = exit;
  if (!contract.keepsInvariants) return;
  const [point, occasion, { standing }] = [translation.out.point, occasionOf(exit), logOf(translation)];
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      const { clause } = template;
      // A class whose initialization throws can never be used.
      if (!isNormal && clause.isStatic && clause.owner === initializing) continue;
      if (constructing && !clause.isStatic && !isPlatform(clause.owner)) {
        const { object, of, leaked } = constructing;
        // No constructor goes on with an object that one of them has let out before it throws.
        if (!isNormal && mayShareObjects(of, clause.owner))
          checkInvariant(translation, template, occasion, () => leaked, object);
        if (isNormal && isSubclass(of, clause.owner)) checkInvariant(translation, template, occasion, ALL, object);
      }
      if (mayBeBroken(translation, template, point, !!constructing))
        checkInvariant(translation, template, occasion, apartFrom(standing.due(clause), clause, constructing?.object));
    }
  });
}

/** Other threads are taken to keep the invariants. */
function keepInvariants({ translation }: Activation, { heapPart }: Location, before: State): void {
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values())
      if (overlaps(template.heapParts, [heapPart]))
        translation.out.assume(holdsOfAll(translation, template, heldIn(template, before)));
  });
}
