import { measuresOf, mustTerminate, recursionOf, type Definable, type Measure } from '../../../analysis/recursion.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { and } from '../../../logic/connectives.ts';
import { ZERO, atMost, less } from '../../../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import type { PureCall } from '../../context/events.ts';
import { bind, demand, scopeWithin, silentSink, type Scope } from '../../context/scope.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';
import { specification } from '../../specifications/specifications.ts';

interface Recursing {
  /** While a recursive definition is checked, these may be used only below its measure on entry. */
  cycle: readonly Definable[];
  measure?: Term;
  /** Whether the calls in its body must end too. */
  inCode: boolean;
}

const recursing = perTranslation<Recursing>(() => ({ cycle: [], inCode: false }));

function measureOf(translation: Translation, routine: RoutineSymbol): Measure | undefined {
  const measures = measuresOf(routine);
  return measures[0]?.isWritten ? measures[0] : measures[translation.options.measure];
}

function valueOf(scope: Scope, { routine, receiver, args }: PureCall): Term | undefined {
  const measure = measureOf(scope.translation, routine);
  if (!measure) return undefined;
  const { declaredIn, expression } = measure;
  // A measure is read without the contracts that it is meant to justify.
  const inner = { ...scopeWithin(scope, declaredIn.owner, receiver), sink: silentSink() };
  return specification(bind(inner, declaredIn.parameters, args), expression);
}

/** From here on, calls back into the routine's recursion are held against its measure on entry. */
export function startRecursion(scope: Scope, call: PureCall): void {
  const { translation } = scope;
  const recursion = recursionOf(translation.program);
  const inCode = mustTerminate(translation.program, call.routine);
  const cycle = [...recursion.specificationCycle(call.routine), ...(inCode ? recursion.bodyCycle(call.routine) : [])];
  const measure = cycle.length > 0 ? valueOf(scope, call) : undefined;
  Object.assign(recursing(translation), {
    cycle: [...cycle, ...(contractOf(call.routine).isPure ? [call.routine] : [])],
    inCode,
    measure: measure && translation.out.hold(measure, 'measure'),
  });
}

/** The condition under which a call may rely on the contract of its callee. With a range, it is also checked. */
export function descends(scope: Scope, call: PureCall, range?: Range): Term {
  const recursion = recursing(scope.translation);
  if (!recursion.cycle.includes(call.routine)) return TRUE;
  const measure = recursion.measure && valueOf(scope, call);
  const smaller = measure ? and(atMost(ZERO, recursion.measure!), less(measure, recursion.measure!)) : FALSE;
  // A body may mention itself in an assertion: that recurses nowhere, and only the axiom is withheld.
  if (range && recursion.inCode && !scope.body) {
    const written = measureOf(scope.translation, scope.translation.routine);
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
