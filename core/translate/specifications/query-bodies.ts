import { mayAllocate } from '../../analysis/effects.ts';
import { measuresOf, recursionOf } from '../../analysis/recursion.ts';
import { bodyUsage } from '../../analysis/usage.ts';
import { contractOf, returnsNormally } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { someExpression } from '../../contracts/walk.ts';
import { and, equal, implies } from '../../logic/connectives.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import { isError } from '../../source/diagnostic.ts';
import type { Expression } from '../../types/expressions.ts';
import { isStaticallyBound, outermost } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { noteNoOverride } from '../context/callees.ts';
import type { PureCall } from '../context/events.ts';
import { arithmeticOf, bind, scopeWithin, type Scope } from '../context/scope.ts';
import { anyApplies, instantiateCases } from './cases.ts';
import { specification } from './specifications.ts';

/** Within its class, an abstract query whose body is `return E;` equals `E`, computed as code. */
export function queryBodies(scope: Scope, call: PureCall, value: Term, typed: Term): Term[] {
  const { translation } = scope;
  const { program, types, rules } = translation;
  const { receiver, args } = call;
  const candidates = [call.routine, ...(call.direct ? [] : hierarchyOf(program).overridersOf(call.routine))];
  return candidates.flatMap((routine) => {
    const isAlone = translation.settings.impliedPurity && hierarchyOf(program).overridersOf(routine).length === 0;
    const isInView =
      outermost(routine.owner) === outermost(translation.routine.owner) && (isStaticallyBound(routine) || isAlone);
    const returned =
      isInView && scope.unfolding.filter((each) => each === routine).length < 2
        ? returnedExpression(program, routine)
        : undefined;
    if (!returned) return [];
    if (!isStaticallyBound(routine)) noteNoOverride(translation, routine);
    const inner = { ...scopeWithin(scope, routine.owner, receiver), unfolding: [...scope.unfolding, routine] };
    const cases = instantiateCases(inner, contractOf(routine).cases.filter(returnsNormally), args);
    const own = { ...call, routine };
    const premise = and(
      typed,
      receiver ? types.instanceOf(receiver, routine.owner.type) : TRUE,
      anyApplies(cases),
      rules.premise(scope, routine, receiver, own),
    );
    translation.notes.callees.add(routine);
    const arithmetic = arithmeticOf('code', routine.owner, routine) ?? translation.settings.codeArithmetic;
    const computed = specification(
      bind({ ...inner, arithmetic: arithmetic === 'bigint' ? arithmetic : 'java' }, routine.parameters, args),
      returned,
    );
    return implies(premise, equal(value, computed));
  });
}

function returnedExpression(program: Program, routine: RoutineSymbol): Expression | undefined {
  const { body } = routine;
  const [only, ...others] = body?.block.kind === 'block' ? body.block.statements : [];
  if (only?.kind !== 'return' || others.length > 0 || !only.value || body!.diagnostics.some(isError)) return undefined;
  const { calls, allocates, allWrites } = bodyUsage(routine);
  const ends = recursionOf(program).bodyCycle(routine).length === 0 || measuresOf(routine)[0]?.isWritten;
  const isPlain = !someExpression(only.value, ({ kind }) => ['assign', 'update', 'switch'].includes(kind));
  return ends &&
    isPlain &&
    !allocates &&
    allWrites.size === 0 &&
    calls.every((site) => site.routine.isPure && !mayAllocate(program, site.routine))
    ? only.value
    : undefined;
}
