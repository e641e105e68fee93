// Runs both halves of a counterexample to a claim about two runs, and compares what the clause lists.
import { isReadByCode } from '../analysis/flow/determinism.ts';
import { hasLowParameter, hasLowResult, lowStateOf } from '../analysis/flow/labels.ts';
import { bodyUsage } from '../analysis/usage.ts';
import { clausesOf, contractOf } from '../contracts/contract.ts';
import { binaryName } from '../runtime/describe/unit.ts';
import { rangeText, type Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { isReference, isSubclass } from '../types/relations.ts';
import type { FlowItem } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import type { Suspicion } from './matching.ts';
import type { Replay } from './outcome.ts';
import { prepare, skipped, type Replayed } from './replay.ts';
import { runTrials, type Machine, type Run } from './runner.ts';
import type { Path, Trial } from './steps.ts';

export interface TrialPair {
  /** Each run's input, built in each way that gives another. */
  readonly halves: readonly (readonly Trial[])[];
  readonly inputs: readonly Path[];
  readonly outputs: readonly Path[];
  /** Whether the clause lists outputs that a run cannot read. */
  readonly isPartial: boolean;
}

const DEEPEST = 3;

/** It runs nothing. */
export function preparePair(program: Program, routine: RoutineSymbol, warning: Suspicion): TrialPair | Replayed {
  const listed = listedBy(program, routine, warning);
  if (!listed)
    return skipped('The counterexample tells of some round of a loop or of a lambda, and not of two whole calls.');
  // Only the solver has seen to it that the other inputs agree.
  if (warning.candidate && listed.inputs.includes(undefined))
    return skipped('A run cannot check that the two inputs agree on all that the clause lists.');
  const [inputs, outputs] = [listed.inputs, listed.outputs].map((paths) => paths.flatMap((each) => each ?? []));
  const halves: Trial[][] = [];
  for (const { heap } of warning.runs!) {
    const trials = prepare(program, routine, { ...warning, heap });
    if ('outcome' in trials) return trials;
    halves.push(trials.own.map((trial) => ({ ...trial, observed: [inputs, outputs] })));
  }
  return { halves, inputs, outputs, isPartial: listed.outputs.includes(undefined) };
}

/** What cannot be read is there as nothing. */
type Listed = Record<'inputs' | 'outputs', (Path | undefined)[]>;

function listedBy(
  program: Program,
  routine: RoutineSymbol,
  { related: [place], message }: Suspicion,
): Listed | undefined {
  const isThere = (range: Range | undefined): boolean =>
    range?.file.path === place?.file && range.file.position(range.start).line === place.line;
  for (const one of contractOf(routine).cases) {
    const pathsOf = (items: readonly FlowItem[], isAfter: boolean): (Path | undefined)[] =>
      items.flatMap((item): (Path | undefined)[] => {
        if (item.kind === 'low') return lowPaths(program, routine, isAfter);
        if (item.kind === 'value') return [pathOf(item.value, one.declaredIn)];
        const array =
          item.kind === 'elements' && !item.from && !item.to ? pathOf(item.array, one.declaredIn) : undefined;
        return [array && { ...array, name: rangeText(item.range), hasElements: true }];
      });
    // Several clauses may share a line, and then the message tells by naming an output.
    const flows = clausesOf(one, 'determines').filter(({ range }) => isThere(range));
    const flow =
      flows.find(({ outputs }) => outputs.some(({ range }) => message.includes(`, ${rangeText(range)} may`))) ??
      flows[0];
    if (flow)
      return { inputs: pathsOf(flow.inputs, false), outputs: pathsOf([...flow.outputs, ...flow.newObjects], true) };
    const query = clausesOf(one, 'equivalent_results').find(({ range }) => isThere(range));
    if (query) {
      const outputs = query.observers.map((each) => pathOf(each, one.declaredIn));
      // Two virtual machines cannot tell whether they gave the same object.
      const isIdentity = query.observers.some(({ type }) => isReference(type));
      return { inputs: [undefined], outputs: isIdentity ? [...outputs, undefined] : outputs };
    }
  }
  if (!isThere(routine.range) || hasLambda(routine)) return undefined;
  return { inputs: lowPaths(program, routine, false), outputs: lowPaths(program, routine, true) };
}

function hasLambda(routine: RoutineSymbol): boolean {
  return bodyUsage(routine).lambdaTypes.size > 0;
}

function pathOf(expression: Expression, declaredIn: RoutineSymbol): Path | undefined {
  const name = rangeText(expression.range);
  const { parameters, owner } = declaredIn;
  switch (expression.kind) {
    case 'result':
      return { name, root: 'result', fields: [] };
    case 'this':
      return expression.of === owner ? { name, root: 'this', fields: [] } : undefined;
    case 'variable':
      return parameters.includes(expression.symbol)
        ? { name, root: parameters.indexOf(expression.symbol) - parameters.length, fields: [] }
        : undefined;
    case 'field': {
      const { symbol, receiver } = expression;
      const holder = isStatic(symbol) ? { fields: [] } : pathOf(receiver!, declaredIn);
      return holder && isReadable(symbol) ? { ...holder, name, fields: [...holder.fields, symbol] } : undefined;
    }
    default:
      return undefined;
  }
}

function isReadable(field: FieldSymbol): boolean {
  return isReadByCode(field) && field.owner.origin === 'source' && binaryName(field.owner) !== undefined;
}

/** All that is low and lies within a few steps of the receiver, the low arguments and the low static fields. */
function lowPaths(program: Program, routine: RoutineSymbol, isAfter: boolean): Path[] {
  const { parameters, owner, form, returnType } = routine;
  const fields = [...lowStateOf(program).fields].filter(isReadable);
  const from = (path: Path, written: Type): Path[] => {
    const type = erasure(written);
    if (type.kind === 'array') return [{ ...path, hasElements: true }];
    const own =
      type.kind === 'class' && path.fields.length < DEEPEST
        ? fields.filter((each) => !isStatic(each) && isSubclass(type.symbol, each.owner))
        : [];
    return [
      path,
      ...own.flatMap((each) =>
        from({ ...path, name: `${path.name}.${each.name}`, fields: [...path.fields, each] }, each.type),
      ),
    ];
  };
  return [
    ...(!isStatic(routine) && (form === 'method' || isAfter)
      ? from({ name: 'this', root: 'this', fields: [] }, owner.type)
      : []),
    ...parameters.flatMap(({ name, type }, index) =>
      hasLowParameter(routine, index) ? from({ name, root: index - parameters.length, fields: [] }, type) : [],
    ),
    ...(isAfter && hasLowResult(routine) ? from({ name: '\\result', root: 'result', fields: [] }, returnType) : []),
    ...fields
      .filter(isStatic)
      .flatMap((each) => from({ name: `${each.owner.name}.${each.name}`, fields: [each] }, each.type)),
  ];
}

/** Each half gets a virtual machine of its own, so that neither sees the other's static state. */
export async function replayPair(machine: Machine, { halves, inputs, outputs, isPartial }: TrialPair): Promise<Replay> {
  let result: Replay | undefined;
  for (let style = 0; style < Math.max(...halves.map(({ length }) => length)); style++) {
    const runs: Run[] = [];
    for (const trials of halves) runs.push(...(await runTrials(machine, [trials[Math.min(style, trials.length - 1)]])));
    const found = judged(runs, inputs, outputs, isPartial);
    if (found.outcome === 'fails') return found;
    if (result?.outcome !== 'passes') result = found;
  }
  return result!;
}

function judged(runs: readonly Run[], inputs: readonly Path[], outputs: readonly Path[], isPartial: boolean): Replay {
  for (const { ending } of runs)
    if (ending.event === 'refused' || ending.event === 'stopped')
      return skipped(ending.event === 'refused' ? ending.reason : `A run ${ending.reason}.`);
  const valuesAt = (time: number, index: number): (string | undefined)[] =>
    runs.map(({ observed }) => observed?.[time]?.[index]);
  const differing = (paths: readonly Path[], time: number): number =>
    paths.findIndex((_, index) => new Set(valuesAt(time, index)).size > 1);
  if (differing(inputs, 0) >= 0)
    return skipped(`The two inputs could not be made to agree on ${inputs[differing(inputs, 0)].name}.`);
  const [one, two] = runs.map(({ ending }) => (ending.event === 'threw' ? `threw ${ending.classes[0]}` : 'returned'));
  if (one !== two) return { outcome: 'fails', detail: `The first run ${one}, and the second ${two}.` };
  const index = differing(outputs, 1);
  if (index >= 0) {
    const [first, second] = valuesAt(1, index);
    return {
      outcome: 'fails',
      detail: `${outputs[index].name} was ${first} after the first run, and ${second} after the second.`,
    };
  }
  return isPartial
    ? skipped('The clause lists outputs that a run cannot compare, and the runs agreed on the rest.')
    : {
        outcome: 'passes',
        detail:
          'The two runs agreed on the outputs. They may differ only in which objects are the same, or a callee or a loop may need a clause.',
      };
}
