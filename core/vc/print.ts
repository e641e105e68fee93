import { showObligation } from '../commands/print.ts';
import { Background } from '../logic/background.ts';
import { showTerm } from '../logic/show.ts';
import type { PassiveRoutine } from './passive.ts';

export function printPassive({ conditions, settled, ends }: PassiveRoutine): string {
  const background = new Background();
  const goals = conditions.map(
    ({ fails, obligation }) => `refute ${showTerm(background.include(fails))}  // ${showObligation(obligation)}`,
  );
  const end = `satisfy ${showTerm(background.include(ends))}  // or the routine is vacuous`;
  const given = [...background.facts].map((fact) => `given ${showTerm(fact)}`);
  return [...given, ...goals, end, ...settled.map((each) => `// needs no solver: ${showObligation(each)}`)].join('\n');
}
