import type { Range } from '../../source/source-file.ts';
import type { TypeDeclaration } from './declarations.ts';
import type { Block, SwitchCase } from './statements.ts';
import type { Annotation, Declarator, Modifiers, Name, Parameter, TypeNode } from './types.ts';

/** Long chains of binary operators or calls nest to the left without limit. */
export type Expression = { readonly range: Range } & (JavaExpression | JmlExpression);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | '>>>';
export type Comparison = '<' | '<=' | '>' | '>=';
/** The lock order `<#` and `<#=` is read as `<` and `<=`, and `<:=` as `<:`. */
export type BinaryOperator =
  ArithmeticOperator | Comparison | '==' | '!=' | '&&' | '||' | '==>' | '<==' | '<==>' | '<=!=>' | '<:';

/**
 * An integer's value has wrapped as in Java (`0xFFFFFFFF` is -1), and `-2147483648` is one literal. In a specification, a
 * decimal literal too large for `int` is a `long`, and one too large for `long` is a `bigint`.
 */
export type Literal =
  | { readonly type: 'int' | 'long' | 'char' | 'bigint'; readonly value: bigint }
  | { readonly type: 'float' | 'double'; readonly value: number }
  | { readonly type: 'boolean'; readonly value: boolean }
  | { readonly type: 'string'; readonly value: string }
  | { readonly type: 'null' };

