import { elementKind } from '../contracts/regions.ts';
import { expressionUsage } from '../contracts/usage.ts';
import { NULL, equal, nonNull, or, select, store } from '../logic/connectives.ts';
import { ZERO, atMost, less, within } from '../logic/integers.ts';
import { rangeOf } from '../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { Assignable, Expression, ExpressionOf } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import { typeText } from '../types/names.ts';
import { isValueType } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol, VariableSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import { scopeOf, type Activation } from './activation.ts';
import { admitObjects } from './allocation.ts';
import { check, quote } from './checks.ts';
import { leak } from './construction.ts';
import { implicitCheck } from './exceptions.ts';
import { evaluate, hasEffects, nonNullOperand } from './expressions.ts';
import { fieldValue } from './fields.ts';
import { afterWrite } from './havoc.ts';
import { checkRead, checkWrites, representedBy } from './licences.ts';
import { place } from './locations.ts';
import { checkFieldAccess } from './locks.ts';
import { captured } from './names.ts';
import { defined } from './scope.ts';
import { sortOf } from './sorts.ts';
import { specification } from './specifications.ts';
import { Unsupported } from './translation.ts';

/** A variable, field or element whose operands are evaluated. */
interface Place {
  /** The checks that come with using it at all. */
  validate(): void;
  read(): Term;
  write(value: Term, range: Range): void;
}

type Evaluator = (expression: Expression) => Term;

/** `isHeld` keeps the operands' values against effects that come before the place is used. */
function placeOf(a: Activation, target: Assignable, valueOf: Evaluator, isHeld: boolean): Place {
  const operand = (expression: Expression, held = isHeld): Term => {
    const value = valueOf(expression);
    return held && value !== a.self ? a.t.out.hold(value) : value;
  };
  if (target.kind === 'variable') return variablePlace(a, target);
  if (target.kind === 'element')
    return elementPlace(a, target, operand(target.array, isHeld || hasEffects(target.index)), operand(target.index));
  const receiver = target.receiver && operand(target.receiver);
  return fieldPlace(a, target, isStatic(target.symbol) ? undefined : receiver);
}

export function checkNonNull(a: Activation, symbol: VariableSymbol | FieldSymbol, value: Term, range: Range): void {
  const { nonNull: isSet, written } = symbol.nullness;
  const declared = written ?? symbol.range;
  // A parameter that is non-null only by default may be reused like any local.
  if (!isSet || (symbol.kind === 'variable' && !written)) return;
  const related = declared ? [{ range: declared, message: `the non_null ${symbol.kind}` }] : [];
  check(
    a.t,
    { kind: 'NonNull', range, related, message: `Null may be assigned to ${symbol.name}, which is non_null` },
    nonNull(value),
  );
}

function variablePlace(a: Activation, { symbol, range }: ExpressionOf<'variable'>): Place {
  const { t } = a;
  const local = a.locals.get(symbol);
  const initialized = a.initialized.get(symbol);
  return {
    validate() {},
    read() {
      const related = symbol.range && [{ range: symbol.range, message: 'the declaration' }];
      if (initialized)
        check(
          t,
          { kind: 'Uninit', range, related, message: `${symbol.name} may be read before it is assigned` },
          initialized,
        );
      return local ?? captured(t, a.routine.owner, a.self, symbol);
    },
    write(value, at) {
      if (!local) throw new Unsupported(range, 'an assignment to a captured variable');
      for (const { clause } of a.frozen.filter((each) => each.isFrozen(symbol))) {
        check(
          t,
          {
            kind: 'Modifies',
            range: at,
            related: [{ range: clause, message: 'the frame' }],
            message: `This writes ${symbol.name}, which the frame around it does not list`,
          },
          FALSE,
        );
      }
      checkNonNull(a, symbol, value, at);
      t.out.assign(local, value);
      if (initialized) t.out.assign(initialized, TRUE);
      t.out.observe(at, '', [{ name: symbol.name, term: local, type: symbol.type }]);
    },
  };
}

/** A reference that code reads from the heap exists, and has the type that its type arguments promise. */
function loaded({ t }: Activation, { type }: Expression, value: Term): Term {
  if (value.sort.kind === 'ref') t.out.assume(t.heap.isTypedAndExists(value, type));
  return value;
}

function fieldPlace(a: Activation, target: ExpressionOf<'field'>, object: Term | undefined): Place {
  const { t } = a;
  const { symbol: field, range, type } = target;
  const name = { ...range, start: Math.max(range.start, range.end - field.name.length) };
  return {
    validate: () => object && nonNullOperand(a, object, target.receiver!, name),
    read() {
      if (field.constant === undefined && field.ordinal === undefined) {
        checkFieldAccess(a, field, object, name, false);
        checkRead(a, place(field, object), name, quote(range));
      }
      const value = fieldValue(scopeOf(a, false), field, object, range);
      return field.modifiers.has('model') || field.ordinal !== undefined ? value : loaded(a, target, value);
    },
    write(value, at) {
      if (field.ordinal !== undefined || field.constant !== undefined) return;
      if (field.modifiers.has('model')) throw new Unsupported(at, 'an assignment to a model field');
      checkFieldAccess(a, field, object, at, true);
      checkNonNull(a, field, value, at);
      const written = place(field, object);
      if (a.writable.length > 0)
        checkWrites(
          a,
          [{ guard: TRUE, locations: [written, ...representedBy(t, field, object)] }],
          at,
          `This writes ${quote(range)}`,
        );
      // The owner of a component is no way for other code to reach an object.
      if (!field.modifiers.has('ghost')) leak(a, [value]);
      const holder = t.heap.variableOf(field);
      t.out.observe(at, '', [{ name: quote(range), term: value, type }]);
      t.out.assign(holder, object ? store(holder, object, value) : value);
      afterWrite(t, written);
    },
  };
}

