import type { ClassSymbol, TypeVariableSymbol } from './symbols.ts';
import type { ClassType, Type, VariableType } from './type.ts';

/** Gives the replacement of a type variable, or nothing to keep it. */
export type Substitution = (variable: TypeVariableSymbol) => Type | undefined;

export function variableType(symbol: TypeVariableSymbol): VariableType {
  return { kind: 'variable', symbol };
}

export function pairing(variables: readonly TypeVariableSymbol[], types: readonly Type[]): Substitution {
  return (variable) => {
    const index = variables.indexOf(variable);
    return index < 0 ? undefined : types[index];
  };
}

/** Maps the type parameters of a class, and of those around it, to the arguments of `type`. */
export function argumentsOf(type: ClassType): Substitution {
  return (variable) => {
    for (let current: ClassType | undefined = type; current; current = current.outer) {
      const index = current.symbol.typeParameters.indexOf(variable);
      if (index >= 0) return current.typeArguments[index];
    }
    return undefined;
  };
}

/** Returns `type` itself where nothing changes. */
export function substitute(type: Type, substitution: Substitution): Type {
  switch (type.kind) {
    case 'variable':
      return substitution(type.symbol) ?? type;
    case 'class':
      return substituteClass(type, substitution);
    case 'array': {
      const element = substitute(type.element, substitution);
      return element === type.element ? type : { kind: 'array', element };
    }
    case 'wildcard': {
      const upper = type.upper && substitute(type.upper, substitution);
      const lower = type.lower && substitute(type.lower, substitution);
      if (upper === type.upper && lower === type.lower) return type;
      return {
        kind: 'wildcard',
        upper: upper?.kind === 'wildcard' ? upper.upper : upper,
        lower: lower?.kind === 'wildcard' ? lower.lower : lower,
      };
    }
    case 'intersection': {
      const parts = substituteAll(type.parts, substitution);
      return parts === type.parts ? type : { kind: 'intersection', parts };
    }
    default:
      return type;
  }
}

export function substituteClass(type: ClassType, substitution: Substitution): ClassType {
  const typeArguments = substituteAll(type.typeArguments, substitution);
  const outer = type.outer && substituteClass(type.outer, substitution);
  if (typeArguments === type.typeArguments && outer === type.outer) return type;
  return { kind: 'class', symbol: type.symbol, typeArguments, outer };
}

function substituteAll(types: readonly Type[], substitution: Substitution): readonly Type[] {
  let changed: Type[] | undefined;
  for (let index = 0; index < types.length; index++) {
    const replaced = substitute(types[index], substitution);
    if (replaced !== types[index]) (changed ??= [...types])[index] = replaced;
  }
  return changed ?? types;
}

/** Whether `test` holds of a type or of any type written inside it. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  switch (type.kind) {
    case 'class':
      return type.typeArguments.some((part) => mentions(part, test)) || (!!type.outer && mentions(type.outer, test));
    case 'array':
      return mentions(type.element, test);
    case 'wildcard': {
      const bound = type.upper ?? type.lower;
      return !!bound && mentions(bound, test);
    }
    case 'intersection':
      return type.parts.some((part) => mentions(part, test));
    default:
      return false;
  }
}

export function mentionsAny(type: Type, variables: readonly TypeVariableSymbol[]): boolean {
  return variables.length > 0 && mentions(type, (part) => part.kind === 'variable' && variables.includes(part.symbol));
}

const rawTypes = new WeakMap<ClassSymbol, ClassType>();

export function rawType(symbol: ClassSymbol): ClassType {
  let type = rawTypes.get(symbol);
  if (!type) rawTypes.set(symbol, (type = { kind: 'class', symbol, typeArguments: [] }));
  return type;
}

export function isParameterized(type: ClassType): boolean {
  return type.typeArguments.length > 0 || type.outer !== undefined;
}

/** Whether a generic class, or an inner class of one, is used without its type arguments. */
export function isRaw(type: ClassType): boolean {
  return !isParameterized(type) && isParameterized(type.symbol.type);
}

export function erasure(type: Type): Type {
  switch (type.kind) {
    case 'class':
      return isParameterized(type) ? rawType(type.symbol) : type;
    case 'array': {
      const element = erasure(type.element);
      return element === type.element ? type : { kind: 'array', element };
    }
    case 'variable':
      return erasure(type.symbol.upperBound);
    case 'wildcard':
      return type.upper ? erasure(type.upper) : type;
    case 'intersection':
      return erasure(type.parts[0]);
    default:
      return type;
  }
}
