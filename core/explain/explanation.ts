import type { Note } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';

export interface NamedValue {
  /** A Java expression, such as `a.length`, `a[2]` or `p.next`. */
  readonly name: string;
  /** A Java value, or the name of an alias: `3`, `null`, `q`. */
  readonly value: string;
}

/** A primitive's text, or the `id` of an object in the same explanation. */
export type Slot = {
  readonly name: string;
  /** In a `Modifies` warning: the routine's frame allows a write to it. */
  readonly isAssignable?: boolean;
} & ({ readonly text: string } | { readonly object: number });

export interface HeapObject {
  readonly id: number;
  /** Its static type as Java writes it. */
  readonly type: string;
  /** The qualified name of a type below that one, to which the object must belong. */
  readonly subtype?: string;
  /** The `id` of the object that owns it, where that bears on the failure. */
  readonly owner?: number;
  /** Fields; `length` and `[i]`; or `size()` and `[i]`, or for a map `key i` and `value i`. */
  readonly slots: readonly Slot[];
}

export interface TraceStep extends Note {
  /** What the step assigned or returned. */
  readonly values: readonly NamedValue[];
}

/** One failing execution, in Java terms. */
export interface Explanation {
  /** True where the solver gave no true model, so the values may not fail when they are run. */
  readonly candidate: boolean;
  /** The state on entry, then the values at the failing check. */
  readonly values: readonly NamedValue[];
  /** The path taken, with assignments. A step whose message is empty only carries values. */
  readonly trace: readonly TraceStep[];
  /** The entry state as a graph: `this`, parameters and static fields, and the objects that they reach. */
  readonly roots: readonly Slot[];
  readonly objects: readonly HeapObject[];
  /** For a claim about two runs: each of them. `values` then has what they share once, and the rest side by side. */
  readonly runs?: readonly [Explanation, Explanation];
  /** The conjunct of the clause that is false. */
  readonly conjunct?: Range;
}
