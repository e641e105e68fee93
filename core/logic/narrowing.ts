import { theoryOf } from './abstraction.ts';
import { equal, ite, or } from './connectives.ts';
import { float } from './floats.ts';
import { integer, within } from './integers.ts';
import { rebuild, rewriter } from './rewrite.ts';
import type { Operation, Term } from './term.ts';

const FEW = { min: -3n, max: 7n };
const FEW_OPERANDS = [0, 1, 2, 3, 4, -1];

/**
 * Makes a rewriter that turns each product, quotient and remainder into linear cases on a few values of one operand,
 * and each floating-point operation into a table of a few results.
 * `limits` receives the conditions under which that is exact. A model of the result is one of the original, but a proof
 * says nothing.
 */
export function narrowing(limits: Set<Term>): (term: Term) => Term {
  return rewriter(
    () => undefined,
    (term) => {
      if (term.kind === 'operation' && term.free.length === 0 && theoryOf(term) === 'floats')
        return tableOf(term, limits);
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

function tableOf(term: Operation, limits: Set<Term>): Term {
  const open = term.args.findIndex(({ kind }) => kind !== 'literal');
  const operand = term.args[open];
  if (!operand || operand.sort.kind === 'real') return term;
  const values = FEW_OPERANDS.map((each) => (operand.sort.kind === 'int' ? integer(each) : float(each, operand.sort)));
  limits.add(or(...values.map((each) => equal(operand, each))));
  const results = values
    .map((each) => rebuild(term, term.args.with(open, each)))
    .map((each) => (each.kind === 'operation' ? tableOf(each, limits) : each));
  return results.reduceRight((rest, result, index) => ite(equal(operand, values[index]), result, rest));
}
