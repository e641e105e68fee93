import { isStatic } from '../types/members.ts';
import { isObject, isReference } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { contractOf, isUnknown } from '../contracts/contract.ts';
import { overridersWithin, type Hierarchy } from '../contracts/hierarchy.ts';
import type { CallSite } from './usage.ts';

const VALUE_CLASSES =
  /^java\.(lang\.(String|Integer|Long|Short|Byte|Character|Boolean|Float|Double|Class)|math\.Big\w+)$/;
const CALLED_BY_LIBRARIES = ['equals', 'hashCode', 'toString', 'compareTo'];

/** Whether a value of this type may have state that a call can change. */
export function isMutable(type: Type): boolean {
  const erased = erasure(type);
  return (
    isReference(erased) &&
    erased.kind !== 'null' &&
    !(erased.kind === 'class' && VALUE_CLASSES.test(erased.symbol.qualifiedName))
  );
}

function isFunctional(symbol: ClassSymbol): boolean {
  if (symbol.form !== 'interface' || symbol.qualifiedName === 'java.lang.Iterable') return false;
  const abstract = symbol.methods.filter(
    (each) => each.modifiers.has('abstract') && !each.modifiers.has('model') && each.name !== 'equals',
  );
  return (
    abstract.length === 1 || (abstract.length === 0 && symbol.interfaces.some((each) => isFunctional(each.symbol)))
  );
}

export function mayBeLambda(type: Type): boolean {
  const erased = erasure(type);
  return erased.kind === 'class' && isFunctional(erased.symbol);
}

function takesFunction(routine: RoutineSymbol): boolean {
  return routine.parameters.some((each) => each.type.kind === 'class' && mayBeLambda(each.type));
}

/** Whether a library routine may run a function of the user's, and so pass on what that throws. */
export function runsFunctions(routine: RoutineSymbol): boolean {
  const { origin, packageName } = routine.owner;
  return origin === 'library' && (packageName === 'java.util.stream' || takesFunction(routine));
}

function typeArgumentsOf(type: Type): Type[] {
  if (type.kind === 'array') return typeArgumentsOf(type.element);
  if (type.kind !== 'class' || type.symbol.origin !== 'library' || !isMutable(type)) return [];
  return type.typeArguments.flatMap((each) => [each, ...typeArgumentsOf(each)]);
}

/** Whether a call of a library routine is handed a way to run the user's code. */
export function mayCallBack(
  hierarchy: Hierarchy,
  {
    routine,
    isBound,
    receiverType,
    argumentTypes,
  }: Pick<CallSite, 'routine' | 'isBound' | 'receiverType' | 'argumentTypes'>,
): boolean {
  const receivers = receiverType && !isStatic(routine) ? hierarchy.sourceClassesWithin(receiverType) : [];
  if (!isBound && receiverType && overridersWithin(hierarchy, routine, receiverType).length > 0) return true;
  if (!isBound && routine.modifiers.has('abstract') && receiverType && mayBeLambda(receiverType)) return true;
  if (takesFunction(routine)) return true;
  const given = argumentTypes.flatMap((type) => hierarchy.sourceClassesWithin(type));
  if (isUnknown(contractOf(routine))) return given.length > 0 || receivers.length > 0;
  // A container's `toString`, `equals` and `hashCode` call those of its elements.
  const asObjects = argumentTypes.filter((_, index) => {
    const { type } = routine.parameters[index];
    return isObject(type.kind === 'array' ? type.element : type);
  });
  const containers =
    receiverType && CALLED_BY_LIBRARIES.includes(routine.name) ? [receiverType, ...asObjects] : asObjects;
  const elements = containers.flatMap(typeArgumentsOf).flatMap((type) => hierarchy.sourceClassesWithin(type));
  return [...given, ...elements].some((symbol) =>
    symbol.methods.some(
      (each) => each.hasBody && each.overridden.length > 0 && CALLED_BY_LIBRARIES.includes(each.name),
    ),
  );
}
