import { overlaps, type HeapPart } from '../../../analysis/heap-parts.ts';
import { helperWritesOf, libraryWrites } from '../../../analysis/unproved-writes.ts';
import type { Contract } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { and, equal, implies, not, or } from '../../../logic/connectives.ts';
import { FALSE, TRUE } from '../../../logic/term.ts';
import { isStaticallyBound } from '../../../types/members.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import { erasure } from '../../../types/substitution.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import type { Call, ContractCall } from '../../context/events.ts';
import type { AfterCall } from '../../context/rule.ts';
import { inferred, type Translation } from '../../context/translation.ts';
import { breaks, logOf, type LoggedWrite } from './log.ts';
import {
  ALL,
  assumeOf,
  checkInvariant,
  finished,
  heldIn,
  holdsOfAll,
  mayBeBroken,
  sees,
  type Objects,
  type Subject,
} from './statements.ts';
import { templatesOf, type Template } from './templates.ts';

function subjectsOf({ routine, receiver, args, constructs }: Call): Subject[] {
  const given = args.map((value, index) => ({ value, type: routine.parameters[index].type }));
  return [...(receiver && !constructs ? [{ value: receiver, type: routine.owner.type }] : []), ...given].filter(
    ({ value }) => value.sort.kind === 'ref',
  );
}

/** Proves the invariants that the callee may rely on, and assumes those that it keeps. */
export function invariantsAtCall(activation: Activation, call: ContractCall): AfterCall {
  const { translation, constructing } = activation;
  const { routine, range, contract, before, reachesProgram } = call;
  const point = translation.out.point;
  const subjects = subjectsOf(call);
  const isGiven: Objects = (object) => or(...subjects.map(({ value }) => equal(object, value)));
  const isLibrary = routine.owner.origin === 'library';
  const isBound = call.direct || isStaticallyBound(routine);
  const counted: Objects =
    call.constructs === 'delegated' ? (object) => not(equal(object, call.receiver!)) : finished(constructing);
  // A helper takes on trust the invariants of the objects that it is not given, if it calls a routine that needs them.
  const owed = ({ clause }: Template): Objects => {
    if (contract.isHelper) return isLeftToHelper(routine, clause) ? (object) => not(isGiven(object)) : ALL;
    return translation.settings.invariantsAtCalls === 'arguments' ? isGiven : ALL;
  };
  const proved =
    (template: Template): Objects =>
    (object) =>
      and(counted(object), owed(template)(object));
  // A helper that cannot name the state, or is told of no other object, relies on no invariant.
  const isBareHelper =
    contract.isHelper && (translation.settings.invariantsAtCalls === 'arguments' || routine.modifiers.has('no_state'));
  // A helper proves the static invariants of its own class before it calls on.
  const isLeftToCallee = ({ clause }: Template): boolean =>
    contract.isHelper && clause.isStatic && isLeftToHelper(routine, clause);
  // While a class is initialized, only its own routines are held to its static invariants.
  const isNotYetDue = ({ clause }: Template): boolean =>
    clause.isStatic && clause.owner === translation.heap.unfinished.statics && routine.owner !== clause.owner;
  // A routine that an invariant calls starts without it.
  const isRelied = (template: Template): boolean =>
    reachesProgram &&
    !template.uses.has(routine) &&
    (isLibrary || sees(translation, routine, isBound, template, contract.isHelper));
  const isProved = (template: Template): boolean =>
    !isBareHelper && !isLeftToCallee(template) && !isNotYetDue(template) && isRelied(template);
  const when = `when ${displayName(routine)} is called`;

  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      if (mayBeBroken(translation, template, point) && isProved(template))
        checkInvariant(translation, template, { range, when }, proved(template));
    }
  });
  if (
    translation.settings.invariantsAtCalls === 'arguments' &&
    reachesProgram &&
    logOf(translation).writes.length > 0
  ) {
    translation.notes.assumptions.add(
      'At a call, invariants are proved only of the receiver, the arguments and static state',
    );
  }

  const effects = (changed: readonly HeapPart[]): void => {
    const { unproved, ofNewObjects } = unprovedWritesOf(translation, call, contract, changed);
    if (unproved.heapParts.length > 0) logOf(translation).wrote(unproved.heapParts, translation.out.point, isLibrary);
    for (const { owner } of ofNewObjects) logOf(translation).owe(owner, translation.out.point);
    if (contract.isHelper && call.constructs === 'new') logOf(translation).owe(routine.owner, translation.out.point);
    const isNew: Objects = (object) => not(translation.heap.exists(object, before.read(translation.heap.now)));
    const made: Objects = (object) =>
      call.constructs === 'new' && contract.isHelper ? not(equal(object, call.receiver!)) : TRUE;
    translation.out.defer((done) => {
      for (const template of templatesOf(translation, done).values()) {
        const { clause, heapParts } = template;
        const isTouched = changed.includes('anything') || overlaps(heapParts, changed);
        const mayBreak = unproved.heapParts.length > 0 && breaks(unproved, clause, heapParts);
        const wasWhole = !mayBeBroken(translation, template, point);
        const wasProved = !wasWhole && isProved(template);
        if (clause.isStatic) {
          if (isTouched && !mayBreak)
            translation.out.assume(
              implies(
                wasWhole || wasProved ? TRUE : heldIn(template, before)(template.object),
                holdsOfAll(translation, template, isNew),
              ),
            );
          continue;
        }
        const kept: Objects =
          mayBreak || !isTouched
            ? () => FALSE
            : wasWhole
              ? () => TRUE
              : (object) => or(wasProved ? proved(template)(object) : FALSE, heldIn(template, before)(object));
        const objects: Objects = (object) =>
          and(
            made(object),
            call.constructs === 'delegated' ? counted(object) : finished(constructing)(object),
            ofNewObjects.includes(clause) ? and(not(isNew(object)), kept(object)) : or(isNew(object), kept(object)),
          );
        translation.out.assume(holdsOfAll(translation, template, objects));
        assumeOf(translation, template, subjects, objects);
      }
    });
  };
  return {
    effects,
    outcome: (isNormal) => isNormal && call.constructs && !contract.isHelper && assumeEstablished(translation, call),
  };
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
          () => TRUE,
          constructs === 'delegated',
        );
    }
  });
}

/**
 * Whether a helper may be called with this invariant false, of its class or of an object that it is given. It knows to
 * ask for those that its signature names before it calls on, and for no others.
 */
export function isLeftToHelper({ owner, parameters }: RoutineSymbol, clause: TypeClause): boolean {
  const types = [owner.type, ...(clause.isStatic ? [] : parameters.map(({ type }) => erasure(type)))];
  return types.some((type) => type.kind === 'class' && isSubclass(type.symbol, clause.owner));
}

/** What a callee writes without answering for the invariants. `changed` holds the heap parts of its frame. */
function unprovedWritesOf(
  translation: Translation,
  call: Call,
  { routine, isHelper }: Contract,
  changed: readonly HeapPart[],
): { unproved: Omit<LoggedWrite, 'time'>; ofNewObjects: readonly TypeClause[] } {
  const byLibrary = routine.owner.origin === 'library';
  const found =
    isHelper && !byLibrary ? inferred(translation, helperWritesOf(translation.program)(routine)) : undefined;
  const own = byLibrary ? libraryWrites(call) : found?.writes;
  const heapParts = own && !changed.includes('anything') ? changed : (own ?? []);
  return { unproved: { heapParts, byLibrary }, ofNewObjects: found?.ofNewObjects ?? [] };
}
