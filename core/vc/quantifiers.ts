import { and, implies, or } from '../logic/connectives.ts';
import { instantiate } from '../logic/rewrite.ts';
import { BOOL } from '../logic/sort.ts';
import { constant, type Bound, type Quantifier, type Term } from '../logic/term.ts';

/** Rewrites the quantifiers that stand in a positive position, outside any other quantifier. */
function mapPositive(term: Term, change: (quantifier: Quantifier) => Term): Term {
  if (term.kind === 'quantifier') return change(term);
  if (term.kind !== 'operation') return term;
  const inner = (part: Term): Term => mapPositive(part, change);
  if (term.operator === 'implies') return implies(term.args[0], inner(term.args[1]));
  if (term.operator === 'and') return and(...term.args.map(inner));
  return term.operator === 'or' ? or(...term.args.map(inner)) : term;
}

/** To prove a claim of all values, prove it of a constant. `chosen` records them, so that a counterexample can name them. */
export function skolemize(goal: Term, chosen = new Map<Bound, Term>()): Term {
  return mapPositive(goal, ({ variables, body }) => {
    const constants = variables.map(({ name, sort }) => constant(name, sort));
    variables.forEach((each, index) => chosen.set(each, constants[index]));
    return skolemize(instantiate(body, variables, constants), chosen);
  });
}

/** Names each assumed statement about all objects, so that it reaches the solver as its useful instances. */
export function nameUniversals(fact: Term): Term {
  return mapPositive(fact, (universal) =>
    universal.families ? constant('forAllObjects', BOOL, { universal }) : universal,
  );
}
