// The contract of a pure method as facts about the values of its calls.
import { hasRegionFrame } from '../../analysis/footprints.ts';
import { recursionOf } from '../../analysis/recursion.ts';
import {
  clausesOf,
  contractOf,
  isAbstractQuery,
  ownCases,
  returningCases,
  returnsNormally,
} from '../../contracts/contract.ts';
import { NULL, and, equal, implies, nonNull, or } from '../../logic/connectives.ts';
import { integer, within } from '../../logic/integers.ts';
import { rangeOf } from '../../logic/sort.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../../logic/term.ts';
import { knownOverrides, useContract } from '../context/callees.ts';
import type { PureCall } from '../context/events.ts';
import { isGround, scopeWithin, type Scope } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { isBoundBy } from '../values/dispatch.ts';
import { smallRange } from '../values/small-ranges.ts';
import { anyApplies, ensured, instantiateCases } from './cases.ts';
import { mappedPromise } from './mapped-terms.ts';
import { observersAgree } from './observers.ts';
import { pureFunction } from './pure-functions.ts';
import { queryBodies } from './query-bodies.ts';

/** How often a recursive contract is unfolded: at unknown arguments, and at constants. */
const FUEL = 2;
const CONSTANT_FUEL = 70;
const MOST_APPLICATIONS = 400;

/** The function's value at a call, with the contract as a fact about it. */
export function applied(scope: Scope, call: PureCall): Term {
  const { translation, sink } = scope;
  const cycle = recursionOf(translation.program).specificationCycle(call.routine);
  const depth = scope.unfolding.filter((each) => each === call.routine || cycle.includes(each)).length;
  if (depth > 0 && scope.inAxiom) return pureFunction(scope, call, 'limited');
  const value = pureFunction(scope, call);
  const fuel =
    call.args.length > 0 &&
    !hasRegionFrame(translation.program, call.routine) &&
    call.args.some((arg) => arg.kind === 'literal') &&
    call.args.every((arg) => arg.sort.kind !== 'int' || arg.kind === 'literal')
      ? CONSTANT_FUEL
      : FUEL;
  if (sink.isSilent || sink.seen.has(value) || depth >= fuel || (depth > 0 && sink.seen.size > MOST_APPLICATIONS))
    return value;
  sink.seen.add(value);
  if (cycle.length > 0 && depth === 0)
    for (const args of smallRange(translation, call))
      applied(scope, {
        ...call,
        args: args.map((each, i) => (typeof each === 'bigint' ? integer(each) : call.args[i])),
      });
  if (isGround(scope, value)) describe(scope, call, value);
  else describeAll(scope, call, cycle.length > 0);
  return value;
}

/** Under a quantifier the contract is stated for all arguments, so that its trigger holds no arithmetic. */
function describeAll(scope: Scope, call: PureCall, recursive: boolean): void {
  const variables: Bound[] = [];
  const general = (term: Term, sort = term.sort): Term =>
    isGround(scope, term) ? term : variables[variables.push(bound('x', sort)) - 1];
  const open = {
    ...call,
    receiver: call.receiver && general(call.receiver),
    args: call.args.map((arg, i) => general(arg, sortOf(call.routine.parameters[i].type))),
  };
  const facts: Term[] = [];
  const inner = {
    ...scope,
    binders: [],
    inAxiom: true,
    sink: { fact: (fact: Term) => void facts.push(fact), seen: new Set<Term>() },
  };
  const value = pureFunction(inner, open);
  describe(inner, open, value);
  // Nothing may be said of the fields of an object that does not exist yet.
  const { heap } = scope.translation;
  const objects = call.routine.owner.origin === 'source' ? variables.filter((each) => each.sort.kind === 'ref') : [];
  const exist = and(...objects.map((each) => or(equal(each, NULL), heap.exists(each, scope.state.read(heap.now)))));
  scope.sink.fact(
    forall(
      variables,
      and(recursive ? equal(value, pureFunction(inner, open, 'limited')) : TRUE, implies(exist, and(...facts))),
      [value],
    ),
  );
}

/** States the contract of a call whose result is `value`. */
export function describe(scope: Scope, call: PureCall, value: Term): Term {
  const { translation } = scope;
  const { routine, receiver, args } = call;
  if (scope.sink.isSilent) return value;
  const contract = contractOf(routine);
  const isMethod = routine.form === 'method';
  // A `non_null` result is a postcondition, and has the same premises.
  const result =
    isMethod && contract.nonNullResult
      ? implies(translation.rules.premise(scope, routine, receiver, call), nonNull(value))
      : TRUE;
  const described = [
    { routine, cases: returningCases(contract, call.direct) },
    ...knownOverrides(translation, call).map((each) => ({
      routine: each,
      cases: ownCases(each).filter((one) => one.behavior !== 'exceptional' && !one.isCode),
    })),
  ];
  const typed = and(...args.map((arg, index) => within(arg, rangeOf(sortOf(routine.parameters[index].type)))));
  const facts = [translation.heap.hasType(value, isMethod ? routine.returnType : routine.owner.type), result];
  const mapped = mappedPromise(scope, call, value);
  if (mapped) {
    const cases = instantiateCases(
      scopeWithin(scope, routine.owner, receiver),
      contract.cases.filter(returnsNormally),
      args,
    );
    const premise = translation.rules.premise(scope, routine, isMethod ? receiver : undefined, call);
    facts.push(implies(and(typed, receiver ? nonNull(receiver) : TRUE, anyApplies(cases), premise), mapped));
  }
  // The term says all that the contract does.
  for (const { routine: declared, cases } of mapped ? [] : described) {
    const promising = cases.filter(
      (one) => clausesOf(one, 'ensures').length + clausesOf(one, 'ensures_free').length > 0 && returnsNormally(one),
    );
    if (
      promising.length === 0 ||
      translation.options.distrusted.has(declared) ||
      scope.unfolding.length > CONSTANT_FUEL * 2
    )
      continue;
    useContract(contractOf(declared));
    if (declared.owner.origin === 'source') translation.notes.axioms.add(declared);
    const inner = { ...scopeWithin(scope, declared.owner, receiver), unfolding: [...scope.unfolding, declared] };
    const premise = and(
      typed,
      receiver && isMethod ? and(nonNull(receiver), isBoundBy(translation, receiver, routine, declared)) : TRUE,
      translation.rules.premise(scope, declared, isMethod ? receiver : undefined, { ...call, routine: declared }),
    );
    const instances = instantiateCases(inner, cases, args).filter(({ one }) => promising.includes(one));
    facts.push(implies(premise, and(...instances.map((instance) => ensured(instance, { result: value })))));
  }
  if (isMethod) facts.push(observersAgree(scope, call, value, scope.state));
  if (
    isMethod &&
    (isAbstractQuery(routine) ||
      (translation.settings.impliedPurity && routine.owner.origin === 'source' && !routine.modifiers.has('model')))
  )
    facts.push(...queryBodies(scope, call, value, typed));
  scope.sink.fact(forall(scope.binders, and(...facts), [value]));
  return value;
}
