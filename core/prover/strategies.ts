import type { Strategy } from './solver.ts';

export type Dialect = 'z3' | 'cvc5';

type Options = Readonly<Record<string, string | number | boolean>>;

export interface Recipe {
  /** Set before anything is declared. They are part of the cache key, and never reach another strategy's queries. */
  readonly options: Options;
  /** Those that an older Z3 would reject. */
  readonly bundledOptions?: Options;
  /** The command that decides a goal. */
  readonly check: string;
  /** Whether goals run under `push` and `pop`. Otherwise each gets a new context, where Z3 may use its tactics. */
  readonly incremental: boolean;
}

const CHECK = '(check-sat)';
// Z3's own choice of tactics runs on wall-clock timers, which would make a verdict depend on the machine.
const NO_TACTICS = { 'combined_solver.ignore_solver1': true };
const MANUAL = { ...NO_TACTICS, auto_config: false, 'smt.auto_config': false };
const POLYNOMIAL =
  '(check-sat-using (then simplify propagate-values solve-eqs elim-uncnstr (using-params simplify :som true) smt))';
const BIT_BLAST = '(check-sat-using (then simplify propagate-values solve-eqs fpa2bv simplify smt))';

export const STRATEGIES: Readonly<Record<Dialect, Readonly<Record<Strategy, Recipe>>>> = {
  z3: {
    // Setting up counts for most in a small query, so this has the older arithmetic solver and less preprocessing.
    quick: {
      options: { ...MANUAL, 'smt.mbqi': false, 'smt.arith.solver': 2 },
      bundledOptions: { 'smt.propagate_values': false },
      check: CHECK,
      incremental: true,
    },
    triggers: { options: { ...MANUAL, 'smt.mbqi': false }, check: CHECK, incremental: true },
    models: { options: { ...NO_TACTICS, 'smt.mbqi': true }, check: CHECK, incremental: true },
    nonlinear: { options: { 'smt.arith.nl': true }, check: POLYNOMIAL, incremental: false },
    bits: { options: {}, check: BIT_BLAST, incremental: false },
  },
  cvc5: {
    quick: { options: { 'finite-model-find': true, 'e-matching': true }, check: CHECK, incremental: true },
    // Without model finding, the values that cvc5 gives after `unknown` are arbitrary.
    triggers: { options: { 'finite-model-find': true, 'e-matching': true }, check: CHECK, incremental: true },
    models: { options: { 'full-saturate-quant': true }, check: CHECK, incremental: true },
    nonlinear: { options: { 'nl-ext-tplanes': true }, check: CHECK, incremental: false },
    bits: { options: {}, check: CHECK, incremental: false },
  },
};

/** How many of Z3's resource units take about as long as one of this solver's. */
export const RESOURCE_UNIT: Readonly<Record<Dialect, number>> = { z3: 1, cvc5: 10 };

/** The commands that prepare a new context. */
export function preamble(dialect: Dialect, strategy: Strategy, isBundled = false): string {
  const { options, bundledOptions, incremental } = STRATEGIES[dialect][strategy];
  const all =
    dialect === 'cvc5'
      ? { 'produce-models': true, incremental, ...options }
      : { ...options, ...(isBundled && bundledOptions) };
  const commands = Object.entries(all).map(([name, value]) => `(set-option :${name} ${value})`);
  return commands.join('') + (dialect === 'cvc5' ? '(set-logic ALL)' : '');
}
