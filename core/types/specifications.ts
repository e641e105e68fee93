import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { CaseClaim, JumpClauseKind } from '../syntax/tree/specifications.ts';
import type { Expression, JumpTarget } from './expressions.ts';
import type { ClassSymbol, FieldSymbol, Modifiers, RoutineSymbol, VariableSymbol } from './symbols.ts';
import type { Type } from './type.ts';

/** A clause with one expression. `range` starts at its keyword. */
export interface Predicate {
  readonly range: Range;
  readonly expression: Expression;
  /** Whether the keyword ends in `_redundantly`. */
  readonly redundant: boolean;
}

/** `\nothing` is the empty list. A bare field name has an explicit receiver unless it is static. */
export type StoreRef = { readonly range: Range } & (
  | { readonly kind: 'everything' }
  | { readonly kind: 'variable'; readonly symbol: VariableSymbol }
  | { readonly kind: 'field'; readonly receiver?: Expression; readonly symbol: FieldSymbol }
  /** `e.*` and `\fields_of(e)`. */
  | { readonly kind: 'allFields'; readonly receiver: Expression }
  /** The members of a `\locset`. */
  | { readonly kind: 'set'; readonly value: Expression }
  /** `T.*`. */
  | { readonly kind: 'allStatics'; readonly of: ClassSymbol }
  /** `a[i]` has the same expression at both ends, and `a[*]` has neither. Both ends are inclusive. */
  | { readonly kind: 'elements'; readonly array: Expression; readonly from?: Expression; readonly to?: Expression }
  /** A range that is followed further, as in `a[*].f` or `m[i..j][*]`: `each` for every `index` of the range. */
  | {
      readonly kind: 'each';
      readonly index: VariableSymbol;
      readonly array: Expression;
      readonly from?: Expression;
      readonly to?: Expression;
      readonly each: StoreRef;
    }
);

/** Something that an observer can see. */
export type FlowItem = { readonly range: Range } & (
  | { readonly kind: 'low' }
  | { readonly kind: 'value'; readonly value: Expression }
  /** `a[*]` has neither end. Both are inclusive. */
  | { readonly kind: 'elements'; readonly array: Expression; readonly from?: Expression; readonly to?: Expression }
  /** `\seq_def`: `item` for each `from <= index < to`. */
  | {
      readonly kind: 'sequence';
      readonly index: VariableSymbol;
      readonly from: Expression;
      readonly to: Expression;
      readonly item: Expression;
    }
);

/** `\itself` is written out. What is declassified is among the inputs, and what is erased among the outputs. */
export interface FlowClause {
  readonly kind: 'determines';
  readonly range: Range;
  readonly inputs: readonly FlowItem[];
  readonly outputs: readonly FlowItem[];
  readonly newObjects: readonly FlowItem[];
}

/** Synonyms have one kind, and a clause that says `\not_specified` is left out. */
export type Clause = { readonly range: Range; readonly redundant: boolean } & (
  | { readonly kind: 'forall'; readonly symbol: VariableSymbol }
  | { readonly kind: 'old'; readonly symbol: VariableSymbol; readonly value: Expression }
  | { readonly kind: 'requires' | 'ensures' | 'diverges' | 'measured_by'; readonly expression: Expression }
  /** Assumed where its checked form would be, and never proved. */
  | { readonly kind: 'requires_free' | 'ensures_free'; readonly expression: Expression }
  /** What holds when a statement is left by a jump. `target` is absent for `return`, and where no such jump can be written. */
  | {
      readonly kind: 'jumps';
      readonly by: JumpClauseKind;
      readonly target?: JumpTarget;
      readonly expression: Expression;
    }
  /** That a statement is left only by this kind of jump. */
  | { readonly kind: 'leaves'; readonly by: JumpClauseKind }
  /** `requires \same`. */
  | { readonly kind: 'requiresSame' }
  | { readonly kind: 'signals'; readonly type: Type; readonly expression: Expression }
  | { readonly kind: 'signals_only'; readonly types: readonly Type[] }
  | { readonly kind: 'assignable' | 'accessible'; readonly locations: readonly StoreRef[] }
  /** `routines` is absent for `\everything`. */
  | { readonly kind: 'callable'; readonly routines?: readonly RoutineSymbol[] }
  /** Expressions over `\result` on which two calls agree. `\same` is `\result`, and `\equals` is written out. */
  /** In `term`, `self` and `parameters` stand for the receiver and the arguments; those of the mapped class, for their values. */
  | {
      readonly kind: 'mapped_to';
      readonly term: Expression;
      readonly self?: VariableSymbol;
      readonly parameters: readonly VariableSymbol[];
    }
  | { readonly kind: 'equivalent_results'; readonly observers: readonly Expression[] }
  | FlowClause
  /** `condition` follows `if`. */
  | { readonly kind: 'working_space'; readonly expression: Expression; readonly condition?: Expression }
  /** `{| ... also ... |}`. */
  | { readonly kind: 'nested'; readonly alternatives: readonly (readonly Clause[])[] }
  /** Type-checked, but not proved: `when`, `duration`, `captures`, a model program. */
  | { readonly kind: 'unchecked'; readonly name: string }
);

