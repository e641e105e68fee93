import { and, constantArray, equal, implies, ite, not, or, select, store } from './connectives.ts';
import { ONE, ZERO, add, atMost, between, integer, less, subtract, within } from './integers.ts';
import { BOOL, INT, INT32, arraySort, rangeOf, unranged, type Sort } from './sort.ts';
import { FALSE, TRUE, apply, bound, forall, type FunctionSymbol, type Term } from './term.ts';

// Finite sequences, sets and maps. Each is an uninterpreted sort, seen through arrays, and each operation is a function
// whose facts say what the views of its result are.

export function seqSort(element: Sort): Sort {
  return { kind: 'seq', element, key: `Seq.${tag(element)}` };
}

export function setSort(element: Sort): Sort {
  return { kind: 'set', element, key: `Set.${tag(element)}` };
}

export function mapSort(element: Sort, value: Sort): Sort {
  return { kind: 'map', element, value, key: `Map.${tag(element)}.${tag(value)}` };
}

/** Elements of different ranges make different sorts, because the range is a fact about every element. */
function tag(sort: Sort): string {
  return sort.kind === 'int' && sort.range ? `Int${sort.range.max}` : sort.key;
}

function elementSort(sort: Sort): Sort {
  if (!('element' in sort)) throw new Error(`${sort.key} is not a collection`);
  return sort.element;
}

/** Whether a value may be an element. An operation that is given one that may not says nothing of its contents. */
function fits(value: Term, sort: Sort): Term {
  return within(value, rangeOf(sort));
}

const symbols = new Map<string, FunctionSymbol>();

function call(
  name: string,
  of: Sort,
  sort: Sort,
  args: readonly Term[],
  facts?: (result: Term, ...args: Term[]) => Term,
): Term {
  const key = `${name} ${of.key}`;
  let symbol = symbols.get(key);
  if (!symbol) {
    const parameters = args.map((arg) => unranged(arg.sort));
    symbols.set(
      key,
      (symbol = { name, sort, parameters, facts: facts && ((result) => facts(result, ...result.args)) }),
    );
  }
  return apply(symbol, ...args);
}

/** The length of a sequence, or the number of members of a set. */
export function sizeOf(collection: Term): Term {
  const { sort } = collection;
  if (sort.kind === 'map') return sizeOf(keysOf(collection));
  return call('size', sort, INT, [collection], (size, of) => {
    if (sort.kind === 'seq') return atMost(ZERO, size);
    const member = call('member', sort, unranged(elementSort(sort)), [of]);
    return and(atMost(ZERO, size), equal(less(ZERO, size), select(membersOf(of), member)));
  });
}

export function itemsOf(seq: Term): Term {
  return call('items', seq.sort, arraySort(INT32, elementSort(seq.sort)), [seq]);
}

export function itemAt(seq: Term, index: Term): Term {
  return select(itemsOf(seq), index);
}

function membersOf(set: Term): Term {
  const element = elementSort(set.sort);
  return call('members', set.sort, arraySort(element, BOOL), [set]);
}

export function keysOf(map: Term): Term {
  return call('keys', map.sort, setSort(elementSort(map.sort)), [map]);
}

function valuesOf(map: Term): Term {
  const sort = map.sort as Sort & { kind: 'map' };
  return call('values', sort, arraySort(sort.element, sort.value), [map]);
}

export function valueAt(map: Term, key: Term): Term {
  return select(valuesOf(map), key);
}

export function emptyCollection(sort: Sort): Term {
  return call('empty', sort, sort, [], (result) => {
    if (sort.kind === 'map') return equal(keysOf(result), emptyCollection(setSort(sort.element)));
    const noMembers = sort.kind === 'set' ? equal(membersOf(result), constantArray(sort.element, BOOL, FALSE)) : TRUE;
    return and(equal(sizeOf(result), ZERO), noMembers);
  });
}

/** Says what each item of `result` is. */
export function itemwise(result: Term, size: Term, item: (index: Term) => Term): Term {
  const index = bound('i', INT32);
  const read = itemAt(result, index);
  return and(
    equal(sizeOf(result), size),
    forall([index], implies(between(ZERO, index, size), equal(read, item(index))), [read]),
  );
}

