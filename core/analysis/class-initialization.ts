// A proof takes each class to be initialized before it is used. This finds where the text shows otherwise.
import { memoize } from '../contracts/memo.ts';
import { isJmlOnly, isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { isField, isImmutable, type HeapPart } from './heap-parts.ts';
import { reachFrom } from './reach.ts';
import { usageWithoutLambdas, type Usage } from './usage.ts';

export interface Initialization {
  /** The static fields of other classes that it may write. */
  readonly foreignWrites: readonly FieldSymbol[];
  /** The fields of other classes that it may find in the middle of an update, because it gets at them through static state. */
  readonly foreignState: readonly FieldSymbol[];
  /** Another class whose initialization it starts, and which uses this one's fields in turn. */
  readonly cycleWith?: ClassSymbol;
}

function staticFields(heapParts: Iterable<HeapPart>): FieldSymbol[] {
  return [...heapParts].filter(isField).filter((each) => isStatic(each) && each.owner.origin === 'source');
}

/** The classes whose initialization a piece of code may start. */
export function classesStarted({ reads, calls }: Usage): ClassSymbol[] {
  const made = calls.filter((site) => !site.inSpecification && (isStatic(site.routine) || site.receiver === 'new'));
  const named = [...staticFields(reads).filter((each) => !isJmlOnly(each)), ...made.map((site) => site.routine)];
  return [...new Set(named.flatMap(({ owner }) => (owner.origin === 'source' ? supertypesOf(owner) : [])))].filter(
    (each) => each.staticInitializer,
  );
}

export const initializationOf = memoize((program: Program) => {
  const boundCallees = (usage: Usage): RoutineSymbol[] =>
    usage.calls.filter((site) => site.isBound).map((site) => site.routine);
  // A lambda that an initializer only stores does not run with it.
  const ownPart = memoize(({ staticInitializer }: ClassSymbol) => {
    const usages = [usageWithoutLambdas(staticInitializer!)];
    const next = (usage: Usage): RoutineSymbol[] => (usages.push(usage), boundCallees(usage));
    return { reach: reachFrom(program, usages.slice(), next), started: new Set(usages.flatMap(classesStarted)) };
  });
  return memoize((owner: ClassSymbol): Initialization => {
    const { reach, started } = ownPart(owner);
    const others = new Set(started);
    for (const each of others) for (const next of ownPart(each).started) others.add(next);
    const isForeign = (field: FieldSymbol): boolean => field.owner !== owner;
    return {
      foreignWrites: staticFields(reach.writes).filter(isForeign),
      foreignState: staticFields(reach.mentions).some((each) => isForeign(each) && each.ordinal === undefined)
        ? [...reach.mentions].filter(isField).filter((each) => isForeign(each) && !isImmutable(each))
        : [],
      cycleWith: [...others].find(
        (each) => each !== owner && !staticFields(ownPart(each).reach.mentions).every(isForeign),
      ),
    };
  });
});
