import type { Obligation } from '../commands/commands.ts';
import { theoryOf } from '../logic/abstraction.ts';
import { Background } from '../logic/background.ts';
import { and, equal, not, or } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Condition, PassiveRoutine } from '../vc/passive.ts';
import { Budget } from './budget.ts';
import { OPEN, decide, failureOf, type Depth, type Failure, type Outcome } from './decide.ts';
import type { Stuck } from './difficulties.ts';
import { backgroundOf, needsOf, type Attempt, type Needs } from './queries.ts';
import type { Session } from './session.ts';
import { firstAttempt } from './strategies.ts';

export interface Findings {
  readonly failures: readonly Failure[];
  /** The checks that no strategy settled. */
  readonly stuck: readonly Stuck[];
  /** The checks that were left open, because enough was found. But for a glance, there are none unless one failed or is stuck. */
  readonly skipped: readonly Condition[];
  /** Whether they were left for want of budget, and not at the limit of warnings. */
  readonly isCutShort: boolean;
  readonly isVacuous: boolean;
}

export interface SearchOptions {
  /** The most failures and undecided checks to look for. */
  readonly limit: number;
  /** Whether all that matters is if every check is proved, so that one undecided check ends the search. */
  readonly isTrial?: boolean;
  /** Whether to give up after the first attempts, because a stronger encoding of the routine is yet to be tried. */
  readonly isHasty?: boolean;
  /** Whether only a failure with a true model is wanted, and only if it comes quickly. The result then proves nothing. */
  readonly isGlance?: boolean;
}

/** What the other checks of a routine share once one has failed. */
const EFFORTS_AFTER_FAILURE = 3;
const EFFORTS_OF_GLANCE = 0.25;
const MOST_COSTLY_PASSED = 12;
/** The share of the effort that the vacuity question gets. It matters only when it is proved. */
const VACUITY_SHARE = 0.15;

/** Tells apart the warnings of a routine. An unrolled or split check has several conditions, and is one warning. */
export function warningKey({ kind, range, related = [] }: Obligation): string {
  return [
    kind,
    ...[range, ...related.map((note) => note.range)].map(({ file, start, end }) => `${file.path}:${start}-${end}`),
  ].join(' ');
}

/**
 * Finds the checks that can fail. All go into one query, and only those that it does not settle are taken singly. Costly ones
 * wait until the end, since a cheap failure gives the verdict without them.
 */