export type ClauseOf<Kind extends Clause['kind']> = Clause & { readonly kind: Kind };

export interface SpecificationCase {
  readonly range: Range;
  /** Examples have the matching behaviour. */
  readonly behavior: 'lightweight' | 'behavior' | 'normal' | 'exceptional';
  /** Visibility and `code`. */
  readonly modifiers: Modifiers;
  /** In textual order. */
  readonly clauses: readonly Clause[];
}

export interface RoutineSpecification {
  readonly cases: readonly SpecificationCase[];
  /** The cases after `implies_that` and `for_example`. */
  readonly redundantCases: readonly SpecificationCase[];
  readonly claims?: readonly CaseClaim[];
  /** Errors and cautions in the signature and the specification. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface TypeClause extends Predicate {
  readonly owner: ClassSymbol;
  readonly isStatic: boolean;
  readonly isPrivate?: boolean;
  /** Marks a `final` invariant over static final fields. It is static, and helpers rely on it too. */
  readonly isFinal?: boolean;
  /** Whether an error was reported inside it. */
  readonly illFormed: boolean;
  /** Set on a guess, of which only the routines of its own top-level class know. */
  readonly isInferred?: boolean;
}

export interface Constraint extends TypeClause {
  /** The routines after `for`; absent where it binds them all. */
  readonly routines?: readonly RoutineSymbol[];
  /** Whether it binds all routines but those. */
  readonly isExcept?: boolean;
}

export interface FieldClause extends TypeClause {
  readonly field: FieldSymbol;
}

export interface Represents extends FieldClause {
  /** With `\such_that` the expression is a predicate; otherwise it is converted to the field's type. */
  readonly suchThat: boolean;
}

/** `f in g` has the member `this.f`; `maps p.x \into g` has the member `this.p.x`. */
export interface GroupMembership {
  readonly owner: ClassSymbol;
  readonly group: FieldSymbol;
  readonly member: StoreRef;
}

/** `accessible f : s`, or without a field `accessible \inv : s`. */
export interface ReadFrame {
  readonly owner: ClassSymbol;
  readonly range: Range;
  readonly field?: FieldSymbol;
  readonly locations: readonly StoreRef[];
  readonly measure?: Expression;
  /** Marks the frame `\everything`, which an explicit invariant has where none is written. */
  readonly isImplied?: boolean;
  readonly illFormed: boolean;
}

/** The state behind the hidden invariants of a module. */
export type Boundary = Pick<ReadFrame, 'owner' | 'range' | 'locations' | 'illFormed'>;

export interface ClassSpecification {
  /** Whether it has `accessible \inv`, or the settings make every invariant explicit. */
  readonly isExplicit: boolean;
  readonly readFrames: readonly ReadFrame[];
  readonly boundaries: readonly Boundary[];
  readonly invariants: readonly TypeClause[];
  readonly constraints: readonly Constraint[];
  readonly initially: readonly TypeClause[];
  readonly axioms: readonly TypeClause[];
  readonly represents: readonly Represents[];
  /** With the modifiers `readable_if` and `writable_if`. */
  readonly readable: readonly FieldClause[];
  readonly writable: readonly FieldClause[];
  /** One for each lock of `monitors_for`, `monitored_by` and `monitored`. */
  readonly monitors: readonly FieldClause[];
  readonly memberships: readonly GroupMembership[];
  /** The type of the values that `mapped_to` gives its objects. */
  readonly mapping?: { readonly type: Type; readonly range: Range };
  /** The specification before the keyword `initializer`. That of `static_initializer` belongs to its routine. */
  readonly initializer?: RoutineSpecification;
  /** Errors and cautions in the class's header, its fields and these clauses. */
  readonly diagnostics: readonly Diagnostic[];
}
