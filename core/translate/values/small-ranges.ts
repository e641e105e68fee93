import { clausesOf, contractOf } from '../../contracts/contract.ts';
import { conjuncts } from '../../contracts/walk.ts';
import type { Interval } from '../../logic/sort.ts';
import type { Expression } from '../../types/expressions.ts';
import type { RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { PureCall } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';

const SMALL = 64n;

/** Every argument list of a call with one unknown integer, where its precondition or the caller's keeps numbers small. */
export function smallRange(translation: Translation, { routine, args }: PureCall): (bigint | undefined)[][] {
  const unknown = args.filter((arg) => arg.sort.kind === 'int' && arg.kind !== 'literal');
  if (unknown.length !== 1) return [];
  const index = args.indexOf(unknown[0]);
  const limit = args.every((arg) => arg.sort.kind === 'int') ? smallLimitOf(translation.routine) : undefined;
  const { min, max } = smallBoundsOf(routine, index) ?? { min: 0n, max: limit === undefined ? -1n : limit + 1n };
  return Array.from({ length: Number(max - min) + 1 }, (_, step) =>
    args.map((_, at) => (at === index ? min + BigInt(step) : undefined)),
  );
}

/** The greatest value that a routine's precondition allows a parameter which it keeps small. */
export function smallLimitOf(routine: RoutineSymbol): bigint | undefined {
  const limits = routine.parameters.flatMap((_, index) => smallBoundsOf(routine, index) ?? []);
  return limits.flatMap(({ max }) => (max >= 0n && max <= SMALL ? max : [])).sort((a, b) => Number(b - a))[0];
}

function smallBoundsOf(routine: RoutineSymbol, index: number): Interval | undefined {
  const ranges = contractOf(routine)
    .cases.filter((one) => one.behavior !== 'exceptional')
    .map((one) => {
      const limits = clausesOf(one, 'requires')
        .flatMap((clause) => conjuncts(clause.expression))
        .map((each) => limitOf(each, one.declaredIn.parameters[index]));
      return {
        min: limits.find((each) => each?.min !== undefined)?.min,
        max: limits.find((each) => each?.max !== undefined)?.max,
      };
    });
  if (ranges.length === 0 || ranges.some(({ min, max }) => min === undefined || max === undefined)) return undefined;
  const [min, max] = [
    ranges.map((each) => each.min!).reduce((a, b) => (a < b ? a : b)),
    ranges.map((each) => each.max!).reduce((a, b) => (a > b ? a : b)),
  ];
  return min <= max && max - min <= SMALL ? { min, max } : undefined;
}

function limitOf(expression: Expression, parameter: VariableSymbol): { min?: bigint; max?: bigint } | undefined {
  if (expression.kind !== 'binary') return undefined;
  const plain = (side: Expression): Expression => (side.kind === 'convert' ? plain(side.operand) : side);
  const [left, right] = [plain(expression.left), plain(expression.right)];
  const onLeft = left.kind === 'variable' && left.symbol === parameter;
  const other = onLeft ? right : right.kind === 'variable' && right.symbol === parameter ? left : undefined;
  if (other?.kind !== 'constant' || typeof other.value !== 'bigint') return undefined;
  const { operator } = expression;
  if (operator === '==') return { min: other.value, max: other.value };
  if (!['<', '<=', '>', '>='].includes(operator)) return undefined;
  const strict = operator.length === 1 ? 1n : 0n;
  return operator.startsWith('<') === onLeft ? { max: other.value - strict } : { min: other.value + strict };
}
