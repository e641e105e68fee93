import { clausesOf, contractOf, type Contract } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { someExpression } from '../contracts/walk.ts';
import { and, equal, implies, ite, nonNull, not } from '../logic/connectives.ts';
import { within } from '../logic/integers.ts';
import { REF, rangeOf } from '../logic/sort.ts';
import { TRUE, forall, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import { typeText } from '../types/names.ts';
import { isReference, isValueClass } from '../types/relations.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { noteCallee, noteGhostCall, noteOverrides } from './callees.ts';
import { anyApplies, displayName, instantiateCases, useContract } from './cases.ts';
import { quote } from './checks.ts';
import { definedValue, definitionOf } from './definitions.ts';
import { intrinsicValue } from './intrinsics.ts';
import { invariantOf } from './invariant-templates.ts';
import { descends } from './measures.ts';
import { invariantsHold } from './object-invariants.ts';
import { applied, describe, returningCases, returnsNormally } from './pure-axioms.ts';
import type { PureCall } from './pure-functions.ts';
import { defined, scopeWithin, type Scope } from './scope.ts';
import { sortOf } from './sorts.ts';
import { unknownValue } from './specification-builtins.ts';
import { collectionCall, isUnborn } from './specification-values.ts';
import { dereference, specification } from './specifications.ts';
import { inferred, type Translation } from './translation.ts';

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
  if (!scope.isKept || !mayBeNewObject(scope.t, expression) || sortOf(routine.returnType) !== REF)
    return applied(scope, call);
  // The function's value must stay unborn, or every later call would be taken to return that one object.
  const inner = { ...scope, isKept: false };
  const [shared, own] = [applied(inner, call), describe(inner, call, unknownValue(scope, routine.name, REF))];
  const isNew = (object: Term): Term =>
    and(nonNull(object), not(scope.t.heap.exists(object, scope.state.read(scope.t.heap.now))));
  scope.sink.fact(forall(scope.binders, ite(isNew(shared), isNew(own), equal(own, shared)), [own]));
  return own;
}

export function specificationNew(scope: Scope, { routine, args, outer, range, type }: ExpressionOf<'new'>): Term {
  const object = unknownValue(scope, 'new', REF);
  const { types, heap } = scope.t;
  const enclosing = outer ? equal(heap.outerOf(routine.owner, object), dereference(scope, outer)) : TRUE;
  const call = { routine, receiver: object, direct: true, args: argumentsOf(scope, routine, args) };
  enter(scope, contractOf(routine), call, range);
  const contract = contractOf(routine);
  const returns = (): Term =>
    anyApplies(
      instantiateCases(scopeWithin(scope, routine.owner, object), contract.cases.filter(returnsNormally), call.args),
    );
  noteGhostCall(scope.t, routine);
  const invariants =
    contract.isHelper || scope.invariants || scope.inInvariant ? TRUE : invariantOf(scope, object, type);
  const isValid =
    invariants === TRUE ? TRUE : implies(and(returns(), invariantsHold(scope, routine, undefined)), invariants);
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
