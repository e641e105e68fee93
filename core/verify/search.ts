import type { Obligation } from '../commands/commands.ts';
import { integerOf } from '../explain/model-values.ts';
import { smallInputs } from '../explain/small-values.ts';
import { and, equal, not, or } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Answer, SExpression } from '../prover/solver.ts';
import type { Condition, PassiveRoutine } from '../vc/passive.ts';
import { difficultyOf, type Difficulty, type Stuck } from './difficulties.ts';
import { backgroundOf, needsOf, type Attempt, type Needs } from './queries.ts';
import type { Session } from './session.ts';
import { attemptsFor, firstAttempt, lastAttempts, lemmaAttempts } from './strategies.ts';

export interface Failure {
  readonly condition: Condition;
  /** For a check at an exit: the exit at which it fails. */
  readonly site?: number;
  /** A formula that has a model, and the attempt that found one. */
  readonly formula: Term;
  readonly attempt: Attempt;
}

export interface Findings {
  readonly failures: readonly Failure[];
  /** The checks that no strategy settled. */
  readonly stuck: readonly Stuck[];
  /** The checks that were not looked at, because enough was found. */
  readonly skipped: readonly Condition[];
  readonly isVacuous: boolean;
}

export interface SearchOptions {
  /** The most failures and undecided checks to look for. */
  readonly limit: number;
  /** Whether to give up after the cheap attempts, because a stronger encoding of the routine is yet to be tried. */
  readonly isHasty?: boolean;
}

/** The share of the effort that the vacuity question gets. It matters only when it is proved. */
const VACUITY_SHARE = 0.15;

/** Tells apart the warnings of a routine. An unrolled or split check has several conditions, and is one warning. */
export function warningKey({ kind, range, related = [] }: Obligation): string {
  return [
    kind,
    ...[range, ...related.map((note) => note.range)].map(({ file, start, end }) => `${file.path}:${start}-${end}`),
  ].join(' ');
}

type Outcome =
  | { readonly status: 'proved' }
  | { readonly status: 'unknown'; readonly difficulty: Difficulty }
  | ({ readonly status: 'failed' } & Failure);

/** Finds the checks that can fail. All go into one query, and only those that it does not settle are taken singly. */
export async function search(
  session: Session,
  { conditions, ends }: PassiveRoutine,
  { limit, isHasty }: SearchOptions,
): Promise<Findings> {
  const failures: Failure[] = [];
  const stuck: Stuck[] = [];
  const open = new Map(conditions.map((condition) => [condition, condition.fails]));
  let isVacuous = ends === FALSE;
  let asksVacuity = ends !== TRUE && !isVacuous;

  const record = (condition: Condition, outcome: Outcome): void => {
    if (outcome.status === 'unknown') stuck.push({ ...condition, difficulty: outcome.difficulty });
    if (outcome.status !== 'failed') return void open.delete(condition);
    failures.push(outcome);
    const key = warningKey(condition.obligation);
    for (const [other, formula] of open) {
      if (warningKey(other.obligation) !== key) continue;
      const elsewhere =
        other.site && outcome.site !== undefined ? not(equal(other.site, integer(outcome.site))) : FALSE;
      if (elsewhere === FALSE) open.delete(other);
      else open.set(other, and(formula, elsewhere));
    }
  };
  const hasEnough = (): boolean => failures.length + (isHasty || session.isOutOfTime ? stuck.length : 0) >= limit;

  const settle = async (group: readonly Condition[]): Promise<void> => {
    for (;;) {
      const pending = group.filter((each) => open.has(each));
      if ((pending.length === 0 && !asksVacuity) || hasEnough()) return;
      const formulas = pending.map((each) => open.get(each)!);
      const questions = [
        ...(pending.length > 0 ? [{ formula: or(...formulas) }] : []),
        ...(asksVacuity ? [{ formula: ends, share: VACUITY_SHARE }] : []),
      ];
      const background = backgroundOf(questions.map((each) => each.formula));
      const needs = needsOf(background);
      const answers = await session.ask(firstAttempt(needs), questions, background);
      if (asksVacuity) isVacuous = answers.at(-1)!.status === 'unsat';
      asksVacuity = false;
      const [answer] = answers;
      if (pending.length === 0 || answer.status === 'unsat') return pending.forEach((each) => open.delete(each));
      const { suspect, outcome }: Suspicion =
        pending.length === 1
          ? { suspect: pending[0] }
          : 'values' in answer
            ? await suspectAmong(session, needs, pending, formulas)
            : {};
      if (suspect) record(suspect, outcome ?? (await decide(session, suspect, open.get(suspect)!, isHasty)));
      else if (outcome) for (const each of pending) record(each, outcome);
      else for (const half of halves(pending)) await settle(half);
    }
  };
  await settle(conditions);
  return { failures, stuck, skipped: [...open.keys()], isVacuous };
}

