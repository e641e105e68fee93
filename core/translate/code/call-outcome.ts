import { mayAllocate } from '../../analysis/effects.ts';
import type { HeapPart } from '../../analysis/heap-parts.ts';
import { contractUsage } from '../../analysis/usage.ts';
import type { State } from '../../commands/emitter.ts';
import { clausesOf, type Contract } from '../../contracts/contract.ts';
import { and, equal, nonNull, not, or } from '../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import { isSubclass } from '../../types/relations.ts';
import type { Type } from '../../types/type.ts';
import type { Activation } from '../context/activation.ts';
import type { Call, CaseInstance } from '../context/events.ts';
import { baseScope, emittingSink } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { capturedArguments, forgetContexts } from '../locations/contexts.ts';
import { advanceClock, forget, forgetFields } from '../locations/forgetting.ts';
import { sortOf } from '../memory/sorts.ts';
import { nonNullElements } from '../specifications/builtins.ts';
import { ensured } from '../specifications/cases.ts';
import { definitionOf } from '../specifications/definitions.ts';
import { mappedPromise } from '../specifications/mapped-terms.ts';
import { readsTwoStates, valueByBody } from '../specifications/model-bodies.ts';
import { observersAgree } from '../specifications/observers.ts';
import { promisesFresh } from '../specifications/pure-calls.ts';
import { pureFunction } from '../specifications/pure-functions.ts';
import { interrupt, mayThrow, passOn, throwOut, thrownByCallbacks } from './call-exceptions.ts';
import { mayRunOut } from './exhaustion.ts';
import { assumeReadOffBody } from './inferred-results.ts';
import { looksBackAtNewObjects, type PreparedCall } from './prepared-call.ts';

/** Everything that a call does but return or throw. */
export function performEffects(activation: Activation, { call, frames, after }: PreparedCall): void {
  const { translation, constructing } = activation;
  const { before } = call;
  const { forgotten, libraryState } = frames;
  advanceClock(translation, before, call.constructs === 'new');
  // A helper reaches the object that it is called on, although it does not let it out.
  const isReceiver =
    constructing && call.receiver && !call.constructs ? equal(call.receiver, constructing.object) : FALSE;
  const spared = constructing && { ...constructing, leaked: or(constructing.leaked, isReceiver) };
  forget(translation, { frames: forgotten, before, libraryState, spared });
  forgetContexts(translation, call);
  if (call.constructs === 'delegated')
    forgetFields(translation, call.receiver!, (field) => isSubclass(call.routine.owner, field.owner));
  const changed = new Set<HeapPart>(forgotten.flatMap(({ locations }) => locations.map((each) => each.heapPart)));
  if (changed.size > 0 || libraryState) changed.add('hidden');
  if (call.constructs === 'delegated') for (const field of call.routine.owner.fields) changed.add(field);
  if (libraryState) changed.add('library');
  if (capturedArguments(call).length > 0) changed.add('owners');
  after.effects?.([...changed]);
}

export function outcome(activation: Activation, prepared: PreparedCall): Term {
  const { translation } = activation;
  const { routine, contract, instances, constructs } = prepared.call;
  const lists = instances.map((each) => mayThrow(activation, contract, each));
  const throws =
    instances.some((_, index) => lists[index] !== undefined) &&
    !instances.some((each, index) => each.applies === TRUE && lists[index] === undefined);
  const passedOn = thrownByCallbacks(translation, prepared.call);
  const isInert =
    contract.isPure &&
    prepared.frames.forgotten.every(({ locations }) => locations.length === 0) &&
    !prepared.frames.libraryState &&
    passedOn.length === 0 &&
    capturedArguments(prepared.call).length === 0 &&
    !contractUsage(routine).reads.has('allocation') &&
    !constructs &&
    sortOf(routine.returnType).kind !== 'ref' &&
    !throws;
  if (instances.some(({ one }) => clausesOf(one, 'diverges').length > 0)) translation.out.emit({ kind: 'end' });
  mayRunOut(activation, prepared.call.range, () => interrupt(activation, prepared));
  if (!isInert) performEffects(activation, prepared);
  if (passedOn.length > 0)
    translation.out.choose(
      () => passOn(activation, prepared, passedOn),
      () => {},
    );
  let result: Term = FALSE;
  const returns = (): void => void (result = returnNormally(activation, prepared));
  if (!throws) returns();
  else translation.out.choose(() => throwOut(activation, prepared, lists), returns);
  return result;
}

