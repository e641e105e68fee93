// The expressions of specifications, as the library's `Evaluator` takes them.
import { someExpression } from '../../contracts/walk.ts';
import { elementTypeOf, isIntegral } from '../../types/conversions.ts';
import type { Expression, ExpressionOf, Pattern } from '../../types/expressions.ts';
import { typeText } from '../../types/names.ts';
import { isValueClass, isValueType } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { locationSet } from './clauses.ts';
import { gap, writtenArithmetic, type Context, type Slots } from './context.ts';
import { creation, javaValues, member, self } from './members.ts';
import { TRUE, and, node, variable, type Node } from './nodes.ts';
import { binary, constant, conversion, fitted, fromJava, toJava, unary } from './numbers.ts';
import { notModified, old } from './olds.ts';
import { quantified } from './quantifiers.ts';
import { existsAtRunTime, shortText, type Unit } from './unit.ts';

const SHOWN: readonly Expression['kind'][] = [
  'variable',
  'field',
  'result',
  'old',
  'length',
  'element',
  'call',
  'quantified',
];

/** The context of a clause that is written in a class, or on one of its routines. */
export function contextOf(unit: Unit, slots: Slots, owner: ClassSymbol, routine?: RoutineSymbol): Context {
  const usual = owner.origin === 'source' ? unit.program.settings.specArithmetic : 'bigint';
  const arithmetic = writtenArithmetic('spec', owner, routine) ?? usual;
  return { unit, slots, owner, hasSelf: true, arithmetic, binders: [], value: valueOf, gaps: [] };
}

export function valueOf(expression: Expression, context: Context): Node {
  const { type, range } = expression;
  if (type === PRIMITIVES.real) return gap(context, 'the JVM has no \\real');
  const value = valueByKind(expression, context);
  if (context.shown && isShown(expression, context))
    context.shown.set(shortText(range), type === PRIMITIVES.char ? toJava(value, type) : value);
  return value;
}

function isShown(expression: Expression, { binders }: Context): boolean {
  if (!SHOWN.includes(expression.kind)) return false;
  if (expression.kind === 'quantified' && expression.type === PRIMITIVES.boolean) return false;
  if (expression.kind === 'field' && expression.symbol.ordinal !== undefined) return false;
  const isBound = (part: Expression): boolean =>
    part.kind === 'variable' && binders.some(({ variables }) => variables.includes(part.symbol));
  return !someExpression(expression, isBound);
}

function valueByKind(expression: Expression, context: Context): Node {
  const { unit, slots } = context;
  const { type } = expression;
  const of = (operand: Expression): Node => valueOf(operand, context);
  switch (expression.kind) {
    case 'constant':
      return constant(expression.value, type);
    case 'null':
      return node('null');
    case 'variable':
      return fromJava(variableValue(expression.symbol, context), type);
    case 'this':
      return self(expression.of, context);
    case 'field':
    case 'call':
      return member(expression, context);
    case 'length':
      return node('length', of(expression.array));
    case 'element':
      return element(expression, context);
    case 'unary':
      return unary(expression, context);
    case 'binary':
      return binary(expression, context);
    case 'concat':
      return node(
        'concat',
        expression.operands.map((it) => (it.type === PRIMITIVES.char ? toJava(of(it), it.type) : of(it))),
      );
    case 'conditional':
      return node('if', of(expression.condition), of(expression.whenTrue), of(expression.whenFalse));
    case 'assign':
    case 'update':
      return assignment(expression, context);
    case 'current':
      return context.current ?? gap(context, 'it has no value');
    case 'convert':
      return conversion(expression, context);
    case 'box':
      return toJava(of(expression.operand), expression.operand.type);
    case 'unbox':
      return node(isIntegral(type) ? 'unbox' : 'present', of(expression.operand));
    case 'cast':
      return isValueType(type) ? of(expression.operand) : node('cast', classOf(type, context), of(expression.operand));
    case 'instanceof':
      return matches(of(expression.operand), expression.pattern, context, false);
    case 'arrayClone':
      return node('clone', of(expression.array));
    case 'new':
      return creation(expression, context);
    case 'newArray': {
      const { dimensions } = expression;
      const row = dimensions.reduce((outer) => elementTypeOf(outer) as Type, type);
      return node('dimensions', classOf(row, context), dimensions.map(of));
    }
    case 'arrayLiteral':
      return node('array', classOf(elementTypeOf(type) as Type, context), javaValues(expression.elements, context));
    case 'classLiteral':
      if (expression.of.kind === 'variable') return gap(context, 'the JVM does not know type arguments');
      return node('type', classOf(expression.of, context));
    case 'result':
      return fromJava(node('result'), type);
    case 'exception':
      return node('thrown');
    case 'old':
      return old(expression, context);
    case 'quantified':
      return quantified(expression, context);
    case 'let': {
      const value = of(expression.value);
      return node(
        'let',
        slots.declare(expression.symbol),
        value,
        valueOf(expression.body, hiding(expression.symbol, context)),
      );
    }
    case 'labelled': {
      const value = of(expression.operand);
      if (context.binders.length === 0) context.shown?.set(expression.label, value);
      return value;
    }
    case 'arithmeticMode':
      return valueOf(expression.operand, { ...context, arithmetic: expression.mode });
    case 'informal':
      gap(context, 'an informal predicate is taken to be true');
      return TRUE;
    case 'count':
      return context.count?.() ?? gap(context, 'no count is kept there');
    case 'builtin':
      return builtin(expression, context);
    case 'classPredicate':
      if (expression.name === 'static_invariant_for') return node('staticInvariants', unit.class(expression.of));
      return gap(context, `\\${expression.name} cannot be executed`);
    case 'framePredicate':
      if (expression.name === 'not_modified') return notModified(expression, context);
      return gap(context, `\\${expression.name} cannot be executed`);
    case 'lambda':
    case 'switch':
    case 'comprehension':
    case 'lockset':
    case 'error':
      return gap(context, `a ${expression.kind} cannot be executed in a specification`);
    case 'locations':
      return locationSet(expression.locations, context);
    case 'setOperation':
      return node('setOperation', expression.operator, expression.operands.map(of));
    case 'function':
    case 'tabulated':
    case 'space':
      return gap(context, `${shortText(expression.range)} cannot be executed`);
    case 'foreign':
    case 'opaque':
      return gap(context, `${expression.name} cannot be executed`);
  }
}

