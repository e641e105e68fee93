import { elementKind } from '../../analysis/heap-parts.ts';
import { contains, itemAt, sizeOf, valueAt } from '../../logic/collections.ts';
import { NULL, and, equal, implies, ite, nonNull, not, or, select } from '../../logic/connectives.ts';
import { ZERO, between } from '../../logic/integers.ts';
import { REF } from '../../logic/sort.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { typeText } from '../../types/names.ts';
import type { Type } from '../../types/type.ts';
import { quote } from '../context/checks.ts';
import { Unsupported, illFormedAt } from '../context/refusals.ts';
import { bind, defined, given, type Scope } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { canonicalBox, unbox } from '../values/boxes.ts';
import { classObject, constantValue, enclosingInstance, variableValue } from '../values/names.ts';
import { builtin, classPredicate, framePredicate, unknownValue } from './builtins.ts';
import { fieldValue } from './fields.ts';
import { setOperation, setValue } from './location-sets.ts';
import { allocatedValue, comprehension } from './new-values.ts';
import { ofOldObjects, oldValue } from './old-values.ts';
import { binaryValue, converted, unaryValue } from './operators.ts';
import { pureCall, specificationNew } from './pure-calls.ts';
import { quantified } from './quantified.ts';
import { spaceValue } from './space-bounds.ts';
import { tabulatedValue, valueFunctionOf } from './value-functions.ts';

const WATCHED: ReadonlySet<Expression['kind']> = new Set([
  'variable',
  'field',
  'length',
  'element',
  'call',
  'result',
  'old',
  'count',
  'space',
]);

/** The value of a specification expression. It emits nothing, except through the scope's sink. */
export function specification(scope: Scope, expression: Expression): Term {
  const value = translate(scope, expression);
  if (scope.sink.check) scope.translation.notes.translated.add(expression);
  if (scope.watches && WATCHED.has(expression.kind))
    scope.watches.push({ name: quote(expression.range), term: value, type: expression.type });
  return scope.translation.options.omitted?.has(expression) ? TRUE : value;
}

function translate(scope: Scope, expression: Expression): Term {
  const { translation } = scope;
  const { type, range } = expression;
  const value = (part: Expression): Term => specification(scope, part);
  switch (expression.kind) {
    case 'constant':
      return constantValue(translation, expression.value, type);
    case 'null':
      return NULL;
    case 'variable':
      return variableValue(scope, expression.symbol);
    case 'this':
      return enclosingInstance(translation, scope.owner, scope.self, expression);
    case 'field': {
      const object =
        expression.receiver && !isStatic(expression.symbol) ? dereference(scope, expression.receiver) : undefined;
      const read = fieldValue(scope, expression.symbol, object, range);
      return expression.symbol.modifiers.has('model') || expression.symbol.modifiers.has('ghost')
        ? read
        : held(scope, object, read);
    }
    case 'length':
      return translation.heap.length(dereference(scope, expression.array));
    case 'element':
      return element(scope, expression);
    case 'unary':
      return unaryValue(scope, expression);
    case 'binary':
      return binaryValue(scope, expression);
    case 'conditional': {
      const condition = value(expression.condition);
      return ite(
        condition,
        specification(given(scope, condition), expression.whenTrue),
        specification(given(scope, not(condition)), expression.whenFalse),
      );
    }
    case 'current':
      return scope.current!;
    case 'convert':
      return converted(scope, expression);
    case 'box':
      return canonicalBox(translation, value(expression.operand), expression.operand.type);
    case 'unbox':
      return unbox(translation, dereference(scope, expression.operand), type);
    case 'cast': {
      const operand = value(expression.operand);
      if (operand.sort.kind === 'ref')
        defined(
          scope,
          range,
          () => `${quote(expression.operand.range)} may not be a ${typeText(type)}`,
          translation.types.nullOr(operand, type),
        );
      return operand;
    }
    case 'instanceof': {
      const { pattern } = expression;
      if (pattern.kind !== 'type') throw new Unsupported(range, 'a record pattern in a specification');
      const operand = value(expression.operand);
      // The binding is in scope to the right of the test, which is translated with these same bindings.
      if (pattern.symbol) (scope.bindings as Map<unknown, Term>).set(pattern.symbol, operand);
      const isInstance = translation.types.instanceOf(operand, pattern.type);
      const isEnum = pattern.type.kind === 'class' && pattern.type.symbol.form === 'enum';
      if (isEnum && operand.free.length === 0)
        scope.sink.fact(
          implies(
            and(isInstance, translation.heap.exists(operand, scope.state.read(translation.heap.now))),
            translation.heap.hasType(operand, pattern.type),
          ),
        );
      return isInstance;
    }
    case 'call':
      return pureCall(scope, expression);
    case 'new':
      return specificationNew(scope, expression);
    case 'concat':
    case 'newArray':
    case 'arrayLiteral':
    case 'arrayClone':
      return allocatedValue(scope, expression);
    case 'comprehension':
      return comprehension(scope, expression);
    case 'classLiteral':
      return scope.typeArguments && expression.of.kind === 'variable'
        ? typeArgumentValue(scope, scope.typeArguments(expression.of.symbol))
        : classObject(translation, expression.of);
    case 'result':
      return present(scope.result, expression, '\\result');
    case 'exception':
      return scope.exception ?? NULL;
    case 'count':
      return present(scope.body?.count, expression, '\\count');
    case 'lockset':
      return scope.state.read(translation.heap.locks);
    case 'old':
      return oldValue(scope, expression);
    case 'quantified':
      return quantified(scope, expression);
    case 'let':
      return specification(bind(scope, [expression.symbol], [value(expression.value)]), expression.body);
    case 'labelled': {
      const operand = value(expression.operand);
      scope.watches?.push({ name: expression.label, term: operand, type });
      return operand;
    }
    case 'arithmeticMode':
      return specification({ ...scope, arithmetic: expression.mode }, expression.operand);
    case 'informal':
      translation.notes.assumptions.add(
        `The informal predicate (* ${expression.text.trim().replace(/\s+/g, ' ')} *) is taken to be true`,
      );
      return TRUE;
    case 'builtin':
      return builtin(scope, expression);
    case 'classPredicate':
      return classPredicate(scope, expression);
    case 'framePredicate':
      return ofOldObjects(scope, expression, framePredicate(scope, expression));
    case 'locations':
      return setValue(scope, expression);
    case 'setOperation':
      return setOperation(scope, expression);
    case 'function':
      return valueFunctionOf(scope, expression);
    case 'tabulated':
      return tabulatedValue(scope, expression);
    case 'foreign':
      throw new Unsupported(range, expression.name);
    case 'space':
      return spaceValue(scope, expression);
    case 'opaque':
      if (sortOf(type).kind !== 'int') throw new Unsupported(range, expression.name);
      translation.notes.assumptions.add(`${expression.name} is not modelled, and stands for an arbitrary number`);
      return unknownValue(scope, 'measurement', sortOf(type));
    case 'lambda':
      throw new Unsupported(range, 'a lambda in a specification');
    case 'switch':
      throw new Unsupported(range, 'a switch expression in a specification');
    case 'assign':
    case 'update':
      throw new Unsupported(range, 'an assignment inside a specification expression');
    case 'error':
      throw illFormedAt(range);
  }
}

