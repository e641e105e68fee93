// Triggers miss the instance that a proof about arrays needs when it is a shifted index, or the witness of an `\exists`.
// This encoding has the solver try each quantifier over integers at every index in the query, and at its neighbours.
import { and, implies, not, or } from './connectives.ts';
import { ONE, add, subtract } from './integers.ts';
import { pairwiseOrder } from './ordering.ts';
import { forEachSubterm, hasQuantifier } from './rewrite.ts';
import { BOOL, INT } from './sort.ts';
import { TRUE, apply, forall, type FunctionSymbol, type Quantifier, type Term } from './term.ts';

const MOST_VARIABLES = 2;
const MOST_INDICES = 16;

/** The encoding's own quantifiers have triggers that suit them. */
export function isOverIndices(term: Term): boolean {
  return (
    term.kind === 'quantifier' &&
    term.triggers.length === 0 &&
    term.variables.length <= MOST_VARIABLES &&
    term.variables.every(({ sort }) => sort.kind === 'int')
  );
}

/**
 * Makes a rewriter of formulas, which adds the indices that it meets to `marks`. With the mark true of every number the
 * result means what the formula did, so a proof of the result holds of the original.
 */
export function indexInstances(marks: Set<Term>): (formula: Term) => Term {
  const mark: FunctionSymbol = { name: 'isIndex', parameters: [INT], sort: BOOL };
  const around = (index: Term): Term =>
    and(...[index, add(index, ONE), subtract(index, ONE)].map((each) => apply(mark, each)));
  const seen = new Set<Term>();
  const done = [new Map<Term, Term>(), new Map<Term, Term>()];
  const rewrite = (term: Term, isAssumed: boolean): Term => {
    if (!hasQuantifier(term)) return term;
    const known = done[Number(isAssumed)];
    if (!known.has(term))
      known.set(term, term.kind === 'quantifier' ? quantifier(term, isAssumed) : connective(term, isAssumed));
    return known.get(term)!;
  };
  const quantifier = (term: Quantifier, isAssumed: boolean): Term => {
    const { variables, triggers } = term;
    const body = rewrite(term.body, isAssumed);
    if (!isOverIndices(term)) return forall(variables, body, triggers);
    // The solver picks a witness against a quantifier that is to be proved, and that is an index too.
    if (!isAssumed) return forall(variables, implies(and(...variables.map(around)), body));
    const marked = variables.reduceRight((inner, each) => forall([each], inner, [apply(mark, each)]), body);
    const ordered = pairwiseOrder(term);
    return and(forall(variables, body), marked, ordered ? rewrite(ordered, true) : TRUE);
  };
  const connective = (term: Term, isAssumed: boolean): Term => {
    if (term.kind !== 'operation') return term;
    const [a, b, c] = term.args;
    const inner = (part: Term): Term => rewrite(part, isAssumed);
    switch (term.operator) {
      case 'not':
        return not(rewrite(a, !isAssumed));
      case 'and':
        return and(...term.args.map(inner));
      case 'or':
        return or(...term.args.map(inner));
      case 'implies':
        return implies(rewrite(a, !isAssumed), inner(b));
      case 'ite':
        return inner(and(implies(a, b), or(a, c)));
      default:
        return term.operator === 'equal' && a.sort === BOOL ? inner(and(implies(a, b), implies(b, a))) : term;
    }
  };
  const note = (term: Term): void => {
    if (term.kind !== 'operation' && (term.kind !== 'application' || term.symbol.isInternal)) return;
    const indices =
      term.kind === 'application' ? term.args : ['select', 'store'].includes(term.operator) ? [term.args[1]] : [];
    for (const index of indices)
      if (index.sort.kind === 'int' && index.free.length === 0 && marks.size < MOST_INDICES) marks.add(around(index));
  };
  return (formula) => {
    forEachSubterm(formula, note, seen);
    return formula.sort === BOOL ? rewrite(formula, true) : formula;
  };
}
