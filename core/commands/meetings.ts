// The places at which two runs of one routine can be compared. `vc/two-runs` gives them their meaning.
import type { Bound, Term, Variable } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { Type } from '../types/type.ts';
import type { Obligation } from './commands.ts';

/** A value, or a family of values, on which two runs may agree. */
export interface Item {
  /** The same for its counterpart in the other run. */
  readonly key: string;
  readonly name: string;
  readonly type?: Type;
  readonly value: Term;
  /**
   * References agree if both are null or they are paired. With `old` they must have existed on entry, with `new` they must
   * not have, and with `plain` they stand for something else than an object and are just equal.
   */
  readonly demand?: 'old' | 'new' | 'plain';
  /** It stands for one value in each paired object, or with `anyHolder` in each object. */
  readonly holder?: Bound;
  readonly anyHolder?: boolean;
  /** The guard implies that the holder has this type. */
  readonly holderType?: Type;
  /** It stands for one value at each index. The runs count from their own `from`. */
  readonly index?: { readonly variable: Bound; readonly from: Term };
  /** Which holders and indices count. Only those count that do in both runs. */
  readonly guard: Term;
  readonly family?: object;
}

/** That runs which agree on the inputs agree on the outputs. */
export interface RunRelation {
  readonly key: string;
  /** Both runs must meet it. */
  readonly applies: Term;
  /** It says nothing where both runs meet one of these. */
  readonly unless: readonly Term[];
  readonly inputs: readonly Item[];
}

export interface RunClaim extends RunRelation {
  readonly obligation: Obligation;
}

export interface CalleeRelation extends RunRelation {
  /** Whether it may pair the objects that the call makes. Of those that apply, only the first does. */
  readonly pairsNewObjects: boolean;
}

/** How one run speaks of an `object`. */
export interface ObjectTraits {
  readonly object: Bound;
  readonly born: Term;
  readonly classOf: Term;
  /** What paired objects have in common besides their class, each with the objects that have it. */
  readonly traits: readonly Item[];
  /** That the object is known to have no trait that is missing there. */
  readonly isDescribed: Term;
}

export type Meeting = {
  /** The routine's own body, or that of a lambda. Bodies, calls and loops are numbered alike in both runs. */
  readonly body: number;
  readonly serial: number;
} & (
  | {
      readonly kind: 'begin';
      readonly claims: readonly RunClaim[];
      readonly now: Variable;
      readonly objects: ObjectTraits;
      /** The objects that pair with themselves. */
      readonly constants: readonly Item[];
    }
  /** An `end` is that of the body, and an `outcome` that of the call with its serial. `outputs` is by the keys of relations. */
  | {
      readonly kind: 'end' | 'outcome';
      /** The class of the exception. Absent on a normal return. */
      readonly thrown?: Term;
      readonly site?: Term;
      readonly outputs: ReadonlyMap<string, readonly Item[]>;
    }
  | { readonly kind: 'call'; readonly relations: readonly CalleeRelation[] }
  | { readonly kind: 'box'; readonly value: Term; readonly box: Term }
  /** Before a loop, at its head, and where an iteration ends. */
  | {
      readonly kind: 'entry' | 'head' | 'back';
      readonly range: Range;
      /** Each `determines` clause of the loop. */
      readonly written: readonly { readonly clause: Range; readonly items: readonly Item[] }[];
      /** At the head: what may stay in agreement from round to round. Those of one group stand or fall together. */
      readonly guesses?: readonly (readonly Item[])[];
    }
);

export type MeetingOf<Kind extends Meeting['kind']> = Meeting & { readonly kind: Kind };
