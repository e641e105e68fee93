// A model field with a read frame, and `\inv`, are functions of an object and of the version of the whole heap. Facts give
// their definitions in each state where they are used, and `rules/regions` carries their values across writes.
import { mayAllocate } from '../../analysis/effects.ts';
import { footprintsOf } from '../../analysis/footprints.ts';
import { recursionOf } from '../../analysis/recursion.ts';
import { isAllocation } from '../../analysis/usage.ts';
import { classesWhere, hierarchyOf } from '../../contracts/hierarchy.ts';
import { memoize } from '../../contracts/memo.ts';
import {
  classesAround,
  explicitInvariantsIn,
  invariantFramesOf,
  readFramesOf,
  subjectOf,
} from '../../contracts/read-frames.ts';
import { someExpression } from '../../contracts/walk.ts';
import { and, equal, implies, ite, nonNull, or } from '../../logic/connectives.ts';
import { ZERO, within } from '../../logic/integers.ts';
import { LOCSET, allMembers } from '../../logic/location-sets.ts';
import { BOOL, REF, rangeOf, unranged } from '../../logic/sort.ts';
import { TRUE, apply, forall, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Program } from '../../types/program.ts';
import { isReference, isSubclass } from '../../types/relations.ts';
import type { ReadFrame, TypeClause } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { quote } from '../context/checks.ts';
import { illFormedAt, wellFormed } from '../context/refusals.ts';
import { defined, isGround, scopeWithin, type Scope } from '../context/scope.ts';
import { perTranslation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { invariantOf } from './invariant-for.ts';
import { specification } from './specifications.ts';

/** How often a recursive definition is unfolded. */
const UNFOLDINGS = 2;
/** Definitions that refer to one another multiply, so the depth of all together is limited too, and how often one routine nests them. */
const MOST_NESTED = 3;
const MOST_INNER_UNFOLDINGS = 300;

/** The read frames and the pure methods whose values the routine uses, and those that it may not use because it checks them. */
export const framedUses = perTranslation(() => ({
  frames: new Set<ReadFrame>(),
  routines: new Set<RoutineSymbol>(),
  isChecking: false,
  innerUnfoldings: 0,
}));

/** `field` is absent for `\inv`. */
export function framedValue({ translation, state }: Scope, field: FieldSymbol | undefined, object: Term): Term {
  const { heap } = translation;
  // Only the check of its frame shows that allocation leaves it alone.
  const isDoubted = [...translation.options.distrusted].some((each) =>
    field ? each === field : each.name === '\\inv',
  );
  const clock = isDoubted || (!field && invariantsRangeOverObjects(translation.program)) ? [state.read(heap.now)] : [];
  const symbol = translation.symbol(field ?? translation, 'framed', () => {
    if (field) heap.traitsOf(field.type);
    return {
      name: field?.name ?? 'inv',
      parameters: [REF, REF, ...clock.map(({ sort }) => sort)],
      sort: field ? unranged(sortOf(field.type)) : BOOL,
      facts: field && ((value) => heap.hasType(value, field.type)),
    };
  });
  return apply(symbol, object, state.read(heap.variableOf('anything')), ...clock);
}

const classesWithExplicitInvariants = classesWhere(
  'with explicit invariants',
  (each, program) => program.mayHaveClauses(each) && explicitInvariantsIn(each).length > 0,
);

/** A written frame is checked to be indifferent to new objects. An invariant that has none may not be. */
const invariantsRangeOverObjects = memoize((program: Program): boolean =>
  classesWithExplicitInvariants(program).some((each) =>
    explicitInvariantsIn(each).some(({ expression }) =>
      invariantFramesOf(program, each.type).some(({ isImplied }) => isImplied)
        ? footprintsOf(program).ofExpression(expression).heapParts.has('allocation')
        : someExpression(expression, (part) => part.kind === 'function' && part.name === 'keysExist'),
    ),
  ),
);

/** Notes the use of some frames, and says whether the definition behind them may be unfolded here. */
function useFrames({ translation, unfolding, inAxiom, sink }: Scope, frames: readonly ReadFrame[]): boolean {
  const { program, notes, options } = translation;
  const uses = framedUses(translation);
  const broken = frames.find((each) => each.illFormed);
  if (broken) throw illFormedAt(broken.range);
  const subjects = frames.map(subjectOf);
  if (!uses.isChecking) {
    for (const each of frames) uses.frames.add(each);
    for (const each of subjects) notes.axioms.add(each);
  }
  const recursive = subjects.filter((each) => recursionOf(program).specificationCycle(each).length > 0);
  if (sink.isSilent || recursive.length === 0) return !sink.isSilent;
  const depth = Math.max(...recursive.map((subject) => unfolding.filter((each) => each === subject).length));
  if (depth >= UNFOLDINGS || inAxiom || uses.isChecking || recursive.some((each) => options.distrusted.has(each)))
    return false;
  const nested = unfolding.filter(
    (each) => each.kind === 'field' && recursionOf(program).specificationCycle(each).length > 0,
  ).length;
  return nested === 0 || (nested < MOST_NESTED && uses.innerUnfoldings++ < MOST_INNER_UNFOLDINGS);
}

function define(scope: Scope, value: Term, object: Term, fact: () => Term): void {
  const {
    translation: { heap },
    sink,
    state,
    binders,
  } = scope;
  if (sink.seen.has(value)) return;
  if (isGround(scope, value) && scope.unfolding.length === 0) sink.seen.add(value);
  sink.fact(forall(binders, implies(and(nonNull(object), heap.exists(object, state.read(heap.now))), fact()), [value]));
}

/** `represented` gives the value by the representations, with its second argument for an object that has none. */
export function framedField(
  scope: Scope,
  field: FieldSymbol,
  object: Term,
  range: Range,
  represented: (scope: Scope, otherwise: Term) => Term,
): Term {
  const { translation, state } = scope;
  const { heap, program } = translation;
  const value = framedValue(scope, field, object);
  const mayUnfold = useFrames(scope, readFramesOf(program, field));
  // The recursion is shown to end only in an object whose invariants hold.
  const isRecursive = recursionOf(program).specificationCycle(field).length > 0;
  const inner = { ...scope, sink: { ...scope.sink, check: undefined }, watches: undefined };
  const hasValue = (): Term =>
    isRecursive
      ? wholeInvariant(
          { ...inner, inAxiom: scope.unfolding.includes(field) || scope.inAxiom },
          object,
          field.owner.type,
        )
      : TRUE;
  if (scope.sink.check && isRecursive && !framedUses(translation).isChecking && !scope.inInvariant)
    defined(
      scope,
      range,
      () => `${quote(range)} is recursive, and the invariant of its object may be false`,
      hasValue(),
    );
  if (scope.sink.isSilent) return value;
  // Only a representation can leave the range of the field's type.
  const ranged = value.sort.kind === 'int' ? ite(within(value, rangeOf(sortOf(field.type))), value, ZERO) : value;
  define(scope, value, object, () =>
    and(
      value.sort === LOCSET && !namesNewObjects(program, field)
        ? allMembers(value, (each) => heap.exists(each, state.read(heap.now)))
        : TRUE,
      mayUnfold ? implies(hasValue(), equal(value, represented(inner, ranged))) : TRUE,
    ),
  );
  return value;
}

/** An object that a specification makes does not exist, although a set may hold its locations. */
function namesNewObjects(program: Program, field: FieldSymbol): boolean {
  return hierarchyOf(program)
    .representationsOf(field)
    .some(({ expression }) =>
      someExpression(
        expression,
        (part) =>
          isAllocation(part) ||
          (part.kind === 'call' &&
            part.routine.hasBody &&
            isReference(part.type) &&
            mayAllocate(program, part.routine)),
      ),
    );
}

/** The ordinary and the explicit invariants of an object. */
export function wholeInvariant(scope: Scope, object: Term, type: Type): Term {
  return and(invariantOf(scope, object, type), explicitInvariant(scope, object, type));
}

/** What `\inv` adds to the ordinary invariants of an object. */
export function explicitInvariant(scope: Scope, object: Term, type: Type): Term {
  const { translation } = scope;
  const { program, types } = translation;
  const frames = invariantFramesOf(program, type);
  const erased = erasure(type);
  if (frames.length === 0 || erased.kind !== 'class') return TRUE;
  const value = framedValue(scope, undefined, object);
  if (useFrames(scope, frames)) {
    const inner = { ...scope, unfolding: [...scope.unfolding, ...frames.map(subjectOf)] };
    const holds = (): Term =>
      and(
        ...explicitClauses(inner, object, erased.symbol).map(({ applies, scope: own, clause }) =>
          implies(applies, specification(own, clause.expression)),
        ),
        unknownPart(scope, object, erased.symbol),
      );
    define(scope, value, object, () => implies(types.conforms(object, type), equal(value, holds())));
  }
  return value;
}

/** The explicit invariants that an object of a class may have, each with the scope to read it in. */
export function explicitClauses(
  scope: Scope,
  object: Term,
  of: ClassSymbol,
): { clause: TypeClause; applies: Term; scope: Scope }[] {
  const { program, types, notes } = scope.translation;
  return classesAround(program, of)
    .flatMap(explicitInvariantsIn)
    .map((clause) => {
      notes.classesUsed.add(wellFormed(clause).owner);
      const applies = isSubclass(of, clause.owner) ? TRUE : types.conforms(object, clause.owner.type);
      return {
        clause,
        applies,
        scope: { ...scopeWithin(scope, clause.owner, object), invariants: scope.invariants ?? [] },
      };
    });
}

/** An object that belongs to no class in view has invariants of which nothing is known. */
export function unknownPart({ translation, state }: Scope, object: Term, of: ClassSymbol): Term {
  const { program, types, heap } = translation;
  const concrete = hierarchyOf(program)
    .subclassesOf(of)
    .filter(({ modifiers }) => !modifiers.has('abstract'));
  if (concrete.includes(of)) return TRUE;
  const symbol = translation.symbol(of, 'other invariants', () => ({
    name: 'otherInvariants',
    parameters: [REF, REF],
    sort: BOOL,
  }));
  return or(
    ...concrete.map((each) => types.conforms(object, each.type)),
    apply(symbol, object, state.read(heap.variableOf('anything'))),
  );
}
