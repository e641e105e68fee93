// Agreement up to a pairing of objects. The runs share no function of objects but `typeof`, so the second's objects can have
// any names. They are taken to be named so that paired objects are equal, and a pairing is then just a set. To extend it,
// a proof shows that two objects can be paired, and only then assumes that they are equal.
import { Emitter } from '../../commands/emitter.ts';
import type { Item, Meeting } from '../../commands/meetings.ts';
import { CELLS, INDICES } from '../../logic/background.ts';
import { NULL, and, equal, implies, ite, nonNull, not, or, select, store } from '../../logic/connectives.ts';
import { add, less, subtract } from '../../logic/integers.ts';
import { forEachSubterm, instantiate } from '../../logic/rewrite.ts';
import { BOOL, INT, REF, arraySort, type Sort } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, isOperation, same, variable, type Bound, type Term } from '../../logic/term.ts';
import { isInterface, isSubtype } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { Type } from '../../types/type.ts';
import type { Store, Visit } from './recording.ts';

/** One meeting, as each run passed it. */
export type Scene<Kind extends Meeting['kind'] = Meeting['kind']> = readonly [Visit<Kind>, Visit<Kind>];

/** An item and its counterpart, with the values that they had, and over the first's bound variables. */
export interface ItemPair {
  readonly item: Item;
  readonly values: readonly [Term, Term];
  /** By run, since two objects that are about to be paired have different names. */
  readonly guards: readonly [Term, Term];
}

/** Two new objects that are to be paired if `holds`. */
export interface Link {
  readonly holds: Term;
  readonly objects: readonly [Term, Term];
  readonly type?: Type;
}

const PAIRS = {};
const MOST_LINKS = 24;
const DEEPEST_LINK = 3;

/** An item without a counterpart is missing from the result. */
export function pairsOf([first, second]: Scene, own: readonly Item[], others: readonly Item[] = []): ItemPair[] {
  return own.flatMap((item): ItemPair[] => {
    const other = others.find(({ key, value }) => key === item.key && value.sort.key === item.value.sort.key);
    if (!other) return [];
    const renamed: [Bound, Term][] = [];
    if (item.holder) renamed.push([other.holder!, item.holder]);
    if (item.index) {
      const [from, otherFrom] = [first.at(item.index.from), second.at(other.index!.from)];
      const { variable: index } = item.index;
      renamed.push([other.index!.variable, same(from, otherFrom) ? index : add(subtract(index, from), otherFrom)]);
    }
    const both = (one: Term, two: Term): [Term, Term] => [
      first.at(one),
      instantiate(
        second.at(two),
        renamed.map(([each]) => each),
        renamed.map(([, each]) => each),
      ),
    ];
    return [{ item, values: both(item.value, other.value), guards: both(item.guard, other.guard) }];
  });
}

function isObjectItem({ item }: ItemPair): boolean {
  return item.value.sort.kind === 'ref' && item.demand !== 'plain';
}

/** False only where the types rule out that a linked object is a holder of an item. */
function mayHold({ type }: Link, { item: { holderType } }: ItemPair): boolean {
  if (!type || !holderType) return true;
  const [one, two] = [erasure(type), erasure(holderType)];
  const isOpen = (each: Type): boolean => each.kind === 'class' && isInterface(each.symbol);
  return isOpen(one) || isOpen(two) || isSubtype(one, two) || isSubtype(two, one);
}

function isReadAt(term: Term, index: Term): boolean {
  let found = false;
  forEachSubterm(term, (each) => void (found ||= isOperation(each, 'select') && each.args[1] === index));
  return found;
}

/** A term of a pair at one holder and one index. */
function placed({ item }: ItemPair, term: Term, holder?: Term, index?: Term): Term {
  const variables = [item.holder, item.index?.variable];
  const chosen = [holder, index].flatMap((value, at) => (variables[at] && value ? [[variables[at], value]] : []));
  return instantiate(
    term,
    chosen.map(([each]) => each),
    chosen.map(([, each]) => each),
  );
}

export class Pairing {
  readonly #out: Emitter;
  readonly #begin: Scene<'begin'>;
  readonly #paired = variable('paired', arraySort(REF, BOOL), { family: PAIRS });
  readonly #chosen = new Map<Scene, Map<string, Term>>();

  /** It starts as any pairing of the objects that exist. */
  constructor(out: Emitter, begin: Scene<'begin'>) {
    this.#out = out;
    this.#begin = begin;
    this.#assumeOfAll((object) => implies(this.#has(object), this.#isFit(begin, object)));
    this.assume(begin, pairsOf(begin, begin[0].meeting.constants, begin[1].meeting.constants));
  }