export function append(seq: Term, value: Term): Term {
  return call('append', seq.sort, seq.sort, [seq, value], (result, s, x) =>
    and(
      equal(sizeOf(result), add(sizeOf(s), ONE)),
      implies(fits(x, elementSort(s.sort)), equal(itemsOf(result), store(itemsOf(s), sizeOf(s), x))),
    ),
  );
}

export function replaceItem(seq: Term, index: Term, value: Term): Term {
  return call('replace', seq.sort, seq.sort, [seq, index, value], (result, s, i, x) => {
    const allowed = and(between(ZERO, i, sizeOf(s)), fits(x, elementSort(s.sort)));
    return and(equal(sizeOf(result), sizeOf(s)), implies(allowed, equal(itemsOf(result), store(itemsOf(s), i, x))));
  });
}

export function concatenate(left: Term, right: Term): Term {
  return call('concatenate', left.sort, left.sort, [left, right], (result, a, b) =>
    itemwise(result, add(sizeOf(a), sizeOf(b)), (i) =>
      ite(less(i, sizeOf(a)), itemAt(a, i), itemAt(b, subtract(i, sizeOf(a)))),
    ),
  );
}

/** The items from `from` up to, but not including, `to`. */
export function slice(seq: Term, from: Term, to: Term): Term {
  return call('slice', seq.sort, seq.sort, [seq, from, to], (result, s, low, high) =>
    implies(
      and(atMost(ZERO, low), atMost(low, high), atMost(high, sizeOf(s))),
      itemwise(result, subtract(high, low), (i) => itemAt(s, add(i, low))),
    ),
  );
}

export function insertItem(seq: Term, index: Term, value: Term): Term {
  return call('insert', seq.sort, seq.sort, [seq, index, value], (result, s, at, x) => {
    const item = (i: Term): Term => ite(less(i, at), itemAt(s, i), ite(equal(i, at), x, itemAt(s, subtract(i, ONE))));
    const allowed = and(atMost(ZERO, at), atMost(at, sizeOf(s)), fits(x, elementSort(s.sort)));
    return implies(allowed, itemwise(result, add(sizeOf(s), ONE), item));
  });
}

export function removeItem(seq: Term, index: Term): Term {
  return call('removeAt', seq.sort, seq.sort, [seq, index], (result, s, at) =>
    implies(
      between(ZERO, at, sizeOf(s)),
      itemwise(result, subtract(sizeOf(s), ONE), (i) => ite(less(i, at), itemAt(s, i), itemAt(s, add(i, ONE)))),
    ),
  );
}

/** The first `size` cells of an array's row. */
export function seqOfRow(row: Term, size: Term): Term {
  const sort = seqSort(elementSort(row.sort));
  return call('ofRow', sort, sort, [row, size], (result, cells, count) =>
    implies(
      atMost(ZERO, count),
      itemwise(result, count, (i) =>
        ite(fits(select(cells, i), elementSort(sort)), select(cells, i), itemAt(result, i)),
      ),
    ),
  );
}

/** The first position of a value, or -1. */
export function indexOfItem(seq: Term, value: Term): Term {
  return call('indexOf', seq.sort, INT, [seq, value], (result, s, x) => {
    const index = bound('i', INT32);
    const end = ite(less(result, ZERO), sizeOf(s), result);
    const absentBefore = forall([index], implies(between(ZERO, index, end), not(equal(itemAt(s, index), x))), [
      itemAt(s, index),
    ]);
    // The last item is named because a value just appended is the commonest one to be sought.
    const last = subtract(sizeOf(s), ONE);
    const foundLast = implies(and(atMost(ZERO, last), equal(itemAt(s, last), x)), atMost(ZERO, result));
    return and(
      between(integer(-1), result, sizeOf(s)),
      implies(atMost(ZERO, result), equal(itemAt(s, result), x)),
      absentBefore,
      foundLast,
    );
  });
}

export function contains(collection: Term, value: Term): Term {
  if (collection.sort.kind === 'seq') return atMost(ZERO, indexOfItem(collection, value));
  if (collection.sort.kind === 'map') return contains(keysOf(collection), value);
  return call('has', collection.sort, BOOL, [collection, value], (result, set, x) =>
    and(equal(result, select(membersOf(set), x)), implies(result, less(ZERO, sizeOf(set)))),
  );
}

