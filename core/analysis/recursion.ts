import { clausesOf, contractOf } from '../contracts/contract.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { meaningOfBody } from '../contracts/model-bodies.ts';
import {
  classesAround,
  explicitInvariantsIn,
  framesDefining,
  invariantFramesOf,
  subjectOf,
} from '../contracts/read-frames.ts';
import { someExpression, specificationExpressions, walkExpression } from '../contracts/walk.ts';
import type { Expression } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { FieldSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import { explore } from './effects.ts';
import { isField } from './heap-parts.ts';
import { reachesLambda, targetsOf } from './reach.ts';
import { bodyUsage, contractUsage, expressionUsage, type CallShape, type Usage } from './usage.ts';

/** What a specification can be defined in terms of. */
export type Definable = RoutineSymbol | FieldSymbol;

export interface Recursion {
  /** The pure methods and model fields whose specifications lead back to this one; empty where none does. */
  specificationCycle(start: Definable): readonly Definable[];
  /** Whether the specification of `start` mentions `other`, directly or not. */
  leadsTo(start: Definable, other: Definable): boolean;
  /** The routines whose bodies lead back to this one. */
  bodyCycle(start: RoutineSymbol): readonly Definable[];
}

type Closure = (start: Definable) => ReadonlySet<Definable>;

function closure(successors: (node: Definable) => readonly Definable[]): Closure {
  return memoize((start: Definable): Set<Definable> => {
    const found = new Set(successors(start));
    for (const node of found) for (const next of successors(node)) found.add(next);
    return found;
  });
}

function cycles(reachable: Closure): (start: Definable) => readonly Definable[] {
  return memoize((start: Definable) =>
    reachable(start).has(start) ? [...reachable(start)].filter((node) => reachable(node).has(start)) : [],
  );
}

export const recursionOf = memoize((program: Program): Recursion => {
  const hierarchy = hierarchyOf(program);
  const callees = (usage: Usage): RoutineSymbol[] =>
    usage.calls.flatMap((site) => [site.routine, ...(site.isBound ? [] : hierarchy.overridersOf(site.routine))]);
  const calledBack = (usage: Usage): RoutineSymbol[] => usage.calls.flatMap((site) => targetsOf(program, site));
  const mentioned = memoize((node: Definable): Definable[] => {
    if (node.kind === 'routine') {
      const meaning = meaningOfBody(node);
      const promises =
        node.owner.origin === 'source' && node.isPure
          ? contractOf(node).cases.flatMap((one) => clausesOf(one, 'ensures'))
          : [];
      return [
        ...[contractUsage(node), expressionUsage([meaning])].flatMap((usage) => [
          ...callees(usage),
          ...[...usage.reads].filter(isField).filter((field) => field.modifiers.has('model')),
        ]),
        ...[meaning ?? [], promises.map(({ expression }) => expression)]
          .flat()
          .flatMap((each) => invariantsNamed(program, each)),
      ];
    }
    const [frame] = framesDefining(program, node);
    const invariants = frame && !frame.field ? classesAround(program, frame.owner).flatMap(explicitInvariantsIn) : [];
    return [...hierarchy.representationsOf(node), ...invariants].flatMap((clause) => {
      const { expression, owner } = clause;
      const suchThat = 'suchThat' in clause && clause.suchThat;
      const usage = expressionUsage([expression]);
      const fields = [...usage.reads].filter(isField).filter((field) => field.modifiers.has('model'));
      // A predicate names its own field to describe it. The same field of another object is a recursion.
      const ofOther = someExpression(
        expression,
        (part) =>
          part.kind === 'field' &&
          part.symbol === node &&
          !!part.receiver &&
          (part.receiver.kind !== 'this' || part.receiver.of !== owner),
      );
      return [
        ...invariantsNamed(program, expression),
        ...callees(usage),
        ...fields.filter((field) => !suchThat || ofOther || field !== node),
      ];
    });
  });
  const called = memoize((node: Definable) =>
    node.kind === 'routine' && node.hasBody ? calledBack(bodyUsage(node)) : [],
  );
  const specified = closure(mentioned);
  return {
    specificationCycle: cycles(specified),
    bodyCycle: cycles(closure(called)),
    leadsTo: (start, other) => specified(start).has(other),
  };
});

export interface Measure {
  readonly expression: Expression;
  /** The routine whose parameters it names. */
  readonly declaredIn: RoutineSymbol;
  readonly isWritten: boolean;
}

/** The written `measured_by`; or else guesses: each integer parameter, then the distance from one to a bound. */
export const measuresOf = memoize((routine: RoutineSymbol): readonly Measure[] => {
  for (const each of contractOf(routine).cases) {
    const [clause] = clausesOf(each, 'measured_by');
    if (clause) return [{ expression: clause.expression, declaredIn: each.declaredIn, isWritten: true }];
  }
  const { range, parameters } = routine;
  if (!range) return [];
  const read = (symbol: VariableSymbol): Expression => ({ kind: 'variable', symbol, type: symbol.type, range });
  const numbers = parameters
    .filter(({ type }) => type.kind === 'primitive' && !['boolean', 'float', 'double', 'real'].includes(type.name))
    .map(read);
  const lengths = parameters
    .filter(({ type }) => type.kind === 'array')
    .map((each): Expression => ({ kind: 'length', array: read(each), type: PRIMITIVES.int, range }));
  const distances = [...lengths, ...numbers.toReversed()].flatMap((left) =>
    numbers
      .filter((right) => right !== left)
      .map((right): Expression => ({ kind: 'binary', operator: '-', left, right, type: PRIMITIVES.bigint, range })),
  );
  return [...numbers, ...distances]
    .slice(0, 10)
    .map((expression) => ({ expression, declaredIn: routine, isWritten: false }));
});

/** Whether a routine must be shown to end: it has a measure, is a lemma, or is pure and its class's contracts rely on it. */
export function mustTerminate(program: Program, routine: RoutineSymbol): boolean {
  if (hasReasonToEnd(program, routine)) return true;
  // A recursion ends only if each of its routines takes part in the measure.
  const partners = contractOf(routine).isPure && routine.hasBody ? recursionOf(program).bodyCycle(routine) : [];
  return partners.some((each) => each.kind === 'routine' && hasReasonToEnd(program, each));
}

/**
 * Which of its guessed measures a routine uses, when `wanted` is being tried. Routines that are proved apart must agree on
 * one measure for each, so they keep to the first.
 */
export function measureOf(program: Program, routine: RoutineSymbol, wanted: number): Measure | undefined {
  const measures = measuresOf(routine);
  if (measures[0]?.isWritten) return measures[0];
  const recursion = recursionOf(program);
  const together = recursion.specificationCycle(routine);
  const isShared = recursion.bodyCycle(routine).some((each) => each !== routine && !together.includes(each));
  return measures[isShared ? 0 : wanted];
}

function hasReasonToEnd(program: Program, routine: RoutineSymbol): boolean {
  const recursion = recursionOf(program);
  const isWritten = measuresOf(routine)[0]?.isWritten ?? false;
  const isLemma = routine.modifiers.has('model') && routine.form === 'method' && routine.returnType.kind === 'void';
  if (isLemma && recursion.bodyCycle(routine).length > 0) return true;
  if (
    !isWritten &&
    (!contractOf(routine).isPure || !(program.settings.checkDefinedness || program.settings.checkConsistency))
  )
    return false;
  if (recursion.specificationCycle(routine).length > 0) return true;
  if (recursion.bodyCycle(routine).length === 0) return false;
  const { methods, constructors, specification: clauses } = routine.owner;
  const written = [
    ...[...methods, ...constructors].flatMap((each) => specificationExpressions(each.specification)),
    ...clauses.invariants.map((each) => each.expression),
  ];
  const promises = contractOf(routine).cases.some((one) => clausesOf(one, 'ensures').length > 0);
  return (
    isWritten ||
    (promises &&
      written.some((each) => someExpression(each, (part) => part.kind === 'call' && part.routine === routine)))
  );
}

/**
 * A routine that a call may run and that is not shown to return: it may diverge by its contract, or has a loop without a
 * variant, or a recursion without a measure. `unknown` where there are too many to tell, or one is a lambda.
 */
export function endlessRoutine(program: Program, site: CallShape): RoutineSymbol | 'unknown' | undefined {
  let found: RoutineSymbol | undefined;
  const isComplete = explore(targetsOf(program, site), (routine) => {
    const mayDiverge = contractOf(routine).cases.some((one) =>
      clausesOf(one, 'diverges').some(({ expression }) => !(expression.kind === 'constant' && !expression.value)),
    );
    const usage = routine.hasBody ? bodyUsage(routine) : undefined;
    const isEndless =
      mayDiverge ||
      usage?.mayLoopForever ||
      (recursionOf(program).bodyCycle(routine).length > 0 && !mustTerminate(program, routine));
    if (isEndless) return void (found = routine);
    return usage?.calls.flatMap((each) => (each.inSpecification ? [] : targetsOf(program, each))) ?? [];
  });
  return found ?? (isComplete && !reachesLambda(program, site) ? undefined : 'unknown');
}

/** The explicit invariants that an expression names with `\inv`. */
function invariantsNamed(program: Program, expression: Expression): FieldSymbol[] {
  const named: FieldSymbol[] = [];
  walkExpression(expression, {
    expression: (part) =>
      void (
        part.kind === 'builtin' &&
        part.name === 'invariant_for' &&
        named.push(...invariantFramesOf(program, part.operand.type).map(subjectOf))
      ),
  });
  return named;
}
