// Rounding is monotonic, so an operation maps a box of operands into the interval between its values at the corners. Stated
// for the numbers that a query compares its terms with, that settles most questions of range without the operation's bits.
import { theoryOf } from './abstraction.ts';
import { and, equal, implies } from './connectives.ts';
import { float, floatCompare } from './floats.ts';
import { within } from './integers.ts';
import { FLOAT64, INT32, rangeOf } from './sort.ts';
import { TRUE, isOperation, unfold, type Literal, type Operation, type Operator, type Term } from './term.ts';

type Span = readonly [low: number, high: number];

const MOST_SPANS = 12;
const MOST_OPERATIONS = 60;

const ARITHMETIC: Partial<Record<Operator, (a: number, b: number) => number>> = {
  floatAdd: (a, b) => a + b,
  floatSubtract: (a, b) => a - b,
  floatMultiply: (a, b) => a * b,
  floatDivide: (a, b) => a / b,
};

/** True facts about the floating-point operations among some terms. */
export function floatRanges(terms: ReadonlySet<Term>): Term[] {
  const operations = [...terms].filter((each) => each.free.length === 0 && theoryOf(each) === 'floats');
  if (operations.length === 0 || operations.length > MOST_OPERATIONS) return [];
  const marks = landmarks(terms);
  const facts: Term[] = [];
  const known = new Map<Term, readonly Span[]>();
  const spansOf = (term: Term): readonly Span[] => {
    if (term.kind === 'literal') return isExact(term) ? [[Number(term.value), Number(term.value)]] : [];
    if (!known.has(term)) {
      const derived = imagesOf(term);
      const all = [...derived, ...(derived.length === 0 || marks.has(term) ? partition(term, marks.get(term)) : [])];
      known.set(term, [...new Map(all.map((span) => [span.join(), span])).values()].slice(0, MOST_SPANS));
    }
    return known.get(term)!;
  };
  const imagesOf = (term: Term): readonly Span[] => {
    if (term.sort.kind !== 'float' && !isOperation(term, 'truncateFloat')) return [];
    if (unfold(term) !== term) return spansOf(unfold(term));
    if (term.kind !== 'operation') return [];
    const [a, b] = term.args;
    if (term.operator === 'ite') return term.args.slice(1).flatMap(spansOf);
    if (term.operator === 'floatNegate') return spansOf(a).map(([low, high]) => [-high, -low]);
    if (theoryOf(term) !== 'floats' || a.sort.kind === 'real') return [];
    const boxes = spansOf(a).flatMap((first) =>
      b ? (a === b ? [first] : spansOf(b)).map((second) => [first, second]) : [[first]],
    );
    return boxes.slice(0, 3 * MOST_SPANS).flatMap((box) => {
      const image = imageOf(term, box);
      if (image) facts.push(implies(and(...box.map((span, index) => isIn(term.args[index], span))), isIn(term, image)));
      return image ? [image] : [];
    });
  };
  for (const each of operations) spansOf(each);
  return [...facts, ...operations.map(roundTrip)];
}

/** A literal that a JavaScript number holds exactly. */
function isExact({ value }: Literal): boolean {
  return typeof value === 'bigint' ? Number.isSafeInteger(Number(value)) : Number.isFinite(value);
}

/** The literals with which each term is compared. */
function landmarks(terms: ReadonlySet<Term>): Map<Term, Set<number>> {
  const marks = new Map<Term, Set<number>>();
  for (const term of terms) {
    if (term.kind !== 'operation' || !['floatLess', 'floatAtMost', 'less', 'atMost'].includes(term.operator)) continue;
    term.args.forEach((side, index) => {
      if (side.kind !== 'literal' || !isExact(side)) return;
      const other = term.args[1 - index];
      const step = term.operator === 'less' ? 1 - 2 * index : 0;
      marks.set(other, (marks.get(other) ?? new Set()).add(Number(side.value) + step + 0));
    });
  }
  return marks;
}

/** The stretches between neighbouring marks. An integer is followed as far as an `int` goes. */
function partition({ sort }: Term, marks: ReadonlySet<number> = new Set()): Span[] {
  const ends = sort.kind === 'int' ? [-(2 ** 31), 2 ** 31 - 1] : [];
  const sorted = [...new Set([...marks, ...ends])].sort((a, b) => a - b);
  return sorted.slice(1).map((high, index) => [sorted[index], high]);
}

function imageOf({ operator, sort }: Operation, [a, b]: readonly Span[]): Span | undefined {
  if (operator === 'floatDivide' && b[0] <= 0 && 0 <= b[1]) return undefined;
  const corners = b ? a.flatMap((x) => b.map((y) => ARITHMETIC[operator]!(x, y))) : a;
  const rounded = corners.map(
    sort.kind === 'int' ? Math.trunc : sort.kind === 'float' && sort.bits === 32 ? Math.fround : Number,
  );
  const [low, high] = [Math.min(...rounded), Math.max(...rounded)];
  const range = rangeOf(sort);
  const fits = range
    ? Number.isSafeInteger(low) && Number.isSafeInteger(high) && range.min <= low && high <= range.max
    : Number.isFinite(low) && Number.isFinite(high);
  return fits ? [low, high] : undefined;
}

function isIn(term: Term, [low, high]: Span): Term {
  if (term.sort.kind === 'int') return within(term, { min: BigInt(low), max: BigInt(high) });
  return and(
    floatCompare('floatAtMost', float(low, term.sort), term),
    floatCompare('floatAtMost', term, float(high, term.sort)),
  );
}

/** A `double` holds every `int`. */
function roundTrip(term: Term): Term {
  const inner = isOperation(term, 'truncateFloat') ? unfold(term.args[0]) : undefined;
  if (!inner || !isOperation(inner, 'toFloat') || inner.sort.key !== FLOAT64.key || inner.args[0].sort.kind !== 'int')
    return TRUE;
  return implies(within(inner.args[0], INT32.range), equal(term, inner.args[0]));
}
