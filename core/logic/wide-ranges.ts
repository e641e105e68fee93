// That each `int` and `long` lies in its range is a third of a small query, and seldom matters where no number is large.
import type { Background } from './background.ts';
import { conjunctsOf } from './connectives.ts';
import { valueOf } from './integers.ts';
import { INT32, INT64 } from './sort.ts';
import { childrenOf, isOperation, type Operator, type Term } from './term.ts';

const LARGE = 1n << 20n;
/** These cannot make a large number out of small ones in a few steps. */
const TAME: readonly Operator[] = ['add', 'subtract', 'ite', 'select'];

function isWideBound(fact: Term): boolean {
  if (fact.kind === 'quantifier') return conjunctsOf(fact.body).every(isWideBound);
  if (!isOperation(fact, 'atMost')) return false;
  const [low, high] = [valueOf(fact.args[0]), valueOf(fact.args[1])];
  return low === INT32.range.min || low === INT64.range.min || high === INT32.range.max || high === INT64.range.max;
}

function isLarge(term: Term): boolean {
  const value = valueOf(term);
  return value !== undefined && (value > LARGE || value < -LARGE);
}

/** The facts of a background, without those ranges unless a number may come near their ends. Fewer facts prove nothing more. */
export function withoutIdleRanges({ facts, terms }: Background): Iterable<Term> {
  const ranges = new Set<Term>();
  for (const fact of facts) {
    if (!isWideBound(fact)) continue;
    ranges.add(fact);
    if (fact.kind === 'quantifier') for (const part of conjunctsOf(fact.body)) ranges.add(part);
  }
  for (const term of terms) {
    if (term.kind === 'operation' && term.sort.kind === 'int' && !TAME.includes(term.operator)) return facts;
    if (!ranges.has(term) && childrenOf(term).some(isLarge)) return facts;
  }
  return [...facts].filter((fact) => !ranges.has(fact));
}
