import { footprintsOf } from '../../../analysis/footprints.ts';
import { heapPartsOf, isField, isImmutable, type HeapPart } from '../../../analysis/heap-parts.ts';
import { isMutable } from '../../../analysis/library.ts';
import { expressionUsage } from '../../../analysis/usage.ts';
import { contractOf, isStateless } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { and, implies, not, or } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { isStatic } from '../../../types/members.ts';
import { isObject, isSubclass } from '../../../types/relations.ts';
import { erasure } from '../../../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol, VariableSymbol } from '../../../types/symbols.ts';
import { perBlock, type Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Access, ContractCall, Location } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { allows, type Licence } from '../../locations/licence.ts';
import { EVERYTHING, covers, place } from '../../locations/location.ts';
import { readLicences } from '../../specifications/case-frames.ts';

/** What the contracts and frames around some code allow it. */
export interface Limits {
  readonly writable: readonly Licence[];
  readonly readable: readonly Licence[];
  readonly callable: readonly {
    readonly guard: Term;
    readonly routines: readonly RoutineSymbol[];
    readonly clause: Range;
  }[];
  /** The locals that the frame of an enclosing loop or statement leaves out. */
  readonly frozen: readonly {
    readonly isFrozen: (symbol: VariableSymbol) => boolean;
    readonly clause: Range;
    readonly guard: Term;
  }[];
}

export const limits = perBlock<Limits>({ writable: [], readable: [], callable: [], frozen: [] });

/** Whether another case that applies keeps the callee from writing a field. */
function isRuledOut(accesses: readonly Access[], { heapPart, object, each }: Location): Term {
  const isOnePlace =
    isField(heapPart) && !heapPart.modifiers.has('model') && each.length === 0 && (!!object || isStatic(heapPart));
  return accesses.length > 1 && isOnePlace
    ? or(...accesses.map(({ guard, locations }) => and(guard, not(covers(locations, heapPart, object)))))
    : FALSE;
}

function checkAll(
  activation: Activation,
  kind: 'Modifies' | 'Accessible',
  accesses: readonly Access[],
  range: Range,
  what: string,
): void {
  const { translation } = activation;
  for (const licence of kind === 'Modifies' ? limits.of(activation).writable : limits.of(activation).readable) {
    // The cases of a callee all bind it at once, so one that applies and fits is enough.
    const fits = or(
      ...accesses.map(({ guard, locations }) =>
        and(guard, ...locations.map((each) => or(allows(translation, licence, each), isRuledOut(accesses, each)))),
      ),
    );
    const related = licence.clause ? [{ range: licence.clause, message: licence.name }] : [];
    check(
      translation,
      { kind, range, related, message: `${what}, which ${licence.name} may not allow` },
      implies(licence.guard, fits),
    );
  }
}

export function checkWrites(activation: Activation, accesses: readonly Access[], range: Range, what: string): void {
  checkAll(activation, 'Modifies', accesses, range, what);
}

export function checkRead(activation: Activation, location: Location, range: Range, what: string): void {
  const isFramed =
    isField(location.heapPart) && hierarchyOf(activation.translation.program).hasReadFrame(location.heapPart);
  if (limits.of(activation).readable.length > 0 && !isImmutable(location.heapPart))
    checkAll(
      activation,
      'Accessible',
      [{ guard: TRUE, locations: [isFramed ? EVERYTHING : location] }],
      range,
      `This reads ${what}`,
    );
}

export function checkCalleeReads(
  activation: Activation,
  { routine, instances, range, receiver, args, callbacks }: ContractCall,
): void {
  const { translation } = activation;
  if (limits.of(activation).readable.length === 0 || isStateless(routine)) return;
  const declared = readLicences(
    contractOf(routine),
    instances.filter((each) => each.variables.length === 0),
    activation.entry,
  );
  const partsRead = (each: RoutineSymbol): HeapPart[] =>
    [...footprintsOf(translation.program).ofRoutine(each).heapParts].filter((part) => !isImmutable(part));
  const anywhere = (heapPart: HeapPart): Location => (heapPart === 'anything' ? EVERYTHING : place(heapPart));
  // A library reads its own state in the objects that it is given as such.
  const given = [
    ...(receiver ? [receiver] : []),
    ...args.filter((_, index) => {
      const type = erasure(routine.parameters[index].type);
      return type.kind === 'class' && isMutable(type) && (!isObject(type) || routine.name === 'equals');
    }),
  ];
  const found = [
    ...partsRead(routine).flatMap((part) =>
      routine.owner.origin === 'library' &&
      isField(part) &&
      !isStatic(part) &&
      part.owner.origin === 'library' &&
      given.length > 0
        ? given.map((each) => place(part, each))
        : anywhere(part),
    ),
    ...callbacks.overrides.flatMap((each) => partsRead(each.routine)).map(anywhere),
  ];
  checkAll(
    activation,
    'Accessible',
    [...declared, { guard: TRUE, locations: found }],
    range,
    `${displayName(routine)} may read more`,
  );
}

/** A model field that a write changes must be in the frame, even where the field written is not in its group. */
export function representedBy(translation: Translation, field: FieldSymbol, object: Term | undefined): Location[] {
  if (!translation.settings.checkRepresentsFrames) return [];
  const hierarchy = hierarchyOf(translation.program);
  const clauses = hierarchy.subclassesOf(field.owner).flatMap((each) => each.specification.represents);
  return clauses.flatMap(({ field: model, expression, owner, range }) => {
    if (
      hierarchy.hasReadFrame(model) ||
      !expressionUsage([expression]).reads.has(field) ||
      isStatic(model) !== isStatic(field) ||
      !isSubclass(owner, field.owner)
    )
      return [];
    if (heapPartsOf(hierarchy, { kind: 'field', symbol: model, range }).has(field)) return [];
    return [{ ...place(model, object), guard: object ? translation.types.conforms(object, owner.type) : TRUE }];
  });
}
