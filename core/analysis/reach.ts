// What a routine may come to run, where the overrides in view are taken to be all.
import { hierarchyOf, overridersWithin } from '../contracts/hierarchy.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { isLibraryCode } from './callback-search.ts';
import { callbacksOf } from './callbacks.ts';
import { representationUsage } from './effects.ts';
import { isField, type HeapPart } from './heap-parts.ts';
import { hasLambdas, mayBeLambda } from './library.ts';
import { bodyUsage, contractUsage, expressionUsage, type CallShape, type Usage } from './usage.ts';

export interface Reach {
  readonly routines: ReadonlySet<RoutineSymbol>;
  /** What their bodies and contracts read or write. */
  readonly mentions: ReadonlySet<HeapPart>;
  readonly writes: ReadonlySet<HeapPart>;
  /** Whether one may call a lambda that was made elsewhere. */
  readonly runsFunction: boolean;
  readonly followsOwner: boolean;
}

/** The routines of the program that a call may run. */
export function targetsOf(program: Program, site: CallShape): RoutineSymbol[] {
  const { routine, isBound, receiverType } = site;
  if (isLibraryCode(routine)) return [routine, ...callbacksOf(program, site).overrides.map((each) => each.routine)];
  return [
    routine,
    ...(isBound ? [] : overridersWithin(hierarchyOf(program), routine, receiverType ?? routine.owner.type)),
  ];
}

export function mayRunLambda(program: Program, site: CallShape): boolean {
  const { routine } = site;
  if (isLibraryCode(routine)) return callbacksOf(program, site).runsFunction;
  return routine.modifiers.has('abstract') && mayBeLambda(routine.owner.type);
}

/** Follows `start`, and the routines that `next` gives for each text. */
export function reachFrom(
  program: Program,
  start: readonly Usage[],
  next = (usage: Usage): RoutineSymbol[] => usage.calls.flatMap((site) => targetsOf(program, site)),
): Reach {
  const [routines, mentions, writes] = [new Set<RoutineSymbol>(), new Set<HeapPart>(), new Set<HeapPart>()];
  const usages = [...start];
  let [runsFunction, followsOwner] = [false, false];
  for (const usage of usages) {
    for (const each of usage.allWrites) writes.add(each);
    for (const each of [...usage.reads, ...usage.allWrites]) {
      const isModel = isField(each) && each.modifiers.has('model') && each.owner.origin === 'source';
      if (isModel && !mentions.has(each)) usages.push(representationUsage(hierarchyOf(program), each));
      mentions.add(each);
    }
    runsFunction ||= usage.calls.some((site) => mayRunLambda(program, site));
    followsOwner ||= usage.followsOwner;
    for (const routine of next(usage)) {
      if (routines.has(routine)) continue;
      routines.add(routine);
      if (!isLibraryCode(routine))
        usages.push(contractUsage(routine), ...(routine.hasBody ? [bodyUsage(routine)] : []));
    }
  }
  return { routines, mentions, writes, runsFunction, followsOwner };
}

export function reachOfCall(program: Program, site: CallShape): Reach {
  return reachFrom(program, [
    { ...expressionUsage([]), calls: [{ ...site, receiver: 'other', inSpecification: false }] },
  ]);
}

/** Whether a call may come to run a lambda of the program, whose body no analysis can then name. */
export function reachesLambda(program: Program, site: CallShape): boolean {
  return hasLambdas(program) && reachOfCall(program, site).runsFunction;
}
