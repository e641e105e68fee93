import type { Background } from '../logic/background.ts';
import { isFree } from '../logic/bounds.ts';
import { and } from '../logic/connectives.ts';
import { within } from '../logic/integers.ts';
import { LENGTH, UINT16, type Interval } from '../logic/sort.ts';
import type { Term } from '../logic/term.ts';

const LETTERS: Interval = { min: 97n, max: 122n };

/** That every free integer is near zero, which makes a counterexample easy to read. `lengthsOnly` leaves the rest free. */
export function smallInputs({ terms }: Background, limit: bigint, lengthsOnly = false): Term {
  const inputs = [...terms].filter(
    (term) => term.sort.kind === 'int' && term.free.length === 0 && isFree(term) && !isBookkeeping(term),
  );
  const chosen = inputs.filter((term) => !lengthsOnly || term.sort === LENGTH);
  return and(...chosen.map((term) => within(term, term.sort === UINT16 ? LETTERS : { min: -limit, max: limit })));
}

function isBookkeeping(term: Term): boolean {
  return term.kind === 'application' && !!term.symbol.isInternal;
}
