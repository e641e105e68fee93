import type { State } from '../../../commands/emitter.ts';
import type { Guess } from '../../../contracts/inferred.ts';
import type { Term } from '../../../logic/term.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import { askGuess } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, bind, emittingSink } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { specification } from '../../specifications/specifications.ts';

/** One run of a routine, seen from inside or from its caller. */
interface Run {
  readonly routine: RoutineSymbol;
  readonly self?: Term;
  readonly args: readonly Term[];
  readonly before: State;
  readonly result?: Term;
}

/** An inferred precondition is proved at each call and assumed on entry, and a postcondition the other way round. */
export const inferredContracts: Rule = {
  bodyBegins(translation, { self, args, entry }) {
    const run = { routine: translation.routine, self, args, before: entry };
    use(translation, 'assumed', 'requires', run);
    for (const { expression } of translation.options.trials ?? [])
      translation.out.aside(() => {
        translation.out.assume(termOf(translation, { expression }, run));
        translation.out.emit({ kind: 'reachPoint', range: expression.range, role: 'trial' });
      });
  },
  call({ translation }, { routine, receiver, args, before }) {
    const run = { routine, self: receiver, args, before };
    if (translation.options.inferred) translation.notes.calls.push(routine);
    use(translation, 'asked', 'requires', run);
    return {
      outcome: (isNormal, result) => void (isNormal && use(translation, 'assumed', 'ensures', { ...run, result })),
    };
  },
  exit(translation, { entered: { contract, self, args, entry }, isNormal, result }) {
    if (isNormal)
      use(translation, 'asked', 'ensures', { routine: contract.routine, self, args, before: entry, result });
  },
};

function use(translation: Translation, role: 'asked' | 'assumed', kind: 'requires' | 'ensures', run: Run): void {
  for (const guess of translation.options.inferred?.[role] ?? []) {
    if (guess.kind !== kind || guess.routine !== run.routine) continue;
    const holds = termOf(translation, guess, run);
    if (role === 'asked') askGuess(translation, guess, holds);
    else translation.out.assume(holds);
  }
}

function termOf(
  translation: Translation,
  { expression }: Pick<Guess, 'expression'>,
  { routine, self, args, before, result }: Run,
): Term {
  const scope = baseScope(translation, routine.owner, self, emittingSink(translation, false));
  return specification(
    bind({ ...scope, arithmetic: 'bigint', old: before, result }, routine.parameters, args),
    expression,
  );
}
