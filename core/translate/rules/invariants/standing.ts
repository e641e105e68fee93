import type { State } from '../../../commands/emitter.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { memoize } from '../../../contracts/memo.ts';
import { not, or } from '../../../logic/connectives.ts';
import { BOOL, REF } from '../../../logic/sort.ts';
import { apply, type FunctionSymbol } from '../../../logic/term.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { PureCall } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { ALL, NONE, type Objects } from './objects.ts';
import { objectsOf, relianceOf } from './reliance.ts';

/** What is known of the invariants when a body starts, and so what it owes. */
export interface Standing {
  /** The objects of which an invariant is assumed on entry. For a static one it says whether it is. */
  assumed(clause: TypeClause): Objects;
  /** The objects of which it holds until something may break it, and of which a non-helper proves it on exit. */
  due(clause: TypeClause): Objects;
}

/** For the check of a representation, which is made in a state where all invariants hold. */
export const WHOLE: Standing = { assumed: () => ALL, due: () => ALL };

/** For the check of a read frame, which is used in states where any invariant may be false. */
export const UNKNOWN: Standing = { assumed: () => NONE, due: () => NONE };

/**
 * A routine that does not rely on an invariant must still keep it for whichever objects had it. So it is assumed of an
 * arbitrary set of objects, and proved of that set again.
 */
export function standingOf(translation: Translation, call: PureCall, entry: State, isBodyKnown: boolean): Standing {
  const { routine } = call;
  const isBeingSetUp = (clause: TypeClause): boolean =>
    routine.form === 'staticInitializer' && clause.isStatic && clause.owner === routine.owner;
  const assumed = memoize((clause: TypeClause): Objects => {
    if (isBeingSetUp(clause)) return NONE;
    const relied = objectsOf(relianceOf(translation.program, routine, clause, isBodyKnown), call);
    if (relied === ALL || !contractOf(routine).keepsInvariants) return relied;
    const held: FunctionSymbol = {
      name: 'heldOnEntry',
      parameters: clause.isStatic ? [] : [REF],
      sort: BOOL,
      isInternal: true,
    };
    return (object) => or(relied(object), clause.isStatic ? apply(held) : apply(held, object));
  });
  const due = (clause: TypeClause): Objects => {
    const old = assumed(clause);
    if (old === ALL || isBeingSetUp(clause)) return ALL;
    return clause.isStatic
      ? old
      : (object) => or(old(object), not(translation.heap.exists(object, entry.read(translation.heap.now))));
  };
  return { assumed, due };
}
