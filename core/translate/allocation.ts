import { contractOf } from '../contracts/contract.ts';
import { elementKind } from '../contracts/regions.ts';
import { methodOf } from '../contracts/usage.ts';
import { NULL, and, constantArray, equal, implies, nonNull, not, or, select, store } from '../logic/connectives.ts';
import { ZERO, atMost, between, integer } from '../logic/integers.ts';
import { INT32, REF } from '../logic/sort.ts';
import { TRUE, apply, bound, forall, type Bound, type FunctionSymbol, type Term } from '../logic/term.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import { isClassNamed } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ArrayType, Type } from '../types/type.ts';
import type { Activation } from './activation.ts';
import { advanceClock } from './call-outcome.ts';
import { callRoutine } from './calls.ts';
import { quote } from './checks.ts';
import { leak } from './construction.ts';
import type { State } from './emitter.ts';
import { implicitCheck } from './exceptions.ts';
import { conditional, dereferenced, nonNullOperand, operands } from './expressions.ts';
import { argumentsOf } from './function-arguments.ts';
import { canInline } from './inlining.ts';
import { checkRead } from './licences.ts';
import { place } from './locations.ts';
import { holdsOfAll } from './object-invariants.ts';
import { defaultValue, sortOf } from './sorts.ts';
import type { Translation } from './translation.ts';

// Nothing is ever assumed of an object before it exists, so its first contents need not be stored: they can be assumed.

export function newObject(a: Activation, expression: ExpressionOf<'new'>): Term {
  const { t } = a;
  const { routine, range } = expression;
  const [outer] = operands(a, [expression.outer]);
  if (outer) nonNullOperand(a, outer, expression.outer!, expression.outer!.range);
  const args = argumentsOf(a, routine, undefined, expression.args);
  leak(a, [outer]);
  const receiver = t.heap.reserve(t.out, 'new');
  const isInstance = equal(t.types.typeOf(receiver), t.types.constant(routine.owner.type));
  if (outer) t.out.assume(equal(t.heap.outerOf(routine.owner, receiver), outer));
  // An object whose constructor throws need not satisfy its invariants, so only on return is it known to be subject to them.
  if (canInline(a, contractOf(routine))) t.out.assume(isInstance);
  const [argumentTypes, argumentRanges] = [
    expression.args.map((each) => each.type),
    expression.args.map((each) => each.range),
  ];
  callRoutine(a, {
    routine,
    receiver,
    args,
    direct: true,
    constructs: 'new',
    range,
    argumentTypes,
    argumentRanges,
    type: routine.returnType,
  });
  t.out.assume(isInstance);
  return receiver;
}

/** The objects that came to exist since `before` were made by their constructors, so their invariants hold. */
function assumeNewObjectsValid(t: Translation, before: State): void {
  t.out.defer(() => {
    for (const template of t.invariants.templates.values()) {
      if (!template.clause.isStatic)
        t.out.assume(holdsOfAll(t, template, (object) => not(t.heap.exists(object, before.read(t.heap.now)))));
    }
  });
}

/** Moves the clock on until an object that a specification made exists. */
export function admitObjects({ t }: Activation, object: Term): void {
  const before = t.out.snapshot('ghost');
  advanceClock(t, before);
  t.out.assume(or(equal(object, NULL), t.heap.exists(object)));
  assumeNewObjectsValid(t, before);
}

function zeroRow(type: ArrayType): Term {
  const element = sortOf(type.element);
  return constantArray(INT32, element, defaultValue(element));
}

/** Stores rather than assumes the row, because the solver handles a constant array better as a definition. */
function allocateArray(t: Translation, type: Type, length: Term, row: Term | undefined): Term {
  const array = t.heap.allocate(t.out, type);
  t.out.assume(equal(t.heap.length(array), length));
  const rows = t.heap.variableOf(elementKind(type));
  if (row) t.out.assign(rows, store(rows, array, row));
  return array;
}

export function newArray(a: Activation, { dimensions, type }: ExpressionOf<'newArray'>): Term {
  const { t } = a;
  const sizes = operands(a, dimensions) as Term[];
  dimensions.forEach(({ range, type: sizeType }, index) => {
    const watches = [{ name: quote(range), term: sizes[index], type: sizeType }];
    implicitCheck(
      a,
      { kind: 'NegSize', range, message: `The array size ${quote(range)} may be negative` },
      atMost(ZERO, sizes[index]),
      watches,
    );
  });
  const erased = erasure(type) as ArrayType;
  const array = allocateArray(t, erased, sizes[0], sizes.length === 1 ? zeroRow(erased) : undefined);
  if (sizes.length === 1) return array;
  const before = t.out.snapshot('allocation');
  advanceClock(t, before);
  assumeNewObjectsValid(t, before);
  describeInnerArrays(t, array, erased, sizes, [], TRUE, before);
  return array;
}

