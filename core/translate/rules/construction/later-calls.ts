import { mayChangeInView } from '../../../analysis/field-writes.ts';
import { isField, isImmutable, isStored } from '../../../analysis/heap-parts.ts';
import { equal, nonNull, or, select } from '../../../logic/connectives.ts';
import { REF } from '../../../logic/sort.ts';
import { bound, forall, type Term } from '../../../logic/term.ts';
import { isStatic } from '../../../types/members.ts';
import type { Translation } from '../../context/translation.ts';
import { forgetPlaces } from '../../locations/forgetting.ts';
import { place } from '../../locations/location.ts';
import { defaultValue, sortOf } from '../../memory/sorts.ts';
import { constructions } from './escapes.ts';
import { assumeFieldsSet, nonNullAmong, objectOfHelper } from './unset-fields.ts';

/** Goes on to when construction has ended: a `final` field that still has its default value may have another by then. */
export function finishConstruction(translation: Translation): void {
  const { statics } = translation.heap.unfinished;
  const { active } = constructions(translation);
  const unfinished = [...active, ...[objectOfHelper(translation) ?? []].flat()];
  translation.out.defer((done) => {
    for (const [field, target] of translation.heap.variables(done)) {
      if (!isField(field) || !isImmutable(field) || !isStored(field)) continue;
      const kept = (then: Term, now: Term): Term => or(equal(then, defaultValue(sortOf(field.type))), equal(now, then));
      const own = unfinished.filter(({ of }) => of === field.owner).map(({ object }) => place(field, object));
      const isOpen = (isStatic(field) && field.owner === statics) || mayChangeInView(translation.program, field);
      if (!isOpen && (isStatic(field) || own.length === 0)) continue;
      const earlier = translation.out.hold(target);
      forgetPlaces(translation, target, isOpen ? [place(field)] : own);
      const object = bound('o', REF);
      translation.out.assume(
        isStatic(field)
          ? kept(earlier, target)
          : forall([object], kept(select(earlier, object), select(target, object)), [], [field]),
      );
    }
    // Whoever runs the lambda earlier than that has to prove the fields set.
    for (const field of nonNullAmong(statics?.fields ?? [], undefined)) {
      const value = translation.heap.variables(done).get(field);
      if (value) translation.out.assume(nonNull(value));
    }
  });
  for (const { object, of } of unfinished) assumeFieldsSet(translation, object, of, true);
}

/** A later call finds no object under construction. */
export function suspendConstruction(translation: Translation): () => void {
  const state = constructions(translation);
  const { active } = state;
  state.active = [];
  return () => void (state.active = active);
}