/** That each member of a set, key of a map or item of a sequence has a property. */
export function allElements(collection: Term, claim: (element: Term) => Term): Term {
  const { sort } = collection;
  if (sort.kind === 'map') return allElements(keysOf(collection), claim);
  const each = bound('x', sort.kind === 'seq' ? INT32 : unranged(elementSort(sort)));
  const read = sort.kind === 'seq' ? itemAt(collection, each) : select(membersOf(collection), each);
  return forall(
    [each],
    sort.kind === 'seq' ? implies(between(ZERO, each, sizeOf(collection)), claim(read)) : implies(read, claim(each)),
    [read],
  );
}

export function setMember(set: Term, value: Term, present: boolean): Term {
  return call(present ? 'add' : 'remove', set.sort, set.sort, [set, value], (result, s, x) => {
    const changed = present ? add(sizeOf(s), ONE) : subtract(sizeOf(s), ONE);
    const stays = present ? contains(s, x) : not(contains(s, x));
    return and(
      equal(membersOf(result), store(membersOf(s), x, present ? TRUE : FALSE)),
      ite(stays, equal(result, s), equal(sizeOf(result), changed)),
    );
  });
}

export type SetOperator = 'union' | 'intersection' | 'difference';

export function combineSets(operator: SetOperator, left: Term, right: Term): Term {
  return call(operator, left.sort, left.sort, [left, right], (result, a, b) => {
    const x = bound('x', elementSort(a.sort));
    const [inResult, inA, inB] = [result, a, b].map((set) => select(membersOf(set), x));
    const member = operator === 'union' ? or(inA, inB) : and(inA, operator === 'difference' ? not(inB) : inB);
    const shared = sizeOf(combineSets('intersection', a, b));
    const size =
      operator === 'intersection'
        ? and(atMost(shared, sizeOf(a)), atMost(shared, sizeOf(b)))
        : equal(sizeOf(result), subtract(operator === 'union' ? add(sizeOf(a), sizeOf(b)) : sizeOf(a), shared));
    return and(forall([x], equal(inResult, member), [inResult, inA, inB]), size);
  });
}

export function isSubset(left: Term, right: Term): Term {
  return call('subset', left.sort, BOOL, [left, right], (result, a, b) => {
    const x = bound('x', elementSort(a.sort));
    const kept = (member: Term): Term => implies(select(membersOf(a), member), select(membersOf(b), member));
    const witness = call('outsider', a.sort, unranged(elementSort(a.sort)), [a, b]);
    return ite(
      result,
      and(forall([x], kept(x), [select(membersOf(a), x)]), atMost(sizeOf(a), sizeOf(b))),
      not(kept(witness)),
    );
  });
}

export function putEntry(map: Term, key: Term, value: Term): Term {
  const sort = map.sort as Sort & { kind: 'map' };
  return call('put', sort, sort, [map, key, value], (result, m, k, v) =>
    and(
      equal(keysOf(result), setMember(keysOf(m), k, true)),
      implies(fits(v, sort.value), equal(valuesOf(result), store(valuesOf(m), k, v))),
    ),
  );
}

export function removeEntry(map: Term, key: Term): Term {
  return call('removeKey', map.sort, map.sort, [map, key], (result, m, k) => {
    const [before, after] = [valuesOf(m), valuesOf(result)];
    return and(equal(keysOf(result), setMember(keysOf(m), k, false)), equal(after, store(before, k, select(after, k))));
  });
}

/** Equality of contents. Where two collections differ, a function names a place at which they do. */
export function sameContents(left: Term, right: Term): Term {
  if (left === right) return TRUE;
  const { sort } = left;
  return call('same', sort, BOOL, [left, right], (result, a, b) => {
    const at = call('differAt', sort, sort.kind === 'seq' ? INT : unranged(elementSort(sort)), [a, b]);
    return and(equal(result, equal(a, b)), implies(agreeAt(a, b, at), result));
  });
}

function agreeAt(a: Term, b: Term, at: Term): Term {
  if (a.sort.kind === 'set') return equal(contains(a, at), contains(b, at));
  if (a.sort.kind === 'map')
    return and(sameContents(keysOf(a), keysOf(b)), implies(contains(a, at), equal(valueAt(a, at), valueAt(b, at))));
  return and(equal(sizeOf(a), sizeOf(b)), implies(between(ZERO, at, sizeOf(a)), equal(itemAt(a, at), itemAt(b, at))));
}
