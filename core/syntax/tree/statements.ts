import type { Range } from '../../source/source-file.ts';
import type { TypeDeclaration } from './declarations.ts';
import type { Expression, Pattern } from './expressions.ts';
import type { LoopClause, RoutineSpecification } from './specifications.ts';
import type { Declarator, Modifiers, Name, Parameter, TypeNode } from './types.ts';

/** A chain of `else if` nests without limit. */
export type Statement = { readonly range: Range } & (JavaStatement | JmlStatement);

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export interface Block {
  readonly kind: 'block';
  readonly range: Range;
  readonly statements: readonly Statement[];
}

/** JML statements before the sole statement of an `if` or a loop are put in a block with it. */
export type JavaStatement =
  | Block
  | { readonly kind: 'empty' }
  /** A ghost declaration has the modifier `ghost`. */
  | { readonly kind: 'variables'; readonly modifiers: Modifiers; readonly declarators: readonly Declarator[] }
  | { readonly kind: 'localType'; readonly declaration: TypeDeclaration }
  | { readonly kind: 'expression'; readonly expression: Expression }
  | {
      readonly kind: 'constructorCall';
      readonly which: 'this' | 'super';
      readonly outer?: Expression;
      readonly typeArgs: readonly TypeNode[];
      readonly args: readonly Expression[];
    }
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly whenTrue: Statement;
      readonly whenFalse?: Statement;
    }
  /** A loop has the clauses before it, and those before its labels. */
  | {
      readonly kind: 'while' | 'do';
      readonly condition: Expression;
      readonly body: Statement;
      readonly clauses: readonly LoopClause[];
    }
  | {
      readonly kind: 'for';
      readonly initializers: readonly Statement[];
      readonly condition?: Expression;
      readonly updates: readonly Statement[];
      readonly body: Statement;
      readonly clauses: readonly LoopClause[];
    }
  | {
      readonly kind: 'forEach';
      readonly variable: Parameter;
      readonly source: Expression;
      readonly body: Statement;
      readonly clauses: readonly LoopClause[];
    }
  | { readonly kind: 'switch'; readonly selector: Expression; readonly cases: readonly SwitchCase[] }
  /** A label in an annotation, `//@ here:`, has an empty body. */
  | { readonly kind: 'labelled'; readonly label: Name; readonly body: Statement }
  | { readonly kind: 'break' | 'continue'; readonly label?: Name }
  | { readonly kind: 'yield' | 'throw'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | {
      readonly kind: 'try';
      readonly resources: readonly Resource[];
      readonly body: Block;
      readonly catches: readonly Catch[];
      readonly finalizer?: Block;
    }
  | { readonly kind: 'synchronized'; readonly lock: Expression; readonly body: Block }
  | { readonly kind: 'javaAssert'; readonly condition: Expression; readonly detail?: Expression }
  /** Stands where a syntax error was reported. */
  | { readonly kind: 'error' };

export type JmlStatement =
  | {
      readonly kind: 'assert' | 'assume' | 'check' | 'hence_by';
      readonly redundant: boolean;
      readonly condition: Expression;
      readonly detail?: Expression;
    }
  /** `reachable` and `split` steer other checkers, and change no execution. */
  | { readonly kind: 'unreachable' | 'reachable' | 'halt' | 'split' }
  /** It stands before the declaration of the locals that it guards. */
  | { readonly kind: 'readable_if'; readonly condition: Expression }
  /** `debug` is read as `set`. */
  | { readonly kind: 'set' | 'use'; readonly expression: Expression }
  /** The values of `havoc` are store-refs. */
  | { readonly kind: 'show' | 'havoc'; readonly values: readonly Expression[] }
  /** A statement contract, with or without `refining`. The statements between `begin` and `end` form a block. */
  | { readonly kind: 'expose'; readonly object: Expression; readonly body: Statement }
  | { readonly kind: 'specified'; readonly specification: RoutineSpecification; readonly body: Statement }
  /** A statement of model programs: `choose`, `choose_if`, `invariant`, or a specification with no statement after it. */
  | { readonly kind: 'modelStatement'; readonly keyword: string; readonly blocks: readonly Statement[] };

export interface SwitchCase {
  readonly range: Range;
  /** `null` is a literal, and an enum constant a name. */
  readonly constants: readonly Expression[];
  readonly patterns: readonly Pattern[];
  readonly guard?: Expression;
  readonly isDefault: boolean;
  readonly isArrow: boolean;
  /** An arrow has one statement. In a switch expression, `-> e;` is a `yield`. */
  readonly body: readonly Statement[];
}

export type Resource =
  | { readonly kind: 'declared'; readonly modifiers: Modifiers; readonly declarator: Declarator }
  | { readonly kind: 'existing'; readonly expression: Expression };

export interface Catch {
  readonly range: Range;
  readonly modifiers: Modifiers;
  readonly types: readonly TypeNode[];
  readonly name: Name;
  readonly body: Block;
}
