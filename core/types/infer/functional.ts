import type { World } from '../declare/world.ts';
import { hasSignatureOf, isJmlOnly, memberType, methodsOf } from '../members.ts';
import { greatestLowerBound, isSubtype, supertypesOf } from '../relations.ts';
import { erasure, mentionsAny } from '../substitution.ts';
import type { ClassSymbol, RoutineSymbol } from '../symbols.ts';
import type { ClassType, Type } from '../type.ts';

/** JLS 9.9. */
export interface FunctionType {
  /** The target type without its wildcards. */
  readonly ground: Type;
  readonly method: RoutineSymbol;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly throws: readonly Type[];
}

const soleMethods = new WeakMap<ClassSymbol, RoutineSymbol | undefined>();

export function soleAbstractMethod(symbol: ClassSymbol, object: ClassSymbol): RoutineSymbol | undefined {
  if (symbol.form !== 'interface') return undefined;
  if (soleMethods.has(symbol)) return soleMethods.get(symbol);
  const isRequired = (method: RoutineSymbol): boolean => method.modifiers.has('abstract') && !isJmlOnly(method);
  const declared = supertypesOf(symbol).flatMap((type) => type.methods.filter(isRequired));
  const methods = [...new Set(declared.map(({ name }) => name))]
    .flatMap((name) => methodsOf(symbol, name, object))
    .filter((method) => isRequired(method) && !method.overridden.some(({ owner }) => owner === object));
  const resultOf = (method: RoutineSymbol): Type => erasure(memberType(symbol.type, method, method.returnType));
  const covers = (method: RoutineSymbol, other: RoutineSymbol): boolean =>
    method.name === other.name &&
    hasSignatureOf(method, other, symbol.type) &&
    isSubtype(resultOf(method), resultOf(other));
  const sole = methods.find((method) => methods.every((other) => other === method || covers(method, other)));
  soleMethods.set(symbol, sole);
  return sole;
}

/** `written` holds the parameter types of an explicitly typed lambda, which decide the wildcards (JLS 18.5.3). */
export function functionTypeOf(target: Type, world: World, written?: readonly Type[]): FunctionType | undefined {
  if (target.kind === 'intersection') {
    const found = target.parts.flatMap((part) => functionTypeOf(part, world, written) ?? []);
    return found.length > 0 ? { ...found[0], ground: target } : undefined;
  }
  if (target.kind === 'variable') {
    return target.symbol.lowerBound && functionTypeOf(target.symbol.lowerBound, world, written);
  }
  const method = target.kind === 'class' ? soleAbstractMethod(target.symbol, world.object.symbol) : undefined;
  if (!method || target.kind !== 'class') return undefined;
  const ground = groundType(target, method, written);
  const view = (type: Type): Type => memberType(ground, method, type);
  const parameters = method.parameters.map(({ type }) => view(type));
  return { ground, method, parameters, result: view(method.returnType), throws: method.throws.map(view) };
}

function groundType(target: ClassType, method: RoutineSymbol, written: readonly Type[] | undefined): ClassType {
  if (!target.typeArguments.some((argument) => argument.kind === 'wildcard')) return target;
  const { symbol } = target;
  const typeArguments = target.typeArguments.map((argument, index) => {
    if (argument.kind !== 'wildcard') return argument;
    const variable = symbol.typeParameters[index];
    const position = method.parameters.findIndex(({ type }) => {
      const seen = memberType(symbol.type, method, type);
      return seen.kind === 'variable' && seen.symbol === variable;
    });
    const { upperBound } = variable;
    const bound = mentionsAny(upperBound, symbol.typeParameters) ? erasure(upperBound) : upperBound;
    const upper =
      argument.upper?.kind === 'variable'
        ? argument.upper
        : argument.upper && greatestLowerBound([argument.upper, bound]);
    return written?.[position] ?? argument.lower ?? upper ?? bound;
  });
  return { ...target, typeArguments };
}
