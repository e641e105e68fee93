import { hierarchyOf } from '../contracts/hierarchy.ts';
import { NULL, and, equal, implies, ite, nonNull, or, select, store } from '../logic/connectives.ts';
import { atMost, less } from '../logic/integers.ts';
import { REF, TIME } from '../logic/sort.ts';
import { FALSE, TRUE, apply, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { BinaryOperator } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import type { FieldClause } from '../types/specifications.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Activation } from './activation.ts';
import { check } from './checks.ts';
import { withFinalizer } from './exceptions.ts';
import { wellFormed } from './invariant-templates.ts';
import { baseScope, emittingSink } from './scope.ts';
import { LOCKSET } from './sorts.ts';
import { specification } from './specifications.ts';
import type { Translation } from './translation.ts';

function rank(t: Translation, lock: Term): Term {
  return apply(
    t.symbol(t, 'lockRank', () => ({ name: 'lockRank', parameters: [REF], sort: TIME })),
    lock,
  );
}

export function lockOrder(t: Translation, operator: BinaryOperator, left: Term, right: Term): Term {
  const [low, high] = operator.startsWith('<') ? [left, right] : [right, left];
  return (operator.length === 1 ? less : atMost)(rank(t, low), rank(t, high));
}

export function greatestLock(t: Translation, locks: Term): Term {
  return apply(
    t.symbol(t, 'greatestLock', () => ({ name: 'greatestLock', parameters: [LOCKSET], sort: REF })),
    locks,
  );
}

/** Runs `work` with a lock held. */
export function holding(a: Activation, lock: Term, range: Range, work: (a: Activation) => void): void {
  const { t } = a;
  const { locks } = t.heap;
  const earlier = t.out.hold(locks, 'locks');
  const greatest = greatestLock(t, earlier);
  const isNext = lockOrder(t, '<', greatest, lock);
  const isChecked = !t.settings.disabledWarnings.includes('Deadlock');
  check(
    t,
    { kind: 'Deadlock', range, message: 'This lock may be taken out of order' },
    or(select(earlier, lock), isNext),
    { assumed: isChecked },
  );
  t.out.assign(locks, store(earlier, lock, TRUE));
  if (isChecked) t.out.assume(equal(greatestLock(t, locks), ite(select(earlier, lock), greatest, lock)));
  withFinalizer(a, work, () => t.out.assign(locks, earlier));
}

/** Runs the body of a routine, with its lock if it is `synchronized`. */
export function withLock(a: Activation, routine: RoutineSymbol, work: (a: Activation) => void): void {
  if (!routine.modifiers.has('synchronized')) return work(a);
  holding(a, isStatic(routine) ? a.t.types.constant(routine.owner.type) : a.self!, routine.range!, work);
}

/** Checks the clauses that say when code may use a field: `readable`, `writable` and the monitors. */
export function checkFieldAccess(
  a: Activation,
  field: FieldSymbol,
  object: Term | undefined,
  range: Range,
  isWrite: boolean,
): void {
  const { t } = a;
  if (field.owner.origin !== 'source') return;
  const clauses = (which: 'readable' | 'writable' | 'monitors'): FieldClause[] =>
    hierarchyOf(t.program)
      .subclassesOf(field.owner)
      .flatMap((each) => each.specification[which].filter((one) => one.field === field));
  const valueOf = (clause: FieldClause): Term =>
    specification(baseScope(t, clause.owner, object, emittingSink(t, false)), wellFormed(clause).expression);
  const applies = (clause: FieldClause): Term =>
    object && clause.owner !== field.owner ? t.types.conforms(object, clause.owner.type) : TRUE;
  const related = (all: readonly FieldClause[], message: string): { range: Range; message: string }[] =>
    all.map((clause) => ({ range: clause.range, message }));
  for (const clause of clauses(isWrite ? 'writable' : 'readable')) {
    const message = `${field.name} may be ${isWrite ? 'written while it is not writable' : 'read while it is not readable'}`;
    check(
      t,
      { kind: isWrite ? 'Writable' : 'Unreadable', range, message, related: related([clause], 'the condition') },
      implies(applies(clause), valueOf(clause)),
    );
  }
  const monitors = clauses('monitors');
  if (monitors.length === 0 || (!object && t.heap.unfinished.statics === field.owner)) return;
  // No other thread can use an object that is still being constructed.
  const isPrivate = object && a.constructing ? equal(object, a.constructing.object) : FALSE;
  const locks = monitors.map(valueOf);
  const notes = related(monitors, 'its lock');
  const isHeld = (lock: Term): Term => select(t.heap.locks, lock);
  check(
    t,
    { kind: 'RaceAllNull', range, related: notes, message: `Every lock of ${field.name} may be null` },
    or(isPrivate, ...locks.map(nonNull)),
  );
  const guarded = isWrite
    ? and(...locks.map((lock) => or(equal(lock, NULL), isHeld(lock))))
    : or(...locks.map((lock) => and(nonNull(lock), isHeld(lock))));
  check(
    t,
    {
      kind: 'Race',
      range,
      related: notes,
      message: `${field.name} may be ${isWrite ? 'written' : 'read'} without its lock`,
    },
    or(isPrivate, guarded),
  );
}
