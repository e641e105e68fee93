import type { Diagnostic } from '../source/diagnostic.ts';
import type { Condition, PassiveRoutine } from '../vc/passive.ts';

/** What a proof assistant has shown of one passive form. */
export interface OutsideProofs {
  /** The conditions that the solver is spared, each with the name of its lemma. */
  readonly lemmas: ReadonlyMap<Condition, string>;
  readonly cautions: readonly Diagnostic[];
}

/** Is shown a routine once its loops are cut and its inferred invariants are known, and before the solver sees its checks. */
export type OutsideProver = (passive: PassiveRoutine) => Promise<OutsideProofs>;
