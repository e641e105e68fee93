import { contractOf, type Contract } from '../contracts/contract.ts';
import { helperDamageOf, libraryDamage } from '../contracts/damage.ts';
import { overlaps, type Region } from '../contracts/regions.ts';
import { and, equal, implies, not, or } from '../logic/connectives.ts';
import { FALSE, TRUE } from '../logic/term.ts';
import { isStatic, isStaticallyBound } from '../types/members.ts';
import { isSubclass, supertypesOf } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Activation } from './activation.ts';
import type { Call } from './calls.ts';
import { displayName } from './cases.ts';
import type { State } from './emitter.ts';
import { breaks, type Write } from './invariant-log.ts';
import { wellFormed, type Template } from './invariant-templates.ts';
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
} from './object-invariants.ts';
import { baseScope, emittingSink } from './scope.ts';
import { specification } from './specifications.ts';
import { inferred, type Translation } from './translation.ts';
import { checkFieldsSeen } from './unset-fields.ts';

/** How one call bears on the invariants. */
export interface InvariantPlan {
  /** After the callee's effects, and on both ways out. `changed` holds the regions of its frame. */
  restore(before: State, changed: readonly Region[]): void;
}

function subjectsOf({ routine, receiver, args, constructs }: Call): Subject[] {
  const given = args.map((value, index) => ({ value, type: routine.parameters[index].type }));
  return [...(receiver && !constructs ? [{ value: receiver, type: routine.owner.type }] : []), ...given].filter(
    ({ value }) => value.sort.kind === 'ref',
  );
}

/** Proves the invariants that the callee may rely on. `reachesUser` is false for a library routine that cannot call back. */
export function invariantsAtCall(a: Activation, call: Call, contract: Contract, reachesUser: boolean): InvariantPlan {
  const { t, constructing } = a;
  const { routine, range } = call;
  const point = t.out.point;
  const subjects = subjectsOf(call);
  const isGiven: Objects = (object) => or(...subjects.map(({ value }) => equal(object, value)));
  const isLibrary = routine.owner.origin === 'library';
  const isBound = call.direct || isStaticallyBound(routine);
  const counted: Objects =
    call.constructs === 'delegated' ? (object) => not(equal(object, call.receiver!)) : finished(constructing);
  // A helper takes on trust the invariants of the objects that it is not given, if it calls a routine that needs them.
  const owed = ({ clause }: Template): Objects => {
    if (contract.isHelper) return isLeftToHelper(routine, clause) ? (object) => not(isGiven(object)) : ALL;
    return t.settings.invariantsAtCalls === 'arguments' ? isGiven : ALL;
  };
  const proved =
    (template: Template): Objects =>
    (object) =>
      and(counted(object), owed(template)(object));
  const isProved = (template: Template): boolean => {
    if (
      contract.isHelper &&
      ((template.clause.isStatic && isLeftToHelper(routine, template.clause)) ||
        t.settings.invariantsAtCalls === 'arguments' ||
        routine.modifiers.has('no_state'))
    )
      return false;
    // While a class is initialized, only its own routines are held to its static invariants.
    if (
      template.clause.isStatic &&
      template.clause.owner === t.heap.unfinished.statics &&
      routine.owner !== template.clause.owner
    )
      return false;
    return (
      reachesUser &&
      !template.uses.has(routine) &&
      (isLibrary || sees(t, routine, isBound, template, contract.isHelper))
    );
  };
  const when = `when ${displayName(routine)} is called`;
  checkFieldsSeen(a, call, reachesUser);
  t.out.defer(() => {
    for (const template of t.invariants.templates.values()) {
      if (mayBeBroken(t, template, point) && isProved(template))
        checkInvariant(t, template, { range, when }, proved(template));
    }
  });
  if (t.settings.invariantsAtCalls === 'arguments' && reachesUser && t.invariants.writes.length > 0) {
    t.ledger.assumptions.add('At a call, invariants are proved only of the receiver, the arguments and static state');
  }

  const restore = (before: State, changed: readonly Region[]): void => {
    const { damage, ofNewObjects } = damageOf(t, call, contract, changed);
    if (damage.regions.length > 0) t.invariants.wrote(damage.regions, t.out.point, isLibrary);
    for (const { owner } of ofNewObjects) t.invariants.owe(owner, t.out.point);
    if (contract.isHelper && call.constructs === 'new') t.invariants.owe(routine.owner, t.out.point);
    const isNew: Objects = (object) => not(t.heap.exists(object, before.read(t.heap.now)));
    const made: Objects = (object) =>
      call.constructs === 'new' && contract.isHelper ? not(equal(object, call.receiver!)) : TRUE;
    t.out.defer(() => {
      for (const template of t.invariants.templates.values()) {
        const { clause, regions } = template;
        const isTouched = changed.includes('anything') || overlaps(regions, changed);
        const isDamaged = damage.regions.length > 0 && breaks(damage, clause, regions);
        const wasWhole = !mayBeBroken(t, template, point);
        const wasProved = !wasWhole && isProved(template);
        if (clause.isStatic) {
          if (isTouched && !isDamaged)
            t.out.assume(
              implies(
                wasWhole || wasProved ? TRUE : heldIn(template, before)(template.object),
                holdsOfAll(t, template, isNew),
              ),
            );
          continue;
        }
        const kept: Objects =
          isDamaged || !isTouched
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
        t.out.assume(holdsOfAll(t, template, objects));
        assumeOf(t, template, subjects, objects);
      }
    });
  };
  return { restore };
}

