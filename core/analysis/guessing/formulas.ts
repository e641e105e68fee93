// Small typed predicates, built together with their text.
import type { Formula } from '../../contracts/inferred.ts';
import type { Range } from '../../source/source-file.ts';
import type { BinaryOperator, Expression } from '../../types/expressions.ts';
import { erasure } from '../../types/substitution.ts';
import type { FieldSymbol, VariableSymbol } from '../../types/symbols.ts';
import { NULL, PRIMITIVES } from '../../types/type.ts';

export interface Operand {
  readonly expression: Expression;
  readonly text: string;
  /** The array or string whose length it is. */
  readonly of?: Operand;
}

export function operandFor(symbol: VariableSymbol | FieldSymbol, range: Range, text = symbol.name): Operand {
  const { type } = symbol;
  if (symbol.kind === 'variable') return { expression: { kind: 'variable', symbol, type, range }, text };
  const receiver: Expression = { kind: 'this', of: symbol.owner, type: symbol.owner.type, range };
  return { expression: { kind: 'field', symbol, receiver, type, range }, text };
}

export const isInt = ({ expression }: Operand): boolean => expression.type === PRIMITIVES.int;

export const isReference = ({ expression }: Operand): boolean =>
  ['class', 'array', 'variable'].includes(expression.type.kind);

/** Nothing where it is neither an array nor a string. */
export function lengthOf(of: Operand): Operand[] {
  const { expression: value, text } = of;
  const [type, shared] = [erasure(value.type), { type: PRIMITIVES.int, range: value.range }];
  if (type.kind === 'array')
    return [{ expression: { kind: 'length', array: value, ...shared }, text: `${text}.length`, of }];
  const routines =
    type.kind === 'class' && type.symbol.qualifiedName === 'java.lang.String' ? type.symbol.methodsNamed('length') : [];
  return routines.map((routine) => ({
    expression: { kind: 'call', receiver: value, routine, args: [], direct: false, nameRange: value.range, ...shared },
    text: `${text}.length()`,
    of,
  }));
}

export function number(value: number, range: Range): Operand {
  return { expression: { kind: 'constant', value: BigInt(value), type: PRIMITIVES.int, range }, text: `${value}` };
}

function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  const type = operator === '+' ? PRIMITIVES.int : PRIMITIVES.boolean;
  return { kind: 'binary', operator, left, right, type, range: left.range };
}

function nullTest({ expression }: Operand, operator: '==' | '!='): Expression {
  return binary(expression, operator, { kind: 'null', type: NULL, range: expression.range });
}

function unlessNull(operands: readonly (Operand | undefined)[], expression: Expression, text: string): Formula {
  const references = operands.flatMap((each) => each ?? []);
  return {
    expression: references.reduce((rest, each) => binary(nullTest(each, '=='), '||', rest), expression),
    text,
    unlessNull: references.map((each) => each.text),
  };
}

export function never(range: Range): Formula {
  return unlessNull([], { kind: 'constant', value: false, type: PRIMITIVES.boolean, range }, 'false');
}

export function notNull(operand: Operand): Formula {
  return unlessNull([], nullTest(operand, '!='), `${operand.text} != null`);
}

export function builtin(name: 'fresh' | 'nonnullelements', operand: Operand): Formula {
  const { expression, text } = operand;
  const call: Expression = {
    kind: 'builtin',
    name,
    operand: expression,
    type: PRIMITIVES.boolean,
    range: expression.range,
  };
  return unlessNull([operand], call, `\\${name}(${text})`);
}

/** Nothing where it is no array of references. */
export function noNullElements(operand: Operand): Formula[] {
  const { type } = operand.expression;
  return type.kind === 'array' && type.element.kind !== 'primitive' ? [builtin('nonnullelements', operand)] : [];
}

/** That an array which held no null on entry still holds none. */
export function stillNoNullElements(operand: Operand): Formula[] {
  return noNullElements(operand).map(({ text, expression: { type, range } }) => {
    const now: Expression = { kind: 'builtin', name: 'nonnullelements', operand: operand.expression, type, range };
    return unlessNull([], binary({ kind: 'old', operand: now, type, range }, '==>', now), `\\old(${text}) ==> ${text}`);
  });
}

export function same(left: Operand, right: Operand): Formula {
  return unlessNull(
    [left.of, right.of],
    binary(left.expression, '==', right.expression),
    `${left.text} == ${right.text}`,
  );
}

/** `low < high`, `low <= high` or `low <= high + 1`. */
export function ordered(low: Operand, high: Operand, slack: -1 | 0 | 1): Formula {
  const operator = slack < 0 ? '<' : '<=';
  const right = slack > 0 ? binary(high.expression, '+', number(1, high.expression.range).expression) : high.expression;
  const text = `${low.text} ${operator} ${high.text}${slack > 0 ? ' + 1' : ''}`;
  const order =
    low.text === '-1' ? { low: '0', high: high.text, slack: slack + 1 } : { low: low.text, high: high.text, slack };
  return { ...unlessNull([low.of, high.of], binary(low.expression, operator, right), text), order };
}

export function signs(operand: Operand): Formula[] {
  const [zero, minusOne] = [0, -1].map((value) => number(value, operand.expression.range));
  return [ordered(minusOne, operand, 0), ordered(zero, operand, 0), ordered(zero, operand, -1)];
}

export function below(low: Operand, high: Operand): Formula[] {
  return [ordered(low, high, 0), ordered(low, high, -1)];
}

/** The texts of formulas that hold together, less the inequalities that follow from the rest. */
export function shortTexts(formulas: readonly Omit<Formula, 'expression'>[]): string[] {
  const set = new Set(formulas.map(({ text }) => text));
  const open = ({ unlessNull: references }: Pick<Formula, 'unlessNull'>): string[] =>
    references.filter((each) => !set.has(`${each} != null`));
  const kept = new Set(formulas);
  for (const formula of formulas) {
    const others = [...kept].filter(
      (each) => each !== formula && open(each).every((name) => open(formula).includes(name)),
    );
    if (
      formula.order &&
      follows(
        formula.order,
        others.flatMap(({ order }) => order ?? []),
      )
    )
      kept.delete(formula);
  }
  return [...kept].map((each) => [...open(each).map((name) => `${name} == null`), each.text].join(' || '));
}

type Order = NonNullable<Formula['order']>;

function follows({ low, high, slack }: Order, given: readonly Order[]): boolean {
  const lengths = [high, ...given.map((each) => each.low)].filter((name) => /\.length\b/.test(name));
  const steps = [...given, ...lengths.map((name) => ({ low: '0', high: name, slack: 0 }))];
  const least = new Map([[low, 0]]);
  for (let round = 0; round < steps.length; round++)
    for (const step of steps) {
      const through = (least.get(step.low) ?? Infinity) + step.slack;
      if (through < (least.get(step.high) ?? Infinity)) least.set(step.high, through);
    }
  return (least.get(high) ?? Infinity) <= slack;
}
