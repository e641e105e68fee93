import { overlaps, type Region } from '../contracts/regions.ts';
import { isSubclass } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import type { Point } from './emitter.ts';
import type { Template } from './invariant-templates.ts';

export interface Write {
  /** `anything` stands for every region. */
  readonly regions: readonly Region[];
  readonly time: number;
  /** A library keeps its own invariants, though not those of its users. */
  readonly byLibrary: boolean;
}

/** What a routine does that may break an invariant. The invariants that matter are worked out from it at the end. */
export class InvariantLog {
  readonly writes: Write[] = [];
  /** The classes whose invariants matter even if no field of theirs is used. */
  readonly seeds = new Set<ClassSymbol>();
  /** The invariants that matter. Complete once the routine is translated. */
  readonly templates = new Map<TypeClause, Template>();
  /** Whether the routine starts without its invariants, as a helper does. */
  startsBroken = false;
  readonly #owed: { readonly of: ClassSymbol; readonly time: number; readonly isStatic: boolean }[] = [];

  wrote(regions: readonly Region[], { time }: Point, byLibrary = false): void {
    this.writes.push({ regions, time, byLibrary });
  }

  /** From here on there is an object of this class, or its static state, whose invariants nobody has proved. */
  owe(of: ClassSymbol, { time }: Point, isStatic = false): void {
    this.seeds.add(of);
    this.#owed.push({ of, time, isStatic });
  }

  mayBeBroken({ clause, regions }: Template, { horizon }: Point, apart?: ClassSymbol): boolean {
    if (this.startsBroken) return true;
    const isOwed = this.#owed
      .slice(apart ? 1 : 0)
      .some(
        ({ of, time, isStatic }) =>
          time < horizon.time &&
          isStatic === clause.isStatic &&
          (isStatic ? of === clause.owner : isSubclass(of, clause.owner) || isSubclass(clause.owner, of)),
      );
    return isOwed || this.writes.some((write) => write.time < horizon.time && breaks(write, clause, regions));
  }
}

export function breaks(
  { regions, byLibrary }: Pick<Write, 'regions' | 'byLibrary'>,
  clause: TypeClause,
  reads: ReadonlySet<Region>,
): boolean {
  if (clause.owner.origin !== 'library') return regions.includes('anything') || overlaps(reads, regions);
  return !byLibrary && (regions.includes('anything') || regions.some((each) => reads.has(each)));
}
