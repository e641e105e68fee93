import {
  asSuper,
  isInterface,
  isObject,
  isReference,
  isSameType,
  isSubclass,
  isSubtype,
  supertypesOf,
} from './relations.ts';
import { erasure, isParameterized, mentions } from './substitution.ts';
import type { ClassSymbol } from './symbols.ts';
import { PRIMITIVES, type ClassType, type PrimitiveName, type PrimitiveType, type Type } from './type.ts';

export const BOXES: Readonly<Partial<Record<PrimitiveName, string>>> = {
  boolean: 'java.lang.Boolean',
  byte: 'java.lang.Byte',
  short: 'java.lang.Short',
  char: 'java.lang.Character',
  int: 'java.lang.Integer',
  long: 'java.lang.Long',
  float: 'java.lang.Float',
  double: 'java.lang.Double',
};

const UNBOXED = new Map(Object.entries(BOXES).map(([name, box]) => [box, PRIMITIVES[name as PrimitiveName]]));

/** The type itself where it is primitive, or what it unboxes to. */
export function primitiveOf(type: Type): PrimitiveType | undefined {
  switch (type.kind) {
    case 'primitive':
      return type;
    case 'class':
      return UNBOXED.get(type.symbol.qualifiedName);
    case 'variable':
      return primitiveOf(type.symbol.upperBound);
    case 'intersection':
      return primitiveOf(type.parts[0]);
    default:
      return undefined;
  }
}

export function isNumeric(type: Type | undefined): type is PrimitiveType {
  return type?.kind === 'primitive' && type.name !== 'boolean';
}

export function isFloating({ name }: PrimitiveType): boolean {
  return name === 'float' || name === 'double' || name === 'real';
}

export function isIntegral(type: Type | undefined): type is PrimitiveType {
  return isNumeric(type) && !isFloating(type);
}

/** Numeric promotion (JLS 5.6), with `\bigint` and `\real` above Java's types. */
export function promoted(...types: readonly PrimitiveType[]): PrimitiveType {
  const has = (name: PrimitiveName): boolean => types.includes(PRIMITIVES[name]);
  if (has('bigint')) return types.some(isFloating) ? PRIMITIVES.real : PRIMITIVES.bigint;
  return PRIMITIVES[(['real', 'double', 'float', 'long'] as const).find(has) ?? 'int'];
}

/** The array type of a value, which may be the bound of a captured variable. */
export function elementTypeOf(type: Type): Type | undefined {
  if (type.kind === 'variable') return elementTypeOf(type.symbol.upperBound);
  return type.kind === 'array' ? type.element : undefined;
}

/** Whether a cast between two reference types can succeed (JLS 5.5.1). */
export function isCastable(from: Type, to: Type): boolean {
  if (from.kind === 'error' || to.kind === 'error' || from.kind === 'null' || to.kind === 'null') return true;
  if (from.kind === 'variable') return isCastable(from.symbol.upperBound, to);
  if (to.kind === 'variable') return isCastable(from, to.symbol.upperBound);
  if (from.kind === 'intersection') return from.parts.every((part) => isCastable(part, to));
  if (to.kind === 'intersection') return to.parts.every((part) => isCastable(from, part));
  if (from.kind === 'array' && to.kind === 'array') {
    const references = isReference(from.element) && isReference(to.element);
    return references ? isCastable(from.element, to.element) : from.element === to.element;
  }
  if (from.kind === 'class' && to.kind === 'class') {
    return !areDisjoint(from.symbol, to.symbol) && !haveDistinctArguments(from, to);
  }
  return isSubtype(from, to) || isSubtype(to, from);
}

function areDisjoint(a: ClassSymbol, b: ClassSymbol): boolean {
  if (isSubclass(a, b) || isSubclass(b, a)) return false;
  if ([...supertypesOf(a), ...supertypesOf(b)].some((symbol) => symbol.missingSupertype)) return false;
  if (!isInterface(a) && !isInterface(b)) return true;
  return a.modifiers.has('final') || b.modifiers.has('final');
}

function haveDistinctArguments(a: ClassType, b: ClassType): boolean {
  const [first, second] = [asSuper(a, b.symbol) ?? a, asSuper(b, a.symbol) ?? b];
  const [left, right] = first.symbol === b.symbol ? [first, b] : [a, second];
  if (left.symbol !== right.symbol || left.typeArguments.length !== right.typeArguments.length) return false;
  const isExact = (type: Type): boolean => !mentions(type, ({ kind }) => kind === 'variable' || kind === 'wildcard');
  return left.typeArguments.some((argument, index) => {
    const other = right.typeArguments[index];
    return isExact(argument) && isExact(other) && !isSameType(argument, other);
  });
}

/** Whether all of a type is known at run time (JLS 4.7). */
export function isReifiable(type: Type): boolean {
  if (type.kind === 'array') return isReifiable(type.element);
  return type.kind === 'class' ? type.typeArguments.every(isOpen) : type.kind !== 'variable';
}

export function isOpen(argument: Type): boolean {
  return argument.kind === 'wildcard' && !argument.lower && (!argument.upper || isObject(argument.upper));
}

/** Whether a cast claims more than the run-time test can see (JLS 5.1.6.2). */
export function isUncheckedCast(from: Type, to: Type): boolean {
  if (isSubtype(from, to)) return false;
  if (to.kind === 'array') return isUncheckedCast(elementTypeOf(from) ?? erasure(from), to.element);
  if (to.kind === 'intersection') return to.parts.some((part) => isUncheckedCast(from, part));
  if (to.kind !== 'class') return to.kind === 'variable';
  if (to.typeArguments.every(isOpen)) return false;
  if (from.kind !== 'class' || !isParameterized(from)) return true;
  // The source's arguments must fix every argument of the target.
  const generic = asSuper(to.symbol.type, from.symbol);
  const actual = asSuper(to, from.symbol);
  if (!generic || !actual || !isSubtype(from, actual)) return true;
  return !to.symbol.typeParameters.every(
    (parameter, index) =>
      isOpen(to.typeArguments[index]) ||
      mentions(generic, (part) => part.kind === 'variable' && part.symbol === parameter),
  );
}

/** The type of a `var`, which mentions no captured variable (JLS 4.10.5). */
export function upwardProjection(type: Type, depth = 0): Type {
  if (!mentions(type, isCaptured)) return type;
  if (depth > 3) return erasure(type);
  switch (type.kind) {
    case 'variable':
      return upwardProjection(type.symbol.upperBound, depth + 1);
    case 'array':
      return { kind: 'array', element: upwardProjection(type.element, depth) };
    case 'intersection':
      return { kind: 'intersection', parts: type.parts.map((part) => upwardProjection(part, depth)) };
    case 'class':
      return { ...type, typeArguments: type.typeArguments.map((argument) => projectArgument(argument, depth)) };
    default:
      return type;
  }
}

function projectArgument(argument: Type, depth: number): Type {
  if (!mentions(argument, isCaptured)) return argument;
  const written = (argument.kind === 'variable' && argument.symbol.captures) || argument;
  if (!mentions(written, isCaptured)) return written;
  const upper = written.kind === 'wildcard' ? written.upper : written;
  return { kind: 'wildcard', upper: upper && upwardProjection(upper, depth + 1) };
}

function isCaptured(type: Type): boolean {
  return type.kind === 'variable' && type.symbol.captures !== undefined;
}
