import { mayChangeInView } from '../../analysis/field-writes.ts';
import { recursesToOlderObjects } from '../../analysis/final-chains.ts';
import { footprintsOf } from '../../analysis/footprints.ts';
import { isField, isImmutable, type HeapPart } from '../../analysis/heap-parts.ts';
import { recursionOf } from '../../analysis/recursion.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { sizeOf } from '../../logic/collections.ts';
import { NULL, and, equal, implies, ite, nonNull, select } from '../../logic/connectives.ts';
import { unranged } from '../../logic/sort.ts';
import { TRUE, apply, forall, type Term } from '../../logic/term.ts';
import { caution } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import { isStatic } from '../../types/members.ts';
import { isSubclass } from '../../types/relations.ts';
import type { Represents } from '../../types/specifications.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import { Unsupported, illFormedAt } from '../context/refusals.ts';
import { scopeWithin, type Scope } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { constantValue } from '../values/names.ts';
import { framedField } from './framed-values.ts';
import { specification } from './specifications.ts';

/** The value of a field of any kind in the scope's state. `object` is absent for a static field. */
export function fieldValue(scope: Scope, field: FieldSymbol, object: Term | undefined, range: Range): Term {
  const { translation } = scope;
  if (field.constant !== undefined) return constantValue(translation, field.constant, field.type);
  if (field.ordinal !== undefined) return translation.heap.enumConstant(field);
  if (object && object.sort.kind !== 'ref') {
    if (field.name !== 'length') throw new Unsupported(range, `the field ${field.name} of a mathematical value`);
    return sizeOf(object);
  }
  if (field.owner.origin === 'source') translation.notes.classesUsed.add(field.owner);
  if (field.modifiers.has('volatile') && !scope.body && !scope.inInvariant)
    translation.notes.assumptions.add(`No other thread is taken to write ${field.name} while a contract speaks of it`);
  if (field.modifiers.has('model')) return modelValue(scope, field, object, range);
  const value = stored(scope, field, object);
  if (value.sort.kind === 'ref') translation.rules.fieldValue(scope, field, object, value);
  return value;
}

function stored({ translation, state }: Scope, field: FieldSymbol, object: Term | undefined): Term {
  const holder = state.read(translation.heap.variableOf(field));
  return object ? select(holder, object) : holder;
}

/**
 * A representation defines the value and asserts nothing, so no representation can make a proof inconsistent. For
 * objects that have none, the field is stored like any other, and forgotten whenever a member of its group is written.
 */
function modelValue(scope: Scope, field: FieldSymbol, object: Term | undefined, range: Range): Term {
  const { translation } = scope;
  const all = hierarchyOf(translation.program).representationsOf(field);
  const isFramed = hierarchyOf(translation.program).hasReadFrame(field);
  if (all.length === 0 && field.modifiers.has('final') && !isFramed)
    return translation.heap.attribute(field, object ?? NULL);
  const broken = all.find((each) => each.illFormed);
  if (broken) throw illFormedAt(broken.range);
  if (isFramed && object)
    return framedField(scope, field, object, range, (inner, otherwise) =>
      byRepresentation(inner, all, object, () => otherwise),
    );
  if (all.length > 0 && recursionOf(translation.program).specificationCycle(field).length > 0)
    return recursiveValue(scope, all, object);
  return byRepresentation(scope, all, object, () => stored(scope, field, object));
}

/** Without a read frame, a recursion is known to end only where it leads to older objects. */
function recursiveValue(scope: Scope, all: readonly Represents[], object: Term | undefined): Term {
  const {
    translation: { program, heap, notes },
    sink,
    state,
    unfolding,
  } = scope;
  const [{ field, range }] = all;
  const value = dependentValue(scope, all, object);
  if (!object || !recursesToOlderObjects(program, field))
    notes.cautions.push(
      caution(
        range,
        `The representation of ${field.name} refers to itself without a measure, so it is not used in proofs`,
      ),
    );
  else if (!sink.isSilent && unfolding.filter((each) => each === field).length < 2) {
    const exists = and(nonNull(object), heap.exists(object, state.read(heap.now)));
    const isRepresented = equal(
      value,
      byRepresentation(scope, all, object, () => value),
    );
    sink.fact(
      forall(scope.binders, implies(and(exists, heap.hasType(object, field.owner.type)), isRepresented), [value]),
    );
  }
  return value;
}

