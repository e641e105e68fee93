// Helpers and library routines need not keep the program's invariants. This finds which they may leave false.
import { contractOf, frameOf, isPlatform } from '../contracts/contract.ts';
import { fieldsOf, hierarchyOf, type Hierarchy } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { classesAround } from '../contracts/read-frames.ts';
import { isStatic, isStaticallyBound } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { isSubclass, supertypesOf } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { callbacksOf, callsBack } from './callbacks.ts';
import { explore } from './effects.ts';
import { footprintsOf } from './footprints.ts';
import { elementKindsOf, heapPartsOf, type HeapPart } from './heap-parts.ts';
import { invariantIndexOf } from './invariants.ts';
import { hasLambdas, isMutable, mayBeLambda } from './library.ts';
import { mayOwn, ownershipOf } from './ownership.ts';
import { mayRunLambda } from './reach.ts';
import { bodyUsage, type CallShape } from './usage.ts';

export interface UnprovedWrites {
  /** What it may write, other than through routines that keep the invariants. An object that it makes may be published first. */
  readonly writes: readonly HeapPart[];
  /** The invariants that may be false of the objects that it makes, which its frame does not show. */
  readonly ofNewObjects: readonly TypeClause[];
}

const ONLY_CALL_BACK = ['forEach', 'forEachOrdered', 'ifPresent', 'ifPresentOrElse'];

/** What a library routine that may write anything writes itself. The code that it calls back keeps the invariants. */
export function libraryWrites({ routine, receiverType, argumentTypes }: Omit<CallShape, 'isBound'>): HeapPart[] {
  if (isPlatform(routine.owner) && ONLY_CALL_BACK.includes(routine.name)) return [];
  const given = receiverType && !isStatic(routine) ? [receiverType, ...argumentTypes] : argumentTypes;
  const hasState = given.some((type) => erasure(type).kind !== 'array' && isMutable(type) && !mayBeLambda(type));
  return [...argumentTypes.flatMap(elementKindsOf), ...(hasState ? (['library', 'hidden'] as const) : [])];
}

/** The heap parts of a written frame, or nothing where it may modify `\everything`. */
function framedHeapParts(hierarchy: Hierarchy, routine: RoutineSymbol): HeapPart[] | undefined {
  const contract = contractOf(routine);
  const frames = contract.cases.map((each) => frameOf(contract, each));
  if (frames.includes(undefined)) return undefined;
  return frames.flatMap((clauses) =>
    clauses!.flatMap(({ locations }) => locations.flatMap((each) => [...heapPartsOf(hierarchy, each)])),
  );
}

export const helperWritesOf = memoize((program: Program) =>
  memoize((helper: RoutineSymbol) => helperWrites(program, helper)),
);

function helperWrites(program: Program, start: RoutineSymbol): UnprovedWrites {
  const hierarchy = hierarchyOf(program);
  const [writes, unproved] = [new Set<HeapPart>(), new Set<ClassSymbol>()];
  const write = (heapParts: Iterable<HeapPart>): void => {
    for (const heapPart of heapParts) writes.add(heapPart);
  };
  // A lambda that implements a helper is one too, and is not followed.
  let hasUnknownBody = false;
  const isComplete = explore([start], (routine) => {
    hasUnknownBody ||= mayRunLambda(program, { routine, isBound: false, argumentTypes: [] }) && hasLambdas(program);
    if (!routine.hasBody || !isStaticallyBound(routine)) write(framedHeapParts(hierarchy, routine) ?? ['anything']);
    if (!routine.hasBody) return hierarchy.overridersOf(routine);
    const usage = bodyUsage(routine);
    write(usage.allWrites);
    // It may give an object away, and may expose its receiver to a callee, which then need not keep that one's invariants.
    if (ownershipOf(program).isUsed) write(['owners']);
    if (usage.calls.length > 0 && mayOwn(program, routine.owner.type))
      for (const { expression } of classesAround(program, routine.owner).flatMap(invariantIndexOf(program).declaredIn))
        write(footprintsOf(program).ofExpression(expression).heapParts);
    for (const each of usage.lambdaTypes) unproved.add(each);
    const called = usage.calls.filter((site) => {
      const { owner } = site.routine;
      if (owner.origin === 'library') write(framedHeapParts(hierarchy, site.routine) ?? libraryWrites(site));
      const isHelper = owner.origin === 'source' && contractOf(site.routine).isHelper;
      if (isHelper && site.receiver === 'new') unproved.add(owner);
      for (const each of classesCloned(hierarchy, site)) unproved.add(each);
      return isHelper;
    });
    return usage.isOpaque ? undefined : [...called.map((site) => site.routine), ...hierarchy.overridersOf(routine)];
  });
  if (!isComplete) write(['anything']);
  const index = invariantIndexOf(program);
  const made = classesMade(program, start);
  const ofNewObjects = [
    ...(hasUnknownBody ? index.all : writes.size > 0 ? index.brokenBy([...writes]) : []),
    ...[...unproved].flatMap(supertypesOf).flatMap(index.declaredIn),
  ].filter(
    ({ owner, isStatic }) =>
      owner.origin === 'source' && !isStatic && (made?.some((each) => isSubclass(each, owner)) ?? true),
  );
  return { writes: [...writes], ofNewObjects };
}

/** The classes that a call may instantiate. */
function classesMade(program: Program, start: RoutineSymbol): ClassSymbol[] | undefined {
  const hierarchy = hierarchyOf(program);
  const made: ClassSymbol[] = [];
  const isComplete = explore([start], (routine) => {
    if (!routine.hasBody) return undefined;
    const { calls, isOpaque, lambdaTypes } = bodyUsage(routine);
    made.push(...lambdaTypes);
    const sites = calls.filter((site) => !site.inSpecification || site.routine.owner.origin === 'source');
    if (isOpaque || sites.some((site) => callsBack(callbacksOf(program, site)))) return undefined;
    made.push(...sites.filter((site) => site.receiver === 'new').map((site) => site.routine.owner));
    made.push(...sites.flatMap((site) => classesCloned(hierarchy, site)));
    const callees = sites.map((site) => site.routine).filter((each) => each.owner.origin === 'source');
    return [...callees, ...hierarchy.overridersOf(routine)];
  });
  return isComplete ? made : undefined;
}

/** The classes of the program of which a call may make an object without a constructor. */
export function classesCloned(
  hierarchy: Hierarchy,
  { routine, receiverType }: Omit<CallShape, 'isBound'>,
): readonly ClassSymbol[] {
  const isClone = routine.owner.origin === 'library' && routine.name === 'clone' && routine.parameters.length === 0;
  return isClone && receiverType ? hierarchy.sourceClassesWithin(receiverType) : [];
}

/** The fields of a kind that the library's `clone` may copy at a call. */
export function sharedByClone(
  program: Program,
  call: CallShape,
  isOfKind: (field: FieldSymbol) => boolean,
): FieldSymbol[] {
  return [...new Set(classesCloned(hierarchyOf(program), call).flatMap(fieldsOf))].filter(isOfKind);
}
