// KeY's functions on untyped sequences. Each is total: an item outside a sequence is some function of that sequence.
import { concatenate, emptyCollection, itemAt, itemwise, seqSort, sizeOf } from '../../logic/collections.ts';
import { and, equal, implies, ite, nonNull, not, or, select } from '../../logic/connectives.ts';
import { ONE, ZERO, add, between, integer, less, subtract } from '../../logic/integers.ts';
import { instantiate } from '../../logic/rewrite.ts';
import { BOOL, INT, INT32, REF, arraySort, unranged, type Sort } from '../../logic/sort.ts';
import {
  TRUE,
  apply,
  bound,
  childrenOf,
  constant,
  forall,
  unfold,
  type Application,
  type Bound,
  type FunctionSymbol,
  type Term,
} from '../../logic/term.ts';
import { perTranslation, type Translation } from '../context/translation.ts';
import { storesIn } from './series-laws.ts';
import { shapeOf } from './shapes.ts';

export const ITEMS = seqSort(REF);

/** The sequences of a routine that speaks of permutations carry the laws of counting too. */
const counting = perTranslation(() => ({ isUsed: false }));

type Laws = (result: Term, ...args: Term[]) => Term;

function operation(translation: Translation, name: string, sort: Sort, args: readonly Term[], facts: Laws): Term {
  const create = (): FunctionSymbol => ({
    name,
    sort,
    parameters: args.map((each) => unranged(each.sort)),
    facts: (result) => facts(result, ...result.args),
  });
  return apply(
    translation.symbol(translation, `${name} ${sort.key} ${args.map((each) => each.sort.key).join()}`, create),
    ...args,
  );
}

/** A value of any other sort as an item. */
export function wrapItem(translation: Translation, value: Term): Term {
  if (value.sort.kind === 'ref') return value;
  return operation(translation, 'item', REF, [value], (item, inner) =>
    and(nonNull(item), equal(unwrapItem(translation, item, inner.sort), inner)),
  );
}

export function unwrapItem(translation: Translation, item: Term, sort: Sort): Term {
  return operation(translation, 'value', unranged(sort), [item], () => TRUE);
}

const atLeastZero = (term: Term): Term => ite(less(term, ZERO), ZERO, term);
const isInside = (index: Term, sequence: Term): Term => between(ZERO, index, sizeOf(sequence));
const once = (condition: Term): Term => ite(condition, ONE, ZERO);

/** `count` says how often an item occurs in the result, given how often it occurs in other sequences. */
function counted(
  translation: Translation,
  result: Term,
  count: (item: Term, within: (sequence: Term) => Term) => Term,
): Term {
  if (!counting(translation).isUsed) return TRUE;
  const item = bound('x', REF);
  const within = (sequence: Term): Term => select(countsOf(translation, sequence), item);
  return forall([item], equal(within(result), count(item, within)), [within(result)]);
}

export function sequenceOf(translation: Translation, items: readonly Term[]): Term {
  if (items.length === 0) return emptyCollection(ITEMS);
  return operation(translation, 'sequence', ITEMS, items, (result, ...all) =>
    and(
      equal(sizeOf(result), integer(all.length)),
      ...all.map((each, index) => equal(itemAt(result, integer(index)), each)),
      counted(translation, result, (item) => all.map((each) => once(equal(each, item))).reduce(add)),
    ),
  );
}

export function joined(translation: Translation, left: Term, right: Term): Term {
  return operation(translation, 'concat', ITEMS, [left, right], (result, a, b) =>
    and(
      equal(result, concatenate(a, b)),
      counted(translation, result, (_, within) => add(within(a), within(b))),
    ),
  );
}

export function subsequence(translation: Translation, ...args: [Term, Term, Term]): Term {
  return operation(translation, 'sub', ITEMS, args, (result, whole, from, to) =>
    itemwise(result, atLeastZero(subtract(to, from)), (index) => itemAt(whole, add(index, from))),
  );
}

export function reversed(translation: Translation, sequence: Term): Term {
  return operation(translation, 'reverse', ITEMS, [sequence], (result, whole) =>
    and(
      itemwise(result, sizeOf(whole), (index) => itemAt(whole, subtract(subtract(sizeOf(whole), ONE), index))),
      counted(translation, result, (_, within) => within(whole)),
    ),
  );
}

export function updated(translation: Translation, ...args: [Term, Term, Term]): Term {
  return operation(translation, 'update', ITEMS, args, (result, whole, at, value) => {
    const change = (item: Term): Term =>
      ite(isInside(at, whole), subtract(once(equal(value, item)), once(equal(itemAt(whole, at), item))), ZERO);
    return and(
      itemwise(result, sizeOf(whole), (index) => ite(equal(index, at), value, itemAt(whole, index))),
      counted(translation, result, (item, within) => add(within(whole), change(item))),
    );
  });
}

