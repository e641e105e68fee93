import { clausesOf, type Contract } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { runsFunctions } from '../contracts/library.ts';
import { isField, type Region } from '../contracts/regions.ts';
import { contractUsage } from '../contracts/usage.ts';
import { and, equal, nonNull, not, or } from '../logic/connectives.ts';
import { atMost, less } from '../logic/integers.ts';
import { REF, unranged } from '../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Expression } from '../types/expressions.ts';
import { typeText } from '../types/names.ts';
import { isSubclass } from '../types/relations.ts';
import type { Type } from '../types/type.ts';
import type { Activation } from './activation.ts';
import type { CallFrames } from './call-frames.ts';
import { assumeTypePromises, type InvariantPlan } from './call-invariants.ts';
import type { Call } from './calls.ts';
import {
  allowedExceptions,
  displayName,
  ensured,
  isOneOf,
  signalled,
  signalledTypes,
  type CaseInstance,
} from './cases.ts';
import { forgetFields, ownerIsNull } from './construction.ts';
import { definitionOf } from './definitions.ts';
import type { State } from './emitter.ts';
import { isUnchecked, raise } from './exceptions.ts';
import { forget } from './havoc.ts';
import { promisesFresh } from './pure-calls.ts';
import { pureFunction } from './pure-functions.ts';
import { assumeReadOffBody } from './read-results.ts';
import { baseScope, bind, emittingSink } from './scope.ts';
import { sortOf } from './sorts.ts';
import { nonNullElements } from './specification-builtins.ts';
import { specification } from './specifications.ts';
import { inferred, type Translation } from './translation.ts';
import { assumeFieldsKept, assumeFieldsSet } from './unset-fields.ts';

/** Lets any number of objects be allocated. */
export function advanceClock(t: Translation, before: State, strictly = false): void {
  t.out.havoc(t.heap.now);
  t.out.assume((strictly ? less : atMost)(before.read(t.heap.now), t.heap.now));
}

/** Everything that a call does but return or throw. */
export function performEffects(
  a: Activation,
  call: Call,
  frames: CallFrames,
  before: State,
  plan: InvariantPlan,
): void {
  const { t, constructing } = a;
  const { forgotten, libraryState } = frames;
  advanceClock(t, before, call.constructs === 'new');
  // A helper reaches the object that it is called on, although it does not let it out.
  const isReceiver =
    constructing && call.receiver && !call.constructs ? equal(call.receiver, constructing.object) : FALSE;
  const spared = constructing && { ...constructing, leaked: or(constructing.leaked, isReceiver) };
  forget(t, { frames: forgotten, before, libraryState, spared });
  if (call.constructs === 'delegated')
    forgetFields(t, call.receiver!, (field) => isSubclass(call.routine.owner, field.owner));
  const changed = new Set<Region>(forgotten.flatMap(({ locations }) => locations.map((each) => each.region)));
  if (changed.size > 0 || libraryState) changed.add('hidden');
  if (call.constructs === 'delegated') for (const field of call.routine.owner.fields) changed.add(field);
  if (libraryState) changed.add('library');
  plan.restore(before, [...changed]);
  if (call.constructs !== 'delegated' && [...changed].some((region) => region === 'anything' || isField(region)))
    assumeFieldsKept(a, before);
}

export function outcome(
  a: Activation,
  call: Call,
  contract: Contract,
  instances: readonly CaseInstance[],
  frames: CallFrames,
  before: State,
  plan: InvariantPlan,
): Term {
  const { t } = a;
  const { routine } = call;
  const lists = instances.map((each) => mayThrow(a, contract, each));
  const throws =
    instances.some((_, index) => lists[index] !== undefined) &&
    !instances.some((each, index) => each.applies === TRUE && lists[index] === undefined);
  const isInert =
    contract.isPure &&
    !contractUsage(routine).reads.has('allocation') &&
    !call.constructs &&
    sortOf(routine.returnType).kind !== 'ref' &&
    !throws;
  if (instances.some(({ one }) => clausesOf(one, 'diverges').length > 0)) t.out.emit({ kind: 'end' });
  if (!isInert) performEffects(a, call, frames, before, plan);
  let result: Term = FALSE;
  const returns = (): void => void (result = returnNormally(a, call, contract, instances, before));
  if (!throws) returns();
  else t.out.choose(() => throwOut(a, call, instances, lists, before), returns);
  return result;
}

type Permission = { readonly types: readonly Type[]; holds(exception: Term): Term };

