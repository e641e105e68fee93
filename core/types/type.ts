import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { ClassSymbol, TypeVariableSymbol } from './symbols.ts';

export type PrimitiveName =
  'boolean' | 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double' | 'bigint' | 'real';

/**
 * `\TYPE` is the raw class type `java.lang.Class`. `\seq`, `\set` and `\map` are the class types
 * `org.jmlspecs.lang.seq`, `set` and `map`: values that are never null, and whose arguments may be primitive.
 */
export type Type =
  | PrimitiveType
  | ClassType
  | ArrayType
  | VariableType
  | WildcardType
  | IntersectionType
  | { readonly kind: 'null' }
  | { readonly kind: 'void' }
  | { readonly kind: 'lockset' }
  /** Whatever uses such a type repeats its `cause`, which a report then shows once. */
  | { readonly kind: 'error'; readonly cause?: Diagnostic };

/** What a type argument, or the bound of a wildcard, says of null. Java's own rules take no notice of it. */
export interface NullMark {
  readonly nonNull: boolean;
  /** The modifier or annotation that said so; absent where a default applied. */
  readonly written?: Range;
}

interface Markable {
  readonly mark?: NullMark;
}

export interface PrimitiveType {
  readonly kind: 'primitive';
  readonly name: PrimitiveName;
}

export interface ClassType extends Markable {
  readonly kind: 'class';
  readonly symbol: ClassSymbol;
  /** Empty for a raw or non-generic type. */
  readonly typeArguments: readonly Type[];
  /** The type of the enclosing instance, where it has type arguments. */
  readonly outer?: ClassType;
}

export interface ArrayType extends Markable {
  readonly kind: 'array';
  readonly element: Type;
}

/** A declared type parameter, or the capture of a wildcard. */
export interface VariableType extends Markable {
  readonly kind: 'variable';
  readonly symbol: TypeVariableSymbol;
}

export interface WildcardType extends Markable {
  readonly kind: 'wildcard';
  readonly upper?: Type;
  readonly lower?: Type;
}

export interface IntersectionType {
  readonly kind: 'intersection';
  readonly parts: readonly Type[];
}

const primitive = (name: PrimitiveName): PrimitiveType => ({ kind: 'primitive', name });

/** The only instances of the primitive types, so `===` compares them. */
export const PRIMITIVES: Readonly<Record<PrimitiveName, PrimitiveType>> = {
  boolean: primitive('boolean'),
  byte: primitive('byte'),
  short: primitive('short'),
  char: primitive('char'),
  int: primitive('int'),
  long: primitive('long'),
  float: primitive('float'),
  double: primitive('double'),
  bigint: primitive('bigint'),
  real: primitive('real'),
};

export const NULL: Type = { kind: 'null' };
export const VOID: Type = { kind: 'void' };
export const LOCKSET: Type = { kind: 'lockset' };
export const ERROR: Type = { kind: 'error' };

export function arrayOf(element: Type, dimensions = 1): Type {
  return dimensions === 0 ? element : arrayOf({ kind: 'array', element }, dimensions - 1);
}

/** A compile-time constant. Integral types and `char` are bigints; `float`, `double` and `\real` are numbers. */
export type Constant = boolean | bigint | number | string;
