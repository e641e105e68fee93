import { hierarchyOf, regionsOf } from '../contracts/hierarchy.ts';
import { isField, isImmutable, isLibraryState, type Region } from '../contracts/regions.ts';
import { and, equal, implies, ite, not, or, select, store } from '../logic/connectives.ts';
import { INT32, REF } from '../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Term, type Variable } from '../logic/term.ts';
import { isStatic } from '../types/members.ts';
import { isSubclass } from '../types/relations.ts';
import type { FieldSymbol } from '../types/symbols.ts';
import type { Construction } from './activation.ts';
import type { State } from './emitter.ts';
import type { Access } from './licences.ts';
import { covers, place, type Location } from './locations.ts';
import type { Translation } from './translation.ts';

type Spared = Omit<Construction, 'leaked'> & { readonly leaked: Term };

export interface Change {
  /** Each frame whose guard holds limits the change. At least one does. */
  readonly frames: readonly Access[];
  readonly before: State;
  /** Whether the state of every library object may change too. */
  readonly libraryState?: boolean;
  /** An object that nothing else can reach keeps its fields. */
  readonly spared?: Spared;
}

/** Forgets what a call may write, in just those regions that the routine turns out to use. */
export function forget(t: Translation, change: Change): void {
  const { frames, before, libraryState, spared } = change;
  if (!libraryState && frames.every(({ locations }) => locations.length === 0)) return;
  t.out.defer(() => {
    for (const { guard, locations } of frames) for (const watcher of t.writeWatchers) watcher(locations, guard);
    for (const [region, target] of t.heap.variables) {
      if (isImmutable(region)) continue;
      if (region === 'anything' || region === 'hidden') {
        const untouched = libraryState
          ? FALSE
          : or(...frames.map(({ guard, locations }) => (locations.length === 0 ? guard : FALSE)));
        t.out.assign(target, ite(untouched, target, arbitraryLike(t, target)));
      } else if (libraryState && isLibraryState(region)) t.out.havoc(target);
      else
        forgetRegion(
          t,
          region,
          target,
          frames.map(({ guard, locations }) => ({ guard, locations: locationsIn(t, region, locations) })),
          before,
          spared,
        );
    }
  });
}

/** What follows a direct write: whatever is read off the heap as a whole, or off a group, is no longer known. */
export function afterWrite(t: Translation, written: Location): void {
  t.invariants.wrote([written.region], t.out.point);
  t.out.defer(() => {
    for (const watcher of t.writeWatchers) watcher([written], TRUE);
    for (const [region, target] of t.heap.variables) {
      if (region === 'anything') t.out.havoc(target);
      else if (region !== written.region && isField(region) && region.modifiers.has('model'))
        forgetPlaces(t, target, locationsIn(t, region, [written]));
    }
  });
}

export function arbitraryLike(t: Translation, { name, sort, wellFormed, family }: Variable): Variable {
  return t.out.arbitrary(name, sort, { wellFormed, family });
}

/** The locations that bear on a region. A model field changes with any member of its group. */
function locationsIn(t: Translation, region: Region, locations: readonly Location[]): Location[] {
  const own = locations.flatMap((each) =>
    each.region === region ? [each] : each.region === 'anything' ? [{ ...each, region }] : [],
  );
  if (!isField(region) || !region.modifiers.has('model')) return own;
  const hierarchy = hierarchyOf(t.program);
  const members = hierarchy.membersOf(region);
  if (members.length === 0) return own;
  const inGroup = regionsOf(hierarchy, { kind: 'field', symbol: region, range: members[0].member.range });
  const throughMembers = locations.filter((each) => each.region !== region && inGroup.has(each.region));
  const upward = throughMembers.map((each) =>
    holdsOnlyOwn(t, region, each.region) && !isStatic(region) ? { ...each, region } : place(region),
  );
  return [...own, ...upward.filter((each) => !own.some((one) => one.object === each.object && one.guard === TRUE))];
}

