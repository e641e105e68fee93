import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression, JumpTarget, Pattern } from './expressions.ts';
import type { FlowClause, Predicate, RoutineSpecification, SpecificationCase, StoreRef } from './specifications.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from './symbols.ts';
import type { Type } from './type.ts';

export interface Body {
  /** A constructor's block holds one `constructorCall` at its top level, written or not, unless its class is `Object`. */
  readonly block: Statement;
  /** Syntax and type errors, and cautions. A body with an error is never translated. */
  readonly diagnostics: readonly Diagnostic[];
}

export type Statement = { readonly range: Range } & (JavaStatement | JmlStatement);

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export type JavaStatement =
  /** Also the empty statement. */
  | { readonly kind: 'block'; readonly statements: readonly Statement[] }
  /** One variable. The initializer of a `ghost` variable is a specification expression. */
  | { readonly kind: 'declare'; readonly symbol: VariableSymbol; readonly initializer?: Expression }
  | { readonly kind: 'localClass'; readonly symbol: ClassSymbol }
  | { readonly kind: 'expression'; readonly expression: Expression }
  /** `this(...)` or `super(...)`. The constructor of an enum calls that of `Enum` with no arguments. */
  | {
      readonly kind: 'constructorCall';
      readonly which: 'this' | 'super';
      readonly outer?: Expression;
      readonly routine: RoutineSymbol;
      readonly args: readonly Expression[];
      readonly throws?: readonly Type[];
    }
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly whenTrue: Statement;
      readonly whenFalse?: Statement;
    }
  /** `while`, `do` and `for`. The initializers of a `for` stand before it, in a block. */
  | {
      readonly kind: 'loop';
      readonly testFirst: boolean;
      readonly condition?: Expression;
      readonly updates: readonly Statement[];
      readonly body: Statement;
      readonly target: JumpTarget;
      readonly specification: LoopSpecification;
    }
  /**
   * `element` is the value given to `symbol`, converted from the `current` node inside it, whose type is the element type
   * of the array or the iterable.
   */
  | {
      readonly kind: 'forEach';
      readonly symbol: VariableSymbol;
      readonly source: Expression;
      readonly element: Expression;
      readonly body: Statement;
      readonly target: JumpTarget;
      readonly specification: LoopSpecification;
    }
  /** An arrow arm ends in `break`. `exhaustive` marks a switch that throws when no label matches. */
  | {
      readonly kind: 'switch';
      readonly selector: Expression;
      readonly cases: readonly SwitchCase[];
      readonly target: JumpTarget;
      readonly exhaustive: boolean;
    }
  | { readonly kind: 'labelled'; readonly target: JumpTarget; readonly body: Statement }
  /** A labelled `continue` has the target of the loop itself. `implicit` marks the `break` that ends an arrow arm. */
  | { readonly kind: 'break' | 'continue'; readonly target: JumpTarget; readonly implicit?: boolean }
  | { readonly kind: 'yield'; readonly target: JumpTarget; readonly value: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'throw'; readonly value: Expression }
  | {
      readonly kind: 'try';
      readonly resources: readonly Resource[];
      readonly body: Statement;
      readonly catches: readonly Catch[];
      readonly finalizer?: Statement;
    }
  | { readonly kind: 'synchronized'; readonly lock: Expression; readonly body: Statement }
  | { readonly kind: 'javaAssert'; readonly condition: Expression; readonly detail?: Expression };

export type JmlStatement =
  /** `check` is an `assert` that is not assumed afterwards. */
  | { readonly kind: 'assert' | 'assume' | 'check' | 'hence_by'; readonly predicate: Predicate }
  /** From here on, code may read these locals only where the predicate holds. */
  | { readonly kind: 'readable_if'; readonly symbols: readonly VariableSymbol[]; readonly predicate: Predicate }
  | { readonly kind: 'unreachable' | 'halt' }
  /** An `assign` or `update` of a ghost location, or a call. Everything inside it is a specification expression. */
  | { readonly kind: 'set'; readonly expression: Expression }
  | { readonly kind: 'show'; readonly values: readonly Expression[] }
  /** A call of a pure method, whose contract is then known. */
  | { readonly kind: 'use'; readonly call: Expression }
  | { readonly kind: 'havoc'; readonly locations: readonly StoreRef[] }
  /** A statement contract, or an initializer block with a specification. */
  | { readonly kind: 'specified'; readonly specification: RoutineSpecification; readonly body: Statement }
  /** `object` is open while `body` runs. */
  | { readonly kind: 'expose'; readonly object: Expression; readonly body: Statement }
  /** Well-formed, but without a meaning here. It makes its routine `unsupported`. */
  | { readonly kind: 'opaque'; readonly name: string };

export interface SwitchCase {
  readonly range: Range;
  /** Constants of the selector's unboxed type, strings, enum constants (as `field`), or `null`. */
  readonly constants: readonly Expression[];
  readonly patterns: readonly Pattern[];
  readonly guard?: Expression;
  readonly isDefault: boolean;
  readonly body: readonly Statement[];
}

/** A resource that names an existing variable is given a symbol of its own. */
export interface Resource {
  readonly symbol: VariableSymbol;
  readonly initializer: Expression;
  /** The call of `close` on `symbol`. */
  readonly close: Expression;
}

export interface Catch {
  readonly range: Range;
  readonly symbol: VariableSymbol;
  readonly types: readonly Type[];
  readonly body: Statement;
}

export interface LoopSpecification {
  readonly invariants: readonly Predicate[];
  readonly variants: readonly Predicate[];
  /** `loop_invariant_free`. */
  readonly assumed: readonly Predicate[];
  /** `loop_contract`, whose preconditions are among the invariants and whose measures are among the variants. */
  readonly contract?: SpecificationCase;
  readonly flow?: readonly FlowClause[];
  /** `loop_modifies` and its synonyms. */
  readonly frame?: { readonly range: Range; readonly locations: readonly StoreRef[] };
}

/** The `this(...)` or `super(...)` of a constructor that has a body. */
export function constructorCallOf({ body }: RoutineSymbol): StatementOf<'constructorCall'> | undefined {
  return body?.block.kind === 'block'
    ? body.block.statements.find((each) => each.kind === 'constructorCall')
    : undefined;
}
