import type { State } from '../../../commands/emitter.ts';
import { displayName } from '../../../contracts/describe.ts';
import { invariantDuty, invariantFramesOf, isExplicit } from '../../../contracts/read-frames.ts';
import { and, implies, not } from '../../../logic/connectives.ts';
import { TRUE, type Term } from '../../../logic/term.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { ClassSymbol } from '../../../types/symbols.ts';
import { check } from '../../context/checks.ts';
import { occasionOf, type PureCall } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, emittingSink, type Scope } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { explicitClauses, explicitInvariant, unknownPart } from '../../specifications/framed-values.ts';
import { checkPredicate } from '../../specifications/predicates.ts';
import { specification } from '../../specifications/specifications.ts';

/** In a type with `accessible \inv`, each method requires and restores the invariant of its receiver, and no other object's. */
export const explicitInvariants: Rule = {
  entry: ({ translation }, call) => assumeOnEntry(translation, call),
  laterCall: (translation, call) => (assumeOnEntry(translation, call), () => {}),
  call({ translation }, { routine, receiver, receiverType, range, before, constructs, contract }) {
    const duty = invariantDuty(routine);
    const type = receiverType ?? routine.owner.type;
    if (duty === 'required') {
      const message = `The invariant of the receiver may be false when ${displayName(routine)} is called`;
      const related = invariantFramesOf(translation.program, routine.owner.type)
        .slice(0, 1)
        .map((frame) => ({
          range: frame.range,
          message: frame.isImplied ? 'the invariant' : 'the clause that makes it explicit',
        }));
      check(
        translation,
        { kind: 'Invariant', range, message, related },
        explicitInvariant(scopeIn(translation, before), receiver!, type),
      );
    }
    return {
      outcome(isNormal) {
        const now = scopeIn(translation, translation.out.current);
        if (duty !== 'none') {
          const held = duty === 'required' ? TRUE : explicitInvariant(scopeIn(translation, before), receiver!, type);
          translation.out.assume(implies(held, explicitInvariant(now, receiver!, type)));
        }
        if (!isNormal || !constructs || contract.isHelper || !isExplicit(routine.owner)) return;
        if (constructs === 'new') return translation.out.assume(explicitInvariant(now, receiver!, routine.owner.type));
        for (const { clause, scope } of ownClauses(now, receiver!, routine.owner))
          translation.out.assume(specification(scope, clause.expression));
      },
    };
  },
  premise: (scope, definition, receiver) =>
    definition.kind === 'routine' && receiver && invariantDuty(definition) === 'required'
      ? explicitInvariant(
          { ...scope, sink: { ...scope.sink, check: undefined }, inAxiom: scope.inAxiom || scope.unfolding.length > 0 },
          receiver,
          definition.owner.type,
        )
      : TRUE,
  exit(translation, exit) {
    const { contract, self, entry, constructing } = exit.entered;
    const { routine } = contract;
    const duty = invariantDuty(routine);
    if (duty === 'none' && !(constructing && exit.isNormal && !contract.isHelper && isExplicit(routine.owner))) return;
    const { range, when } = occasionOf(exit);
    const now = scopeIn(translation, translation.out.current);
    const held = duty === 'kept' ? explicitInvariant(scopeIn(translation, entry), self!, routine.owner.type) : TRUE;
    const holds = explicitInvariant(now, self!, routine.owner.type);
    // An invariant that a callee has just restored need not be proved clause by clause.
    const isDue = constructing ? TRUE : and(held, not(holds));
    for (const { clause, applies, scope } of (constructing ? ownClauses : explicitClauses)(now, self!, routine.owner)) {
      const message = `An invariant of ${clause.owner.name} may be false ${when}`;
      const obligation = {
        kind: 'Invariant',
        range,
        related: [{ range: clause.range, message: 'the invariant' }],
        message,
      } as const;
      checkPredicate(
        { ...scope, sink: emittingSink(translation, true) },
        clause.expression,
        obligation,
        { atExit: true },
        and(isDue, applies),
      );
    }
    const message = `The invariant of a class that implements ${routine.owner.name} may be false ${when}`;
    if (!constructing)
      check(
        translation,
        { kind: 'Invariant', range, message },
        implies(isDue, unknownPart(now, self!, routine.owner)),
        { atExit: true },
      );
    // A subclass with invariants of its own has yet to establish them.
    const later = explicitClauses(now, self!, routine.owner).filter(({ applies }) => constructing && applies !== TRUE);
    translation.out.assume(
      implies(and(held, ...later.map(({ applies }) => not(applies)), unknownPart(now, self!, routine.owner)), holds),
    );
  },
};

function scopeIn(translation: Translation, state: State): Scope {
  return {
    ...baseScope(translation, translation.routine.owner, undefined, emittingSink(translation, false)),
    state,
    old: state,
  };
}

function ownClauses(scope: Scope, object: Term, of: ClassSymbol): ReturnType<typeof explicitClauses> {
  return explicitClauses(scope, object, of).filter(({ clause }) => isSubclass(of, clause.owner));
}

function assumeOnEntry(translation: Translation, { routine, receiver }: PureCall): void {
  if (invariantDuty(routine) === 'required')
    translation.out.assume(
      explicitInvariant(scopeIn(translation, translation.out.current), receiver!, routine.owner.type),
    );
}
