import { atMost, less } from '../../logic/integers.ts';
import { REF, TIME } from '../../logic/sort.ts';
import { apply, type Term } from '../../logic/term.ts';
import type { BinaryOperator } from '../../types/expressions.ts';
import type { Translation } from '../context/translation.ts';
import { LOCKSET } from '../memory/sorts.ts';

function rank(translation: Translation, lock: Term): Term {
  return apply(
    translation.symbol(translation, 'lockRank', () => ({ name: 'lockRank', parameters: [REF], sort: TIME })),
    lock,
  );
}

export function lockOrder(translation: Translation, operator: BinaryOperator, left: Term, right: Term): Term {
  const [low, high] = operator.startsWith('<') ? [left, right] : [right, left];
  return (operator.length === 1 ? less : atMost)(rank(translation, low), rank(translation, high));
}

export function greatestLock(translation: Translation, locks: Term): Term {
  return apply(
    translation.symbol(translation, 'greatestLock', () => ({ name: 'greatestLock', parameters: [LOCKSET], sort: REF })),
    locks,
  );
}
