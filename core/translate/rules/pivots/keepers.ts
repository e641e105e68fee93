// What is known of the objects that pivots hold, and of those that are lent.
import { effectsOf } from '../../../analysis/effects.ts';
import { isField } from '../../../analysis/heap-parts.ts';
import { groupsMappedBy, mayBePivot, pivotsOf } from '../../../analysis/pivots.ts';
import type { State, Translated } from '../../../commands/emitter.ts';
import type { Contract } from '../../../contracts/contract.ts';
import { NULL, and, equal, exists, implies, not, or, select } from '../../../logic/connectives.ts';
import { less } from '../../../logic/integers.ts';
import { INT, REF } from '../../../logic/sort.ts';
import { apply, bound, forall, type FunctionSymbol, type Term, type Variable } from '../../../logic/term.ts';
import { isStaticallyBound } from '../../../types/members.ts';
import { isBorrowedParameter, isPivot } from '../../../types/ownership.ts';
import type { FieldSymbol } from '../../../types/symbols.ts';
import type { CaseInstance, Location, PureCall } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { EVERYTHING, covers, place } from '../../locations/location.ts';
import { KEEPER } from '../../memory/keepers.ts';
import { writtenBy } from '../../specifications/case-frames.ts';

const SLOT: FunctionSymbol = { name: 'pivotField', parameters: [REF], sort: INT };

export function isKeptBy({ heap }: Translation, value: Term, pivot: FieldSymbol, holder: Term): Term {
  return and(
    equal(apply(KEEPER, value), holder),
    equal(apply(SLOT, value), heap.slotOf(pivot)),
    less(heap.born(holder), heap.born(value)),
  );
}

/** That since `before` each pivot has kept its value, or has been given null or a new object. */
export function pivotsKept(
  translation: Translation,
  before: State,
  done: Translated,
  isChanged: (map: Variable) => boolean,
): Term {
  const { heap } = translation;
  const existed = (each: Term): Term => heap.exists(each, before.read(heap.now));
  const maps = [...heap.variables(done)].filter(([part, map]) => isField(part) && isPivot(part) && isChanged(map));
  return and(
    ...maps.map(([pivot, map]) => {
      const holder = bound('o', REF);
      const value = select(map, holder);
      return forall(
        [holder],
        implies(
          existed(holder),
          or(equal(value, select(before.read(map), holder)), equal(value, NULL), not(existed(value))),
        ),
        [value],
        [pivot as FieldSymbol],
      );
    }),
  );
}

/** The operands that may be a pivot's object. Without `index`, the receiver. An object is no pivot's until it is constructed. */
export function borrowedOperands(
  { program }: Translation,
  { routine, receiver, args }: PureCall,
): { value: Term; index?: number }[] {
  const own =
    receiver && routine.form === 'method' && mayBePivot(program, routine.owner.type) ? [{ value: receiver }] : [];
  return [
    ...own,
    ...args.flatMap((value, index) =>
      isBorrowedParameter(routine, index) && value.sort.kind === 'ref' ? [{ value, index }] : [],
    ),
  ];
}

/** Owner exclusion: that a value is not a pivot of an object whose group the routine may write. Callers prove it, and the body assumes it. */
export function exclusion(
  translation: Translation,
  state: State,
  contract: Contract,
  instances: readonly CaseInstance[],
): (value: Term) => Term {
  const { program, heap, settings } = translation;
  const { routine } = contract;
  const isInferred = settings.openFrames === 'infer' && isStaticallyBound(routine) && routine.hasBody;
  const open = (): Location[] => {
    const writes = isInferred ? effectsOf(program).frame(routine)?.writes : undefined;
    return writes
      ? [...writes.keys()].map((each) => place(each))
      : routine.owner.origin === 'source'
        ? [EVERYTHING]
        : [];
  };
  const frames = instances.map((each) => ({
    applies: exists(each.variables, each.applies),
    locations: (writtenBy(contract, each) ?? open()).filter(({ isExcess }) => !isExcess),
  }));
  return (value) => {
    const holder = apply(KEEPER, value);
    const isWritten = (group: FieldSymbol): Term =>
      and(...frames.map(({ applies, locations }) => implies(applies, covers(locations, group, holder))));
    const isPivotNow = (pivot: FieldSymbol): Term =>
      and(
        translation.types.instanceOf(holder, pivot.owner.type),
        heap.exists(holder, state.read(heap.now)),
        equal(select(state.read(heap.variableOf(pivot)), holder), value),
      );
    return or(
      equal(value, NULL),
      and(
        ...pivotsOf(program).map((pivot) => not(and(isPivotNow(pivot), or(...groupsMappedBy(pivot).map(isWritten))))),
      ),
    );
  };
}
