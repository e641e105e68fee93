// What callers know of a query that has an `equivalent_results` clause.
import { footprintsOf } from '../../analysis/footprints.ts';
import { elementKind, isImmutable, isStored } from '../../analysis/heap-parts.ts';
import type { State } from '../../commands/emitter.ts';
import {
  agreedFrameOf,
  clausesOf,
  contractOf,
  ownCases,
  returningCases,
  returnsNormally,
  type Case,
  type Contract,
} from '../../contracts/contract.ts';
import { NULL, and, equal, implies, nonNull } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { rangeOf, unranged, type Sort } from '../../logic/sort.ts';
import { TRUE, apply, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { StoreRef } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { PureCall } from '../context/events.ts';
import { scopeWithin, type Scope } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { instantiateCases } from './cases.ts';
import { fieldValue, stateOf } from './fields.ts';
import { pureFunction } from './pure-functions.ts';
import { specification } from './specifications.ts';

export function hasObservers({ cases }: Contract): boolean {
  return cases.some((one) => clausesOf(one, 'equivalent_results').length > 0);
}

/**
 * That each observer of a result is a function of the arguments and of the frame. `before` is in the state of the call, and
 * `state` is that at its end. The two-run check of each body proves it, of calls within one case that meet the invariants.
 */
export function observersAgree(before: Scope, call: PureCall, result: Term, state: State): Term {
  const { translation } = before;
  const { routine, receiver, args, direct } = call;
  const contract = contractOf(routine);
  if (!hasObservers(contract) || before.unfolding.includes(routine) || translation.options.distrusted.has(routine))
    return TRUE;
  const scope = { ...scopeWithin(before, routine.owner, receiver), unfolding: [...before.unfolding, routine] };
  const facts = instantiateCases(scope, returningCases(contract, direct), args)
    .filter(({ one, variables }) => variables.length === 0 && (state !== before.state || returnsNormally(one)))
    .flatMap(({ one, scope: inner, applies }) =>
      clausesOf(one, 'equivalent_results')
        .flatMap(({ observers }) => observers)
        .map((observer, index) => {
          const observed = specification({ ...inner, state, result }, observer);
          return implies(applies, equal(observed, observerFunction(inner, call, one, index, unranged(observed.sort))));
        }),
    );
  const typed = args.map((arg, index) => within(arg, rangeOf(sortOf(routine.parameters[index].type))));
  const premise = translation.rules.premise(before, routine, receiver, call);
  return implies(and(...typed, receiver ? nonNull(receiver) : TRUE, premise), and(...facts));
}

function observerFunction(scope: Scope, call: PureCall, one: Case, index: number, sort: Sort): Term {
  const { translation } = scope;
  const { routine, receiver, args, direct } = call;
  const { owner } = one.declaredIn;
  const name = `${direct ? routine.owner.qualifiedName : ''} ${owner.qualifiedName} ${ownCases(one.declaredIn).indexOf(one)} ${index}`;
  const frame = agreedFrameOf(one)?.map((each) => valuesOf(scope, each));
  if (!frame?.every((each) => each !== undefined)) return pureFunction(scope, call, name, sort);
  // No frame need list a `final` field.
  const finals = [...footprintsOf(translation.program).ofRoutine(routine).heapParts].filter(isImmutable);
  const all = [receiver ?? NULL, ...args, ...frame.flat(), ...stateOf(scope, new Set(finals))];
  const create = (): FunctionSymbol => ({
    name: `${routine.name}.observer`,
    parameters: all.map((each) => unranged(each.sort)),
    sort,
  });
  return apply(translation.symbol(one, `${name} ${all.length}`, create), ...all);
}

/** What fixes both the places of a store-ref and what they hold. Nothing for a group, a set or the like. */
function valuesOf(scope: Scope, ref: StoreRef): Term[] | undefined {
  const { translation, state } = scope;
  if (ref.kind === 'field' && isStored(ref.symbol)) {
    const holder = ref.receiver && specification(scope, ref.receiver);
    return [holder ?? NULL, fieldValue(scope, ref.symbol, holder, ref.range)];
  }
  if (ref.kind !== 'elements' || erasure(ref.array.type).kind !== 'array') return undefined;
  const [array, ...ends] = [ref.array, ref.from, ref.to].flatMap((each) => (each ? specification(scope, each) : []));
  return [array, ...ends, translation.heap.row(elementKind(ref.array.type), array, state.read)];
}
