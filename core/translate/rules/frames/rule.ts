import { FALSE, TRUE } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { VariableSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import { check, quote } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';
import { limitsWithin } from './blocks.ts';
import { checkCallable, checkCalleeReads, checkRead, checkWrites, limits, representedBy } from './licences.ts';
import { keepUnwritten } from './loops.ts';

/** Code writes, reads and calls only what `assignable`, `accessible` and `callable` allow. */
export const frames: Rule = {
  enter(activation, block) {
    if (block.kind === 'inlined') checkCallable(activation, block.call.routine, block.call.range);
    return limits.with(activation, limitsWithin(activation, block));
  },
  read: (activation, { location, range, text }) => checkRead(activation, location, range, text),
  beforeWrite(activation, write) {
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
    checkCallable(activation, call.routine, call.range);
    checkCalleeReads(activation, call);
    return {};
  },
  loopHead: keepUnwritten,
};

function checkLocal(activation: Activation, symbol: VariableSymbol, range: Range): void {
  const message = `This writes ${symbol.name}, which the frame around it does not list`;
  for (const { clause } of limits.of(activation).frozen.filter((each) => each.isFrozen(symbol)))
    check(
      activation.translation,
      { kind: 'Modifies', range, related: [{ range: clause, message: 'the frame' }], message },
      FALSE,
    );
}
