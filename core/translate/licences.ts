import { clausesOf, contractOf, frameOf, type Contract } from '../contracts/contract.ts';
import { footprintsOf } from '../contracts/footprints.ts';
import { hierarchyOf, regionsOf } from '../contracts/hierarchy.ts';
import { isField, isImmutable, isElementKind } from '../contracts/regions.ts';
import { expressionUsage } from '../contracts/usage.ts';
import { NULL, and, equal, implies, not, or } from '../logic/connectives.ts';
import { ZERO, between } from '../logic/integers.ts';
import { INT32 } from '../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { isStatic } from '../types/members.ts';
import { isSubclass } from '../types/relations.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Activation, Licence } from './activation.ts';
import { displayName, type CaseInstance } from './cases.ts';
import { check } from './checks.ts';
import type { State } from './emitter.ts';
import { EVERYTHING, covers, locationsOf, place, type Location } from './locations.ts';
import { Unsupported, type Translation } from './translation.ts';

/** The locations that a case may write, or nothing where it may write anything. */
export function writtenBy(contract: Contract, { one, scope, variables }: CaseInstance): Location[] | undefined {
  const clauses = frameOf(contract, one);
  const locations =
    clauses &&
    locationsOf(
      scope,
      clauses.flatMap((clause) => clause.locations),
    );
  if (
    locations?.some((each) =>
      [each.object, each.from, each.to].some((term) => term?.free.some((free) => variables.includes(free))),
    )
  ) {
    throw new Unsupported(clauses![0].range, 'a frame that depends on a forall variable');
  }
  return locations;
}

export function writeLicences(contract: Contract, instances: readonly CaseInstance[], since: State): Licence[] {
  return instances.flatMap((instance): Licence[] => {
    const locations = writtenBy(contract, instance);
    if (!locations) return [];
    if (!contract.isPure)
      return [
        {
          guard: instance.applies,
          locations,
          since,
          clause: frameOf(contract, instance.one)![0].range,
          name: 'the assignable clause',
        },
      ];
    return instance === instances[0]
      ? [{ guard: TRUE, locations, since, clause: contract.routine.range, name: 'a pure routine' }]
      : [];
  });
}

export function readLicences(contract: Contract, instances: readonly CaseInstance[], since: State): Licence[] {
  if (contract.routine.modifiers.has('no_state'))
    return [{ guard: TRUE, locations: [], since, clause: contract.routine.range, name: 'a no_state method' }];
  return instances.flatMap(({ one, scope, applies }) => {
    const clauses = clausesOf(one, 'accessible');
    const locations = locationsOf(
      scope,
      clauses.flatMap((clause) => clause.locations),
    );
    return clauses.length > 0
      ? [{ guard: applies, locations, since, clause: clauses[0].range, name: 'the accessible clause' }]
      : [];
  });
}

/** Whether a licence allows every place of a location. */
export function allows(t: Translation, licence: Pick<Licence, 'locations' | 'since'>, location: Location): Term {
  const { region, object, from, to, each, guard } = location;
  if (location.isExcess) return TRUE;
  const granted = licence.locations.filter((one) => !one.isExcess);
  const isNew =
    object && !location.isStrict
      ? or(equal(object, NULL), not(t.heap.exists(object, licence.since.read(t.heap.now))))
      : FALSE;
  const ownStatic = isField(region) && isStatic(region) && region.owner === t.heap.unfinished.statics;
  if (ownStatic) return TRUE;
  const isRow = isElementKind(region) && !!object;
  if (!isRow || (from && from === to))
    return forall(each, implies(guard, or(covers(granted, region, object, from), isNew)));
  const index = bound('i', INT32);
  const inRange = and(
    covers([{ ...location, each: [], guard: TRUE }], region, object, index),
    between(ZERO, index, t.heap.length(object)),
  );
  return forall(
    each,
    implies(guard, or(isNew, forall([index], implies(inRange, covers(granted, region, object, index))))),
  );
}

/** One way in which a step may touch the heap: the frame of a callee's case, or a single access. */
export interface Access {
  readonly guard: Term;
  readonly locations: readonly Location[];
}

