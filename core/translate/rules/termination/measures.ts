import { NO_CALLBACKS } from '../../../analysis/callbacks.ts';
import { reachesLambda } from '../../../analysis/reach.ts';
import { measureOf, measuresOf, mustTerminate, recursionOf, type Definable } from '../../../analysis/recursion.ts';
import type { CallShape } from '../../../analysis/usage.ts';
import { clausesOf, contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { exists, implies, ite, not } from '../../../logic/connectives.ts';
import { ZERO } from '../../../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import type { PureCall } from '../../context/events.ts';
import { Unsupported } from '../../context/refusals.ts';
import { bind, demand, scopeWithin, silentSink, type Scope } from '../../context/scope.ts';
import { noteTranslated, perTranslation, type Translation } from '../../context/translation.ts';
import { instantiateCases } from '../../specifications/cases.ts';
import { isBelow, measureValues } from '../../specifications/value-functions.ts';

interface Recursing {
  /** While a recursive definition is checked, these may be used only below its measure on entry. */
  cycle: readonly Definable[];
  measure?: readonly Term[];
  /** Whether the calls in its body must end too. */
  inCode: boolean;
}

const recursing = perTranslation<Recursing>(() => ({ cycle: [], inCode: false }));

/** Where several cases have a measure, it is that of the first one that applies. */
function valueOf(scope: Scope, { routine, receiver, args }: PureCall): Term[] | undefined {
  const { translation } = scope;
  const measure = measureOf(translation.program, routine, translation.options.measure);
  if (!measure) return undefined;
  // A measure is read without the contracts that it is meant to justify.
  const inner = { ...scopeWithin(scope, routine.owner, receiver), sink: silentSink() };
  if (!measure.isWritten) return measureValues(bind(inner, routine.parameters, args), measure.expression);
  const cases = contractOf(routine).cases.filter((one) => clausesOf(one, 'measured_by').length > 0);
  const values = instantiateCases(inner, cases, args).map(({ one, scope: bound, variables, applies }) => {
    const { expression, range } = clausesOf(one, 'measured_by')[0];
    const value = measureValues(bound, expression);
    if (value.some(({ free }) => free.some((each) => variables.includes(each))))
      throw new Unsupported(range, 'a measure that depends on a forall variable');
    return { applies: exists(variables, applies), value };
  });
  return Array.from({ length: Math.max(...values.map(({ value }) => value.length)) }, (_, index) =>
    values.reduceRight(
      (otherwise, { applies, value }) =>
        value[index] === otherwise ? otherwise : ite(applies, value[index] ?? ZERO, otherwise),
      values.at(-1)!.value[index] ?? ZERO,
    ),
  );
}

/** From here on, calls back into the routine's recursion are held against its measure on entry. */
export function startRecursion(scope: Scope, call: PureCall): void {
  const { translation } = scope;
  const recursion = recursionOf(translation.program);
  const inCode = mustTerminate(translation.program, call.routine);
  const cycle = [...recursion.specificationCycle(call.routine), ...(inCode ? recursion.bodyCycle(call.routine) : [])];
  const measure = cycle.length > 0 ? valueOf(scope, call) : undefined;
  // Without a recursion a measure asks for nothing.
  for (const one of contractOf(call.routine).cases)
    noteTranslated(translation, clausesOf(one, 'measured_by').slice(0, cycle.length > 0 ? 1 : undefined));
  Object.assign(recursing(translation), {
    cycle: [...cycle, ...(contractOf(call.routine).isPure ? [call.routine] : [])],
    inCode,
    measure: measure?.map((each) => translation.out.hold(each, 'measure')),
  });
}

/** The condition under which a call may rely on the contract of its callee. */
export function descends(scope: Scope, call: PureCall): Term {
  const { cycle, measure: own } = recursing(scope.translation);
  if (!cycle.includes(call.routine)) return TRUE;
  const measure = own && valueOf(scope, call);
  return measure ? isBelow(measure, own) : FALSE;
}

/** Checks each body of the recursion that a call may run against its own measure, which its own proof then starts from. */
export function checkDescent(scope: Scope, call: PureCall, range: Range, callbacks = NO_CALLBACKS): void {
  const { translation } = scope;
  const { program, types } = translation;
  const { cycle, inCode } = recursing(translation);
  // A body may mention itself in an assertion: that recurses nowhere, and only the axiom is withheld.
  if (!inCode || scope.body) return;
  const own = measureOf(program, translation.routine, translation.options.measure);
  const ask = (callee: RoutineSymbol, reason: string, condition: Term): void => {
    const message = `The recursive call of ${displayName(callee)} may not end: ${reason}`;
    demand(
      scope,
      {
        kind: 'Termination',
        range,
        message,
        related: own?.isWritten ? [{ range: own.expression.range, message: 'the measure' }] : [],
      },
      condition,
    );
  };
  const overrides = call.direct || !call.receiver ? [] : hierarchyOf(program).overridersOf(call.routine);
  for (const routine of [call.routine, ...overrides].filter((each) => cycle.includes(each))) {
    const runs = routine === call.routine ? TRUE : types.conforms(call.receiver!, routine.owner.type);
    const reason = own?.isWritten
      ? 'the measure may not decrease'
      : 'no parameter decreases, and there is no measured_by clause';
    if (mustTerminate(program, routine)) ask(routine, reason, implies(runs, descends(scope, { ...call, routine })));
    else ask(routine, 'it is part of the recursion, and has no measured_by clause', not(runs));
  }
  for (const { routine } of callbacks.overrides)
    if (cycle.includes(routine) && !overrides.includes(routine))
      ask(routine, `${displayName(call.routine)} may make it, with any measure`, FALSE);
}

/** A recursion is found in the text, which does not show where a lambda that was made elsewhere leads. */
export function noteLambdas({ program, routine, notes }: Translation, call: CallShape): void {
  if (measuresOf(routine)[0]?.isWritten && reachesLambda(program, call))
    notes.assumptions.add(
      `No lambda that ${displayName(call.routine)} runs is taken to call ${displayName(routine)} again`,
    );
}
