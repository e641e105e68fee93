import type { Term, Variable } from '../logic/term.ts';

const PAGE_SIZE = 64;
type Page = (Term | undefined)[];

/** The variables of one routine, in the order of their first assignment. */
interface Numbering {
  readonly numbers: Map<Variable, number>;
  readonly variables: Variable[];
}

/**
 * The values of the variables on one path. Copies share their pages until they write to them, so that a branch costs
 * what it assigns and not what came before it.
 */
export class Values {
  readonly #numbering: Numbering;
  readonly #pages: (Page | undefined)[];
  readonly #unshared = new Set<number>();

  constructor(numbering: Numbering = { numbers: new Map(), variables: [] }, pages: (Page | undefined)[] = []) {
    this.#numbering = numbering;
    this.#pages = pages;
  }

  get(variable: Variable): Term | undefined {
    const number = this.#numbering.numbers.get(variable);
    return number === undefined ? undefined : this.#pages[Math.floor(number / PAGE_SIZE)]?.[number % PAGE_SIZE];
  }

  set(variable: Variable, value: Term): void {
    const { numbers, variables } = this.#numbering;
    if (!numbers.has(variable)) numbers.set(variable, variables.push(variable) - 1);
    const number = numbers.get(variable)!;
    const page = Math.floor(number / PAGE_SIZE);
    if (!this.#unshared.has(page)) this.#pages[page] = this.#pages[page]?.slice() ?? [];
    this.#unshared.add(page);
    this.#pages[page]![number % PAGE_SIZE] = value;
  }

  copy(): Values {
    this.#unshared.clear();
    return new Values(this.#numbering, this.#pages.slice());
  }

  /** The variables to which some of these, all copies of one original, give different values. */
  static differences(all: readonly Values[]): Variable[] {
    const [first] = all;
    const { variables } = first.#numbering;
    const found: Variable[] = [];
    for (let page = 0; page * PAGE_SIZE < variables.length; page++) {
      const own = first.#pages[page];
      const others = all.filter((each) => each.#pages[page] !== own).map((each) => each.#pages[page]);
      for (let slot = 0; others.length > 0 && slot < PAGE_SIZE; slot++)
        if (others.some((other) => other?.[slot] !== own?.[slot])) found.push(variables[page * PAGE_SIZE + slot]);
    }
    return found;
  }
}
