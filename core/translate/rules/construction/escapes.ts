// Follows whether other code can reach an object under construction.
import { isLibraryCode } from '../../../analysis/callback-search.ts';
import { effectsOf } from '../../../analysis/effects.ts';
import { footprintsOf } from '../../../analysis/footprints.ts';
import { isOwnerField } from '../../../analysis/heap-parts.ts';
import { reachFrom, reachOfCall } from '../../../analysis/reach.ts';
import { bodyUsage, type CallShape, type Usage } from '../../../analysis/usage.ts';
import { clausesOf, contractOf, type Contract } from '../../../contracts/contract.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { NULL, equal, or } from '../../../logic/connectives.ts';
import { BOOL } from '../../../logic/sort.ts';
import { FALSE, type Term } from '../../../logic/term.ts';
import type { ClassSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import type { Activation, Construction } from '../../context/activation.ts';
import type { ContractCall } from '../../context/events.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';

/** The objects whose constructors are being translated: the routine's own, and those of inlined helpers. */
export const constructions = perTranslation((): { own?: Construction; active: Construction[] } => ({ active: [] }));

/** The classes to which an object that may have escaped from its constructor can belong. */
export const subclassesInView = perTranslation(() => new Set<ClassSymbol>());

export function startConstruction(translation: Translation, object: Term, of: ClassSymbol): Construction {
  const leaked = translation.out.local('leaked', BOOL);
  translation.out.assign(leaked, FALSE);
  return { object, of, leaked };
}

/** The object may belong to a subclass, whose invariants and fields then count too. */
export function considerSubclasses(translation: Translation, of: ClassSymbol): void {
  for (const each of hierarchyOf(translation.program).subclassesOf(of)) subclassesInView(translation).add(each);
}

/** Notes that these values are handed to other code, or stored where it can find them. */
export function leak({ translation, constructing }: Activation, values: readonly (Term | undefined)[]): void {
  if (!constructing) return;
  const { object, leaked } = constructing;
  translation.out.assign(leaked, or(leaked, isAmong(object, values)));
  if (values.includes(object)) considerSubclasses(translation, constructing.of);
}

export function isAmong(object: Term, values: readonly (Term | undefined)[]): Term {
  return or(...values.map((value) => (value?.sort.kind === 'ref' && value !== NULL ? equal(value, object) : FALSE)));
}

/** Such a postcondition reaches an object that nothing refers to yet. */
function speaksOfAllObjects(translation: Translation, { routine, cases }: Contract): boolean {
  if (routine.owner.origin === 'library') return false;
  const promises = cases.flatMap((one) => [...clausesOf(one, 'ensures'), ...clausesOf(one, 'signals')]);
  return promises.some(({ expression }) =>
    footprintsOf(translation.program).ofExpression(expression).heapParts.has('allocation'),
  );
}

/** To be the `owner` of a part lets an object out only to annotations that do more than compare owners. */
function isFoundAsOwner({ program, routine }: Translation, call: CallShape): boolean {
  const helpers = (usage: Usage): RoutineSymbol[] =>
    usage.calls.map((site) => site.routine).filter((each) => contractOf(each).isHelper);
  const own = reachFrom(program, [bodyUsage(routine)], helpers);
  return [...own.writes].some(isOwnerField) && reachOfCall(program, call).followsOwner;
}

/** A receiver that the callee keeps to itself is seen during the call, but is not let out by it. */
export function leakAtCall(activation: Activation, call: ContractCall): void {
  const { translation, constructing } = activation;
  if (!constructing) return;
  const { contract, receiver, args, constructs } = call;
  leak(activation, [constructs || effectsOf(translation.program).keepsReceiver(call) ? undefined : receiver, ...args]);
  if (receiver === constructing.object && seesReceiver(translation, call))
    considerSubclasses(translation, constructing.of);
  if (constructs !== 'delegated' && (speaksOfAllObjects(translation, contract) || isFoundAsOwner(translation, call)))
    leak(activation, [constructing.object]);
}

/** Whether code of the program that expects a finished object may run on the receiver of a call. */
export function seesReceiver(translation: Translation, call: ContractCall): boolean {
  if (call.constructs === 'new' || !call.reachesProgram) return false;
  // A constructor of the program answers for its object itself.
  return isLibraryCode(call.routine) ? !effectsOf(translation.program).keepsReceiver(call) : !call.constructs;
}

/** Whether a callee can see the object under construction. */
export function isSeenAt(
  translation: Translation,
  { object, leaked }: { object: Term; leaked: Term },
  call: ContractCall,
): Term {
  const isReceiver = seesReceiver(translation, call) ? isAmong(object, [call.receiver]) : FALSE;
  return call.constructs === 'delegated' && call.receiver === object ? isReceiver : or(leaked, isReceiver);
}