/** Whether another case that applies keeps the callee from writing a field. */
function isRuledOut(accesses: readonly Access[], { region, object, each }: Location): Term {
  const isOnePlace =
    isField(region) && !region.modifiers.has('model') && each.length === 0 && (!!object || isStatic(region));
  return accesses.length > 1 && isOnePlace
    ? or(...accesses.map(({ guard, locations }) => and(guard, not(covers(locations, region, object)))))
    : FALSE;
}

function checkAll(
  a: Activation,
  kind: 'Modifies' | 'Accessible',
  accesses: readonly Access[],
  range: Range,
  what: string,
): void {
  const { t } = a;
  for (const licence of kind === 'Modifies' ? a.writable : a.readable) {
    // The cases of a callee all bind it at once, so one that applies and fits is enough.
    const fits = or(
      ...accesses.map(({ guard, locations }) =>
        and(guard, ...locations.map((each) => or(allows(t, licence, each), isRuledOut(accesses, each)))),
      ),
    );
    const related = licence.clause ? [{ range: licence.clause, message: licence.name }] : [];
    check(
      t,
      { kind, range, related, message: `${what}, which ${licence.name} may not allow` },
      implies(licence.guard, fits),
    );
  }
}

export function checkWrites(a: Activation, accesses: readonly Access[], range: Range, what: string): void {
  checkAll(a, 'Modifies', accesses, range, what);
}

export function checkRead(a: Activation, location: Location, range: Range, what: string): void {
  if (a.readable.length > 0 && !isImmutable(location.region))
    checkAll(a, 'Accessible', [{ guard: TRUE, locations: [location] }], range, `This reads ${what}`);
}

export function checkCallee(
  a: Activation,
  routine: RoutineSymbol,
  instances: readonly CaseInstance[],
  range: Range,
): void {
  const { t } = a;
  for (const { guard, routines, clause } of a.callable) {
    const isListed = [routine, ...routine.overridden].some((each) => routines.includes(each));
    const message = `This calls ${displayName(routine)}, which the callable clause does not list`;
    if (!isListed && routine.owner.qualifiedName !== 'java.lang.Object')
      check(
        t,
        { kind: 'Callable', range, message, related: [{ range: clause, message: 'the callable clause' }] },
        not(guard),
      );
  }
  if (a.readable.length === 0 || routine.modifiers.has('no_state')) return;
  const declared = readLicences(
    contractOf(routine),
    instances.filter((each) => each.variables.length === 0),
    a.entry,
  );
  const { regions, bodies } = footprintsOf(t.program).ofRoutine(routine);
  for (const body of bodies) t.ledger.bodiesRead.add(body);
  const receiver = instances[0]?.scope.self;
  const own = routine.owner.origin === 'library' ? receiver : undefined;
  const found = [...regions]
    .filter((region) => !isImmutable(region))
    .map((region) =>
      region === 'anything' ? EVERYTHING : place(region, isField(region) && !isStatic(region) ? own : undefined),
    );
  checkAll(
    a,
    'Accessible',
    [...declared, { guard: TRUE, locations: found }],
    range,
    `${displayName(routine)} may read more`,
  );
}

/** A model field that a write changes must be in the frame, even where the field written is not in its group. */
export function representedBy(t: Translation, field: FieldSymbol, object: Term | undefined): Location[] {
  if (!t.settings.checkRepresentsFrames) return [];
  const hierarchy = hierarchyOf(t.program);
  const clauses = hierarchy.subclassesOf(field.owner).flatMap((each) => each.specification.represents);
  return clauses.flatMap(({ field: model, expression, owner, range }) => {
    if (
      !expressionUsage([expression]).reads.has(field) ||
      isStatic(model) !== isStatic(field) ||
      !isSubclass(owner, field.owner)
    )
      return [];
    if (regionsOf(hierarchy, { kind: 'field', symbol: model, range }).has(field)) return [];
    return [{ ...place(model, object), guard: object ? t.types.conforms(object, owner.type) : TRUE }];
  });
}
