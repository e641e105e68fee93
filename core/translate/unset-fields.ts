// Every routine takes `non_null` fields to be set, so an object must have them before a routine can see it.
import { contractOf } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { fieldsOf, hierarchyOf } from '../contracts/hierarchy.ts';
import { isField } from '../contracts/regions.ts';
import { bodyUsage } from '../contracts/usage.ts';
import { and, bool, equal, implies, ite, nonNull, select } from '../logic/connectives.ts';
import { TRUE, type Term, type Variable } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { isStatic, isStaticallyBound } from '../types/members.ts';
import { isSubclass } from '../types/relations.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Activation } from './activation.ts';
import type { Call } from './calls.ts';
import { displayName } from './cases.ts';
import { check } from './checks.ts';
import type { State } from './emitter.ts';
import { areRelated } from './invariant-templates.ts';
import { sortOf } from './sorts.ts';
import { inferred, type Translation } from './translation.ts';

export function isStored(field: FieldSymbol): boolean {
  return !field.modifiers.has('model') && field.constant === undefined && field.ordinal === undefined;
}

/** Whether a constructor may call this helper on its object before the fields are set. */
export function isPartOfConstruction(t: Translation, helper: RoutineSymbol): boolean {
  return [helper, ...helper.overridden].some((declared) => {
    const reached = new Set(declared.owner.constructors);
    for (const each of reached) {
      if (!each.hasBody) continue;
      t.ledger.bodiesRead.add(each);
      for (const { routine } of bodyUsage(each).calls) if (contractOf(routine).isHelper) reached.add(routine);
    }
    return reached.has(declared);
  });
}

function forEachReference(t: Translation, of: ClassSymbol, visit: (field: FieldSymbol, map: Variable) => void): void {
  t.out.defer(() => {
    for (const [field, map] of t.heap.variables)
      if (isField(field) && !isStatic(field) && isSubclass(of, field.owner) && sortOf(field.type).kind === 'ref')
        visit(field, map);
  });
}

/** Assumes what holds of the fields that a finished constructor of `of` has set. */
export function assumeFieldsSet(t: Translation, object: Term, of: ClassSymbol, nonNullOnly = false): void {
  forEachReference(t, of, (field, map) => {
    const value = select(map, object);
    if (!nonNullOnly) t.out.assume(t.heap.established(field)(value));
    else if (field.nullness.nonNull) t.out.assume(nonNull(value));
  });
}

/** Nothing assigns null to a `non_null` field, so those that were set stay set. */
export function assumeFieldsKept({ t, constructing }: Activation, before: State): void {
  const { object, of } = constructing ?? t.heap.unfinished;
  if (!object || !of) return;
  forEachReference(t, of, (field, map) => {
    const [then, now] = [before.read(map), map].map((version) => nonNull(select(version, object)));
    if (field.nullness.nonNull) t.out.assume(implies(then, now));
  });
}

interface Place {
  readonly range: Range;
  readonly when: string;
  readonly atExit?: boolean;
}

/** Checks the fields that a class declares: those of an object at the end of its constructor, or the static ones. */
export function checkFieldsSet(t: Translation, of: ClassSymbol, object: Term | undefined, at: Place): void {
  for (const field of nonNullAmong(of.fields, object)) checkField(t, field, object, TRUE, at);
}

/** Checks the fields that a callee can see of whatever is still being set up. Call it once the arguments have leaked. */
export function checkFieldsSeen({ t, constructing }: Activation, call: Call, reachesUser: boolean): void {
  const { routine, receiver, direct, range } = call;
  const at = { range, when: `when ${displayName(routine)} is called` };
  const seen = (fields: readonly FieldSymbol[], object?: Term): FieldSymbol[] => {
    const wanted = nonNullAmong(fields, object);
    const isKnown = wanted.length > 0 && routine.hasBody && (direct || isStaticallyBound(routine));
    const sight = isKnown ? inferred(t, effectsOf(t.program).sight(routine)) : undefined;
    return wanted.filter((each) => !sight || sight.has(each));
  };
  if (routine.owner === t.heap.unfinished.statics)
    for (const field of seen(fieldsOf(routine.owner))) checkField(t, field, undefined, TRUE, at);
  // A helper cannot know whether the constructor that called it has let the object out.
  const { object, of, leaked } = constructing ?? {
    ...(t.routine.form === 'method' ? t.heap.unfinished : {}),
    leaked: TRUE,
  };
  if (!object || !of || !reachesUser || call.constructs === 'delegated') return;
  const expectsIt = contractOf(routine).isHelper && areRelated(routine.owner, of) && isPartOfConstruction(t, routine);
  const isSeen = receiver && !call.constructs ? ite(equal(receiver, object), bool(!expectsIt), leaked) : leaked;
  const subclasses = hierarchyOf(t.program)
    .subclassesOf(of)
    .filter((each) => t.invariants.seeds.has(each));
  for (const field of seen([...new Set([of, ...subclasses].flatMap(fieldsOf))], object))
    checkField(t, field, object, and(isSeen, t.types.conforms(object, field.owner.type)), at);
}

function nonNullAmong(fields: readonly FieldSymbol[], object: Term | undefined): FieldSymbol[] {
  return fields.filter(
    (each) => each.nullness.nonNull && isStored(each) && isStatic(each) === !object && each.owner.origin === 'source',
  );
}

function checkField(t: Translation, field: FieldSymbol, object: Term | undefined, applies: Term, at: Place): void {
  const holder = t.heap.variableOf(field);
  const related = field.range ? [{ range: field.nullness.written ?? field.range, message: 'the non_null field' }] : [];
  const message = `The non_null field ${field.name} may be null ${at.when}`;
  check(
    t,
    { kind: 'NonNullInit', range: at.range, related, message },
    implies(applies, nonNull(object ? select(holder, object) : holder)),
    { atExit: at.atExit },
  );
}
