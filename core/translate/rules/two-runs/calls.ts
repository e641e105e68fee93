// What two runs that make the same call know of its outcomes.
import { deterministicInputs, isInner, isReadByCode } from '../../../analysis/flow/determinism.ts';
import { effectsOf } from '../../../analysis/effects.ts';
import { allocatesNothing } from '../../../analysis/free-routines.ts';
import { isField } from '../../../analysis/heap-parts.ts';
import { casesReplacingImplied, hasImpliedClause, lowStateOf } from '../../../analysis/flow/labels.ts';
import { reachOfCall } from '../../../analysis/reach.ts';
import type { State } from '../../../commands/emitter.ts';
import type { CalleeRelation, Item } from '../../../commands/meetings.ts';
import { fieldsOf } from '../../../contracts/hierarchy.ts';
import { instantiate } from '../../../logic/rewrite.ts';
import { NULL, equal, or, select } from '../../../logic/connectives.ts';
import { TRUE } from '../../../logic/term.ts';
import { isStatic } from '../../../types/members.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { ContractCall } from '../../context/events.ts';
import { emittingSink } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { frameItems, heapItem, valueItem } from './items.ts';
import {
  argumentItems,
  equivalences,
  impliedFlow,
  writtenFlows,
  type After,
  type Equivalence,
  type StatedRelation,
} from './relations.ts';

export interface KnownRelation extends CalleeRelation {
  outputs(after: After): Item[];
}

/** What the body around the call has to show. */
export interface Aims {
  readonly hasLow: boolean;
  /** Set where every claim is about runs over the very same objects. */
  readonly isOverSameObjects: boolean;
}

/** The first that applies may pair the new objects, so the one that says most to the caller comes first. */
export function relationsOfCall(translation: Translation, call: ContractCall, aims: Aims): KnownRelation[] {
  const { program } = translation;
  const { routine, constructs, instances, range } = call;
  // A clause holds for each value of a `forall` variable, and a caller has no way to choose one.
  const closed = instances.filter(({ variables }) => variables.length === 0);
  const invocation = { ...call, instances: closed, receiver: constructs === 'new' ? undefined : call.receiver };
  const written = writtenFlows(invocation, emittingSink(translation, false));
  const implied = hasImpliedClause(program, routine)
    ? [impliedFlow(translation, { ...invocation, instances }, casesReplacingImplied(program, routine), range)]
    : [];
  const flows = [...written, ...implied].sort(
    (a, b) => Number(b.hasLow === aims.hasLow) - Number(a.hasLow === aims.hasLow),
  );
  return [
    ...flows.map((each) =>
      constructs === 'new' ? ofNewObject(translation, call, each) : { ...each, pairsNewObjects: true },
    ),
    ...byDeterminism(translation, call, aims),
    ...(aims.isOverSameObjects && !constructs
      ? equivalences(invocation).map((each) => byObservers(translation, each))
      : []),
  ];
}

/**
 * A constructor's clause pairs its object. Where it changes nothing else and makes no other, that can wait until something
 * public reaches the object, and until then its low fields may hold secrets.
 */
function ofNewObject(translation: Translation, call: ContractCall, relation: StatedRelation): KnownRelation {
  const { out, heap } = translation;
  const { routine, receiver, contract } = call;
  const frame = routine.hasBody ? effectsOf(translation.program).frame(routine) : undefined;
  const isAlone = (contract.isPure || frame?.writes.size === 0) && allocatesNothing(call);
  const own = (state: State): Item[] =>
    [...lowStateOf(translation.program).fields]
      .filter((field) => relation.hasLow && !isStatic(field) && isSubclass(routine.owner, field.owner))
      .map((field) => {
        const { key, name, value, holder } = heapItem(translation, field, state);
        const held = instantiate(value, [holder!], [receiver!]);
        // The only new object is its own.
        if (isAlone && held.sort.kind === 'ref')
          out.assume(or(equal(held, NULL), equal(held, receiver!), heap.exists(held, call.before.read(heap.now))));
        return valueItem(`own ${key}`, name, held);
      });
  return {
    ...relation,
    inputs:
      isAlone && seesOnlyItsOwn(translation, call) ? relation.inputs.filter(({ holder }) => !holder) : relation.inputs,
    pairsNewObjects: !isAlone,
    // Its frame already says that other objects stay as they were.
    outputs: (after) => [
      ...relation.outputs(after).filter(({ holder }) => !isAlone || !holder),
      ...own(after.state),
      valueItem('this', 'this', receiver!),
    ],
  };
}

/** Whether a constructor and its contract can reach no object but the new one, so that the others need not agree. */
function seesOnlyItsOwn({ program }: Translation, call: ContractCall): boolean {
  const { parameters, owner } = call.routine;
  return (
    parameters.every(({ type }) => type.kind === 'primitive') &&
    !isInner(owner) &&
    [...reachOfCall(program, call).mentions].every((each) => isField(each) && !isStatic(each))
  );
}

/** Any write changes it, so two runs agree on it only while both are still in the state that they shared. */
function untouched(translation: Translation, state: State): Item {
  return heapItem(translation, 'anything', state);
}

function byDeterminism(translation: Translation, call: ContractCall, { isOverSameObjects }: Aims): KnownRelation[] {
  const found = deterministicInputs(translation.program, call);
  // Paired objects need not have the same identity hash.
  if (!found || (found.needsSameObjects && !isOverSameObjects)) return [];
  const { heapParts, written, needsSameObjects } = found;
  if (call.constructs) return needsSameObjects ? [] : byPlainConstructor(translation, call);
  const inputs = [
    ...argumentItems(call, needsSameObjects ? 'old' : undefined),
    ...heapParts.map((each) => heapItem(translation, each, call.before)),
    ...(needsSameObjects ? [untouched(translation, call.before)] : []),
  ];
  const outputs = ({ state, result }: After): Item[] => [
    ...(result ? [valueItem('result', '\\result', result)] : []),
    ...written.map((each) => heapItem(translation, each, state)),
  ];
  return [{ key: 'determinism', applies: TRUE, unless: [], inputs, outputs, pairsNewObjects: false }];
}

/** The numbers in a new object follow from the arguments, where the constructor is deterministic and sees nothing else. */
function byPlainConstructor(translation: Translation, call: ContractCall): KnownRelation[] {
  const { routine, receiver, constructs } = call;
  if (constructs !== 'new' || !seesOnlyItsOwn(translation, call)) return [];
  const fields = fieldsOf(routine.owner).filter(
    (each) => isReadByCode(each) && !isStatic(each) && each.type.kind === 'primitive',
  );
  const outputs = ({ state }: After): Item[] =>
    fields.map((field, index) =>
      valueItem(`${index}`, field.name, select(state.read(translation.heap.variableOf(field)), receiver!)),
    );
  const inputs = argumentItems({ ...call, receiver: undefined });
  return [{ key: 'determinism', applies: TRUE, unless: [], inputs, outputs, pairsNewObjects: false }];
}

function byObservers(translation: Translation, relation: Equivalence): KnownRelation {
  const { frame, scope } = relation;
  const isPlain = frame?.every(({ heapPart, region }) => !region && isReadByCode(heapPart));
  const state =
    frame && isPlain
      ? frameItems(scope, frame, new Set(frame.map(({ heapPart }) => heapPart))).map((each) => ({
          ...each,
          demand: 'old' as const,
        }))
      : [untouched(translation, scope.state)];
  const outputs = (after: After): Item[] => relation.outputs(after).map((each) => ({ ...each, demand: undefined }));
  return { ...relation, inputs: [...relation.inputs, ...state], outputs, pairsNewObjects: false };
}
