import { effectsOf } from '../../analysis/effects.ts';
import { endlessRoutine } from '../../analysis/recursion.ts';
import {
  clausesOf,
  contractOf,
  returningCases,
  returnsNormally,
  returnsNothingNew,
  type Contract,
} from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { conjuncts, someExpression } from '../../contracts/walk.ts';
import { and, equal, implies, ite, nonNull, not } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { REF, rangeOf } from '../../logic/sort.ts';
import { TRUE, forall, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { typeText } from '../../types/names.ts';
import { isReference, isValueClass } from '../../types/relations.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { noteCallee, noteOverrides, useContract } from '../context/callees.ts';
import { quote } from '../context/checks.ts';
import type { PureCall } from '../context/events.ts';
import { defined, scopeWithin, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { intrinsicValue } from '../values/intrinsics.ts';
import { unknownValue } from './builtins.ts';
import { anyApplies, instantiateCases } from './cases.ts';
import { definedValue, definitionOf } from './definitions.ts';
import { invariantOf } from './invariant-for.ts';
import { readsTwoStates, twoStateValue, valueByBody } from './model-bodies.ts';
import { collectionCall, isUnborn } from './new-values.ts';
import { ofOldObjects } from './old-values.ts';
import { applied, describe } from './pure-axioms.ts';
import { dereference, specification } from './specifications.ts';

export function pureCall(scope: Scope, expression: ExpressionOf<'call'>): Term {
  const { routine, direct, range } = expression;
  if (isValueClass(routine.owner)) return collectionCall(scope, expression);
  const receiver = expression.receiver && !isStatic(routine) ? dereference(scope, expression.receiver) : undefined;
  const call = { routine, receiver, direct, args: argumentsOf(scope, routine, expression.args) };
  const contract = contractOf(routine);
  enter(scope, contract, call, range);
  noteOverrides(scope.translation, call, expression.receiver?.type);
  if (readsTwoStates(scope.translation.program, routine)) {
    const unknown = (): Term => twoStateValue(scope, call);
    return ofOldObjects(scope, expression, valueByBody(scope, call, unknown) ?? unknown());
  }
  const value =
    intrinsicValue(scope.translation, call) ??
    valueByBody(scope, call, () => applied(scope, call)) ??
    definedValue(scope, contract, call);
  if (value) return value;
  // Each call that allocates gives another object, so it has no function.
  if (promisesFresh(contract))
    return describe(scope, call, unknownValue(scope, routine.name, sortOf(routine.returnType)));
  if (!scope.isKept || !mayBeNewObject(scope.translation, expression) || sortOf(routine.returnType) !== REF)
    return applied(scope, call);
  // The function's value must stay unborn, or every later call would be taken to return that one object.
  const inner = { ...scope, isKept: false };
  const [shared, own] = [applied(inner, call), describe(inner, call, unknownValue(scope, routine.name, REF))];
  const isNew = (object: Term): Term =>
    and(nonNull(object), not(scope.translation.heap.exists(object, scope.state.read(scope.translation.heap.now))));
  scope.sink.fact(forall(scope.binders, ite(isNew(shared), isNew(own), equal(own, shared)), [own]));
  return own;
}

export function specificationNew(scope: Scope, { routine, args, outer, range, type }: ExpressionOf<'new'>): Term {
  const object = unknownValue(scope, 'new', REF);
  const { types, heap } = scope.translation;
  const enclosing = outer ? equal(heap.outerOf(routine.owner, object), dereference(scope, outer)) : TRUE;
  const call = { routine, receiver: object, direct: true, args: argumentsOf(scope, routine, args) };
  enter(scope, contractOf(routine), call, range);
  const contract = contractOf(routine);
  const returns = (): Term =>
    anyApplies(
      instantiateCases(scopeWithin(scope, routine.owner, object), contract.cases.filter(returnsNormally), call.args),
    );
  if (
    endlessRoutine(scope.translation.program, {
      routine,
      isBound: true,
      argumentTypes: args.map((each) => each.type),
    }) ||
    !contract.cases.every(returnsNormally)
  )
    scope.translation.notes.assumptions.add(`The call of ${displayName(routine)} in an annotation is taken to return`);
  const invariants =
    contract.isHelper || scope.invariants || scope.inInvariant ? TRUE : invariantOf(scope, object, type);
  const isValid =
    invariants === TRUE
      ? TRUE
      : implies(and(returns(), scope.translation.rules.premise(scope, routine, undefined, call)), invariants);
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
  const { translation } = scope;
  const { routine } = call;
  useContract(contract);
  noteCallee(translation, contract);
  if (!scope.sink.check) return;
  const cases = instantiateCases(
    scopeWithin(scope, routine.owner, call.receiver),
    returningCases(contract, call.direct),
    call.args,
  );
  defined(scope, range, () => `the precondition of ${displayName(routine)} may be false`, anyApplies(cases));
  translation.rules.specificationCall(scope, call, range);
}

export function promisesFresh({ cases, routine }: Contract): boolean {
  const isFreshResult = (part: Expression): boolean =>
    part.kind === 'builtin' && part.name === 'fresh' && part.operand.kind === 'result';
  return (
    isReference(routine.returnType) &&
    cases.some((one) =>
      clausesOf(one, 'ensures')
        .flatMap(({ expression }) => conjuncts(expression))
        .some((part) => !(part.kind === 'unary' && isFreshResult(part.operand)) && someExpression(part, isFreshResult)),
    )
  );
}

export function mayBeNewObject(translation: Translation, expression: Expression): boolean {
  if (expression.kind === 'cast' || expression.kind === 'old') return mayBeNewObject(translation, expression.operand);
  if (expression.kind !== 'call' || isValueClass(expression.routine.owner)) return false;
  const { routine } = expression;
  // The first is proved of each body. A model method without one is a plain function.
  const neverAllocates = returnsNothingNew(routine) || (routine.modifiers.has('model') && !routine.hasBody);
  return (
    !neverAllocates &&
    !definitionOf(translation, contractOf(routine)) &&
    routine.name !== 'getClass' &&
    !effectsOf(translation.program).never(routine, 'allocates')
  );
}
