import { contractOf } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { invariantIndexOf } from '../contracts/invariants.ts';
import type { Definable } from '../contracts/recursion.ts';
import { isField, isImmutable } from '../contracts/regions.ts';
import { bodyUsage } from '../contracts/usage.ts';
import { and, equal, implies, not, or } from '../logic/connectives.ts';
import { instantiate, rewriter } from '../logic/rewrite.ts';
import { BOOL, REF } from '../logic/sort.ts';
import { FALSE, TRUE, forall, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { isStaticallyBound } from '../types/members.ts';
import { isSubclass } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import type { Construction } from './activation.ts';
import { check } from './checks.ts';
import type { Candidate } from './commands.ts';
import type { Point, State } from './emitter.ts';
import { areRelated, invariantOf, mayHold, type Template } from './invariant-templates.ts';
import { silentSink, type Scope } from './scope.ts';
import { inferred, type Translation } from './translation.ts';

/** A condition on the objects that a claim is about. */
export type Objects = (object: Term) => Term;

export const ALL: Objects = () => TRUE;

/** A value whose type is known. */
export interface Subject {
  readonly value: Term;
  readonly type: Type;
}

/** `apart` leaves out the routine's own object of that class, while it is under construction. */
export function mayBeBroken(t: Translation, template: Template, point: Point, apart?: ClassSymbol): boolean {
  if (isTimeless(template)) return false;
  // A method that an invariant calls starts without that invariant, and its callees must not bring it back.
  if (template.uses.has(t.routine)) return true;
  return t.invariants.mayBeBroken(template, point, apart) || (template.regions.has('allocation') && t.heap.allocates);
}

/** Every object but one under construction, which counts once other code can reach it. */
export function finished(constructing: Construction | undefined): Objects {
  return constructing ? (object) => or(not(equal(object, constructing.object)), constructing.leaked) : ALL;
}

function isSubject(t: Translation, { clause, object }: Template): Term {
  return clause.isStatic ? TRUE : and(t.types.instanceOf(object, clause.owner.type), t.heap.exists(object));
}

function familiesOf({ clause, regions }: Template): FieldSymbol[] {
  const related = [...regions].filter(isField).filter((field) => areRelated(field.owner, clause.owner));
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
export function holdsAlways(t: Translation, template: Template): Term {
  const { object, facts, holds, clause } = template;
  return forall(
    [object],
    implies(t.types.instanceOf(object, clause.owner.type), and(facts, holds)),
    [],
    familiesOf(template),
  );
}

export function holdsOfAll(t: Translation, template: Template, objects: Objects): Term {
  if (isTimeless(template)) return TRUE;
  const { object, facts, holds, clause } = template;
  const premise = clause.isStatic ? TRUE : and(isSubject(t, template), objects(object));
  return forall([object], implies(premise, and(facts, holds)), [], familiesOf(template));
}

/** An invariant that reads no field of its own object has nothing to trigger it, so it is stated of the values at hand. */
export function assumeOf(
  t: Translation,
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
    t.out.assume(
      instantiate(implies(and(isSubject(t, template), objects(object)), and(facts, holds)), [object], [value]),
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
  t: Translation,
  template: Template,
  place: { range: Range; when: string; atExit?: boolean },
  objects: Objects,
  only?: Term,
): void {
  const { clause, steps, object } = template;
  if (!clause.isStatic && !only) t.heap.countsObjects = true;
  const subject = clause.isStatic ? object : (only ?? t.out.arbitrary('object', REF));
  const at = (term: Term): Term => instantiate(term, [object], [subject]);
  const premise = clause.isStatic ? TRUE : at(and(isSubject(t, template), objects(object)));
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
    if (step.kind === 'fact') t.out.assume(condition);
    else if (step.kind === 'defined')
      check(t, step.obligation, condition, { assumed: step.term.kind !== 'quantifier' });
    else
      check(t, obligation, condition, {
        atExit: place.atExit,
        conjunct: step.range,
        watches: [...named, ...step.watches.map((watch) => ({ ...watch, term: at(watch.term) }))],
      });
  }
  if (!clause.isStatic && !only) t.out.assume(holdsOfAll(t, template, objects));
}

/** That an invariant holds of every finished object, as a guess for a loop. */
export function invariantGuess(t: Translation, template: Template, objects: Objects): Candidate {
  const { object, facts, holds, clause } = template;
  t.heap.countsObjects ||= !clause.isStatic;
  const premise = clause.isStatic ? TRUE : and(isSubject(t, template), objects(object));
  return { goal: forall([object], implies(and(premise, facts), holds)), fact: holdsOfAll(t, template, objects) };
}

/** Whether a routine may rely on an invariant. `calleesOnly` asks it of the non-helpers that a helper calls. */
export function sees(
  t: Translation,
  routine: RoutineSymbol,
  isBound: boolean,
  template: Template,
  calleesOnly = false,
): boolean {
  const sight = isBound && routine.hasBody ? inferred(t, effectsOf(t.program).sight(routine, calleesOnly)) : undefined;
  if (!sight) return true;
  const reached = invariantIndexOf(t.program).connected(sight);
  const fields = [...template.regions].filter(
    (region) => isField(region) && !(region.owner.origin === 'library' && template.clause.owner.origin === 'source'),
  );
  if (fields.length === 0 || template.regions.has('anything'))
    return !calleesOnly || [...sight].some((region) => !isImmutable(region));
  return fields.some((region) => reached.has(region));
}

/** The condition under which the contract of a pure method, which was proved with the invariants, may be used. */
export function invariantsHold(scope: Scope, definition: Definable, receiver: Term | undefined): Term {
  const { t } = scope;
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
    const holds = (answer = t.out.local('invariantsHold', BOOL));
    const point = t.out.point;
    t.out.defer(() => {
      const isBound = definition.kind === 'routine' && isStaticallyBound(definition);
      const needed = [...t.invariants.templates.values()].filter(
        (each) =>
          mayBeBroken(t, each, point) &&
          !each.uses.has(definition) &&
          (definition.kind === 'field'
            ? areRelated(each.clause.owner, definition.owner)
            : sees(t, definition, isBound, each, isHelper)),
      );
      // If the invariant is false of any object, the solver is free to choose that one.
      const conditions = needed.map((template) => {
        t.heap.countsObjects = true;
        const witness = t.out.arbitrary('object', REF);
        const at = (term: Term): Term => instantiate(term, [template.object], [witness]);
        // The object under construction is out of reach of another class's method that cannot be given it, and of
        // one that is given only numbers.
        const { object: unfinished } = t.heap.unfinished;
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
        t.out.assume(implies(at(isSubject(t, template)), at(template.facts)));
        return implies(and(at(isSubject(t, template)), template.clause.isStatic ? TRUE : counts), at(template.holds));
      });
      t.out.assign(holds, and(...conditions));
    });
  });
  return answer;
}
