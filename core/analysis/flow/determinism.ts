// The calls that give equal results for equal inputs.
import { isPlatform } from '../../contracts/contract.ts';
import { primitiveOf } from '../../types/conversions.ts';
import { isStatic } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { isClassNamed, isObject } from '../../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { isLibraryCode } from '../callback-search.ts';
import { callbacksOf, callsBack } from '../callbacks.ts';
import { explore } from '../effects.ts';
import { mayRaiseImplicitly } from '../free-routines.ts';
import { isElementKind, isField, isStored, type HeapPart } from '../heap-parts.ts';
import { bodyUsage, type CallShape } from '../usage.ts';

export interface Inputs {
  /** The fields and elements that its code may read or write. */
  readonly heapParts: readonly HeapPart[];
  readonly written: readonly HeapPart[];
  /** Whether a library may tell objects by their identity hashes, or read state that no field here stands for. */
  readonly needsSameObjects: boolean;
}

/** Nothing where two calls with equal inputs may differ. */
export function deterministicInputs(program: Program, start: CallShape): Inputs | undefined {
  const [heapParts, written] = [new Set<HeapPart>(), new Set<HeapPart>()];
  let needsSameObjects = false;
  const follow = (site: CallShape): RoutineSymbol[] | undefined => {
    const { routine, isBound } = site;
    if (!isLibraryCode(routine)) return isBound ? [routine] : undefined;
    if (routine.form === 'constructor' && isObject(routine.owner.type)) return [];
    if (!routine.isPure || routine.returnType.kind !== 'primitive' || callsBack(callbacksOf(program, site)))
      return undefined;
    needsSameObjects ||= !dependsOnValuesOnly(routine);
    return [];
  };
  const first = follow(start);
  const isKnown =
    first &&
    explore(first, (routine) => {
      const { owner, hasBody } = routine;
      // Two runs need not agree on what an inner class has captured.
      if (!hasBody || isInner(owner)) return undefined;
      const usage = bodyUsage(routine);
      if (usage.isOpaque || usage.allocates || mayRaiseImplicitly(routine)) return undefined;
      for (const each of [...usage.reads, ...usage.allWrites].filter(isReadByCode)) heapParts.add(each);
      for (const each of [...usage.allWrites].filter(isReadByCode)) written.add(each);
      const callees = usage.calls.filter((site) => !site.inSpecification).map(follow);
      return callees.every((each) => each !== undefined) ? callees.flat() : undefined;
    });
  const isShared = [...heapParts].some((each) => isField(each) && each.modifiers.has('volatile'));
  return isKnown && !isShared ? { heapParts: [...heapParts], written: [...written], needsSameObjects } : undefined;
}

export function isInner({ hasOuterInstance, enclosingRoutine, enclosingClass, name }: ClassSymbol): boolean {
  const isMember = !enclosingClass || enclosingClass.memberClasses.some((each) => each.name === name);
  return hasOuterInstance || !!enclosingRoutine || !isMember;
}

export function isReadByCode(heapPart: HeapPart): boolean {
  return isField(heapPart) ? isStored(heapPart) && !heapPart.modifiers.has('ghost') : isElementKind(heapPart);
}

function dependsOnValuesOnly(routine: RoutineSymbol): boolean {
  const isValue = (type: Type): boolean => !!primitiveOf(type) || isClassNamed(type, 'java.lang.String');
  if (!isPlatform(routine.owner) || (!isStatic(routine) && !isValue(routine.owner.type))) return false;
  return (routine.name === 'equals' && !isStatic(routine)) || routine.parameters.every(({ type }) => isValue(type));
}
