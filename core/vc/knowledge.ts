import { and, conjunctsOf, implies, not, or } from '../logic/connectives.ts';
import type { Linear, LinearArithmetic } from '../logic/linear.ts';
import { FALSE, TRUE, forall, isOperation, unfold, type Term } from '../logic/term.ts';

/** Past this many, a branch keeps only the first and the latest facts, so that thousands of branches stay cheap. */
const MOST_FACTS = 200;

/** What plainly holds at a point. It settles most checks of counters, indices and null without a solver. */
export class Knowledge {
  readonly #arithmetic: LinearArithmetic;
  readonly #facts: Set<Term>;
  readonly #inequalities: Linear[] = [];

  constructor(arithmetic: LinearArithmetic, facts: Iterable<Term> = []) {
    this.#arithmetic = arithmetic;
    this.#facts = new Set();
    for (const fact of facts) this.add(fact);
  }

  /** Gives false where it was known already. */
  add(fact: Term): boolean {
    if (this.#facts.has(fact)) return false;
    this.#facts.add(fact);
    for (const each of this.#arithmetic.read(fact) ?? []) this.#inequalities.push(each);
    return true;
  }

  /** What this has in common with all the others. */
  common(others: readonly Knowledge[]): Knowledge {
    const facts = [...this.#facts].filter((fact) => others.every((each) => each.#facts.has(fact)));
    facts.splice(MOST_FACTS / 2, facts.length - MOST_FACTS);
    return new Knowledge(this.#arithmetic, facts);
  }

  /** A formula that means the same here, without the parts that plainly hold. */
  simplify(formula: Term): Term {
    if (this.#facts.has(formula)) return TRUE;
    if (formula.kind === 'quantifier') {
      const body = this.simplify(formula.body);
      return body === formula.body ? formula : forall(formula.variables, body, formula.triggers, formula.families);
    }
    if (formula.kind !== 'operation') return formula;
    const { operator, args } = formula;
    if (operator === 'and') return and(...args.map((part) => this.simplify(part)));
    if (operator === 'implies') return this.#implication(args[0], args[1]);
    if (operator !== 'or') return this.#holds(formula) ? TRUE : formula;
    return or(...args.map((part) => (this.#facts.has(not(part)) ? FALSE : this.simplify(part))));
  }

  #holds(formula: Term, steps?: number): boolean {
    if (this.#facts.has(formula)) return true;
    const goals = this.#arithmetic.read(formula);
    if (goals) return goals.every((goal) => this.#arithmetic.follows(goal, this.#inequalities, steps));
    return isOperation(formula, 'equal') && unfold(formula.args[0]) === unfold(formula.args[1]);
  }

  /** Each premise is judged by those after it, since the range of a quantified variable's type comes first. */
  #implication(premise: Term, conclusion: Term): Term {
    const needed: Term[] = [];
    const count = this.#inequalities.length;
    try {
      for (const part of conjunctsOf(premise).toReversed()) {
        if (this.#holds(part, 1)) continue;
        if (this.#holds(not(part), 1)) return TRUE;
        this.add(part);
        needed.unshift(part);
      }
      return implies(and(...needed), this.simplify(conclusion));
    } finally {
      for (const part of needed) this.#facts.delete(part);
      this.#inequalities.length = count;
    }
  }
}