function present(term: Term | undefined, { range }: Expression, name: string): Term {
  if (!term) throw new Unsupported(range, `${name} in this place`);
  return term;
}

export function dereference(scope: Scope, expression: Expression): Term {
  const object = specification(scope, expression);
  if (object.sort.kind === 'ref' && expression.kind !== 'this')
    defined(scope, expression.range, () => `${quote(expression.range)} may be null`, nonNull(object));
  return object;
}

/** A reference that an existing object holds exists too. */
function held(scope: Scope, holder: Term | undefined, value: Term): Term {
  const { heap } = scope.translation;
  if (value.sort.kind !== 'ref' || value.free.length > 0 || scope.unfolding.length > 0) return value;
  const now = scope.state.read(heap.now);
  scope.sink.fact(implies(holder ? heap.exists(holder, now) : TRUE, or(equal(value, NULL), heap.exists(value, now))));
  return value;
}

function element(scope: Scope, expression: ExpressionOf<'element'>): Term {
  const { translation } = scope;
  const holder = dereference(scope, expression.array);
  const index = specification(scope, expression.index);
  const inBounds = (size: Term): void =>
    defined(
      scope,
      expression.range,
      () => `the index ${quote(expression.index.range)} may be out of bounds`,
      between(ZERO, index, size),
    );
  switch (holder.sort.kind) {
    case 'array':
      return select(holder, index);
    case 'set':
      return contains(holder, index);
    case 'map':
      return valueAt(holder, index);
    case 'seq':
      inBounds(sizeOf(holder));
      return itemAt(holder, index);
    default:
      inBounds(translation.heap.length(holder));
      return held(
        scope,
        holder,
        select(translation.heap.row(elementKind(expression.array.type), holder, scope.state.read), index),
      );
  }
}

function typeArgumentValue(scope: Scope, type: Type | undefined): Term {
  if (
    type &&
    type.kind !== 'wildcard' &&
    type.kind !== 'intersection' &&
    !(type.kind === 'variable' && type.symbol.captures)
  )
    return classObject(scope.translation, type);
  return unknownValue(scope, 'typeArgument', REF);
}