/** The inner arrays of `new T[m][n]` are new and distinct: each knows its own parent and index. */
function describeInnerArrays(
  t: Translation,
  parent: Term,
  type: ArrayType,
  [size, ...sizes]: readonly Term[],
  outer: readonly Bound[],
  inRange: Term,
  before: State,
): void {
  const inner = type.element as ArrayType;
  const index = bound('i', INT32);
  const child = select(t.heap.row('Object[]', parent), index);
  const parentOf: FunctionSymbol = t.symbol(t, 'parent', () => ({ name: 'parent', parameters: [REF], sort: REF }));
  const indexOf: FunctionSymbol = t.symbol(t, 'index', () => ({ name: 'index', parameters: [REF], sort: INT32 }));
  const valid = and(inRange, between(ZERO, index, size));
  const facts = and(
    nonNull(child),
    equal(t.types.typeOf(child), t.types.constant(inner)),
    equal(t.heap.length(child), sizes[0]),
    not(t.heap.exists(child, before.read(t.heap.now))),
    t.heap.exists(child),
    equal(apply(parentOf, child), parent),
    equal(apply(indexOf, child), index),
  );
  t.out.assume(forall([...outer, index], implies(valid, facts), [child]));
  if (sizes.length > 1) return describeInnerArrays(t, child, inner, sizes, [...outer, index], valid, before);
  const last = bound('j', INT32);
  const cell = select(t.heap.row(elementKind(inner), child), last);
  t.out.assume(
    forall([...outer, index, last], implies(valid, equal(cell, defaultValue(sortOf(inner.element)))), [cell]),
  );
}

export function arrayLiteral(a: Activation, { elements, type }: ExpressionOf<'arrayLiteral'>): Term {
  const values = operands(a, elements) as Term[];
  leak(a, values);
  const erased = erasure(type) as ArrayType;
  return allocateArray(
    a.t,
    erased,
    integer(values.length),
    values.reduce((row, value, index) => store(row, integer(index), value), zeroRow(erased)),
  );
}

export function arrayClone(a: Activation, { array, range }: ExpressionOf<'arrayClone'>): Term {
  const { t } = a;
  const source = t.out.hold(dereferenced(a, array, range));
  const kind = elementKind(array.type);
  checkRead(a, place(kind, source), range, quote(array.range));
  const copy = t.heap.reserve(t.out, 'clone');
  t.out.assume(
    and(equal(t.types.typeOf(copy), t.types.typeOf(source)), equal(t.heap.length(copy), t.heap.length(source))),
  );
  t.heap.tick(t.out);
  const rows = t.heap.variableOf(kind);
  t.out.assign(rows, store(rows, copy, select(rows, source)));
  return copy;
}

export function concatenation(a: Activation, expression: ExpressionOf<'concat'>): Term {
  const { t } = a;
  // Whether `toString` runs before or after the later operands depends on the compiler, and is taken to be before.
  const parts = expression.operands.map((operand) => textPart(a, operand, operands(a, [operand])[0]!));
  const result = t.heap.allocate(t.out, t.strings.type);
  t.out.defer(() =>
    t.out.assume(t.strings.hasText(result, () => t.strings.joined(parts, (name, sort) => t.out.arbitrary(name, sort)))),
  );
  return result;
}

/** An operand as a string or a primitive value. Any other object is asked for its `toString`. */
function textPart(a: Activation, { type, range }: Expression, value: Term): { value: Term; type: Type } {
  const { t } = a;
  const erased = erasure(type);
  if (value.sort.kind !== 'ref' || erased.kind === 'null' || isClassNamed(erased, 'java.lang.String'))
    return { value, type };
  const text = { type: t.strings.type };
  const routine = methodOf(type, 'toString') ?? methodOf(t.program.findClass('java.lang.Object')!.type, 'toString');
  if (!routine || erased.kind === 'array') return { ...text, value: t.out.arbitrary('text', REF) };
  const call = (): Term =>
    callRoutine(a, {
      routine,
      receiver: value,
      receiverType: type,
      args: [],
      argumentTypes: [],
      direct: false,
      range,
      ...text,
    });
  return { ...text, value: t.out.hold(conditional(a, nonNull(value), call, () => NULL, text)) };
}
