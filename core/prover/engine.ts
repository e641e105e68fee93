import type { Answer, Query } from './solver.ts';

export interface EngineEvents {
  /** It can take its first query. */
  ready(): void;
  answered(answer: Answer): void;
  /** The query is over and the engine can take another. */
  finished(milliseconds: number): void;
  /** The engine is of no further use. */
  failed(error: Error): void;
}

/** One running solver, which takes one query at a time. */
export interface Engine {
  run(query: Query): void;
  /** Whether it keeps the process alive. An idle engine does not. */
  hold(busy: boolean): void;
  /** Stops it at once, even in mid-query. */
  kill(): void;
}

export interface Backend {
  /** The solver's version and the options of every strategy: all that an answer depends on, beside its query. */
  readonly identity: string;
  /** Whether its engines are threads of this process. */
  readonly isInProcess?: boolean;
  start(events: EngineEvents): Engine;
}
