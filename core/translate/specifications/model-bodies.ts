import { contractOf } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { isRecursiveDefinition, meaningOfBody } from '../../contracts/model-bodies.ts';
import { clauseExpressions, someExpression, walkStatement } from '../../contracts/walk.ts';
import { NULL, ite } from '../../logic/connectives.ts';
import { unranged } from '../../logic/sort.ts';
import { apply, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import { isStaticallyBound } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { noteNoOverride } from '../context/callees.ts';
import type { PureCall } from '../context/events.ts';
import { bind, scopeWithin, type Scope } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { specification } from './specifications.ts';

/** The value of a call by the bodies that it may run, where those are definitions. `otherwise` is for any other receiver. */
export function valueByBody(scope: Scope, call: PureCall, otherwise: () => Term): Term | undefined {
  const { translation } = scope;
  const { program, types, notes } = translation;
  const { routine, receiver, args } = call;
  if (!routine.modifiers.has('model') || routine.owner.origin !== 'source' || scope.unfolding.includes(routine))
    return undefined;
  const isBound = call.direct || isStaticallyBound(routine);
  const overriders = isBound ? [] : hierarchyOf(program).overridersOf(routine);
  const isSubstituted = (each: RoutineSymbol): boolean => !!meaningOfBody(each) && !isRecursiveDefinition(each);
  if (![routine, ...overriders].some(isSubstituted)) return undefined;
  if (!isBound) noteNoOverride(translation, routine);
  const valueOf = (each: RoutineSymbol): Term => {
    if (!isSubstituted(each)) return otherwise();
    notes.callees.add(each);
    const earlier = each.modifiers.has('two_state') ? { old: scope.old, allocator: scope.allocator } : {};
    const inner = {
      ...scopeWithin(scope, each.owner, receiver),
      ...earlier,
      arithmetic: 'bigint' as const,
      unfolding: [...scope.unfolding, routine],
    };
    return specification(bind(inner, each.parameters, args), meaningOfBody(each)!);
  };
  // The most specific class is tested first.
  return overriders
    .toSorted((a, b) => supertypesOf(a.owner).length - supertypesOf(b.owner).length)
    .reduce((rest, each) => ite(types.conforms(receiver!, each.owner.type), valueOf(each), rest), valueOf(routine));
}

/** Whether a method's value may depend on the earlier state of its caller. */
export function readsTwoStates(program: Program, routine: RoutineSymbol): boolean {
  const isTwoState = ({ modifiers }: RoutineSymbol): boolean => modifiers.has('two_state');
  if (![routine, ...routine.overridden].some(isTwoState)) return false;
  const looksBack = (part: Expression): boolean =>
    part.kind === 'old' ||
    part.kind === 'framePredicate' ||
    (part.kind === 'builtin' && part.name === 'fresh') ||
    (part.kind === 'call' && part.routine !== routine && isTwoState(part.routine));
  return [routine, ...hierarchyOf(program).overridersOf(routine)].some((each) => {
    let found = contractOf(each).cases.some(({ clauses }) =>
      clauses.flatMap(clauseExpressions).some((part) => someExpression(part, looksBack)),
    );
    walkStatement(each.body?.block, { expression: (part) => !(found ||= looksBack(part)) });
    return found;
  });
}

/** Nothing is known of such a value but that it depends on both states. */
export function twoStateValue({ translation, state, old }: Scope, { routine, receiver, args }: PureCall): Term {
  const { heap } = translation;
  const all = [
    receiver ?? NULL,
    ...args,
    ...[state, old].flatMap((each) => [each.read(heap.variableOf('anything')), each.read(heap.now)]),
  ];
  const create = (): FunctionSymbol => ({
    name: routine.name,
    parameters: all.map(({ sort }) => unranged(sort)),
    sort: unranged(sortOf(routine.returnType)),
  });
  return apply(translation.symbol(routine, 'two states', create), ...all);
}
