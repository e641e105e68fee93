import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { NULL, and, equal, implies, nonNull, or, select } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { FieldClause } from '../../../types/specifications.ts';
import type { FieldSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import { wellFormed } from '../../context/refusals.ts';
import { baseScope, emittingSink } from '../../context/scope.ts';
import { specification } from '../../specifications/specifications.ts';

/** Checks the clauses that say when code may use a field: `readable`, `writable` and the monitors. */
export function checkFieldAccess(
  activation: Activation,
  field: FieldSymbol,
  object: Term | undefined,
  range: Range,
  isWrite: boolean,
): void {
  const { translation } = activation;
  if (field.owner.origin !== 'source') return;
  const clauses = (which: 'readable' | 'writable' | 'monitors'): FieldClause[] =>
    hierarchyOf(translation.program)
      .subclassesOf(field.owner)
      .flatMap((each) => each.specification[which].filter((one) => one.field === field));
  const valueOf = (clause: FieldClause): Term =>
    specification(
      baseScope(translation, clause.owner, object, emittingSink(translation, false)),
      wellFormed(clause).expression,
    );
  const applies = (clause: FieldClause): Term =>
    object && clause.owner !== field.owner ? translation.types.conforms(object, clause.owner.type) : TRUE;
  const related = (all: readonly FieldClause[], message: string): { range: Range; message: string }[] =>
    all.map((clause) => ({ range: clause.range, message }));
  for (const clause of clauses(isWrite ? 'writable' : 'readable')) {
    const message = `${field.name} may be ${isWrite ? 'written while it is not writable' : 'read while it is not readable'}`;
    check(
      translation,
      { kind: isWrite ? 'Writable' : 'Unreadable', range, message, related: related([clause], 'the condition') },
      implies(applies(clause), valueOf(clause)),
    );
  }
  const monitors = clauses('monitors');
  if (monitors.length === 0 || (!object && activation.initializing === field.owner)) return;
  // No other thread can use an object that is still being constructed.
  const isPrivate = object && activation.constructing ? equal(object, activation.constructing.object) : FALSE;
  const locks = monitors.map(valueOf);
  const notes = related(monitors, 'its lock');
  const isHeld = (lock: Term): Term => select(translation.heap.locks, lock);
  check(
    translation,
    { kind: 'RaceAllNull', range, related: notes, message: `Every lock of ${field.name} may be null` },
    or(isPrivate, ...locks.map(nonNull)),
  );
  const guarded = isWrite
    ? and(...locks.map((lock) => or(equal(lock, NULL), isHeld(lock))))
    : or(...locks.map((lock) => and(nonNull(lock), isHeld(lock))));
  check(
    translation,
    {
      kind: 'Race',
      range,
      related: notes,
      message: `${field.name} may be ${isWrite ? 'written' : 'read'} without its lock`,
    },
    or(isPrivate, guarded),
  );
}
