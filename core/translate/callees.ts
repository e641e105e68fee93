// The routines that a call may run, and what a proof therefore rests on.
import { contractOf, isPlatform, isUnknown, ownCases, type Contract } from '../contracts/contract.ts';
import { explore } from '../contracts/effects.ts';
import { hierarchyOf, overridersWithin } from '../contracts/hierarchy.ts';
import { recursionOf } from '../contracts/recursion.ts';
import { bodyUsage } from '../contracts/usage.ts';
import { isStaticallyBound } from '../types/members.ts';
import { isSubclass } from '../types/relations.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { capital, displayName } from './cases.ts';
import { mustTerminate } from './measures.ts';
import { returnsNormally } from './pure-axioms.ts';
import type { PureCall } from './pure-functions.ts';
import type { Translation } from './translation.ts';

export function noteCallee({ ledger, routine: caller }: Translation, contract: Contract): void {
  const { routine } = contract;
  const name = displayName(routine);
  if (isUnknown(contract))
    ledger.assumptions.add(`${capital(name)} has no specification, and is taken to keep to the default frame`);
  if (routine.owner.origin === 'library' || routine === caller) return;
  ledger.callees.add(routine);
  // What the compiler supplies meets its own contract, but not one that it inherits from the user.
  const isMet =
    routine.implicit &&
    contract.cases.every(({ declaredIn }) => declaredIn === routine || isPlatform(declaredIn.owner));
  if (!routine.hasBody && !isMet)
    ledger.assumptions.add(`The contract of ${name} is trusted, because it has no body to check`);
}

/** A proof about a virtual call also rests on each override that it may run. */
export function noteOverrides(t: Translation, { routine, direct }: PureCall, receiverType: Type | undefined): void {
  if (!receiverType || direct || isStaticallyBound(routine)) return;
  const overrides = overridersWithin(hierarchyOf(t.program), routine, receiverType);
  for (const each of overrides) if (each.hasBody && each !== t.routine) t.ledger.overrides.add(each);
}

/** The program does not run a call in an annotation, so it goes on even where that call would never return. */
export function noteGhostCall(t: Translation, callee: RoutineSymbol): void {
  const recursion = recursionOf(t.program);
  const { complete, bodies } = explore([callee], (routine) => {
    if (!routine.hasBody) return [];
    const { calls, mayLoopForever } = bodyUsage(routine);
    const ends = !mayLoopForever && (recursion.bodyCycle(routine).length === 0 || mustTerminate(t, routine));
    return ends ? calls.map((site) => site.routine) : undefined;
  });
  for (const body of bodies) t.ledger.bodiesRead.add(body);
  const diverges = contractOf(callee).cases.some((one) => !returnsNormally(one));
  if (!complete || diverges)
    t.ledger.assumptions.add(`The call of ${displayName(callee)} in an annotation is taken to return`);
}

/** The overrides whose classes the routine names, and so can know the receiver to belong to. */
export function knownOverrides(
  t: Translation,
  { routine, direct }: Pick<PureCall, 'routine' | 'direct'>,
): RoutineSymbol[] {
  if (direct || isStaticallyBound(routine)) return [];
  const overriders = hierarchyOf(t.program).overridersOf(routine);
  if (overriders.length === 0) return [];
  const mentioned = t.types.mentioned.flatMap((type) => (type.kind === 'class' ? [type.symbol] : []));
  return overriders.filter(
    (each) => ownCases(each).length > 0 && mentioned.some((symbol) => isSubclass(symbol, each.owner)),
  );
}
