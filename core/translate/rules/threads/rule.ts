import { isField } from '../../../analysis/heap-parts.ts';
import { equal, not, or } from '../../../logic/connectives.ts';
import { TRUE } from '../../../logic/term.ts';
import { isStatic } from '../../../types/members.ts';
import type { Rule } from '../../context/rule.ts';
import { forgetDependents, forgetPlaces } from '../../locations/forgetting.ts';

/** Another thread may write a `volatile` field at any time, so each read finds any value. */
export const volatileFields: Rule = {
  read(activation, { location }) {
    const { translation, constructing, initializing } = activation;
    const { heapPart: field, object } = location;
    if (!isField(field) || !field.modifiers.has('volatile') || (isStatic(field) && field.owner === initializing))
      return;
    const isShared = constructing && object ? or(constructing.leaked, not(equal(object, constructing.object))) : TRUE;
    const before = translation.out.snapshot('read');
    translation.out.branch(isShared, () => {
      forgetPlaces(translation, translation.heap.variableOf(field), [location]);
      forgetDependents(translation, location);
      translation.rules.interference(activation, location, before);
    });
  },
};
