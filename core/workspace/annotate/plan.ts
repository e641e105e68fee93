// What is to be written for one routine, and how the obstacles to its proof add to that.
import { leadingGuards, type Guard } from '../../analysis/guards.ts';
import { callAt, isFitForContract, renamed } from '../../analysis/guessing/remedies.ts';
import { clausesOf, contractOf } from '../../contracts/contract.ts';
import type { Formula } from '../../contracts/inferred.ts';
import { walkStatement } from '../../contracts/walk.ts';
import { encloses, rangeText, type Range } from '../../source/source-file.ts';
import type { Expression } from '../../types/expressions.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { Obstacle } from '../../verify/proposals.ts';

/** It names no symbol, since each round has a program of its own. */
export type Claim = Omit<Formula, 'expression'>;

export interface Plan {
  /** What the guards themselves need, so it stands in both cases. */
  readonly before: readonly Claim[];
  /** For each guard: when it throws, when it does not, and what. */
  readonly guards: readonly { readonly throws: string; readonly passes: string; readonly thrown: string }[];
  readonly proposed: readonly Claim[];
  readonly requires: readonly Claim[];
  readonly ensures: readonly Claim[];
  readonly signals: readonly string[];
  readonly wraps: boolean;
}

export const NO_PLAN: Plan = {
  before: [],
  guards: [],
  proposed: [],
  requires: [],
  ensures: [],
  signals: [],
  wraps: false,
};

export function hasContract(plan: Plan): boolean {
  return Object.values(plan).some((part) => Array.isArray(part) && part.length > 0);
}