/** What a case lets the callee throw, or nothing where it lets it throw nothing. */
function mayThrow(a: Activation, contract: Contract, { one }: CaseInstance): Permission | undefined {
  const { t } = a;
  const { routine } = contract;
  if (one.behavior === 'normal') return undefined;
  const mayRaise = (): boolean =>
    routine.owner.origin === 'source' && !inferred(t, effectsOf(t.program).never(routine, 'throws'));
  const lists = allowedExceptions(t, contract, one, mayRaise).map((each) => each.types);
  const isOpen = (!contract.isSpecified && !routine.hasBody) || (a.caught.length > 0 && runsFunctions(routine));
  const unchecked = [...signalledTypes(one), ...(isOpen ? a.caught : [])];
  if (unchecked.length === 0 && lists.some((types) => types.length === 0)) return undefined;
  const holds = (exception: Term): Term => {
    // An override may declare fewer checked exceptions than the method whose case this is.
    const declared =
      one.declaredIn === routine || routine.form !== 'method'
        ? TRUE
        : or(isUnchecked(t, exception), isOneOf(t, exception, routine.throws));
    const listed = and(declared, ...lists.map((types) => isOneOf(t, exception, types)));
    return unchecked.length > 0 ? or(listed, and(isUnchecked(t, exception), isOneOf(t, exception, unchecked))) : listed;
  };
  return { types: lists[0], holds };
}

function throwOut(
  a: Activation,
  call: Call,
  instances: readonly CaseInstance[],
  permissions: readonly (Permission | undefined)[],
  before: State,
): void {
  const { t } = a;
  const throwable = t.program.findClass('java.lang.Throwable')!.type;
  const exception = t.out.arbitrary('exception', REF, t.heap.traitsOf(throwable));
  const after = { state: t.out.current, old: before, exception, sink: emittingSink(t, false) };
  t.out.assume(nonNull(exception));
  instances.forEach((each, index) =>
    t.out.assume(signalled(each, after, permissions[index]?.holds(exception) ?? FALSE)),
  );
  assumeTypePromises(a, call, before, false);
  const names = [...new Set(permissions.flatMap((each) => each?.types.map(typeText) ?? []))];
  raise(a, exception, call.range, `${names.join(' or ') || 'An exception'} from ${displayName(call.routine)}`);
}

/** A value of the callee's result type, with what `non_null` says of it. */
export function arbitraryResult(t: Translation, contract: Contract, type: Type): Term {
  const { routine, nonNullResult } = contract;
  const result = t.out.arbitrary(routine.name, sortOf(routine.returnType), t.heap.traitsOf(type));
  if (!nonNullResult || result.sort.kind !== 'ref' || routine.returnType.kind === 'void') return result;
  const scope = baseScope(t, routine.owner, undefined, emittingSink(t, false));
  t.out.assume(
    and(
      nonNull(result),
      nonNullResult.nullness.nonNullElements ? nonNullElements(scope, result, routine.returnType, true) : TRUE,
    ),
  );
  return result;
}

function returnNormally(
  a: Activation,
  call: Call,
  contract: Contract,
  instances: readonly CaseInstance[],
  before: State,
): Term {
  const { t } = a;
  const { routine, receiver, constructs } = call;
  const result = arbitraryResult(t, contract, call.type);
  const after = { state: t.out.current, old: before, result, sink: emittingSink(t, false) };
  for (const instance of instances) t.out.assume(ensured(instance, after));
  assumeReadOffBody(t, call, contract, result);
  assumeTypePromises(a, call, before, true);
  if (constructs === 'delegated') assumeFieldsSet(t, receiver!, routine.owner);
  if (constructs) ownerIsNull(t, receiver!, (condition) => t.out.assume(condition));
  else if (routine.returnType.kind !== 'void') linkToFunction(t, call, contract, result, before);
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
function linkToFunction(t: Translation, call: Call, contract: Contract, result: Term, before: State): void {
  if (!contract.isPure || definitionOf(t, contract)) return;
  const scope = {
    ...baseScope(t, call.routine.owner, call.receiver, emittingSink(t, false)),
    state: before,
    old: before,
  };
  const observers = contract.cases.flatMap((one) =>
    clausesOf(one, 'equivalent_results').flatMap((clause) => clause.observers.map((observer) => ({ one, observer }))),
  );
  observers.forEach(({ one, observer }, index) => {
    const inner = bind(
      { ...scope, owner: one.declaredIn.owner, state: t.out.current, result },
      one.declaredIn.parameters,
      call.args,
    );
    const observed = specification(inner, observer);
    t.ledger.assumptions.add(`The equivalent_results clause of ${displayName(call.routine)} is trusted`);
    t.out.assume(equal(observed, pureFunction(scope, call, `observer${index}`, unranged(observed.sort))));
  });
  if (promisesFresh(contract)) return;
  const value = pureFunction(scope, call);
  if (value.sort.kind !== 'ref') return t.out.assume(equal(result, value));
  // A method that allocates its result gives another object each time.
  const isNew = (object: Term): Term => and(nonNull(object), not(t.heap.exists(object, before.read(t.heap.now))));
  t.out.assume(or(equal(result, value), and(isNew(result), isNew(value))));
}
