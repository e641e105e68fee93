// Whether a value may be seen as another type, without letting null in or promising that none comes out.
import { isOpen } from '../../../types/conversions.ts';
import { isValueClass } from '../../../types/relations.ts';
import type { ClassSymbol } from '../../../types/symbols.ts';
import { passesValuesOn } from './library.ts';
import { asSupertype, isAlwaysNonNull, isLibrary, isRawShape, type Context, type Shape } from './shapes.ts';

export interface Misfit {
  /** Null may come out where none is expected, or go in where none may; or a raw type hides the arguments. */
  readonly kind: 'out' | 'in' | 'raw';
  /** The non-null argument. */
  readonly strict: Shape;
  /** Whether a library leaves the other side open. */
  readonly isOpen: boolean;
}

/** Supertypes can make type arguments grow without end. */
const DEEPEST = 8;

/** Compares the type arguments, not the values themselves. `isReadOnly` says that nothing is put in through `to`. */
export function misfits(context: Context, from: Shape, to: Shape, isReadOnly = false, depth = 0): Misfit[] {
  if (from.element && to.element) return misfits(context, from.element, to.element, isReadOnly, depth);
  if (to.type.kind !== 'class' || !to.args || isValueClass(to.type.symbol) || depth > DEEPEST) return [];
  const { symbol, typeArguments } = to.type;
  const seen = asSupertype(context, from, symbol);
  if (seen && isRawShape(seen)) return typeArguments.every(isOpen) ? [] : [{ kind: 'raw', strict: to, isOpen: true }];
  return [...to.args].flatMap(([variable, wanted]) => {
    const given = seen?.args?.get(variable);
    if (!given || given === wanted) return [];
    const matters = promisesAnything(symbol) && !isAlwaysNonNull(variable);
    const compare = (kind: 'out' | 'in', source: Shape, target: Shape): Misfit[] => {
      const isBroken = matters && target.nullity === 'nonNull' && source.nullity !== 'nonNull';
      const own = isBroken ? [{ kind, strict: target, isOpen: source.nullity === 'unspecified' }] : [];
      return [...own, ...misfits(context, source, target, isReadOnly, depth + 1)];
    };
    const inward = wanted.write && given.write && !isReadOnly ? compare('in', wanted.write, given.write) : [];
    return [...compare('out', given.read, wanted.read), ...inward];
  });
}

/** Nothing is assumed of what comes out of an `Optional` or a `Class`, so their arguments need not agree. */
function promisesAnything(symbol: ClassSymbol): boolean {
  return !isLibrary(symbol) || passesValuesOn(symbol);
}
