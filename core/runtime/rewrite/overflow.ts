// `Overflow` in code. The hooks give Java's own results, so the program goes on as it would have.
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { typeText } from '../../types/names.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { limitsOf } from '../describe/context.ts';
import { node } from '../describe/nodes.ts';
import { shortText } from '../describe/unit.ts';
import type { Place } from './body.ts';

type Written = Syntax.ExpressionOf<'assign' | 'increment'>;

function isChecked(type: Type, { arithmetic, unit }: Place): boolean {
  const isOn = arithmetic === 'safe' && !unit.program.settings.disabledWarnings.includes('Overflow');
  return isOn && (type === PRIMITIVES.int || type === PRIMITIVES.long);
}

function siteAt(range: Range, { unit }: Place): number {
  return unit.addSite(() => node('overflow', unit.place(range), shortText(range)));
}

function mayOverflow({ operator, right, type }: ExpressionOf<'binary'>, place: Place): boolean {
  if (!isChecked(type, place)) return false;
  if (operator === '/') return right.kind !== 'constant' || right.value === -1n;
  return operator === '+' || operator === '-' || operator === '*';
}

/** Reports an overflow where the expression at a range has the value that only overflow gives. */
function unless(range: Range, extreme: bigint, type: Type, place: Place): void {
  const literal = `${extreme}${type === PRIMITIVES.long ? 'L' : ''}`;
  place.edits.wrap(range, `${place.hooks}.unless(${siteAt(range, place)}, ${literal}, `, ')');
}

export function checkArithmetic(expression: Expression, place: Place): void {
  const { type, range } = expression;
  const { edits, hooks, syntax } = place;
  if (expression.kind === 'binary' && mayOverflow(expression, place)) {
    const written = syntax.find('binary', range);
    if (!written) return;
    const [name, site] = [typeText(type), siteAt(range, place)];
    if (expression.operator === '/') {
      // The division stays where it is, and so does its exception.
      edits.wrap(written.left.range, `${hooks}.${name}Dividend(`, ')');
      edits.wrap(written.right.range, `${hooks}.${name}Operand(${site}, '/', ${hooks}.current(), `, ')');
    } else {
      edits.wrap(range, `${hooks}.${name}s(${site}, '${expression.operator}', `, ')');
      edits.replace(written.operatorRange, ',');
    }
  } else if (expression.kind === 'unary' && expression.operator === '-' && isChecked(type, place)) {
    if (syntax.find('unary', range)) unless(range, limitsOf(type)?.[0] ?? 0n, type, place);
  } else if (expression.kind === 'constant' && expression.overflowed && isChecked(type, place)) {
    const isWritten = syntax.find('binary', range) ?? syntax.find('unary', range);
    if (isWritten && typeof expression.value === 'bigint') unless(range, expression.value, type, place);
  } else if (expression.kind === 'convert' && expression.explicit) {
    checkCast(expression, place);
  }
}

function checkCast({ operand, type, range }: ExpressionOf<'convert'>, place: Place): void {
  const [from, to] = [limitsOf(operand.type), limitsOf(type)];
  const narrows = from && to && (from[0] < to[0] || to[1] < from[1]);
  const isAsked = place.unit.program.settings.checkNarrowingCasts && isChecked(PRIMITIVES.int, place);
  const written = narrows && isAsked ? place.syntax.find('cast', range) : undefined;
  if (written)
    place.edits.wrap(
      written.operand.range,
      ` ${place.hooks}.narrowed(${siteAt(range, place)}, "${typeText(type)}", `,
      ')',
    );
}

function operationOf({ value }: ExpressionOf<'update'>): ExpressionOf<'binary'> | undefined {
  let inner = value;
  while (inner.kind === 'convert' || inner.kind === 'box') inner = inner.operand;
  return inner.kind === 'binary' ? inner : undefined;
}

/** Whether the check of a compound assignment needs the value that its target has. */
export function needsCurrentValue(expression: ExpressionOf<'update'>, written: Written, place: Place): boolean {
  const operation = operationOf(expression);
  return written.kind === 'assign' && !!operation && mayOverflow(operation, place);
}

/** `current` is Java for the value that the target has. */
export function checkUpdate(
  expression: ExpressionOf<'update'>,
  written: Written,
  current: string | undefined,
  place: Place,
): void {
  const { type, range, postfix } = expression;
  const operation = operationOf(expression);
  if (written.kind === 'increment') {
    const limits = isChecked(type, place) ? limitsOf(type) : undefined;
    if (limits) unless(range, limits[Number((written.operator === '+') === postfix)], type, place);
  } else if (operation && mayOverflow(operation, place)) {
    const hook = `${place.hooks}.${typeText(operation.type)}Operand`;
    place.edits.wrap(
      written.value.range,
      `${hook}(${siteAt(range, place)}, '${operation.operator}', ${current}, `,
      ')',
    );
  }
}
