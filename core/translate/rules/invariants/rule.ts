import type { State } from '../../../commands/emitter.ts';
import { isPlatform } from '../../../contracts/contract.ts';
import { equal, not } from '../../../logic/connectives.ts';
import type { Term } from '../../../logic/term.ts';
import { isSubclass } from '../../../types/relations.ts';
import { occasionOf, type Exit } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';
import { invariantsAtCall } from './calls.ts';
import { assumeInvariants } from './entry.ts';
import { logOf } from './log.ts';
import { invariantsAtLoopHead } from './loops.ts';
import { invariantsHold } from './premises.ts';
import { ALL, checkInvariant, holdsOfAll, mayBeBroken } from './statements.ts';
import { resolveTypeClauses, templatesOf } from './templates.ts';

/** Invariants are assumed on entry and after calls, and proved at calls and exits. */
export const invariants: Rule = {
  entry: assumeInvariants,
  enter(activation, block) {
    const { translation, constructing } = activation;
    if (block.kind === 'inlined' && block.call.constructs === 'new')
      logOf(translation).owe(constructing!.of, translation.out.point);
    return activation;
  },
  bodyBegins(translation, { constructing, contract: { routine } }) {
    if (constructing) logOf(translation).owe(constructing.of, translation.out.point);
    if (routine.form === 'staticInitializer') logOf(translation).owe(routine.owner, translation.out.point, true);
  },
  afterWrite: ({ translation }, locations) =>
    logOf(translation).wrote(
      locations.map((each) => each.heapPart),
      translation.out.point,
    ),
  allocation({ translation }, allocation) {
    if (allocation.kind === 'unknown') return assumeNewObjectsValid(translation, allocation.before);
    for (const each of allocation.interfaces)
      if (each.specification.invariants.length > 0) logOf(translation).owe(each, translation.out.point);
  },
  call: invariantsAtCall,
  premise: invariantsHold,
  lambdaCalled: ({ translation }) =>
    translation.out.defer((done) =>
      templatesOf(translation, done).forEach((template) =>
        translation.out.assume(holdsOfAll(translation, template, ALL)),
      ),
    ),
  loopHead: invariantsAtLoopHead,
  exit: checkInvariantsAtExit,
  finish: resolveTypeClauses,
};

function checkInvariantsAtExit(translation: Translation, exit: Exit): void {
  const {
    entered: { contract, constructing },
    isNormal,
  } = exit;
  const { routine } = contract;
  const { owner, form } = routine;
  if (contract.isHelper) return;
  const [point, occasion] = [translation.out.point, occasionOf(exit)];
  const others = constructing ? (object: Term): Term => not(equal(object, constructing.object)) : ALL;
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      const { clause } = template;
      // A class whose initialization throws can never be used.
      if (!isNormal && form === 'staticInitializer' && clause.owner === owner) continue;
      if (constructing && isNormal && !clause.isStatic && isSubclass(owner, clause.owner) && !isPlatform(clause.owner))
        checkInvariant(translation, template, occasion, ALL, constructing.object);
      if (mayBeBroken(translation, template, point, constructing?.of) && !template.uses.has(routine))
        checkInvariant(translation, template, occasion, others);
    }
  });
}

/** The objects that came to exist since `before` were made by their constructors, so their invariants hold. */
function assumeNewObjectsValid(translation: Translation, before: State): void {
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      if (!template.clause.isStatic)
        translation.out.assume(
          holdsOfAll(translation, template, (object) =>
            not(translation.heap.exists(object, before.read(translation.heap.now))),
          ),
        );
    }
  });
}
