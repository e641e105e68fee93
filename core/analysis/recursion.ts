import { clausesOf, contractOf } from '../contracts/contract.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { someExpression, specificationExpressions } from '../contracts/walk.ts';
import type { Expression } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { FieldSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import { isField } from './heap-parts.ts';
import { bodyUsage, contractUsage, expressionUsage, type Usage } from './usage.ts';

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
  const mentioned = memoize((node: Definable): Definable[] => {
    if (node.kind === 'routine') {
      const usage = contractUsage(node);
      return [...callees(usage), ...[...usage.reads].filter(isField).filter((field) => field.modifiers.has('model'))];
    }
    return hierarchy.representationsOf(node).flatMap(({ expression, suchThat }) => {
      const usage = expressionUsage([expression]);
      const fields = [...usage.reads].filter(isField).filter((field) => field.modifiers.has('model'));
      return [...callees(usage), ...fields.filter((field) => !suchThat || field !== node)];
    });
  });
  const called = memoize((node: Definable) =>
    node.kind === 'routine' && node.hasBody ? callees(bodyUsage(node)) : [],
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
  const recursion = recursionOf(program);
  const isWritten = measuresOf(routine)[0]?.isWritten ?? false;
  const isLemma = routine.modifiers.has('model') && routine.form === 'method' && routine.returnType.kind === 'void';
  if (isLemma && recursion.bodyCycle(routine).length > 0) return true;
  if (!isWritten && (!contractOf(routine).isPure || !program.settings.checkDefinedness)) return false;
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
