import { store } from '../../logic/connectives.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { isStatic } from '../../types/members.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Activation } from '../context/activation.ts';
import { withFinalizer } from './exceptions.ts';

/** Runs the body of a routine, with its lock if it is `synchronized`. */
export function withLock(activation: Activation, routine: RoutineSymbol, work: (activation: Activation) => void): void {
  if (!routine.modifiers.has('synchronized')) return work(activation);
  holding(
    activation,
    isStatic(routine) ? activation.translation.types.constant(routine.owner.type) : activation.self!,
    routine.range!,
    work,
  );
}

/** Runs `work` with a lock held. */
export function holding(
  activation: Activation,
  lock: Term,
  range: Range,
  work: (activation: Activation) => void,
): void {
  const { translation } = activation;
  const { locks } = translation.heap;
  const earlier = translation.out.hold(locks, 'locks');
  translation.out.assign(locks, store(earlier, lock, TRUE));
  translation.rules.lock(activation, lock, earlier, range);
  withFinalizer(activation, work, () => translation.out.assign(locks, earlier));
}
