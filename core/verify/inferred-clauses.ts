import { shortTexts } from '../analysis/guessing/formulas.ts';
import type { Guess } from '../contracts/inferred.ts';
import type { InferredClause } from './result.ts';

/** As a user would write them: in order, and without what follows from the rest. */
export function clausesFor(facts: readonly Guess[]): InferredClause[] {
  const subjectOf = (fact: Guess): InferredClause['subject'] =>
    fact.kind === 'invariant' ? fact.clause.owner : fact.routine;
  return [...new Set(facts.map(subjectOf))].flatMap((subject) =>
    (['requires', 'ensures', 'invariant'] as const).flatMap((kind) =>
      shortTexts(facts.filter((each) => each.kind === kind && subjectOf(each) === subject)).map((text) => ({
        subject,
        text: `${kind} ${text};`,
      })),
    ),
  );
}
