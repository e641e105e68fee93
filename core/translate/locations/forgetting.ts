import { heapPartsOf, isField, isImmutable, isLibraryState, type HeapPart } from '../../analysis/heap-parts.ts';
import type { State } from '../../commands/emitter.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { and, equal, implies, ite, not, or, select, store } from '../../logic/connectives.ts';
import { atMost, less } from '../../logic/integers.ts';
import { INT32, REF } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Term, type Variable } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import { isSubclass } from '../../types/relations.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import type { Construction } from '../context/activation.ts';
import type { Access, Location } from '../context/events.ts';
import { perTranslation, type Translation } from '../context/translation.ts';
import { EVERYTHING, covers, place } from './location.ts';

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

/** Each is called with the locations of every write, for `\not_assigned` and its kin. */
export const writeWatchers = perTranslation<((locations: readonly Location[], guard: Term) => void)[]>(() => []);

/** Forgets what a call may write, in just those heap parts that the routine turns out to use. */
export function forget(translation: Translation, change: Change): void {
  const { frames, before, libraryState, spared } = change;
  if (!libraryState && frames.every(({ locations }) => locations.length === 0)) return;
  translation.out.defer((done) => {
    for (const { guard, locations } of frames)
      for (const watcher of writeWatchers(translation)) watcher(locations, guard);
    for (const [heapPart, target] of translation.heap.variables(done)) {
      if (isImmutable(heapPart)) continue;
      if (heapPart === 'anything' || heapPart === 'hidden') {
        const untouched = libraryState
          ? FALSE
          : or(...frames.map(({ guard, locations }) => (locations.length === 0 ? guard : FALSE)));
        translation.out.assign(target, ite(untouched, target, arbitraryLike(translation, target)));
      } else if (libraryState && isLibraryState(heapPart)) translation.out.havoc(target);
      else
        forgetHeapPart(
          translation,
          heapPart,
          target,
          frames.map(({ guard, locations }) => ({ guard, locations: locationsIn(translation, heapPart, locations) })),
          before,
          spared,
        );
    }
  });
}

/** What follows a direct write: whatever is read off the heap as a whole, or off a group, is no longer known. */
export function forgetDependents(translation: Translation, written: Location): void {
  translation.out.defer((done) => {
    for (const watcher of writeWatchers(translation)) watcher([written], TRUE);
    for (const [heapPart, target] of translation.heap.variables(done)) {
      if (heapPart === 'anything') translation.out.havoc(target);
      else if (heapPart !== written.heapPart && isField(heapPart) && heapPart.modifiers.has('model'))
        forgetPlaces(translation, target, locationsIn(translation, heapPart, [written]));
    }
  });
}

export function arbitraryLike(translation: Translation, { name, sort, wellFormed, family }: Variable): Variable {
  return translation.out.arbitrary(name, sort, { wellFormed, family });
}

/** The locations that bear on a heap part. A model field changes with any member of its group. */
function locationsIn(translation: Translation, heapPart: HeapPart, locations: readonly Location[]): Location[] {
  // A region holds real state. A model field that stands for other state may change with any of it.
  const isSlot =
    !isField(heapPart) ||
    !heapPart.modifiers.has('model') ||
    (heapPart.owner.origin === 'library' && hierarchyOf(translation.program).membersOf(heapPart).length === 0);
  const own = locations.flatMap((each) =>
    each.heapPart === heapPart
      ? [each]
      : each.heapPart === 'anything'
        ? [isSlot ? each : { ...each, region: undefined }]
        : [],
  );
  if (!isField(heapPart) || !heapPart.modifiers.has('model')) return own;
  const hierarchy = hierarchyOf(translation.program);
  const members = hierarchy.membersOf(heapPart);
  if (members.length === 0) return own;
  const inGroup = heapPartsOf(hierarchy, { kind: 'field', symbol: heapPart, range: members[0].member.range });
  const throughMembers = locations.filter(
    (each) => each.heapPart !== heapPart && each.heapPart !== 'anything' && inGroup.has(each.heapPart),
  );
  const upward = throughMembers.map((each) =>
    holdsOnlyOwn(translation, heapPart, each.heapPart) && !isStatic(heapPart) ? { ...each, heapPart } : place(heapPart),
  );
  return [...own, ...upward.filter((each) => !own.some((one) => one.object === each.object && one.guard === TRUE))];
}

