import { bundledBackend } from './bundled-backend.ts';
import { solversFor } from './capacity.ts';
import type { Backend, Engine } from './engine.ts';
import type { Answer, AskOptions, Query, Reply, Solver } from './solver.ts';
import { WorkClock } from './work-clock.ts';

export interface PoolOptions {
  /** The most engines that run at once; by default one for each core, as far as memory allows. */
  readonly jobs?: number;
  readonly backend?: Backend;
  /** How long engines may all be idle before they are stopped, but for one. */
  readonly idleMilliseconds?: number;
}

interface Job {
  readonly query: Query;
  readonly timeoutMilliseconds: number;
  readonly answers: Answer[];
  resolve(reply: Reply): void;
  reject(reason: unknown): void;
}

interface Lane {
  readonly engine: Engine;
  ready: boolean;
  job?: Job;
  /** When it took its job, by the pool's clock. */
  since: number;
  timer?: NodeJS.Timeout;
}

/** About what an engine costs to start: more are added once queries have had to wait this long in all. */
const START_MILLISECONDS = 150;
/** A cancelled query may run on for this long, since most end sooner than an engine can be replaced. */
const GRACE_MILLISECONDS = 250;
const TIMED_OUT: Answer = { status: 'unknown', reason: 'timeout' };

/** Spreads queries over engines, which start on demand. One that is stuck or crashes costs only its query. */
export class SolverPool implements Solver {
  readonly jobs: number;
  readonly backend: Backend;
  /** How many queries have been given to an engine. */
  queriesSent = 0;
  readonly #lanes = new Set<Lane>();
  readonly #queue: Job[] = [];
  readonly #clock: WorkClock;
  readonly #idleMilliseconds: number;
  #idleTimer: NodeJS.Timeout | undefined;
  #wanted = 1;
  #backlog = { milliseconds: 0, since: 0, timer: undefined as NodeJS.Timeout | undefined };

  constructor({ jobs = solversFor(), backend = bundledBackend(), idleMilliseconds = 60_000 }: PoolOptions = {}) {
    this.jobs = jobs;
    this.backend = backend;
    this.#clock = new WorkClock(!!backend.isInProcess);
    this.#idleMilliseconds = idleMilliseconds;
  }

