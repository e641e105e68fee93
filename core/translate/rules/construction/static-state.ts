// Every other routine takes a class to be initialized, so its initializer must have set what its callees come to read.
import { footprintOf } from '../../../analysis/footprints.ts';
import { isStored } from '../../../analysis/heap-parts.ts';
import { reachFrom, reachOfCall, type Reach } from '../../../analysis/reach.ts';
import type { Definable } from '../../../analysis/recursion.ts';
import { expressionUsage, statementUsage, type Usage } from '../../../analysis/usage.ts';
import { displayName } from '../../../contracts/describe.ts';
import { walkStatement } from '../../../contracts/walk.ts';
import { and } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import { isStatic } from '../../../types/members.ts';
import type { Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { ContractCall } from '../../context/events.ts';
import type { Scope } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { sortOf } from '../../memory/sorts.ts';
import { checkField, nonNullAmong } from './unset-fields.ts';

/** What a call in a static initializer may reach, with the lambdas that the initializer has made by then. */
export function reachDuringInitialization({ program, routine }: Translation, call: ContractCall): Reach {
  const reach = reachOfCall(program, call);
  if (!reach.runsFunction) return reach;
  const usages: Usage[] = [{ ...expressionUsage([]), calls: [{ ...call, receiver: 'other', inSpecification: false }] }];
  const end = Math.max(...[call.range, ...(call.argumentRanges ?? [])].map((each) => each.end));
  walkStatement(routine.body!.block, {
    expression: (each) =>
      void (
        each.kind === 'lambda' &&
        (each.range.start < end || call.range.file !== each.range.file) &&
        usages.push(statementUsage(each.body))
      ),
  });
  return reachFrom(program, usages);
}

export function checkStaticsSeen({ translation, initializing }: Activation, call: ContractCall): void {
  if (!initializing || !call.reachesProgram) return;
  const { range } = call;
  const fields = nonNullAmong(initializing.fields, undefined);
  const unmade = initializing.fields.filter(
    ({ ordinal, initializer }) => ordinal !== undefined && (initializer?.range.end ?? 0) >= range.end,
  );
  if (fields.length + unmade.length === 0) return;
  const { mentions, routines } = reachDuringInitialization(translation, call);
  const when = `when ${displayName(call.routine)} is called`;
  for (const field of fields) if (mentions.has(field)) checkField(translation, field, undefined, TRUE, { range, when });
  const listsConstants = [...routines].some(
    ({ owner, implicit }) => owner === initializing && (implicit === 'enumValues' || implicit === 'enumValueOf'),
  );
  const missing = unmade.find((each) => listsConstants || mentions.has(each));
  if (missing) {
    const message = `The constant ${missing.name} does not exist yet ${when}, which may use it`;
    check(translation, { kind: 'NonNullInit', range, message }, FALSE, { assumed: false });
  }
}

/** The condition under which a definition holds inside a static initializer. */
export function staticsAreSet({ translation, state }: Scope, definition: Definable): Term {
  const { statics } = translation.heap.unfinished;
  if (!statics || definition.owner.origin === 'library') return TRUE;
  const { heapParts } = footprintOf(translation.program, definition);
  const read = statics.fields.filter(
    (each) =>
      isStatic(each) &&
      isStored(each) &&
      sortOf(each.type).kind === 'ref' &&
      (heapParts.has(each) || heapParts.has('anything')),
  );
  return and(
    ...read.map((field) => translation.heap.established(field)(state.read(translation.heap.variableOf(field)))),
  );
}
