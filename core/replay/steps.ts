// A small program that builds a routine's input and calls it. The JVM's side runs it, and a test spells it in Java.
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { PrimitiveName, Type } from '../types/type.ts';

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: Type;
}

export type Value =
  | Variable
  | { readonly kind: 'null' }
  | { readonly kind: 'primitive'; readonly type: PrimitiveName; readonly value: bigint | number | boolean }
  /** `isNew` keeps it apart from the literal with the same text. */
  | { readonly kind: 'string'; readonly text: string; readonly isNew: boolean }
  | { readonly kind: 'constant'; readonly field: FieldSymbol };

export type Step =
  /** Without a constructor, the object is allocated with its fields at zero. */
  | {
      readonly kind: 'new';
      readonly target: Variable;
      readonly of: ClassSymbol;
      readonly routine?: RoutineSymbol;
      /** The enclosing instance. */
      readonly receiver?: Value;
      readonly args: readonly Value[];
    }
  | { readonly kind: 'optional'; readonly target: Variable; readonly value: Value }
  | { readonly kind: 'array'; readonly target: Variable; readonly element: Type; readonly length: number }
  /** `object` is absent for a static field. */
  | { readonly kind: 'set'; readonly object?: Variable; readonly field: FieldSymbol; readonly value: Value }
  /** The cells from `from` up to `to`. */
  | {
      readonly kind: 'fill';
      readonly array: Variable;
      readonly from: number;
      readonly to: number;
      readonly value: Value;
    }
  /** One value is added to a collection, and two are put in a map. */
  | { readonly kind: 'add'; readonly collection: Variable; readonly values: readonly Value[] };

/** A value that a run reads: a root, and then fields. */
export interface Path {
  readonly name: string;
  /** An argument is counted from the end, as -1 for the last, and a static field has no root. */
  readonly root?: 'this' | 'result' | number;
  readonly fields: readonly FieldSymbol[];
  /** Whether it stands for the elements of an array. */
  readonly hasElements?: boolean;
}

export interface Trial {
  /** What is read before the call, and after it. */
  readonly observed?: readonly [readonly Path[], readonly Path[]];
  readonly steps: readonly Step[];
  readonly routine: RoutineSymbol;
  /** For a constructor, the enclosing instance. */
  readonly receiver?: Value;
  readonly args: readonly Value[];
}

/** Why a counterexample cannot be run, as a sentence. */
export class CannotRun extends Error {}

export const NULL: Value = { kind: 'null' };
