// Expressions, in the notations of `resources/coq/Jml/Notations.v`.
import type { BinaryOperator, Expression, ExpressionOf, Quantifier } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { Refusal } from '../refusal.ts';
import { list, signatureOf, type Context } from './context.ts';

/** A text with the level of its notation. It needs parentheses where only a lower one may stand. */
type Text = readonly [text: string, level: number];

const [ATOM, POSTFIX, PREFIX, COMPARISON, CONDITIONAL, ASSIGNMENT] = [0, 5, 10, 35, 80, 90];
const LEVELS: Record<Exclude<BinaryOperator, '<:'>, number> = {
  ...{ '*': 20, '/': 20, '%': 20, '+': 25, '-': 25, '<<': 30, '>>': 30, '>>>': 30 },
  ...{ '<': COMPARISON, '<=': COMPARISON, '>': COMPARISON, '>=': COMPARISON, '==': 40, '!=': 40 },
  ...{ '&': 45, '^': 50, '|': 55, '&&': 60, '||': 65, '==>': 70, '<==': 72, '<==>': 75, '<=!=>': 75 },
};
const QUANTIFIERS: Partial<Record<Quantifier, string>> = {
  forall: 'All',
  exists: 'Exists',
  sum: 'Sum',
  product: 'Product',
  num_of: 'NumOf',
  min: 'Min',
  max: 'Max',
};
const REFUSED = {
  concat: 'a concatenation of strings',
  box: 'boxing',
  unbox: 'unboxing',
  arrayClone: 'the clone of an array',
  classLiteral: 'a class literal or \\type',
  lambda: 'a lambda or method reference',
  switch: 'a switch expression',
  error: 'an ill-formed expression',
  let: '\\let',
  comprehension: 'a set comprehension',
  labelled: '\\lbl',
  arithmeticMode: 'an expression with its own arithmetic',
  informal: 'an informal predicate',
  count: '\\count',
  lockset: '\\lockset',
  locations: 'a set of locations',
  setOperation: 'a set of locations',
  function: 'a function on untyped values',
  tabulated: '\\seq_def',
  foreign: 'a function of another prover',
};
/** Each integral type, with those whose values it holds. */
const HOLDS: Record<string, string> = {
  short: 'byte',
  int: 'byte short char',
  long: 'byte short char int',
  bigint: 'byte short char int long',
};

const at = ([text, level]: Text, most: number): string => (level > most ? `(${text})` : text);
const nameOf = (type: Type): string => (type.kind === 'primitive' ? type.name : '');

export function expression(e: Expression, context: Context): string {
  return write(e, context)[0];
}

/** For a place in Coq's own syntax. */
export function embedded(e: Expression, context: Context): string {
  return `<{ ${expression(e, context)} }>`;
}

function write(e: Expression, context: Context): Text {
  if (e.ownership) throw new Refusal(`the modifier ${e.ownership}`, e.range);
  const { range, type } = e;
  const part = (inner: Expression, most: number): string => at(write(inner, context), most);
  if (['float', 'double', 'real'].includes(nameOf(type))) context.type(type, range);
  switch (e.kind) {
    case 'constant':
      if (typeof e.value === 'string') throw new Refusal('a string', range);
      if (e.overflowed) throw new Refusal('a constant that overflows', range);
      return typeof e.value === 'bigint' && e.value < 0n
        ? sized([`- ${-e.value}`, PREFIX], type)
        : [`${e.value}`, ATOM];
    case 'null':
    case 'this':
    case 'current':
      return [e.kind, ATOM];
    case 'result':
    case 'exception':
      return [`\\${e.kind}`, ATOM];
    case 'variable':
      return [context.variable(e.symbol), ATOM];
    case 'field':
      return field(e, context);
    case 'length':
      return [`${part(e.array, POSTFIX)} ->length`, POSTFIX];
    case 'element':
      if (e.array.type.kind !== 'array') throw new Refusal('an element of a mathematical collection', range);
      return [`${part(e.array, POSTFIX)} [${part(e.index, ASSIGNMENT)}]`, POSTFIX];
    case 'unary':
      if (e.operator === '+') return write(e.operand, context);
      if (e.operator === '~') return sized([`${part(e.operand, PREFIX)} ^ - 1`, LEVELS['^']], type);
      return sized([`${e.operator} ${part(e.operand, PREFIX)}`, PREFIX], type);
    case 'binary':
      return binary(e, context);
    case 'conditional': {
      const branches = `${part(e.whenTrue, CONDITIONAL)} : ${part(e.whenFalse, CONDITIONAL)}`;
      return [`${part(e.condition, CONDITIONAL - 1)} ? ${branches}`, CONDITIONAL];
    }
    case 'assign':
    case 'update': {
      const sign = e.kind === 'assign' ? '=' : e.postfix ? '<--' : '<-';
      return [`${part(e.target, PREFIX)} ${sign} ${part(e.value, ASSIGNMENT)}`, ASSIGNMENT];
    }
    case 'convert': {
      const widens = HOLDS[nameOf(type)]?.split(' ').includes(nameOf(e.operand.type));
      if (type === PRIMITIVES.bigint || (widens && !e.explicit)) return write(e.operand, context);
      if (e.explicit && !widens && context.program.settings.checkNarrowingCasts)
        throw new Refusal('a narrowing cast that is checked for overflow', range);
      return [`cast ${context.type(type, range)} ${part(e.operand, PREFIX)}`, PREFIX];
    }
    case 'cast':
      return [`cast ${context.type(type, range)} ${part(e.operand, PREFIX)}`, PREFIX];
    case 'instanceof':
      if (e.pattern.kind !== 'type' || e.pattern.symbol) throw new Refusal('a pattern', range);
      return [`${part(e.operand, COMPARISON - 1)} instanceof ${context.type(e.pattern.type, range)}`, COMPARISON];
    case 'call':
      return call(e, context);
    case 'new':
      return [`new ${context.class(e.routine.owner, range)} ${construction(e.routine, e.args, context)}`, ATOM];
    case 'newArray':
      if (e.dimensions.length > 1 || type.kind !== 'array')
        throw new Refusal('a new array of several dimensions', range);
      return [`new_array ${context.type(type.element, range)} [${part(e.dimensions[0], ASSIGNMENT)}]`, ATOM];
    case 'arrayLiteral': {
      const element = context.type(type.kind === 'array' ? type.element : type, range);
      const items = e.elements.map((each) => expression(each, context));
      return [items.length > 0 ? `array_of ${element} (${items.join(', ')})` : `new_array ${element} [0]`, ATOM];
    }
    case 'old':
      if (e.label) throw new Refusal('\\old with a label', range);
      return [`\\old(${expression(e.operand, context)})`, ATOM];
    case 'quantified': {
      if (!QUANTIFIERS[e.quantifier]) throw new Refusal(`\\${e.quantifier}`, range);
      const variables = e.variables.map(
        (each) => `variable ${context.type(each.type, range)} ${context.variable(each)}`,
      );
      const parts = [e.filter ? expression(e.filter, context) : 'true', expression(e.body, context)];
      return [`\\quantified (${QUANTIFIERS[e.quantifier]} ${list(variables)}; ${parts.join('; ')})`, ATOM];
    }
    case 'builtin':
      if (e.name === 'fresh' || e.name === 'nonnullelements')
        return [`\\${e.name}(${expression(e.operand, context)})`, ATOM];
      throw new Refusal(`\\${e.name}`, range);
    case 'classPredicate':
    case 'framePredicate':
    case 'space':
    case 'opaque':
      throw new Refusal(`\\${e.name.replace(/^\\/, '')}`, range);
    default:
      throw new Refusal(REFUSED[e.kind], range);
  }
}