export function swapped(translation: Translation, ...args: [Term, Term, Term]): Term {
  return operation(translation, 'swap', ITEMS, args, (result, whole, i, j) => {
    const source = (index: Term): Term =>
      ite(and(isInside(i, whole), isInside(j, whole)), ite(equal(index, i), j, ite(equal(index, j), i, index)), index);
    return and(
      itemwise(result, sizeOf(whole), (index) => itemAt(whole, source(index))),
      counted(translation, result, (_, within) => within(whole)),
    );
  });
}

/** The sequence of `item` for `from <= index < to`. */
export function tabulate(translation: Translation, index: Bound, from: Term, to: Term, item: Term): Term {
  const { pattern, variables, holes, args } = shapeOf(translation, [index], item);
  const facts = (result: Application): Term => {
    const [low, high, ...values] = result.args;
    return itemwise(result, atLeastZero(subtract(high, low)), (at) =>
      instantiate(pattern, [...variables, ...holes], [add(at, low), ...values]),
    );
  };
  const create = (): FunctionSymbol => ({
    name: 'seq_def',
    parameters: [INT, INT, ...holes.map(({ sort }) => sort)],
    sort: ITEMS,
    facts,
  });
  return apply(translation.symbol(pattern, 'seq_def', create), from, to, ...args);
}

/** Two sequences are permutations of each other where each item occurs equally often in both. */
export function isPermutation(translation: Translation, left: Term, right: Term): Term {
  counting(translation).isUsed = true;
  if (left === right) return TRUE;
  return operation(translation, 'permutation', BOOL, [left, right], (result, a, b) => {
    const [inA, inB] = [a, b].map((each) => countsOf(translation, each));
    const odd = operation(translation, 'oddItem', REF, [a, b], () => TRUE);
    return and(
      equal(result, equal(inA, inB)),
      implies(result, equal(sizeOf(a), sizeOf(b))),
      implies(equal(select(inA, odd), select(inB, odd)), result),
    );
  });
}

/** The most positions at which two sequences are compared one by one. */
const MOST_WRITES = 10;

/** How often each item occurs. */
function countsOf(translation: Translation, sequence: Term): Term {
  const create = (): FunctionSymbol => ({
    name: 'counts',
    parameters: [ITEMS],
    sort: arraySort(REF, INT),
    facts: () => TRUE,
    relation: differByWrites,
    lemmas: occurrences,
  });
  return apply(translation.symbol(translation, 'counts', create), sequence);
}

/** Where two sequences agree except where an array was written, their counts differ by just those items, as after a swap. */
function differByWrites(later: Application, earlier: Application): Term {
  const [[a], [b]] = [later.args, earlier.args];
  if (a.free.length + b.free.length > 0) return TRUE;
  const [inA, inB] = [a, b].map((each) => storesIn(childrenOf(unfold(each))));
  const positions = [
    ...new Set([...inA, ...inB].filter((each) => !inA.has(each) || !inB.has(each)).map(({ args }) => args[1])),
  ];
  if (positions.length > MOST_WRITES) return TRUE;
  const isNew = (position: Term, count: number): Term =>
    and(isInside(position, a), ...positions.slice(0, count).map((each) => not(equal(position, each))));
  const [other, item] = [constant('differAt', INT), bound('x', REF)];
  const changes = positions.map((at, index) =>
    ite(isNew(at, index), subtract(once(equal(itemAt(a, at), item)), once(equal(itemAt(b, at), item))), ZERO),
  );
  const [countA, countB] = [later, earlier].map((each) => select(each, item));
  return or(
    not(equal(sizeOf(a), sizeOf(b))),
    and(isNew(other, positions.length), not(equal(itemAt(a, other), itemAt(b, other)))),
    positions.length === 0 ? equal(a, b) : forall([item], equal(countA, changes.reduce(add, countB)), [countA, countB]),
  );
}

/** An item is counted just where it occurs. */
function occurrences(counts: Application): Term {
  const [sequence] = counts.args;
  const [index, item] = [bound('i', INT32), bound('x', REF)];
  const position = apply({ name: 'position', parameters: [REF], sort: INT }, item);
  const count = select(counts, item);
  return and(
    forall([index], implies(isInside(index, sequence), less(ZERO, select(counts, itemAt(sequence, index)))), [
      itemAt(sequence, index),
    ]),
    forall(
      [item],
      or(
        equal(count, ZERO),
        and(less(ZERO, count), isInside(position, sequence), equal(itemAt(sequence, position), item)),
      ),
      [count],
    ),
  );
}
