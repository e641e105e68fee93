import { isField } from '../../../analysis/heap-parts.ts';
import { recursionOf } from '../../../analysis/recursion.ts';
import { isInlined } from '../../context/activation.ts';
import { occasionOf } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import { forgetFields } from '../../locations/forgetting.ts';
import { leak, leakAtCall, mayLetOut, startConstruction } from './escapes.ts';
import {
  assumeFieldsKept,
  assumeFieldsSet,
  checkFieldsSeen,
  checkFieldsSet,
  finishConstruction,
} from './unset-fields.ts';

/** An object under construction has its `non_null` fields by the time that other code can see it. */
export const construction: Rule = {
  enter(activation, block) {
    if (block.kind !== 'inlined' || block.call.constructs !== 'new') return activation;
    const { translation } = activation;
    const { routine, receiver, args } = block.call;
    // From here on it is the new object whose escape is followed.
    leak(activation, args);
    if (activation.constructing) checkFieldsSeen(activation, block.call, true);
    translation.heap.buildInline(routine.owner, translation.out, translation.entry);
    translation.heap.tick(translation.out);
    return { ...activation, constructing: startConstruction(translation, receiver!, routine.owner) };
  },
  afterInlinedCall({ translation }, { constructs, routine, receiver, range }) {
    if (constructs === 'new')
      checkFieldsSet(translation, routine.owner, receiver, { range, when: 'after this helper constructor' });
  },
  escape: leak,
  beforeWrite(activation, write) {
    // The owner of a component is no way for other code to reach an object.
    if (write.kind === 'store' && !(write.target.kind === 'field' && write.target.symbol.modifiers.has('ghost')))
      leak(activation, [write.value]);
  },
  arguments(activation, { constructs, routine, receiver }) {
    if (constructs === 'delegated' && mayLetOut(activation.translation, routine)) leak(activation, [receiver]);
  },
  call(activation, call) {
    const isDelegated = call.constructs === 'delegated';
    leakAtCall(activation, call);
    checkFieldsSeen(activation, call, call.reachesProgram);
    return {
      effects(changed) {
        if (!isDelegated && changed.some((heapPart) => heapPart === 'anything' || isField(heapPart)))
          assumeFieldsKept(activation, call.before);
      },
      outcome(isNormal) {
        if (isNormal && isDelegated) assumeFieldsSet(activation.translation, call.receiver!, call.routine.owner);
      },
    };
  },
  constructed({ translation, routine, self }, constructor, object) {
    // The object is new to that constructor, so an override that it calls may write our fields whatever its frame says.
    if (object === self && constructor.owner !== routine.owner && mayLetOut(translation, constructor))
      forgetFields(translation, object, (field) => field.owner === routine.owner);
  },
  lambdaCalled: finishConstruction,
  exit(translation, exit) {
    const { contract, constructing } = exit.entered;
    const { routine } = contract;
    if (!exit.isNormal || routine.form === 'method') return;
    // Where a constructor is inlined, its caller answers for the fields. A recursive one cannot always be.
    if (isInlined(translation.settings, contract) && recursionOf(translation.program).bodyCycle(routine).length === 0)
      return;
    checkFieldsSet(translation, routine.owner, constructing?.object, occasionOf(exit));
  },
};
