import { clausesOf, contractOf } from '../contracts/contract.ts';
import { measuresOf, recursionOf, type Measure } from '../contracts/recursion.ts';
import { conjuncts, someExpression, specificationExpressions } from '../contracts/walk.ts';
import { and } from '../logic/connectives.ts';
import { ZERO, atMost, less } from '../logic/integers.ts';
import type { Interval } from '../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import type { RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { displayName } from './cases.ts';
import type { PureCall } from './pure-functions.ts';
import { bind, demand, scopeWithin, silentSink, type Scope } from './scope.ts';
import { specification } from './specifications.ts';
import type { Translation } from './translation.ts';

const SMALL = 64n;

function measureOf(t: Translation, routine: RoutineSymbol): Measure | undefined {
  const measures = measuresOf(routine);
  return measures[0]?.isWritten ? measures[0] : measures[t.options.measure];
}

function valueOf(scope: Scope, { routine, receiver, args }: PureCall): Term | undefined {
  const measure = measureOf(scope.t, routine);
  if (!measure) return undefined;
  const { declaredIn, expression } = measure;
  // A measure is read without the contracts that it is meant to justify.
  const inner = { ...scopeWithin(scope, declaredIn.owner, receiver), sink: silentSink() };
  return specification(bind(inner, declaredIn.parameters, args), expression);
}

/** Whether a routine must be shown to end: it has a measure, is a lemma, or is pure and its class's contracts rely on it. */
export function mustTerminate(t: Pick<Translation, 'program' | 'settings'>, routine: RoutineSymbol): boolean {
  const recursion = recursionOf(t.program);
  const isWritten = measuresOf(routine)[0]?.isWritten ?? false;
  const isLemma = routine.modifiers.has('model') && routine.form === 'method' && routine.returnType.kind === 'void';
  if (isLemma && recursion.bodyCycle(routine).length > 0) return true;
  if (!isWritten && (!contractOf(routine).isPure || !t.settings.checkDefinedness)) return false;
  if (recursion.specificationCycle(routine).length > 0) return true;
  if (recursion.bodyCycle(routine).length === 0) return false;
  const { methods, constructors, specification: clauses } = routine.owner;
  const written = [
    ...[...methods, ...constructors].flatMap((each) => specificationExpressions(each.specification)),
    ...clauses.invariants.map((each) => each.expression),
  ];
  const promises = contractOf(routine).cases.some((one) => clausesOf(one, 'ensures').length > 0);
  return (
    isWritten ||
    (promises &&
      written.some((each) => someExpression(each, (part) => part.kind === 'call' && part.routine === routine)))
  );
}

/** From here on, calls back into the routine's recursion are held against its measure on entry. */
export function startRecursion(scope: Scope, call: PureCall): void {
  const { t } = scope;
  const recursion = recursionOf(t.program);
  const inCode = mustTerminate(t, call.routine);
  const cycle = [...recursion.specificationCycle(call.routine), ...(inCode ? recursion.bodyCycle(call.routine) : [])];
  const measure = cycle.length > 0 ? valueOf(scope, call) : undefined;
  t.recursion = {
    cycle: [...cycle, ...(contractOf(call.routine).isPure ? [call.routine] : [])],
    inCode,
    measure: measure && t.out.hold(measure, 'measure'),
  };
}

/** The condition under which a call may rely on the contract of its callee. With a range, it is also checked. */
export function descends(scope: Scope, call: PureCall, range?: Range): Term {
  const { recursion } = scope.t;
  if (!recursion?.cycle.includes(call.routine)) return TRUE;
  const measure = recursion.measure && valueOf(scope, call);
  const smaller = measure ? and(atMost(ZERO, recursion.measure!), less(measure, recursion.measure!)) : FALSE;
  // A body may mention itself in an assertion: that recurses nowhere, and only the axiom is withheld.
  if (range && recursion.inCode && !scope.body) {
    const written = measureOf(scope.t, scope.t.routine);
    const message = `The recursive call of ${displayName(call.routine)} may not end: ${written?.isWritten ? 'the measure may not decrease' : 'no parameter decreases, and there is no measured_by clause'}`;
    demand(
      scope,
      {
        kind: 'Termination',
        range,
        message,
        related: written?.isWritten ? [{ range: written.expression.range, message: 'the measure' }] : [],
      },
      smaller,
    );
  }
  return smaller;
}

/** Every argument list of a call with one unknown integer, where its precondition or the caller's keeps numbers small. */
export function smallRange(t: Translation, { routine, args }: PureCall): (bigint | undefined)[][] {
  const unknown = args.filter((arg) => arg.sort.kind === 'int' && arg.kind !== 'literal');
  if (unknown.length !== 1) return [];
  const index = args.indexOf(unknown[0]);
  const limit = args.every((arg) => arg.sort.kind === 'int') ? smallLimitOf(t.routine) : undefined;
  const { min, max } = smallBoundsOf(routine, index) ?? { min: 0n, max: limit === undefined ? -1n : limit + 1n };
  return Array.from({ length: Number(max - min) + 1 }, (_, step) =>
    args.map((_, at) => (at === index ? min + BigInt(step) : undefined)),
  );
}

/** The greatest value that a routine's precondition allows a parameter which it keeps small. */
export function smallLimitOf(routine: RoutineSymbol): bigint | undefined {
  const limits = routine.parameters.flatMap((_, index) => smallBoundsOf(routine, index) ?? []);
  return limits.flatMap(({ max }) => (max >= 0n && max <= SMALL ? max : [])).sort((a, b) => Number(b - a))[0];
}

function smallBoundsOf(routine: RoutineSymbol, index: number): Interval | undefined {
  const ranges = contractOf(routine)
    .cases.filter((one) => one.behavior !== 'exceptional')
    .map((one) => {
      const limits = clausesOf(one, 'requires')
        .flatMap((clause) => conjuncts(clause.expression))
        .map((each) => limitOf(each, one.declaredIn.parameters[index]));
      return {
        min: limits.find((each) => each?.min !== undefined)?.min,
        max: limits.find((each) => each?.max !== undefined)?.max,
      };
    });
  if (ranges.length === 0 || ranges.some(({ min, max }) => min === undefined || max === undefined)) return undefined;
  const [min, max] = [
    ranges.map((each) => each.min!).reduce((a, b) => (a < b ? a : b)),
    ranges.map((each) => each.max!).reduce((a, b) => (a > b ? a : b)),
  ];
  return min <= max && max - min <= SMALL ? { min, max } : undefined;
}

function limitOf(expression: Expression, parameter: VariableSymbol): { min?: bigint; max?: bigint } | undefined {
  if (expression.kind !== 'binary') return undefined;
  const plain = (side: Expression): Expression => (side.kind === 'convert' ? plain(side.operand) : side);
  const [left, right] = [plain(expression.left), plain(expression.right)];
  const onLeft = left.kind === 'variable' && left.symbol === parameter;
  const other = onLeft ? right : right.kind === 'variable' && right.symbol === parameter ? left : undefined;
  if (other?.kind !== 'constant' || typeof other.value !== 'bigint') return undefined;
  const { operator } = expression;
  if (operator === '==') return { min: other.value, max: other.value };
  if (!['<', '<=', '>', '>='].includes(operator)) return undefined;
  const strict = operator.length === 1 ? 1n : 0n;
  return operator.startsWith('<') === onLeft ? { max: other.value - strict } : { min: other.value + strict };
}
