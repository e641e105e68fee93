import { conjuncts } from '../../contracts/walk.ts';
import { and, implies } from '../../logic/connectives.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import { check, type CheckOptions } from '../context/checks.ts';
import type { Obligation, Watch } from '../../commands/commands.ts';
import { given, type Scope } from '../context/scope.ts';
import { specification } from './specifications.ts';

/** Checks a predicate one conjunct at a time, so that a warning can say which is false. */
export function checkPredicate(
  scope: Scope,
  predicate: Expression,
  obligation: Obligation,
  options: CheckOptions = {},
  premise: Term = TRUE,
): void {
  // What an implication at the top of a clause promises is split too.
  if (predicate.kind === 'binary' && predicate.operator === '==>' && conjuncts(predicate.right).length > 1) {
    const watches: Watch[] = [];
    const condition = specification({ ...given(scope, premise), watches }, predicate.left);
    return checkPredicate(scope, predicate.right, obligation, { ...options, watches }, and(premise, condition));
  }
  const parts = conjuncts(predicate);
  let inner = given(scope, premise);
  for (const part of parts) {
    const watches: Watch[] = [...(options.watches ?? [])];
    const holds = specification({ ...inner, watches }, part);
    check(scope.translation, obligation, implies(premise, holds), {
      ...options,
      watches,
      conjunct: parts.length > 1 ? part.range : undefined,
    });
    if (options.assumed === false) [inner, premise] = [given(inner, holds), and(premise, holds)];
  }
}