function elementPlace(a: Activation, target: ExpressionOf<'element'>, array: Term, index: Term): Place {
  const { t } = a;
  const { range, type } = target;
  const kind = elementKind(target.array.type);
  const name = quote(target.array.range);
  return {
    validate() {
      nonNullOperand(a, array, target.array, range);
      const length = t.heap.length(array);
      const watches = [
        { name: quote(target.index.range), term: index, type: PRIMITIVES.int },
        { name: `${name}.length`, term: length, type: PRIMITIVES.int },
      ].slice(target.index.kind === 'constant' ? 1 : 0);
      implicitCheck(
        a,
        { kind: 'IndexNegative', range, message: `The index in ${quote(range)} may be negative` },
        atMost(ZERO, index),
        watches.slice(0, -1),
      );
      implicitCheck(
        a,
        { kind: 'IndexTooBig', range, message: `The index in ${quote(range)} may be past the end of the array` },
        less(index, length),
        watches,
      );
    },
    read() {
      checkRead(a, place(kind, array, index), range, quote(range));
      return loaded(a, target, select(t.heap.row(kind, array), index));
    },
    write(value, at) {
      if (kind === 'Object[]') {
        const message = `${name} may be an array of a subtype of ${typeText(erasure(type))}, which cannot hold this value`;
        implicitCheck(
          a,
          { kind: 'ArrayStore', range: at, message },
          or(equal(value, NULL), t.heap.fitsArray(value, array)),
        );
      }
      t.heap.custody.noteWritten(t.out, target.array, array);
      const written = place(kind, array, index);
      checkWrites(a, [{ guard: TRUE, locations: [written] }], at, `This writes ${quote(range)}`);
      leak(a, [value]);
      const rows = t.heap.variableOf(kind);
      t.out.observe(at, '', [{ name: quote(range), term: value, type }]);
      t.out.assign(rows, store(rows, array, store(select(rows, array), index, value)));
      afterWrite(t, written);
    },
  };
}

export function readPlace(a: Activation, target: Assignable): Term {
  if (target.kind === 'element' && (isValueType(target.array.type) || target.array.type.kind === 'lockset'))
    return specification(scopeOf(a), target);
  const found = placeOf(a, target, (each) => evaluate(a, each), false);
  found.validate();
  return found.read();
}

/** The right side is evaluated before the place is checked (JLS 15.26.1). */
export function assignment(a: Activation, { target, value, range }: ExpressionOf<'assign'>): Term {
  const found = placeOf(a, target, (each) => evaluate(a, each), true);
  const computed = evaluate(a, value);
  const stored = computed === a.self ? computed : a.t.out.hold(computed);
  found.validate();
  found.write(stored, range);
  return stored;
}

/** The place is checked and read before the right side is evaluated (JLS 15.26.2). */
export function update(a: Activation, { target, value, range, postfix }: ExpressionOf<'update'>): Term {
  const found = placeOf(a, target, (each) => evaluate(a, each), true);
  found.validate();
  const current = a.t.out.hold(found.read());
  const stored = a.t.out.hold(evaluate({ ...a, current }, value));
  found.write(stored, range);
  return postfix ? current : stored;
}

/** The value of a specification expression that goes into a ghost variable of this type. */
export function ghostValue(a: Activation, value: Expression, target: Pick<Expression, 'type'>, current?: Term): Term {
  const scope = { ...scopeOf(a), current, isKept: sortOf(target.type).kind === 'ref' };
  const term = specification(scope, value);
  const fits = within(term, rangeOf(sortOf(target.type)));
  if (a.t.settings.checkDefinedness)
    defined(scope, value.range, () => `${quote(value.range)} may not fit in ${typeText(target.type)}`, fits);
  else a.t.ledger.unbounded = true;
  const held = a.t.out.hold(term);
  const { calls, allocates } = expressionUsage([value]);
  if (held.sort.kind === 'ref' && (allocates || calls.length > 0)) admitObjects(a, held);
  return held;
}

export function setStatement(a: Activation, expression: Expression): void {
  if (expression.kind !== 'assign' && expression.kind !== 'update') return void evaluate(a, expression);
  const { target, value, range } = expression;
  if (target.kind === 'element' && isValueType(target.array.type))
    throw new Unsupported(range, 'an assignment to an element of a mathematical value');
  if (target.kind === 'element')
    a.t.ledger.assumptions.add(
      `Code is taken never to read ${quote(target.array.range)}, which a set statement writes`,
    );
  const found = placeOf(a, target, (each) => specification(scopeOf(a), each), true);
  found.validate();
  found.write(
    ghostValue(a, value, target, expression.kind === 'update' ? specification(scopeOf(a), target) : undefined),
    range,
  );
}
