// Every routine takes `non_null` fields to be set, so an object must have them before a routine can see it.
import { isLibraryCode } from '../../../analysis/callback-search.ts';
import { callbacksOf } from '../../../analysis/callbacks.ts';
import { effectsOf } from '../../../analysis/effects.ts';
import { footprintOf } from '../../../analysis/footprints.ts';
import { isField, isStored } from '../../../analysis/heap-parts.ts';
import type { Definable } from '../../../analysis/recursion.ts';
import { classesCloned } from '../../../analysis/unproved-writes.ts';
import { bodyUsage, type CallShape } from '../../../analysis/usage.ts';
import type { State } from '../../../commands/emitter.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { areRelated, fieldsOf, hierarchyOf, interfacesAddedBy } from '../../../contracts/hierarchy.ts';
import { memoize } from '../../../contracts/memo.ts';
import { NULL, and, bool, implies, nonNull, not, or, select } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term, type Variable } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { isStatic } from '../../../types/members.ts';
import type { Program } from '../../../types/program.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import { isInlined, type Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { ContractCall, Occasion } from '../../context/events.ts';
import type { Scope } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { sortOf } from '../../memory/sorts.ts';
import { constructions, isAmong, isSeenAt, subclassesInView } from './escapes.ts';

/** Whether a constructor may call this helper on its object before the fields are set. */
export const isPartOfConstruction = memoize((helper: RoutineSymbol): boolean => {
  return [helper, ...helper.overridden].some((declared) => {
    const reached = new Set(declared.owner.constructors);
    for (const each of reached) {
      if (!each.hasBody) continue;
      for (const { routine } of bodyUsage(each).calls) if (contractOf(routine).isHelper) reached.add(routine);
    }
    return reached.has(declared);
  });
});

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

/** Checks the fields that a constructor of a class answers for, or else the class's static ones. */
export function checkFieldsSet(
  translation: Translation,
  of: ClassSymbol,
  object: Term | undefined,
  at: Occasion,
): void {
  // An inlined constructor proves nothing of its own, and an interface has none.
  const ownerOf = (symbol: ClassSymbol): ClassSymbol[] => {
    const parent = symbol.superclass?.symbol;
    const isLeftToUs = parent?.constructors.some((each) => isInlined(translation.settings, contractOf(each)));
    return [symbol, ...interfacesAddedBy(symbol), ...(parent && isLeftToUs ? ownerOf(parent) : [])];
  };
  const fields = (object ? ownerOf(of) : [of]).flatMap((each) => each.fields);
  for (const field of nonNullAmong(fields, object)) checkField(translation, field, object, TRUE, at);
}

/** Nothing sets the ghost fields of a lambda. */
export function checkLambdaFields(translation: Translation, interfaces: readonly ClassSymbol[], range: Range): void {
  for (const field of nonNullAmong(
    interfaces.flatMap((each) => each.fields),
    NULL,
  )) {
    const message = `The non_null field ${field.name} of this lambda is null`;
    check(translation, { kind: 'NonNullInit', range, message }, FALSE, { assumed: false });
  }
}

interface UnfinishedObject {
  readonly object: Term;
  readonly of: ClassSymbol;
  readonly leaked: Term;
}

/** A helper cannot know whether the constructor that called it has let the object out. */
export function objectOfHelper({ heap, routine }: Translation): UnfinishedObject | undefined {
  const { object, of } = heap.unfinished;
  return routine.form === 'method' && object && of ? { object, of, leaked: TRUE } : undefined;
}

export function unfinishedObject({ translation, constructing }: Activation): UnfinishedObject | undefined {
  return constructing ?? objectOfHelper(translation);
}

/** Checks the fields that an unfinished object may have, in whichever class it is, where `applies` holds. */
export function checkObject(
  translation: Translation,
  { object, of }: UnfinishedObject,
  applies: Term,
  at: Occasion,
  isSeen = (_: FieldSymbol): boolean => true,
): void {
  const subclasses = hierarchyOf(translation.program)
    .subclassesOf(of)
    .filter((each) => subclassesInView(translation).has(each));
  for (const field of nonNullAmong([...new Set([of, ...subclasses].flatMap(fieldsOf))], object).filter(isSeen))
    checkField(translation, field, object, and(applies, translation.types.conforms(object, field.owner.type)), at);
}

