import { effectsOf } from '../../../analysis/effects.ts';
import { isField, isImmutable } from '../../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import type { Candidate } from '../../../commands/commands.ts';
import type { Point, State } from '../../../commands/emitter.ts';
import { areRelated } from '../../../contracts/hierarchy.ts';
import { and, equal, implies, not, or } from '../../../logic/connectives.ts';
import { instantiate, rewriter } from '../../../logic/rewrite.ts';
import { REF } from '../../../logic/sort.ts';
import { TRUE, forall, type Term } from '../../../logic/term.ts';
import { isSubclass } from '../../../types/relations.ts';
import { erasure } from '../../../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import type { Construction } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Occasion } from '../../context/events.ts';
import { inferred, type Translation } from '../../context/translation.ts';
import { logOf } from './log.ts';
import type { Template } from './templates.ts';

/** A condition on the objects that a claim is about. */
export type Objects = (object: Term) => Term;

export const ALL: Objects = () => TRUE;

/** A value whose type is known. */
export interface Subject {
  readonly value: Term;
  readonly type: Type;
}

/** `apart` leaves out the routine's own object of that class, while it is under construction. */
export function mayBeBroken(translation: Translation, template: Template, point: Point, apart?: ClassSymbol): boolean {
  if (isTimeless(template)) return false;
  // A method that an invariant calls starts without that invariant, and its callees must not bring it back.
  if (template.uses.has(translation.routine)) return true;
  return (
    logOf(translation).mayBeBroken(template, point, apart) ||
    (template.heapParts.has('allocation') && translation.heap.allocates)
  );
}

/** Every object but one under construction, which counts once other code can reach it. */
export function finished(constructing: Construction | undefined): Objects {
  return constructing ? (object) => or(not(equal(object, constructing.object)), constructing.leaked) : ALL;
}

export function isSubject(translation: Translation, { clause, object }: Template): Term {
  return clause.isStatic
    ? TRUE
    : and(translation.types.instanceOf(object, clause.owner.type), translation.heap.exists(object));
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
  const { object, facts, holds, clause } = template;
  const premise = clause.isStatic ? TRUE : and(isSubject(translation, template), objects(object));
  return forall([object], implies(premise, and(facts, holds)), [], familiesOf(template));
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
  const then = rewriter((term) => (!term.stateful ? term : term.kind === 'variable' ? state.read(term) : undefined));
  return () => then(template.holds);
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
  const premise = clause.isStatic ? TRUE : at(and(isSubject(translation, template), objects(object)));
  const related = [{ range: clause.range, message: 'the invariant' }];
  const obligation = {
    kind: 'Invariant',
    range: place.range,
    related,
    message: `An invariant of ${clause.owner.name} may be false ${place.when}`,
  } as const;
  const named = clause.isStatic ? [] : [{ name: 'the object', term: subject, type: clause.owner.type }];
  for (const step of steps) {
    const condition = implies(premise, at(step.term));
    if (step.kind === 'fact') translation.out.assume(condition);
    else if (step.kind === 'defined')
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
  const premise = clause.isStatic ? TRUE : and(isSubject(translation, template), objects(object));
  return {
    goal: forall([object], implies(and(premise, facts), holds)),
    fact: holdsOfAll(translation, template, objects),
  };
}

/** Whether a routine may rely on an invariant. `calleesOnly` asks it of the non-helpers that a helper calls. */
export function sees(
  translation: Translation,
  routine: RoutineSymbol,
  isBound: boolean,
  template: Template,
  calleesOnly = false,
): boolean {
  const sight =
    isBound && routine.hasBody
      ? inferred(translation, effectsOf(translation.program).sight(routine, calleesOnly))
      : undefined;
  if (!sight) return true;
  const reached = invariantIndexOf(translation.program).connected(sight);
  const fields = [...template.heapParts].filter(
    (heapPart) =>
      isField(heapPart) && !(heapPart.owner.origin === 'library' && template.clause.owner.origin === 'source'),
  );
  if (fields.length === 0 || template.heapParts.has('anything'))
    return !calleesOnly || [...sight].some((heapPart) => !isImmutable(heapPart));
  return fields.some((heapPart) => reached.has(heapPart));
}