function byRepresentation(
  scope: Scope,
  all: readonly Represents[],
  object: Term | undefined,
  otherwise: () => Term,
): Term {
  const { translation } = scope;
  // The clause of the most specific class is tried first.
  const ordered = all.toSorted((a, b) => depthOf(b) - depthOf(a));
  const from = (index: number): Term => {
    const clause = ordered[index];
    if (!clause) return otherwise();
    translation.notes.classesUsed.add(clause.owner);
    const value = represented(scope, clause, object);
    const always =
      !object ||
      clause.owner === clause.field.owner ||
      (object === scope.self &&
        isSubclass(scope.owner, clause.owner) &&
        !ordered.slice(index + 1).some((each) => isSubclass(each.owner, clause.owner)));
    return always ? value : ite(translation.types.conforms(object, clause.owner.type), value, from(index + 1));
  };
  return from(0);
}

function depthOf({ owner }: Represents): number {
  let depth = owner.form === 'interface' ? 0 : 1;
  for (let each = owner.superclass; each; each = each.symbol.superclass) depth++;
  return depth;
}

function represented(scope: Scope, clause: Represents, object: Term | undefined): Term {
  const { translation } = scope;
  const { field } = clause;
  const inner = {
    ...scopeWithin(scope, clause.owner, isStatic(field) ? undefined : object),
    unfolding: [...scope.unfolding, field],
  };
  if (!clause.suchThat) return specification(inner, clause.expression);
  const value = dependentValue(scope, [clause], object);
  if (scope.unfolding.includes(field) || translation.options.distrusted.has(field)) return value;
  translation.notes.axioms.add(field);
  const premise = and(
    object ? translation.types.instanceOf(object, clause.owner.type) : TRUE,
    translation.rules.premise(scope, field, object),
  );
  scope.sink.fact(
    forall(
      scope.binders,
      implies(premise, and(describesValue(field, value), specification(inner, clause.expression))),
      [value],
    ),
  );
  return value;
}

/** What a `\such_that` clause says besides its predicate. */
export function describesValue({ nullness }: FieldSymbol, value: Term): Term {
  return nullness.nonNull && value.sort.kind === 'ref' ? nonNull(value) : TRUE;
}

/** Some function of the state that these representations of one field read. */
function dependentValue(scope: Scope, clauses: readonly Represents[], object: Term | undefined): Term {
  const { translation } = scope;
  const [clause] = clauses;
  const { field } = clause;
  if (scope.tried?.field === field && object === scope.self) return scope.tried.value;
  const heapParts = clauses.flatMap(({ expression }) => [
    ...footprintsOf(translation.program).ofExpression(expression).heapParts,
  ]);
  const args = [object ?? NULL, ...stateOf(scope, new Set(heapParts))];
  translation.heap.traitsOf(field.type);
  const facts = (value: Term): Term => translation.heap.hasType(value, field.type);
  return apply(
    translation.symbol(clause, 'value', () => ({
      name: field.name,
      parameters: args.map((arg) => unranged(arg.sort)),
      sort: recursesToOlderObjects(translation.program, field) ? unranged(sortOf(field.type)) : sortOf(field.type),
      facts,
    })),
    ...args,
  );
}

/** The current values of some heap parts, as arguments for a function that depends on them. */
export function stateOf({ translation, state }: Scope, heapParts: ReadonlySet<HeapPart>): Term[] {
  const { of, statics } = translation.heap.unfinished;
  // A final field changes only while it is being set up: here, or in a constructor that lets other code watch.
  const maySetHere = (field: FieldSymbol): boolean =>
    field.owner === (isStatic(field) ? statics : of) || mayChangeInView(translation.program, field);
  const changing = [...heapParts].filter(
    (heapPart) => !isField(heapPart) || !isImmutable(heapPart) || maySetHere(heapPart),
  );
  return (heapParts.has('anything') ? (['anything'] as const) : changing).map((heapPart) =>
    state.read(translation.heap.variableOf(heapPart)),
  );
}
