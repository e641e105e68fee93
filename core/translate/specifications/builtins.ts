import { isConcerned, ownershipOf } from '../../analysis/ownership.ts';
import { isAllocation } from '../../analysis/usage.ts';
import { hierarchyOf, possibleFields } from '../../contracts/hierarchy.ts';
import { contains, setSort } from '../../logic/collections.ts';
import { NULL, and, equal, implies, nonNull, not, or, select } from '../../logic/connectives.ts';
import { ZERO, between } from '../../logic/integers.ts';
import { BOOL, INT32, REF, unranged, type Sort } from '../../logic/sort.ts';
import { TRUE, apply, bound, forall, type Term } from '../../logic/term.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { isLocationSet } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { Type } from '../../types/type.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Scope } from '../context/scope.ts';
import { Contexts } from '../locations/contexts.ts';
import { sortOf } from '../memory/sorts.ts';
import { greatestLock, lockOrder } from '../values/lock-order.ts';
import { fieldValue } from './fields.ts';
import { explicitInvariant } from './framed-values.ts';
import { invariantOf } from './invariant-for.ts';
import { isFreshSet } from './location-sets.ts';
import { dereference, specification } from './specifications.ts';
import { locationsOf } from './store-refs.ts';
import { assignedOnly, notAssigned, notModified } from './write-history.ts';

/** A value of which nothing is known. It may differ with each enclosing bound variable, and each time it is evaluated. */
export function unknownValue(scope: Scope, name: string, sort: Sort): Term {
  const { translation, state } = scope;
  const around = [scope.self, ...scope.bindings.values()].flatMap((each) => each?.free ?? []);
  const args = [
    ...new Set([...scope.binders, ...around]),
    state.read(translation.heap.variableOf('anything')),
    state.read(translation.heap.now),
  ];
  // In a loop that is unrolled, this one term is evaluated again with other values of the locals.
  if (scope.body) args.push(translation.out.arbitrary('evaluation', REF));
  else
    args.push(
      ...[scope.self, ...scope.bindings.values()].flatMap((each) =>
        each?.stateful && each.free.length === 0 ? [each] : [],
      ),
    );
  return apply(
    { name, sort, parameters: args.map((arg) => (arg.kind === 'bound' ? arg.sort : unranged(arg.sort))) },
    ...args,
  );
}

/** `deep` asks it of the inner arrays too. */
export function nonNullElements(scope: Scope, array: Term, type: Type, deep = false): Term {
  const erased = erasure(type);
  if (erased.kind === 'array' && erased.element.kind === 'primitive') return TRUE;
  const { heap } = scope.translation;
  const index = bound('i', INT32);
  const cell = select(heap.row('Object[]', array, scope.state.read), index);
  const inner =
    deep && erased.kind === 'array' && erased.element.kind === 'array'
      ? nonNullElements(scope, cell, erased.element, true)
      : TRUE;
  return forall([index], implies(between(ZERO, index, heap.length(array)), and(nonNull(cell), inner)), [cell]);
}

