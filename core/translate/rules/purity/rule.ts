import { returnsNothingNew } from '../../../contracts/contract.ts';
import { NULL, equal, or } from '../../../logic/connectives.ts';
import { check } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';

/** A specification compares two calls of a `spec_pure` or stricter method as one value, so its result must not be new. */
export const oldResults: Rule = {
  exit(
    translation,
    {
      entered: {
        contract: { routine },
        entry,
      },
      result,
      range,
    },
  ) {
    const { heap } = translation;
    if (result?.sort.kind !== 'ref' || !returnsNothingNew(routine)) return;
    const message = 'The result may be a new object, which the modifier of this method rules out';
    check(
      translation,
      { kind: 'Post', range, message },
      or(equal(result, NULL), heap.exists(result, entry.read(heap.now))),
      { atExit: true },
    );
  },
};
