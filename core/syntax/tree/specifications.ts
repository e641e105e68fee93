import type { Range } from '../../source/source-file.ts';
import type { Expression } from './expressions.ts';
import type { Block } from './statements.ts';
import type { Declarator, Modifiers, Name, TypeNode } from './types.ts';

/** `range` starts at the keyword. Synonyms have one kind, and `\not_specified`, `\same` and `\nothing` are `jmlWord`s. */
export type Clause = { readonly range: Range; readonly redundant: boolean } & (
  | { readonly kind: 'forall' | 'old'; readonly modifiers: Modifiers; readonly declarators: readonly Declarator[] }
  | {
      readonly kind: 'requires' | 'ensures' | 'requires_free' | 'ensures_free' | 'diverges' | 'when';
      readonly expression: Expression;
    }
  | { readonly kind: JumpClauseKind; readonly label?: Name; readonly expression: Expression }
  /** Stands for a heading such as `break_behavior`. */
  | { readonly kind: 'leaves'; readonly by: JumpClauseKind }
  /** `condition` follows `if`. */
  | {
      readonly kind: 'measured_by' | 'duration' | 'working_space';
      readonly expression: Expression;
      readonly condition?: Expression;
    }
  /** A missing predicate is the literal `true`. */
  | { readonly kind: 'signals'; readonly type: TypeNode; readonly name?: Name; readonly expression: Expression }
  /** `\nothing` is the empty list. */
  | { readonly kind: 'signals_only'; readonly types: readonly TypeNode[] }
  | {
      readonly kind: 'assignable' | 'assignable_free' | 'accessible' | 'captures';
      readonly locations: readonly Expression[];
    }
  /** `routines` is absent for `\everything` and `\not_specified`. */
  | { readonly kind: 'callable'; readonly routines?: readonly RoutineReference[] }
  | { readonly kind: 'mapped_to'; readonly expression: Expression }
  | { readonly kind: 'equivalent_results'; readonly observers: readonly Expression[] }
  | FlowClause
  | { readonly kind: 'nested'; readonly alternatives: readonly (readonly Clause[])[] }
  | { readonly kind: 'model_program'; readonly body: Block }
  /** Stands where a syntax error was reported. */
  | { readonly kind: 'error' }
);

export type JumpClauseKind = 'breaks' | 'continues' | 'returns';

/** `determines`, and its older spelling `separates`. `\nothing` is the empty list. */
export interface FlowClause {
  readonly kind: 'determines';
  readonly outputs: readonly Expression[];
  /** Absent for `\itself`. */
  readonly inputs?: readonly Expression[];
  readonly declassified: readonly Expression[];
  readonly erased: readonly Expression[];
  readonly newObjects: readonly Expression[];
}

export type ClauseOf<Kind extends Clause['kind']> = Clause & { readonly kind: Kind };

/** `m`, `x.m(int, T)`, `T.*` or `new T(int)`, for which the name is `new` and the target is the type. */
export interface RoutineReference {
  readonly range: Range;
  readonly target?: Expression;
  readonly name: Name;
  /** Absent where no list is written. */
  readonly parameterTypes?: readonly TypeNode[];
}

export interface SpecificationCase {
  readonly range: Range;
  /** Examples have the matching behaviour. A model program is a `behavior` with one clause. */
  readonly behavior: 'lightweight' | 'behavior' | 'normal' | 'exceptional';
  /** Visibility and `code`. */
  readonly modifiers: Modifiers;
  readonly clauses: readonly Clause[];
}

/** `behaviors complete` or `behaviors disjoint`. A local one leaves out the inherited cases. */
export interface CaseClaim {
  readonly range: Range;
  readonly kind: 'complete' | 'disjoint';
  readonly isLocal: boolean;
}

export interface RoutineSpecification {
  readonly range: Range;
  /** The leading `also`, which `also_requires` and its kin imply. */
  readonly also?: Range;
  readonly cases: readonly SpecificationCase[];
  /** The cases after `implies_that` and `for_example`. */
  readonly redundantCases: readonly SpecificationCase[];
  readonly claims: readonly CaseClaim[];
}

export type LoopClause = { readonly range: Range; readonly redundant: boolean } & (
  | { readonly kind: 'invariant' | 'free' | 'decreases'; readonly expression: Expression }
  | { readonly kind: 'contract'; readonly specification: RoutineSpecification }
  | { readonly kind: 'assignable'; readonly locations: readonly Expression[] }
  | FlowClause
  /** `loop_predicate`: guesses at invariants, which claim nothing. */
  | { readonly kind: 'hint'; readonly expressions: readonly Expression[] }
);

/**
 * A clause among the members of a type. Those written on a field (`in`, `maps`, `readable_if`, `writable_if`, `monitored_by`)
 * follow it as members too, once for each of its variables, which `field` names. Where a clause has a syntax error, its
 * expressions are `error` nodes.
 */
export type TypeClause = {
  readonly range: Range;
  readonly modifiers: Modifiers;
  readonly redundant: boolean;
} & (
  | { readonly kind: 'invariant' | 'initially' | 'axiom'; readonly expression: Expression }
  /** `routines` is absent where the constraint binds them all. After `for !` it binds all others. */
  | {
      readonly kind: 'constraint';
      readonly expression: Expression;
      readonly routines?: readonly RoutineReference[];
      readonly isExcept?: boolean;
    }
  | {
      readonly kind: 'represents';
      readonly field: Expression;
      readonly suchThat: boolean;
      readonly expression: Expression;
    }
  | { readonly kind: 'readable' | 'writable'; readonly field: Expression; readonly expression: Expression }
  | { readonly kind: 'monitors_for'; readonly field: Expression; readonly locks: readonly Expression[] }
  /** `accessible f : s \measured_by m`, where `subject` names a model field or is `\inv`. */
  | {
      readonly kind: 'accessible';
      readonly subject: Expression;
      readonly locations: readonly Expression[];
      readonly measure?: Expression;
    }
  | { readonly kind: 'boundary'; readonly locations: readonly Expression[] }
  | { readonly kind: 'in'; readonly field: Expression; readonly groups: readonly Expression[] }
  | { readonly kind: 'maps'; readonly locations: readonly Expression[]; readonly groups: readonly Expression[] }
);

export interface Nowarn {
  readonly range: Range;
  /** Empty where every kind is silenced. */
  readonly kinds: readonly string[];
}
