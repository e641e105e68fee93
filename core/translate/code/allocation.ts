import { elementKind } from '../../analysis/heap-parts.ts';
import { toStringOf } from '../../analysis/usage.ts';
import type { State } from '../../commands/emitter.ts';
import { contractOf } from '../../contracts/contract.ts';
import { NULL, and, constantArray, equal, implies, nonNull, not, or, select, store } from '../../logic/connectives.ts';
import { ZERO, atMost, between, integer } from '../../logic/integers.ts';
import { allMembers } from '../../logic/location-sets.ts';
import { INT32, REF } from '../../logic/sort.ts';
import { TRUE, apply, bound, forall, type Bound, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isClassNamed } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { ArrayType, Type } from '../../types/type.ts';
import { canInline, capturedBy, type Activation } from '../context/activation.ts';
import { quote } from '../context/checks.ts';
import type { Translation } from '../context/translation.ts';
import { advanceClock } from '../locations/forgetting.ts';
import { place } from '../locations/location.ts';
import { defaultValue, sortOf } from '../memory/sorts.ts';
import { callRoutine } from './calls.ts';
import { implicitCheck } from './exceptions.ts';
import { mayRunOut } from './exhaustion.ts';
import { conditional, dereferenced, nonNullOperand, operands } from './expressions.ts';
import { argumentsOf } from './function-arguments.ts';

// Nothing is ever assumed of an object before it exists, so its first contents need not be stored: they can be assumed.

export function newObject(activation: Activation, expression: ExpressionOf<'new'>): Term {
  const { translation } = activation;
  const { routine, range } = expression;
  const [outer] = operands(activation, [expression.outer]);
  if (outer) nonNullOperand(activation, outer, expression.outer!, expression.outer!.range);
  // The object is allocated before the arguments, which may throw (JLS 15.9.4).
  translation.rules.expense(activation, { kind: 'object', type: routine.owner.type, range });
  const args = argumentsOf(activation, routine, undefined, expression.args);
  translation.rules.escape(activation, [outer, ...capturedBy(activation, routine.owner)]);
  const receiver = translation.heap.reserve(translation.out, 'new');
  const isInstance = equal(translation.types.typeOf(receiver), translation.types.constant(routine.owner.type));
  if (outer) translation.out.assume(equal(translation.heap.outerOf(routine.owner, receiver), outer));
  // An object whose constructor throws need not satisfy its invariants, so only on return is it known to be subject to them.
  if (canInline(activation, contractOf(routine))) translation.out.assume(isInstance);
  const [argumentTypes, argumentRanges] = [
    expression.args.map((each) => each.type),
    expression.args.map((each) => each.range),
  ];
  callRoutine(activation, {
    routine,
    receiver,
    args,
    direct: true,
    constructs: 'new',
    range,
    argumentTypes,
    argumentRanges,
    argumentExpressions: expression.args,
    type: routine.returnType,
    created: expression.type,
  });
  translation.rules.constructed(activation, routine, receiver);
  translation.out.assume(isInstance);
  return receiver;
}

/** Moves the clock on until an object that a specification made exists. */
export function admitObjects(activation: Activation, expression: Expression, object: Term): void {
  const { translation } = activation;
  const before = translation.out.snapshot('ghost');
  advanceClock(translation, before);
  const exists = (each: Term): Term => translation.heap.exists(each);
  translation.out.assume(
    object.sort.kind === 'ref' ? or(equal(object, NULL), exists(object)) : allMembers(object, exists),
  );
  translation.rules.allocation(activation, { kind: 'unknown', before, ghost: { expression, value: object } });
}

function zeroRow(type: ArrayType): Term {
  const element = sortOf(type.element);
  return constantArray(INT32, element, defaultValue(element));
}

/** Stores rather than assumes the row, because the solver handles a constant array better as a definition. */
function allocateArray(translation: Translation, type: Type, length: Term, row: Term | undefined): Term {
  const array = translation.heap.allocate(translation.out, type);
  translation.out.assume(equal(translation.heap.length(array), length));
  const rows = translation.heap.variableOf(elementKind(type));
  if (row) translation.out.assign(rows, store(rows, array, row));
  return array;
}

export function newArray(activation: Activation, { dimensions, type, range }: ExpressionOf<'newArray'>): Term {
  const { translation } = activation;
  const sizes = operands(activation, dimensions) as Term[];
  dimensions.forEach(({ range, type: sizeType }, index) => {
    const watches = [{ name: quote(range), term: sizes[index], type: sizeType }];
    implicitCheck(
      activation,
      { kind: 'NegSize', range, message: `The array size ${quote(range)} may be negative` },
      atMost(ZERO, sizes[index]),
      watches,
    );
  });
  mayRunOut(activation, range);
  const erased = erasure(type) as ArrayType;
  translation.rules.expense(activation, { kind: 'array', type, lengths: sizes, range });
  const array = allocateArray(translation, erased, sizes[0], sizes.length === 1 ? zeroRow(erased) : undefined);
  if (sizes.length === 1) return array;
  const before = translation.out.snapshot('allocation');
  advanceClock(translation, before);
  translation.rules.allocation(activation, { kind: 'unknown', before });
  describeInnerArrays(translation, array, erased, sizes, [], TRUE, before);
  return array;
}

