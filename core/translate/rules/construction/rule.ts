import { effectsOf } from '../../../analysis/effects.ts';
import { isField, isOwnerField } from '../../../analysis/heap-parts.ts';
import { recursionOf } from '../../../analysis/recursion.ts';
import { and, not, or } from '../../../logic/connectives.ts';
import { isObject } from '../../../types/relations.ts';
import { isInlined } from '../../context/activation.ts';
import { occasionOf } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import { forgetFields } from '../../locations/forgetting.ts';
import { considerSubclasses, constructions, isAmong, leak, leakAtCall, startConstruction } from './escapes.ts';
import { finishConstruction, suspendConstruction } from './later-calls.ts';
import { checkStaticsSeen, staticsAreSet } from './static-state.ts';
import {
  assumeFieldsKept,
  assumeFieldsSet,
  checkFieldsSeen,
  checkFieldsSet,
  checkLambdaFields,
  checkObject,
  checkObjectSeen,
  fieldsAreSet,
  unfinishedObject,
} from './unset-fields.ts';

/** An object under construction, and a class under initialization, have their `non_null` fields when other code can see them. */
export const construction: Rule = {
  bodyBegins(translation, { constructing }) {
    const { object, of } = translation.heap.unfinished;
    const { name, overridden } = translation.routine;
    if (name === 'finalize' && overridden.some(({ owner }) => isObject(owner.type)))
      translation.notes.assumptions.add('The object that is finalized is taken to be one whose constructor returned');
    if (constructing) Object.assign(constructions(translation), { own: constructing, active: [constructing] });
    // Where the text never uses `this` as a value, only a call on it can show the object to other code.
    if (object && of && !effectsOf(translation.program).keepsThis(translation.routine))
      considerSubclasses(translation, of);
  },
  enter(activation, block) {
    if (block.kind !== 'inlined' || block.call.constructs !== 'new') return activation;
    const { translation } = activation;
    const { routine, receiver, args } = block.call;
    // From here on it is the new object whose escape is followed.
    leak(activation, args);
    const outer = unfinishedObject(activation);
    if (outer) checkObjectSeen(translation, outer, outer.leaked, { ...block.call, isBound: true });
    translation.heap.buildInline(routine.owner, translation.out, translation.entry);
    translation.heap.tick(translation.out);
    const constructing = startConstruction(translation, receiver!, routine.owner);
    constructions(translation).active.push(constructing);
    return { ...activation, constructing };
  },
  afterInlinedCall({ translation }, { constructs, routine, receiver, range }) {
    if (constructs !== 'new') return;
    constructions(translation).active.pop();
    checkFieldsSet(translation, routine.owner, receiver, { range, when: 'after this helper constructor' });
  },
  escape: leak,
  beforeWrite(activation, write) {
    // Those who can follow an `owner` are found at each call.
    if (write.kind === 'store' && !isOwnerField(write.location.heapPart)) leak(activation, [write.value]);
  },
  allocation({ translation }, allocation) {
    if (allocation.kind === 'lambda') checkLambdaFields(translation, allocation.interfaces, allocation.range);
  },
  call(activation, call) {
    const { translation, constructing } = activation;
    const isDelegated = call.constructs === 'delegated';
    leakAtCall(activation, call);
    checkStaticsSeen(activation, call);
    checkFieldsSeen(activation, call);
    return {
      effects(changed) {
        if (!isDelegated && changed.some((heapPart) => heapPart === 'anything' || isField(heapPart)))
          assumeFieldsKept(activation, call.before);
      },
      outcome(isNormal, result) {
        if (constructing && result && !call.constructs)
          translation.out.assume(
            or(
              constructing.leaked,
              isAmong(constructing.object, [call.receiver]),
              not(isAmong(constructing.object, [result])),
            ),
          );
        // A constructor that lets its object out and then throws has answered for it.
        if (!isNormal || !isDelegated) return;
        assumeFieldsSet(translation, call.receiver!, call.routine.owner);
        if (effectsOf(translation.program).keepsReceiver(call)) return;
        leak(activation, [call.receiver]);
        // The object is new to that constructor, so an override that it calls may write our fields whatever its frame says.
        const { owner } = activation.routine;
        if (call.routine.owner !== owner) forgetFields(translation, call.receiver!, (field) => field.owner === owner);
      },
    };
  },
  timePasses: finishConstruction,
  laterCall: suspendConstruction,
  premise: (scope, definition, receiver, call) =>
    and(fieldsAreSet(scope, definition, [receiver, ...(call?.args ?? [])]), staticsAreSet(scope, definition)),
  exit(translation, exit) {
    const { contract, constructing } = exit.entered;
    const { routine } = contract;
    if (routine.form === 'method') return;
    if (!exit.isNormal)
      return constructing && checkObject(translation, constructing, constructing.leaked, occasionOf(exit));
    // Where a constructor is inlined, its caller answers for the fields. A recursive one cannot always be.
    if (isInlined(translation.settings, contract) && recursionOf(translation.program).bodyCycle(routine).length === 0)
      return;
    checkFieldsSet(translation, routine.owner, constructing?.object, occasionOf(exit));
  },
};
