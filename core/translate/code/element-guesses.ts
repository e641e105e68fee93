import { noNullElements, operandFor } from '../../analysis/guessing/formulas.ts';
import { contractOf } from '../../contracts/contract.ts';
import type { Formula } from '../../contracts/inferred.ts';
import { clauseExpressions, someExpression } from '../../contracts/walk.ts';
import type { Range } from '../../source/source-file.ts';
import type { Activation } from '../context/activation.ts';

/** That array parameters still hold no null. It brings a quantifier, so it is guessed only where a contract speaks of that. */
export function elementGuesses({ routine, translation }: Activation, range: Range): Formula[] {
  const { assumed = [], asked = [] } = translation.options.inferred ?? {};
  const own = [...assumed, ...asked].filter((each) => each.kind !== 'invariant' && each.routine === routine);
  const written = contractOf(routine).cases.flatMap(({ clauses }) => clauses.flatMap(clauseExpressions));
  const isSpokenOf = [...written, ...own.map(({ expression }) => expression)].some((each) =>
    someExpression(each, (part) => part.kind === 'builtin' && part.name === 'nonnullelements'),
  );
  return isSpokenOf ? routine.parameters.flatMap((each) => noNullElements(operandFor(each, range))) : [];
}
