// The routines that a call may run, and what a proof therefore rests on.
import { hasLambdas, mayBeLambda } from '../../analysis/library.ts';
import {
  clausesOf,
  hasCheckedBody,
  isPlatform,
  isSkipped,
  isUnknown,
  ownCases,
  type Contract,
} from '../../contracts/contract.ts';
import { capital, displayName } from '../../contracts/describe.ts';
import { hierarchyOf, overridersWithin } from '../../contracts/hierarchy.ts';
import { isError } from '../../source/diagnostic.ts';
import { isStaticallyBound } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { isSubclass } from '../../types/relations.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { PureCall } from './events.ts';
import { IllFormed } from './refusals.ts';
import type { Translation } from './translation.ts';

export function noteCallee({ notes, program, routine: caller }: Translation, contract: Contract): void {
  const { routine } = contract;
  const name = displayName(routine);
  if (isUnknown(contract))
    notes.assumptions.add(
      `${capital(name)} has no specification, and is taken to keep to the default frame and not to throw`,
    );
  if (routine.owner.origin === 'library' || routine === caller) return;
  notes.callees.add(routine);
  for (const kind of ['requires_free', 'ensures_free'] as const)
    if (contract.cases.some((one) => clausesOf(one, kind).length > 0))
      notes.assumptions.add(`The ${kind} clauses of ${name} are taken to be true`);
  if (routine.hasBody && isSkipped(routine))
    notes.assumptions.add(`The contract of ${name} is trusted, because skipesc keeps its body from being checked`);
  // What the compiler supplies meets its own contract, but not one that the user wrote.
  const isMet =
    routine.implicit &&
    routine.specification.cases.length === 0 &&
    contract.cases.every(({ declaredIn }) => declaredIn === routine || isPlatform(declaredIn.owner));
  if (!routine.hasBody && !isMet && !isImplementedInView(program, routine))
    notes.assumptions.add(`The contract of ${name} is trusted, because it has no body to check`);
}

/** Whether an abstract method has implementations, each with a verdict. The report names those that are not verified. */
function isImplementedInView(program: Program, routine: RoutineSymbol): boolean {
  if (!routine.modifiers.has('abstract')) return false;
  const hierarchy = hierarchyOf(program);
  if (mayBeLambda(routine.owner.type) && hasLambdas(program)) return false;
  const concrete = hierarchy.overridersOf(routine).filter(({ modifiers }) => !modifiers.has('abstract'));
  return concrete.length > 0 && concrete.every(hasCheckedBody);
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

/** Refuses an ill-formed contract. */
export function useContract({ routine, cases }: Contract): void {
  const declarations = new Set([routine, ...routine.overridden, ...cases.map((each) => each.declaredIn)]);
  const errors = [...declarations]
    .filter((each) => !isPlatform(each.owner))
    .flatMap((each) => each.specification.diagnostics.filter(isError));
  if (errors.length > 0) throw new IllFormed(errors);
}

/** For a proof that uses the body of a method which can be overridden. */
export function noteNoOverride({ notes }: Translation, routine: RoutineSymbol): void {
  notes.assumptions.add(
    `No class outside this program is taken to override the ${routine.modifiers.has('model') ? 'model ' : ''}method ${displayName(routine)}`,
  );
}
