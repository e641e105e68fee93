// What a clause lists, as items that two runs can be compared on.
import {
  elementKind,
  elementKindsOf,
  isElementKind,
  isField,
  type ElementKind,
  type HeapPart,
} from '../../../analysis/heap-parts.ts';
import { hasLowParameter, hasLowResult, lowStateOf } from '../../../analysis/flow/labels.ts';
import type { State } from '../../../commands/emitter.ts';
import type { Item } from '../../../commands/meetings.ts';
import { itemAt, sizeOf } from '../../../logic/collections.ts';
import { and, ite, not, or, select } from '../../../logic/connectives.ts';
import { ONE, ZERO, add, atMost, between, less, subtract } from '../../../logic/integers.ts';
import { INT, INT32, REF, type Sort } from '../../../logic/sort.ts';
import { FALSE, TRUE, bound, type Bound, type Term } from '../../../logic/term.ts';
import { elementTypeOf } from '../../../types/conversions.ts';
import type { Expression } from '../../../types/expressions.ts';
import { isStatic } from '../../../types/members.ts';
import { typeText } from '../../../types/names.ts';
import type { FlowClause, FlowItem } from '../../../types/specifications.ts';
import type { FieldSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import { flowItemExpressions, mentionsResult } from '../../../types/traverse.ts';
import { PRIMITIVES, arrayOf, type PrimitiveName, type Type } from '../../../types/type.ts';
import { quote } from '../../context/checks.ts';
import type { Location } from '../../context/events.ts';
import { Unsupported } from '../../context/refusals.ts';
import { bind, defined, given, type Scope } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { covers } from '../../locations/location.ts';
import { dereference, specification } from '../../specifications/specifications.ts';
import { ITEMS } from '../../values/sequences.ts';

export function valueItem(key: string, name: string, value: Term, type?: Type, demand?: Item['demand']): Item {
  return { key, name, value, type, demand, guard: TRUE };
}

/** One heap part, in each paired object. */
export function heapItem(translation: Translation, heapPart: HeapPart, state: State): Item {
  const { heap, types } = translation;
  const map = state.read(heap.variableOf(heapPart));
  const holder = bound('o', REF);
  if (isField(heapPart)) {
    const { owner, name, type } = heapPart;
    const key = `${owner.qualifiedName}.${name}`;
    if (isStatic(heapPart)) return valueItem(key, `${owner.name}.${name}`, map, type);
    const guard = types.conforms(holder, owner.type);
    return {
      key,
      name: `the ${name} of a visible ${owner.name}`,
      type,
      value: select(map, holder),
      holder,
      holderType: owner.type,
      guard,
      family: heapPart,
    };
  }
  if (!isElementKind(heapPart)) return valueItem(heapPart, 'other state', map, undefined, 'plain');
  const element =
    heapPart === 'Object[]' ? objectType(translation) : PRIMITIVES[heapPart.slice(0, -2) as PrimitiveName];
  const index = bound('i', INT32);
  return {
    key: heapPart,
    name: `an element of a visible ${heapPart}`,
    type: element,
    value: select(map, holder, index),
    holder,
    holderType: arrayOf(element),
    index: { variable: index, from: ZERO },
    guard: and(types.conforms(holder, arrayOf(element)), between(ZERO, index, heap.length(holder))),
  };
}

function objectType({ program }: Translation): Type {
  return program.findClass('java.lang.Object')!.type;
}

/** The size of a sequence, and its members from `from` up to but not including `to`. */
function sequenceItems(
  key: string,
  name: string,
  from: Term,
  to: Term,
  index: Bound,
  value: Term,
  type?: Type,
): Item[] {
  const size = subtract(to, from);
  return [
    valueItem(`${key} size`, `the length of ${name}`, ite(less(size, ZERO), ZERO, size), PRIMITIVES.int),
    {
      key,
      name: `an element of ${name}`,
      type,
      value,
      index: { variable: index, from },
      guard: between(from, index, to),
    },
  ];
}

export function elementItems({ heap }: Translation, key: string, array: Term, kind: ElementKind, state: State): Item[] {
  const index = bound('i', INT32);
  return sequenceItems(key, key, ZERO, heap.length(array), index, select(heap.row(kind, array, state.read), index));
}

export function expressionItems(scope: Scope, key: string, expression: Expression): Item[] {
  const [value, name] = [specification(scope, expression), quote(expression.range)];
  const { sort } = value;
  const isFlat = (each: Sort): boolean => ['bool', 'int', 'real', 'float'].includes(each.kind);
  if (isFlat(sort) || sort.kind === 'ref') return [valueItem(key, name, value, expression.type)];
  if (sort.kind !== 'seq' || !(isFlat(sort.element) || (sort.element.kind === 'ref' && sort !== ITEMS)))
    throw new Unsupported(expression.range, `the comparison of a ${typeText(expression.type)} between two runs`);
  const index = bound('i', INT32);
  return sequenceItems(key, name, ZERO, sizeOf(value), index, itemAt(value, index));
}

/** What `\low` needs besides the scope. */
export interface LowContext {
  readonly routine: RoutineSymbol;
  readonly args: readonly Term[];
  /** The kinds of array that the clause lists beside it. */
  readonly kinds?: readonly ElementKind[];
}

/** Those that mention `\result` count only where the scope has one. */
export function listedItems(scope: Scope, listed: readonly FlowItem[], low: LowContext, demand?: 'new'): Item[] {
  const { translation, state } = scope;
  const itemsOf = (item: FlowItem, position: number): Item[] => {
    const [key, name] = [`${demand ?? ''}${position}`, quote(item.range)];
    if (!scope.result && flowItemExpressions(item).some(mentionsResult)) return [];
    switch (item.kind) {
      case 'low':
        return lowItems(scope, low);
      case 'value':
        return expressionItems(scope, key, item.value);
      case 'elements': {
        const array = dereference(scope, item.array);
        const length = translation.heap.length(array);
        const from = item.from ? specification(scope, item.from) : ZERO;
        const to = item.to ? add(specification(scope, item.to), ONE) : length;
        defined(
          scope,
          item.range,
          () => `${name} may be out of bounds`,
          or(atMost(to, from), and(atMost(ZERO, from), atMost(to, length))),
        );
        const index = bound('i', INT32);
        const cell = select(translation.heap.row(elementKind(item.array.type), array, state.read), index);
        return sequenceItems(key, name, from, to, index, cell, elementTypeOf(item.array.type));
      }
      case 'sequence': {
        const index = bound(item.index.name, INT);
        const [from, to] = [item.from, item.to].map((each) => specification(scope, each));
        const inner = bind({ ...scope, binders: [...scope.binders, index] }, [item.index], [index]);
        const [member, ...more] = expressionItems(given(inner, between(from, index, to)), key, item.item);
        if (more.length > 0) throw new Unsupported(item.range, 'the comparison of a sequence of sequences');
        return sequenceItems(key, name, from, to, index, member.value, item.item.type);
      }
    }
  };
  return listed.flatMap(itemsOf).map((each) => (demand ? { ...each, demand } : each));
}

export function lowItems({ translation, state, result }: Scope, { routine, args, kinds = [] }: LowContext): Item[] {
  const low = lowStateOf(translation.program);
  const parameters = routine.parameters.flatMap(({ name, type }, index) =>
    hasLowParameter(routine, index) ? [valueItem(`parameter ${index}`, name, args[index], type)] : [],
  );
  const results = result && hasLowResult(routine) ? [valueItem('result', '\\result', result, routine.returnType)] : [];
  const fields = [...low.fields].map((each) => heapItem(translation, each, state));
  const arrays = [...new Set([...low.kinds, ...kinds])].map((each) => {
    const item = heapItem(translation, each, state);
    return { ...item, guard: and(item.guard, not(translation.heap.privateArrays.isKeptIn(item.holder!, isHigh))) };
  });
  return [...parameters, ...results, ...fields, ...arrays];
}

const isHigh = ({ modifiers }: FieldSymbol): boolean => !modifiers.has('low');

export function kindsListedIn({ inputs, outputs }: FlowClause): ElementKind[] {
  return [...inputs, ...outputs].flatMap((each) => (each.kind === 'value' ? elementKindsOf(each.value.type) : []));
}

/** The places of a read frame that lie in some heap parts. */
export function frameItems(scope: Scope, locations: readonly Location[], heapParts: Iterable<HeapPart>): Item[] {
  return [...heapParts].flatMap((heapPart) => {
    const item = heapItem(scope.translation, heapPart, scope.state);
    const covered = covers(locations, heapPart, item.holder, item.index?.variable);
    return covered === FALSE ? [] : [{ ...item, anyHolder: true, guard: and(item.guard, covered) }];
  });
}
