import { fieldsOf, hierarchyOf, libraryMembersOf, possibleFields, regionsOf } from '../contracts/hierarchy.ts';
import { elementKind, type Region } from '../contracts/regions.ts';
import { and, equal, exists, nonNull, or } from '../logic/connectives.ts';
import { ZERO, atMost, between } from '../logic/integers.ts';
import { INT32 } from '../logic/sort.ts';
import { FALSE, TRUE, bound, type Bound, type Term } from '../logic/term.ts';
import { isStatic } from '../types/members.ts';
import type { GroupMembership, StoreRef } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol } from '../types/symbols.ts';
import { bind, scopeWithin, type Scope } from './scope.ts';
import { specification } from './specifications.ts';

/** A set of places in one region. The region `anything` is `\everything`. */
export interface Location {
  readonly region: Region;
  /** Absent for a static field, and where every object is meant. */
  readonly object?: Term;
  /** Inclusive. An absent end is open. */
  readonly from?: Term;
  readonly to?: Term;
  /** It holds the places for each value of `each` that satisfies `guard`. */
  readonly each: readonly Bound[];
  readonly guard: Term;
  /** Marks the rest of a recursive group: more than the group holds, so it is forgotten but licenses nothing. */
  readonly isExcess?: boolean;
  /** Marks the group behind such a rest, which must be licensed even in a new object. */
  readonly isStrict?: boolean;
}

const MAPS_DEPTH = 2;

export const EVERYTHING: Location = { region: 'anything', each: [], guard: TRUE };

export function place(region: Region, object?: Term, index?: Term): Location {
  return { region, object, from: index, to: index, each: [], guard: TRUE };
}

/** The places that store-refs name, with the members of their groups. A null receiver names none, and is no error. */
export function locationsOf(outer: Scope, refs: readonly StoreRef[]): Location[] {
  const { t } = outer;
  const hierarchy = hierarchyOf(t.program);
  const found: Location[] = [];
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
      const members = hierarchy.membersOf(symbol);
      const isDeep = (membership: GroupMembership): boolean =>
        path.filter((one) => one === membership).length >= MAPS_DEPTH;
      if (found.some((one) => one.region === symbol && one.object === object && one.guard === guard)) return;
      found.push({ region: symbol, object, each, guard, isStrict: members.some(isDeep) });
      for (const membership of members) {
        const { owner, member } = membership;
        if (isDeep(membership))
          found.push(
            ...[...regionsOf(hierarchy, member)].map((region) => ({ region, each: [], guard: TRUE, isExcess: true })),
          );
        else if (object || member.kind !== 'field' || !member.receiver) {
          const isDirect = member.kind === 'field' && member.receiver?.kind === 'this';
          const applies = object && !isDirect ? t.types.instanceOf(object, owner.type) : TRUE;
          visit(scopeWithin(scope, owner, object), member, each, and(guard, applies), [...path, membership]);
        } else found.push(...[...regionsOf(hierarchy, member)].map((region) => ({ region, each: [], guard: TRUE })));
      }
    };
    switch (ref.kind) {
      case 'everything':
        return void found.push({ ...EVERYTHING, guard });
      case 'variable':
        return;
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
        if (type.kind === 'array') return void found.push({ region: elementKind(type), object, each, guard });
        found.push({ region: 'hidden', object, each, guard });
        for (const symbol of possibleFields(hierarchy, type)) field(symbol, object);
        if (type.kind === 'class')
          for (const symbol of fieldsOf(type.symbol).filter(isStatic)) field(symbol, undefined);
        return;
      }
      case 'elements':
        return void found.push({
          region: elementKind(ref.array.type),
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
          between(ZERO, index, t.heap.length(array)),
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

export function inside(index: Term, { from, to }: Pick<Location, 'from' | 'to'>): Term {
  if (from && from === to) return equal(index, from);
  return and(from ? atMost(from, index) : TRUE, to ? atMost(index, to) : TRUE);
}

/** Whether some location holds a place. Without `object`, the place is a static field, or stands for every object's. */
export function covers(locations: readonly Location[], region: Region, object?: Term, index?: Term): Term {
  const holds = (location: Location): Term[] => {
    if (location.region === 'anything') return [location.guard];
    if (location.region !== region || (location.object && !object)) return [];
    const indexed = index ? inside(index, location) : location.from || location.to ? FALSE : TRUE;
    return [
      exists(location.each, and(location.guard, location.object ? equal(location.object, object!) : TRUE, indexed)),
    ];
  };
  return or(...locations.flatMap(holds));
}
