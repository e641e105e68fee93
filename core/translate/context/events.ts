// What code tells the rules about a call, an access or a body.
import type { Callbacks } from '../../analysis/callbacks.ts';
import type { HeapPart } from '../../analysis/heap-parts.ts';
import type { Candidate } from '../../commands/commands.ts';
import type { Point, State } from '../../commands/emitter.ts';
import type { Case, Contract } from '../../contracts/contract.ts';
import type { Bound, Term, Variable } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import type { StatementOf } from '../../types/statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { Construction } from './activation.ts';
import type { Scope } from './scope.ts';

/** A set of places in one heap part. The heap part `anything` is `\everything`. */
export interface Location {
  readonly heapPart: HeapPart;
  /** Absent for a static field, and where every object is meant. */
  readonly object?: Term;
  /** Inclusive. An absent end is open. */
  readonly from?: Term;
  readonly to?: Term;
  /** It holds the places for each value of `each` that satisfies `guard`. */
  readonly each: readonly Bound[];
  readonly guard: Term;
  /** Narrows `anything` to the places that a predicate holds of. */
  readonly region?: Region;
  /** For the region of all that an object owns: that object. */
  readonly ownedBy?: Term;
  /** Marks a data group that comes with its members. */
  readonly isGroup?: boolean;
  /** The group that includes it by way of pivots alone, and so licenses it. */
  readonly within?: Location;
  /** Marks the rest of a recursive group: more than the group holds, so it is forgotten but licenses nothing. */
  readonly isExcess?: boolean;
  /** Marks the group behind such a rest, which must be licensed even in a new object. */
  readonly isStrict?: boolean;
}

/** A set of places in any heap parts. */
export interface Region {
  /** The object of a static field is null. */
  holds(object: Term, slot: Term): Term;
  slotOf(field: FieldSymbol): Term;
}

/** One way in which a step may touch the heap: the frame of a callee's case, or a single access. */
export interface Access {
  readonly guard: Term;
  readonly locations: readonly Location[];
}

/** A pure method with the values that it is given. */
export interface PureCall {
  readonly routine: RoutineSymbol;
  readonly receiver?: Term;
  readonly args: readonly Term[];
  /** Whether it is called through `super`. */
  readonly direct: boolean;
}

/** A call in code, with its operands evaluated and held. */
export interface Call extends PureCall {
  readonly range: Range;
  /** The type of the result, with type arguments put in. */
  readonly type: Type;
  readonly receiverType?: Type;
  /** For the routine's own type parameters, as far as they are known. */
  readonly typeArguments?: readonly (Type | undefined)[];
  readonly argumentTypes: readonly Type[];
  readonly argumentRanges?: readonly Range[];
  /** Absent for a call that the compiler supplies. */
  readonly argumentExpressions?: readonly Expression[];
  /** For a constructor: whether `receiver` is being allocated, or is the caller's own object. */
  readonly constructs?: 'new' | 'delegated';
  /** The type after `new`. */
  readonly created?: Type;
}

/** A specification case with its parameters bound. */
export interface CaseInstance {
  readonly one: Case;
  /** In the state before the call, with the case's `old` and `forall` variables. */
  readonly scope: Scope;
  /** The case's `forall` variables, where they are left open. */
  readonly variables: readonly Bound[];
  /** The precondition. It may mention `variables`. */
  readonly applies: Term;
}

/** A contract with the values that it is to be checked for. */
export interface Entered {
  readonly contract: Contract;
  readonly self?: Term;
  readonly args: readonly Term[];
  readonly entry: State;
  readonly instances: readonly CaseInstance[];
  readonly constructing?: Construction;
  readonly initializing?: ClassSymbol;
}

