import type { Answer, AskOptions, Query, Reply, Solver } from '../prover/solver.ts';
import { type Store, digest, getJson } from './store.ts';

/** The answers to one query under one set of resource limits. */
interface Attempt {
  readonly limits: readonly number[];
  readonly answers: readonly Answer[];
}

export interface SourcedReply extends Reply {
  /** `shared` means that the same query was sent earlier in this check. */
  readonly source: 'solver' | 'shared' | 'cache';
}

const ATTEMPTS_KEPT = 6;

/** Answers a query from the store or from its twin in the same check, and otherwise asks the solver. One for each check. */
export class CachingSolver implements Solver {
  readonly #solver: Solver;
  readonly #identity: string;
  readonly #store: Store | undefined;
  readonly #sent = new Map<string, Promise<Reply>>();
  readonly #written = new Set<string>();

  /** `identity` names the solver's version and options. */
  constructor(solver: Solver, identity: string, store: Store | undefined) {
    this.#solver = solver;
    this.#identity = digest(identity);
    this.#store = store;
  }

  async ask(query: Query, options: AskOptions): Promise<SourcedReply> {
    options.signal?.throwIfAborted();
    const goals = JSON.stringify(query.goals.map(({ formula, probes }) => [formula, probes]));
    const key = digest('answers', this.#identity, query.strategy, `${query.isolated}`, query.context, goals);
    const limits = query.goals.map((goal) => goal.rlimit);
    const exactKey = `${key} ${limits}`;

    const twin = this.#sent.get(exactKey);
    if (twin) {
      // A twin that failed, was cancelled or ran out of its own time says nothing about this query.
      const reply = await twin.catch(() => undefined);
      if (reply && isRepeatable(reply)) return { answers: reply.answers, milliseconds: 0, source: 'shared' };
    }
    const stored = this.#attempts(key).find((attempt) => serves(attempt, limits));
    if (stored)
      return { answers: stored.answers, milliseconds: 0, source: this.#written.has(key) ? 'shared' : 'cache' };

    const asked = this.#solver.ask(query, options);
    this.#sent.set(exactKey, asked);
    const reply = await asked;
    if (this.#store && isRepeatable(reply)) {
      const attempts = [{ limits, answers: reply.answers }, ...this.#attempts(key)];
      this.#store.put(key, JSON.stringify(attempts.slice(0, ATTEMPTS_KEPT)));
      this.#written.add(key);
    }
    return { ...reply, source: 'solver' };
  }

  #attempts(key: string): readonly Attempt[] {
    return (this.#store && getJson<Attempt[]>(this.#store, key)) ?? [];
  }
}

export function isRepeatable({ answers }: Reply): boolean {
  return !answers.some((answer) => answer.status === 'unknown' && answer.reason === 'timeout');
}

/** An answer reached within one limit is reached within any larger one; running out says nothing of another limit. */
function serves(attempt: Attempt, limits: readonly number[]): boolean {
  return attempt.answers.every((answer, index) =>
    answer.status === 'unknown' ? attempt.limits[index] === limits[index] : attempt.limits[index] <= limits[index],
  );
}
