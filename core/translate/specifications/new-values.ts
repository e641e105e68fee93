import { elementKind } from '../../analysis/heap-parts.ts';
import * as collections from '../../logic/collections.ts';
import { and, equal, implies, nonNull, not, select } from '../../logic/connectives.ts';
import { ZERO, atMost, between, integer, within } from '../../logic/integers.ts';
import { INT32, REF, rangeOf } from '../../logic/sort.ts';
import { TRUE, apply, bound, forall, type Term } from '../../logic/term.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import { isClassNamed } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import { quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import { bind, defined, given, type Scope } from '../context/scope.ts';
import { perTranslation } from '../context/translation.ts';
import { defaultValue, sortOf } from '../memory/sorts.ts';
import { unknownValue } from './builtins.ts';
import { inhabits } from './cases.ts';
import { fieldValue } from './fields.ts';
import { mayLeaveItsType } from './pure-calls.ts';
import { dereference, specification } from './specifications.ts';

/** A method of `\seq`, `\set` or `\map`. */
export function collectionCall(scope: Scope, expression: ExpressionOf<'call'>): Term {
  const { routine, type, range } = expression;
  const sort = sortOf(type);
  const { name } = routine;
  if (name === 'empty') return collections.emptyCollection(sort);
  if (name === 'of' || name === 'ofArray') return fromElements(scope, expression);
  const self = specification(scope, expression.receiver!);
  const args = expression.args.map((arg) => specification(scope, arg));
  const [a, b] = args;
  const isSeq = self.sort.kind === 'seq';
  const size = collections.sizeOf(self);
  const valid = (condition: Term): void =>
    defined(scope, range, () => `an index in ${quote(range)} may be out of bounds`, condition);
  if (isSeq && ['get', 'put', 'remove'].includes(name)) valid(between(ZERO, a, size));
  if (
    args.some(
      (arg) =>
        arg.sort.kind === self.sort.kind &&
        'element' in self.sort &&
        self.sort.element.kind !== arg.sort.kind &&
        arg.sort.key !== self.sort.key,
    )
  ) {
    throw new Unsupported(range, 'an operation on collections with different element types');
  }
  if (['add', 'put', 'insert', 'prepend'].includes(name) && mayLeaveItsType(expression.args.at(-1)!)) {
    const slot = self.sort.kind === 'map' ? self.sort.value : 'element' in self.sort ? self.sort.element : REF;
    defined(
      scope,
      range,
      () => `the new element in ${quote(range)} may not fit its type`,
      within(args.at(-1)!, rangeOf(slot)),
    );
  }
  switch (name) {
    case 'size':
      return size;
    case 'isEmpty':
      return equal(size, ZERO);
    case 'equals':
      return collections.sameContents(self, a);
    case 'contains':
    case 'has':
      return collections.contains(self, a);
    case 'get':
      return isSeq ? collections.itemAt(self, a) : collections.valueAt(self, a);
    case 'add':
      return isSeq ? collections.append(self, a) : collections.setMember(self, a, true);
    case 'put':
      return isSeq ? collections.replaceItem(self, a, b) : collections.putEntry(self, a, b);
    case 'remove':
      return isSeq
        ? collections.removeItem(self, a)
        : self.sort.kind === 'set'
          ? collections.setMember(self, a, false)
          : collections.removeEntry(self, a);
    case 'prepend':
      return collections.insertItem(self, ZERO, a);
    case 'insert':
      valid(and(atMost(ZERO, a), atMost(a, size)));
      return collections.insertItem(self, a, b);
    case 'sub':
      valid(and(atMost(ZERO, a), atMost(a, b), atMost(b, size)));
      return collections.slice(self, a, b);
    case 'concat':
      return collections.concatenate(self, a);
    case 'indexOf':
      return collections.indexOfItem(self, a);
    case 'keys':
      return collections.keysOf(self);
    case 'union':
    case 'intersection':
    case 'difference':
      return collections.combineSets(name, self, a);
    case 'isSubset':
      return collections.isSubset(self, a);
    default:
      throw new Unsupported(range, `the method ${name} of a mathematical value`);
  }
}

function fromElements(scope: Scope, { args, type, range }: ExpressionOf<'call'>): Term {
  const sort = sortOf(type);
  const [first] = args;
  const listed =
    args.length === 1 && first.kind === 'arrayLiteral'
      ? first.elements
      : args.length === 1 && erasure(first.type).kind === 'array'
        ? undefined
        : args;
  const add = (all: Term, value: Term): Term =>
    sort.kind === 'seq' ? collections.append(all, value) : collections.setMember(all, value, true);
  if (listed) return listed.map((each) => specification(scope, each)).reduce(add, collections.emptyCollection(sort));
  const array = dereference(scope, first);
  const contents = collections.seqOfRow(
    scope.translation.heap.row(elementKind(first.type), array, scope.state.read),
    scope.translation.heap.length(array),
  );
  if (contents.sort.key !== sort.key) throw new Unsupported(range, 'this conversion of an array');
  return contents;
}