/** Keeps what depends on a variable out of a violation's values, since it has none outside its scope. */
function hiding(symbol: VariableSymbol, context: Context): Context {
  return { ...context, binders: [...context.binders, { variables: [symbol], conditions: [] }] };
}

function variableValue(symbol: VariableSymbol, context: Context): Node {
  const slot = context.slots.find(symbol);
  const value = context.variable?.(symbol) ?? (slot === undefined ? undefined : variable(slot));
  return value ?? gap(context, `the value of ${symbol.name} is not at hand there`);
}

function classOf(type: Type, context: Context): Node {
  let base = erasure(type);
  while (base.kind === 'array') base = base.element;
  const isAbsent =
    base.kind === 'class' ? !existsAtRunTime(base.symbol) : base === PRIMITIVES.bigint || base === PRIMITIVES.real;
  if (isAbsent) gap(context, `the type ${typeText(base)} exists only in specifications`);
  return context.unit.type(type);
}

function element({ array, index, type }: ExpressionOf<'element'>, context: Context): Node {
  const position = valueOf(index, context);
  if (array.kind === 'lockset') return node('locked', position);
  const whole = valueOf(array, context);
  if (array.type.kind !== 'class' || !isValueClass(array.type.symbol))
    return fromJava(node('element', whole, position), type);
  const { name } = array.type.symbol;
  return node('mathematical', name, name === 'set' ? 'has' : 'get', [whole, position]);
}

function matches(value: Node, pattern: Pattern, context: Context, isNested: boolean): Node {
  const { slots, unit } = context;
  const slot = pattern.kind === 'type' && pattern.symbol ? slots.declare(pattern.symbol) : slots.add();
  if (pattern.kind === 'type' && pattern.unconditional && isNested) return node('let', slot, value, TRUE);
  const parts = (pattern.kind === 'record' ? pattern.components : []).map(({ accessor, pattern: inner }) =>
    matches(node('call', unit.class(accessor.owner), accessor.name, [], variable(slot), []), inner, context, true),
  );
  return node('let', slot, value, and([node('instanceof', classOf(pattern.type, context), variable(slot)), ...parts]));
}

function builtin({ name, operand }: ExpressionOf<'builtin'>, context: Context): Node {
  if (['reach', 'max', 'owner', 'consistent'].includes(name)) return gap(context, `\\${name} cannot be executed`);
  const value = valueOf(operand, context);
  if (name === 'nonnullelements') return node(name, value, false);
  if (name !== 'fresh') return node(name === 'invariant_for' ? 'invariants' : name, value);
  context.slots.usesFresh = true;
  return node(name, value, context.known ?? []);
}

/** In the body of a model method, which may write its own variables and arrays. */
function assignment(expression: ExpressionOf<'assign' | 'update'>, context: Context): Node {
  const { target, type } = expression;
  if (target.kind === 'field') return gap(context, 'it assigns a field');
  const { slots } = context;
  const [array, index, before] = [slots.add(), slots.add(), slots.add()];
  const location =
    target.kind === 'variable'
      ? variableValue(target.symbol, context)
      : node('element', variable(array), variable(index));
  const value = valueOf(expression.value, { ...context, current: variable(before) });
  let effect = fromJava(node('assign', location, (target.kind === 'variable' ? fitted : toJava)(value, type)), type);
  if (expression.kind === 'update') {
    const result = expression.postfix ? node('let', slots.add(), effect, variable(before)) : effect;
    effect = node('let', before, fromJava(location, type), result);
  }
  if (target.kind === 'variable') return effect;
  return node('let', array, valueOf(target.array, context), node('let', index, valueOf(target.index, context), effect));
}
