import { or } from '../logic/connectives.ts';
import type { Term } from '../logic/term.ts';
import { addTo } from '../contracts/memo.ts';
import type { Candidate } from '../commands/commands.ts';
import type { PassiveRoutine } from '../vc/passive.ts';
import { backgroundOf, needsOf } from './queries.ts';
import type { Session } from './session.ts';
import { firstAttempt } from './strategies.ts';

type Guess = PassiveRoutine['guesses'][number];

/**
 * The largest set of guessed invariants that are inductive together: drops whichever may fail while the rest are assumed,
 * until none does. A guess that the solver cannot settle is dropped too.
 */
export async function keepInductive(
  session: Session,
  guessed: readonly Candidate[],
  passify: (kept: ReadonlySet<Candidate>) => PassiveRoutine,
): Promise<Set<Candidate>> {
  const kept = new Set(guessed);
  while (kept.size > 0) {
    const refuted = await refute(session, passify(kept).guesses);
    if (refuted.length === 0) break;
    for (const candidate of refuted) kept.delete(candidate);
  }
  return kept;
}

/** Asks about every guess in one query, as separate goals over one context. */
async function refute(session: Session, guesses: readonly Guess[]): Promise<Candidate[]> {
  if (guesses.length === 0) return [];
  const labels = new Map<Candidate, Term[]>();
  for (const { candidate, fails } of guesses) addTo(labels, candidate, fails);
  const formulas = Array.from(labels.values(), (each) => or(...each));
  const background = backgroundOf(formulas);
  const attempt = firstAttempt(needsOf(background));
  const [together] = await session.ask(attempt, [{ formula: or(...formulas) }], background);
  if (together.status === 'unsat') return [];
  const answers = await session.ask(
    attempt,
    formulas.map((formula) => ({ formula, share: 0.2 })),
    background,
  );
  const isProved = (index: number): boolean => answers[index].status === 'unsat';
  return [...labels.keys()].filter((_, index) => !isProved(index));
}
