import { bindsRoutine } from '../../../contracts/hierarchy.ts';
import { supertypesOf } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import { occasionOf } from '../../context/events.ts';
import { wellFormed } from '../../context/refusals.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, emittingSink } from '../../context/scope.ts';
import { checkPredicate } from '../../specifications/predicates.ts';
import { specification } from '../../specifications/specifications.ts';

/** History constraints and `initially`: what a non-helper promises besides its contract. */
export const constraints: Rule = {
  call: ({ translation }, { routine, contract, receiver, before }) => ({
    outcome(isNormal) {
      for (const { clause } of contract.isHelper ? [] : promisesOf(routine, isNormal)) {
        translation.notes.classesUsed.add(clause.owner);
        const scope = {
          ...baseScope(translation, clause.owner, receiver, emittingSink(translation, false)),
          old: before,
        };
        translation.out.assume(specification(scope, wellFormed(clause).expression));
      }
    },
  }),
  exit(translation, exit) {
    const { contract, self, entry } = exit.entered;
    const { range, when } = occasionOf(exit);
    for (const { clause, kind, name } of contract.isHelper ? [] : promisesOf(contract.routine, exit.isNormal)) {
      translation.notes.classesUsed.add(clause.owner);
      const scope = { ...baseScope(translation, clause.owner, self, emittingSink(translation, true)), old: entry };
      const obligation = {
        kind: clause.redundant ? 'Redundant' : kind,
        range,
        related: [{ range: clause.range, message: `the ${name}` }],
        message: `The ${name} may be false ${when}`,
      } as const;
      checkPredicate(scope, wellFormed(clause).expression, obligation, { atExit: true });
    }
  },
};

interface Promised {
  readonly clause: TypeClause;
  readonly kind: 'Constraint' | 'Initially';
  readonly name: string;
}

/** What a routine proves on one way out, and its callers assume. */
function promisesOf(routine: RoutineSymbol, isNormal: boolean): Promised[] {
  const { owner, form } = routine;
  const binding = supertypesOf(owner)
    .flatMap((each) => each.specification.constraints)
    .filter((each) => bindsRoutine(each, routine));
  const initially = form === 'constructor' && isNormal ? owner.specification.initially : [];
  return [
    ...binding.map((clause): Promised => ({ clause, kind: 'Constraint', name: 'constraint' })),
    ...initially.map((clause): Promised => ({ clause, kind: 'Initially', name: 'initially clause' })),
  ];
}