export function withClaims(claims: readonly Claim[], more: readonly Claim[]): Claim[] {
  const all = [...claims, ...more].map(({ text, unlessNull, order }) => ({ text, unlessNull, order }));
  // A clause stands in a comment, where Java would read these too.
  const safe = all.filter(({ text }) => !/\/[/*]|\*\/|\\u/.test(text));
  return safe.filter((each, index) => safe.findIndex(({ text }) => text === each.text) === index);
}

/** The virtual machine throws these too, so to allow one would also allow the faults that it stands for. */
const IMPLICIT =
  /^((Null|Arithmetic|ClassCast|ArrayStore|NegativeArraySize|Runtime)(Pointer)?|(Array)?IndexOutOfBounds|)Exception$|^Throwable$/;
const WRAPS_ON_PURPOSE = /hash|checksum|crc|murmur|fnv/i;

export function wrapsOnPurpose({ name, owner }: RoutineSymbol, obstacles: readonly Obstacle[]): boolean {
  const isHash = WRAPS_ON_PURPOSE.test(name) || /^(HashCode|Checksum|Crc)/i.test(owner.name);
  return isHash && obstacles.some(({ kind }) => kind === 'Overflow');
}

/** `holder` is the routine itself, or the method that it overrides, since only that can ask anything of callers. */
export function extended(
  plan: Plan,
  routine: RoutineSymbol,
  holder: RoutineSymbol,
  obstacles: readonly Obstacle[],
): Plan {
  const all = holder === routine ? leadingGuards(routine) : [];
  const unfit = all.findIndex((each) => 'condition' in each && !isWritable(routine, each.condition));
  const guards = unfit < 0 ? all : all.slice(0, unfit);
  const isInGuard = ({ range }: Obstacle): boolean => guards.some((each) => encloses(each.range, range));
  const isGuarding = (each: Obstacle): boolean =>
    isInGuard(each) &&
    (each.kind === 'Exception' ||
      (each.kind === 'Pre' && callAt(routine, each.range)?.routine.name === 'requireNonNull'));
  const rest = obstacles.filter((each) => !isGuarding(each));
  const names = new Map(routine.parameters.map(({ name }, index) => [name, holder.parameters[index].name]));
  const remedies = (among: readonly Obstacle[]): Claim[] =>
    among
      .flatMap(({ remedy }) => remedy ?? [])
      .filter((each) => holder === routine || suitsEveryOverride(each, [...names.keys()]))
      .map((each) => ({
        ...each,
        text: renamed(each.text, names),
        unlessNull: each.unlessNull.map((name) => renamed(name, names)),
      }));
  const thrown = rest
    .filter((each) => each.kind === 'Exception' && (remedies([each]).length === 0 || !!throwAt(routine, each.range)))
    .flatMap(({ range }) => exceptionsAt(routine, range).map(typeName))
    .filter((name) => !IMPLICIT.test(name));
  const unexcused = rest.filter(
    (each) => !thrown.includes(typeName(throwAt(routine, each.range)?.type)) || each.kind !== 'Exception',
  );
  return {
    ...plan,
    guards: plan.guards.length === 0 && rest.length < obstacles.length ? guards.map(guardText) : plan.guards,
    before: withClaims(plan.before, remedies(unexcused.filter(isInGuard))),
    proposed: withClaims(plan.proposed, remedies(unexcused.filter((each) => !isInGuard(each)))),
    signals: [...new Set([...plan.signals, ...thrown])],
  };
}

/** Other overrides may well take what one cannot, such as an empty array. Only null and a wild index are ruled out for all. */
function suitsEveryOverride({ text, order, unlessNull }: Claim, parameters: readonly string[]): boolean {
  if (!order) return parameters.some((name) => text === `${name} != null` || text === `\\nonnullelements(${name})`);
  if (order.low === '0') return order.slack === 0 && parameters.includes(order.high);
  return unlessNull.length > 0 && [order.low, ...unlessNull].every((name) => parameters.includes(name));
}

function isWritable(routine: RoutineSymbol, condition: Expression): boolean {
  const claim = { text: rangeText(condition.range), unlessNull: [] };
  return isFitForContract(routine, condition) && withClaims([], [claim]).length > 0;
}

const OPPOSITES: Readonly<Record<string, string>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
};

function guardText(guard: Guard): Plan['guards'][number] {
  if ('tested' in guard) {
    const { name } = guard.tested;
    return { throws: `${name} == null`, passes: `${name} != null`, thrown: 'NullPointerException' };
  }
  const { condition, thrown } = guard;
  const text = rangeText(condition.range);
  return {
    throws: condition.kind === 'conditional' ? `(${text})` : text,
    passes: negation(condition),
    thrown: typeName(thrown),
  };
}

function negation(condition: Expression): string {
  const text = rangeText(condition.range);
  if (condition.kind === 'unary' && condition.operator === '!') return text.slice(1).trim();
  if (condition.kind !== 'binary') return `!(${text})`;
  const { left, operator, right, range } = condition;
  if (operator === '||') return `${negation(left)} && ${negation(right)}`;
  // With NaN, a comparison and its opposite are both false.
  const isFloating = left.type.kind === 'primitive' && ['float', 'double'].includes(left.type.name);
  const between = range.file.text.slice(left.range.end, right.range.start).trim();
  const isPlain = between === operator && left.range.start === range.start && right.range.end === range.end;
  return OPPOSITES[operator] && !isFloating && isPlain
    ? `${rangeText(left.range)} ${OPPOSITES[operator]} ${rangeText(right.range)}`
    : `!(${text})`;
}

function throwAt({ body }: RoutineSymbol, range: Range): Expression | undefined {
  let found: Expression | undefined;
  walkStatement(body?.block, {
    statement: (each) => void (each.kind === 'throw' && each.range.start === range.start && (found = each.value)),
  });
  return found;
}

function exceptionsAt(routine: RoutineSymbol, range: Range): Type[] {
  const [thrown, callee] = [throwAt(routine, range), callAt(routine, range)?.routine];
  if (thrown || !callee) return thrown ? [thrown.type] : [];
  const listed = contractOf(callee).cases.flatMap((one) =>
    clausesOf(one, 'signals_only').flatMap(({ types }) => types),
  );
  const isUnchecked = (type: Type): boolean =>
    type.kind === 'class' &&
    supertypesOf(type.symbol).some(({ qualifiedName }) => qualifiedName === 'java.lang.RuntimeException');
  return [...listed, ...callee.throws].filter(isUnchecked);
}

/** A name that needs no import. */
export function typeName(type: Type | undefined): string {
  if (type?.kind === 'variable') return type.symbol.name;
  return type?.kind === 'class' ? type.symbol.qualifiedName.replace(/^java\.lang\.(?=[^.]+$)/, '') : 'Throwable';
}