/** A value of the callee's result type, with what `non_null` says of it. */
export function arbitraryResult(translation: Translation, contract: Contract, type: Type): Term {
  const { routine, nonNullResult } = contract;
  const result = translation.out.arbitrary(routine.name, sortOf(routine.returnType), translation.heap.traitsOf(type));
  if (!nonNullResult || result.sort.kind !== 'ref' || routine.returnType.kind === 'void') return result;
  const scope = baseScope(translation, routine.owner, undefined, emittingSink(translation, false));
  translation.out.assume(
    and(
      nonNull(result),
      nonNullResult.nullness.nonNullElements ? nonNullElements(scope, result, routine.returnType, true) : TRUE,
    ),
  );
  return result;
}

function returnNormally({ translation }: Activation, { call, after: rules }: PreparedCall): Term {
  const { routine, receiver, constructs, contract, instances, before } = call;
  const result = arbitraryResult(translation, contract, call.type);
  const after = {
    state: translation.out.current,
    old: before,
    result,
    sink: emittingSink(translation, false),
    allocator: looksBackAtNewObjects(translation, call) ? call.routine : undefined,
  };
  for (const instance of instances) translation.out.assume(ensured(instance, after));
  assumeReadOffBody(translation, call, contract, result);
  if (constructs !== 'delegated')
    translation.out.assume(
      mappedPromise(
        baseScope(translation, routine.owner, receiver, after.sink),
        call,
        constructs ? receiver! : result,
      ) ?? TRUE,
    );
  rules.outcome?.(true, routine.returnType.kind === 'void' ? undefined : result);
  if (!constructs && routine.returnType.kind !== 'void') linkToFunction(translation, call, contract, result, before);
  // A chain of calls on a builder then has one object, whose invariants are stated once after each.
  return !constructs && instances.some(returnsThis) ? receiver! : result;
}

function returnsThis({ one, applies }: CaseInstance): boolean {
  const saysSo = (part: Expression): boolean =>
    part.kind === 'binary' &&
    (part.operator === '&&'
      ? saysSo(part.left)
      : part.operator === '==' &&
        part.left.kind === 'result' &&
        part.right.kind === 'this' &&
        part.right.of === one.declaredIn.owner);
  return applies === TRUE && clausesOf(one, 'ensures').some((each) => saysSo(each.expression));
}

/** Ties a call in code to the same call in a specification, which holds even where no postcondition fixes the value. */
function linkToFunction(translation: Translation, call: Call, contract: Contract, result: Term, before: State): void {
  if (!contract.isPure || definitionOf(translation, contract)) return;
  const scope = {
    ...baseScope(translation, call.routine.owner, call.receiver, emittingSink(translation, false)),
    state: before,
    old: before,
  };
  if (readsTwoStates(translation.program, call.routine)) return;
  const meaning = valueByBody(scope, call, () => pureFunction(scope, call));
  // What a body allocates in a specification stays unborn, unlike the result of a call.
  if (meaning)
    return translation.out.assume(
      mayAllocate(translation.program, call.routine) && meaning.sort.kind === 'ref' ? TRUE : equal(result, meaning),
    );
  translation.out.assume(observersAgree(scope, call, result, translation.out.current));
  const observers = contract.cases
    .flatMap((one) => clausesOf(one, 'equivalent_results'))
    .flatMap((each) => each.observers);
  // Where observers are listed, the result itself is known to repeat only if it is among them.
  if (promisesFresh(contract) || (observers.length > 0 && observers.every(({ kind }) => kind !== 'result'))) return;
  const value = pureFunction(scope, call);
  if (value.sort.kind !== 'ref') return translation.out.assume(equal(result, value));
  // A method that allocates its result gives another object each time.
  const isNew = (object: Term): Term =>
    and(nonNull(object), not(translation.heap.exists(object, before.read(translation.heap.now))));
  translation.out.assume(or(equal(result, value), and(isNew(result), isNew(value))));
}
