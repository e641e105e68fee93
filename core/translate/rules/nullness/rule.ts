import { nonNull } from '../../../logic/connectives.ts';
import type { Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { FieldSymbol, VariableSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';

/** Nothing that is `non_null` is assigned null. The rule of construction sees to it that a field is set at all. */
export const nullness: Rule = {
  beforeWrite(activation, write) {
    if (write.kind === 'local') checkNonNull(activation, write.symbol, write.value, write.range);
    if (write.kind === 'store' && write.target.kind === 'field')
      checkNonNull(activation, write.target.symbol, write.value, write.range);
  },
};

function checkNonNull(activation: Activation, symbol: VariableSymbol | FieldSymbol, value: Term, range: Range): void {
  const { nonNull: isSet, written } = symbol.nullness;
  const declared = written ?? symbol.range;
  // A parameter that is non-null only by default may be reused like any local.
  if (!isSet || (symbol.kind === 'variable' && !written)) return;
  const related = declared ? [{ range: declared, message: `the non_null ${symbol.kind}` }] : [];
  check(
    activation.translation,
    { kind: 'NonNull', range, related, message: `Null may be assigned to ${symbol.name}, which is non_null` },
    nonNull(value),
  );
}