/**
 * Whether a helper may be called with this invariant false, of its class or of an object that it is given. It knows to
 * ask for those that its signature names before it calls on, and for no others.
 */
export function isLeftToHelper({ owner, parameters }: RoutineSymbol, clause: TypeClause): boolean {
  const types = [owner.type, ...(clause.isStatic ? [] : parameters.map(({ type }) => erasure(type)))];
  return types.some((type) => type.kind === 'class' && isSubclass(type.symbol, clause.owner));
}

/** What a callee writes without answering for the invariants. `changed` holds the regions of its frame. */
function damageOf(
  t: Translation,
  call: Call,
  { routine, isHelper }: Contract,
  changed: readonly Region[],
): { damage: Omit<Write, 'time'>; ofNewObjects: readonly TypeClause[] } {
  const byLibrary = routine.owner.origin === 'library';
  const found = isHelper && !byLibrary ? inferred(t, helperDamageOf(t.program)(routine)) : undefined;
  const own = byLibrary ? libraryDamage(call) : found?.writes;
  const regions = own && !changed.includes('anything') ? changed : (own ?? []);
  return { damage: { regions, byLibrary }, ofNewObjects: found?.ofNewObjects ?? [] };
}

/** What a non-helper promises of its receiver besides its contract. */
export function assumeTypePromises(
  a: Activation,
  { routine, receiver, constructs }: Call,
  before: State,
  isNormal: boolean,
): void {
  const { t } = a;
  if (contractOf(routine).isHelper || (constructs && !isNormal)) return;
  const classes = supertypesOf(routine.owner);
  const constraints = classes
    .flatMap((each) => each.specification.constraints)
    .filter((each) => bindsRoutine(each, routine));
  for (const clause of constructs ? routine.owner.specification.initially : constraints) {
    t.ledger.classesUsed.add(clause.owner);
    t.out.assume(
      specification(
        { ...baseScope(t, clause.owner, receiver, emittingSink(t, false)), old: before },
        wellFormed(clause).expression,
      ),
    );
  }
  if (!constructs) return;
  t.invariants.seeds.add(routine.owner);
  t.out.defer(() => {
    for (const template of t.invariants.templates.values()) {
      if (isSubclass(routine.owner, template.clause.owner))
        assumeOf(t, template, [{ value: receiver!, type: routine.owner.type }], () => TRUE, constructs === 'delegated');
    }
  });
}

export function bindsRoutine(
  constraint: { readonly isStatic: boolean; readonly routines?: readonly Call['routine'][] },
  routine: Call['routine'],
): boolean {
  if (routine.form !== 'method' || (isStatic(routine) && !constraint.isStatic)) return false;
  return !constraint.routines || [routine, ...routine.overridden].some((each) => constraint.routines!.includes(each));
}
