import { and, conjunctsOf, implies, ite, or } from '../logic/connectives.ts';
import { BOOL } from '../logic/sort.ts';
import { TRUE, constant, same, type Term, type Variable } from '../logic/term.ts';
import type { Note } from '../source/diagnostic.ts';
import type { Watch } from '../commands/commands.ts';
import type { Knowledge } from './knowledge.ts';
import { Values } from './values.ts';

/** How execution came to a point, newest first. At a join, the first branch whose condition holds was taken. */
export type History =
  | { readonly kind: 'step'; readonly note: Note; readonly watches: readonly Watch[]; readonly earlier?: History }
  | { readonly kind: 'join'; readonly branches: readonly { readonly reached: Term; readonly earlier?: History }[] };

// Tells the constants apart in the printed passive form; a query numbers its own.
let names = 0;

/** All the executions that reach one point. */
export class PathState {
  values = new Values();
  /** Conditions assumed on every one of them. */
  readonly known: Knowledge;
  history: History | undefined;
  #conditions: Term[] = [];

  constructor(known: Knowledge) {
    this.known = known;
  }

  assume(condition: Term): void {
    for (const part of conjunctsOf(condition)) if (this.known.add(part)) this.#conditions.push(part);
  }

  /**
   * A constant that implies that this point is reached. An implication is enough, since such constants occur only
   * positively, and it keeps each assumed quantifier in one polarity.
   */
  reached(isOwn = false): Term {
    const condition = and(...this.#conditions);
    if (!isOwn && (condition === TRUE || condition.kind === 'application')) return condition;
    const name = constant(`reached#${++names}`, BOOL, { facts: (self) => implies(self, condition) });
    this.#conditions = [name];
    return name;
  }

  fork(): PathState {
    const copy = new PathState(this.known.common([]));
    copy.#conditions = [this.reached()];
    copy.values = this.values.copy();
    copy.history = this.history;
    return copy;
  }

  /** `initial` gives the value of a variable that a branch has not assigned; `name` abbreviates a merged value. */
  static join(
    states: readonly PathState[],
    initial: (variable: Variable) => Term,
    name: (variable: Variable, value: Term) => Term,
  ): PathState | undefined {
    if (states.length <= 1) return states[0];
    const joined = new PathState(states[0].known.common(states.slice(1).map((state) => state.known)));
    // Two branches may both be possible, so the solver must be free to pass over each one that has another after it.
    const conditions = states.map((state, index) => state.reached(index < states.length - 1));
    joined.values = states[0].values.copy();
    for (const variable of Values.differences(states.map((state) => state.values))) {
      const values = states.map((state) => state.values.get(variable) ?? initial(variable));
      const merged = values.every((value) => same(value, values[0]))
        ? values[0]
        : name(
            variable,
            values.reduceRight((rest, value, index) => ite(conditions[index], value, rest)),
          );
      joined.values.set(variable, merged);
    }

    joined.#conditions = [or(...conditions)];
    const sameHistory = states.every((state) => state.history === states[0].history);
    joined.history = sameHistory
      ? states[0].history
      : {
          kind: 'join',
          branches: states.map((state, index) => ({ reached: conditions[index], earlier: state.history })),
        };
    return joined;
  }
}
