import { or } from '../logic/connectives.ts';
import { emptyNotes } from '../translate/context/proof-notes.ts';
import { routineTranslator, type GuardedRoutine } from '../translate/routines/routine.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Budget } from './budget.ts';
import type { Failure } from './decide.ts';
import { passiveForm } from './prove.ts';
import { backgroundOf, needsOf, type Attempt } from './queries.ts';
import type { Warning } from './result.ts';
import { warningKey } from './search.ts';
import type { Session } from './session.ts';
import { firstAttempt } from './strategies.ts';
import { suggestionsFor } from './suggestions.ts';

/** Adds the first suggested precondition that removes the warning and still admits a call. */
export async function suggest(
  { program, routine, session }: { program: Program; routine: RoutineSymbol; session: Session },
  guarded: GuardedRoutine,
  { condition }: Failure,
  warning: Warning,
  budget?: Budget,
): Promise<Warning> {
  for (const { expression, text } of program.settings.suggest ? suggestionsFor(routine, warning) : []) {
    if (budget?.isSpent) break;
    const options = { ...guarded.options, suggestion: expression };
    const passive = passiveForm(
      routineTranslator(program, routine)(options, emptyNotes()),
      program.settings,
      new Set(),
      true,
    );
    const key = warningKey(condition.obligation);
    const questions = [
      {
        formula: or(
          ...passive.conditions.filter((each) => warningKey(each.obligation) === key).map((each) => each.fails),
        ),
      },
      { formula: passive.ends },
    ];

    const background = backgroundOf(questions.map(({ formula }) => formula));
    const needs = needsOf(background);
    // Exact floating-point operations would run on until the clock stopped them.
    const attempt: Attempt = needs.theories.has('floats')
      ? { ...firstAttempt(needs), effort: 1 }
      : { encoding: 'integers', strategy: 'triggers', effort: 0.5, isolated: false };
    const [fails, ends] = await session.ask(attempt, questions, background, budget);
    if (fails.status === 'unsat' && 'values' in ends) return { ...warning, suggestion: `requires ${text};` };
  }
  return warning;
}