export async function search(
  session: Session,
  { conditions, ends }: PassiveRoutine,
  { limit, isHasty, isTrial = isHasty, isGlance }: SearchOptions,
): Promise<Findings> {
  const failures: Failure[] = [];
  const stuck: Stuck[] = [];
  const open = new Map(conditions.map((condition) => [condition, condition.fails]));
  const postponed = new Set<Condition>();
  /** Those of them that have had all the effort that they will get. */
  const exhausted = new Set<Condition>();
  let budget = isGlance ? new Budget(EFFORTS_OF_GLANCE) : undefined;
  let isVacuous = ends === FALSE;
  let asksVacuity = ends !== TRUE && !isVacuous && !isGlance;

  const record = (condition: Condition, outcome: Outcome): void => {
    if (isGlance && outcome.status === 'failed' && outcome.isCandidate) return budget?.charge(Infinity);
    if (outcome.status === 'open') return void postponed.add(condition);
    if (outcome.status === 'unknown') stuck.push({ ...condition, difficulty: outcome.difficulty });
    if (outcome.status !== 'failed') return void open.delete(condition);
    failures.push(outcome);
    if (!session.settings.allChecks) budget ??= new Budget(EFFORTS_AFTER_FAILURE);
    const key = warningKey(condition.obligation);
    for (const [other, formula] of open) {
      if (warningKey(other.obligation) !== key) continue;
      const elsewhere =
        other.site && outcome.site !== undefined ? not(equal(other.site, integer(outcome.site))) : FALSE;
      if (elsewhere === FALSE) open.delete(other);
      else open.set(other, and(formula, elsewhere));
    }
  };
  const isAtLimit = (): boolean => failures.length + (isTrial || session.isOutOfTime ? stuck.length : 0) >= limit;
  const hasEnough = (): boolean => isAtLimit() || !!budget?.isSpent;

  const decideOnce = async (condition: Condition, depth: Depth): Promise<Outcome> => {
    // The later rounds of an unrolled loop are no easier than the one that is stuck.
    const isHopeless = !session.settings.allChecks && stuck.some((each) => isSameClaim(each, condition));
    const outcome = isHopeless ? OPEN : await decide(session, condition, open.get(condition)!, depth, budget);
    if (outcome === OPEN && depth === 'full') exhausted.add(condition);
    return outcome;
  };

  /** Where one check was suspect, another is likely to be, so a model is asked for at once. */
  const settle = async (group: readonly Condition[], expectsModel = false): Promise<void> => {
    for (let isSorted = false; ; expectsModel = true) {
      const pending = group.filter((each) => open.has(each) && !postponed.has(each));
      if ((pending.length === 0 && !asksVacuity) || hasEnough()) return;
      const formulas = pending.map((each) => open.get(each)!);
      const questions = [
        ...(pending.length > 0 ? [{ formula: or(...formulas) }] : []),
        ...(asksVacuity ? [{ formula: ends, share: VACUITY_SHARE }] : []),
      ];
      const background = backgroundOf(questions.map((each) => each.formula));
      const needs = needsOf(background);
      const attempt = { ...firstAttempt(needs), ...(budget && { effort: 1 }) };
      let hasModel = expectsModel;
      if (!expectsModel) {
        const answers = await session.ask(attempt, questions, background, budget);
        if (asksVacuity) isVacuous = answers.at(-1)!.status === 'unsat';
        asksVacuity = false;
        if (pending.length === 0 || answers[0].status === 'unsat') return pending.forEach((each) => open.delete(each));
        hasModel = 'values' in answers[0];
      }
      if (needs.theories.size > 0 && !isSorted && !isHasty) {
        isSorted = true;
        const cheap = withoutTheories(pending, formulas);
        if (cheap.length > 0 && cheap.length < pending.length) {
          await settle(cheap, true);
          continue;
        }
      }
      if (needs.theories.size > 0 && isGlance) return;
      const found = hasModel ? await suspectAmong(session, attempt, needs, pending, formulas, budget) : {};
      const { suspect = pending.length === 1 ? pending[0] : undefined, outcome } = found;
      const depth = isHasty ? 'hasty' : needs.theories.size > 0 ? 'full' : 'cheap';
      if (suspect) record(suspect, outcome ?? (await decideOnce(suspect, depth)));
      else if (outcome) for (const each of pending) record(each, outcome);
      else for (const half of halves(pending)) await settle(half);
    }
  };
  await settle(conditions, isGlance);

  for (const condition of conditions.filter((each) => postponed.has(each) && !isGlance)) {
    // A check at an exit stays open for its other exits.
    while (open.has(condition) && !exhausted.has(condition) && !hasEnough())
      record(condition, await decideOnce(condition, 'full'));
  }
  const isCutShort = !!budget && open.size > 0 && !isAtLimit();
  return { failures, stuck, skipped: [...open.keys()], isCutShort, isVacuous };
}

/** The checks that reach no costly theory. One background serves until a check does, and few are begun. */
function withoutTheories(conditions: readonly Condition[], formulas: readonly Term[]): Condition[] {
  const found: Condition[] = [];
  let [background, costly] = [new Background(), 0];
  for (const [index, condition] of conditions.entries()) {
    const known = background.terms.size;
    background.include(formulas[index]);
    if (![...background.terms].slice(known).some(theoryOf)) found.push(condition);
    else if (++costly < MOST_COSTLY_PASSED) background = new Background();
    else break;
  }
  return found;
}

function isSameClaim(a: Condition, b: Condition): boolean {
  return a.conjunct === b.conjunct && warningKey(a.obligation) === warningKey(b.obligation);
}

interface Suspicion {
  readonly suspect?: Condition;
  /** Set where a true model settles the suspect, or where the whole background proves every check after all. */
  readonly outcome?: Outcome;
}

/** The check that a model violates. */
async function suspectAmong(
  session: Session,
  first: Attempt,
  needs: Needs,
  conditions: readonly Condition[],
  formulas: readonly Term[],
  budget: Budget | undefined,
): Promise<Suspicion> {
  const attempt = { ...first, isolated: true };
  const sites = [...new Set(conditions.flatMap((each) => each.site ?? []))];
  const question = { formula: or(...formulas), probes: [...formulas, ...sites] };
  const [answer] = await session.ask(attempt, [question], undefined, budget);
  if (answer.status === 'unsat') return { outcome: { status: 'proved' } };
  const index = 'values' in answer ? answer.values.indexOf('true') : -1;
  if (index < 0 || index >= conditions.length) return {};
  const suspect = conditions[index];
  if (answer.status !== 'sat' || attempt.encoding !== 'integers' || needs.lemmas) return { suspect };
  const site = suspect.site && answer.values[formulas.length + sites.indexOf(suspect.site)];
  return { suspect, outcome: failureOf(suspect, formulas[index], attempt, site) };
}

function halves<Item>(items: readonly Item[]): (readonly Item[])[] {
  const size = Math.ceil(items.length / (items.length > 8 ? 4 : items.length));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
