import { printCommand } from '../commands/print.ts';
import { describeContract } from '../contracts/describe.ts';
import { or } from '../logic/connectives.ts';
import { emptyNotes } from '../translate/context/proof-notes.ts';
import { routineTranslator } from '../translate/routines/routine.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { printPassive } from '../vc/print.ts';
import { passiveForm } from './prove.ts';
import { buildQuery } from './queries.ts';
import { refusal } from './refusal.ts';

export type Stage = 'contracts' | 'commands' | 'passive' | 'smt';

/** A routine as it stands at one stage of its translation. */
export function emit(program: Program, routine: RoutineSymbol, stage: Stage): string {
  if (stage === 'contracts')
    return describeContract(routine)
      .map(({ text }) => text)
      .join('\n');
  try {
    const guarded = routineTranslator(program, routine)({ distrusted: new Set(), measure: 0 }, emptyNotes());
    if (stage === 'commands') return printCommand(guarded.command);
    const passive = passiveForm(guarded, program.settings);
    if (stage === 'passive') return printPassive(passive);
    const formula = or(...passive.conditions.map((each) => each.fails));
    // The context also serves the question of vacuity, as it does in a check.
    const questions = [formula, passive.ends].map((each) => ({ formula: each, rlimit: 0 }));
    const query = buildQuery(questions, {
      encoding: 'integers',
      strategy: 'triggers',
      effort: 1,
      isolated: true,
    })!;
    return `${query.context}\n(assert ${query.goals[0].formula})\n(check-sat)`;
  } catch (failure) {
    return refusal(routine, failure)
      .diagnostics.map(({ message }) => `; ${message}`)
      .join('\n');
  }
}
