import { clausesOf, contractOf, isUnknown, ownCases, type Case } from '../contracts/contract.ts';
import { hierarchyOf, type Hierarchy } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import type { Expression } from '../types/expressions.ts';
import { isStaticallyBound } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { addRepresentations } from './effects.ts';
import { heapPartsOf, type HeapPart } from './heap-parts.ts';
import { isMutable } from './library.ts';
import { bodyUsage, contractUsage, expressionUsage, type Usage } from './usage.ts';

/** What the value of a specification expression, or of a pure method, depends on. */
export interface Footprint {
  readonly heapParts: ReadonlySet<HeapPart>;
  /** The pure routines that it reaches through contracts, representations and bodies. */
  readonly routines: ReadonlySet<RoutineSymbol>;
  readonly bodies: readonly RoutineSymbol[];
  /** The overridable methods for which the overrides that we know were taken to be all that read visible fields. */
  readonly closedOver: readonly RoutineSymbol[];
}

export interface Footprints {
  ofExpression(expression: Expression): Footprint;
  ofRoutine(routine: RoutineSymbol): Footprint;
}

export const footprintsOf = memoize((program: Program): Footprints => {
  const hierarchy = hierarchyOf(program);
  return {
    ofExpression: memoize((expression: Expression) => gather(hierarchy, expressionUsage([expression]), [])),
    ofRoutine: memoize((routine: RoutineSymbol) => gather(hierarchy, expressionUsage([]), [routine])),
  };
});

/** Whether `accessible` clauses bind every call. They do not bind the calls that only an override's own cases allow. */
export function hasReadFrame(hierarchy: Hierarchy, routine: RoutineSymbol): boolean {
  const { cases } = contractOf(routine);
  if (!cases.every((each) => clausesOf(each, 'accessible').length > 0)) return false;
  const allowsAll = (one: Case): boolean =>
    clausesOf(one, 'requires').length + clausesOf(one, 'old').length === 0 &&
    !one.declaredIn.parameters.some(({ nullness }) => nullness.nonNull || nullness.nonNullElements);
  return cases.some(allowsAll) || hierarchy.overridersOf(routine).every((each) => ownCases(each).length === 0);
}

function gather(hierarchy: Hierarchy, start: Usage, first: readonly RoutineSymbol[]): Footprint {
  const heapParts = new Set<HeapPart>();
  const routines = new Set(first);
  const bodies: RoutineSymbol[] = [];
  const closedOver: RoutineSymbol[] = [];
  const include = ({ reads, calls, isOpaque }: Pick<Usage, 'reads' | 'calls' | 'isOpaque'>): void => {
    const found = new Set(reads);
    for (const site of [...calls, ...addRepresentations(hierarchy, found)]) routines.add(site.routine);
    for (const heapPart of found) heapParts.add(heapPart);
    if (isOpaque) heapParts.add('anything');
  };
  include(start);
  for (const routine of routines) {
    if (routine.modifiers.has('no_state')) continue;
    const contract = contractOf(routine);
    include(contractUsage(routine));
    if (hasReadFrame(hierarchy, routine)) {
      const declared = contract.cases.flatMap((each) => clausesOf(each, 'accessible'));
      for (const location of declared.flatMap((clause) => clause.locations))
        include({ reads: heapPartsOf(hierarchy, location), calls: [], isOpaque: false });
      continue;
    }
    const overriders = hierarchy.overridersOf(routine);
    for (const each of overriders) routines.add(each);
    if (routine.hasBody) {
      bodies.push(routine);
      include(bodyUsage(routine));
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
      else if (given.some(isMutable) && !namesState && routine.form === 'method') heapParts.add('hidden');
    } else if (!routine.hasBody && isStaticallyBound(routine)) heapParts.add('anything');
    else if (!isStaticallyBound(routine)) {
      heapParts.add('hidden');
      closedOver.push(routine);
    }
  }
  return { heapParts, routines, bodies, closedOver };
}
