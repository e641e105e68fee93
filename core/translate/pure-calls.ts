import {
  clausesOf,
  contractOf,
  isPlatform,
  isStatic,
  isStaticallyBound,
  isUnknown,
  ownCases,
  type Case,
  type Contract,
} from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { hierarchyOf, overridersWithin } from '../contracts/hierarchy.ts';
import { recursionOf } from '../contracts/recursion.ts';
import { someExpression } from '../contracts/walk.ts';
import { NULL, and, equal, implies, nonNull, or } from '../logic/connectives.ts';
import { integer, within } from '../logic/integers.ts';
import { REF, rangeOf } from '../logic/sort.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import { typeText } from '../types/names.ts';
import { isReference, isSubclass, isValueClass } from '../types/relations.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { anyApplies, displayName, ensured, instantiateCases, useContract } from './cases.ts';
import { quote } from './checks.ts';
import { intrinsicValue } from './intrinsics.ts';
import { invariantOf } from './invariant-templates.ts';
import { descends, smallRange } from './measures.ts';
import { invariantsHold } from './object-invariants.ts';
import { pureFunction, type PureCall } from './pure-functions.ts';
import { defined, isGround, scopeWithin, type Scope } from './scope.ts';
import { sortOf } from './sorts.ts';
import { unknownValue } from './specification-builtins.ts';
import { collectionCall, isUnborn } from './specification-values.ts';
import { dereference, specification } from './specifications.ts';
import { inferred, type Translation } from './translation.ts';

/** How often a recursive contract is unfolded: at unknown arguments, and at constants. */
const FUEL = 2;
const CONSTANT_FUEL = 70;
const MOST_APPLICATIONS = 400;

export function pureCall(scope: Scope, expression: ExpressionOf<'call'>): Term {
  const { routine, direct, range } = expression;
  if (isValueClass(routine.owner)) return collectionCall(scope, expression);
  const receiver = expression.receiver && !isStatic(routine) ? dereference(scope, expression.receiver) : undefined;
  const call = { routine, receiver, direct, args: argumentsOf(scope, routine, expression.args) };
  const contract = contractOf(routine);
  enter(scope, contract, call, range);
  noteOverrides(scope.t, call, expression.receiver?.type);
  const value = intrinsicValue(scope.t, call) ?? definedValue(scope, contract, call);
  if (value) return value;
  // Each call that allocates gives another object, so it has no function.
  if (promisesFresh(contract))
    return describe(scope, call, unknownValue(scope, routine.name, sortOf(routine.returnType)));
  return applied(scope, call);
}

export function specificationNew(scope: Scope, { routine, args, outer, range, type }: ExpressionOf<'new'>): Term {
  const object = unknownValue(scope, 'new', REF);
  const { types, heap } = scope.t;
  const enclosing = outer ? equal(heap.outerOf(routine.owner, object), dereference(scope, outer)) : TRUE;
  const call = { routine, receiver: object, direct: true, args: argumentsOf(scope, routine, args) };
  enter(scope, contractOf(routine), call, range);
  const isValid =
    contractOf(routine).isHelper || scope.invariants || scope.inInvariant ? TRUE : invariantOf(scope, object, type);
  scope.sink.fact(
    forall(
      scope.binders,
      and(isUnborn(scope, object), equal(types.typeOf(object), types.constant(type)), isValid, enclosing),
      [object],
    ),
  );
  return describe(scope, call, object);
}

function argumentsOf(scope: Scope, routine: RoutineSymbol, args: readonly Expression[]): Term[] {
  return args.map((arg, index) => {
    const value = specification(scope, arg);
    const { type } = routine.parameters[index];
    if (mayLeaveItsType(arg))
      defined(
        scope,
        arg.range,
        () => `${quote(arg.range)} may not fit in ${typeText(type)}`,
        within(value, rangeOf(sortOf(type))),
      );
    return value;
  });
}

export function mayLeaveItsType(expression: Expression): boolean {
  if (expression.kind === 'convert') return !expression.explicit && mayLeaveItsType(expression.operand);
  return !['variable', 'field', 'element', 'length', 'call', 'constant', 'result', 'unbox'].includes(expression.kind);
}

/** The cases under which a call returns a value. */
export function returningCases({ cases, routine }: Contract, direct: boolean): Case[] {
  return cases.filter(
    (each) => each.behavior !== 'exceptional' && (!each.isCode || direct || isStaticallyBound(routine)),
  );
}

/** Records the use, and asks for the precondition and for a smaller measure. */
function enter(scope: Scope, contract: Contract, call: PureCall, range: Range): void {
  const { t } = scope;
  const { routine } = call;
  useContract(t, contract);
  noteCallee(t, contract);
  if (!scope.sink.check) return;
  const cases = instantiateCases(
    scopeWithin(scope, routine.owner, call.receiver),
    returningCases(contract, call.direct),
    call.args,
  );
  defined(scope, range, () => `the precondition of ${displayName(routine)} may be false`, anyApplies(cases));
  descends(scope, call, range);
}

