import { hierarchyOf, implementersOf } from '../../contracts/hierarchy.ts';
import { or } from '../../logic/connectives.ts';
import type { Term } from '../../logic/term.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Translation } from '../context/translation.ts';

/** Whether the contract of `override` binds a call of `routine` on this receiver. */
export function isBoundBy(
  { program, types }: Translation,
  receiver: Term,
  routine: RoutineSymbol,
  override: RoutineSymbol,
): Term {
  return or(
    ...implementersOf(hierarchyOf(program), routine, override).map((each) => types.conforms(receiver, each.type)),
  );
}
