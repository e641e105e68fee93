import { fieldsOf, libraryMembersOf, possibleFields, type Hierarchy } from '../contracts/hierarchy.ts';
import type { Expression } from '../types/expressions.ts';
import { markOfField } from '../types/ownership.ts';
import type { StoreRef } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol } from '../types/symbols.ts';
import type { PrimitiveName, Type } from '../types/type.ts';

/** Array elements are kept apart by their primitive type; all references share one kind. */
export type ElementKind = `${PrimitiveName | 'Object'}[]`;

/**
 * A part of the state that has its own variable. `anything` stands for a reader that may depend on any write,
 * `hidden` for the fields of subclasses that we do not know, `library` for all fields of library classes,
 * `allocation` for the set of objects, `owners` for who owns each, and `open` for those that are exposed.
 */
export type HeapPart = FieldSymbol | ElementKind | 'anything' | 'hidden' | 'library' | 'allocation' | 'owners' | 'open';

export function elementKind(arrayType: Type): ElementKind {
  const erased = erasure(arrayType);
  return erased.kind === 'array' && erased.element.kind === 'primitive' ? `${erased.element.name}[]` : 'Object[]';
}

/** The kinds of element in an array of this type and in its inner arrays. None for any other type. */
export function elementKindsOf(type: Type): ElementKind[] {
  const erased = erasure(type);
  return erased.kind === 'array' ? [elementKind(erased), ...elementKindsOf(erased.element)] : [];
}

export function isElementKind(heapPart: HeapPart): heapPart is ElementKind {
  return typeof heapPart === 'string' && heapPart.endsWith('[]');
}

export function isField(heapPart: HeapPart): heapPart is FieldSymbol {
  return typeof heapPart !== 'string';
}

/** Whether no frame need list it, since only construction or the rules of ownership change it. */
export function isImmutable(heapPart: HeapPart): boolean {
  return isField(heapPart) ? heapPart.modifiers.has('final') : heapPart === 'owners' || heapPart === 'open';
}

export function isLibraryState(heapPart: HeapPart): boolean {
  return (
    isField(heapPart) && heapPart.owner.origin === 'library' && !isImmutable(heapPart) && heapPart.name !== 'owner'
  );
}

export function overlaps(left: ReadonlySet<HeapPart>, right: Iterable<HeapPart>): boolean {
  for (const heapPart of right) {
    if (left.has(heapPart) || (left.has('anything') && heapPart !== 'allocation')) return true;
    if (heapPart === 'library' && [...left].some(isLibraryState)) return true;
  }
  return false;
}

/** The heap parts in which a store-ref lies, with those of the members of its groups. */
export function heapPartsOf(hierarchy: Hierarchy, location: StoreRef, found = new Set<HeapPart>()): Set<HeapPart> {
  const field = (symbol: FieldSymbol): void => {
    if (found.has(symbol)) return;
    found.add(symbol);
    // A field with a read frame is a function of the whole heap, and a `rep` field brings all that its object owns.
    if (hierarchy.hasReadFrame(symbol) || markOfField(symbol) === 'rep') found.add('anything');
    for (const { member } of hierarchy.membersOf(symbol)) heapPartsOf(hierarchy, member, found);
  };
  if (location.kind === 'field') {
    field(location.symbol);
    for (const { member } of libraryMembersOf(location)) heapPartsOf(hierarchy, member, found);
  } else if (location.kind === 'allFields') {
    const type = erasure(location.receiver.type);
    found.add(type.kind === 'array' ? elementKind(type) : 'hidden');
    if (type.kind === 'class') [...possibleFields(hierarchy, type), ...fieldsOf(type.symbol)].forEach(field);
  } else if (location.kind === 'allStatics')
    fieldsOf(location.of)
      .filter((each) => each.modifiers.has('static'))
      .forEach(field);
  else if (location.kind === 'elements') found.add(elementKind(location.array.type));
  else if (location.kind === 'each') heapPartsOf(hierarchy, location.each, found);
  else if (location.kind === 'set') addPartsOfSet(hierarchy, location.value, found);
  else if (location.kind === 'everything') found.add('anything');
  return found;
}

export function isStored(field: FieldSymbol): boolean {
  return !field.modifiers.has('model') && field.constant === undefined && field.ordinal === undefined;
}

export function isOwnerField(heapPart: HeapPart): boolean {
  return isField(heapPart) && heapPart.name === 'owner' && heapPart.owner.qualifiedName === 'java.lang.Object';
}

function addPartsOfSet(hierarchy: Hierarchy, set: Expression, found: Set<HeapPart>): void {
  if (set.kind === 'locations') for (const each of set.locations) heapPartsOf(hierarchy, each, found);
  else if (set.kind === 'quantified') addPartsOfSet(hierarchy, set.body, found);
  else if (set.kind === 'setOperation' && set.operator === 'union')
    for (const each of set.operands) addPartsOfSet(hierarchy, each, found);
  else found.add('anything');
}
