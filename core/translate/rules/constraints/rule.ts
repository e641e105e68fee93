import { mayAllocate } from '../../../analysis/effects.ts';
import { promisesOf } from '../../../contracts/promises.ts';
import { occasionOf } from '../../context/events.ts';
import { wellFormed } from '../../context/refusals.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, emittingSink } from '../../context/scope.ts';
import { checkPredicate } from '../../specifications/predicates.ts';
import { specification } from '../../specifications/specifications.ts';
import { checkWrittenObjects, followWrites, noteConstrainedWrite } from './other-objects.ts';

/** History constraints and `initially`: what a non-helper promises besides its contract. */
export const constraints: Rule = {
  call: ({ translation }, { routine, contract, receiver, before }) => ({
    outcome(isNormal) {
      // Nobody proves them of a method that the compiler supplies without a body.
      if (contract.isHelper || (routine.implicit && !routine.hasBody)) return;
      for (const { clause } of promisesOf(routine, isNormal)) {
        translation.notes.classesUsed.add(clause.owner);
        const scope = {
          ...baseScope(translation, clause.owner, receiver, emittingSink(translation, false)),
          old: before,
        };
        const allocator =
          clause.owner.origin === 'source' && mayAllocate(translation.program, routine) ? routine : undefined;
        translation.out.assume(specification({ ...scope, allocator }, wellFormed(clause).expression));
      }
    },
  }),
  enter: (activation, block) => (block.kind === 'body' ? followWrites(activation, block.entered) : activation),
  beforeWrite: noteConstrainedWrite,
  allocation({ translation }, allocation) {
    for (const { name, specification } of allocation.kind === 'lambda' ? allocation.interfaces : [])
      if (specification.initially.length > 0)
        translation.notes.assumptions.add(`The initially clauses of ${name} are not checked for a lambda`);
  },
  exit(translation, exit) {
    const { contract, self, entry } = exit.entered;
    if (!contract.keepsInvariants) return;
    const { range, when } = occasionOf(exit);
    for (const { clause, kind, name } of promisesOf(contract.routine, exit.isNormal)) {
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
    checkWrittenObjects(translation, exit);
  },
};
