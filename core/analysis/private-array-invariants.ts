import type { Expression } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { TypeClause } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { mayBePrivateArray } from './array-uses.ts';
import { contractOf } from '../contracts/contract.ts';
import { footprintsOf } from './footprints.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { privateArraysOf } from './private-arrays.ts';
import { isField } from './heap-parts.ts';
import { clauseExpressions, walkExpression, walkStatement } from '../contracts/walk.ts';

export interface PrivateReads {
  /** Set where every array that the invariant reads is a private one: the fields that hold them. */
  readonly fields?: readonly FieldSymbol[];
  /** The routines that the answer rests on. */
  readonly bodies: readonly RoutineSymbol[];
}

/** Code that cannot name a private array cannot break an invariant by writing to elements. */
export const privateReadsOf = memoize((program: Program) =>
  memoize((clause: TypeClause): PrivateReads => {
    const { heapParts, routines, bodies } = footprintsOf(program).ofExpression(clause.expression);
    if (clause.illFormed || heapParts.has('anything') || heapParts.has('hidden') || heapParts.has('allocation'))
      return { bodies };
    const arrays: Expression[] = [];
    const visitor = {
      expression: (each: Expression) => void (erasure(each.type).kind === 'array' && arrays.push(each)),
    };
    const representations = [...heapParts].filter(isField).flatMap(hierarchyOf(program).representationsOf);
    const clauses = [...routines].flatMap((routine) => contractOf(routine).cases.flatMap((each) => each.clauses));
    for (const each of [clause, ...representations]) walkExpression(each.expression, visitor);
    for (const each of clauses.flatMap(clauseExpressions)) walkExpression(each, visitor);
    for (const routine of routines) walkStatement(routine.body?.block, visitor);

    // What a parameter is given is itself among the expressions.
    const parameters = new Set([...routines].flatMap((routine) => routine.parameters));
    const sources = arrays.filter((each) => each.kind !== 'variable' || !parameters.has(each.symbol));
    const fields = sources
      .map((each) => (each.kind === 'element' ? each.array : each))
      .flatMap((each) => (each.kind === 'field' && mayBePrivateArray(each.symbol) ? each.symbol : []));
    if (fields.length === 0 || fields.length < sources.length) return { bodies };
    const found = fields.map((field) => privateArraysOf(program, field.owner));
    const isPrivate = (field: FieldSymbol, index: number): boolean => {
      const known = found[index].fields.get(field);
      return !!(sources[index].kind === 'element' ? known?.rowHolders : known);
    };
    return {
      fields: fields.every(isPrivate) ? fields : undefined,
      bodies: [...bodies, ...new Set(found.flatMap((each) => each.bodies))],
    };
  }),
);
