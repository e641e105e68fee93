/** How the solver treats quantifiers and arithmetic. Each back end turns it into its own options. */
export type Strategy = 'quick' | 'triggers' | 'models' | 'nonlinear' | 'bits';

/** One `check-sat`. Goals of a query share its context, and do not see each other. */
export interface Goal {
  /** An SMT-LIB formula whose satisfiability is asked. */
  readonly formula: string;
  /** SMT-LIB terms to evaluate when there is a model. */
  readonly probes: readonly string[];
  /** The repeatable resource limit, in Z3's units. */
  readonly rlimit: number;
}

/** A self-contained question. It holds no source name or position, so that its text can key a cache. */
export interface Query {
  /** SMT-LIB declarations and assertions. */
  readonly context: string;
  readonly goals: readonly Goal[];
  readonly strategy: Strategy;
  /** Asks for a new solver context, which is slower but leaves no trace of earlier queries in the answer. */
  readonly isolated: boolean;
}

export type SExpression = string | readonly SExpression[];

export type Answer =
  | { readonly status: 'unsat' }
  /** A `candidate` model satisfies only the quantifier instances that the solver made. One value for each probe. */
  | { readonly status: 'sat' | 'candidate'; readonly values: readonly SExpression[] }
  /** Only `timeout` depends on the machine, so only it must not be cached. */
  | { readonly status: 'unknown'; readonly reason: 'rlimit' | 'incomplete' | 'timeout' };

export interface AskOptions {
  /** The stop behind the resource limit, counted while a worker has the query and a processor. */
  readonly timeoutMilliseconds: number;
  readonly signal?: AbortSignal;
}

export interface Reply {
  /** One for each goal. */
  readonly answers: readonly Answer[];
  /** The time that a worker spent; 0 where a cache answered. */
  readonly milliseconds: number;
}

export interface Solver {
  /** Rejects when cancelled, when the solver reports an error, and when it crashes. */
  ask(query: Query, options: AskOptions): Promise<Reply>;
}
