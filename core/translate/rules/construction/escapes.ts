import { effectsOf } from '../../../analysis/effects.ts';
import { footprintsOf } from '../../../analysis/footprints.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import { clausesOf, type Contract } from '../../../contracts/contract.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { NULL, equal, or } from '../../../logic/connectives.ts';
import { BOOL } from '../../../logic/sort.ts';
import { FALSE, type Term } from '../../../logic/term.ts';
import type { ClassSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import type { Activation, Construction } from '../../context/activation.ts';
import type { ContractCall } from '../../context/events.ts';
import { inferred, perTranslation, type Translation } from '../../context/translation.ts';

export function startConstruction(translation: Translation, object: Term, of: ClassSymbol): Construction {
  const leaked = translation.out.local('leaked', BOOL);
  translation.out.assign(leaked, FALSE);

  return { object, of, leaked };
}

/** Notes that these values are handed to other code, or stored where it can find them. */
export function leak({ translation, constructing }: Activation, values: readonly (Term | undefined)[]): void {
  if (!constructing) return;
  const { object, leaked } = constructing;
  translation.out.assign(
    leaked,
    or(leaked, ...values.map((value) => (value?.sort.kind === 'ref' && value !== NULL ? equal(value, object) : FALSE))),
  );
  // The object may belong to a subclass, whose invariants then count too.
  const mayBeAlias = values.some((value) => value?.sort.kind === 'ref') && bodyUsage(translation.routine).leaksThis;
  if (mayBeAlias || values.includes(object))
    for (const each of hierarchyOf(translation.program).subclassesOf(constructing.of))
      subclassesInView(translation).add(each);
}

/** Such a postcondition reaches an object that nothing refers to yet. */
function speaksOfAllObjects(translation: Translation, { routine, cases }: Contract): boolean {
  if (routine.owner.origin === 'library') return false;
  const promises = cases.flatMap((one) => [...clausesOf(one, 'ensures'), ...clausesOf(one, 'signals')]);
  return promises.some(({ expression }) => {
    const { heapParts, bodies } = footprintsOf(translation.program).ofExpression(expression);
    return inferred(translation, { value: heapParts, bodies })!.has('allocation');
  });
}

/** The classes to which an object that may have escaped from its constructor can belong. */
export const subclassesInView = perTranslation(() => new Set<ClassSymbol>());

export function leakAtCall(activation: Activation, call: ContractCall): void {
  const { translation, constructing } = activation;
  const { routine, contract, receiver, args } = call;
  const keepsReceiver =
    routine.owner.origin === 'library'
      ? !call.reachesProgram
      : contract.isHelper &&
        !!constructing &&
        !!inferred(translation, effectsOf(translation.program).keepsThis(routine));
  leak(activation, [call.constructs || keepsReceiver ? undefined : receiver, ...args]);
  if (constructing && call.constructs !== 'delegated' && speaksOfAllObjects(translation, contract))
    leak(activation, [constructing.object]);
}

/** Whether the constructor that `this(...)` or `super(...)` calls may let the object out. */
export function mayLetOut(translation: Translation, constructor: RoutineSymbol): boolean {
  return constructor.hasBody && !inferred(translation, effectsOf(translation.program).keepsThis(constructor));
}
