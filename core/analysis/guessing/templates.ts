// What is worth guessing of a routine or a class. A wrong guess costs only time.
import type { Formula } from '../../contracts/inferred.ts';
import { someExpression } from '../../contracts/walk.ts';
import { rangeText, type Range } from '../../source/source-file.ts';
import type { Expression } from '../../types/expressions.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import type { Statement } from '../../types/statements.ts';
import type { FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { PRIMITIVES } from '../../types/type.ts';
import { isField } from '../heap-parts.ts';
import { bodyUsage } from '../usage.ts';
import {
  type Operand,
  below,
  builtin,
  isInt,
  isReference,
  lengthOf,
  noNullElements,
  notNull,
  number,
  operandFor,
  ordered,
  same,
  signs,
} from './formulas.ts';

const MOST_NUMBERS = 5;
const MOST_LENGTHS = 3;
const LONGEST_DEFINITION = 120;

function pairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [Item, Item] => [first, second]));
}

function numbersAmong(operands: readonly Operand[]): { numbers: Operand[]; lengths: Operand[] } {
  return {
    numbers: operands.filter(isInt).slice(0, MOST_NUMBERS),
    lengths: operands.flatMap(lengthOf).slice(0, MOST_LENGTHS),
  };
}

/** Null, signs, bounds against lengths, and order. The weaker of two stands first. */
export function relationsAmong(operands: readonly Operand[]): Formula[] {
  const { numbers, lengths } = numbersAmong(operands);
  return [
    ...operands.filter(isReference).map(notNull),
    ...operands.flatMap(noNullElements),
    ...numbers.flatMap(signs),
    ...numbers.flatMap((each) => lengths.flatMap((length) => below(each, length))),
    ...lengths.map((length) => ordered(number(0, length.expression.range), length, -1)),
    ...pairs(lengths).flatMap(([first, second]) => [ordered(first, second, 0), ordered(second, first, 0)]),
    ...pairs(numbers).flatMap(([first, second]) => [
      ordered(first, second, 1),
      ...below(first, second),
      ...below(second, first),
    ]),
  ];
}

export function parametersOf({ parameters }: RoutineSymbol, range: Range): Operand[] {
  return parameters.map((each) => operandFor(each, range));
}

/** The parameters, and the fields of its own object that a method reads. */
export function operandsOf(routine: RoutineSymbol, range: Range): Operand[] {
  const read = routine.form === 'method' && !isStatic(routine) ? [...bodyUsage(routine).reads].filter(isField) : [];
  const fields = routine.owner.fields.filter((each) => read.includes(each) && isPlainField(each));
  const nameOf = ({ name }: FieldSymbol): string =>
    routine.parameters.some((each) => each.name === name) ? `this.${name}` : name;
  return [...parametersOf(routine, range), ...fields.map((each) => operandFor(each, range, nameOf(each)))];
}

export function isPlainField(field: FieldSymbol): boolean {
  return !isStatic(field) && !isJmlOnly(field) && !field.modifiers.has('volatile') && field.constant === undefined;
}

export function guessPostconditions(routine: RoutineSymbol, range: Range): Formula[] {
  const { returnType: type, owner } = routine;
  const result: Operand = { expression: { kind: 'result', type, range }, text: '\\result' };
  const parameters = parametersOf(routine, range);
  const { numbers, lengths } = numbersAmong(parameters);
  if (isInt(result))
    return [
      ...signs(result),
      ...lengths.flatMap((length) => below(result, length)),
      ...numbers.flatMap((each) => [...below(each, result), ...below(result, each)]),
    ];
  if (!isReference(result)) return [];
  const self: Operand = { expression: { kind: 'this', of: owner, type: owner.type, range }, text: 'this' };
  if (type.kind === 'class' && type.symbol === owner && !isStatic(routine)) return [same(result, self)];
  if (type.kind !== 'array') return [];
  return [
    notNull(result),
    builtin('fresh', result),
    ...lengthOf(result).flatMap((length) => [...lengths, ...numbers].map((each) => same(length, each))),
  ];
}

/** `\result == E`, for a short body that only computes with its parameters. */
export function guessDefinition(routine: RoutineSymbol, range: Range): Formula[] {
  const { returnType: type, body, parameters } = routine;
  const isWhole = type.kind === 'primitive' && !['float', 'double'].includes(type.name);
  const value = isWhole && body?.block.kind === 'block' ? returnedBy(body.block.statements) : undefined;
  const isOpaque = (part: Expression): boolean => {
    if (part.type === PRIMITIVES.float || part.type === PRIMITIVES.double) return true;
    if (part.kind === 'variable') return !parameters.includes(part.symbol);
    if (part.kind === 'call')
      return (
        part.routine.owner.qualifiedName !== 'java.lang.Math' || !['min', 'max', 'abs'].includes(part.routine.name)
      );
    return !['constant', 'null', 'length', 'unary', 'binary', 'conditional', 'convert'].includes(part.kind);
  };
  if (
    !value ||
    value.text.length > LONGEST_DEFINITION ||
    /\/[/*]/.test(value.text) ||
    someExpression(value.expression, isOpaque)
  )
    return [];
  const isBare = !['binary', 'conditional'].includes(value.expression.kind);
  return [
    same(
      { expression: { kind: 'result', type, range }, text: '\\result' },
      { ...value, text: isBare ? value.text : `(${value.text})` },
    ),
  ];
}

/** Reads `return E;`, after any number of `if (C) return E;`. */
function returnedBy([first, ...rest]: readonly (Statement | undefined)[]): Operand | undefined {
  if (first?.kind === 'block') return first.statements.length === 1 ? returnedBy(first.statements) : undefined;
  if (first?.kind === 'return') return first.value && { expression: first.value, text: rangeText(first.value.range) };
  if (first?.kind !== 'if') return undefined;
  const { condition, range } = first;
  const [yes, no] = [returnedBy([first.whenTrue]), returnedBy(first.whenFalse ? [first.whenFalse] : rest)];
  if (!yes || !no) return undefined;
  return {
    expression: {
      kind: 'conditional',
      condition,
      whenTrue: yes.expression,
      whenFalse: no.expression,
      type: yes.expression.type,
      range,
    },
    text: `${rangeText(condition.range)} ? ${yes.text} : ${no.text}`,
  };
}
