/**
 * A limit on solver work that cannot change a routine's verdict. It counts efforts, as attempts do, and never time, so the
 * same questions are asked on every machine and from the cache.
 */
export class Budget {
  #left: number;

  constructor(efforts: number) {
    this.#left = efforts;
  }

  get isSpent(): boolean {
    return this.#left <= 0;
  }

  charge(efforts: number): void {
    this.#left -= efforts;
  }
}
