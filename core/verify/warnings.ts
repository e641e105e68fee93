import { explain } from '../explain/explain.ts';
import type { Explanation } from '../explain/explanation.ts';
import { probesFor, type Probes } from '../explain/probes.ts';
import { preferences } from '../explain/small-values.ts';
import { conditionsByRun, sideBySide } from '../explain/two-runs.ts';
import { Background } from '../logic/background.ts';
import { and } from '../logic/connectives.ts';
import { TRUE } from '../logic/term.ts';
import type { SExpression } from '../prover/solver.ts';
import type { GuardedRoutine } from '../translate/routines/routine.ts';
import type { PassiveRoutine } from '../vc/passive.ts';
import type { Budget } from './budget.ts';
import type { Failure } from './decide.ts';
import { backgroundOf, needsOf } from './queries.ts';
import type { Warning } from './result.ts';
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
  budget?: Budget,
): Promise<Warning> {
  const { obligation, conjunct } = failure.condition;
  const site = failure.site === undefined ? undefined : guarded.sites[failure.site];
  const range = site?.range ?? obligation.range;
  const message =
    obligation.kind === 'Exception' && site?.thrown
      ? `${site.thrown} may be thrown, which the contract does not allow`
      : obligation.message;
  const explanation = {
    ...((await counterexample(session, guarded, passive, failure, budget)) ?? NO_EXPLANATION),
    conjunct,
  };
  return { severity: 'warning', kind: obligation.kind, message, range, related: obligation.related ?? [], explanation };
}

/** The same for a claim about two runs. It stands where the first one leaves. */
export async function warningForRuns(
  session: Session,
  runs: readonly [GuardedRoutine, GuardedRoutine],
  passive: PassiveRoutine,
  failure: Failure,
): Promise<Warning> {
  const { kind, message, range, related = [] } = failure.condition.obligation;
  const site = failure.site === undefined ? undefined : runs[0].sites[failure.site];
  const background = backgroundOf([failure.formula]);
  const probes = conditionsByRun(failure.condition).map((each, run) => probesFor(runs[run], passive, each, background));
  const both = {
    ...probes[0],
    terms: [...new Set(probes.flatMap(({ terms }) => terms))],
    nodes: probes.flatMap(({ nodes }) => nodes),
  };
  const explanation = await readModel(session, failure, background, both, (values, isCandidate) => {
    const valuesOf = ({ terms }: Probes): SExpression[] => terms.map((term) => values[both.terms.indexOf(term)]);
    const [first, second] = probes.map((each) => explain(each, valuesOf(each), isCandidate));
    return sideBySide(first, second);
  });
  return {
    severity: 'warning',
    kind,
    message,
    range: site?.range ?? range,
    related,
    explanation: explanation ?? NO_EXPLANATION,
  };
}

function counterexample(
  session: Session,
  guarded: GuardedRoutine,
  passive: PassiveRoutine,
  failure: Failure,
  budget: Budget | undefined,
): Promise<Explanation | undefined> {
  const background = backgroundOf([failure.formula]);
  const probes = probesFor(guarded, passive, failure.condition, background);
  return readModel(
    session,
    failure,
    background,
    probes,
    (values, isCandidate) => explain(probes, values, isCandidate),
    budget,
  );
}

async function readModel(
  session: Session,
  { formula, attempt }: Failure,
  background: Background,
  probes: Probes,
  read: (values: readonly SExpression[], isCandidate: boolean) => Explanation,
  budget?: Budget,
): Promise<Explanation | undefined> {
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
      (each) =>
        [each === TRUE ? attempt : { ...attempt, effort: Math.min(attempt.effort, budget ? 0.5 : 1) }, each] as const,
    ),
  ];
  for (const [how, preference] of tries) {
    if (budget?.isSpent && preference !== TRUE) continue;
    const question = { formula: and(formula, preference), probes: probes.terms };
    const [answer] = await session.ask(how, [question], undefined, budget);
    if (answer.status === 'sat' || (answer.status === 'candidate' && how.strategy === attempt.strategy))
      return read(answer.values, answer.status === 'candidate');
  }
  return undefined;
}