  #has(object: Term, paired: Term = this.#paired): Term {
    return select(paired, object);
  }

  #assumeOfAll(fact: (object: Term) => Term): void {
    const object = bound('o', REF);
    this.#out.assume(forall([object], fact(object), [this.#has(object)], [PAIRS]));
  }

  #existed(run: 0 | 1, object: Term, scene: Scene): Term {
    const { objects, now } = this.#begin[run].meeting;
    return less(instantiate(objects.born, [objects.object], [object]), scene[run].at(now));
  }

  #areNew([one, two]: Link['objects'], since: Scene, scene: Scene): Term {
    return and(
      ...[one, two].flatMap((each, index) => {
        const run = index as 0 | 1;
        return [nonNull(each), not(this.#existed(run, each, since)), this.#existed(run, each, scene)];
      }),
    );
  }

  #traits(): ItemPair[] {
    return pairsOf(this.#begin, this.#begin[0].meeting.objects.traits, this.#begin[1].meeting.objects.traits);
  }

  /** What holds of a paired object. A trait that its class lacks means nothing, and so may be taken to be equal. */
  #isFit(scene: Scene, object: Term): Term {
    const traits = this.#traits().map((each) =>
      equal(placed(each, each.values[0], object), placed(each, each.values[1], object)),
    );
    return and(nonNull(object), this.#existed(0, object, scene), this.#existed(1, object, scene), ...traits);
  }

  #areAlike([one, two]: Link['objects']): Term {
    const { object, classOf, isDescribed, traits } = this.#begin[0].meeting.objects;
    const of = (term: Term, value: Term): Term => instantiate(term, [object], [value]);
    const pairs = this.#traits();
    const agrees = (trait: Item): Term => {
      const pair = pairs.find(({ item }) => item === trait);
      const isEqual = pair ? equal(placed(pair, pair.values[0], one), placed(pair, pair.values[1], two)) : FALSE;
      return implies(of(trait.guard, one), isEqual);
    };
    return and(equal(of(classOf, one), of(classOf, two)), of(isDescribed, one), ...traits.map(agrees));
  }

  #arePaired([one, two]: Link['objects'], links: readonly Link[]): Term {
    return or(
      and(equal(one, two), this.#has(one)),
      ...links.map(({ holds, objects }) => and(holds, equal(one, objects[0]), equal(two, objects[1]))),
    );
  }

  #agree(pair: ItemPair, values: Link['objects'], links: readonly Link[], since: Scene): Term {
    const [one, two] = values;
    if (!isObjectItem(pair)) return equal(one, two);
    const { demand } = pair.item;
    const age =
      demand === 'old'
        ? this.#existed(0, one, this.#begin)
        : demand === 'new'
          ? and(not(this.#existed(0, one, since)), not(this.#existed(1, two, since)))
          : TRUE;
    return or(and(equal(one, NULL), equal(two, NULL)), and(this.#arePaired(values, links), age));
  }

  /**
   * Picks objects made after `since` to pair, so that some items may agree. Any choice is sound, because each link keeps the
   * pairing one to one, and the items are compared afterwards.
   */
  links(scene: Scene, pairs: readonly ItemPair[], since: Scene): Link[] {
    const out = this.#out;
    const [{ stores, allocations }] = scene;
    const links: Link[] = [];
    const depth = Math.min(allocations - since[0].allocations, DEEPEST_LINK);
    const offer = (pair: ItemPair, premise: Term, holders: readonly Term[] = [], index?: Term, within?: Type): void => {
      if (links.length >= MOST_LINKS) return;
      const at = (terms: readonly Term[]): Term[] => terms.map((each, run) => placed(pair, each, holders[run], index));
      const objects = at(pair.values).map((each) => out.hold(each, 'linked')) as [Term, Term];
      const isTaken = or(
        ...objects.map((each) => this.#has(each)),
        ...links.map((link) =>
          and(link.holds, or(equal(objects[0], link.objects[0]), equal(objects[1], link.objects[1]))),
        ),
      );
      const holds = and(
        premise,
        ...at(pair.guards),
        this.#areNew(objects, since, scene),
        not(isTaken),
        this.#areAlike(objects),
      );
      const type = within?.kind === 'array' ? within.element : pair.item.type;
      links.push({ holds: out.hold(holds, 'links'), objects, type });
    };
    const storesOf = ({ item }: ItemPair): Store[] => {
      const parts = new Set<Term>();
      forEachSubterm(item.value, () => {}, parts);
      return stores.filter((each) => parts.has(each.map) && !since[0].stores.includes(each));
    };
    const indicesOf = (pair: ItemPair): (Term | undefined)[] =>
      pair.item.index ? [...new Set(storesOf(pair).flatMap(({ index }) => index?.() ?? []))] : [undefined];
    const linkable = depth > 0 ? pairs.filter((each) => isObjectItem(each) && each.item.demand !== 'old') : [];
    const held = linkable.filter(({ item }) => item.holder);
    for (const pair of linkable.filter(({ item }) => !item.holder))
      for (const index of indicesOf(pair)) offer(pair, TRUE, [], index);
    for (const pair of held)
      for (const { holder, index } of storesOf(pair))
        if (!index === !pair.item.index) offer(pair, this.#has(holder()), [holder(), holder()], index?.());
    for (let [level, next] = [1, 0]; level < depth; level++)
      for (const end = links.length; next < end; next++)
        for (const pair of held.filter((each) => mayHold(links[next], each)))
          for (const index of indicesOf(pair))
            offer(pair, links[next].holds, links[next].objects, index, links[next].type);
    return links;
  }

  /**
   * Each new term brings instances of all that is assumed, so one holder and one index serve all the checks. A call has its own,
   * which stand for a place where its inputs differ.
   */
  #open(scene: Scene, name: string, sort: Sort): Term {
    const owner = scene[0].meeting.kind === 'call' ? scene : this.#begin;
    const known = this.#chosen.get(owner) ?? new Map<string, Term>();
    this.#chosen.set(owner, known);
    // It is never assigned, and so has any value.
    if (!known.has(name)) known.set(name, variable(name, sort));
    return known.get(name)!;
  }

  /** Whether an item agrees, at a holder and an index that are left open, and two values that do not. */
  compare(
    scene: Scene,
    pair: ItemPair,
    links: readonly Link[],
    since: Scene,
  ): { holds: Term; values: readonly Term[] } {
    const { holder, anyHolder, index } = pair.item;
    const open = holder && this.#open(scene, 'holder', REF);
    const chosen = index && this.#open(scene, 'index', INT);
    const holders = [
      { holds: open && !anyHolder ? this.#has(open) : TRUE, objects: [open, open] },
      ...(open && !anyHolder ? links.filter((each) => mayHold(each, pair)) : []),
    ];
    const cases = holders.map(({ holds, objects }) => {
      const at = (terms: readonly Term[]): [Term, Term] =>
        terms.map((each, run) => placed(pair, each, objects[run], chosen)) as [Term, Term];
      const values = at(pair.values);
      return { holds: implies(and(holds, ...at(pair.guards)), this.#agree(pair, values, links, since)), values };
    });
    const shown = (run: number): Term =>
      cases.slice(1).reduce((rest, { holds, values }) => ite(holds, rest, values[run]), cases[0].values[run]);
    return { holds: and(...cases.map(({ holds }) => holds)), values: [shown(0), shown(1)] };
  }

  /** Makes links part of the pairing. */
  join(scene: Scene, links: readonly Link[], condition: Term = TRUE): void {
    for (const {
      holds,
      objects: [one, two],
    } of links) {
      const isJoined = and(condition, holds);
      this.#out.assume(implies(isJoined, and(equal(one, two), this.#isFit(scene, one))));
      this.#out.assign(this.#paired, store(this.#paired, one, or(this.#has(one), isJoined)));
    }
  }

  /** Lets the pairing gain any objects that were made after `since`. */
  grow(scene: Scene, since: Scene): void {
    const earlier = this.#out.hold(this.#paired, 'paired');
    this.#out.havoc(this.#paired);
    this.#assumeOfAll((object) => {
      const isAdded = and(this.#areNew([object, object], since, scene), this.#isFit(scene, object));
      return and(
        implies(this.#has(object, earlier), this.#has(object)),
        implies(this.#has(object), or(this.#has(object, earlier), isAdded)),
      );
    });
  }

  /** Assumes that the pairing can be extended by objects made after `since`, so that items agree, and extends it. */
  extend(scene: Scene, pairs: readonly ItemPair[], since: Scene): void {
    if (pairs.some((each) => each.item.holder || (each.item.index && isObjectItem(each)))) this.grow(scene, since);
    else
      for (const { values, guards } of pairs.filter(isObjectItem)) {
        const holds = and(...guards, this.#areNew(values, since, scene));
        this.join(scene, [{ holds: this.#out.hold(holds, 'links'), objects: values }]);
      }
    this.assume(since, pairs);
  }

  /** With `onlyOld`, nothing is assumed of two references that were both made after `since`. */
  assume(since: Scene, pairs: readonly ItemPair[], onlyOld = false): void {
    for (const pair of pairs) {
      const { item, values, guards } = pair;
      const { holder, anyHolder, index, family } = item;
      const isExcused =
        onlyOld && isObjectItem(pair)
          ? and(...values.map((each, run) => and(nonNull(each), not(this.#existed(run as 0 | 1, each, since)))))
          : FALSE;
      const agrees = implies(and(...guards), or(isExcused, this.#agree(pair, values, [], since)));
      const fact = implies(holder && !anyHolder ? this.#has(holder) : TRUE, agrees);
      const variables = [holder, index?.variable].flatMap((each) => each ?? []);
      const isSelected =
        variables.length > 0 &&
        values.every((each) => isOperation(each, 'select') && each.args[1] === variables.at(-1));
      // A query without quantifiers is faster, and gives true models.
      const ofObjects = family ? [family] : anyHolder ? [] : [PAIRS];
      const families = !index ? ofObjects : holder ? [CELLS] : isReadAt(values[0], index.variable) ? [INDICES] : [];
      const isWhole = variables.every((each) => fact.free.includes(each));
      this.#out.assume(
        forall(variables, fact, isSelected ? values : [], isWhole && families.length > 0 ? families : undefined),
      );
    }
  }
}
