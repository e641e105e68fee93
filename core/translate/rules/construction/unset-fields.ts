// Every routine takes `non_null` fields to be set, so an object must have them before a routine can see it.
import { effectsOf } from '../../../analysis/effects.ts';
import { isField, isImmutable, isStored } from '../../../analysis/heap-parts.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import type { State } from '../../../commands/emitter.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { areRelated, fieldsOf, hierarchyOf } from '../../../contracts/hierarchy.ts';
import { and, bool, equal, implies, ite, nonNull, select, store } from '../../../logic/connectives.ts';
import { TRUE, type Term, type Variable } from '../../../logic/term.ts';
import { isStatic, isStaticallyBound } from '../../../types/members.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Call, Occasion } from '../../context/events.ts';
import { inferred, type Translation } from '../../context/translation.ts';
import { arbitraryLike } from '../../locations/forgetting.ts';
import { defaultValue, sortOf } from '../../memory/sorts.ts';
import { subclassesInView } from './escapes.ts';

/** Whether a constructor may call this helper on its object before the fields are set. */
export function isPartOfConstruction(translation: Translation, helper: RoutineSymbol): boolean {
  return [helper, ...helper.overridden].some((declared) => {
    const reached = new Set(declared.owner.constructors);
    for (const each of reached) {
      if (!each.hasBody) continue;
      translation.notes.bodiesRead.add(each);
      for (const { routine } of bodyUsage(each).calls) if (contractOf(routine).isHelper) reached.add(routine);
    }
    return reached.has(declared);
  });
}

function forEachReference(
  translation: Translation,
  of: ClassSymbol,
  visit: (field: FieldSymbol, map: Variable) => void,
): void {
  translation.out.defer((done) => {
    for (const [field, map] of translation.heap.variables(done))
      if (isField(field) && !isStatic(field) && isSubclass(of, field.owner) && sortOf(field.type).kind === 'ref')
        visit(field, map);
  });
}

/** Assumes what holds of the fields that a finished constructor of `of` has set. */
export function assumeFieldsSet(translation: Translation, object: Term, of: ClassSymbol, nonNullOnly = false): void {
  forEachReference(translation, of, (field, map) => {
    const value = select(map, object);
    if (!nonNullOnly) translation.out.assume(translation.heap.established(field)(value));
    else if (field.nullness.nonNull) translation.out.assume(nonNull(value));
  });
}

/** Nothing assigns null to a `non_null` field, so those that were set stay set. */
export function assumeFieldsKept({ translation, constructing }: Activation, before: State): void {
  const { object, of } = constructing ?? translation.heap.unfinished;
  if (!object || !of) return;
  forEachReference(translation, of, (field, map) => {
    const [then, now] = [before.read(map), map].map((version) => nonNull(select(version, object)));
    if (field.nullness.nonNull) translation.out.assume(implies(then, now));
  });
}

/** Checks the fields that a class declares: those of an object at the end of its constructor, or the static ones. */
export function checkFieldsSet(
  translation: Translation,
  of: ClassSymbol,
  object: Term | undefined,
  at: Occasion,
): void {
  for (const field of nonNullAmong(of.fields, object)) checkField(translation, field, object, TRUE, at);
}

/** Checks the fields that a callee can see of whatever is still being set up. Call it once the arguments have leaked. */
export function checkFieldsSeen({ translation, constructing }: Activation, call: Call, reachesUser: boolean): void {
  const { routine, receiver, direct, range } = call;
  const at = { range, when: `when ${displayName(routine)} is called` };
  const seen = (fields: readonly FieldSymbol[], object?: Term): FieldSymbol[] => {
    const wanted = nonNullAmong(fields, object);
    const isKnown = wanted.length > 0 && routine.hasBody && (direct || isStaticallyBound(routine));
    const sight = isKnown ? inferred(translation, effectsOf(translation.program).sight(routine)) : undefined;
    return wanted.filter((each) => !sight || sight.has(each));
  };
  if (routine.owner === translation.heap.unfinished.statics)
    for (const field of seen(fieldsOf(routine.owner))) checkField(translation, field, undefined, TRUE, at);
  // A helper cannot know whether the constructor that called it has let the object out.
  const { object, of, leaked } = constructing ?? {
    ...(translation.routine.form === 'method' ? translation.heap.unfinished : {}),
    leaked: TRUE,
  };
  if (!object || !of || !reachesUser || call.constructs === 'delegated') return;
  const expectsIt =
    contractOf(routine).isHelper && areRelated(routine.owner, of) && isPartOfConstruction(translation, routine);
  const isSeen = receiver && !call.constructs ? ite(equal(receiver, object), bool(!expectsIt), leaked) : leaked;
  const subclasses = hierarchyOf(translation.program)
    .subclassesOf(of)
    .filter((each) => subclassesInView(translation).has(each));
  for (const field of seen([...new Set([of, ...subclasses].flatMap(fieldsOf))], object))
    checkField(translation, field, object, and(isSeen, translation.types.conforms(object, field.owner.type)), at);
}

function nonNullAmong(fields: readonly FieldSymbol[], object: Term | undefined): FieldSymbol[] {
  return fields.filter(
    (each) => each.nullness.nonNull && isStored(each) && isStatic(each) === !object && each.owner.origin === 'source',
  );
}

function checkField(
  translation: Translation,
  field: FieldSymbol,
  object: Term | undefined,
  applies: Term,
  at: Occasion,
): void {
  const holder = translation.heap.variableOf(field);
  const related = field.range ? [{ range: field.nullness.written ?? field.range, message: 'the non_null field' }] : [];
  const message = `The non_null field ${field.name} may be null ${at.when}`;
  check(
    translation,
    { kind: 'NonNullInit', range: at.range, related, message },
    implies(applies, nonNull(object ? select(holder, object) : holder)),
    { atExit: at.atExit },
  );
}

/** Goes on to when construction has ended: a `final` field that still has its default value may have another by then. */
export function finishConstruction({ translation, constructing }: Activation): void {
  const { statics } = translation.heap.unfinished;
  const { object, of } = constructing ?? translation.heap.unfinished;
  translation.out.defer((done) => {
    for (const [field, target] of translation.heap.variables(done)) {
      if (!isField(field) || !isImmutable(field) || !isStored(field)) continue;
      if (field.owner !== (isStatic(field) ? statics : of)) continue;
      const holder = isStatic(field) ? undefined : object;
      const cell = (map: Term): Term => (holder ? select(map, holder) : map);
      const isUnset = equal(cell(target), defaultValue(sortOf(field.type)));
      const value = ite(isUnset, cell(arbitraryLike(translation, target)), cell(target));
      translation.out.assign(target, holder ? store(target, holder, value) : value);
    }
  });
  if (object && of) assumeFieldsSet(translation, object, of, true);
}
