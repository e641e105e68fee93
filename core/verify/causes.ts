// Sorts warnings by where the values at fault come from. It reads only the text, and changes no verdict.
import { isLibraryGuard } from '../analysis/guards.ts';
import { assignedVariables } from '../analysis/usage.ts';
import { clausesOf, contractOf } from '../contracts/contract.ts';
import { addTo, memoize } from '../contracts/memo.ts';
import { someExpression, walkExpression, walkStatement } from '../contracts/walk.ts';
import type { Settings } from '../settings/settings.ts';
import { encloses, type Range } from '../source/source-file.ts';
import type { WarningCause } from '../source/warning-causes.ts';
import type { WarningKind } from '../source/warning-kinds.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import type { StatementOf } from '../types/statements.ts';
import type { RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Warning } from './result.ts';

/** Checks of a value at one place in the code. The rest are of claims about the whole routine. */
const OF_A_VALUE: readonly WarningKind[] = [
  'ArrayStore',
  'Cast',
  'IndexNegative',
  'IndexTooBig',
  'NegSize',
  'NonNull',
  'Null',
  'Overflow',
  'Pre',
  'ZeroDiv',
];
const OF_A_CLAIM: readonly WarningKind[] = [
  'Assert',
  'Constraint',
  'Equivalent',
  'Flow',
  'Invariant',
  'NonNullResult',
  'Post',
  'WorkingSpace',
];

export function causeOf(
  routine: RoutineSymbol,
  { kind, range, suggestion }: Warning,
  settings: Settings,
): WarningCause {
  const { expressions, throws, loops, sources } = surveyOf(routine);
  const { cases } = contractOf(routine);
  const own = cases.filter(
    ({ declaredIn, behavior }) => declaredIn.owner.origin === 'source' && behavior !== 'default',
  );
  // The compiler's steps in `x++` and in a for-each loop share the range of what is written, and name nothing.
  const isWritten = (each: Expression): boolean =>
    each.kind === 'update' ||
    (someExpression(each, (part) => part.kind !== 'constant' && part.kind !== 'convert') &&
      !someExpression(each, (part) => part.kind === 'current'));
  const around = expressions.filter((each) => encloses(each.range, range) && isWritten(each));
  const site =
    around.find((each) => kind === 'Overflow' && each.kind === 'update') ??
    around.findLast((each) => kind !== 'Pre' || each.kind === 'call' || each.kind === 'new');
  const isGuard =
    kind === 'Exception'
      ? throws.some((each) => encloses(each, range))
      : kind === 'Pre' && site?.kind === 'call' && isLibraryGuard(site.routine);
  // A contract that says which exceptions are meant has ruled this one out.
  if (isGuard)
    return own.some((one) => one.behavior === 'normal' || clausesOf(one, 'signals_only').length > 0) ? 'code' : 'guard';
  if (suggestion !== undefined) return 'precondition';
  if (kind === 'Exception') return site && 'routine' in site ? 'callee-or-loop' : 'code';

  // A warning in a loop that was unrolled is about a real path.
  const cut = loops.filter(
    (loop) => loop.specification.invariants.length > 0 || settings.plainLoops === 'infer-else-cut',
  );
  if (OF_A_CLAIM.includes(kind))
    return cut.length > 0 || expressions.some((each) => each.range.start < range.end && saysLittle(each))
      ? 'callee-or-loop'
      : 'code';
  if (!site || !OF_A_VALUE.includes(kind)) return 'code';

  const inLoops = new Set(cut.flatMap((loop) => [...assignedVariables(loop)]));
  const parts = new Set(suspectsOf(kind, site, range));
  let isFromCaller = false;
  for (const part of parts) {
    if (saysLittle(part) || (part.kind === 'variable' && inLoops.has(part.symbol))) return 'callee-or-loop';
    if (part.kind === 'variable')
      isFromCaller ||= !sources.has(part.symbol) || routine.parameters.includes(part.symbol);
    if (part.kind === 'field') isFromCaller ||= !isStatic(part.symbol) || !part.symbol.modifiers.has('final');
    if (part.kind === 'null' && kind === 'Null' && !isFromCaller) return 'code';
    for (const root of part.kind === 'variable' ? (sources.get(part.symbol) ?? []) : [part])
      walkExpression(root, { expression: (each) => void parts.add(each) });
  }
  // Values that satisfy what the author has required of them, and still fail, point at the code.
  const required = new Set<string>();
  for (const { expression } of own.flatMap((one) => clausesOf(one, 'requires')))
    walkExpression(expression, { expression: (each) => void ('symbol' in each && required.add(each.symbol.name)) });
  const isFree = (part: Expression): boolean =>
    (part.kind === 'field' || (part.kind === 'variable' && routine.parameters.includes(part.symbol))) &&
    !required.has(part.symbol.name);
  return isFromCaller && (required.size === 0 || [...parts].some(isFree)) ? 'precondition' : 'code';
}

function suspectsOf(kind: WarningKind, site: Expression, { start, end }: Range): Expression[] {
  if (kind === 'Pre' && 'args' in site)
    return [...site.args, ...(site.kind === 'call' && site.receiver ? [site.receiver] : [])];
  const isExact = site.range.start === start && site.range.end === end;
  const target = 'receiver' in site ? site.receiver : 'array' in site ? site.array : undefined;
  return [kind === 'Null' && target && !isExact ? target : site];
}

function saysLittle(expression: Expression): boolean {
  if (expression.kind !== 'call') return false;
  return contractOf(expression.routine).cases.every((one) => clausesOf(one, 'ensures').length === 0);
}

interface Survey {
  /** Outer ones first. */
  readonly expressions: Expression[];
  readonly throws: Range[];
  readonly loops: StatementOf<'loop' | 'forEach'>[];
  /** All that is ever assigned to each local. */
  readonly sources: Map<VariableSymbol, Expression[]>;
}

const surveyOf = memoize((routine: RoutineSymbol): Survey => {
  const survey: Survey = { expressions: [], throws: [], loops: [], sources: new Map() };
  const initializers = routine.form === 'constructor' ? routine.owner.instanceInitializer : undefined;
  for (const body of [initializers, routine.body])
    walkStatement(body?.block, {
      expression(each) {
        survey.expressions.push(each);
        if ((each.kind === 'assign' || each.kind === 'update') && each.target.kind === 'variable')
          addTo(survey.sources, each.target.symbol, each.value);
      },
      statement(each) {
        if (each.kind === 'throw') survey.throws.push(each.range);
        if (each.kind === 'loop' || each.kind === 'forEach') survey.loops.push(each);
        if (each.kind === 'forEach') addTo(survey.sources, each.symbol, each.source);
        if (each.kind === 'declare' && each.initializer) addTo(survey.sources, each.symbol, each.initializer);
      },
    });
  return survey;
});
