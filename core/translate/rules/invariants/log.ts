import { overlaps, type HeapPart } from '../../../analysis/heap-parts.ts';
import type { Point } from '../../../commands/emitter.ts';
import { areRelated } from '../../../contracts/hierarchy.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { ClassSymbol } from '../../../types/symbols.ts';
import { perTranslation } from '../../context/translation.ts';
import { WHOLE, type Standing } from './standing.ts';
import type { Template } from './templates.ts';

export interface LoggedWrite {
  /** `anything` stands for every heap part. */
  readonly heapParts: readonly HeapPart[];
  readonly time: number;
  /** A library keeps its own invariants, though not those of its users. */
  readonly byLibrary: boolean;
}

/** The routine's own new object, another object, or static state. */
type Owed = 'own' | 'object' | 'statics';

/** What a routine does that may break an invariant. The invariants that matter are worked out from it at the end. */
export class InvariantLog {
  readonly writes: LoggedWrite[] = [];
  /** The classes whose invariants matter even if no field of theirs is used. */
  readonly seeds = new Set<ClassSymbol>();

  /** That of the body being translated, which may be a lambda's, and those of all bodies so far. */
  standing = WHOLE;
  readonly standings: Standing[] = [];
  readonly #owed: { readonly of: ClassSymbol; readonly time: number; readonly what: Owed }[] = [];

  wrote(heapParts: readonly HeapPart[], { time }: Point, byLibrary = false): void {
    this.writes.push({ heapParts, time, byLibrary });
  }

  /** From here on there is an object of this class, or its static state, whose invariants nobody has proved. */
  owe(of: ClassSymbol, { time }: Point, what: Owed = 'object'): void {
    this.seeds.add(of);
    this.#owed.push({ of, time, what });
  }

  mayBeBroken(
    { clause, heapParts }: Pick<Template, 'clause' | 'heapParts'>,
    { horizon }: Point,
    apart = false,
  ): boolean {
    const concerns = (of: ClassSymbol, what: Owed): boolean =>
      what === 'statics'
        ? clause.isStatic && of === clause.owner
        : !clause.isStatic && mayShareObjects(of, clause.owner) && !(apart && what === 'own');
    const isOwed = this.#owed.some(({ of, time, what }) => time < horizon.time && concerns(of, what));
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

/** A subclass may add an interface. */
export function mayShareObjects(of: ClassSymbol, other: ClassSymbol): boolean {
  return areRelated(of, other) || (other.form === 'interface' && !of.modifiers.has('final'));
}