export type JavaExpression =
  | { readonly kind: 'literal'; readonly literal: Literal }
  /** A variable, or the start of a type or package name. */
  | { readonly kind: 'name'; readonly name: Name }
  | { readonly kind: 'select'; readonly target: Expression; readonly name: Name }
  /** `super` occurs only as the target of a `select`, `call`, `methodReference` or `allFields`. */
  | { readonly kind: 'this'; readonly qualifier?: TypeNode }
  | { readonly kind: 'super'; readonly qualifier?: TypeNode }
  /** A target that can only be a type: `int[]::new`, `List<T>::size`, `\seq.<T>empty()`, `\bigint.one`. */
  | { readonly kind: 'type'; readonly type: TypeNode }
  | { readonly kind: 'parenthesized'; readonly operand: Expression }
  | { readonly kind: 'index'; readonly array: Expression; readonly index: Expression }
  | {
      readonly kind: 'call';
      readonly target?: Expression;
      readonly typeArgs: readonly TypeNode[];
      readonly name: Name;
      readonly args: readonly Expression[];
    }
  /** `body` is a class without a name or supertypes. */
  | {
      readonly kind: 'new';
      readonly outer?: Expression;
      readonly typeArgs: readonly TypeNode[];
      readonly type: TypeNode;
      readonly args: readonly Expression[];
      readonly body?: TypeDeclaration;
    }
  /** `type` is that of the whole array. There are dimensions or an `arrayInitializer`. */
  | {
      readonly kind: 'newArray';
      readonly type: TypeNode;
      readonly dimensions: readonly Expression[];
      readonly initializer?: Expression;
    }
  | { readonly kind: 'arrayInitializer'; readonly elements: readonly Expression[] }
  /** Only as the value of an annotation's argument. */
  | { readonly kind: 'annotation'; readonly annotation: Annotation }
  /** `T.class`, and `\type(T)` where `isJml`. */
  | { readonly kind: 'classLiteral'; readonly type: TypeNode; readonly isJml: boolean }
  | { readonly kind: 'unary'; readonly operator: '+' | '-' | '~' | '!'; readonly operand: Expression }
  | {
      readonly kind: 'increment';
      readonly operator: '+' | '-';
      readonly postfix: boolean;
      readonly operand: Expression;
    }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly operatorRange: Range;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** `operator` is that of a compound assignment. */
  | {
      readonly kind: 'assign';
      readonly operator?: ArithmeticOperator;
      readonly operatorRange: Range;
      readonly target: Expression;
      readonly value: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly condition: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  /** Several types are an intersection. */
  | { readonly kind: 'cast'; readonly types: readonly TypeNode[]; readonly operand: Expression }
  | { readonly kind: 'instanceof'; readonly operand: Expression; readonly pattern: Pattern }
  | { readonly kind: 'lambda'; readonly parameters: readonly LambdaParameter[]; readonly body: Expression | Block }
  /** The name of a constructor reference is `new`. */
  | {
      readonly kind: 'methodReference';
      readonly target: Expression;
      readonly typeArgs: readonly TypeNode[];
      readonly name: Name;
    }
  | { readonly kind: 'switch'; readonly selector: Expression; readonly cases: readonly SwitchCase[] }
  /** Stands where a syntax error was reported. */
  | { readonly kind: 'error' };

export type Quantifier =
  'forall' | 'exists' | 'sum' | 'product' | 'num_of' | 'min' | 'max' | 'choose' | 'infinite_union';

/** Words that stand alone, without the backslash. `\index` is read as `count`, and `\strictly_nothing` as `nothing`. */
export type JmlWord =
  | 'result'
  | 'exception'
  | 'count'
  | 'values'
  | 'lockset'
  | 'low'
  | 'current_working_space'
  | 'nothing'
  | 'everything'
  | 'not_specified'
  | 'same'
  | 'equals'
  | 'private_data'
  | 'other'
  | 'inv'
  | 'empty';

/** Those that make or compare sets of locations. */
export type SetFunction =
  | 'singleton'
  | 'locset'
  | 'storeref'
  | 'all_fields'
  | 'set_union'
  | 'set_minus'
  | 'intersect'
  | 'subset'
  | 'disjoint'
  | 'new_elems_fresh';

/** Functions of expressions, without the backslash. The parser checks how many arguments each has. */
export type JmlFunction =
  | SetFunction
  | 'fresh'
  | 'typeof'
  | 'elemtype'
  | 'erasure'
  | 'owner'
  | 'consistent'
  | 'nonnullelements'
  | 'invariant_for'
  | 'reach'
  | 'max'
  | 'not_modified'
  | 'not_assigned'
  | 'only_assigned'
  | 'only_accessed'
  | 'only_captured'
  | 'only_called'
  | 'fields_of'
  | 'java_math'
  | 'safe_math'
  | 'bigint_math'
  | 'nowarn'
  | 'nowarn_op'
  | 'warn'
  | 'warn_op'
  | 'duration'
  | 'space'
  | 'object_space'
  | 'array_space'
  | 'working_space';

/** Store-refs are expressions too. `slice`, `allFields`, `\nothing` and their kin parse anywhere in a specification. */
export type JmlExpression =
  | { readonly kind: 'jmlWord'; readonly word: JmlWord }
  | { readonly kind: 'jmlCall'; readonly name: JmlFunction; readonly args: readonly Expression[] }
  /** `\old`, `\pre` with the label `Pre`, and `\before` with the label `Before`. */
  | { readonly kind: 'old'; readonly operand: Expression; readonly label?: Name }
  | {
      readonly kind: 'classPredicate';
      readonly name: 'is_initialized' | 'static_invariant_for';
      readonly type: TypeNode;
    }
  /** `a <= b < c`: two or more comparisons in one direction. */
  | { readonly kind: 'chain'; readonly operands: readonly Expression[]; readonly operators: readonly Comparison[] }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly variables: readonly Parameter[];
      readonly filter?: Expression;
      readonly body: Expression;
    }
  /** Each declarator has an initializer. */
  | { readonly kind: 'let'; readonly declarators: readonly Declarator[]; readonly body: Expression }
  | {
      readonly kind: 'comprehension';
      readonly type: TypeNode;
      readonly variable: Parameter;
      readonly predicate: Expression;
    }
  | {
      readonly kind: 'labelled';
      readonly label: Name;
      readonly when: 'always' | 'true' | 'false';
      readonly operand: Expression;
    }
  /** A function on values, such as `\seq_concat`, or one that only KeY knows, such as `\dl_f`. The name has no backslash. */
  | { readonly kind: 'escape'; readonly name: string; readonly args: readonly Expression[] }
  /** `(\bsum T i; from; to; body)` and its kin, for `from <= i < to`. */
  | {
      readonly kind: 'bounded';
      readonly quantifier: 'sum' | 'product' | 'seq_def';
      readonly variable: Parameter;
      readonly from: Expression;
      readonly to: Expression;
      readonly body: Expression;
    }
  | { readonly kind: 'informal'; readonly text: string }
  /** `a[i..j]`, `a[i..]`, and `a[*]`, which has neither end. */
  | { readonly kind: 'slice'; readonly array: Expression; readonly from?: Expression; readonly to?: Expression }
  /** `e.*` and `T.*`. */
  | { readonly kind: 'allFields'; readonly target: Expression };

export interface LambdaParameter {
  readonly range: Range;
  readonly modifiers: Modifiers;
  /** Absent where it is inferred, `var` included. */
  readonly type?: TypeNode;
  readonly name: Name;
}

/** A plain `instanceof T` is a type pattern without a name. */
export type Pattern = { readonly range: Range; readonly type: TypeNode } & (
  | { readonly kind: 'type'; readonly modifiers: Modifiers; readonly name?: Name }
  | { readonly kind: 'record'; readonly components: readonly Pattern[] }
);
