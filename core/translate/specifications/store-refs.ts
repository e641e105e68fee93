import { elementKind, heapPartsOf } from '../../analysis/heap-parts.ts';
import { fieldsOf, hierarchyOf, libraryMembersOf, possibleFields } from '../../contracts/hierarchy.ts';
import { readFramesOf } from '../../contracts/read-frames.ts';
import { and, nonNull } from '../../logic/connectives.ts';
import { ZERO, between } from '../../logic/integers.ts';
import { INT32 } from '../../logic/sort.ts';
import { TRUE, bound, type Bound, type Term } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import { isLocationSet } from '../../types/relations.ts';
import type { GroupMembership, ReadFrame, StoreRef } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import type { Location } from '../context/events.ts';
import { bind, scopeWithin, type Scope } from '../context/scope.ts';
import { EVERYTHING, inside } from '../locations/location.ts';
import { narrowedTo } from '../locations/regions.ts';
import { membersOf } from './location-sets.ts';
import { specification } from './specifications.ts';

const MAPS_DEPTH = 2;

/**
 * The places that store-refs name, with the members of their groups. A null receiver names none, and is no error.
 * In a `\locset`, only a model field brings its group, and `e.*` has no static field.
 */
export function locationsOf(outer: Scope, refs: readonly StoreRef[], isInSet = false): Location[] {
  const { translation } = outer;
  const hierarchy = hierarchyOf(translation.program);
  const found: Location[] = [];
  const framed: ReadFrame[] = [];
  const visit = (
    scope: Scope,
    ref: StoreRef,
    each: readonly Bound[],
    guard: Term,
    path: readonly GroupMembership[],
  ): void => {
    const value = (expression: Parameters<typeof specification>[1] | undefined): Term | undefined =>
      expression && specification(scope, expression);
    const field = (symbol: FieldSymbol, object: Term | undefined): void => {
      const [frame] = readFramesOf(translation.program, symbol).filter(({ owner }) => owner === symbol.owner);
      if (frame && ref.kind === 'field' && !framed.includes(frame) && !(isInSet && isLocationSet(symbol.type))) {
        framed.push(frame);
        for (const member of frame.locations) visit(scopeWithin(scope, frame.owner, object), member, each, guard, path);
        return void framed.pop();
      }
      const members =
        isInSet && (ref.kind !== 'field' || !symbol.modifiers.has('model')) ? [] : hierarchy.membersOf(symbol);
      const isDeep = (membership: GroupMembership): boolean =>
        path.filter((one) => one === membership).length >= MAPS_DEPTH;
      if (found.some((one) => one.heapPart === symbol && one.object === object && one.guard === guard)) return;
      found.push({ heapPart: symbol, object, each, guard, isStrict: members.some(isDeep) });
      for (const membership of members) {
        const { owner, member } = membership;
        if (isDeep(membership))
          found.push(
            ...[...heapPartsOf(hierarchy, member)].map((heapPart) => ({
              heapPart,
              each: [],
              guard: TRUE,
              isExcess: true,
            })),
          );
        else if (object || member.kind !== 'field' || !member.receiver) {
          const isDirect = member.kind === 'field' && member.receiver?.kind === 'this';
          const applies = object && !isDirect ? translation.types.instanceOf(object, owner.type) : TRUE;
          visit(scopeWithin(scope, owner, object), member, each, and(guard, applies), [...path, membership]);
        } else
          found.push(...[...heapPartsOf(hierarchy, member)].map((heapPart) => ({ heapPart, each: [], guard: TRUE })));
      }
    };
    switch (ref.kind) {
      case 'everything':
        return void found.push({ ...EVERYTHING, guard });
      case 'variable':
        return;
      case 'set':
        return void found.push(...narrowedTo(membersOf(scope, ref.value), guard, each));
      case 'field': {
        const object = isStatic(ref.symbol) ? undefined : value(ref.receiver);
        for (const { owner, member } of libraryMembersOf(ref))
          visit(scopeWithin(scope, owner, object), member, each, guard, path);
        return field(ref.symbol, object);
      }
      case 'allStatics':
        return fieldsOf(ref.of)
          .filter(isStatic)
          .forEach((symbol) => field(symbol, undefined));
      case 'allFields': {
        const object = value(ref.receiver);
        const type = erasure(ref.receiver.type);
        if (type.kind === 'array') return void found.push({ heapPart: elementKind(type), object, each, guard });
        found.push({ heapPart: 'hidden', object, each, guard });
        for (const symbol of possibleFields(hierarchy, type)) field(symbol, object);
        if (type.kind === 'class' && !isInSet)
          for (const symbol of fieldsOf(type.symbol).filter(isStatic)) field(symbol, undefined);
        return;
      }
      case 'elements':
        return void found.push({
          heapPart: elementKind(ref.array.type),
          object: value(ref.array),
          from: value(ref.from),
          to: value(ref.to),
          each,
          guard,
        });
      case 'each': {
        const index = bound(ref.index.name, INT32);
        const array = value(ref.array)!;
        const inRange = and(
          nonNull(array),
          between(ZERO, index, translation.heap.length(array)),
          inside(index, { from: value(ref.from), to: value(ref.to) }),
        );
        return visit(
          bind({ ...scope, binders: [...scope.binders, index] }, [ref.index], [index]),
          ref.each,
          [...each, index],
          and(guard, inRange),
          path,
        );
      }
    }
  };
  for (const ref of refs) visit({ ...outer, sink: { ...outer.sink, check: undefined } }, ref, [], TRUE, []);
  return found;
}
