import { declared, type DeclaredClass } from '../../declare/declared-class.ts';
import { hasSignatureOf, isInherited, isJmlOnly, isStatic, methodsOf, missingSupertypeOf } from '../../members.ts';
import { signatureText, typeText } from '../../names.ts';
import { asSuper, isInterface, isSameType, isSubclass, supertypesOf } from '../../relations.ts';
import { isParameterized } from '../../substitution.ts';
import type { RoutineSymbol } from '../../symbols.ts';
import type { ClassType } from '../../type.ts';
import { overridingProblem } from './overriding-rules.ts';

/** The first fault in what a class extends and inherits. */
export function inheritanceProblem(owner: DeclaredClass): string | undefined {
  const { superclass, interfaces } = owner;
  const parents = superclass ? [superclass, ...interfaces] : interfaces;
  const problem = parents.map((parent) => parentProblem(owner, parent, parents)).find(Boolean);
  // A specification file repeats only part of its class.
  if (problem || !owner.primary.file.isJava) return problem;
  return sealingProblem(owner, parents) ?? unimplemented(owner) ?? inheritedClash(owner);
}

function parentProblem(owner: DeclaredClass, parent: ClassType, parents: readonly ClassType[]): string | undefined {
  const { symbol } = parent;
  const { name } = owner;
  if (symbol.modifiers.has('final')) return `${symbol.name} is final, so it cannot be extended`;
  if (symbol.form === 'enum' && name !== '') return `${symbol.name} is an enum, so it cannot be extended`;
  if (symbol.permitted?.includes(owner) === false)
    return `${symbol.name} is sealed, and does not permit ${name || 'an anonymous class'}`;
  if (name === '') return undefined;
  if (owner.form === 'class' && ['java.lang.Enum', 'java.lang.Record'].includes(symbol.qualifiedName))
    return `A class cannot extend ${symbol.name} itself`;
  if (parents.filter((other) => other.symbol === symbol).length > 1) return `${symbol.name} is named twice`;
  if (parent.typeArguments.some(({ kind }) => kind === 'wildcard'))
    return 'A supertype cannot have a wildcard argument';
  if (owner.typeParameters.length > 0 && isSubclass(symbol, owner.world.known('java.lang.Throwable')))
    return 'An exception class cannot be generic';
  for (const ancestor of parents.length > 1 ? supertypesOf(symbol) : []) {
    const [one, other] = [asSuper(owner.type, ancestor), asSuper(parent, ancestor)];
    if (one && other && isParameterized(one) && isParameterized(other) && !isSameType(one, other))
      return `${name} cannot be both ${typeText(one)} and ${typeText(other)}`;
  }
  return undefined;
}

/** JLS 8.1.1.2 and 8.1.6. */
function sealingProblem(owner: DeclaredClass, parents: readonly ClassType[]): string | undefined {
  const { name, modifiers, permitted } = owner;
  const sealed = parents.find(({ symbol }) => symbol.permitted)?.symbol;
  if (sealed && !['final', 'sealed', 'non-sealed'].some((word) => modifiers.has(word)))
    return `${sealed.name} is sealed, so ${name} must be final, sealed or non-sealed`;
  const isKnown = !owner.missingSupertype && !parents.some(({ symbol }) => symbol.modifiers.has('sealed'));
  if (modifiers.has('non-sealed') && !sealed && isKnown) return `${name} is non-sealed, but has no sealed supertype`;
  if (permitted?.length === 0) return `${name} is sealed, but has no subclass`;
  const stranger = permitted?.find((each) => !declared(each).supertypes.classes.includes(owner));
  return stranger && `${name} permits ${stranger.name}, which does not extend it`;
}

function isAbstract(method: RoutineSymbol): boolean {
  return method.modifiers.has('abstract') && !isJmlOnly(method);
}

