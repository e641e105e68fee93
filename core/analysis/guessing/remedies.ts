// Preconditions that an author might write against a warning.
import { clausesOf, contractOf } from '../../contracts/contract.ts';
import type { Formula } from '../../contracts/inferred.ts';
import { conjuncts, someExpression, walkStatement } from '../../contracts/walk.ts';
import { encloses, rangeText, type Range } from '../../source/source-file.ts';
import type { WarningKind } from '../../source/warning-kinds.ts';
import type { Expression } from '../../types/expressions.ts';
import { isLessVisible, visibilityOf } from '../../types/members.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { assignedVariables } from '../usage.ts';
import { operandsOf, relationsAmong } from './templates.ts';

/** Whether a contract of the routine may say this, and would mean the values on entry. */
export function isFitForContract(routine: RoutineSymbol, expression: Expression): boolean {
  const isUnfit = (part: Expression): boolean => {
    if (part.kind === 'variable') return !routine.parameters.includes(part.symbol);
    if (part.kind === 'this') return routine.form !== 'method';
    if (part.kind === 'field' || part.kind === 'call') {
      const { modifiers } = part.kind === 'field' ? part.symbol : part.routine;
      const isHidden = isLessVisible(visibilityOf(modifiers, true), visibilityOf(routine.modifiers));
      return isHidden || modifiers.has('volatile') || (part.kind === 'call' && !part.routine.isPure);
    }
    return !READABLE.includes(part.kind);
  };
  return !someExpression(expression, isUnfit);
}

const READABLE: readonly Expression['kind'][] = [
  'constant',
  'null',
  'length',
  'element',
  'unary',
  'binary',
  'conditional',
  'convert',
  'cast',
  'unbox',
  'instanceof',
  'builtin',
];

const isAboutNull = ({ order }: Formula): boolean => !order;
const isLowerBound = ({ order }: Formula): boolean => order?.low === '0' && order.slack <= 0;
const isUpperBound = ({ order }: Formula): boolean => /\.length\b/.test(order?.high ?? '');
const isBound = (formula: Formula): boolean => isLowerBound(formula) || isUpperBound(formula);

/** Others could remove the warning only by keeping the code from running, as `high <= low` does of a loop. */
const SUITED: Partial<Record<WarningKind, (formula: Formula) => boolean>> = {
  Null: isAboutNull,
  NonNull: isAboutNull,
  IndexNegative: isLowerBound,
  NegSize: isLowerBound,
  ZeroDiv: isLowerBound,
  IndexTooBig: isUpperBound,
  Overflow: isBound,
  Pre: (each) => isAboutNull(each) || isBound(each),
  Exception: (each) => isAboutNull(each) || isBound(each),
};

/** The plainest first. */
export function plainRemedies(routine: RoutineSymbol, kind: WarningKind): Formula[] {
  const operands = operandsOf(routine, routine.range!).filter(({ expression }) =>
    isFitForContract(routine, expression),
  );
  return relationsAmong(operands).filter(SUITED[kind] ?? (() => false));
}

export function callAt(
  { body }: RoutineSymbol,
  range: Range,
): { routine: RoutineSymbol; args: readonly Expression[] } | undefined {
  let found: ReturnType<typeof callAt>;
  walkStatement(body?.block, {
    statement: (each) => void (each.kind === 'constructorCall' && encloses(each.range, range) && (found = each)),
    expression: (each) => void ('routine' in each && encloses(each.range, range) && (found = each)),
  });
  return found;
}

/** Each part of a callee's precondition, in terms of the caller's parameters. */
export function carriedUp(caller: RoutineSymbol, range: Range): Formula[] {
  const call = callAt(caller, range);
  const normal = call && contractOf(call.routine).cases.find(({ behavior }) => behavior !== 'exceptional');
  if (!call || !normal) return [];
  const { parameters } = normal.declaredIn;
  const assigned = assignedVariables(caller.body!.block);
  const isKnown = (arg: Expression): boolean =>
    isFitForContract(caller, arg) &&
    !someExpression(arg, (part) => part.kind === 'variable' && assigned.has(part.symbol));
  return clausesOf(normal, 'requires')
    .flatMap(({ expression }) => conjuncts(expression))
    .flatMap((part) => {
      const mentions = (index: number): boolean =>
        someExpression(part, (each) => each.kind === 'variable' && each.symbol === parameters[index]);
      const used = [...parameters.keys()].filter(mentions);
      const isFixed = used.every((index) => !someExpression(call.args[index], ({ kind }) => kind === 'variable'));
      if (isFixed || !used.every((index) => isKnown(call.args[index])) || !isFitForContract(normal.declaredIn, part))
        return [];
      if (someExpression(part, ({ kind }) => kind === 'this')) return [];
      const expression = used.reduce(
        (body: Expression, index): Expression => ({
          kind: 'let',
          symbol: parameters[index],
          value: call.args[index],
          body,
          type: body.type,
          range,
        }),
        part,
      );
      const texts = used.map((index): [string, string] => [parameters[index].name, operandText(call.args[index])]);
      return { expression, text: renamed(rangeText(part.range), new Map(texts)), unlessNull: [] };
    });
}

export function operandText({ range }: Expression): string {
  const text = rangeText(range);
  return /^[\w$.]+(\(\))?$/.test(text) ? text : `(${text})`;
}

/** Replaces the names that stand by themselves. */
export function renamed(text: string, names: ReadonlyMap<string, string>): string {
  return text.replace(
    /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[.\\]?[\p{ID_Continue}$]+/gu,
    (word) => names.get(word) ?? word,
  );
}
