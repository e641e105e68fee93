import { isLibraryCode } from '../../analysis/callback-search.ts';
import { effectsOf } from '../../analysis/effects.ts';
import { runsFunctions } from '../../analysis/library.ts';
import { reachOfCall } from '../../analysis/reach.ts';
import { bodyUsage } from '../../analysis/usage.ts';
import { clausesOf, contractOf, signalledTypes, type Contract } from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { and, nonNull, or } from '../../logic/connectives.ts';
import { REF } from '../../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import { typeText } from '../../types/names.ts';
import type { Type } from '../../types/type.ts';
import type { Activation } from '../context/activation.ts';
import type { CaseInstance, ContractCall } from '../context/events.ts';
import { emittingSink } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { capturedArguments, forgetContexts } from '../locations/contexts.ts';
import { advanceClock, forget } from '../locations/forgetting.ts';
import { place } from '../locations/location.ts';
import { allowedExceptions, isOneOf, signalled } from '../specifications/cases.ts';
import { isChecked, isUnchecked, raise } from './exceptions.ts';
import { looksBackAtNewObjects, type PreparedCall } from './prepared-call.ts';

/** A callee that the virtual machine stops may leave its frame in any state. */
export function interrupt(activation: Activation, { call, frames }: PreparedCall): void {
  const { translation } = activation;
  const { before, routine } = call;
  noteInterrupted(translation, call);
  advanceClock(translation, before);
  translation.rules.allocation(activation, { kind: 'unknown', before });
  forget(translation, { frames: frames.forgotten, before, libraryState: frames.libraryState });
  forgetContexts(translation, call);
  if (capturedArguments(call).length > 0) translation.rules.afterWrite(activation, [place('owners')]);
  if (routine.owner.origin === 'source')
    translation.rules.afterWrite(
      activation,
      frames.forgotten.flatMap((each) => each.locations),
    );
}

/** No routine is checked for being stopped. Its frame shows neither the objects that it was making nor the code that then runs. */
function noteInterrupted({ program, notes }: Translation, call: ContractCall): void {
  const bodies = [...reachOfCall(program, call).routines].filter((each) => each.hasBody && !isLibraryCode(each));
  const stopped = `An error of the virtual machine that stops ${displayName(call.routine)} is taken`;
  if (bodies.some(({ form }) => form === 'constructor'))
    notes.assumptions.add(`${stopped} to leave no new object unfinished`);
  if (bodies.some((each) => bodyUsage(each).cleansUp))
    notes.assumptions.add(`${stopped} to run no finally block in it`);
}

/** The unchecked exceptions that the overrides which a library calls declare of their own. Its contract knows nothing of those. */
export function thrownByCallbacks(translation: Translation, { callbacks }: ContractCall): Type[] {
  const types = callbacks.overrides.flatMap(({ routine }) => {
    const contract = contractOf(routine);
    if (contract.cases.some((one) => one.behavior === 'normal' && clausesOf(one, 'requires').length === 0)) return [];
    const own = contract.cases.filter((one) => one.declaredIn.owner.origin === 'source' && one.behavior !== 'normal');
    return [
      ...routine.throws,
      ...own.flatMap((one) => [
        ...clausesOf(one, 'signals_only').flatMap((each) => each.types),
        ...signalledTypes(one),
      ]),
    ];
  });
  return [
    ...new Map(types.filter((type) => !isChecked(translation, type)).map((type) => [typeText(type), type])).values(),
  ];
}

export function passOn(activation: Activation, { call, after }: PreparedCall, types: readonly Type[]): void {
  const { translation } = activation;
  const exception = translation.out.arbitrary(
    'exception',
    REF,
    translation.heap.traitsOf(translation.program.findClass('java.lang.Throwable')!.type),
  );
  translation.out.assume(and(nonNull(exception), isOneOf(translation, exception, types)));
  after.outcome?.(false, undefined, exception);
  raise(
    activation,
    exception,
    call.range,
    `${types.map(typeText).join(' or ')} from an override that ${displayName(call.routine)} calls`,
  );
}

export type Permission = { readonly types: readonly Type[]; holds(exception: Term): Term };

/** What a case lets the callee throw, or nothing where it lets it throw nothing. */
export function mayThrow(activation: Activation, contract: Contract, { one }: CaseInstance): Permission | undefined {
  const { translation } = activation;
  const { routine } = contract;
  if (one.behavior === 'normal') return undefined;
  const mayRaise = (): boolean =>
    routine.owner.origin === 'source' && !effectsOf(translation.program).never(routine, 'throws');
  const lists = allowedExceptions(translation, contract, one, mayRaise).map((each) => each.types);
  const isOpen =
    (!contract.isSpecified && !routine.hasBody) || (activation.caught.length > 0 && runsFunctions(routine));
  const unchecked = [...signalledTypes(one), ...(isOpen ? activation.caught : [])];
  if (unchecked.length === 0 && lists.some((types) => types.length === 0)) return undefined;
  const holds = (exception: Term): Term => {
    // An override may declare fewer checked exceptions than the method whose case this is.
    const declared =
      one.declaredIn === routine || routine.form !== 'method'
        ? TRUE
        : or(isUnchecked(translation, exception), isOneOf(translation, exception, routine.throws));
    const listed = and(declared, ...lists.map((types) => isOneOf(translation, exception, types)));
    return unchecked.length > 0
      ? or(listed, and(isUnchecked(translation, exception), isOneOf(translation, exception, unchecked)))
      : listed;
  };
  return { types: lists[0], holds };
}

export function throwOut(
  activation: Activation,
  { call, after: rules }: PreparedCall,
  permissions: readonly (Permission | undefined)[],
): void {
  const { translation } = activation;
  const { instances, before } = call;
  const throwable = translation.program.findClass('java.lang.Throwable')!.type;
  const exception = translation.out.arbitrary('exception', REF, translation.heap.traitsOf(throwable));
  const after = {
    state: translation.out.current,
    old: before,
    exception,
    sink: emittingSink(translation, false),
    allocator: looksBackAtNewObjects(translation, call) ? call.routine : undefined,
  };
  translation.out.assume(nonNull(exception));
  instances.forEach((each, index) =>
    translation.out.assume(signalled(each, after, permissions[index]?.holds(exception) ?? FALSE)),
  );
  rules.outcome?.(false, undefined, exception);
  const names = [...new Set(permissions.flatMap((each) => each?.types.map(typeText) ?? []))];
  raise(activation, exception, call.range, `${names.join(' or ') || 'An exception'} from ${displayName(call.routine)}`);
}