/** Whether a group reaches a region only within its own object. */
function holdsOnlyOwn(t: Translation, group: FieldSymbol, region: Region, seen = new Set<FieldSymbol>()): boolean {
  const hierarchy = hierarchyOf(t.program);
  if (seen.has(group)) return true;
  seen.add(group);
  return hierarchy
    .membersOf(group)
    .every(({ member }) =>
      member.kind === 'field' && member.receiver?.kind === 'this'
        ? holdsOnlyOwn(t, member.symbol, region, seen)
        : !regionsOf(hierarchy, member).has(region),
    );
}

function isPointed(location: Location): boolean {
  return !!location.object && location.each.length === 0;
}

function forgetRegion(
  t: Translation,
  region: Region,
  target: Variable,
  frames: readonly Access[],
  before: State,
  spared?: Spared,
): void {
  if (frames.some(({ guard, locations }) => guard === TRUE && locations.length === 0)) return;
  const all = frames.flatMap((each) => each.locations);
  if (all.length === 0) return;
  const isExact = forgetPlaces(t, target, all) && frames.length === 1;
  if (!isExact)
    for (const { guard, locations } of frames)
      t.out.assume(implies(guard, unchangedOutside(region, before.read(target), target, locations)));
  if (!spared || all.every(isPointed) || !isField(region) || isStatic(region) || !isSubclass(spared.of, region.owner))
    return;
  const { object, leaked } = spared;
  t.out.assign(target, store(target, object, select(ite(leaked, target, before.read(target)), object)));
}

/** Gives some places arbitrary values. Returns false where it had to forget more than those. */
export function forgetPlaces(t: Translation, target: Variable, locations: readonly Location[]): boolean {
  if (locations.length === 0) return true;
  if (target.sort.kind !== 'array' || !locations.every(isPointed)) {
    t.out.havoc(target);
    return locations.some((each) => !each.object && each.guard === TRUE);
  }
  const fresh = arbitraryLike(t, target);
  for (const { object, from, to, guard } of locations) {
    const [old, value] = [select(target, object!), select(fresh, object!)];
    t.out.assign(
      target,
      store(target, object!, ite(guard, from && from === to ? store(old, from, select(value, from)) : value, old)),
    );
  }
  return locations.every(({ from, to }) => from === to);
}

/** That two versions of a region agree outside some locations. `only` limits the claim to some objects. */
export function unchangedOutside(
  region: Region,
  before: Term,
  after: Term,
  locations: readonly Location[],
  only?: (object: Term) => Term,
): Term {
  const { sort } = after;
  if (sort.kind !== 'array') return or(covers(locations, region), equal(after, before));
  const relevant = locations.filter((each) => each.region === region || each.region === 'anything');
  const isRows = sort.element.kind === 'array';
  const row = (object: Term, premise: Term): Term => {
    const index = bound('i', INT32);
    const cell = select(after, object, index);
    return forall(
      [index],
      implies(and(premise, not(covers(relevant, region, object, index))), equal(cell, select(before, object, index))),
      [cell],
    );
  };
  if (!only && relevant.every((each) => isPointed(each) && each.guard === TRUE)) {
    const objects = [...new Set(relevant.map((each) => each.object!))];
    const others = equal(
      after,
      objects.reduce((map, object) => store(map, object, select(after, object)), before),
    );
    return and(others, ...(isRows ? objects.map((object) => row(object, TRUE)) : []));
  }
  const object = bound('o', REF);
  const premise = only?.(object) ?? TRUE;
  if (isRows && relevant.some((each) => each.from || each.to)) {
    const cells = row(object, premise);
    return cells.kind === 'quantifier' ? forall([object, ...cells.variables], cells.body, cells.triggers) : cells;
  }
  const cell = select(after, object);
  return forall(
    [object],
    implies(and(premise, not(covers(relevant, region, object))), equal(cell, select(before, object))),
    [cell],
    isField(region) ? [region] : undefined,
  );
}
