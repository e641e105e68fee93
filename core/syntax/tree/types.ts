import type { Range } from '../../source/source-file.ts';
import type { Expression } from './expressions.ts';

export interface Name {
  readonly text: string;
  readonly range: Range;
}

/** `a.b.C`; never empty. */
export type QualifiedName = readonly Name[];

export interface Annotation {
  readonly range: Range;
  readonly name: QualifiedName;
  /** `@A(x)` has one argument without a name. A value may be an `arrayInitializer` or an `annotation`. */
  readonly args: readonly { readonly name?: Name; readonly value: Expression }[];
}

export interface Modifiers {
  /** Java and JML modifiers as written, wherever they were placed. Universe modifiers have no backslash. */
  readonly words: readonly Name[];
  readonly annotations: readonly Annotation[];
}

export type PrimitiveName = 'boolean' | 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double' | 'void';

/** JML's own types, without the backslash. */
export type JmlTypeName =
  'bigint' | 'real' | 'TYPE' | 'datagroup' | 'locset' | 'string' | 'seq' | 'set' | 'map' | 'array';

/** `modifiers` holds annotations and nullness written inside the type, as in `List<@Nullable T>` or `T @Nullable []`. */
export type TypeNode = { readonly range: Range; readonly modifiers?: Modifiers } & (
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  /** `a.b.C<T>` is `C<T>` qualified by `a.b`. `args` is empty for the diamond. `var` is a plain name. */
  | { readonly kind: 'named'; readonly qualifier?: NamedType; readonly name: Name; readonly args?: readonly TypeNode[] }
  /**
   * Only in the stub of a class file, where no name needs resolving: `java.util.Map.Entry` has the package `java.util` and
   * the names `Map` and `Entry`. `outer` is present where the enclosing type has arguments. Type variables are `named`.
   */
  | {
      readonly kind: 'binary';
      readonly packageName: string;
      readonly names: readonly string[];
      readonly args?: readonly TypeNode[];
      readonly outer?: TypeNode;
    }
  | { readonly kind: 'array'; readonly element: TypeNode }
  | { readonly kind: 'wildcard'; readonly upper?: TypeNode; readonly lower?: TypeNode }
  | { readonly kind: 'jml'; readonly name: JmlTypeName; readonly args: readonly TypeNode[] }
);

export type TypeNodeOf<Kind extends TypeNode['kind']> = Extract<TypeNode, { kind: Kind }>;

export interface NamedType {
  readonly kind: 'named';
  readonly range: Range;
  readonly modifiers?: Modifiers;
  readonly qualifier?: NamedType;
  readonly name: Name;
  readonly args?: readonly TypeNode[];
}

export interface TypeParameter {
  readonly range: Range;
  readonly name: Name;
  readonly bounds: readonly TypeNode[];
}

/** A parameter, a record component, a pattern binding, or a variable that a specification binds. */
export interface Parameter {
  readonly range: Range;
  readonly modifiers: Modifiers;
  /** Includes brackets after the name. That of a varargs parameter is the array type. */
  readonly type: TypeNode;
  readonly name: Name;
  readonly isVarargs: boolean;
}

/** One variable of `int a = 1, b[];`. `type` includes brackets after the name. */
export interface Declarator {
  readonly range: Range;
  readonly name: Name;
  readonly type: TypeNode;
  readonly initializer?: Expression;
}