const objectsMade = perTranslation(() => ({ count: 0 }));

/** That an object which a specification makes does not exist yet, and is not one that another expression makes. */
export function isUnborn({ translation, state }: Scope, object: Term): Term {
  const maker = translation.symbol(translation, 'maker', () => ({
    name: 'maker',
    parameters: [REF],
    sort: INT32,
    isInternal: true,
  }));
  return and(
    nonNull(object),
    not(translation.heap.exists(object, state.read(translation.heap.now))),
    equal(apply(maker, object), integer(++objectsMade(translation).count)),
  );
}

/** A string or an array that a specification makes. It is an object that does not exist yet, so the heap leaves it free. */
export function allocatedValue(
  scope: Scope,
  expression: ExpressionOf<'concat' | 'newArray' | 'arrayLiteral' | 'arrayClone'>,
): Term {
  const { heap, types, strings } = scope.translation;
  const object = unknownValue(scope, 'new', REF);
  const state = (...facts: Term[]): Term => {
    scope.sink.fact(forall(scope.binders, and(isUnborn(scope, object), ...facts), [object]));
    return object;
  };
  if (expression.kind === 'concat') {
    const parts = expression.operands.map((each) => {
      const value = specification(scope, each);
      const isText =
        value.sort.kind !== 'ref' || each.kind === 'null' || isClassNamed(erasure(each.type), 'java.lang.String');
      return { value: isText ? value : unknownValue(scope, 'text', REF), type: each.type };
    });
    return state(
      strings.isString(object),
      equal(
        strings.textOf(object),
        strings.joined(parts, (name, sort) => unknownValue(scope, name, sort)),
      ),
    );
  }
  const row = heap.row(elementKind(expression.type), object, scope.state.read);
  const cell = row.sort.kind === 'array' ? row.sort.element : REF;
  const exact = equal(types.typeOf(object), types.constant(expression.type));
  const sized = (size: Term): Term => implies(between(ZERO, size, integer(2 ** 31)), equal(heap.length(object), size));
  if (expression.kind === 'arrayLiteral') {
    const values = expression.elements.map((each) => specification(scope, each));
    const fits = (value: Term): Term =>
      cell.kind === 'ref'
        ? heap.hasType(value, (erasure(expression.type) as typeof expression.type & { kind: 'array' }).element)
        : within(value, rangeOf(cell));
    return state(
      exact,
      sized(integer(values.length)),
      ...values.map((value, i) => implies(fits(value), equal(select(row, integer(i)), value))),
    );
  }
  if (expression.kind === 'arrayClone') {
    const source = dereference(scope, expression.array);
    return state(
      equal(types.typeOf(object), types.typeOf(source)),
      equal(heap.length(object), heap.length(source)),
      equal(row, heap.row(elementKind(expression.type), source, scope.state.read)),
    );
  }
  const [size, ...inner] = expression.dimensions.map((each) => specification(scope, each));
  defined(
    scope,
    expression.range,
    () => `a size in ${quote(expression.range)} may be negative`,
    and(...[size, ...inner].map((each) => atMost(ZERO, each))),
  );
  const index = bound('i', INT32);
  return state(
    exact,
    sized(size),
    inner.length > 0 ? TRUE : forall([index], equal(select(row, index), defaultValue(cell)), [select(row, index)]),
  );
}

/** `new JMLObjectSet { T x | p }`, over the objects that exist, which are finitely many. */
export function comprehension(scope: Scope, { symbol, predicate, type, range }: ExpressionOf<'comprehension'>): Term {
  const member = bound(symbol.name, sortOf(symbol.type));
  const isValue = sortOf(type).kind === 'set';
  const contents =
    type.kind === 'class'
      ? type.symbol.fields.find((each) => each.modifiers.has('model') && sortOf(each.type).kind === 'set')
      : undefined;
  if (member.sort.kind !== 'ref' || (!isValue && !contents)) throw new Unsupported(range, 'this set comprehension');
  const result = unknownValue(scope, 'set', sortOf(type));
  const has = collections.contains(isValue ? result : fieldValue(scope, contents!, result, range), member);
  const eligible = and(nonNull(member), inhabits(scope, member, symbol.type));
  const inner = given(
    bind({ ...scope, binders: [...scope.binders, member], watches: undefined }, [symbol], [member]),
    eligible,
  );
  const members = forall([member], equal(has, and(eligible, specification(inner, predicate))), [has]);
  scope.sink.fact(
    forall(scope.binders, and(isValue ? TRUE : scope.translation.types.instanceOf(result, type), members), [result]),
  );
  return result;
}
