import {
  argumentsOf,
  erasure,
  isParameterized,
  isRaw,
  rawType,
  substitute,
  substituteClass,
  variableType,
} from './substitution.ts';
import type { ClassSymbol, TypeVariableSymbol } from './symbols.ts';
import type { ClassType, PrimitiveName, Type, WildcardType } from './type.ts';

const ARRAY_SUPERTYPES = new Set(['java.lang.Object', 'java.lang.Cloneable', 'java.io.Serializable']);

/** Subtyping with wildcards is undecidable, so a test that nests deeper than any real program's is given up. */
const DEEPEST_TEST = 60;

const WIDER: Readonly<Record<PrimitiveName, readonly PrimitiveName[]>> = {
  boolean: [],
  byte: ['short', 'int', 'long', 'float', 'double', 'bigint', 'real'],
  short: ['int', 'long', 'float', 'double', 'bigint', 'real'],
  char: ['int', 'long', 'float', 'double', 'bigint', 'real'],
  int: ['long', 'float', 'double', 'bigint', 'real'],
  long: ['float', 'double', 'bigint', 'real'],
  float: ['double', 'real'],
  double: ['real'],
  bigint: ['real'],
  real: [],
};

export function isReference(type: Type): boolean {
  return type.kind !== 'primitive' && type.kind !== 'void' && type.kind !== 'lockset' && type.kind !== 'error';
}

export function isClassNamed(type: Type, qualifiedName: string): boolean {
  return type.kind === 'class' && type.symbol.qualifiedName === qualifiedName;
}

export function isObject(type: Type): boolean {
  return isClassNamed(type, 'java.lang.Object');
}

export function isInterface(symbol: ClassSymbol): boolean {
  return symbol.form === 'interface' || symbol.form === 'annotation';
}

/** `\seq`, `\set` and `\map`. */
export function isValueClass({ packageName, name }: ClassSymbol): boolean {
  return packageName === 'org.jmlspecs.lang' && ['seq', 'set', 'map', 'locset'].includes(name);
}

export function isLocationSet(type: Type): boolean {
  return type.kind === 'class' && isValueClass(type.symbol) && type.symbol.name === 'locset';
}

export function isValueType(type: Type): boolean {
  return type.kind === 'class' && isValueClass(type.symbol);
}

interface Ancestry {
  readonly symbols: readonly ClassSymbol[];
  /** Each supertype, in terms of the class's own type parameters. */
  readonly types: ReadonlyMap<ClassSymbol, ClassType>;
}

const ancestries = new WeakMap<ClassSymbol, Ancestry>();

function ancestryOf(symbol: ClassSymbol): Ancestry {
  let ancestry = ancestries.get(symbol);
  if (ancestry) return ancestry;
  const types = new Map([[symbol, symbol.type]]);
  const direct = symbol.superclass ? [symbol.superclass, ...symbol.interfaces] : symbol.interfaces;
  for (const parent of direct) {
    for (const [ancestor, type] of ancestryOf(parent.symbol).types) {
      if (!types.has(ancestor)) types.set(ancestor, seenFrom(parent, type));
    }
  }
  ancestries.set(symbol, (ancestry = { symbols: [...types.keys()], types }));
  return ancestry;
}

function seenFrom(site: ClassType, supertype: ClassType): ClassType {
  if (!isParameterized(supertype)) return supertype;
  return isRaw(site) ? rawType(supertype.symbol) : substituteClass(supertype, argumentsOf(site));
}

/** The class itself, then its superclasses from the nearest, then its interfaces. An interface's list lacks `Object`. */
export function supertypesOf(symbol: ClassSymbol): readonly ClassSymbol[] {
  return ancestryOf(symbol).symbols;
}

/** Reflexive. An interface is a subclass of `Object`. */
export function isSubclass(sub: ClassSymbol, sup: ClassSymbol): boolean {
  return sub === sup || sup.qualifiedName === 'java.lang.Object' || ancestryOf(sub).types.has(sup);
}

/** The supertype of `type` whose class is `target`. */
export function asSuper(type: Type, target: ClassSymbol): ClassType | undefined {
  switch (type.kind) {
    case 'class': {
      if (type.symbol === target) return type;
      const found = ancestryOf(type.symbol).types.get(target);
      if (found) return seenFrom(type, found);
      return isObject(target.type) ? target.type : undefined;
    }
    case 'variable':
      return asSuper(type.symbol.unknown?.instance ?? type.symbol.upperBound, target);
    case 'intersection':
      for (const part of type.parts) {
        const found = asSuper(part, target);
        if (found) return found;
      }
      return undefined;
    case 'array':
      return ARRAY_SUPERTYPES.has(target.qualifiedName) ? target.type : undefined;
    default:
      return undefined;
  }
}