function sized(text: Text, type: Type): Text {
  return type === PRIMITIVES.long ? [`\\long(${text[0]})`, ATOM] : text;
}

function binary({ operator, left, right, type, range }: ExpressionOf<'binary'>, context: Context): Text {
  if (operator === '<:') throw new Refusal('the operator <:', range);
  const level = LEVELS[operator];
  if (level === COMPARISON && left.type.kind !== 'primitive') throw new Refusal('the order of locks', range);
  if (type === PRIMITIVES.bigint && level >= LEVELS['<<']) throw new Refusal('a bit operation on \\bigint', range);
  const [most, rightMost] = operator === '==>' ? [level - 1, level] : [level, level - 1];
  const sign = operator === '%' ? '%%' : operator;
  return sized([`${at(write(left, context), most)} ${sign} ${at(write(right, context), rightMost)}`, level], type);
}

function field({ symbol, receiver, range }: ExpressionOf<'field'>, context: Context): Text {
  const name = context.field(symbol, range);
  if (symbol.modifiers.has('model') && !isRepresented(symbol, context))
    throw new Refusal(`the model field ${symbol.name}, which some class does not define`, range);
  if (!isStatic(symbol)) return [`${at(write(receiver!, context), POSTFIX)} -> ${name}`, POSTFIX];
  if (receiver) throw new Refusal('a static field with a receiver', range);
  return [`\\static ${name}`, ATOM];
}

function isRepresented(model: FieldSymbol, { program }: Context): boolean {
  return program.sourceClasses
    .filter((each) => each.form === 'class' && !each.modifiers.has('abstract'))
    .map(supertypesOf)
    .filter((line) => line.includes(model.owner))
    .every((line) => line.some(({ specification }) => specification.represents.some((each) => each.field === model)));
}

function call({ routine, receiver, args, direct, range }: ExpressionOf<'call'>, context: Context): Text {
  const { owner } = routine;
  if (owner.origin === 'library') throw new Refusal(`a call of ${owner.qualifiedName}.${routine.name}`, range);
  if (isStatic(routine) && receiver) throw new Refusal('a static call with a receiver', range);
  const [name, texts] = [context.class(owner, range), args.map((arg) => expression(arg, context))];
  if (receiver && !direct && !routine.modifiers.has('private'))
    return [`${at(write(receiver, context), POSTFIX)} @ ${signatureOf(routine)} (${texts.join(', ')})`, POSTFIX];
  const all = [...(receiver ? [expression(receiver, context)] : []), ...texts];
  return [`call ${name} ${signatureOf(routine)} (${all.join(', ')})`, ATOM];
}

/** A constructor's signature and arguments. No exported code can read an exception's message, so a constant one is left out. */
export function construction(
  routine: RoutineSymbol,
  args: readonly Expression[],
  context: Context,
  self: string[] = [],
): string {
  if (routine.owner.origin === 'source')
    return `${signatureOf(routine)} (${[...self, ...args.map((arg) => expression(arg, context))].join(', ')})`;
  const other = args.find((arg) => arg.kind !== 'constant' || typeof arg.value !== 'string');
  if (other)
    throw new Refusal(`an argument of ${routine.owner.qualifiedName} that is no constant message`, other.range);
  return `"new()" (${self.join(', ')})`;
}
