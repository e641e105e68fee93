/** However little of a processor the engines get, the clock runs at least this fast, so that a stalled one is stopped. */
const SLOWEST = 0.05;

/**
 * Counts the time that each busy engine has had on a processor, so that other programs' load does not stop a query. Node gives
 * only the whole process's time, which is taken to be shared evenly. The clock is never ahead of the wall clock.
 */
export class WorkClock {
  #worked = 0;
  #busy = 0;
  #last = { wall: 0, processor: 0 };
  readonly #seesEngines: boolean;

  /** Where engines are other processes, it is the wall clock. */
  constructor(seesEngines: boolean) {
    this.#seesEngines = seesEngines;
  }

  /** In milliseconds. `busy` is how many engines work from now on. */
  read(busy = this.#busy): number {
    const { user, system } = process.cpuUsage();
    const now = { wall: performance.now(), processor: (user + system) / 1000 };
    const [wall, processor] = [now.wall - this.#last.wall, now.processor - this.#last.processor];
    if (this.#busy > 0)
      this.#worked += this.#seesEngines ? Math.min(wall, Math.max(processor / this.#busy, wall * SLOWEST)) : wall;
    [this.#last, this.#busy] = [now, busy];
    return this.#worked;
  }
}