function settled(type: Type): Type {
  return (type.kind === 'variable' && type.symbol.unknown?.instance) || type;
}

let depth = 0;

/** JLS 4.10. The error type is related to every type, so that one fault gives one message. */
export function isSubtype(sub: Type, sup: Type): boolean {
  const a = settled(sub);
  const b = settled(sup);
  if (a === b || a.kind === 'error' || b.kind === 'error') return true;
  if (a.kind === 'null') return isReference(b);
  if (a.kind === 'variable') {
    if (b.kind === 'variable' && a.symbol === b.symbol) return true;
    if (a.symbol.unknown) return a.symbol.unknown.constrain('upper', b);
  }
  if (b.kind === 'variable' && b.symbol.unknown) return b.symbol.unknown.constrain('lower', a);
  if (a.kind === 'primitive') return b.kind === 'primitive' && WIDER[a.name].includes(b.name);
  if (b.kind === 'intersection') return b.parts.every((part) => isSubtype(a, part));
  if (b.kind === 'variable' && b.symbol.lowerBound && isSubtype(a, b.symbol.lowerBound)) return true;
  if (b.kind === 'class') return isSubtypeOfClass(a, b);
  if (a.kind === 'variable') return isSubtype(a.symbol.upperBound, b);
  if (a.kind === 'intersection') return a.parts.some((part) => isSubtype(part, b));
  if (a.kind !== 'array' || b.kind !== 'array') return false;
  if (a.element.kind === 'primitive' || b.element.kind === 'primitive') return a.element === b.element;
  return isSubtype(a.element, b.element);
}

function isSubtypeOfClass(a: Type, b: ClassType): boolean {
  if (a.kind === 'variable') return isSubtype(a.symbol.upperBound, b);
  if (!isParameterized(b)) return a.kind === 'class' ? isSubclass(a.symbol, b.symbol) : !!asSuper(a, b.symbol);
  const found = asSuper(capture(a), b.symbol);
  if (!found || depth > DEEPEST_TEST) return false;
  depth++;
  try {
    return argumentsContained(found, b);
  } finally {
    depth--;
  }
}

function argumentsContained(a: ClassType, b: ClassType): boolean {
  if (a.typeArguments.length < b.typeArguments.length) return false;
  if (!b.typeArguments.every((argument, index) => contains(argument, a.typeArguments[index]))) return false;
  return !a.outer || !b.outer || argumentsContained(a.outer, b.outer);
}

/** Whether the type argument `outer` contains `inner` (JLS 4.5.1). */
function contains(outer: Type, inner: Type): boolean {
  if (outer.kind !== 'wildcard') return isSameType(inner, outer);
  if (inner.kind === 'variable' && inner.symbol.captures === outer) return true;
  if (outer.lower) {
    const lower = inner.kind === 'wildcard' ? inner.lower : inner;
    return !!lower && isSubtype(outer.lower, lower);
  }
  if (!outer.upper || isObject(outer.upper)) return true;
  const upper = inner.kind === 'wildcard' ? inner.upper : inner;
  return !!upper && isSubtype(upper, outer.upper);
}

export function isSameType(first: Type, second: Type): boolean {
  const a = settled(first);
  const b = settled(second);
  if (a === b || a.kind === 'error' || b.kind === 'error') return true;
  if (a.kind === 'variable' && b.kind === 'variable' && a.symbol === b.symbol) return true;
  if (a.kind === 'wildcard' || b.kind === 'wildcard') {
    return a.kind === 'wildcard' && b.kind === 'wildcard' && isSameWildcard(a, b);
  }
  if (a.kind === 'variable' && a.symbol.unknown) return a.symbol.unknown.constrain('equal', b);
  if (b.kind === 'variable' && b.symbol.unknown) return b.symbol.unknown.constrain('equal', a);
  switch (a.kind) {
    case 'class':
      if (b.kind !== 'class' || a.symbol !== b.symbol || !haveSameArguments(a, b)) return false;
      return !a.outer || !b.outer || isSameType(a.outer, b.outer);
    case 'array':
      return b.kind === 'array' && isSameType(a.element, b.element);
    case 'intersection':
      if (b.kind !== 'intersection' || a.parts.length !== b.parts.length) return false;
      return a.parts.every((part) => b.parts.some((other) => isSameType(part, other)));
    case 'primitive':
    case 'variable':
      return false;
    default:
      return a.kind === b.kind;
  }
}

export function areSameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, index) => isSameType(type, b[index]));
}

