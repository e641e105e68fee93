import { overlaps, type HeapPart } from '../../../analysis/heap-parts.ts';
import type { Point } from '../../../commands/emitter.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { ClassSymbol } from '../../../types/symbols.ts';
import { perTranslation } from '../../context/translation.ts';
import type { Template } from './templates.ts';

export interface LoggedWrite {
  /** `anything` stands for every heap part. */
  readonly heapParts: readonly HeapPart[];
  readonly time: number;
  /** A library keeps its own invariants, though not those of its users. */
  readonly byLibrary: boolean;
}

/** What a routine does that may break an invariant. The invariants that matter are worked out from it at the end. */
export class InvariantLog {
  readonly writes: LoggedWrite[] = [];
  /** The classes whose invariants matter even if no field of theirs is used. */
  readonly seeds = new Set<ClassSymbol>();

  /** Whether the routine starts without its invariants, as a helper does. */
  startsBroken = false;
  readonly #owed: { readonly of: ClassSymbol; readonly time: number; readonly isStatic: boolean }[] = [];

  wrote(heapParts: readonly HeapPart[], { time }: Point, byLibrary = false): void {
    this.writes.push({ heapParts, time, byLibrary });
  }

  /** From here on there is an object of this class, or its static state, whose invariants nobody has proved. */
  owe(of: ClassSymbol, { time }: Point, isStatic = false): void {
    this.seeds.add(of);
    this.#owed.push({ of, time, isStatic });
  }

  mayBeBroken({ clause, heapParts }: Template, { horizon }: Point, apart?: ClassSymbol): boolean {
    if (this.startsBroken) return true;
    const isOwed = this.#owed
      .slice(apart ? 1 : 0)
      .some(
        ({ of, time, isStatic }) =>
          time < horizon.time &&
          isStatic === clause.isStatic &&
          (isStatic ? of === clause.owner : isSubclass(of, clause.owner) || isSubclass(clause.owner, of)),
      );
    return isOwed || this.writes.some((write) => write.time < horizon.time && breaks(write, clause, heapParts));
  }
}

export function breaks(
  { heapParts, byLibrary }: Pick<LoggedWrite, 'heapParts' | 'byLibrary'>,
  clause: TypeClause,
  reads: ReadonlySet<HeapPart>,
): boolean {
  if (clause.owner.origin !== 'library') return heapParts.includes('anything') || overlaps(reads, heapParts);
  return !byLibrary && (heapParts.includes('anything') || heapParts.some((each) => reads.has(each)));
}

export const logOf = perTranslation(() => new InvariantLog());