/** The inner arrays of `new T[m][n]` are new and distinct: each knows its own parent and index. */
function describeInnerArrays(
  translation: Translation,
  parent: Term,
  type: ArrayType,
  [size, ...sizes]: readonly Term[],
  outer: readonly Bound[],
  inRange: Term,
  before: State,
): void {
  const inner = type.element as ArrayType;
  const index = bound('i', INT32);
  const child = select(translation.heap.row('Object[]', parent), index);
  const parentOf: FunctionSymbol = translation.symbol(translation, 'parent', () => ({
    name: 'parent',
    parameters: [REF],
    sort: REF,
  }));
  const indexOf: FunctionSymbol = translation.symbol(translation, 'index', () => ({
    name: 'index',
    parameters: [REF],
    sort: INT32,
  }));
  const valid = and(inRange, between(ZERO, index, size));
  const facts = and(
    nonNull(child),
    equal(translation.types.typeOf(child), translation.types.constant(inner)),
    equal(translation.heap.length(child), sizes[0]),
    not(translation.heap.exists(child, before.read(translation.heap.now))),
    translation.heap.exists(child),
    equal(apply(parentOf, child), parent),
    equal(apply(indexOf, child), index),
  );
  translation.out.assume(forall([...outer, index], implies(valid, facts), [child]));
  if (sizes.length > 1) return describeInnerArrays(translation, child, inner, sizes, [...outer, index], valid, before);
  const last = bound('j', INT32);
  const cell = select(translation.heap.row(elementKind(inner), child), last);
  translation.out.assume(
    forall([...outer, index, last], implies(valid, equal(cell, defaultValue(sortOf(inner.element)))), [cell]),
  );
}

export function arrayLiteral(activation: Activation, { elements, type, range }: ExpressionOf<'arrayLiteral'>): Term {
  activation.translation.rules.expense(activation, { kind: 'array', type, lengths: [integer(elements.length)], range });
  const values = operands(activation, elements) as Term[];
  activation.translation.rules.escape(activation, values);
  const erased = erasure(type) as ArrayType;
  return allocateArray(
    activation.translation,
    erased,
    integer(values.length),
    values.reduce((row, value, index) => store(row, integer(index), value), zeroRow(erased)),
  );
}

export function arrayClone(activation: Activation, { array, range }: ExpressionOf<'arrayClone'>): Term {
  const { translation } = activation;
  const source = translation.out.hold(dereferenced(activation, array, range));
  const kind = elementKind(array.type);
  translation.rules.read(activation, { location: place(kind, source), range, text: quote(array.range) });
  const lengths = [translation.heap.length(source)];
  translation.rules.expense(activation, { kind: 'array', type: array.type, lengths, range });
  const copy = translation.heap.reserve(translation.out, 'clone');
  translation.out.assume(
    and(
      equal(translation.types.typeOf(copy), translation.types.typeOf(source)),
      equal(translation.heap.length(copy), translation.heap.length(source)),
    ),
  );
  translation.heap.tick(translation.out);
  const rows = translation.heap.variableOf(kind);
  translation.out.assign(rows, store(rows, copy, select(rows, source)));
  return copy;
}

export function concatenation(activation: Activation, expression: ExpressionOf<'concat'>): Term {
  const { translation } = activation;
  translation.rules.expense(activation, { kind: 'unsized', what: 'a string', range: expression.range });
  // Whether `toString` runs before or after the later operands depends on the compiler, and is taken to be before.
  const parts = expression.operands.map((operand) =>
    textPart(activation, operand, operands(activation, [operand])[0]!),
  );
  mayRunOut(activation, expression.range);
  const result = translation.heap.allocate(translation.out, translation.strings.type);
  translation.out.defer((done) =>
    translation.out.assume(
      translation.strings.hasText(done, result, () =>
        translation.strings.joined(parts, (name, sort) => translation.out.arbitrary(name, sort)),
      ),
    ),
  );
  return result;
}

/** An operand as a string or a primitive value. Any other object is asked for its `toString`. */
function textPart(activation: Activation, { type, range }: Expression, value: Term): { value: Term; type: Type } {
  const { translation } = activation;
  const erased = erasure(type);
  if (value.sort.kind !== 'ref' || erased.kind === 'null' || isClassNamed(erased, 'java.lang.String'))
    return { value, type };
  const text = { type: translation.strings.type };
  const routine = toStringOf(type, text.type);
  if (!routine || erased.kind === 'array') return { ...text, value: translation.out.arbitrary('text', REF) };
  const call = (): Term =>
    callRoutine(activation, {
      routine,
      receiver: value,
      receiverType: type,
      args: [],
      argumentTypes: [],
      direct: false,
      range,
      ...text,
    });
  return { ...text, value: translation.out.hold(conditional(activation, nonNull(value), call, () => NULL, text)) };
}