/** Whether a group reaches a heap part only within its own object. */
function holdsOnlyOwn(
  translation: Translation,
  group: FieldSymbol,
  heapPart: HeapPart,
  seen = new Set<FieldSymbol>(),
): boolean {
  const hierarchy = hierarchyOf(translation.program);
  if (seen.has(group)) return true;
  seen.add(group);
  return hierarchy
    .membersOf(group)
    .every(({ member }) =>
      member.kind === 'field' && member.receiver?.kind === 'this'
        ? holdsOnlyOwn(translation, member.symbol, heapPart, seen)
        : !heapPartsOf(hierarchy, member).has(heapPart),
    );
}

function isPointed(location: Location): boolean {
  return !!location.object && location.each.length === 0;
}

function forgetHeapPart(
  translation: Translation,
  heapPart: HeapPart,
  target: Variable,
  frames: readonly Access[],
  before: State,
  spared?: Spared,
): void {
  if (frames.some(({ guard, locations }) => guard === TRUE && locations.length === 0)) return;
  const all = frames.flatMap((each) => each.locations);
  if (all.length === 0) return;
  const isExact = forgetPlaces(translation, target, all) && frames.length === 1;
  if (!isExact)
    for (const { guard, locations } of frames)
      translation.out.assume(implies(guard, unchangedOutside(heapPart, before.read(target), target, locations)));
  if (
    !spared ||
    all.every(isPointed) ||
    !isField(heapPart) ||
    isStatic(heapPart) ||
    !isSubclass(spared.of, heapPart.owner)
  )
    return;
  const { object, leaked } = spared;
  translation.out.assign(target, store(target, object, select(ite(leaked, target, before.read(target)), object)));
}

/** Gives some places arbitrary values. Returns false where it had to forget more than those. */
export function forgetPlaces(translation: Translation, target: Variable, locations: readonly Location[]): boolean {
  if (locations.length === 0) return true;
  if (target.sort.kind !== 'array' || !locations.every(isPointed)) {
    translation.out.havoc(target);
    return locations.some((each) => !each.object && !each.region && each.guard === TRUE);
  }
  const fresh = arbitraryLike(translation, target);
  for (const { object, from, to, guard } of locations) {
    const [old, value] = [select(target, object!), select(fresh, object!)];
    translation.out.assign(
      target,
      store(target, object!, ite(guard, from && from === to ? store(old, from, select(value, from)) : value, old)),
    );
  }
  return locations.every(({ from, to }) => from === to);
}

/** That two versions of a heap part agree outside some locations. `only` limits the claim to some objects. */
export function unchangedOutside(
  heapPart: HeapPart,
  before: Term,
  after: Term,
  locations: readonly Location[],
  only?: (object: Term) => Term,
): Term {
  const { sort } = after;
  if (sort.kind !== 'array') return or(covers(locations, heapPart), equal(after, before));
  const relevant = locations.filter((each) => each.heapPart === heapPart || each.heapPart === 'anything');
  const isRows = sort.element.kind === 'array';
  const row = (object: Term, premise: Term): Term => {
    const index = bound('i', INT32);
    const cell = select(after, object, index);
    return forall(
      [index],
      implies(and(premise, not(covers(relevant, heapPart, object, index))), equal(cell, select(before, object, index))),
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
  if (isRows && relevant.some((each) => each.from || each.to || each.region)) {
    const cells = row(object, premise);
    return cells.kind === 'quantifier' ? forall([object, ...cells.variables], cells.body, cells.triggers) : cells;
  }
  const cell = select(after, object);
  return forall(
    [object],
    implies(and(premise, not(covers(relevant, heapPart, object))), equal(cell, select(before, object))),
    [cell],
    isField(heapPart) ? [heapPart] : undefined,
  );
}

/** Lets any number of objects be allocated. */
export function advanceClock(translation: Translation, before: State, strictly = false): void {
  translation.out.havoc(translation.heap.now);
  translation.out.assume((strictly ? less : atMost)(before.read(translation.heap.now), translation.heap.now));
}

/** The fields that a delegated constructor sets get arbitrary values, `final` ones too. */
export function forgetFields(translation: Translation, object: Term, isSet: (field: FieldSymbol) => boolean): void {
  translation.out.defer((done) => {
    for (const [field, target] of translation.heap.variables(done)) {
      if (field === 'anything') translation.out.havoc(target);
      else if (isField(field) && !isStatic(field) && isSet(field))
        forgetPlaces(translation, target, [place(field, object)]);
    }
  });
}

/** Goes on to any later state. */
export function letTimePass(translation: Translation): void {
  const before = translation.out.snapshot('earlier');
  advanceClock(translation, before);
  forget(translation, { frames: [{ guard: TRUE, locations: [EVERYTHING] }], before });
  translation.out.havoc(translation.heap.locks);
  translation.rules.timePasses(translation);
}
