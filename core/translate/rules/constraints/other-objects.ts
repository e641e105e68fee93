// A constraint is about the history of an object. So it also binds a routine of any class that writes the object's fields
// itself, and does not leave that to the object's methods.
import { footprintsOf } from '../../../analysis/footprints.ts';
import { isField, type HeapPart } from '../../../analysis/heap-parts.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import type { State } from '../../../commands/emitter.ts';
import { areRelated, classesWhere } from '../../../contracts/hierarchy.ts';
import { addTo, memoize } from '../../../contracts/memo.ts';
import { bindsRoutine, promisesOf } from '../../../contracts/promises.ts';
import { and, equal, not, or } from '../../../logic/connectives.ts';
import { BOOL, REF } from '../../../logic/sort.ts';
import { FALSE, TRUE, constant, variable, type Term, type Variable } from '../../../logic/term.ts';
import { isStatic } from '../../../types/members.ts';
import type { Program } from '../../../types/program.ts';
import { isReference, isSubclass } from '../../../types/relations.ts';
import type { Constraint } from '../../../types/specifications.ts';
import type { FieldSymbol } from '../../../types/symbols.ts';
import { perBlock, type Activation } from '../../context/activation.ts';
import { occasionOf, type Entered, type Exit, type Write } from '../../context/events.ts';
import { baseScope, emittingSink } from '../../context/scope.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';
import { covers } from '../../locations/location.ts';
import { checkPredicate } from '../../specifications/predicates.ts';

/** For each constraint: an arbitrary object, and whether the body has written it. */
type Watched = Map<Constraint, { readonly object: Term; readonly isWritten: Variable }>;

const watchedBy = perTranslation(() => new Map<State, Watched>());
const bodyOf = perBlock<Entered | undefined>(undefined);

const constrainedClasses = classesWhere(
  'with constraints',
  (each, program) => program.mayHaveClauses(each) && each.specification.constraints.length > 0,
);

/** The constraints, by what they read. */
const readersIn = memoize((program: Program) => {
  const readers = new Map<HeapPart, Constraint[]>();
  for (const clause of constrainedClasses(program).flatMap((each) => each.specification.constraints)) {
    if (clause.redundant || clause.illFormed) continue;
    for (const each of footprintsOf(program).ofExpression(clause.expression).heapParts) addTo(readers, each, clause);
  }
  return readers;
});

export function followWrites(activation: Activation, entered: Entered): Activation {
  return bodyOf.with(activation, entered);
}

export function noteConstrainedWrite(activation: Activation, write: Write): void {
  const { translation } = activation;
  const entered = bodyOf.of(activation);
  // A library knows nothing of the program's constraints.
  const isOwnWrite =
    write.kind === 'store' ||
    (write.kind === 'frames' && (!write.callee?.keepsInvariants || write.callee.routine.owner.origin === 'library'));
  if (!entered?.contract.keepsInvariants || !isOwnWrite || translation.settings.invariantsAtCalls !== 'visible') return;
  const locations = write.kind === 'store' ? [write.location] : write.frames.flatMap((each) => each.locations);
  const watched = watchedBy(translation).get(entered.entry) ?? new Map();
  watchedBy(translation).set(entered.entry, watched);
  for (const heapPart of new Set(locations.map((each) => each.heapPart))) {
    for (const clause of readersIn(translation.program).get(heapPart) ?? []) {
      if (clause.isStatic && clause.owner === entered.initializing) continue;
      // A subclass may name a method that it inherits.
      if (clause.routines && !bindsRoutine(clause, entered.contract.routine)) continue;
      if (!isOwnField(heapPart, clause)) {
        noteWriteToPart(translation, entered, clause, heapPart);
        continue;
      }
      // The overrides that a library runs answer for the fields of the program.
      if (write.kind === 'frames' && write.callee?.keepsInvariants && heapPart.owner.origin === 'source') continue;
      if (!watched.has(clause)) watched.set(clause, startWatching(translation, entered));
      const { object, isWritten } = watched.get(clause);
      translation.out.assign(
        isWritten,
        or(isWritten, covers(locations, heapPart, clause.isStatic ? undefined : object)),
      );
    }
  }
}

function isOwnField(heapPart: HeapPart, { owner, isStatic: isOfClass }: Constraint): heapPart is FieldSymbol {
  return isField(heapPart) && isStatic(heapPart) === isOfClass && (isOfClass || areRelated(heapPart.owner, owner));
}

/** A write to an array, another object or a static field does not show whom it concerns. It is listed where the text names a way there. */
function noteWriteToPart(
  { program, notes, routine }: Translation,
  { contract }: Entered,
  clause: Constraint,
  written: HeapPart,
): void {
  if (routine.form === 'constructor' && isSubclass(routine.owner, clause.owner)) return;
  if (promisesOf(contract.routine, true).some((each) => each.clause === clause)) return;
  const { heapParts } = footprintsOf(program).ofExpression(clause.expression);
  const leadsThere = (each: HeapPart): boolean =>
    heapParts.has(each) && isOwnField(each, clause) && isReference(each.type);
  if ((isField(written) && isStatic(written)) || [...bodyUsage(routine).reads].some(leadsThere))
    notes.assumptions.add(`Writes from outside ${clause.owner.name} are taken to keep its constraints`);
}

function startWatching({ out }: Translation, { entry }: Entered): { object: Term; isWritten: Variable } {
  const isWritten = variable('isWritten', BOOL);
  entry.there(() => out.assign(isWritten, FALSE));
  return { object: constant('object', REF), isWritten };
}

export function checkWrittenObjects(translation: Translation, exit: Exit): void {
  const { contract, self, entry } = exit.entered;
  const { heap, types } = translation;
  const { range, when } = occasionOf(exit);
  const promised = promisesOf(contract.routine, exit.isNormal).map(({ clause }) => clause);
  for (const [clause, { object, isWritten }] of watchedBy(translation).get(entry) ?? []) {
    const isPromised = promised.includes(clause);
    if (clause.isStatic && isPromised) continue;
    translation.notes.classesUsed.add(clause.owner);
    const isOld = and(
      types.instanceOf(object, clause.owner.type),
      heap.exists(object, entry.read(heap.now)),
      isPromised ? not(equal(object, self!)) : TRUE,
    );
    const scope = {
      ...baseScope(translation, clause.owner, clause.isStatic ? undefined : object, emittingSink(translation, true)),
      old: entry,
    };
    const obligation = {
      kind: 'Constraint',
      range,
      related: [{ range: clause.range, message: 'the constraint' }],
      message: `A constraint of ${clause.owner.name} may be false of what this routine writes, ${when}`,
    } as const;
    checkPredicate(
      scope,
      clause.expression,
      obligation,
      { atExit: true },
      and(isWritten, clause.isStatic ? TRUE : isOld),
    );
  }
}
