import { not } from '../../../logic/connectives.ts';
import { TRUE } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { isStaticallyBound } from '../../../types/members.ts';
import type { VariableSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import { check, quote } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';
import { limitsWithin } from './blocks.ts';
import { checkCallable } from './callable.ts';
import { checkCalleeReads, checkRead, checkWrites, limits, representedBy } from './licences.ts';
import { keepUnwritten } from './loops.ts';
import { noteOpenGroups } from './open-groups.ts';

/** Code writes, reads and calls only what `assignable`, `accessible` and `callable` allow. */
export const frames: Rule = {
  enter(activation, block) {
    if (block.kind === 'inlined') checkCallable(activation, { ...block.call, isBound: true }, true);
    return limits.with(activation, limitsWithin(activation, block));
  },
  read: (activation, { location, range, text }) => checkRead(activation, location, range, text),
  beforeWrite(activation, write) {
    if (write.kind === 'frames' && write.callee && !isStaticallyBound(write.callee.routine))
      noteOpenGroups(
        activation.translation,
        write.frames.flatMap((each) => each.locations),
      );
    if (write.kind === 'local') checkLocal(activation, write.symbol, write.range);
    else if (write.kind === 'frames') checkWrites(activation, write.frames, write.range, write.what);
    else if (limits.of(activation).writable.length > 0) {
      const { target, location, range } = write;
      const represented =
        target.kind === 'field' ? representedBy(activation.translation, target.symbol, location.object) : [];
      checkWrites(
        activation,
        [{ guard: TRUE, locations: [location, ...represented] }],
        range,
        `This writes ${quote(target.range)}`,
      );
    }
  },
  call(activation, call) {
    checkCallable(activation, call, false);
    checkCalleeReads(activation, call);
    return {};
  },
  loopHead: keepUnwritten,
};

function checkLocal(activation: Activation, symbol: VariableSymbol, range: Range): void {
  const message = `This writes ${symbol.name}, which the frame around it does not list`;
  for (const { clause, guard } of limits.of(activation).frozen.filter((each) => each.isFrozen(symbol)))
    check(
      activation.translation,
      { kind: 'Modifies', range, related: [{ range: clause, message: 'the frame' }], message },
      not(guard),
    );
}
