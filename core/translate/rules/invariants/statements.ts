import { isField } from '../../../analysis/heap-parts.ts';
import { mayOwn } from '../../../analysis/ownership.ts';
import type { Candidate } from '../../../commands/commands.ts';
import { inState, type Point, type State } from '../../../commands/emitter.ts';
import { areRelated } from '../../../contracts/hierarchy.ts';
import { and, implies, not } from '../../../logic/connectives.ts';
import { instantiate } from '../../../logic/rewrite.ts';
import { REF } from '../../../logic/sort.ts';
import { TRUE, forall, type Term } from '../../../logic/term.ts';
import { isSubclass } from '../../../types/relations.ts';
import { erasure } from '../../../types/substitution.ts';
import type { FieldSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import { askGuess, check } from '../../context/checks.ts';
import type { Occasion } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { Contexts } from '../../locations/contexts.ts';
import { FAMILIES } from '../../memory/positions.ts';
import { logOf } from './log.ts';
import { ALL, type Objects } from './objects.ts';
import type { Standing } from './standing.ts';
import type { Template } from './templates.ts';

/** A value whose type is known. */
export interface Subject {
  readonly value: Term;
  readonly type: Type;
}

/** An invariant is neither assumed nor owed of an object while that is open, but for one that `expose` may not know of. */
export function isSubject(translation: Translation, { clause, object }: Template): Term {
  if (clause.isStatic) return TRUE;
  const { owner } = clause;
  const mayBeOpen = owner.origin === 'source' && !clause.isInferred && mayOwn(translation.program, owner.type);
  return and(
    translation.types.instanceOf(object, owner.type),
    translation.heap.exists(object),
    mayBeOpen ? not(new Contexts(translation).isOpen(object)) : TRUE,
  );
}

function familiesOf({ clause, heapParts }: Template): FieldSymbol[] {
  const related = [...heapParts].filter(isField).filter((field) => areRelated(field.owner, clause.owner));
  // Fields such as `owner` are read of all kinds of object, so they serve only where there is no other.
  const own = related.filter(
    (field) => field.owner.origin === clause.owner.origin && field.owner.qualifiedName !== 'java.lang.Object',
  );
  return own.length > 0 ? own : related;
}

/** Whether it is a library's invariant that reads no state, and so holds of every object at every time. */
export function isTimeless({ clause, facts, holds }: Template): boolean {
  return clause.owner.origin === 'library' && !clause.isStatic && !facts.stateful && !holds.stateful;
}

/** Stated once, on entry. */
export function holdsAlways(translation: Translation, template: Template): Term {
  const { object, facts, holds, clause } = template;
  return forall(
    [object],
    implies(translation.types.instanceOf(object, clause.owner.type), and(facts, holds)),
    [],
    familiesOf(template),
  );
}

export function holdsOfAll(translation: Translation, template: Template, objects: Objects): Term {
  if (isTimeless(template)) return TRUE;
  const { object, facts, holds } = template;
  const premise = and(isSubject(translation, template), objects(object));
  const own = familiesOf(template);
  // An invariant about all that an object owns need read no field of it. Each check asks whether the object is open.
  const families = own.length === 0 && template.heapParts.has('owners') ? [FAMILIES.open] : own;
  return forall([object], implies(premise, and(facts, holds)), [], families);
}

/** An invariant that reads no field of its own object has nothing to trigger it, so it is stated of the values at hand. */
export function assumeOf(
  translation: Translation,
  template: Template,
  subjects: readonly Subject[],
  objects: Objects,
  always = false,
): void {
  const { object, facts, holds, clause } = template;
  if (clause.isStatic || (!always && familiesOf(template).length > 0)) return;
  for (const { value, type } of subjects) {
    const erased = erasure(type);
    if (erased.kind !== 'class' || !isSubclass(erased.symbol, clause.owner)) continue;
    translation.out.assume(
      instantiate(
        implies(and(isSubject(translation, template), objects(object)), and(facts, holds)),
        [object],
        [value],
      ),
    );
  }
}

/** Whether the invariant held of an object in an earlier state. */
export function heldIn(template: Template, state: State): Objects {
  return () => inState(state)(template.holds);
}

/** Checks an invariant of one object, or else of an arbitrary one among `objects`. */
export function checkInvariant(
  translation: Translation,
  template: Template,
  place: Occasion,
  objects: Objects,
  only?: Term,
): void {
  const { clause, steps, object } = template;
  if (!clause.isStatic && !only) translation.heap.countsObjects = true;
  const subject = clause.isStatic ? object : (only ?? translation.out.arbitrary('object', REF));
  const at = (term: Term): Term => instantiate(term, [object], [subject]);
  const premise = at(and(isSubject(translation, template), objects(object)));
  const related = [{ range: clause.range, message: 'the invariant' }];
  const obligation = {
    kind: 'Invariant',
    range: place.range,
    related,
    message: `An invariant of ${clause.owner.name} may be false ${place.when}`,
  } as const;
  const named = clause.isStatic ? [] : [{ name: 'the object', term: subject, type: clause.owner.type }];
  const guess = translation.options.inferred?.asked.find((each) => each.kind === 'invariant' && each.clause === clause);
  for (const step of steps) {
    const condition = implies(premise, at(step.term));
    if (step.kind === 'fact') translation.out.assume(condition);
    else if (clause.isInferred) {
      // Unless it is asked now, inference has proved it.
      if (guess && step.kind === 'conjunct') askGuess(translation, guess, condition);
    } else if (step.kind === 'defined')
      check(translation, step.obligation, condition, { assumed: step.term.kind !== 'quantifier' });
    else
      check(translation, obligation, condition, {
        atExit: place.atExit,
        conjunct: step.range,
        watches: [...named, ...step.watches.map((watch) => ({ ...watch, term: at(watch.term) }))],
      });
  }
  if (!clause.isStatic && !only) translation.out.assume(holdsOfAll(translation, template, objects));
}

/** That an invariant holds of every finished object, as a guess for a loop. */
export function invariantGuess(translation: Translation, template: Template, objects: Objects): Candidate {
  const { object, facts, holds, clause } = template;
  translation.heap.countsObjects ||= !clause.isStatic;
  const premise = and(isSubject(translation, template), objects(object));
  return {
    goal: forall([object], implies(and(premise, facts), holds)),
    fact: holdsOfAll(translation, template, objects),
  };
}

/** Whether something may have made an invariant false by this point. `apart` leaves out the routine's own new object. */
export function mayBeBroken(translation: Translation, template: Template, point: Point, apart = false): boolean {
  if (isTimeless(template)) return false;
  return (
    logOf(translation).mayBeBroken(template, point, apart) ||
    (template.heapParts.has('allocation') && translation.heap.allocates)
  );
}

/** Whether it may be false of some object at this point, be it only that it was not assumed. */
export function isInDoubt(translation: Translation, template: Template, point: Point, standing: Standing): boolean {
  return (
    !isTimeless(template) && (mayBeBroken(translation, template, point) || standing.assumed(template.clause) !== ALL)
  );
}
