import type { Background } from '../logic/background.ts';
import type { Answer, Solver } from '../prover/solver.ts';
import type { Settings } from '../settings/settings.ts';
import type { Budget } from './budget.ts';
import { buildQuery, usesBits, type Attempt, type Question } from './queries.ts';

/** The resource limit of an effort of 1, for each second of the timeout. */
const RLIMIT_PER_SECOND = 5_000;
/** A query longer than this gets a larger limit, since taking it in already uses some. */
const ORDINARY_LENGTH = 50_000;
const MOST_GROWTH = 8;
/** A query of this length costs a budget as much as an attempt of effort 1 that runs out. */
const LENGTH_PER_EFFORT = 500_000;
/** To take a query apart into bits costs about this much, whatever the answer. */
const EFFORT_OF_BITS = 0.25;
const OUT_OF_TIME: Answer = { status: 'unknown', reason: 'timeout' };
const NOT_ENCODED: Answer = { status: 'unknown', reason: 'incomplete' };

export function isExhausted(answer: Answer): boolean {
  return answer.status === 'unknown' && answer.reason !== 'incomplete';
}

/** The questions of one routine, under one timeout. */
export class Session {
  /** Whether a variable may hold more than its Java type can, which rules out bit-vectors. */
  unbounded = false;
  readonly settings: Settings;
  readonly #solver: Solver;
  readonly #signal: AbortSignal | undefined;
  #spent = 0;

  constructor(solver: Solver, settings: Settings, signal?: AbortSignal) {
    this.#solver = solver;
    this.settings = settings;
    this.#signal = signal;
  }

  get isOutOfTime(): boolean {
    return this.#spent >= this.settings.timeoutSeconds * 1000;
  }

  /** `share` scales the attempt's effort for one question. */
  async ask(
    attempt: Attempt,
    questions: readonly (Omit<Question, 'rlimit'> & { readonly share?: number })[],
    known?: Background,
    budget?: Budget,
  ): Promise<readonly Answer[]> {
    this.#signal?.throwIfAborted();
    if (this.isOutOfTime) return questions.map(() => OUT_OF_TIME);
    const { timeoutSeconds } = this.settings;
    const limited = questions.map((each) => ({
      ...each,
      rlimit: Math.ceil(RLIMIT_PER_SECOND * timeoutSeconds * attempt.effort * (each.share ?? 1)),
    }));
    const query = usesBits(attempt.encoding) && this.unbounded ? undefined : buildQuery(limited, attempt, known);
    if (!query) return questions.map(() => NOT_ENCODED);
    const growth = Math.max(1, Math.min(query.context.length / ORDINARY_LENGTH, MOST_GROWTH));
    const goals = query.goals.map((goal) => ({ ...goal, rlimit: Math.ceil(goal.rlimit * growth) }));
    // The solver does not count all its work, so one attempt is kept from using the whole time.
    const allowed = Math.min(timeoutSeconds * 1000 - this.#spent, timeoutSeconds * (80 + 15 * attempt.effort * growth));
    const { answers, milliseconds } = await this.#solver.ask(
      { ...query, goals },
      {
        timeoutMilliseconds: Math.max(Math.ceil(allowed), 1),
        signal: this.#signal,
      },
    );
    this.#spent += milliseconds;
    // The solver does not say what an answer took, and most take a small part of their limit.
    const exhausted = goals
      .filter((_, index) => isExhausted(answers[index]))
      .reduce((sum, { rlimit }) => sum + rlimit, 0);
    budget?.charge(exhausted / (RLIMIT_PER_SECOND * timeoutSeconds) + query.context.length / LENGTH_PER_EFFORT);
    if (attempt.strategy === 'bits') budget?.charge(EFFORT_OF_BITS);
    return answers;
  }
}
