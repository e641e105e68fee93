import { interfacesAddedBy } from '../../contracts/hierarchy.ts';
import { isMapped, mappingOf, mappingSubject, observerKind } from '../../contracts/mappings.ts';
import type { Program } from '../../types/program.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { wellFormed } from '../context/refusals.ts';
import type { Translation } from '../context/translation.ts';
import { checkPredicate } from '../specifications/predicates.ts';
import { arbitraryObject, checkRepresentation, checkRepresentedNonNull } from './consistency.ts';
import { checkBoundary, checkReadFrame } from './read-frames.ts';

/** The obligations of a class that belong to no routine. One of its routines carries them. */
export function checkClassClauses(translation: Translation): void {
  for (const each of classesCarried(translation.program, translation.routine)) checkClausesOf(translation, each);
}

/** The first routine of a class answers for it, and for the interfaces that it adds and that have no routine. */
export function classesCarried(program: Program, routine: RoutineSymbol): ClassSymbol[] {
  const carrierOf = (symbol: ClassSymbol): RoutineSymbol | undefined =>
    program.routinesOf(symbol).find((each) => each.form !== 'staticInitializer');
  const { owner } = routine;
  return carrierOf(owner) === routine
    ? [owner, ...interfacesAddedBy(owner).filter((each) => each.origin === 'source' && !carrierOf(each))]
    : [];
}

function checkClausesOf(translation: Translation, of: ClassSymbol): void {
  const { specification: clauses, type } = of;
  for (const each of supertypesOf(of).filter(({ origin }) => origin === 'source'))
    for (const frame of each.specification.readFrames) checkReadFrame(translation, frame, of);
  if (clauses.boundaries.length > 0) checkBoundary(translation, of);
  for (const clause of clauses.represents) checkRepresentedNonNull(translation, clause);
  for (const clause of clauses.represents)
    if (clause.redundant || translation.settings.checkConsistency) checkRepresentation(translation, clause);
  for (const clause of clauses.invariants.filter((each) => each.redundant)) {
    const obligation = {
      kind: 'Redundant',
      range: clause.range,
      message: 'This invariant may not follow from the others',
    } as const;
    translation.out.aside(() =>
      checkPredicate(arbitraryObject(translation, type, clause.isStatic), wellFormed(clause).expression, obligation),
    );
  }
}

/** The mappings for which a routine answers: its own, and with the first routine that of the class. */
export function mappingsCarried(program: Program, routine: RoutineSymbol): FieldSymbol[] {
  if (!isMapped(routine.owner)) return [];
  const own = mappingOf(routine) && !observerKind(routine) ? [routine] : [];
  return [...classesCarried(program, routine).filter(isMapped), ...own].map((each) => mappingSubject(each));
}
