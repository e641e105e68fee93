import { elementKind } from '../../analysis/heap-parts.ts';
import { NULL, equal, or, select, store } from '../../logic/connectives.ts';
import { ZERO, atMost, less } from '../../logic/integers.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Assignable, Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { typeText } from '../../types/names.ts';
import { isValueType } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import { PRIMITIVES } from '../../types/type.ts';
import { scopeOf, type Activation } from '../context/activation.ts';
import { check, quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import { forgetDependents } from '../locations/forgetting.ts';
import { place } from '../locations/location.ts';
import { fieldValue } from '../specifications/fields.ts';
import { specification } from '../specifications/specifications.ts';
import { captured } from '../values/names.ts';
import { implicitCheck } from './exceptions.ts';
import { evaluate, hasEffects, nonNullOperand } from './expressions.ts';

/** A variable, field or element whose operands are evaluated. */
interface Place {
  /** The checks that come with using it at all. */
  validate(): void;
  read(): Term;
  write(value: Term, range: Range): void;
}

type Evaluator = (expression: Expression) => Term;

/** `isHeld` keeps the operands' values against effects that come before the place is used. */
export function placeOf(activation: Activation, target: Assignable, valueOf: Evaluator, isHeld: boolean): Place {
  const operand = (expression: Expression, held = isHeld): Term => {
    const value = valueOf(expression);
    return held && value !== activation.self ? activation.translation.out.hold(value) : value;
  };
  if (target.kind === 'variable') return variablePlace(activation, target);
  if (target.kind === 'element')
    return elementPlace(
      activation,
      target,
      operand(target.array, isHeld || hasEffects(target.index)),
      operand(target.index),
    );
  const receiver = target.receiver && operand(target.receiver);
  return fieldPlace(activation, target, isStatic(target.symbol) ? undefined : receiver);
}

function variablePlace(activation: Activation, { symbol, range }: ExpressionOf<'variable'>): Place {
  const { translation } = activation;
  const local = activation.locals.get(symbol);
  const initialized = activation.initialized.get(symbol);
  return {
    validate() {},
    read() {
      const related = symbol.range && [{ range: symbol.range, message: 'the declaration' }];
      if (initialized)
        check(
          translation,
          { kind: 'Uninit', range, related, message: `${symbol.name} may be read before it is assigned` },
          initialized,
        );
      return local ?? captured(translation, activation.routine.owner, activation.self, symbol);
    },
    write(value, at) {
      if (!local) throw new Unsupported(range, 'an assignment to a captured variable');
      translation.rules.beforeWrite(activation, { kind: 'local', symbol, value, range: at });
      translation.out.assign(local, value);
      if (initialized) translation.out.assign(initialized, TRUE);
      translation.out.observe(at, '', [{ name: symbol.name, term: local, type: symbol.type }]);
    },
  };
}

/** A reference that code reads from the heap exists, and has the type that its type arguments promise. */
function loaded({ translation }: Activation, { type }: Expression, value: Term): Term {
  if (value.sort.kind === 'ref') translation.out.assume(translation.heap.isTypedAndExists(value, type));
  return value;
}

function fieldPlace(activation: Activation, target: ExpressionOf<'field'>, object: Term | undefined): Place {
  const { translation } = activation;
  const { symbol: field, range, type } = target;
  const name = { ...range, start: Math.max(range.start, range.end - field.name.length) };
  return {
    validate: () => object && nonNullOperand(activation, object, target.receiver!, name),
    read() {
      if (field.constant === undefined && field.ordinal === undefined)
        translation.rules.read(activation, { location: place(field, object), range: name, text: quote(range) });
      const found = fieldValue(scopeOf(activation, false), field, object, range);
      // The next read of a volatile field forgets it, perhaps in the same expression.
      const value = field.modifiers.has('volatile') ? translation.out.hold(found) : found;
      return field.modifiers.has('model') || field.ordinal !== undefined ? value : loaded(activation, target, value);
    },
    write(value, at) {
      if (field.ordinal !== undefined || field.constant !== undefined) return;
      if (field.modifiers.has('model')) throw new Unsupported(at, 'an assignment to a model field');
      const written = place(field, object);
      translation.rules.beforeWrite(activation, { kind: 'store', target, location: written, value, range: at });
      const holder = translation.heap.variableOf(field);
      translation.out.observe(at, '', [{ name: quote(range), term: value, type }]);
      translation.out.assign(holder, object ? store(holder, object, value) : value);
      forgetDependents(translation, written);
      translation.rules.afterWrite(activation, [written]);
    },
  };
}

function elementPlace(activation: Activation, target: ExpressionOf<'element'>, array: Term, index: Term): Place {
  const { translation } = activation;
  const { range, type } = target;
  const kind = elementKind(target.array.type);
  const name = quote(target.array.range);
  return {
    validate() {
      nonNullOperand(activation, array, target.array, range);
      const length = translation.heap.length(array);
      const watches = [
        { name: quote(target.index.range), term: index, type: PRIMITIVES.int },
        { name: `${name}.length`, term: length, type: PRIMITIVES.int },
      ].slice(target.index.kind === 'constant' ? 1 : 0);
      implicitCheck(
        activation,
        { kind: 'IndexNegative', range, message: `The index in ${quote(range)} may be negative` },
        atMost(ZERO, index),
        watches.slice(0, -1),
      );
      implicitCheck(
        activation,
        { kind: 'IndexTooBig', range, message: `The index in ${quote(range)} may be past the end of the array` },
        less(index, length),
        watches,
      );
    },
    read() {
      translation.rules.read(activation, { location: place(kind, array, index), range, text: quote(range) });
      return loaded(activation, target, select(translation.heap.row(kind, array), index));
    },
    write(value, at) {
      if (kind === 'Object[]') {
        const message = `${name} may be an array of a subtype of ${typeText(erasure(type))}, which cannot hold this value`;
        implicitCheck(
          activation,
          { kind: 'ArrayStore', range: at, message },
          or(equal(value, NULL), translation.heap.fitsArray(value, array)),
        );
      }
      const written = place(kind, array, index);
      translation.rules.beforeWrite(activation, { kind: 'store', target, location: written, value, range: at });
      const rows = translation.heap.variableOf(kind);
      translation.out.observe(at, '', [{ name: quote(range), term: value, type }]);
      translation.out.assign(rows, store(rows, array, store(select(rows, array), index, value)));
      forgetDependents(translation, written);
      translation.rules.afterWrite(activation, [written]);
    },
  };
}

export function readPlace(activation: Activation, target: Assignable): Term {
  if (target.kind === 'element' && (isValueType(target.array.type) || target.array.type.kind === 'lockset'))
    return specification(scopeOf(activation), target);
  const found = placeOf(activation, target, (each) => evaluate(activation, each), false);
  found.validate();
  return found.read();
}

/** The right side is evaluated before the place is checked (JLS 15.26.1). */
export function assignment(activation: Activation, { target, value, range }: ExpressionOf<'assign'>): Term {
  const found = placeOf(activation, target, (each) => evaluate(activation, each), true);
  const computed = evaluate(activation, value);
  const stored = computed === activation.self ? computed : activation.translation.out.hold(computed);
  found.validate();
  found.write(stored, range);
  return stored;
}

/** The place is checked and read before the right side is evaluated (JLS 15.26.2). */
export function update(activation: Activation, { target, value, range, postfix }: ExpressionOf<'update'>): Term {
  const found = placeOf(activation, target, (each) => evaluate(activation, each), true);
  found.validate();
  const current = activation.translation.out.hold(found.read());
  const stored = activation.translation.out.hold(evaluate({ ...activation, current }, value));
  found.write(stored, range);
  return postfix ? current : stored;
}
