// Explicit invariants, the read frames of model fields, and modules.
import { isStatic, outermost } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import type { ReadFrame, TypeClause } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES, type Type } from '../types/type.ts';
import { contractOf } from './contract.ts';
import { classesWhere, hierarchyOf } from './hierarchy.ts';
import { memoize } from './memo.ts';

/** Whether the invariants of a type hold only where contracts say `\inv`. */
export const isExplicit = memoize(
  (symbol: ClassSymbol): boolean =>
    symbol.origin === 'source' &&
    supertypesOf(symbol).some((each) => each.origin === 'source' && each.specification.isExplicit),
);

export const explicitInvariantsIn = memoize((symbol: ClassSymbol): readonly TypeClause[] =>
  isExplicit(symbol) ? symbol.specification.invariants.filter((each) => !each.isStatic && !each.redundant) : [],
);

/** The classes whose clauses may bind an object of this type. */
export function classesAround(program: Program, symbol: ClassSymbol): ClassSymbol[] {
  return [...new Set([symbol, ...hierarchyOf(program).subclassesOf(symbol)].flatMap(supertypesOf))].filter(
    ({ origin }) => origin === 'source',
  );
}

const framesOf = memoize((owner: ClassSymbol) => [...owner.specification.readFrames, ...impliedFrame(owner)]);

const framingClasses = classesWhere(
  'with read frames',
  (each, program) => program.mayHaveClauses(each) && framesOf(each).length > 0,
);

const framesIn = memoize((program: Program) => framingClasses(program).flatMap(framesOf));

/** An explicit invariant that no written frame covers may read anything. */
function impliedFrame(owner: ClassSymbol): ReadFrame[] {
  const [first] = explicitInvariantsIn(owner);
  if (
    !first ||
    supertypesOf(owner).some(
      (each) => each.origin === 'source' && each.specification.readFrames.some(({ field }) => !field),
    )
  )
    return [];
  const { range } = first;
  return [{ owner, range, locations: [{ kind: 'everything', range }], illFormed: false, isImplied: true }];
}

export function readFramesOf(program: Program, field: FieldSymbol): ReadFrame[] {
  return field.modifiers.has('model') ? framesIn(program).filter((each) => each.field === field) : [];
}

/** The frames of `\inv` that may bind an object of this type. */
export function invariantFramesOf(program: Program, type: Type): ReadFrame[] {
  const erased = erasure(type);
  const all = framesIn(program).filter(({ field }) => !field);
  const around = all.length > 0 && erased.kind === 'class' ? classesAround(program, erased.symbol) : [];
  return all.filter(({ owner }) => around.includes(owner));
}

const invariantFrames = new WeakMap<FieldSymbol, ReadFrame>();

/** What a read frame defines. `\inv` counts as a model field of each type that gives it a frame. */
export const subjectOf = memoize((frame: ReadFrame): FieldSymbol => {
  if (frame.field) return frame.field;
  const { owner, range } = frame;
  const symbol: FieldSymbol = {
    kind: 'field',
    name: '\\inv',
    owner,
    range,
    modifiers: new Set(['model']),
    type: PRIMITIVES.boolean,
    nullness: { nonNull: false, nonNullElements: false },
  };
  invariantFrames.set(symbol, frame);
  return symbol;
});

/** The inverse of `subjectOf`. */
export function framesDefining(program: Program, subject: FieldSymbol): ReadFrame[] {
  const frame = invariantFrames.get(subject);
  return frame ? [frame] : readFramesOf(program, subject);
}

/** Whether a routine requires `\inv` of its receiver, and whether it restores an `\inv` that held. */
export function invariantDuty(routine: RoutineSymbol): 'required' | 'kept' | 'none' {
  if (routine.form !== 'method' || isStatic(routine) || routine.owner.origin !== 'source') return 'none';
  const roots = [routine, ...routine.overridden].filter((each) => each.overridden.length === 0);
  const isBound = (each: RoutineSymbol): boolean => isExplicit(each.owner) && !contractOf(each).isHelper;
  return roots.every(isBound) && isBound(routine) ? 'required' : roots.some(isBound) ? 'kept' : 'none';
}

export const modulesOf = classesWhere(
  'with a boundary',
  (each, program) => !each.enclosingClass && program.mayHaveClauses(each) && each.specification.boundaries.length > 0,
);

export function isHidden({ isStatic: isOfClass, isPrivate, owner }: TypeClause): boolean {
  return isOfClass && !!isPrivate && outermost(owner).specification.boundaries.length > 0;
}

/** Whether a program has sets that stand for parts of the heap, so that it matters that those hold only objects that exist. */
export function usesRegions(program: Program): boolean {
  return framesIn(program).length + modulesOf(program).length > 0;
}
