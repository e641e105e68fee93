// One check, taken up the ladder of strategies.
import { integerOf } from '../explain/model-values.ts';
import { smallInputs } from '../explain/small-values.ts';
import { and, equal } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import type { Term } from '../logic/term.ts';
import type { SExpression } from '../prover/solver.ts';
import type { Condition } from '../vc/passive.ts';
import type { Budget } from './budget.ts';
import { difficultyOf, type Difficulty } from './difficulties.ts';
import { backgroundOf, needsOf, type Attempt } from './queries.ts';
import { isExhausted, type Session } from './session.ts';
import { attemptsFor, lastAttempts, lemmaAttempts } from './strategies.ts';

export interface Failure {
  readonly condition: Condition;
  /** For a check at an exit: the exit at which it fails. */
  readonly site?: number;
  /** A formula that has a model, and the attempt that found one. */
  readonly formula: Term;
  readonly attempt: Attempt;
  /** Set where the model satisfies only the instances of quantifiers that were made. */
  readonly isCandidate?: boolean;
}

export type Outcome =
  | { readonly status: 'proved' }
  /** It was not given all the effort that might settle it. */
  | { readonly status: 'open' }
  | { readonly status: 'unknown'; readonly difficulty: Difficulty }
  | ({ readonly status: 'failed' } & Failure);

/** `hasty` takes the first candidate model for a failure. `cheap` leaves open what needs much effort. */
export type Depth = 'hasty' | 'cheap' | 'full';

export const OPEN: Outcome = { status: 'open' };
/** The most effort of one attempt that is to be cheap. Model-based instantiation proves quickly or not at all. */
const CHEAP_EFFORT = { models: 0.25, other: 1 };

/** `exit` is the value of the condition's site in the model. */
export function failureOf(
  condition: Condition,
  formula: Term,
  attempt: Attempt,
  exit: SExpression | undefined,
): Outcome & Failure {
  if (!condition.site || exit === undefined) return { status: 'failed', condition, attempt, formula };
  const site = Number(integerOf(exit));
  return { status: 'failed', condition, site, attempt, formula: and(formula, equal(condition.site, integer(site))) };
}

/** A candidate model counts as a failure only once no strategy has proved the check. */
export async function decide(
  session: Session,
  condition: Condition,
  formula: Term,
  depth: Depth,
  budget?: Budget,
): Promise<Outcome> {
  if (session.isOutOfTime) return { status: 'unknown', difficulty: 'time' };
  const background = backgroundOf([formula]);
  const needs = needsOf(background);
  const probes = condition.site ? [condition.site] : [];
  let candidate: Outcome | undefined;
  let isHardAnyway = false;
  let wasCutShort = false;
  const effortFor = ({ effort, strategy }: Attempt): number => {
    if (strategy === 'models') return budget ? Math.min(effort, CHEAP_EFFORT.models) : effort;
    return budget || depth === 'cheap' ? Math.min(effort, CHEAP_EFFORT.other) : effort;
  };
  const run = async (attempt: Attempt, asked: Term): Promise<Outcome | undefined> => {
    const effort = effortFor(attempt);
    const known = asked === formula && probes.length === 0 ? background : undefined;
    const [answer] = await session.ask({ ...attempt, effort }, [{ formula: asked, probes }], known, budget);
    if (answer.status === 'unsat')
      return asked === formula && attempt.encoding !== 'narrow' && attempt.encoding !== 'narrowBits'
        ? { status: 'proved' }
        : undefined;
    if (isExhausted(answer) && effort < attempt.effort && attempt.strategy !== 'models') {
      wasCutShort = true;
      if (depth === 'cheap' || budget?.isSpent) return OPEN;
    }
    if (attempt.encoding === 'abstract') isHardAnyway = answer.status === 'unknown';
    if (answer.status === 'unknown' || ['indices', 'lemmas', 'openBits'].includes(attempt.encoding)) return undefined;
    if (attempt.encoding === 'abstract' && answer.status === 'sat') return undefined;
    const failure = failureOf(condition, asked, attempt, answer.values[0]);
    if (answer.status === 'sat') return failure;
    // The latest candidate comes from the most exact encoding.
    if (asked === formula) candidate = { ...failure, status: 'failed', isCandidate: true };
    return undefined;
  };
  const attempts = attemptsFor(needs);
  let outcome: Outcome | undefined;
  for (const attempt of depth === 'hasty' ? attempts.slice(0, needs.theories.size + 1) : attempts)
    outcome ??= await run(attempt, formula);
  const isSettled = outcome?.status === 'proved' || outcome === OPEN;
  for (const attempt of isSettled || depth === 'hasty' ? [] : lemmaAttempts(needs)) {
    const withLemmas = await run(attempt, formula);
    // A model of the query without lemmas is no failure until they have had their turn.
    outcome = withLemmas ?? (wasCutShort ? OPEN : outcome);
  }
  if (outcome) return outcome;
  if (wasCutShort || (!candidate && (budget || depth === 'cheap'))) return OPEN;
  if (candidate || depth === 'hasty')
    return candidate ?? { status: 'unknown', difficulty: difficultyOf(needs, isHardAnyway) };
  // A model among small values is often easy to find where the whole space is too hard to search.
  const strategy = needs.quantifiers ? 'models' : 'nonlinear';
  outcome = await run(
    { encoding: 'integers', strategy, effort: 3, isolated: true },
    and(formula, smallInputs(background, 12n)),
  );
  for (const attempt of lastAttempts(needs)) outcome ??= await run(attempt, formula);
  return outcome ?? candidate ?? { status: 'unknown', difficulty: difficultyOf(needs, isHardAnyway) };
}
