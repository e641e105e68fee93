import { clausesOf, contractOf, isUnknown, ownCases, type Case } from '../contracts/contract.ts';
import { hierarchyOf, type Hierarchy } from '../contracts/hierarchy.ts';
import { observerKind } from '../contracts/mappings.ts';
import { memoize } from '../contracts/memo.ts';
import type { Expression } from '../types/expressions.ts';
import { isStaticallyBound } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { callbacksOf, callbacksOfAnyCall } from './callbacks.ts';
import { addRepresentations } from './effects.ts';
import { heapPartsOf, isField, isImmutable, isStored, type HeapPart } from './heap-parts.ts';
import { isMutable } from './library.ts';
import { reachOfCall } from './reach.ts';
import type { Definable } from './recursion.ts';
import { bodyUsage, contractUsage, expressionUsage, type Usage } from './usage.ts';

/** What the value of a specification expression, or of a pure method, depends on. */
export interface Footprint {
  readonly heapParts: ReadonlySet<HeapPart>;
  /** The pure routines that it reaches through contracts, representations and bodies. */
  readonly routines: ReadonlySet<RoutineSymbol>;
  /** Those, and all that may run in their place or that their bodies hand to the library. */
  readonly reached: ReadonlySet<RoutineSymbol>;
  /** The overridable methods for which the overrides that we know were taken to be all that read visible fields. */
  readonly closedOver: readonly RoutineSymbol[];
}

export interface Footprints {
  ofExpression(expression: Expression): Footprint;
  ofRoutine(routine: RoutineSymbol): Footprint;
  ofField(field: FieldSymbol): Footprint;
}

export const footprintsOf = memoize((program: Program): Footprints => {
  return {
    ofExpression: memoize((expression: Expression) => gather(program, expressionUsage([expression]), [])),
    ofRoutine: memoize((routine: RoutineSymbol) => gather(program, expressionUsage([]), [routine])),
    ofField: memoize((field: FieldSymbol) => gather(program, { ...expressionUsage([]), reads: new Set([field]) }, [])),
  };
});

/** Whether `accessible` clauses bind every call. They do not bind the calls that only an override's own cases allow. */
export function hasReadFrame(hierarchy: Hierarchy, routine: RoutineSymbol): boolean {
  // A `code` case binds no override.
  const cases = contractOf(routine).cases.filter((each) => !each.isCode || isStaticallyBound(routine));
  if (cases.length === 0 || !cases.every((each) => clausesOf(each, 'accessible').length > 0)) return false;
  const allowsAll = (one: Case): boolean =>
    clausesOf(one, 'requires').length + clausesOf(one, 'old').length === 0 &&
    !one.declaredIn.parameters.some(({ nullness }) => nullness.nonNull || nullness.nonNullElements);
  return cases.some(allowsAll) || hierarchy.overridersOf(routine).every((each) => ownCases(each).length === 0);
}

function gather(program: Program, start: Usage, first: readonly RoutineSymbol[]): Footprint {
  const hierarchy = hierarchyOf(program);
  const heapParts = new Set<HeapPart>();
  const routines = new Set(first);
  const reached = new Set<RoutineSymbol>();
  const closedOver: RoutineSymbol[] = [];
  const include = ({ reads, calls, isOpaque }: Pick<Usage, 'reads' | 'calls' | 'isOpaque'>): void => {
    const found = new Set(reads);
    for (const site of [...calls, ...addRepresentations(hierarchy, found)]) routines.add(site.routine);
    for (const heapPart of found) heapParts.add(heapPart);
    if (isOpaque) heapParts.add('anything');
  };
  include(start);
  for (const routine of routines) {
    const isSource = routine.owner.origin === 'source';
    const isStateless = routine.modifiers.has('no_state') || !!observerKind(routine);
    if (isStateless && !isSource) continue;
    const contract = contractOf(routine);
    const overriders = hierarchy.overridersOf(routine);
    // Whatever a contract reads, the value must be free to depend on, or the contract could contradict itself.
    for (const each of [routine, ...overriders]) {
      include(contractUsage(each));
      reached.add(each);
    }
    // A body that is substituted is read even where its precondition, and so its frame, does not hold.
    for (const each of [routine, ...overriders]) if (each.modifiers.has('definition')) include(bodyUsage(each));
    if (isStateless || hasReadFrame(hierarchy, routine)) {
      if (hasRegionFrame(program, routine)) heapParts.add('anything');
      const declared = contract.cases.flatMap((each) => clausesOf(each, 'accessible'));
      for (const location of declared.flatMap((clause) => clause.locations))
        include({ reads: heapPartsOf(hierarchy, location), calls: [], isOpaque: false });
      // A read frame need not list `final` fields, which do change while their object is constructed.
      const { mentions } = reachOfCall(program, { routine, isBound: false, argumentTypes: [] });
      for (const each of isSource ? mentions : [])
        if (isField(each) && isImmutable(each) && isStored(each)) heapParts.add(each);
      continue;
    }
    for (const each of overriders) routines.add(each);
    if (routine.hasBody) {
      include(bodyUsage(routine));
      for (const site of bodyUsage(routine).calls)
        for (const each of callbacksOf(program, site).overrides) reached.add(each.routine);
    }
    const given = [
      ...(routine.modifiers.has('static') || routine.form !== 'method' ? [] : [routine.owner.type]),
      ...routine.parameters.map((each) => each.type),
    ];
    if (routine.owner.origin === 'library') {
      // A specification that names the state behind the result is taken at its word.
      const namesState =
        !isUnknown(contract) &&
        [...contractUsage(routine).reads].some(
          (heapPart) => typeof heapPart === 'string' || !heapPart.modifiers.has('final'),
        );
      if (given.some((type) => type.kind === 'array')) heapParts.add('anything');
      else if (given.some(isMutable) && !namesState) {
        if (routine.form === 'method') heapParts.add('hidden');
        for (const each of callbacksOfAnyCall(program, routine).overrides) routines.add(each.routine);
      }
    } else if (!routine.hasBody && isStaticallyBound(routine)) heapParts.add('anything');
    else if (!isStaticallyBound(routine)) {
      heapParts.add('hidden');
      closedOver.push(routine);
    }
  }
  return { heapParts, routines, reached, closedOver };
}

/** What a pure method or a model field depends on. */
export function footprintOf(program: Program, definition: Definable): Footprint {
  return definition.kind === 'routine'
    ? footprintsOf(program).ofRoutine(definition)
    : footprintsOf(program).ofField(definition);
}

/** Whether a pure method's `accessible` clause names places that lie in no particular heap part. */
export function hasRegionFrame(program: Program, routine: RoutineSymbol): boolean {
  const hierarchy = hierarchyOf(program);
  if (routine.owner.origin !== 'source' || !hasReadFrame(hierarchy, routine)) return false;
  const refs = contractOf(routine)
    .cases.flatMap((one) => clausesOf(one, 'accessible'))
    .flatMap(({ locations }) => locations);
  return (
    refs.every(({ kind }) => kind !== 'everything') &&
    refs.some((each) => each.kind === 'set' || heapPartsOf(hierarchy, each).has('anything'))
  );
}
