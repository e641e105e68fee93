// The code that can name the private fields of a top-level class, and what it stores in fields.
import { memoize } from '../contracts/memo.ts';
import { walkStatement } from '../contracts/walk.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { Body } from '../types/statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';

/** A routine's body, or the instance initializers of a class, for which any of its constructors stands. */
export interface Writer {
  readonly routine: RoutineSymbol;
  readonly body: Body;
}

export type Store = ExpressionOf<'assign' | 'update'> & { readonly target: ExpressionOf<'field'> };

export interface FieldWrite {
  readonly writer: Writer;
  readonly store: Store;
}

export function isStore(each: Expression): each is Store {
  return (each.kind === 'assign' || each.kind === 'update') && each.target.kind === 'field';
}

const storesIn = memoize(({ block }: Body): Store[] => {
  const stores: Store[] = [];
  walkStatement(block, { expression: (each) => void (isStore(each) && stores.push(each)) });
  return stores;
});

/** The bodies of these routines, and the instance initializers of these classes. */
export function writersAmong(classes: readonly ClassSymbol[], routines: readonly RoutineSymbol[]): Writer[] {
  return [
    ...routines.flatMap((routine) => (routine.body ? [{ routine, body: routine.body }] : [])),
    ...classes.flatMap(({ instanceInitializer: body, constructors: [routine] }) =>
      body && routine ? [{ routine, body }] : [],
    ),
  ];
}

export function writesBy(writers: readonly Writer[], field: FieldSymbol): FieldWrite[] {
  return writers.flatMap((writer) =>
    storesIn(writer.body).flatMap((store) => (store.target.symbol === field ? { writer, store } : [])),
  );
}
