// A proof takes each class to be initialized before it is used. This finds where the text shows otherwise.
import { memoize } from '../contracts/memo.ts';
import { isJmlOnly, isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import type { ClassSymbol, FieldSymbol } from '../types/symbols.ts';
import { isLibraryCode } from './callback-search.ts';
import { effectsOf } from './effects.ts';
import { isField, isImmutable, type HeapPart } from './heap-parts.ts';
import { hasLambdas, isMutable } from './library.ts';
import { reachFrom, type Reach } from './reach.ts';
import { bodyUsage, usageWithoutLambdas, type Usage } from './usage.ts';

export interface Initialization {
  /** The static fields of other classes that it may write. */
  readonly foreignWrites: readonly FieldSymbol[];
  /** A static field of another class through which it may get at objects, and change them. */
  readonly writesThrough?: FieldSymbol;
  /** The state of other classes that it may find in the middle of an update, because it gets at it through static fields. */
  readonly foreignState: readonly HeapPart[];
  /** Whether it may run a lambda that was made before it started, and that may use the class. */
  readonly runsEarlierLambda: boolean;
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

/** Whether an object that can change may be found through a static field. */
function leadsToState({ ordinal, owner, type }: FieldSymbol): boolean {
  if (ordinal === undefined) return isMutable(type);
  return owner.fields.some((each) => !isStatic(each) && (!isImmutable(each) || isMutable(each.type)));
}

export const initializationOf = memoize((program: Program) => {
  // A lambda that an initializer only stores does not run with it.
  const ownPart = memoize(({ staticInitializer }: ClassSymbol) => {
    const follow = (start: Usage): { reach: Reach; started: Set<ClassSymbol> } => {
      const reach = reachFrom(program, [start]);
      const bodies = [...reach.routines].filter((each) => each.hasBody && !isLibraryCode(each)).map(bodyUsage);
      return { reach, started: new Set([start, ...bodies].flatMap(classesStarted)) };
    };
    const direct = follow(usageWithoutLambdas(staticInitializer!));
    return direct.reach.runsFunction ? follow(bodyUsage(staticInitializer!)) : direct;
  });
  return memoize((owner: ClassSymbol): Initialization => {
    const { reach, started } = ownPart(owner);
    const others = new Set(started);
    for (const each of others) for (const next of ownPart(each).started) others.add(next);
    const isForeign = (field: FieldSymbol): boolean => field.owner !== owner;
    const foreign = staticFields(reach.mentions).filter(isForeign);
    const shared = foreign.find(leadsToState);
    const changesObjects = (): boolean => {
      const frame = effectsOf(program).frame(owner.staticInitializer!);
      return !frame || frame.libraryState || [...frame.writes.keys()].some((each) => !isField(each) || !isStatic(each));
    };
    return {
      foreignWrites: staticFields(reach.writes).filter(isForeign),
      writesThrough: shared && changesObjects() ? shared : undefined,
      foreignState:
        shared || foreign.some(({ ordinal }) => ordinal === undefined)
          ? [...reach.mentions].filter(
              (each) => !isField(each) || (!isImmutable(each) && (isForeign(each) || !isStatic(each))),
            )
          : [],
      runsEarlierLambda: !!shared && reach.runsFunction && hasLambdas(program),
      cycleWith: [...others].find(
        (each) => each !== owner && !staticFields(ownPart(each).reach.mentions).every(isForeign),
      ),
    };
  });
});
