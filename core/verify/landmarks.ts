import { FALSE, TRUE, type Term } from '../logic/term.ts';
import { caution, type Diagnostic } from '../source/diagnostic.ts';
import type { Obligation } from '../translate/commands.ts';
import type { PassiveRoutine } from '../vc/passive.ts';
import { backgroundOf, needsOf } from './queries.ts';
import type { Session } from './session.ts';
import { firstAttempt } from './strategies.ts';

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

export async function unreachedObligations(session: Session, { landmarks }: PassiveRoutine): Promise<Obligation[]> {
  const marked = landmarks.filter((each) => each.role);
  const dead = await unsatisfiable(
    session,
    marked.map((each) => each.reached),
  );
  return marked.flatMap(({ role, reached }, index) =>
    typeof role === 'object' && dead.has(reached) && !dead.has(marked[index - 1].reached) ? [role] : [],
  );
}

/** One caution for each stretch of statements that no execution reaches. */
export async function unreachableCode(session: Session, { landmarks }: PassiveRoutine): Promise<Diagnostic[]> {
  const statements = landmarks.filter((each) => !each.role);
  const dead = await unsatisfiable(
    session,
    statements.map((each) => each.reached),
  );
  const live = new Set(statements.filter((each) => !dead.has(each.reached)).map((each) => each.range));
  const ranges = [...new Set(statements.map((each) => each.range))].sort((a, b) => a.start - b.start);
  const first = ranges.filter((range, index) => !live.has(range) && (index === 0 || live.has(ranges[index - 1])));
  return first.map((range) => caution(range, 'No execution that the contract allows reaches this code'));
}
