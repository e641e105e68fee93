import { certainBounds } from './bounds.ts';
import { valueOf } from './integers.ts';
import { unfold, type Term } from './term.ts';

/** A sum of multiples of integer terms, and a constant. As a claim, it says that the sum is at most zero. */
export interface Linear {
  readonly multiples: ReadonlyMap<Term, bigint>;
  readonly constant: bigint;
}

/** A longer sum counts as one term, which keeps a long chain of additions linear in cost. */
const MOST_TERMS = 6;
/** How many of the latest hypotheses are tried. */
const MOST_HYPOTHESES = 24;
const NO_TERMS: Linear['multiples'] = new Map();

/** `left + factor * right + offset`. */
function combine(left: Linear, factor: bigint, right: Linear, offset = 0n): Linear {
  const constant = left.constant + factor * right.constant + offset;
  if (right.multiples.size === 0) return { multiples: left.multiples, constant };
  const multiples = new Map(left.multiples);
  for (const [term, multiple] of right.multiples) {
    const sum = (multiples.get(term) ?? 0n) + factor * multiple;
    if (sum === 0n) multiples.delete(term);
    else multiples.set(term, sum);
  }
  return { multiples, constant };
}

function cancelsIn(goal: Linear, hypothesis: Linear): boolean {
  for (const [term, multiple] of hypothesis.multiples) if (goal.multiples.get(term) === multiple) return true;
  return false;
}

/** Proves an inequality where it is the sum of a few known ones and of the bounds of its terms. */
export class LinearArithmetic {
  readonly #boundsOf = certainBounds();
  readonly #sums = new Map<Term, Linear>();
  readonly #readings = new Map<Term, readonly Linear[] | undefined>();

  /** The inequalities that together say the same as a formula, if it is a comparison of integers. */
  read(formula: Term): readonly Linear[] | undefined {
    if (!this.#readings.has(formula)) this.#readings.set(formula, this.#read(formula, true));
    return this.#readings.get(formula);
  }

  follows(goal: Linear, hypotheses: readonly Linear[], steps = 2, end = hypotheses.length): boolean {
    if (this.#holdsByBounds(goal)) return true;
    for (let index = end - 1; steps > 0 && index >= Math.max(0, hypotheses.length - MOST_HYPOTHESES); index--) {
      const used = hypotheses[index];
      if (cancelsIn(goal, used) && this.follows(combine(goal, -1n, used), hypotheses, steps - 1, index)) return true;
    }
    return false;
  }

  #holdsByBounds({ multiples, constant }: Linear): boolean {
    let most = constant;
    for (const [term, multiple] of multiples) {
      const bounds = this.#boundsOf(term);
      if (!bounds) return false;
      most += multiple * (multiple > 0n ? bounds.max : bounds.min);
    }
    return most <= 0n;
  }

  #read(formula: Term, holds: boolean): readonly Linear[] | undefined {
    if (formula.kind !== 'operation') return undefined;
    const { operator, args } = formula;
    if (operator === 'not') return this.#read(args[0], !holds);
    const isComparison = operator === 'less' || operator === 'atMost' || (operator === 'equal' && holds);
    if (!isComparison || (args[0].sort.kind !== 'int' && args[0].sort.kind !== 'time')) return undefined;
    const [left, right] = [this.#sum(args[0]), this.#sum(args[1])];
    if (operator === 'equal') return [combine(left, -1n, right), combine(right, -1n, left)];
    const gap = (operator === 'less') === holds ? 1n : 0n;
    return [holds ? combine(left, -1n, right, gap) : combine(right, -1n, left, gap)];
  }

  #sum(term: Term): Linear {
    const constant = valueOf(term);
    if (constant !== undefined) return { multiples: NO_TERMS, constant };
    let sum = this.#sums.get(term);
    if (!sum) {
      sum = this.#expand(term);
      if (!sum || sum.multiples.size > MOST_TERMS) sum = { multiples: new Map([[term, 1n]]), constant: 0n };
      this.#sums.set(term, sum);
    }
    return sum;
  }

  #expand(term: Term): Linear | undefined {
    if (term.kind !== 'operation') return unfold(term) === term ? undefined : this.#sum(unfold(term));
    const [left, right] = term.args;
    if (term.operator === 'add') return combine(this.#sum(left), 1n, this.#sum(right));
    if (term.operator === 'subtract') return combine(this.#sum(left), -1n, this.#sum(right));
    const factor = term.operator === 'multiply' ? valueOf(left) : undefined;
    return factor ? combine({ multiples: NO_TERMS, constant: 0n }, factor, this.#sum(right)) : undefined;
  }
}
