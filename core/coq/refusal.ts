import type { Range } from '../source/source-file.ts';

/** Something has no form in Coq. The message names it, as a noun. */
export class Refusal extends Error {
  readonly range: Range | undefined;

  constructor(construct: string, range?: Range) {
    super(construct);
    this.range = range;
  }
}