/** `C<?>` is `C<? extends B>` where `B` is the declared bound. */
function haveSameArguments(a: ClassType, b: ClassType): boolean {
  const isOpen = (argument: Type, index: number): boolean => {
    if (argument.kind !== 'wildcard' || argument.lower) return false;
    const bound = a.symbol.typeParameters.at(index)?.upperBound;
    return (
      !argument.upper ||
      (argument.upper.kind === 'class' &&
        bound?.kind === 'class' &&
        !isParameterized(argument.upper) &&
        argument.upper.symbol === bound.symbol)
    );
  };
  return (
    a.typeArguments.length === b.typeArguments.length &&
    a.typeArguments.every((argument, index) => {
      const other = b.typeArguments[index];
      return (isOpen(argument, index) && isOpen(other, index)) || isSameType(argument, other);
    })
  );
}

function isSameWildcard(a: WildcardType, b: WildcardType): boolean {
  if (a.lower || b.lower) return !!a.lower && !!b.lower && isSameType(a.lower, b.lower);
  if (a.upper && b.upper) return isSameType(a.upper, b.upper);
  const only = a.upper ?? b.upper;
  return !only || isObject(only);
}

/** Whether `a` reaches the parameterized type `b` only through its raw form (JLS 5.1.9). */
export function needsUncheckedConversion(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') return needsUncheckedConversion(a.element, b.element);
  if (b.kind !== 'class' || !isParameterized(b)) return false;
  if (a.kind === 'variable' && a.symbol.unknown && !a.symbol.unknown.instance) return false;
  const found = asSuper(a, b.symbol);
  return !!found && isRaw(found);
}

export function isSubtypeUnchecked(a: Type, b: Type): boolean {
  return needsUncheckedConversion(a, b) || isSubtype(a, b);
}

/** Nothing lies above `Object`, so `? super Object` needs no variable. */
function isOnlyObject({ lower }: WildcardType): boolean {
  return !!lower && isObject(lower);
}

export type OpenVariable = { -readonly [Key in keyof TypeVariableSymbol]: TypeVariableSymbol[Key] };

/** Replaces each wildcard argument by a fresh variable (JLS 5.1.10). */
export function capture(type: Type): Type {
  if (type.kind !== 'class' || !type.typeArguments.some((argument) => argument.kind === 'wildcard')) return type;
  const parameters = type.symbol.typeParameters;
  if (parameters.length !== type.typeArguments.length) return type;
  const fresh = type.typeArguments.map((argument, index): OpenVariable | undefined => {
    if (argument.kind !== 'wildcard' || isOnlyObject(argument)) return undefined;
    const upperBound = argument.upper ?? erasure(parameters[index].upperBound);
    return { kind: 'typeVariable', name: '?', upperBound, lowerBound: argument.lower, captures: argument };
  });
  const typeArguments = fresh.map((symbol, index) => {
    const argument = type.typeArguments[index];
    return symbol ? variableType(symbol) : (argument.kind === 'wildcard' && argument.lower) || argument;
  });
  const captured: ClassType = { kind: 'class', symbol: type.symbol, typeArguments, outer: type.outer };
  fresh.forEach((symbol, index) => {
    const declared = parameters[index].upperBound;
    if (!symbol || isObject(declared)) return;
    const bound = substitute(declared, argumentsOf(captured));
    symbol.upperBound = symbol.captures?.upper ? greatestLowerBound([symbol.captures.upper, bound]) : bound;
  });
  return captured;
}

/** JLS 5.1.10, judged on classes alone so that it records no bound on an inference variable. */
export function greatestLowerBound(types: readonly Type[]): Type {
  let parts: Type[] = [];
  for (const type of types.flatMap((each) => (each.kind === 'intersection' ? each.parts : [each]))) {
    if (parts.some((part) => implies(part, type) && !isMoreExact(type, part))) continue;
    parts = [...parts.filter((part) => !implies(type, part)), type];
  }
  const isInterfaceType = (type: Type): number => Number(type.kind === 'class' && isInterface(type.symbol));
  parts.sort((a, b) => isInterfaceType(a) - isInterfaceType(b));
  return parts.length === 1 ? parts[0] : { kind: 'intersection', parts };
}

function implies(a: Type, b: Type): boolean {
  if (b.kind === 'class') return !!asSuper(a, b.symbol);
  if (a.kind === 'array' && b.kind === 'array') return implies(a.element, b.element);
  if (b.kind !== 'variable') return a === b;
  if (a.kind === 'variable' && (a.symbol === b.symbol || implies(a.symbol.upperBound, b))) return true;
  return !!b.symbol.lowerBound && implies(a, b.symbol.lowerBound);
}

function isMoreExact(a: Type, b: Type): boolean {
  if (a.kind !== 'class' || b.kind !== 'class' || a.symbol !== b.symbol) return false;
  const exact = (type: ClassType): number => type.typeArguments.filter((part) => part.kind !== 'wildcard').length;
  return exact(a) > exact(b);
}
