// The contract of a pure method as facts about the values of its calls.
import { clausesOf, contractOf, ownCases, type Case, type Contract } from '../contracts/contract.ts';
import { recursionOf } from '../contracts/recursion.ts';
import { NULL, and, equal, implies, nonNull, or } from '../logic/connectives.ts';
import { integer, within } from '../logic/integers.ts';
import { rangeOf } from '../logic/sort.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../logic/term.ts';
import type { Expression } from '../types/expressions.ts';
import { isStaticallyBound } from '../types/members.ts';
import { knownOverrides } from './callees.ts';
import { ensured, instantiateCases, useContract } from './cases.ts';
import { descends, smallRange } from './measures.ts';
import { invariantsHold } from './object-invariants.ts';
import { pureFunction, type PureCall } from './pure-functions.ts';
import { isGround, scopeWithin, type Scope } from './scope.ts';
import { sortOf } from './sorts.ts';

/** How often a recursive contract is unfolded: at unknown arguments, and at constants. */
const FUEL = 2;
const CONSTANT_FUEL = 70;
const MOST_APPLICATIONS = 400;

/** The function's value at a call, with the contract as a fact about it. */
export function applied(scope: Scope, call: PureCall): Term {
  const { t, sink } = scope;
  const cycle = recursionOf(t.program).specificationCycle(call.routine);
  const depth = scope.unfolding.filter((each) => each === call.routine || cycle.includes(each)).length;
  if (depth > 0 && scope.inAxiom) return pureFunction(scope, call, 'limited');
  const value = pureFunction(scope, call);
  const fuel =
    call.args.length > 0 &&
    call.args.some((arg) => arg.kind === 'literal') &&
    call.args.every((arg) => arg.sort.kind !== 'int' || arg.kind === 'literal')
      ? CONSTANT_FUEL
      : FUEL;
  if (sink.isSilent || sink.seen.has(value) || depth >= fuel || (depth > 0 && sink.seen.size > MOST_APPLICATIONS))
    return value;
  sink.seen.add(value);
  if (cycle.length > 0 && depth === 0)
    for (const args of smallRange(t, call))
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
  const { heap } = scope.t;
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
  const { t } = scope;
  const { routine, receiver, args } = call;
  if (scope.sink.isSilent) return value;
  const contract = contractOf(routine);
  const isMethod = routine.form === 'method';
  const result = isMethod && contract.nonNullResult ? nonNull(value) : TRUE;
  const described = [
    { routine, cases: returningCases(contract, call.direct) },
    ...knownOverrides(t, call).map((each) => ({
      routine: each,
      cases: ownCases(each).filter((one) => one.behavior !== 'exceptional' && !one.isCode),
    })),
  ];
  const typed = and(...args.map((arg, index) => within(arg, rangeOf(sortOf(routine.parameters[index].type)))));
  const facts = [t.heap.hasType(value, isMethod ? routine.returnType : routine.owner.type), result];
  for (const { routine: declared, cases } of described) {
    const promising = cases.filter((one) => clausesOf(one, 'ensures').length > 0 && returnsNormally(one));
    if (promising.length === 0 || t.options.distrusted.has(declared) || scope.unfolding.length > CONSTANT_FUEL * 2)
      continue;
    useContract(t, contractOf(declared));
    if (declared.owner.origin === 'source') t.ledger.axioms.add(declared);
    const inner = { ...scopeWithin(scope, declared.owner, receiver), unfolding: [...scope.unfolding, declared] };
    const premise = and(
      typed,
      receiver && isMethod ? t.types.instanceOf(receiver, declared.owner.type) : TRUE,
      descends(inner, { ...call, routine: declared }),
      invariantsHold(scope, declared, isMethod ? receiver : undefined),
    );
    const instances = instantiateCases(inner, cases, args).filter(({ one }) => promising.includes(one));
    facts.push(implies(premise, and(...instances.map((instance) => ensured(instance, { result: value })))));
  }
  scope.sink.fact(forall(scope.binders, and(...facts), [value]));
  return value;
}

/** The cases under which a call returns a value. */
export function returningCases({ cases, routine }: Contract, direct: boolean): Case[] {
  return cases.filter(
    (each) => each.behavior !== 'exceptional' && (!each.isCode || direct || isStaticallyBound(routine)),
  );
}

/** A postcondition says nothing of a call that may throw or never end. */
export function returnsNormally(one: Case): boolean {
  if (one.behavior === 'exceptional') return false;
  const mayHold = ({ expression }: { expression: Expression }): boolean =>
    !(expression.kind === 'constant' && expression.value === false);
  if (clausesOf(one, 'diverges').some(mayHold)) return false;
  if (one.behavior === 'normal') return true;
  const only = clausesOf(one, 'signals_only');
  const signals = clausesOf(one, 'signals');
  const forbidsAll = signals.some(
    (clause) =>
      !mayHold(clause) && clause.type.kind === 'class' && ['Exception', 'Throwable'].includes(clause.type.symbol.name),
  );
  return (
    forbidsAll ||
    (only.length > 0
      ? only.some((clause) => clause.types.length === 0)
      : one.declaredIn.throws.length === 0 && !signals.some(mayHold))
  );
}
