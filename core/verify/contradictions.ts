// Which clauses make a routine vacuous.
import { bodyUsage } from '../analysis/usage.ts';
import { clausesOf, contractOf } from '../contracts/contract.ts';
import { displayName } from '../contracts/describe.ts';
import { conjuncts, walkStatement } from '../contracts/walk.ts';
import type { Note } from '../source/diagnostic.ts';
import { emptyNotes } from '../translate/context/proof-notes.ts';
import { routineTranslator, type GuardedRoutine } from '../translate/routines/routine.ts';
import type { Expression } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { passiveForm } from './prove.ts';
import { isRefuted } from './reachability.ts';
import type { Session } from './session.ts';

/** Each clause costs a translation and a query. */
const MOST_CLAUSES = 30;

interface Suspect extends Note {
  readonly expression: Expression;
}

function suspectsOf(routine: RoutineSymbol, classes: Iterable<ClassSymbol>): Suspect[] {
  const found: Suspect[] = [];
  const add = (message: string, whole: Expression): void =>
    void found.push(...conjuncts(whole).map((expression) => ({ message, expression, range: expression.range })));
  for (const owner of new Set([...supertypesOf(routine.owner), ...classes])) {
    if (owner.origin !== 'source') continue;
    for (const { expression } of owner.specification.invariants) add('this invariant', expression);
    for (const { expression } of owner.specification.axioms) add('this axiom', expression);
  }
  for (const one of contractOf(routine).cases)
    for (const { expression } of [...clausesOf(one, 'requires'), ...clausesOf(one, 'requires_free')])
      add('this precondition', expression);
  walkStatement(routine.body?.block, {
    statement: (each) => void (each.kind === 'assume' && add('this assumption', each.predicate.expression)),
  });
  for (const { routine: callee } of routine.hasBody ? bodyUsage(routine).calls : [])
    for (const one of callee.owner.origin === 'source' && callee !== routine ? contractOf(callee).cases : [])
      for (const { expression } of [...clausesOf(one, 'ensures'), ...clausesOf(one, 'ensures_free')])
        add(`this postcondition of ${displayName(callee)}`, expression);
  return [...new Map(found.map((each) => [each.expression, each])).values()];
}

/** Leaves out one clause after another, for good where the routine stays vacuous. What remains cannot hold together. */
export async function contradictingClauses(
  program: Program,
  session: Session,
  routine: RoutineSymbol,
  { options }: GuardedRoutine,
  classes: Iterable<ClassSymbol>,
): Promise<Note[]> {
  const suspects = suspectsOf(routine, classes);
  if (suspects.length > MOST_CLAUSES) return [];
  const omitted = new Set<Expression>();
  for (const { expression } of suspects) {
    const guarded = routineTranslator(program, routine)({ ...options, omitted: omitted.add(expression) }, emptyNotes());
    if (!(await isRefuted(session, passiveForm(guarded, session.settings).ends))) omitted.delete(expression);
  }
  return session.isOutOfTime
    ? []
    : suspects.filter(({ expression }) => !omitted.has(expression)).map(({ range, message }) => ({ range, message }));
}
