// The routines that a call may run, and what a proof therefore rests on.
import { explore } from '../../analysis/effects.ts';
import { mustTerminate, recursionOf } from '../../analysis/recursion.ts';
import { bodyUsage } from '../../analysis/usage.ts';
import {
  clausesOf,
  contractOf,
  isPlatform,
  isUnknown,
  ownCases,
  returnsNormally,
  type Contract,
} from '../../contracts/contract.ts';
import { capital, displayName } from '../../contracts/describe.ts';
import { hierarchyOf, overridersWithin } from '../../contracts/hierarchy.ts';
import { caution, isError } from '../../source/diagnostic.ts';
import { isStaticallyBound } from '../../types/members.ts';
import { isSubclass } from '../../types/relations.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { PureCall } from './events.ts';
import { IllFormed } from './refusals.ts';
import type { Translation } from './translation.ts';

export function noteCallee({ notes, routine: caller }: Translation, contract: Contract): void {
  const { routine } = contract;
  const name = displayName(routine);
  if (isUnknown(contract))
    notes.assumptions.add(`${capital(name)} has no specification, and is taken to keep to the default frame`);
  if (routine.owner.origin === 'library' || routine === caller) return;
  notes.callees.add(routine);
  // What the compiler supplies meets its own contract, but not one that it inherits from the user.
  const isMet =
    routine.implicit &&
    contract.cases.every(({ declaredIn }) => declaredIn === routine || isPlatform(declaredIn.owner));
  if (!routine.hasBody && !isMet)
    notes.assumptions.add(`The contract of ${name} is trusted, because it has no body to check`);
}

/** A proof about a virtual call also rests on each override that it may run. */
export function noteOverrides(
  translation: Translation,
  { routine, direct }: PureCall,
  receiverType: Type | undefined,
): void {
  if (!receiverType || direct || isStaticallyBound(routine)) return;
  const overrides = overridersWithin(hierarchyOf(translation.program), routine, receiverType);
  for (const each of overrides) if (each.hasBody && each !== translation.routine) translation.notes.overrides.add(each);
}

/** The program does not run a call in an annotation, so it goes on even where that call would never return. */
export function noteGhostCall(translation: Translation, callee: RoutineSymbol): void {
  const recursion = recursionOf(translation.program);
  const { complete, bodies } = explore([callee], (routine) => {
    if (!routine.hasBody) return [];
    const { calls, mayLoopForever } = bodyUsage(routine);
    const ends =
      !mayLoopForever && (recursion.bodyCycle(routine).length === 0 || mustTerminate(translation.program, routine));
    return ends ? calls.map((site) => site.routine) : undefined;
  });
  for (const body of bodies) translation.notes.bodiesRead.add(body);
  const diverges = contractOf(callee).cases.some((one) => !returnsNormally(one));
  if (!complete || diverges)
    translation.notes.assumptions.add(`The call of ${displayName(callee)} in an annotation is taken to return`);
}

/** The overrides whose classes the routine names, and so can know the receiver to belong to. */
export function knownOverrides(
  translation: Translation,
  { routine, direct }: Pick<PureCall, 'routine' | 'direct'>,
): RoutineSymbol[] {
  if (direct || isStaticallyBound(routine)) return [];
  const overriders = hierarchyOf(translation.program).overridersOf(routine);
  if (overriders.length === 0) return [];
  const mentioned = translation.types.mentioned.flatMap((type) => (type.kind === 'class' ? [type.symbol] : []));
  return overriders.filter(
    (each) => ownCases(each).length > 0 && mentioned.some((symbol) => isSubclass(symbol, each.owner)),
  );
}

/** Refuses an ill-formed contract, and records the clauses that are not checked. */
export function useContract(translation: Translation, { routine, cases }: Contract): void {
  const declarations = new Set([routine, ...routine.overridden, ...cases.map((each) => each.declaredIn)]);
  const errors = [...declarations]
    .filter((each) => !isPlatform(each.owner))
    .flatMap((each) => each.specification.diagnostics.filter(isError));
  if (errors.length > 0) throw new IllFormed(errors);
  if (routine !== translation.routine) return;
  for (const { name, range } of cases.flatMap((each) => clausesOf(each, 'unchecked'))) {
    translation.notes.assumptions.add(`The ${name} clause is not checked`);
    translation.notes.cautions.push(caution(range, `This ${name} clause is parsed and type-checked, but not proved`));
  }
}
