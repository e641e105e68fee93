import type { Diagnostic } from '../source/diagnostic.ts';
import { asSuper, isInterface, isSameType, isSubclass, supertypesOf } from './relations.ts';
import { argumentsOf, erasure, isRaw, pairing, substitute, variableType } from './substitution.ts';
import type { ClassSymbol, FieldSymbol, Modifiers, RoutineSymbol } from './symbols.ts';
import type { Type } from './type.ts';

export type Member = FieldSymbol | RoutineSymbol;

const VISIBILITIES = ['private', 'package', 'protected', 'public'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

export function visibilityOf(modifiers: Modifiers, inSpecification = false): Visibility {
  if (modifiers.has('public') || (inSpecification && modifiers.has('spec_public'))) return 'public';
  if (modifiers.has('protected') || (inSpecification && modifiers.has('spec_protected'))) return 'protected';
  return modifiers.has('private') ? 'private' : 'package';
}

export function isLessVisible(a: Visibility, b: Visibility): boolean {
  return VISIBILITIES.indexOf(a) < VISIBILITIES.indexOf(b);
}

/** Whether a declaration exists for specifications alone. */
export function isJmlOnly({ modifiers }: { readonly modifiers: Modifiers }): boolean {
  return modifiers.has('model') || modifiers.has('ghost');
}

export function isStatic({ modifiers }: { readonly modifiers: Modifiers }): boolean {
  return modifiers.has('static');
}

/** Whether a call of it, other than through `super`, always runs this very body. */
export function isStaticallyBound({ form, modifiers, owner }: RoutineSymbol): boolean {
  const closed = owner.modifiers.has('final') || owner.form === 'record' || owner.name === '';
  return form !== 'method' || closed || ['static', 'private', 'final'].some((name) => modifiers.has(name));
}

export function outermost(symbol: ClassSymbol): ClassSymbol {
  return symbol.enclosingClass ? outermost(symbol.enclosingClass) : symbol;
}

/** JLS 6.6. `site` is the type of the receiver, on which access to a protected instance member depends. */
export function isAccessible(member: Member, from: ClassSymbol, inSpecification: boolean, site?: Type): boolean {
  const visibility = visibilityOf(member.modifiers, inSpecification);
  if (visibility === 'public') return true;
  if (visibility === 'private') return outermost(member.owner) === outermost(from);
  if (member.owner.packageName === from.packageName) return true;
  if (visibility === 'package') return false;
  for (let current: ClassSymbol | undefined = from; current; current = current.enclosingClass) {
    if (!isSubclass(current, member.owner)) continue;
    if (!site || inSpecification || isStatic(member) || asSuper(site, current)) return true;
  }
  return false;
}

/** Whether a member that `heir` or one of its supertypes declares is a member of `heir`. */
export function isInherited(member: Member, heir: ClassSymbol, inSpecification: boolean): boolean {
  if (member.owner === heir) return true;
  if (member.kind === 'routine' && isStatic(member) && isInterface(member.owner)) return false;
  const visibility = visibilityOf(member.modifiers, inSpecification);
  return visibility === 'package' ? member.owner.packageName === heir.packageName : visibility !== 'private';
}

/** The classes in which the members of a type are sought. */
export function classesOf(type: Type): readonly ClassSymbol[] {
  if (type.kind === 'variable') return classesOf(type.symbol.upperBound);
  if (type.kind === 'intersection') return type.parts.flatMap(classesOf);
  return type.kind === 'class' ? [type.symbol] : [];
}

/** Why a member of `type` may be unknown. */
export function missingSupertypeOf(type: Type): Diagnostic | undefined {
  if (type.kind === 'error') return type.cause;
  if (type.kind === 'variable') return missingSupertypeOf(type.symbol.upperBound);
  return classesOf(type)
    .flatMap(supertypesOf)
    .find((symbol) => symbol.missingSupertype)?.missingSupertype;
}

/** A type in the declaration of `member`, as seen through a receiver of type `site` (JLS 4.5.2, 4.8). */
export function memberType(site: Type, member: Member, declared: Type): Type {
  if (isStatic(member) || declared.kind === 'primitive') return declared;
  const owner = asSuper(site, member.owner);
  if (!owner || owner === member.owner.type) return declared;
  return isRaw(owner) ? erasure(declared) : substitute(declared, argumentsOf(owner));
}

/** Whether `routine` has the signature of `other` or its erasure, both taken as members of `site` (JLS 8.4.2). */
export function hasSignatureOf(routine: RoutineSymbol, other: RoutineSymbol, site: Type): boolean {
  if (routine.parameters.length !== other.parameters.length) return false;
  const renaming = pairing(other.typeParameters, routine.typeParameters.map(variableType));
  return routine.parameters.every(({ type }, index) => {
    const declared = other.parameters[index].type;
    if (type.kind === 'error' || declared.kind === 'error') return type.kind === declared.kind;
    const own = erasure(memberType(site, routine, type));
    const inherited = erasure(substitute(memberType(site, other, declared), renaming));
    return (
      isSameType(own, inherited) || (routine.owner !== other.owner && isSameType(erasure(type), erasure(declared)))
    );
  });
}

/** The methods of supertypes that have the signature of `routine`, which overrides or hides them. Nearest first. */
export function redeclaredBy(routine: RoutineSymbol, object: ClassSymbol): RoutineSymbol[] {
  const { owner, name } = routine;
  const found: RoutineSymbol[] = [];
  const ancestors = supertypesOf(owner).slice(1);
  for (const ancestor of isInterface(owner) ? [...ancestors, object] : ancestors) {
    for (const other of ancestor.methodsNamed(name)) {
      if (isJmlOnly(other) !== isJmlOnly(routine) || !hasSignatureOf(routine, other, owner.type)) continue;
      if (isInterface(owner) && !other.modifiers.has('public') && !isJmlOnly(other)) continue;
      if (isInherited(other, owner, false) || found.some((nearer) => nearer.overridden.includes(other))) {
        found.push(other);
      }
    }
  }
  return found;
}

const methodTables = new WeakMap<ClassSymbol, Map<string, readonly RoutineSymbol[]>>();

/** The methods of this name that a class or its supertypes declare, less those that are overridden. */
export function methodsOf(symbol: ClassSymbol, name: string, object: ClassSymbol): readonly RoutineSymbol[] {
  let table = methodTables.get(symbol);
  if (!table) methodTables.set(symbol, (table = new Map()));
  let methods = table.get(name);
  if (methods) return methods;
  const ancestors = isInterface(symbol) ? [...supertypesOf(symbol), object] : supertypesOf(symbol);
  const all = ancestors.flatMap((ancestor) => ancestor.methodsNamed(name));
  // In a class, an interface that redeclares `equals` does not displace the implementation in `Object`.
  const displaces = (other: RoutineSymbol, method: RoutineSymbol): boolean =>
    other.owner !== method.owner &&
    (isInterface(symbol) || !isInterface(other.owner) || isInterface(method.owner)) &&
    other.overridden.includes(method);
  methods = all.filter((method) => !all.some((other) => displaces(other, method)));
  table.set(name, methods);
  return methods;
}

/** The fields of this name in a class and its supertypes that `accept` takes and no other such field hides. */
export function fieldsOf(symbol: ClassSymbol, name: string, accept: (field: FieldSymbol) => boolean): FieldSymbol[] {
  const found: FieldSymbol[] = [];
  for (const ancestor of supertypesOf(symbol)) {
    for (const field of ancestor.fieldsNamed(name)) if (accept(field)) found.push(field);
    if (ancestor === symbol && found.length > 0) return found;
  }
  const hides = (a: FieldSymbol, b: FieldSymbol): boolean => a.owner !== b.owner && isSubclass(a.owner, b.owner);
  return found.filter((field) => !found.some((other) => hides(other, field)));
}
