// `\old`. The library's `Olds` says how each of the three ways of keeping a value works.
import { fieldsOf } from '../../contracts/hierarchy.ts';
import { someExpression, walkExpression } from '../../contracts/walk.ts';
import type { Range } from '../../source/source-file.ts';
import { elementTypeOf } from '../../types/conversions.ts';
import type { BinaryOperator, Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { isValueType } from '../../types/relations.ts';
import type { StoreRef } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { VariableSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { gap, type Context, type Moment } from './context.ts';
import { and, node, variable, type Node } from './nodes.ts';
import { fromJava } from './numbers.ts';
import { rangesOf } from './ranges.ts';

export function keep(moment: Pick<Moment, 'captures'>, value: Node, { slots }: Pick<Context, 'slots'>): Node {
  const slot = slots.add();
  moment.captures.push(node('capture', slot, value));
  return variable(slot);
}

export function old({ operand, label }: Pick<ExpressionOf<'old'>, 'operand' | 'label'>, around: Context): Node {
  if (label === 'Here') return around.value(operand, around);
  const moment = around.moment?.(label);
  if (!moment) return gap(around, `the state ${label ? `at ${label}` : 'on entry'} is not kept there`);
  const context: Context = {
    ...around,
    hasSelf: around.hasSelf && moment.hasSelf,
    variable: (symbol) => moment.variable(symbol) ?? around.variable?.(symbol),
    shown: undefined,
  };
  const later = laterParts(operand, moment);
  const value = context.value(operand, context);
  if (later.length === 0) return keep(moment, value, context);
  if (later.every(({ type }) => type.kind === 'primitive') && !someExpression(operand, readsUnseen))
    return node('past', keep(moment, node('snapshot', value), context), value);
  return tabulated(value, later, moment, context) ?? gap(around, '\\old is applied to what depends on a later value');
}

/** Whether it may read locations that its own text does not show. */
function readsUnseen(part: Expression): boolean {
  if (part.kind === 'field') return part.symbol.modifiers.has('model') && !isValueType(part.symbol.owner.type);
  if (part.kind === 'call') return !part.receiver || !isValueType(part.receiver.type);
  if (part.kind === 'quantified') return part.variables.some(({ type }) => type.kind !== 'primitive');
  return ['new', 'let', 'builtin', 'arrayClone', 'concat', 'locations'].includes(part.kind);
}

/** The parts of an expression that had no value at a moment. */
function laterParts(expression: Expression, moment: Moment): Expression[] {
  const own = new Set<VariableSymbol | undefined>();
  const later: Expression[] = [];
  walkExpression(expression, {
    expression(part) {
      if (part.kind === 'quantified') for (const symbol of part.variables) own.add(symbol);
      else if (part.kind === 'let') own.add(part.symbol);
      else if (part.kind === 'instanceof' && part.pattern.kind === 'type') own.add(part.pattern.symbol);
      const isLater =
        part.kind === 'variable'
          ? !own.has(part.symbol) && !moment.variable(part.symbol)
          : part.kind === 'result' || part.kind === 'exception' || part.kind === 'count';
      if (isLater) later.push(part);
    },
  });
  return later;
}

function tabulated(value: Node, later: readonly Expression[], moment: Moment, context: Context): Node | undefined {
  const symbols = later.map((part) => (part.kind === 'variable' ? part.symbol : undefined));
  const needed = context.binders.filter(({ variables }) => variables.some((symbol) => symbols.includes(symbol)));
  // The bounds of a needed variable may name the variables of other quantifiers.
  for (const binders of [needed, context.binders]) {
    const bound = binders.flatMap(({ variables }) => variables);
    const isBound = (part: Expression): boolean => part.kind === 'variable' && bound.includes(part.symbol);
    if (!later.every(isBound)) return undefined;
    const ranges = binders.map((binder) => rangesOf(binder, context, (it) => laterParts(it, moment).every(isBound)));
    if (!ranges.every((each) => Array.isArray(each))) continue;
    const keys = bound
      .filter((symbol) => symbols.includes(symbol))
      .map((symbol) => fromJava(variable(context.slots.declare(symbol)), symbol.type));
    return node('tabulated', keep(moment, node('tabulate', ranges.flat(), keys, value), context), keys);
  }
  return undefined;
}

export function notModified({ locations, values }: ExpressionOf<'framePredicate'>, context: Context): Node {
  const claims = [...locations.map(unchangedLocation), ...values.map(unchanged)];
  return and(
    claims.flat().map((claim) => (claim ? context.value(claim, context) : gap(context, 'it names too many locations'))),
  );
}

function test(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, type: PRIMITIVES.boolean, range: left.range };
}

function unchanged(value: Expression): Expression {
  const before: Expression = { kind: 'old', operand: value, type: value.type, range: value.range };
  // NaN is unchanged too.
  const isNaN = (each: Expression): Expression => test('!=', each, each);
  const same = test('==', value, before);
  const mayBeNaN = value.type === PRIMITIVES.float || value.type === PRIMITIVES.double;
  return mayBeNaN ? test('||', same, test('&&', isNaN(value), isNaN(before))) : same;
}

function unchangedLocation(location: StoreRef): (Expression | undefined)[] {
  const { range } = location;
  switch (location.kind) {
    case 'everything':
    case 'set':
      return [undefined];
    case 'variable':
    case 'field':
      return [unchanged({ ...location, type: location.symbol.type })];
    case 'allFields':
    case 'allStatics': {
      const receiver = location.kind === 'allFields' ? location.receiver : undefined;
      const type = location.kind === 'allFields' ? erasure(location.receiver.type) : location.of.type;
      return (type.kind === 'class' ? fieldsOf(type.symbol) : [])
        .filter((it) => it.owner.origin === 'source' && !it.modifiers.has('model') && isStatic(it) === !receiver)
        .map((symbol) => unchanged({ kind: 'field', symbol, receiver, type: symbol.type, range }));
    }
    case 'elements':
    case 'each': {
      const { array, from, to } = location;
      const symbol = location.kind === 'each' ? location.index : indexVariable();
      const index: Expression = { kind: 'variable', symbol, type: symbol.type, range };
      const type = elementTypeOf(array.type) as Type;
      const inner =
        location.kind === 'each'
          ? unchangedLocation(location.each)
          : [unchanged({ kind: 'element', array, index, type, range })];
      const filter = test(
        '&&',
        test('<=', from ?? zero(range), index),
        to ? test('<=', index, to) : test('<', index, { kind: 'length', array, type: PRIMITIVES.int, range }),
      );
      const all = { kind: 'quantified', quantifier: 'forall', variables: [symbol], filter, range } as const;
      return inner.map((body) => body && { ...all, body, type: PRIMITIVES.boolean });
    }
  }
}

function zero(range: Range): Expression {
  return { kind: 'constant', value: 0n, type: PRIMITIVES.int, range };
}

function indexVariable(): VariableSymbol {
  const nullness = { nonNull: false, nonNullElements: false };
  return { kind: 'variable', name: 'index', modifiers: new Set(), type: PRIMITIVES.int, nullness };
}
