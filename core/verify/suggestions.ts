import { type Case, clausesOf, contractOf } from '../contracts/contract.ts';
import { assignedVariables } from '../analysis/usage.ts';
import {
  conjuncts,
  someExpression,
  specificationExpressions,
  walkExpression,
  walkStatement,
} from '../contracts/walk.ts';
import { encloses, rangeText } from '../source/source-file.ts';
import type { BinaryOperator, Expression } from '../types/expressions.ts';
import { isReference, isValueType } from '../types/relations.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import type { Warning } from './result.ts';

export interface Suggestion {
  readonly expression: Expression;
  readonly text: string;
}

const LIMITS = { int: ['Integer', 31n], long: ['Long', 63n] } as const;

/** How the left operand may stand to the right one where a comparison is true. */
const ORDERS: Partial<Record<BinaryOperator, string>> = {
  '<': '<',
  '<=': '<=',
  '==': '=',
  '>=': '>=',
  '>': '>',
  '!=': '<>',
};

/**
 * Preconditions on the parameters that would plainly remove a warning. Each is meant for every case of the contract, and
 * is still to be checked.
 */
export function suggestionsFor(routine: RoutineSymbol, { kind, range }: Pick<Warning, 'kind' | 'range'>): Suggestion[] {
  const block = routine.body?.block;
  // An override cannot ask more than the method that it overrides.
  if (!block || routine.overridden.length > 0) return [];
  const inSpecification = kind === 'Undefined';
  // A contract speaks of the values on entry, whatever the body assigns.
  const assigned = inSpecification && !encloses(block.range, range) ? new Set() : assignedVariables(block);
  const isOnParameters = (each: Expression): boolean =>
    someExpression(each, (part) => part.kind === 'variable') &&
    !someExpression(each, (part) =>
      part.kind === 'variable'
        ? !routine.parameters.includes(part.symbol) || assigned.has(part.symbol)
        : !['constant', 'length', 'binary', 'unary', 'convert', 'field', 'element', 'unbox'].includes(part.kind),
    );
  const named = (expression: Expression): Suggestion => ({ expression, text: rangeText(expression.range) });
  const compare = (left: Suggestion, operator: BinaryOperator, right: Suggestion): Suggestion => ({
    expression: {
      kind: 'binary',
      operator,
      left: left.expression,
      right: right.expression,
      type: PRIMITIVES.boolean,
      range,
    },
    text: `${left.text} ${operator} ${right.text}`,
  });
  const number = (value: bigint, text = `${value}`): Suggestion => ({
    expression: { kind: 'constant', value, type: PRIMITIVES.long, range },
    text,
  });
  const zeroLike = ({ type }: Expression): Suggestion =>
    type === PRIMITIVES.real ? { expression: { kind: 'constant', value: 0, type, range }, text: '0' } : number(0n);
  const nonNull = (each: Expression): Suggestion =>
    compare(named(each), '!=', { expression: { kind: 'null', type: { kind: 'null' }, range }, text: 'null' });
  const found: Suggestion[] = [];
  const consider = (each: Expression): void => {
    const offer = (operand: Expression | undefined, make: (operand: Expression) => Suggestion): void =>
      void (operand && isOnParameters(operand) && found.push(make(operand)));
    const isExact = each.range.start === range.start && each.range.end === range.end;
    if (kind === 'Null' || kind === 'NonNull') {
      const receiver =
        'receiver' in each
          ? each.receiver
          : 'array' in each
            ? each.array
            : each.kind === 'assign'
              ? each.value
              : undefined;
      for (const operand of [receiver, isExact ? each : undefined])
        if (operand?.type.kind !== 'primitive') offer(operand, nonNull);
    }
    if (kind === 'NegSize' && isExact) offer(each, (size) => compare(named(size), '>=', number(0n)));
    if (!isExact && each.kind !== 'update') return;
    if (inSpecification && isReference(each.type) && !isValueType(each.type)) offer(each, nonNull);
    if (each.kind === 'element' && each.array.type.kind === 'array') {
      const length: Suggestion = {
        expression: { kind: 'length', array: each.array, type: PRIMITIVES.int, range },
        text: `${rangeText(each.array.range)}.length`,
      };
      const [low, high] = [compare(number(0n), '<=', named(each.index)), compare(named(each.index), '<', length)];
      const hasLow = isOnParameters(each.index) && (kind === 'IndexNegative' || inSpecification);
      const hasHigh =
        isOnParameters(each.array) &&
        (each.index.kind === 'constant' || isOnParameters(each.index)) &&
        (kind === 'IndexTooBig' || inSpecification);
      if (hasLow) found.push(low);
      if (hasHigh) found.push(high);
      // A specification has one check for both bounds.
      if (hasLow && hasHigh) found.push(compare(low, '&&', high));
    }
    if ((kind === 'ZeroDiv' || inSpecification) && each.kind === 'binary' && '/%'.includes(each.operator))
      offer(each.right, (divisor) => compare(named(divisor), '!=', zeroLike(divisor)));
    if ((kind === 'Cast' || inSpecification) && each.kind === 'cast' && isOnParameters(each.operand)) {
      const pattern = { kind: 'type', type: each.type, range, unconditional: false } as const;
      const name = rangeText({ ...each.range, end: each.operand.range.start }).replace(/^\(|\)\s*\(*$/g, '');
      found.push({
        expression: { kind: 'instanceof', operand: each.operand, pattern, type: PRIMITIVES.boolean, range },
        text: `${rangeText(each.operand.range)} instanceof ${name}`,
      });
    }
    if (
      kind === 'Overflow' &&
      each.type.kind === 'primitive' &&
      (each.type.name === 'int' || each.type.name === 'long') &&
      isOnParameters(each)
    ) {
      const [box, bits] = LIMITS[each.type.name];
      const [low, high] = [
        compare(number(-(1n << bits), `${box}.MIN_VALUE`), '<=', named(each)),
        compare(named(each), '<=', number((1n << bits) - 1n, `${box}.MAX_VALUE`)),
      ];
      found.push(high, low, compare(low, '&&', high));
    }
  };
  const visitor = {
    expression: (each: Expression, isSpecification: boolean): void =>
      void (isSpecification === inSpecification && encloses(each.range, range) && consider(each)),
  };
  walkStatement(block, visitor);
  for (const each of specificationExpressions(routine.specification)) walkExpression(each, visitor, true);
  const { cases } = contractOf(routine);
  const kept = found.filter(({ text }) => !cases.some((each) => contradicts(text, each)));
  // The innermost expression is the likeliest cause.
  return kind === 'Overflow' || inSpecification ? kept : kept.reverse().slice(0, 3);
}

/**
 * Whether a case asks for the plain opposite, as `a == null` does of `a != null`. The solver only shows that some case
 * still admits a call, and a suggestion that emptied another would hide the fault in it.
 */
function contradicts(suggestion: string, one: Case): boolean {
  const required = clausesOf(one, 'requires').flatMap(({ expression }) => conjuncts(expression));
  return required.some((each) => {
    const orders = each.kind === 'binary' ? ORDERS[each.operator] : undefined;
    if (each.kind !== 'binary' || !orders) return false;
    const [left, right] = [rangeText(each.left.range), rangeText(each.right.range)];
    const mirrored = (operator: string): string => operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
    return Object.entries(ORDERS)
      .filter(([, others]) => ![...others].some((order) => orders.includes(order)))
      .flatMap(([operator]) => [`${left} ${operator} ${right}`, `${right} ${mirrored(operator)} ${left}`])
      .some((opposite) => suggestion.split(' && ').includes(opposite));
  });
}
