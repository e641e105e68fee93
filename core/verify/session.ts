import type { Background } from '../logic/background.ts';
import type { Answer, Solver } from '../prover/solver.ts';
import type { Settings } from '../settings/settings.ts';
import { buildQuery, usesBits, type Attempt, type Question } from './queries.ts';

/** The resource limit of an effort of 1, for each second of the wall-clock stop. */
const RLIMIT_PER_SECOND = 5_000;
/** A query longer than this gets a larger limit, since taking it in already uses some. */
const ORDINARY_LENGTH = 50_000;
const MOST_GROWTH = 8;
const OUT_OF_TIME: Answer = { status: 'unknown', reason: 'timeout' };
const NOT_ENCODED: Answer = { status: 'unknown', reason: 'incomplete' };

/** The questions of one routine, under one wall-clock stop. */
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
    return answers;
  }
}