interface Suspicion {
  readonly suspect?: Condition;
  /** Set where a true model settles the suspect, or where the whole background proves every check after all. */
  readonly outcome?: Outcome;
}

/** The check that a model violates. */
async function suspectAmong(
  session: Session,
  needs: Needs,
  conditions: readonly Condition[],
  formulas: readonly Term[],
): Promise<Suspicion> {
  const attempt = { ...firstAttempt(needs), isolated: true };
  const sites = [...new Set(conditions.flatMap((each) => each.site ?? []))];
  const [answer] = await session.ask(attempt, [{ formula: or(...formulas), probes: [...formulas, ...sites] }]);
  if (answer.status === 'unsat') return { outcome: { status: 'proved' } };
  const index = 'values' in answer ? answer.values.indexOf('true') : -1;
  if (index < 0) return {};
  const suspect = conditions[index];
  if (answer.status !== 'sat' || attempt.encoding !== 'integers' || needs.lemmas) return { suspect };
  const site = suspect.site && answer.values[formulas.length + sites.indexOf(suspect.site)];
  return { suspect, outcome: failureOf(suspect, formulas[index], attempt, site) };
}

/** `exit` is the value of the condition's site in the model. */
function failureOf(condition: Condition, formula: Term, attempt: Attempt, exit: SExpression | undefined): Outcome {
  if (!condition.site || exit === undefined) return { status: 'failed', condition, attempt, formula };
  const site = Number(integerOf(exit));
  return { status: 'failed', condition, site, attempt, formula: and(formula, equal(condition.site, integer(site))) };
}

function halves<Item>(items: readonly Item[]): (readonly Item[])[] {
  const size = Math.ceil(items.length / (items.length > 8 ? 4 : items.length));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Tries the strategies on one check. A candidate model counts as a failure only once none of them has proved it. */
async function decide(session: Session, condition: Condition, formula: Term, isHasty = false): Promise<Outcome> {
  const background = backgroundOf([formula]);
  const needs = needsOf(background);
  const probes = condition.site ? [condition.site] : [];
  let candidate: Outcome | undefined;
  let isHardAnyway = false;
  if (session.isOutOfTime) return { status: 'unknown', difficulty: 'time' };
  const run = async (attempt: Attempt, asked: Term): Promise<Outcome | undefined> => {
    const [answer]: readonly Answer[] = await session.ask(attempt, [{ formula: asked, probes }]);
    if (answer.status === 'unsat')
      return asked === formula && attempt.encoding !== 'narrow' && attempt.encoding !== 'narrowBits'
        ? { status: 'proved' }
        : undefined;
    if (attempt.encoding === 'abstract') isHardAnyway = answer.status === 'unknown';
    if (answer.status === 'unknown' || ['indices', 'lemmas', 'openBits'].includes(attempt.encoding)) return undefined;
    if (attempt.encoding === 'abstract' && answer.status === 'sat') return undefined;
    const failure = failureOf(condition, asked, attempt, answer.values[0]);
    if (answer.status === 'sat') return failure;
    // The latest candidate comes from the most exact encoding.
    if (asked === formula) candidate = failure;
    return undefined;
  };
  const attempts = attemptsFor(needs);
  let outcome: Outcome | undefined;
  for (const attempt of isHasty ? attempts.slice(0, needs.theories.size + 1) : attempts)
    outcome ??= await run(attempt, formula);
  for (const attempt of outcome?.status === 'proved' || isHasty ? [] : lemmaAttempts(needs))
    outcome = (await run(attempt, formula)) ?? outcome;
  if (outcome) return outcome;
  if (candidate || isHasty) return candidate ?? { status: 'unknown', difficulty: difficultyOf(needs, isHardAnyway) };
  // A model among small values is often easy to find where the whole space is too hard to search.
  const strategy = needs.quantifiers ? 'models' : 'nonlinear';
  outcome = await run(
    { encoding: 'integers', strategy, effort: 3, isolated: true },
    and(formula, smallInputs(background, 12n)),
  );
  for (const attempt of lastAttempts(needs)) outcome ??= await run(attempt, formula);
  return outcome ?? candidate ?? { status: 'unknown', difficulty: difficultyOf(needs, isHardAnyway) };
}
