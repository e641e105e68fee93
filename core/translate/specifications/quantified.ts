import { and, exists, implies, nonNull } from '../../logic/connectives.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../../logic/term.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import { bind, given, type Scope } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { aggregate } from '../values/aggregates.ts';
import { inhabits } from './cases.ts';
import { setValue } from './location-sets.ts';
import { specification } from './specifications.ts';
import { chosen } from './value-functions.ts';

/** The variables of a quantifier, what their types say of them, its written range, and the scope inside it. */
export function rangeOfQuantifier(
  scope: Scope,
  expression: ExpressionOf<'quantified'>,
): { variables: Bound[]; typed: Term; range: Term; inner: Scope } {
  const { filter } = expression;
  const variables = expression.variables.map((symbol) => bound(symbol.name, sortOf(symbol.type)));
  // A quantifier over a reference type ranges over the objects that exist, and not over null.
  const typed = and(
    ...variables.map((each, i) =>
      and(
        each.sort.kind === 'ref' && !expression.variables[i].modifiers.has('nullable') ? nonNull(each) : TRUE,
        inhabits(scope, each, expression.variables[i].type),
      ),
    ),
  );
  if (variables.some((each) => each.sort.kind === 'ref')) scope.translation.heap.countsObjects = true;
  const inner = given(
    bind({ ...scope, binders: [...scope.binders, ...variables] }, expression.variables, variables),
    typed,
  );
  const range = filter ? specification(inner, filter) : TRUE;
  return { variables, typed, range, inner };
}

export function quantified(scope: Scope, expression: ExpressionOf<'quantified'>): Term {
  const { quantifier } = expression;
  if (quantifier === 'infinite_union') return setValue(scope, expression);
  const { variables, typed, range, inner } = rangeOfQuantifier(scope, expression);
  const body = specification(given(inner, range), expression.body);
  if (quantifier === 'exists') return exists(variables, and(typed, range, body));
  if (quantifier === 'choose') return chosen(scope, variables[0], and(typed, range, body), expression.range);
  if (quantifier !== 'forall') return aggregate(scope, expression, variables, typed, range, body);
  return merged(variables, and(typed, range), body);
}

/** Nested universals become one, which gives the solver a trigger that covers all their variables. */
function merged(variables: Parameters<typeof forall>[0], premise: Term, body: Term): Term {
  if (body.kind !== 'quantifier' || body.triggers.length > 0) return forall(variables, implies(premise, body));
  return forall([...variables, ...body.variables], implies(premise, body.body));
}
