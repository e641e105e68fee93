import { isElementKind, isField, isImmutable } from '../../../analysis/heap-parts.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { isJmlOnly } from '../../../types/members.ts';
import type { FieldSymbol } from '../../../types/symbols.ts';
import type { Location } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';

/** A call forgets only those members of a data group that are in view. This lists where others are likely. */
export function noteOpenGroups({ program, notes, out, heap }: Translation, locations: readonly Location[]): void {
  const hierarchy = hierarchyOf(program);
  const isOpen = ({ owner, modifiers }: FieldSymbol): boolean =>
    modifiers.has('model') &&
    owner.origin === 'source' &&
    !owner.modifiers.has('final') &&
    ((!owner.enclosingRoutine && !program.inputClasses.includes(owner)) ||
      hierarchy.subclassesOf(owner).every((each) => each.modifiers.has('abstract')));
  const groups = locations
    .map((each) => each.heapPart)
    .filter(isField)
    .filter(isOpen);
  if (groups.length === 0) return;
  out.defer((done) => {
    const usesOtherState = [...heap.variables(done).keys()].some(
      (part) => isElementKind(part) || (isField(part) && !isImmutable(part) && !isJmlOnly(part)),
    );
    for (const { owner, name } of usesOtherState ? groups : [])
      notes.assumptions.add(
        `No class that is out of sight is taken to put other objects' state into the group ${owner.name}.${name}`,
      );
  });
}