export function builtin(scope: Scope, { name, operand, type, range }: ExpressionOf<'builtin'>): Term {
  const { translation } = scope;
  const { heap, types } = translation;
  if (name === 'invariant_for') {
    const object = dereference(scope, operand);
    return and(invariantOf(scope, object, operand.type), explicitInvariant(scope, object, operand.type));
  }
  if (name === 'fresh' && isLocationSet(operand.type)) return isFreshSet(scope, operand);
  const value = specification(scope, operand);
  switch (name) {
    case 'fresh':
      // An axiom speaks of one state, in which nothing is fresh.
      if (scope.unfolding.length > 0) return and(nonNull(value), unknownValue(scope, 'fresh', BOOL));
      return and(
        nonNull(value),
        not(heap.exists(value, scope.old.read(heap.now))),
        isAllocation(operand) ? TRUE : heap.exists(value, scope.state.read(heap.now)),
      );
    case 'typeof':
      return value.sort.kind === 'ref' ? types.typeOf(value) : types.constant(operand.type);
    case 'elemtype':
      return types.elementType(value);
    case 'nonnullelements':
      if (value.sort.kind !== 'ref') throw new Unsupported(range, '\\nonnullelements of a mathematical value');
      return and(nonNull(value), nonNullElements(scope, value, operand.type));
    case 'owner':
    case 'consistent': {
      const contexts = new Contexts(translation, scope.state);
      if (name === 'owner') return ownershipOf(translation.program).isUsed ? contexts.owner(value) : NULL;
      return isConcerned(translation.program, operand.type) ? contexts.isConsistent(value) : TRUE;
    }
    case 'max': {
      const [greatest, lock] = [greatestLock(translation, value), bound('o', REF)];
      scope.sink.fact(
        forall([...scope.binders, lock], implies(select(value, lock), lockOrder(translation, '<=', lock, greatest)), [
          select(value, lock),
        ]),
      );
      return greatest;
    }
    case 'reach':
      return reach(scope, value, operand.type, type, range);
  }
}

/** Some set that holds the object and is closed under its class's fields. That it is the least such set is not used. */
function reach(scope: Scope, start: Term, from: Type, type: Type, range: ExpressionOf<'builtin'>['range']): Term {
  const { translation } = scope;
  const result = apply(
    translation.symbol(translation, `reach ${sortOf(type).key}`, () => ({
      name: 'reach',
      parameters: [REF, REF],
      sort: sortOf(type),
    })),
    start,
    scope.state.read(translation.heap.variableOf('anything')),
  );
  const contents =
    type.kind === 'class'
      ? type.symbol.fields.find((each) => each.modifiers.has('model') && sortOf(each.type).kind === 'set')
      : undefined;
  const set = result.sort.kind === 'set' ? result : contents && fieldValue(scope, contents, result, range);
  if (set?.sort.key !== setSort(REF).key) throw new Unsupported(range, '\\reach');
  const object = bound('o', REF);
  const links = possibleFields(hierarchyOf(translation.program), from).filter(
    (each) =>
      !isStatic(each) && !each.modifiers.has('model') && !each.modifiers.has('ghost') && sortOf(each.type) === REF,
  );
  const closed = links.map((field) => {
    const next = fieldValue(scope, field, object, range);
    return forall(
      [object],
      implies(
        and(contains(set, object), translation.types.conforms(object, field.owner.type), nonNull(next)),
        contains(set, next),
      ),
      [next],
    );
  });
  scope.sink.fact(
    forall(
      scope.binders,
      and(
        result === set ? TRUE : nonNull(result),
        not(contains(set, NULL)),
        or(equal(start, NULL), contains(set, start)),
        ...closed,
      ),
      [result],
    ),
  );
  return result;
}

export function classPredicate(scope: Scope, { name, of }: ExpressionOf<'classPredicate'>): Term {
  const { translation } = scope;
  if (name === 'static_invariant_for') return invariantOf(scope, undefined, of.type);
  // A routine of a class runs only once its initialization has begun, and is taken to run after it has ended.
  if (of === translation.routine.owner && translation.routine.form !== 'staticInitializer') return TRUE;
  return apply(
    translation.symbol(of, 'initialized', () => ({ name: 'initialized', parameters: [REF], sort: BOOL })),
    scope.state.read(translation.heap.variableOf('hidden')),
  );
}

export function framePredicate(scope: Scope, { name, locations, values, range }: ExpressionOf<'framePredicate'>): Term {
  const before = { ...scope, state: scope.old };
  const unchanged = (each: (typeof values)[number]): Term =>
    equal(specification(scope, each), specification(before, each));
  if (name !== 'not_modified')
    return (name === 'not_assigned' ? notAssigned : assignedOnly)(scope, locationsOf(before, locations), range);
  const named = locations.flatMap((each) => (each.kind === 'variable' ? [{ ...each, type: each.symbol.type }] : []));
  return and(...[...values, ...named].map(unchanged), notModified(scope, locationsOf(before, locations), range));
}