export function checkObjectSeen(
  translation: Translation,
  unfinished: UnfinishedObject,
  applies: Term,
  call: CallShape & { readonly range: Range },
): void {
  const at = { range: call.range, when: `when ${displayName(call.routine)} is called` };
  checkObject(translation, unfinished, applies, at, (field) => maySee(translation.program, call, field));
}

function maySee(program: Program, call: CallShape, field: FieldSymbol): boolean {
  const sees = (routine: RoutineSymbol): boolean =>
    !routine.hasBody || (effectsOf(program).sight(routine)?.has(field) ?? true);
  if (!isLibraryCode(call.routine)) return !call.isBound || sees(call.routine);
  const { overrides, isOpen, runsFunction } = callbacksOf(program, call);
  return isOpen || runsFunction || overrides.some(({ routine }) => sees(routine));
}

/** Checks the fields that a callee can see of an unfinished object. Call it once the arguments have leaked. */
export function checkFieldsSeen(activation: Activation, call: ContractCall): void {
  const { translation } = activation;
  const { routine, receiver, range } = call;
  const unfinished = unfinishedObject(activation);
  if (!unfinished) return;
  const isReceiver = isAmong(unfinished.object, [receiver]);
  // A clone takes the fields as they are, and no constructor follows.
  if (classesCloned(hierarchyOf(translation.program), call).length > 0)
    checkObject(translation, unfinished, isReceiver, { range, when: 'when its object is cloned' });
  if (!call.reachesProgram) return;
  const expectsIt =
    !call.constructs &&
    call.contract.isHelper &&
    areRelated(routine.owner, unfinished.of) &&
    isPartOfConstruction(routine);
  checkObjectSeen(
    translation,
    unfinished,
    and(isSeenAt(translation, unfinished, call), expectsIt ? not(isReceiver) : TRUE),
    call,
  );
}

/** The condition under which a definition, which was proved of finished objects, holds beside those that are not. */
export function fieldsAreSet(scope: Scope, definition: Definable, given: readonly (Term | undefined)[]): Term {
  const { translation, state } = scope;
  const unfinished = [...constructions(translation).active, ...[objectOfHelper(translation) ?? []].flat()];
  if (unfinished.length === 0 || definition.owner.origin === 'library') return TRUE;
  const { heapParts } = footprintOf(translation.program, definition);
  const isRead = (field: FieldSymbol): boolean => heapParts.has(field) || heapParts.has('anything');
  const expectsIt =
    definition.kind === 'routine' && contractOf(definition).isHelper && isPartOfConstruction(definition);
  return and(
    ...unfinished.map(({ object, of, leaked }) => {
      const fields = [
        ...new Set([of, ...subclassesInView(translation)].filter((each) => isSubclass(each, of)).flatMap(fieldsOf)),
      ];
      const areSet = fields
        .filter(
          (each) =>
            !isStatic(each) &&
            isStored(each) &&
            each.owner.origin === 'source' &&
            sortOf(each.type).kind === 'ref' &&
            isRead(each),
        )
        .map((field) =>
          implies(
            translation.types.conforms(object, field.owner.type),
            translation.heap.established(field)(select(state.read(translation.heap.variableOf(field)), object)),
          ),
        );
      const isSeen = or(
        leaked.kind === 'variable' ? state.read(leaked) : leaked,
        isAmong(object, given),
        bool(heapParts.has('allocation')),
      );
      return implies(and(isSeen, expectsIt ? not(isAmong(object, given.slice(0, 1))) : TRUE), and(...areSet));
    }),
  );
}

export function nonNullAmong(fields: readonly FieldSymbol[], object: Term | undefined): FieldSymbol[] {
  return fields.filter(
    (each) => each.nullness.nonNull && isStored(each) && isStatic(each) === !object && each.owner.origin === 'source',
  );
}

export function checkField(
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