export function noteCallee({ ledger, routine: caller }: Translation, contract: Contract): void {
  const { routine } = contract;
  const name = displayName(routine);
  if (isUnknown(contract))
    ledger.assumptions.add(
      `${name[0].toUpperCase()}${name.slice(1)} has no specification, and is taken to keep to the default frame`,
    );
  if (routine.owner.origin === 'library' || routine === caller) return;
  ledger.callees.add(routine);
  if (!routine.hasBody && !routine.implicit)
    ledger.assumptions.add(`The contract of ${name} is trusted, because it has no body to check`);
}

/** A proof about a virtual call also rests on each override that it may run. */
export function noteOverrides(t: Translation, { routine, direct }: PureCall, receiverType: Type | undefined): void {
  if (!receiverType || direct || isStaticallyBound(routine)) return;
  const overrides = overridersWithin(hierarchyOf(t.program), routine, receiverType);
  for (const each of overrides) if (each.hasBody && each !== t.routine) t.ledger.overrides.add(each);
}

export function promisesFresh({ cases, routine }: Contract): boolean {
  const isFreshResult = (part: Expression): boolean =>
    part.kind === 'builtin' && part.name === 'fresh' && part.operand.kind === 'result';
  return (
    isReference(routine.returnType) &&
    cases.some((one) => clausesOf(one, 'ensures').some((clause) => someExpression(clause.expression, isFreshResult)))
  );
}

export function mayBeNewObject(t: Translation, expression: Expression): boolean {
  if (expression.kind === 'cast' || expression.kind === 'old') return mayBeNewObject(t, expression.operand);
  if (expression.kind !== 'call' || isValueClass(expression.routine.owner)) return false;
  const { routine } = expression;
  const neverAllocates = [routine, ...routine.overridden].some(({ modifiers }) =>
    ['spec_pure', 'strictly_pure', 'no_state', 'model'].some((name) => modifiers.has(name)),
  );
  return (
    !neverAllocates &&
    !definitionOf(t, contractOf(routine)) &&
    routine.name !== 'getClass' &&
    !inferred(t, effectsOf(t.program).never(routine, 'allocates'))
  );
}

/** The `E` of a contract that says no more of a normal return than `\result == E`. */
export function definitionOf(t: Translation, contract: Contract): { one: Case; value: Expression } | undefined {
  const [one, ...others] = contract.cases.filter((each) => each.behavior !== 'exceptional');
  const ensures = one && others.length === 0 && !one.isCode && contract.isPure ? clausesOf(one, 'ensures') : [];
  const equation = ensures.length === 1 ? ensures[0].expression : undefined;
  if (equation?.kind !== 'binary' || (equation.operator !== '==' && equation.operator !== '<==>')) return undefined;
  // A bundled contract may equate an `int` result with a `\bigint`, which its invariants keep in range.
  const isResult = (side: Expression): boolean =>
    side.kind === 'result' ||
    (side.kind === 'convert' && !side.explicit && side.operand.kind === 'result' && isPlatform(one.declaredIn.owner));
  const value = isResult(equation.left) ? equation.right : isResult(equation.right) ? equation.left : undefined;
  const { returnType } = contract.routine;
  if (
    !value ||
    sortOf(value.type).key !== sortOf(returnType).key ||
    (equation.operator === '==' && sortOf(returnType).kind === 'float')
  )
    return undefined;
  const restricted = one.clauses.some(
    (clause) =>
      clause.kind === 'forall' ||
      (!t.settings.checkDefinedness && clause.kind === 'requires' && one.declaredIn.owner.origin === 'source'),
  );
  const circular =
    someExpression(value, (part) => part.kind === 'result') ||
    recursionOf(t.program).specificationCycle(contract.routine).length > 0;
  return restricted || circular ? undefined : { one, value };
}

/** A definition is substituted. It asserts nothing, so it needs no proof of consistency. */
function definedValue(scope: Scope, contract: Contract, call: PureCall): Term | undefined {
  const definition = definitionOf(scope.t, contract);
  if (!definition || scope.unfolding.includes(call.routine)) return undefined;
  const inner = {
    ...scopeWithin(scope, call.routine.owner, call.receiver),
    unfolding: [...scope.unfolding, call.routine],
  };
  const [instance] = instantiateCases(
    inner,
    [{ ...definition.one, clauses: definition.one.clauses.filter((clause) => clause.kind === 'old') }],
    call.args,
  );
  return specification(instance.scope, definition.value);
}

/** The function's value at a call, with the contract as a fact about it. */
function applied(scope: Scope, call: PureCall): Term {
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
    for (const args of smallRange(call))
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
function describe(scope: Scope, call: PureCall, value: Term): Term {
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