  /** Starts the first engine now, so that it loads while the caller prepares its queries. */
  warmUp(): void {
    if (this.#lanes.size === 0) this.#addLane().engine.hold(false);
  }

  ask(query: Query, { timeoutMilliseconds, signal }: AskOptions): Promise<Reply> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    let cancel = (): void => {};
    return new Promise<Reply>((resolve, reject) => {
      const job: Job = { query, timeoutMilliseconds, answers: [], resolve, reject };
      cancel = () => this.#cancel(job, signal?.reason);
      signal?.addEventListener('abort', cancel);
      this.#queue.push(job);
      this.#dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Stops every engine and rejects what is still open. */
  close(): void {
    const reason = new Error('The solver was closed.');
    for (const job of this.#queue.splice(0)) job.reject(reason);
    for (const lane of this.#lanes) this.#remove(lane)?.reject(reason);
    this.#dispatch();
  }

  #dispatch(): void {
    for (const lane of this.#lanes) {
      const job = lane.ready && !lane.job ? this.#queue.shift() : undefined;
      if (job) this.#begin(lane, job);
    }
    while (this.#queue.length > 0 && this.#lanes.size < this.#wanted) this.#addLane();
    for (const lane of this.#lanes) lane.engine.hold(lane.job !== undefined || this.#queue.length > 0);
    this.#watchBacklog();
    this.#watchIdleness();
  }

  #now(): number {
    return this.#clock.read([...this.#lanes].filter((lane) => lane.job).length);
  }

  /** An engine never gives memory back. One stays, so that the next edit does not wait for a start. */
  #watchIdleness(): void {
    clearTimeout(this.#idleTimer);
    if (this.#lanes.size < 2 || this.#queue.length > 0 || [...this.#lanes].some((lane) => lane.job)) return;
    this.#idleTimer = setTimeout(() => {
      for (const lane of [...this.#lanes].slice(1)) this.#remove(lane);
      this.#wanted = 1;
    }, this.#idleMilliseconds).unref();
  }

  #begin(lane: Lane, job: Job): void {
    lane.job = job;
    lane.since = this.#now();
    this.queriesSent++;
    this.#stopAfter(lane, job.timeoutMilliseconds);
    lane.engine.run(job.query);
  }

  /** Without `byWallClock`, the time is counted from the start of the job, and only while the engine works. */
  #stopAfter(lane: Lane, milliseconds: number, byWallClock = false): void {
    const { job } = lane;
    const left = (): number => milliseconds - (this.#now() - lane.since);
    const stop = (): void => {
      if (!job || lane.job !== job) return;
      if (!byWallClock && left() > 1) return this.#stopAfter(lane, milliseconds);
      this.#remove(lane);
      const answers = job.query.goals.map((_, index) => job.answers[index] ?? TIMED_OUT);
      job.resolve({ answers, milliseconds });
      this.#dispatch();
    };
    clearTimeout(lane.timer);
    // If this thread was busy, the answer may be waiting behind the timer: messages are read before an immediate runs.
    lane.timer = setTimeout(() => setImmediate(stop), Math.min(byWallClock ? milliseconds : left(), 2 ** 31 - 1));
  }

  #cancel(job: Job, reason: unknown): void {
    job.reject(reason);
    const position = this.#queue.indexOf(job);
    if (position >= 0) this.#queue.splice(position, 1);
    for (const lane of this.#lanes) if (lane.job === job) this.#stopAfter(lane, GRACE_MILLISECONDS, true);
    this.#dispatch();
  }

  #watchBacklog(): void {
    const backlog = this.#backlog;
    const waiting = this.#queue.length > 0 && this.#wanted < this.jobs && [...this.#lanes].every((lane) => lane.ready);
    if (waiting === (backlog.timer !== undefined)) return;
    if (waiting) {
      backlog.since = performance.now();
      backlog.timer = setTimeout(() => this.#grow(), Math.max(START_MILLISECONDS - backlog.milliseconds, 1));
    } else {
      clearTimeout(backlog.timer);
      backlog.timer = undefined;
      backlog.milliseconds += performance.now() - backlog.since;
    }
  }

  #grow(): void {
    this.#backlog = { milliseconds: 0, since: 0, timer: undefined };
    this.#wanted = Math.min(this.#wanted * 2, this.#wanted + this.#queue.length, this.jobs);
    this.#dispatch();
  }

  #addLane(): Lane {
    const lane: Lane = {
      ready: false,
      since: 0,
      engine: this.backend.start({
        ready: () => {
          lane.ready = true;
          this.#dispatch();
        },
        answered: (answer) => lane.job?.answers.push(answer),
        finished: (elapsed) => {
          const milliseconds = Math.min(elapsed, this.#now() - lane.since);
          const job = this.#release(lane);
          this.#dispatch();
          job?.resolve({ answers: job.answers, milliseconds });
        },
        failed: (error) => this.#fail(lane, error),
      }),
    };
    this.#lanes.add(lane);
    return lane;
  }

  #fail(lane: Lane, error: Error): void {
    if (!this.#lanes.has(lane)) return;
    this.#remove(lane)?.reject(error);
    if (!lane.ready) {
      // Starting another would fail in the same way: carry on with those that run, or give up on what is waiting.
      this.#wanted = Math.max(this.#lanes.size, 1);
      if (this.#lanes.size === 0) for (const job of this.#queue.splice(0)) job.reject(error);
    }
    this.#dispatch();
  }

  #release(lane: Lane): Job | undefined {
    const { job } = lane;
    clearTimeout(lane.timer);
    lane.job = undefined;
    this.#now();
    return job;
  }

  #remove(lane: Lane): Job | undefined {
    this.#lanes.delete(lane);
    lane.engine.kill();
    return this.#release(lane);
  }
}