function unimplemented(owner: DeclaredClass): string | undefined {
  const hasConstantBodies = owner.form === 'enum' && owner.modifiers.has('sealed');
  if (
    owner.modifiers.has('abstract') ||
    hasConstantBodies ||
    missingSupertypeOf(owner.type) ||
    owner.spoilers.length > 0
  )
    return undefined;
  const own = owner.form === 'enum' ? owner.methods.find(isAbstract) : undefined;
  if (own) return `Each constant of ${owner.name} must implement ${signatureText(own)}`;
  // A superclass that is known from a partial specification alone may implement more than it shows.
  const partial = supertypesOf(owner).filter(
    (type) => !isInterface(type) && declared(type).primary.file.role === 'bundled',
  );
  const inherited = supertypesOf(owner).filter(
    (type) =>
      type !== owner &&
      type.modifiers.has('abstract') &&
      !partial.some((other) => other !== type && isSubclass(other, type)),
  );
  const names = new Set(inherited.flatMap(({ methods }) => methods.filter(isAbstract).map(({ name }) => name)));
  for (const name of names) {
    const methods = methodsOf(owner, name, owner.world.object.symbol);
    // A method with a faulty signature may be the one that is meant.
    if (methods.some(({ parameters }) => parameters.some(({ type }) => type.kind === 'error'))) continue;
    const implementsIt = (other: RoutineSymbol, method: RoutineSymbol): boolean =>
      !isAbstract(other) &&
      !isInterface(other.owner) &&
      (isInterface(method.owner) || isSubclass(other.owner, method.owner)) &&
      hasSignatureOf(other, method, owner.type);
    const missing = methods.find(
      (method) => isAbstract(method) && method.owner !== owner && !methods.some((other) => implementsIt(other, method)),
    );
    if (missing)
      return `${owner.name || 'The anonymous class'} must implement ${signatureText(missing)} of ${missing.owner.name}`;
  }
  return undefined;
}

/** Two inherited methods of one signature that cannot both stand (JLS 8.4.8.4). */
function inheritedClash(owner: DeclaredClass): string | undefined {
  const parentCount = owner.interfaces.length + (owner.primary.declaration.superclass ? 1 : 0);
  if (parentCount < 2 || missingSupertypeOf(owner.type) || owner.spoilers.length > 0) return undefined;
  const isInheritedHere = (method: RoutineSymbol): boolean =>
    method.owner !== owner && !isJmlOnly(method) && isInherited(method, owner, false);
  const interfaces = supertypesOf(owner).filter((each) => each !== owner && isInterface(each));
  for (const name of new Set(interfaces.flatMap(({ methods }) => methods.map(({ name }) => name)))) {
    const methods = methodsOf(owner, name, owner.world.object.symbol).filter(isInheritedHere);
    for (const required of methods.filter((each) => isInterface(each.owner))) {
      const rivals = methods.filter(
        (each) => each.owner !== required.owner && hasSignatureOf(each, required, owner.type),
      );
      const problem = clashOf(owner, required, rivals);
      if (problem) return problem;
    }
  }
  return undefined;
}

function clashOf(owner: DeclaredClass, required: RoutineSymbol, rivals: readonly RoutineSymbol[]): string | undefined {
  const ofClass = isInterface(owner) ? undefined : rivals.find((each) => !isInterface(each.owner));
  if (ofClass) {
    const problem = isAbstract(ofClass) ? undefined : overridingProblem(ofClass, required, owner.type);
    return problem && `${owner.name} inherits ${signatureText(ofClass)} from ${ofClass.owner.name}, but ${problem}`;
  }
  // A superclass that is known from a partial specification alone may settle it.
  const isPartial = supertypesOf(owner).some((each) => declared(each).primary.file.role === 'bundled');
  const rival = rivals.find((each) => isInterface(each.owner) && !isStatic(each));
  if (!rival || isAbstract(required) || (isPartial && declared(required.owner).origin === 'library')) return undefined;
  return `${owner.name} inherits ${signatureText(required)} from both ${required.owner.name} and ${rival.owner.name}, so it must override it`;
}
