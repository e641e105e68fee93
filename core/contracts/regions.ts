import { erasure } from '../types/substitution.ts';
import type { FieldSymbol } from '../types/symbols.ts';
import type { PrimitiveName, Type } from '../types/type.ts';

/** Array elements are kept apart by their primitive type; all references share one kind. */
export type ElementKind = `${PrimitiveName | 'Object'}[]`;

/**
 * A part of the state that has its own variable. `anything` stands for a reader that may depend on any write,
 * `hidden` for the fields of subclasses that we do not know, `library` for all fields of library classes,
 * and `allocation` for the set of objects.
 */
export type Region = FieldSymbol | ElementKind | 'anything' | 'hidden' | 'library' | 'allocation';

export function elementKind(arrayType: Type): ElementKind {
  const erased = erasure(arrayType);
  return erased.kind === 'array' && erased.element.kind === 'primitive' ? `${erased.element.name}[]` : 'Object[]';
}

/** The kinds of element in an array of this type and in its inner arrays. None for any other type. */
export function elementKindsOf(type: Type): ElementKind[] {
  const erased = erasure(type);
  return erased.kind === 'array' ? [elementKind(erased), ...elementKindsOf(erased.element)] : [];
}

export function isElementKind(region: Region): region is ElementKind {
  return typeof region === 'string' && region.endsWith('[]');
}

export function isField(region: Region): region is FieldSymbol {
  return typeof region !== 'string';
}

/** Whether nothing but construction writes it. */
export function isImmutable(region: Region): boolean {
  return isField(region) && region.modifiers.has('final');
}

export function isLibraryState(region: Region): boolean {
  return isField(region) && region.owner.origin === 'library' && !isImmutable(region) && region.name !== 'owner';
}

export function overlaps(left: ReadonlySet<Region>, right: Iterable<Region>): boolean {
  for (const region of right) {
    if (left.has(region) || (left.has('anything') && region !== 'allocation')) return true;
    if (region === 'library' && [...left].some(isLibraryState)) return true;
  }
  return false;
}
