import { contractOf } from '../contracts/contract.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { clauseExpressions, walkExpression, walkStatement } from '../contracts/walk.ts';
import type { Expression } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { TypeClause } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol } from '../types/symbols.ts';
import { mayBePrivateArray } from './array-uses.ts';
import { footprintsOf } from './footprints.ts';
import { isField } from './heap-parts.ts';
import { privateArraysOf } from './private-arrays.ts';

/**
 * Where every array that an invariant reads is a private one: the fields that hold them. Code that cannot name those
 * cannot break it by writing to elements.
 */
export const privateReadsOf = memoize((program: Program) =>
  memoize((clause: TypeClause): readonly FieldSymbol[] | undefined => {
    const { heapParts, routines } = footprintsOf(program).ofExpression(clause.expression);
    if (clause.illFormed || heapParts.has('anything') || heapParts.has('hidden') || heapParts.has('allocation'))
      return undefined;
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
    if (fields.length === 0 || fields.length < sources.length) return undefined;

    const isPrivate = (field: FieldSymbol, index: number): boolean => {
      const known = privateArraysOf(program, field.owner).get(field);
      return !!(sources[index].kind === 'element' ? known?.rowHolders : known);
    };
    return fields.every(isPrivate) ? fields : undefined;
  }),
);
