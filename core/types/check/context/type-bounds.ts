import type { Range } from '../../../source/source-file.ts';
import { missingSupertypeOf } from '../../members.ts';
import { typeText } from '../../names.ts';
import { isReference, isSubtype } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import type { ClassType, Type } from '../../type.ts';
import { isSpoiled, repeat, report, type Env } from './env.ts';

/** Each type argument must lie within the erasure of its parameter's bound. */
export function checkBounds(type: ClassType, rangeOf: (index: number) => Range, env: Env): void {
  type.typeArguments.forEach((argument, index) => {
    const { name, upperBound } = type.symbol.typeParameters[index];
    const bound = erasure(upperBound);
    const isExact = isReference(argument) && argument.kind !== 'wildcard';
    if (!isExact || isSubtype(argument, bound) || missingSupertypeOf(argument)) return;
    report(env, rangeOf(index), `${name} must be a subtype of ${typeText(bound)}, but ${typeText(argument)} is not`);
  });
}

/** The same at every depth of the types in a declaration, with errors at its name. */
export function checkDeclaredBounds(types: readonly (Type | undefined)[], range: Range, env: Env): void {
  for (const type of types) {
    if (type?.kind === 'array') checkDeclaredBounds([type.element], range, env);
    if (type?.kind === 'wildcard') checkDeclaredBounds([type.upper, type.lower], range, env);
    if (type?.kind !== 'class' || type.typeArguments.length === 0) continue;
    checkBounds(type, () => range, env);
    checkDeclaredBounds(type.typeArguments, range, env);
  }
}

export function requireSubtype(type: Type, className: string, what: string, range: Range, env: Env): Type {
  if (isSpoiled(env, type) || isSubtype(type, env.world.knownType(className))) return type;
  const cause = missingSupertypeOf(type);
  return cause ? repeat(env, cause) : report(env, range, `Expected ${what}, but found ${typeText(type)}`);
}

export function requireThrowable(type: Type, range: Range, env: Env): Type {
  return requireSubtype(type, 'java.lang.Throwable', 'an exception', range, env);
}
