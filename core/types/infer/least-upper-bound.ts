import { classesOf } from '../members.ts';
import {
  asSuper,
  greatestLowerBound,
  isInterface,
  isObject,
  isReference,
  isSameType,
  isSubclass,
  isSubtype,
  supertypesOf,
} from '../relations.ts';
import { erasure, isRaw, rawType } from '../substitution.ts';
import type { ClassSymbol } from '../symbols.ts';
import { NULL, type ClassType, type Type } from '../type.ts';

/** The exact bound may be infinite, as that of `Integer` and `String` is. Deeper arguments become `?`. */
const DEEPEST_ARGUMENT = 2;

/** JLS 4.10.4. */
export function leastUpperBound(all: readonly Type[], object: ClassType, depth = 0): Type {
  const types = all.filter((type) => type.kind !== 'null');
  if (types.length <= 1) return types[0] ?? NULL;
  const widest = types.find((candidate) => types.every((type) => isSubtype(type, candidate)));
  if (widest) return widest;
  const elements = types.flatMap((type) => (type.kind === 'array' && isReference(type.element) ? [type.element] : []));
  if (elements.length === types.length) return { kind: 'array', element: leastUpperBound(elements, object, depth) };
  const source = types.find((type) => classesOf(type).length > 0) ?? object;
  const shared = [...new Set(classesOf(source).flatMap(supertypesOf))].filter((symbol) =>
    types.every((type) => asSuper(type, symbol)),
  );
  const parts = shared
    .filter((symbol) => !shared.some((other) => other !== symbol && isSubclass(other, symbol)))
    .sort((a, b) => Number(isInterface(a)) - Number(isInterface(b)))
    .map((symbol) => parameterize(symbol, types, object, depth));
  return parts.length > 1 ? { kind: 'intersection', parts } : (parts[0] ?? object);
}

function parameterize(symbol: ClassSymbol, types: readonly Type[], object: ClassType, depth: number): Type {
  const views = types.flatMap((type) => asSuper(type, symbol) ?? []);
  if (views.some((view) => isRaw(view) || view.typeArguments.length < symbol.typeParameters.length)) {
    return rawType(symbol);
  }
  const typeArguments = symbol.typeParameters.map((parameter, index) => {
    const written = views.map((view) => view.typeArguments[index]);
    return leastContaining(written, erasure(parameter.upperBound), object, depth);
  });
  return { ...views[0], typeArguments };
}

function leastContaining(written: readonly Type[], bound: Type, object: ClassType, depth: number): Type {
  if (written.every((argument) => isSameType(argument, written[0]))) return written[0];
  if (depth >= DEEPEST_ARGUMENT) return { kind: 'wildcard' };
  if (written.some((argument) => argument.kind === 'wildcard' && argument.lower)) {
    const lowers = written.flatMap((argument) => (argument.kind === 'wildcard' ? (argument.lower ?? []) : argument));
    return { kind: 'wildcard', lower: lowers.length === written.length ? greatestLowerBound(lowers) : undefined };
  }
  const uppers = written.map((argument) => (argument.kind === 'wildcard' ? (argument.upper ?? bound) : argument));
  const upper = leastUpperBound(uppers, object, depth + 1);
  return { kind: 'wildcard', upper: isObject(upper) ? undefined : upper };
}
