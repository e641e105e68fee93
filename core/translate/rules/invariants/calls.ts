import { mayAllocate } from '../../../analysis/effects.ts';
import { isField, overlaps, type HeapPart } from '../../../analysis/heap-parts.ts';
import { classesCloned, helperWritesOf, libraryWrites } from '../../../analysis/unproved-writes.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { memoize } from '../../../contracts/memo.ts';
import { isHidden } from '../../../contracts/read-frames.ts';
import { and, not, or } from '../../../logic/connectives.ts';
import { REF } from '../../../logic/sort.ts';
import { outermost } from '../../../types/members.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { Activation } from '../../context/activation.ts';
import type { Call, ContractCall } from '../../context/events.ts';
import type { AfterCall } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';
import { isAmong, isSeenAt } from '../construction/escapes.ts';
import { reachDuringInitialization } from '../construction/static-state.ts';
import { subjectsOf } from './entry.ts';
import { breaks, logOf, type LoggedWrite } from './log.ts';
import { describeCopy } from './new-objects.ts';
import { ALL, NONE, apartFrom, type Objects } from './objects.ts';
import { objectsOf, relianceOfCall } from './reliance.ts';
import { assumeOf, checkInvariant, heldIn, holdsOfAll, isInDoubt, mayBeBroken } from './statements.ts';
import { templatesOf, type Template } from './templates.ts';

/** Proves the invariants that the callee relies on, and assumes those that it keeps. */
export function invariantsAtCall(activation: Activation, call: ContractCall): AfterCall {
  const { translation, constructing } = activation;
  const { routine, range, contract, before, constructs } = call;
  const { out, heap } = translation;
  const log = logOf(translation);
  const { standing } = log;
  const point = out.point;
  const subjects = subjectsOf(call);
  const isSeen = constructing && isSeenAt(translation, constructing, call);
  // The callee assumes it of an object under construction too, but can make no use of one that it cannot reach.
  const inView = (objects: Objects, clause: TypeClause): Objects =>
    apartFrom(objects, clause, constructing?.object, isSeen);
  const relied = memoize((template: Template) => reliedOn(activation, call, template));
  out.defer((done) => {
    const occasion = { range, when: `when ${displayName(routine)} is called` };
    for (const template of templatesOf(translation, done).values())
      if (isInDoubt(translation, template, point, standing) && relied(template) !== NONE)
        checkInvariant(translation, template, occasion, inView(relied(template), template.clause));
  });
  if (translation.settings.invariantsAtCalls === 'arguments' && call.reachesProgram && log.writes.length > 0)
    translation.notes.assumptions.add(
      'At a call, invariants are proved only of the receiver, the arguments and static state',
    );

  /** The objects that had an invariant when the call began. */
  const had = (template: Template): Objects => {
    if (!isInDoubt(translation, template, point, standing)) return ALL;
    const untouched = mayBeBroken(translation, template, point) ? NONE : standing.due(template.clause);
    return (object) => or(untouched(object), relied(template)(object), heldIn(template, before)(object));
  };
  const cloned = classesCloned(hierarchyOf(translation.program), call);
  const copy = cloned.length > 0 ? out.arbitrary('copy', REF) : undefined;
  const unconstructed = constructs === 'new' && contract.isHelper ? call.receiver : copy;
  const effects = (changed: readonly HeapPart[]): void => {
    const { unproved, ofNewObjects } = unprovedWritesOf(translation, call, changed);
    if (unproved.heapParts.length > 0) log.wrote(unproved.heapParts, out.point, unproved.byLibrary);
    for (const each of [...ofNewObjects.map(({ owner }) => owner), ...cloned]) log.owe(each, out.point);
    if (constructs === 'new' && contract.isHelper) log.owe(routine.owner, out.point);
    const isNew: Objects = (object) => not(heap.exists(object, before.read(heap.now)));
    out.defer((done) => {
      for (const template of templatesOf(translation, done).values()) {
        const { clause, heapParts } = template;
        const isTouched = changed.includes('anything') || overlaps(heapParts, changed);
        // Every write outside a module is checked against its boundary, a helper's too.
        const isShielded =
          isHidden(clause) && routine.owner.origin === 'source' && outermost(routine.owner) !== outermost(clause.owner);
        const kept = isTouched && (isShielded || !breaks(unproved, clause, heapParts)) ? had(template) : NONE;
        const valid: Objects = clause.isStatic
          ? kept
          : (object) =>
              ofNewObjects.includes(clause) ? and(not(isNew(object)), kept(object)) : or(isNew(object), kept(object));
        const objects = inView(apartFrom(valid, clause, unconstructed), clause);
        out.assume(holdsOfAll(translation, template, objects));
        assumeOf(translation, template, subjects, objects);
      }
    });
  };
  return {
    effects,
    outcome(isNormal, result) {
      if (copy) describeCopy(translation, call, copy, result);
      if (isNormal && constructs && !contract.isHelper) assumeEstablished(translation, call);
    },
  };
}

function reliedOn(
  { translation, initializing }: Activation,
  call: ContractCall,
  { clause, heapParts }: Template,
): Objects {
  const reliance = call.reachesProgram ? relianceOfCall(translation.program, call, clause) : 'none';
  if (reliance === 'none') return NONE;
  // While a class is initialized, another class's code has a use for its static invariants only if it comes to their fields.
  if (clause.isStatic && clause.owner === initializing && call.routine.owner !== initializing) {
    const { mentions } = reachDuringInitialization(translation, call);
    if (![...heapParts].some((each) => isField(each) && mentions.has(each))) return NONE;
  }
  if (translation.settings.invariantsAtCalls === 'visible' || clause.isStatic) return objectsOf(reliance, call);
  return (object) =>
    isAmong(
      object,
      subjectsOf(call).map(({ value }) => value),
    );
}

function assumeEstablished(translation: Translation, { routine, receiver, constructs }: Call): void {
  logOf(translation).seeds.add(routine.owner);
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      if (isSubclass(routine.owner, template.clause.owner))
        assumeOf(
          translation,
          template,
          [{ value: receiver!, type: routine.owner.type }],
          ALL,
          constructs === 'delegated',
        );
    }
  });
}

/** What a callee writes without answering for the invariants. `changed` holds the heap parts of its frame. */
function unprovedWritesOf(
  translation: Translation,
  call: ContractCall,
  changed: readonly HeapPart[],
): { unproved: Omit<LoggedWrite, 'time'>; ofNewObjects: readonly TypeClause[] } {
  const { program } = translation;
  const { routine, contract, callbacks } = call;
  const byLibrary = routine.owner.origin === 'library';
  const helpers = [contract, ...callbacks.overrides.map((each) => contractOf(each.routine))].filter(
    (each) => each.routine.owner.origin === 'source' && !each.keepsInvariants,
  );
  const found = helpers.map((each) => helperWritesOf(program)(each.routine));
  const own = [...(byLibrary ? libraryWrites(call) : []), ...found.flatMap(({ writes }) => writes)];
  // What an override writes when the library calls it, the override answers for.
  const framed =
    byLibrary && found.length === 0
      ? changed.filter(
          (each) =>
            !isField(each) || each.owner.origin === 'library' || callbacks.overrides.every(({ isFramed }) => isFramed),
        )
      : changed;
  const heapParts = !byLibrary && found.length === 0 ? [] : changed.includes('anything') ? own : framed;
  const allocates = helpers.some((each) => mayAllocate(program, each.routine));
  return {
    unproved: { heapParts: allocates ? [...heapParts, 'allocation'] : heapParts, byLibrary },
    ofNewObjects: found.flatMap((each) => each.ofNewObjects),
  };
}
