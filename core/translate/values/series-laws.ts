// What induction would show of sums and products.
import { and, equal, implies, ite, not, or } from '../../logic/connectives.ts';
import { ZERO, add, atMost, between, integer, less, multiply, subtract } from '../../logic/integers.ts';
import { INT, unranged } from '../../logic/sort.ts';
import {
  TRUE,
  apply,
  bound,
  childrenOf,
  constant,
  forall,
  isOperation,
  same,
  unfold,
  type Application,
  type FunctionSymbol,
  type Operation,
  type Term,
} from '../../logic/term.ts';

const MOST_WRITES = 4;

/** A series is an application to its two ends, and then to the values in its term. */
export type TermAt = (position: Term, total: Application) => Term;

export function hasFixedEnds({ args: [low, high] }: Application): boolean {
  return low.free.length + high.free.length === 0;
}

/** Whether two ends are one term with different offsets. */
function areApart(a: Term, b: Term): boolean {
  const [left, right] = [a, b].map((end) =>
    isOperation(end, 'add') && end.args[1].kind === 'literal' ? end.args[0] : end,
  );
  return left === right && a !== b;
}

/** That two series have different terms at some position other than those given. */
function differ(a: Application, b: Application, at: TermAt, apartFrom: readonly Term[]): Term {
  const free = [...a.free, ...b.free];
  const position = apply({ name: 'differAt', parameters: free.map(({ sort }) => unranged(sort)), sort: INT }, ...free);
  return and(
    between(a.args[0], position, a.args[1]),
    ...apartFrom.map((each) => not(equal(position, each))),
    not(equal(at(position, a), at(position, b))),
  );
}

/** Two series over one range differ only if some term does. That carries a sum past a write outside its range. */
export function agree(a: Application, b: Application, at: TermAt): Term {
  if (a.free.length + b.free.length > 0 || haveSameTerms(a, b)) return TRUE;
  if (areApart(a.args[0], b.args[0]) || areApart(a.args[1], b.args[1])) return TRUE;
  return or(not(equal(a.args[0], b.args[0])), not(equal(a.args[1], b.args[1])), differ(a, b, at, []), equal(a, b));
}

/** Two sums over one range whose terms differ only where an array was written differ by just those terms, as after a swap. */
export function nearlyAgree(a: Application, b: Application, at: TermAt): Term {
  if (!hasFixedEnds(a) || !same(a.args[0], b.args[0]) || !same(a.args[1], b.args[1])) return TRUE;
  const [inA, inB] = [storesIn(a.args), storesIn(b.args)];
  const written = [...inA, ...inB].filter((each) => !inA.has(each) || !inB.has(each));
  const positions = [...new Set(written.map((each) => each.args[1]))];
  if (positions.length === 0 || positions.length > MOST_WRITES) return TRUE;
  const changes = positions.map((position, i) => {
    const counts = and(
      between(a.args[0], position, a.args[1]),
      ...positions.slice(0, i).map((each) => not(equal(position, each))),
    );
    return ite(counts, subtract(at(position, a), at(position, b)), integer(0, a.sort));
  });
  return or(differ(a, b, at, positions), equal(a, changes.reduce(add, b)));
}

/** The writes to elements that went into the arrays among some values. */
export function storesIn(values: readonly Term[]): Set<Operation> {
  const arrays = new Set(values.filter(({ sort }) => sort.kind === 'array'));
  for (const array of arrays)
    for (const part of [unfold(array), ...childrenOf(array)]) if (part.sort.kind === 'array') arrays.add(part);
  return new Set(
    [...arrays].flatMap((each) =>
      isOperation(each, 'store') && each.args[1].sort.kind === 'int' && each.free.length === 0 ? each : [],
    ),
  );
}

function haveSameTerms(a: Application, b: Application): boolean {
  return a.args.slice(2).every((value, i) => same(value, b.args[i + 2]));
}

function hasNegativeTerm(total: Application, at: TermAt): Term {
  const position = constant('negativeAt', INT);
  return and(between(total.args[0], position, total.args[1]), less(at(position, total), ZERO));
}

/** A sum lies between the multiples of its least and its greatest term. Where no term is negative, none exceeds it. */
export function extent(total: Application, at: TermAt): Term {
  const [low, high] = total.args;
  const [least, greatest, any] = [constant('leastAt', INT), constant('greatestAt', INT), bound('k', INT)];
  const [below, above] = [least, greatest].map((position) => multiply(subtract(high, low), at(position, total)));
  return and(
    implies(
      less(low, high),
      and(between(low, least, high), between(low, greatest, high), atMost(below, total), atMost(total, above)),
    ),
    or(hasNegativeTerm(total, at), forall([any], implies(between(low, any, high), atMost(at(any, total), total)))),
  );
}

/** A sum over the start of a range leaves the rest, and without negative terms there is room for the next one too. */
export function partOf(part: Application, whole: Application, at: TermAt, plain: FunctionSymbol): Term {
  const [[low, middle, ...values], [start, high]] = [part.args, whole.args];
  const sameValues = values.map((value, i) => equal(value, whole.args[i + 2]));
  return implies(
    and(equal(low, start), atMost(low, middle), less(middle, high), ...sameValues),
    and(
      equal(whole, add(part, apply(plain, middle, high, ...values))),
      or(hasNegativeTerm(whole, at), atMost(add(part, at(middle, whole)), whole)),
    ),
  );
}
