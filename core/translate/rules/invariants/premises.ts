import type { Definable } from '../../../analysis/recursion.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { areRelated, mayHold } from '../../../contracts/hierarchy.ts';
import { and, equal, implies, not } from '../../../logic/connectives.ts';
import { instantiate } from '../../../logic/rewrite.ts';
import { BOOL, REF } from '../../../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import { isStaticallyBound } from '../../../types/members.ts';
import { silentSink, type Scope } from '../../context/scope.ts';
import { invariantOf } from '../../specifications/invariant-for.ts';
import { isSubject, mayBeBroken, sees } from './statements.ts';
import { templatesOf } from './templates.ts';

/** The condition under which the contract of a pure method, which was proved with the invariants, may be used. */
export function invariantsHold(scope: Scope, definition: Definable, receiver: Term | undefined): Term {
  const { translation } = scope;
  if (definition.owner.origin === 'library') return TRUE;
  const isHelper = definition.kind === 'routine' && contractOf(definition).isHelper;
  // A helper is proved with the invariants that its callees need.
  if (
    isHelper &&
    !(definition.hasBody && bodyUsage(definition).calls.some(({ routine }) => routine.owner.origin === 'source'))
  )
    return TRUE;
  if (scope.inInvariant || scope.invariants)
    return receiver && !isHelper
      ? invariantOf({ ...scope, sink: silentSink() }, receiver, definition.owner.type, definition)
      : TRUE;
  let answer: Term = FALSE;
  scope.state.there(() => {
    const holds = (answer = translation.out.local('invariantsHold', BOOL));
    const point = translation.out.point;
    translation.out.defer((done) => {
      const isBound = definition.kind === 'routine' && isStaticallyBound(definition);
      const needed = [...templatesOf(translation, done).values()].filter(
        (each) =>
          mayBeBroken(translation, each, point) &&
          !each.uses.has(definition) &&
          (definition.kind === 'field'
            ? areRelated(each.clause.owner, definition.owner)
            : sees(translation, definition, isBound, each, isHelper)),
      );
      // If the invariant is false of any object, the solver is free to choose that one.
      const conditions = needed.map((template) => {
        translation.heap.countsObjects = true;
        const witness = translation.out.arbitrary('object', REF);
        const at = (term: Term): Term => instantiate(term, [template.object], [witness]);
        // The object under construction is out of reach of another class's method that cannot be given it, and of
        // one that is given only numbers.
        const { object: unfinished } = translation.heap.unfinished;
        const isApart =
          definition.kind === 'routine' &&
          !receiver &&
          definition.parameters.every((each) => each.type.kind === 'primitive');
        const mayBeGiven =
          definition.kind === 'routine' &&
          definition.parameters.some(({ type }) => mayHold(type, template.clause.owner));
        const counts =
          unfinished && (isApart || !(mayBeGiven || areRelated(definition.owner, template.clause.owner)))
            ? not(equal(witness, unfinished))
            : TRUE;
        translation.out.assume(implies(at(isSubject(translation, template)), at(template.facts)));
        return implies(
          and(at(isSubject(translation, template)), template.clause.isStatic ? TRUE : counts),
          at(template.holds),
        );
      });
      translation.out.assign(holds, and(...conditions));
    });
  });
  return answer;
}
