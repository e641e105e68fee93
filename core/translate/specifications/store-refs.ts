import { elementKind, heapPartsOf, isElementKind, isField, type HeapPart } from '../../analysis/heap-parts.ts';
import { pivotBehind } from '../../analysis/pivots.ts';
import { fieldsOf, hierarchyOf, libraryMembersOf, possibleFields, type Hierarchy } from '../../contracts/hierarchy.ts';
import { readFramesOf } from '../../contracts/read-frames.ts';
import { and, nonNull, not } from '../../logic/connectives.ts';
import { ZERO, between } from '../../logic/integers.ts';
import { INT32, REF } from '../../logic/sort.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import { markOfField } from '../../types/ownership.ts';
import { isLocationSet, isSubtype } from '../../types/relations.ts';
import type { GroupMembership, ReadFrame, StoreRef } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import type { Location } from '../context/events.ts';
import { bind, scopeWithin, type Scope } from '../context/scope.ts';
import { Contexts } from '../locations/contexts.ts';
import { EVERYTHING, inside } from '../locations/location.ts';
import { narrowedTo, regionOf } from '../locations/regions.ts';
import { isShared } from '../memory/keepers.ts';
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
    within?: Location,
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
      // All that a new object reaches through pivots is new too.
      const isUnique = !members.some(isDeep) || leadsOnlyThroughPivots(hierarchy, symbol);
      const own = {
        heapPart: symbol,
        object,
        each,
        guard,
        isStrict: !isUnique,
        isGroup: members.length > 0,
        within: isUnique ? within : undefined,
      };
      found.push(own);
      if (
        object &&
        !isInSet &&
        markOfField(symbol) === 'rep' &&
        !found.some((one) => one.ownedBy === object && one.guard === guard)
      ) {
        const isHolder =
          ref.kind === 'field' ||
          (ref.kind === 'allFields' && isSubtype(erasure(ref.receiver.type), erasure(symbol.owner.type)));
        found.push({
          ...ownedBy(scope, object),
          each,
          guard: and(guard, isHolder ? TRUE : translation.types.conforms(object, symbol.owner.type)),
        });
      }
      for (const membership of members) {
        const { owner, member } = membership;
        if (isDeep(membership))
          found.push(
            ...[...heapPartsOf(hierarchy, member)].map((heapPart) =>
              isUnique &&
              (isElementKind(heapPart) ||
                (isField(heapPart) && !isStatic(heapPart) && heapPart.owner.origin === 'source'))
                ? restInPivots(heapPart, each, guard)
                : { heapPart, each: [], guard: TRUE, isExcess: true },
            ),
          );
        else if (object || member.kind !== 'field' || !member.receiver) {
          const isDirect = member.kind === 'field' && member.receiver?.kind === 'this';
          const applies = object && !isDirect ? translation.types.instanceOf(object, owner.type) : TRUE;
          visit(
            scopeWithin(scope, owner, object),
            member,
            each,
            and(guard, applies),
            [...path, membership],
            isDirect || pivotBehind(member) ? own : undefined,
          );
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
        if (
          type.kind === 'class' &&
          !isInSet &&
          (translation.settings.starHasStatics || scope.owner.origin !== 'source')
        )
          for (const symbol of fieldsOf(type.symbol).filter(isStatic)) field(symbol, undefined);
        return;
      }
      case 'elements':
        return void found.push({
          // Bounds that move would name other elements later than they did when the licence was given.
          within: [ref.from, ref.to].every((each) => !each || each.kind === 'constant') ? within : undefined,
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

/** The rest of a group that recurses only through pivots lies in their objects, which no client holds. */
function restInPivots(heapPart: HeapPart, each: readonly Bound[], guard: Term): Location {
  const object = bound('o', REF);
  return { heapPart, object, each: [...each, object], guard: and(guard, not(isShared(object))), isExcess: true };
}

function ownedBy(scope: Scope, object: Term): Location {
  const contexts = new Contexts(scope.translation, scope.state);
  scope.sink.fact(forall(scope.binders, contexts.factsBelow(object)));
  return { ...regionOf(scope.translation, (each) => contexts.isBelow(each, object)), ownedBy: object };
}

function leadsOnlyThroughPivots(hierarchy: Hierarchy, group: FieldSymbol, seen = new Set<FieldSymbol>()): boolean {
  if (seen.has(group)) return true;
  seen.add(group);
  return hierarchy.membersOf(group).every(({ member }) => {
    const isOwn = pivotBehind(member) || (member.kind === 'field' && member.receiver?.kind === 'this');
    return (
      isOwn &&
      (member.kind === 'elements' ||
        (member.kind === 'field' && leadsOnlyThroughPivots(hierarchy, member.symbol, seen)))
    );
  });
}
