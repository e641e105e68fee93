import { walkStatement } from '../contracts/walk.ts';
import { or } from '../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import { caution, type Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { Obligation } from '../commands/commands.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { PassiveRoutine } from '../vc/passive.ts';
import { backgroundOf, needsOf } from './queries.ts';
import type { Session } from './session.ts';
import { attemptsFor, firstAttempt } from './strategies.ts';

/** The conditions that are proved to have no model. */
async function unsatisfiable(session: Session, formulas: readonly Term[]): Promise<Set<Term>> {
  const asked = [...new Set(formulas)].filter((each) => each !== TRUE && each !== FALSE);
  if (asked.length === 0) return new Set([FALSE]);
  const background = backgroundOf(asked);
  const answers = await session.ask(
    firstAttempt(needsOf(background)),
    asked.map((formula) => ({ formula, share: 0.3 })),
    background,
  );
  return new Set([FALSE, ...asked.filter((_, index) => answers[index].status === 'unsat')]);
}

export async function unreachedObligations(session: Session, { reachPoints }: PassiveRoutine): Promise<Obligation[]> {
  const marked = reachPoints.filter((each) => each.role);
  const dead = await unsatisfiable(
    session,
    marked.map((each) => each.reached),
  );
  return marked.flatMap(({ role, reached }, index) =>
    typeof role === 'object' && dead.has(reached) && !dead.has(marked[index - 1].reached) ? [role] : [],
  );
}

/** One caution for each stretch of statements that no execution reaches. */
export async function unreachableCode(session: Session, { reachPoints }: PassiveRoutine): Promise<Diagnostic[]> {
  const statements = reachPoints.filter((each) => !each.role);
  const dead = await unsatisfiable(
    session,
    statements.map((each) => each.reached),
  );
  const live = new Set(statements.filter((each) => !dead.has(each.reached)).map((each) => each.range));
  const ranges = [...new Set(statements.map((each) => each.range))].sort((a, b) => a.start - b.start);
  const first = ranges.filter((range, index) => !live.has(range) && (index === 0 || live.has(ranges[index - 1])));
  return first.map((range) => caution(range, 'No execution that the contract allows reaches this code'));
}

/**
 * A caution for an `assume` that every round of a loop meets, and that none gets past. What is proved of such a loop is
 * empty, although a path that skips the loop keeps the routine from being plainly vacuous.
 */
export async function emptiedLoops(
  session: Session,
  routine: RoutineSymbol,
  { reachPoints }: PassiveRoutine,
): Promise<Diagnostic[]> {
  if (!reachPoints.some(({ role }) => role === 'assuming')) return [];
  const cautions: Diagnostic[] = [];
  for (const range of assumptionsOfEveryRound(routine)) {
    const isDead = (role: 'assuming' | 'assumed'): Promise<boolean> =>
      isRefuted(
        session,
        or(...reachPoints.flatMap((each) => (each.range === range && each.role === role ? each.reached : []))),
      );
    if ((await isDead('assumed')) && !(await isDead('assuming')))
      cautions.push(
        caution(range, 'This assumption is false in every round of its loop, so nothing is proved of the loop'),
      );
  }
  return cautions;
}

/** `assume false` is left out, because it is written in order to cut off a path. */
function assumptionsOfEveryRound({ body }: RoutineSymbol): Range[] {
  const ranges: Range[] = [];
  walkStatement(body?.block, {
    statement(loop) {
      if ((loop.kind !== 'loop' && loop.kind !== 'forEach') || loop.body.kind !== 'block') return;
      for (const each of loop.body.statements)
        if (each.kind === 'assume' && each.predicate.expression.kind !== 'constant') ranges.push(each.range);
    },
  });
  return ranges;
}

export async function isRefuted(session: Session, formula: Term): Promise<boolean> {
  if (formula === TRUE || formula === FALSE) return formula === FALSE;
  const needs = needsOf(backgroundOf([formula]));
  const attempts = [firstAttempt(needs), ...attemptsFor(needs).filter(({ encoding }) => encoding === 'indices')];
  for (const attempt of attempts) {
    const [{ status }] = await session.ask(attempt, [{ formula, share: 0.3 }]);
    if (status === 'unsat' || status === 'sat') return status === 'unsat';
  }
  return false;
}
