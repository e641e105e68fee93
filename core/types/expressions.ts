import type { Range } from '../source/source-file.ts';
import type { StoreRef } from './specifications.ts';
import type { Statement, SwitchCase } from './statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol, VariableSymbol } from './symbols.ts';
import type { Constant, Type } from './type.ts';

/**
 * A typed expression. Every implicit step is explicit: receivers, promotions, boxing and varargs arrays. Parentheses are
 * gone, and Java's constant expressions are folded, except that in specifications only names and literals are.
 */
export type Expression = {
  readonly type: Type;
  readonly range: Range;
  /** The modifier that is written on a cast or after `new`. */
  readonly ownership?: 'rep' | 'peer';
} & (JavaExpression | JmlExpression);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;
export type Assignable = ExpressionOf<'variable' | 'field' | 'element'>;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type BitOperator = '&' | '|' | '^' | '<<' | '>>' | '>>>';
export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
export type LogicalOperator = '&&' | '||' | '==>' | '<==' | '<==>' | '<=!=>';
export type BinaryOperator = ArithmeticOperator | BitOperator | Comparison | LogicalOperator | '<:';

export type JavaExpression =
  /** `overflowed` marks a folded expression in which `+`, `-`, `*` or `/` wrapped around. */
  | { readonly kind: 'constant'; readonly value: Constant; readonly overflowed?: boolean }
  | { readonly kind: 'null' }
  | { readonly kind: 'variable'; readonly symbol: VariableSymbol }
  /** `this` or `super` inside `of`. Where `of` is an enclosing class, this is the enclosing instance. */
  | { readonly kind: 'this'; readonly of: ClassSymbol }
  /** A static field has a receiver only where an expression was written, which is evaluated and dropped. */
  | { readonly kind: 'field'; readonly receiver?: Expression; readonly symbol: FieldSymbol }
  | { readonly kind: 'length'; readonly array: Expression }
  /** In specifications `array` may also be `\lockset`, or a `\seq`, `\set` or `\map`. */
  | { readonly kind: 'element'; readonly array: Expression; readonly index: Expression }
  | { readonly kind: 'unary'; readonly operator: '+' | '-' | '~' | '!'; readonly operand: Expression }
  /**
   * Numeric operands are converted to one type; those of a shift are promoted separately. Specifications have Java's
   * types too, and the translation decides whether values may leave them. `<` and `<=` on references order locks.
   * A chained comparison is written out with `&&`.
   */
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** String `+`, flattened. The operands keep their own types. */
  | { readonly kind: 'concat'; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'conditional';
      readonly condition: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  | { readonly kind: 'assign'; readonly target: Assignable; readonly value: Expression }
  /**
   * `x op= e`, `++x` and `x++`. `value` computes what is stored, conversions included, from the `current` node inside it.
   * The result is the earlier value when `postfix`.
   */
  | { readonly kind: 'update'; readonly target: Assignable; readonly value: Expression; readonly postfix: boolean }
  | { readonly kind: 'current' }
  /** From one numeric type to another. `explicit` marks a written cast. */
  | { readonly kind: 'convert'; readonly operand: Expression; readonly explicit: boolean }
  /** The operand has exactly the box's primitive type; `type` is the box. */
  | { readonly kind: 'box'; readonly operand: Expression }
  /** `type` is exactly the box's primitive type. */
  | { readonly kind: 'unbox'; readonly operand: Expression }
  /** A written cast between reference types. Widening needs no node. */
  | { readonly kind: 'cast'; readonly operand: Expression; readonly unchecked: boolean }
  | { readonly kind: 'instanceof'; readonly operand: Expression; readonly pattern: Pattern }
  /** `direct` marks `super.m()`. Arguments match the parameters one to one. `nameRange` is the method's name. */
  | {
      readonly kind: 'call';
      readonly receiver?: Expression;
      readonly routine: RoutineSymbol;
      readonly args: readonly Expression[];
      readonly direct: boolean;
      readonly nameRange: Range;
      /** Those that are written. */
      readonly typeArguments?: readonly Type[];
      /** The types of the parameters with this call's type arguments, inferred or not. */
      readonly parameterTypes?: readonly Type[];
      /** The routine's `throws` with this call's type arguments. */
      readonly throws?: readonly Type[];
    }
  | { readonly kind: 'arrayClone'; readonly array: Expression }
  /** `outer` is present where the class has an enclosing instance. An anonymous class has its own constructor. */
  | {
      readonly kind: 'new';
      readonly isDiamond?: boolean;
      readonly outer?: Expression;
      readonly routine: RoutineSymbol;
      readonly args: readonly Expression[];
      readonly throws?: readonly Type[];
    }
  | { readonly kind: 'newArray'; readonly dimensions: readonly Expression[] }
  /** `unchecked` marks the array of a varargs call whose element type is not all known at run time. */
  | { readonly kind: 'arrayLiteral'; readonly elements: readonly Expression[]; readonly unchecked?: boolean }
  /** `T.class` and `\type(T)`. */
  | { readonly kind: 'classLiteral'; readonly of: Type }
  /**
   * `implemented` is the interface's abstract method. An expression body is a `return` or an expression statement. A method
   * reference is a lambda that makes the call; a bound one evaluates `bound.value` at once and checks it for null.
   */
  | {
      readonly kind: 'lambda';
      readonly implemented: RoutineSymbol;
      readonly parameters: readonly VariableSymbol[];
      readonly returnType: Type;
      readonly throws?: readonly Type[];
      readonly body: Statement;
      readonly bound?: { readonly symbol: VariableSymbol; readonly value: Expression };
    }
  /** Every arm ends in `yield` or `throw`. */
  | {
      readonly kind: 'switch';
      readonly selector: Expression;
      readonly cases: readonly SwitchCase[];
      readonly target: JumpTarget;
    }
  /** Stands where an error was reported. */
  | { readonly kind: 'error' };

export type Quantifier =
  'forall' | 'exists' | 'sum' | 'product' | 'num_of' | 'min' | 'max' | 'choose' | 'infinite_union';

/**
 * The functions on untyped sequences and on numbers. `item` makes any value an item, `value` is its inverse and `isItem` says
 * whether it has one. `measures` is a list that decreases in dictionary order. `reach` takes a field, two objects and the steps.
 */
export type ValueFunction =
  | 'item'
  | 'value'
  | 'isItem'
  | 'sequence'
  | 'concat'
  | 'sub'
  | 'reverse'
  | 'update'
  | 'swap'
  | 'permutation'
  | 'power'
  | 'measures'
  | 'reach'
  | 'values'
  | 'keysExist';

export type JmlExpression =
  | { readonly kind: 'result' }
  /** `\exception` and the variable of a `signals` clause. */
  | { readonly kind: 'exception' }
  /** `\old` and `\pre`; `label` names a labelled statement, or is `LoopInit`, `LoopBody`, `Here` or, in a statement contract, `Pre`. */
  | { readonly kind: 'old'; readonly operand: Expression; readonly label?: string }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly variables: readonly VariableSymbol[];
      readonly filter?: Expression;
      readonly body: Expression;
    }
  | { readonly kind: 'let'; readonly symbol: VariableSymbol; readonly value: Expression; readonly body: Expression }
  /** `new JMLObjectSet { T x | p }`. */
  | { readonly kind: 'comprehension'; readonly symbol: VariableSymbol; readonly predicate: Expression }
  /** `\lbl`, `\lblpos` and `\lblneg`. */
  | {
      readonly kind: 'labelled';
      readonly label: string;
      readonly when: 'always' | 'true' | 'false';
      readonly operand: Expression;
    }
  /** `\java_math(e)` and its kin. */
  | { readonly kind: 'arithmeticMode'; readonly mode: 'java' | 'safe' | 'bigint'; readonly operand: Expression }
  | { readonly kind: 'informal'; readonly text: string }
  /** `\count` and `\index`: the completed iterations of the innermost loop. */
  | { readonly kind: 'count' }
  | { readonly kind: 'lockset' }
  /** A function with one operand; several are joined with `&&`. `max` is that of a lock set. */
  | {
      readonly kind: 'builtin';
      readonly name:
        | 'fresh'
        | 'typeof'
        | 'elemtype'
        | 'nonnullelements'
        | 'invariant_for'
        | 'reach'
        | 'max'
        | 'owner'
        | 'consistent';
      readonly operand: Expression;
    }
  /** `\is_initialized(T)` and `\static_invariant_for(T)`. */
  | {
      readonly kind: 'classPredicate';
      readonly name: 'is_initialized' | 'static_invariant_for';
      readonly of: ClassSymbol;
    }
  /** `values` holds those operands of `\not_modified` that are no store-refs. */
  | {
      readonly kind: 'framePredicate';
      readonly name: 'not_modified' | 'not_assigned' | 'only_assigned';
      readonly locations: readonly StoreRef[];
      readonly values: readonly Expression[];
    }
  /** A `\locset` that holds the places listed. Unlike a frame's, `e.*` there is just the fields of one object. */
  | { readonly kind: 'locations'; readonly locations: readonly StoreRef[] }
  /** The operands are sets of locations. Only `union` and `disjoint` take more than two. */
  | {
      readonly kind: 'setOperation';
      readonly operator: 'union' | 'minus' | 'intersect' | 'subset' | 'disjoint';
      readonly operands: readonly Expression[];
    }
  /** `of` is the type that `isItem` asks about. */
  | {
      readonly kind: 'function';
      readonly name: ValueFunction;
      readonly operands: readonly Expression[];
      readonly of?: Type;
    }
  /** `\seq_def`: the item `body` for each `from <= symbol < to`. */
  | {
      readonly kind: 'tabulated';
      readonly symbol: VariableSymbol;
      readonly from: Expression;
      readonly to: Expression;
      readonly body: Expression;
    }
  /** What only another prover knows. It takes the type that its place asks for, and makes a routine `unsupported`. */
  | { readonly kind: 'foreign'; readonly name: string }
  /** A number of bytes. For `working_space`, the operands are the receiver of `callee`, if it has one, and its arguments. */
  | {
      readonly kind: 'space';
      readonly name: 'space' | 'object_space' | 'array_space' | 'working_space' | 'current_working_space';
      readonly operands: readonly Expression[];
      readonly callee?: { readonly routine: RoutineSymbol; readonly direct: boolean };
    }
  /** Well-formed, but without a meaning here, such as `\duration`. */
  | { readonly kind: 'opaque'; readonly name: string };

/** A plain `instanceof T` is a type pattern without a symbol. */
export type Pattern = { readonly type: Type; readonly range: Range } &
  /** An unconditional pattern, inside a record pattern or as a case label, also matches null. */
  (
    | { readonly kind: 'type'; readonly symbol?: VariableSymbol; readonly unconditional: boolean }
    | {
        readonly kind: 'record';
        readonly components: readonly { readonly accessor: RoutineSymbol; readonly pattern: Pattern }[];
      }
  );

/** What a `break`, `continue` or `yield` leaves; compared by identity. */
export interface JumpTarget {
  readonly label?: string;
}
