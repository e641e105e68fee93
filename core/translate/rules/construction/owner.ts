import { isOwnerField } from '../../../analysis/heap-parts.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { NULL, equal, select } from '../../../logic/connectives.ts';
import type { Term } from '../../../logic/term.ts';
import { canInline } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';

/** The ghost field `owner` of an object is null until its constructor has ended. */
export const ownerField: Rule = {
  constructed(activation, constructor, object) {
    // An inlined constructor has shown what it does to the field.
    if (!canInline(activation, contractOf(constructor)))
      ownerIsNull(activation.translation, object, (condition) => activation.translation.out.assume(condition));
  },
  exit(translation, { entered: { constructing, contract }, range, isNormal }) {
    if (!isNormal || !constructing || contract.isHelper) return;
    const message = 'The owner field may be set at the end of the constructor';
    ownerIsNull(translation, constructing.object, (condition) =>
      check(translation, { kind: 'OwnerNull', range, message }, condition, { atExit: true }),
    );
  },
};

function ownerIsNull(translation: Translation, object: Term, use: (condition: Term) => void): void {
  translation.out.defer((done) => {
    const owner = [...translation.heap.variables(done)].find(([field]) => isOwnerField(field));
    if (owner) use(equal(select(owner[1], object), NULL));
  });
}