/** A call that is known by its contract, once the precondition is checked. */
export interface ContractCall extends Call {
  readonly contract: Contract;
  /** The cases that may apply. */
  readonly instances: readonly CaseInstance[];
  readonly before: State;
  readonly isBound: boolean;
  readonly callbacks: Callbacks;
  /** False for a library routine that cannot call the program back. */
  readonly reachesProgram: boolean;
}

export interface Read {
  readonly location: Location;
  readonly range: Range;
  /** The source text that names it. */
  readonly text: string;
}

export type Write = { readonly range: Range } & (
  | { readonly kind: 'local'; readonly symbol: VariableSymbol; readonly value: Term }
  /** An assignment to a field or an element. */
  | {
      readonly kind: 'store';
      readonly target: ExpressionOf<'field' | 'element'>;
      readonly location: Location;
      readonly value: Term;
    }
  /** All that a callee or a `havoc` statement may write. `what` says so in words. */
  | {
      readonly kind: 'frames';
      readonly frames: readonly Access[];
      readonly what: string;
      readonly callee?: Contract;
      /** Whether the code goes on after an error of the virtual machine has stopped the callee halfway. */
      readonly mayBeStopped?: boolean;
    }
);

export type LoopStatement = StatementOf<'loop' | 'forEach'>;

/** Code that is about to be translated, and to which something else may apply than to the code around it. */
export type Block =
  | { readonly kind: 'body'; readonly entered: Entered }
  | { readonly kind: 'inlined'; readonly call: Call }
  | { readonly kind: 'loop'; readonly loop: LoopStatement; readonly before: State }
  | {
      readonly kind: 'statement';
      readonly contract: Contract;
      readonly instances: readonly CaseInstance[];
      readonly before: State;
    };

/** Something that code does, for the whole of which a rule may change its own state. */
export type Step =
  | { readonly kind: 'call'; readonly call: Call }
  | { readonly kind: 'expose'; readonly statement: StatementOf<'expose'>; readonly object: Term };

export type Allocation =
  /** Any number of objects came to exist since `before`: arrays, or those that ghost code made for this value. */
  | {
      readonly kind: 'unknown';
      readonly before: State;
      readonly ghost?: { readonly expression: Expression; readonly value: Term };
    }
  | {
      readonly kind: 'lambda';
      readonly object: Term;
      readonly interfaces: readonly ClassSymbol[];
      readonly range: Range;
    };

/** Heap space that code takes, other than by a call. */
export type Expense = { readonly range: Range } & (
  | { readonly kind: 'object'; readonly type: Type; readonly mayBeShared?: boolean }
  /** With one length for each dimension that is made. */
  | { readonly kind: 'array'; readonly type: Type; readonly lengths: readonly Term[] }
  | { readonly kind: 'unsized'; readonly what: string }
);

/** For each variable that outlives an iteration: the objects at which the loop writes it, or nothing if that is unknown. */
export type LoopTargets = ReadonlyMap<Variable, readonly Term[] | undefined>;

/** The head of a loop, just after all that an iteration may change is forgotten. */
export interface LoopHead {
  readonly point: Point;
  /** The state just before the loop. */
  readonly entry: State;
  readonly targets: LoopTargets;
  readonly allocates: boolean;
  /** A rule may add guesses, which are assumed once they are proved. */
  readonly candidates: Candidate[];
}

/** The end of a body that is checked against a contract. */
export interface Exit {
  readonly entered: Entered;
  readonly range: Range;
  readonly isNormal: boolean;
  readonly result?: Term;
}

/** Where a check of a class's clauses stands. `when` completes "may be false ...". */
export interface Occasion {
  readonly range: Range;
  readonly when: string;
  readonly atExit?: boolean;
}

export function occasionOf({ entered, range, isNormal }: Exit): Occasion {
  const { form } = entered.contract.routine;
  const end = {
    method: 'on return',
    constructor: 'at the end of the constructor',
    staticInitializer: 'at the end of the static initializer',
  };
  return { range, atExit: true, when: isNormal ? end[form] : 'when an exception is thrown' };
}
