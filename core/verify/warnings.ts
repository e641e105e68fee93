import { explain } from '../explain/explain.ts';
import type { Explanation } from '../explain/explanation.ts';
import { probesFor } from '../explain/probes.ts';
import { preferences } from '../explain/small-values.ts';
import { and } from '../logic/connectives.ts';
import { TRUE } from '../logic/term.ts';
import type { GuardedRoutine } from '../translate/routines/routine.ts';
import type { PassiveRoutine } from '../vc/passive.ts';
import { backgroundOf, needsOf } from './queries.ts';
import type { Warning } from './result.ts';
import type { Failure } from './search.ts';
import type { Session } from './session.ts';

export const NO_EXPLANATION: Explanation = {
  candidate: true,
  values: [{ name: 'input', value: 'not found' }],
  trace: [],
  roots: [],
  objects: [],
};

/** Turns a failure into a warning, with the smallest counterexample that comes cheaply. */
export async function warningFor(
  session: Session,
  guarded: GuardedRoutine,
  passive: PassiveRoutine,
  failure: Failure,
): Promise<Warning> {
  const { obligation, conjunct } = failure.condition;
  const site = failure.site === undefined ? undefined : guarded.sites[failure.site];
  const range = site?.range ?? obligation.range;
  const message =
    obligation.kind === 'Exception' && site?.thrown
      ? `${site.thrown} may be thrown, which the contract does not allow`
      : obligation.message;
  const explanation = { ...((await counterexample(session, guarded, passive, failure)) ?? NO_EXPLANATION), conjunct };
  return { severity: 'warning', kind: obligation.kind, message, range, related: obligation.related ?? [], explanation };
}

async function counterexample(
  session: Session,
  guarded: GuardedRoutine,
  passive: PassiveRoutine,
  { condition, formula, attempt }: Failure,
): Promise<Explanation | undefined> {
  const background = backgroundOf([formula]);
  const probes = probesFor(guarded, passive, condition, background);
  for (const probe of probes.terms) background.include(probe);
  const wishes = preferences(background, probes);
  // Model-based instantiation can turn a candidate into a true model, and does so quickly where the arrays are short.
  const models =
    needsOf(background).quantifiers && attempt.strategy === 'triggers'
      ? [{ ...attempt, strategy: 'models', effort: 0.3 } as const]
      : [];
  const tries = [
    ...models.map((each) => [each, wishes[0]] as const),
    ...wishes.map(
      (each) => [each === TRUE ? attempt : { ...attempt, effort: Math.min(attempt.effort, 1) }, each] as const,
    ),
  ];
  for (const [how, preference] of tries) {
    const [answer] = await session.ask(how, [{ formula: and(formula, preference), probes: probes.terms }]);
    if (answer.status === 'sat' || (answer.status === 'candidate' && how.strategy === attempt.strategy))
      return explain(probes, answer.values, answer.status === 'candidate');
  }
  return undefined;
}
