import { theoryOf } from './abstraction.ts';
import { equal, ite } from './connectives.ts';
import { integer, within } from './integers.ts';
import { rebuild, rewriter } from './rewrite.ts';
import type { Term } from './term.ts';

const FEW = { min: -3n, max: 7n };

/**
 * Makes a rewriter that turns each product, quotient and remainder into linear cases on a few values of one operand.
 * `limits` receives the conditions under which that is exact. A model of the result is one of the original, but a proof
 * says nothing.
 */
export function narrowing(limits: Set<Term>): (term: Term) => Term {
  return rewriter(
    () => undefined,
    (term) => {
      if (term.kind !== 'operation' || term.sort.kind !== 'int' || theoryOf(term) !== 'nonlinear') return term;
      const side =
        term.args[1].free.length === 0
          ? 1
          : term.operator === 'multiply' && term.args[0].free.length === 0
            ? 0
            : undefined;
      if (side === undefined) return term;
      const operand = term.args[side];
      limits.add(within(operand, FEW));
      const at = (value: bigint): Term => {
        if (value === 0n && term.operator !== 'multiply')
          return term.operator === 'quotient' ? integer(0) : term.args[0];
        return rebuild(term, term.args.with(side, integer(value)));
      };
      let cases = at(FEW.max);
      for (let value = FEW.min; value < FEW.max; value++) cases = ite(equal(operand, integer(value)), at(value), cases);
      return cases;
    },
  );
}
