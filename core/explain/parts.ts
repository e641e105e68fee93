import type { Watch } from '../commands/commands.ts';
import type { Term } from '../logic/term.ts';
import type { ClassType } from '../types/type.ts';

/** A value in the state on entry. */
export interface Part extends Watch {
  /** For an array cell, whose name is known only with the model. */
  readonly index?: Term;
  /** For what a collection or a map holds. Entries with equal values of `key` are the same. */
  readonly role?: 'item' | 'key' | 'value';
  readonly key?: Term;
  /** Its holder has this part only where this is true. */
  readonly only?: Term;
  /** Whether the routine's frame holds this field or element. */
  readonly isAssignable?: Term;
}

/** A value, and the parts of it that the failing check may depend on. */
export interface Node extends Part {
  readonly parts: Node[];
  /** For what may be a string: its length and first characters. */
  text?: readonly Term[];
  /** The types below its static one that the routine mentions, each with whether the value is of it. */
  subtypes?: readonly { readonly type: ClassType; readonly holds: Term }[];
}
