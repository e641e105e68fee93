import { isField } from '../../../analysis/heap-parts.ts';
import { equal, ite, or, select } from '../../../logic/connectives.ts';
import type { Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';
import { greatestLock, lockOrder } from '../../values/lock-order.ts';
import { checkFieldAccess } from './field-access.ts';

/** Locks are taken in order, and a field is used only where its class allows that. */
export const locks: Rule = {
  lock: checkOrder,
  read(activation, { location: { heapPart, object }, range }) {
    if (isField(heapPart)) checkFieldAccess(activation, heapPart, object, range, false);
  },
  beforeWrite(activation, write) {
    if (write.kind === 'store' && write.target.kind === 'field')
      checkFieldAccess(activation, write.target.symbol, write.location.object, write.range, true);
  },
};

function checkOrder({ translation }: Activation, lock: Term, earlier: Term, range: Range): void {
  const greatest = greatestLock(translation, earlier);
  const isNext = lockOrder(translation, '<', greatest, lock);
  const isChecked = !translation.settings.disabledWarnings.includes('Deadlock');
  check(
    translation,
    { kind: 'Deadlock', range, message: 'This lock may be taken out of order' },
    or(select(earlier, lock), isNext),
    { assumed: isChecked },
  );
  if (isChecked)
    translation.out.assume(
      equal(greatestLock(translation, translation.heap.locks), ite(select(earlier, lock), greatest, lock)),
    );
}
