// The clauses that compare two runs, and the labels that stand for one.
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { FlowClause as FlowNode } from '../../syntax/tree/specifications.ts';
import { checkIndex, checkValue, withoutParentheses } from '../check/code/expressions.ts';
import { declareVariable } from '../check/code/locals.ts';
import { derive, report, type Env } from '../check/context/env.ts';
import { elementTypeOf } from '../conversions.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import { isObject, isReference, supertypesOf } from '../relations.ts';
import type { Clause, FlowClause, FlowItem } from '../specifications.ts';
import { erasure } from '../substitution.ts';
import type { FieldSymbol, RoutineSymbol } from '../symbols.ts';
import { flowItemExpressions, mentionsResult, operandsOf } from '../traverse.ts';
import { PRIMITIVES } from '../type.ts';
import { isWord } from './store-refs.ts';

/** `before` and `after` are where the inputs and the outputs are read. */
export function checkFlowClause(node: FlowNode, range: Range, before: Env, after: Env): FlowClause {
  const items = (nodes: readonly Syntax.Expression[], env: Env): FlowItem[] =>
    nodes.flatMap((each) => checkItem(each, env) ?? []);
  const outputs = items(node.outputs, after);
  const inputs = node.inputs
    ? items(node.inputs, before)
    : outputs.filter((each) => !flowItemExpressions(each).some(mentionsResult));
  const newObjects = items(node.newObjects, after);
  for (const each of newObjects) {
    const type = each.kind === 'elements' ? elementTypeOf(each.array.type) : flowItemExpressions(each).at(-1)?.type;
    if (type?.kind !== 'error' && !(type && isReference(type)))
      report(after, each.range, '\\new_objects lists references, or ranges of an array of references');
  }
  return {
    kind: 'determines',
    range,
    inputs: [...inputs, ...items(node.declassified, before)],
    outputs: [...outputs, ...items(node.erased, after)],
    newObjects,
  };
}

export function checkLoopFlowClause(node: FlowNode, range: Range, env: Env): FlowClause {
  if (node.inputs || node.declassified.length + node.erased.length > 0)
    report(env, range, 'On a loop the clause is "determines L \\by \\itself", and only \\new_objects may follow');
  return checkFlowClause(node, range, env, env);
}

function checkItem(written: Syntax.Expression, env: Env): FlowItem | undefined {
  const node = withoutParentheses(written);
  const { range } = node;
  if (isWord(node, 'low')) return { kind: 'low', range };
  if (isWord(node, 'everything') || node.kind === 'allFields' || node.kind === 'informal')
    return void report(
      env,
      range,
      'A flow clause lists values, a[*], a[i .. j], \\seq_def or \\low, or says \\nothing',
    );
  if (node.kind === 'bounded' && node.quantifier === 'seq_def') {
    const [from, to] = [node.from, node.to].map((end) => checkIndex(end, env));
    const inner = derive(env);
    const index = declareVariable(node.variable, inner);
    if (index.type !== PRIMITIVES.int && index.type !== PRIMITIVES.bigint)
      return void report(env, node.variable.range, 'This variable must be an int or a \\bigint');
    return { kind: 'sequence', index, from, to, item: checkValue(node.body, inner), range };
  }
  if (node.kind !== 'slice') return { kind: 'value', value: checkValue(node, env), range };
  const array = checkValue(node.array, env);
  if (array.type.kind !== 'error' && erasure(array.type).kind !== 'array')
    return void report(env, array.range, `Expected an array, but found ${typeText(array.type)}`);
  const [from, to] = [node.from, node.to].map((end) => end && checkIndex(end, env));
  return { kind: 'elements', array, from, to, range };
}

export function checkObservers(nodes: readonly Syntax.Expression[], env: Env): Expression[] {
  return nodes.flatMap((node) => {
    if (!isWord(node, 'same') && !isWord(node, 'equals')) return [checkValue(node, env)];
    const result = checkValue({ kind: 'jmlWord', word: 'result', range: node.range }, env);
    return isWord(node, 'same') || result.type.kind === 'error' ? [result] : comparedByEquals(result, env);
  });
}

/** The fields of the result that the contract of its `equals` mentions. */
function comparedByEquals(result: Expression, env: Env): Expression[] {
  const type = erasure(result.type);
  const found = new Map<FieldSymbol, Expression>();
  const visit = (part: Expression | undefined): void => {
    if (part?.kind === 'field' && part.receiver?.kind === 'this')
      found.set(part.symbol, { ...part, receiver: result, range: result.range });
    if (part) operandsOf(part).forEach(visit);
  };
  const visitClause = (clause: Clause): void => {
    if (clause.kind === 'nested') clause.alternatives.flat().forEach(visitClause);
    else if (clause.kind === 'ensures' || clause.kind === 'requires') visit(clause.expression);
  };
  for (const owner of type.kind === 'class' ? supertypesOf(type.symbol) : [])
    for (const method of owner.methodsNamed('equals'))
      if (method !== env.routine && method.parameters.length === 1 && isObject(method.parameters[0].type))
        for (const { clauses } of method.specification.cases) clauses.forEach(visitClause);
  if (found.size === 0)
    report(
      env,
      result.range,
      `\\equals needs an equals method of ${typeText(result.type)} whose contract mentions fields; use \\same, or list observers`,
    );
  return [...found.values()];
}

const isLow = ({ modifiers }: Pick<RoutineSymbol, 'modifiers'>): boolean => modifiers.has('low');

/** A caller knows only the labels of the method that it names, so an override may change none. */
export function checkInheritedLabels(routine: RoutineSymbol, env: Env): void {
  const overridden = routine.overridden.filter(({ owner }) => owner.origin === 'source');
  const places = [
    (each: RoutineSymbol) => each,
    ...routine.parameters.map((_, index) => (each: RoutineSymbol) => each.parameters[index]),
  ];
  for (const placeIn of overridden.length > 0 ? places : []) {
    const own = placeIn(routine);
    const isInherited = (each: RoutineSymbol): boolean =>
      [each, ...each.overridden].some((other) => isLow(placeIn(other)));
    const isLowHere = !own.modifiers.has('high') && isInherited(routine);
    const other = overridden.find((each) => isInherited(each) !== isLowHere);
    const what = own === routine ? 'The result' : `The parameter ${own.name}`;
    if (other)
      report(
        env,
        own.range ?? routine.range!,
        `${what} is ${isLowHere ? 'high' : 'low'} in ${other.owner.name}, and an override keeps its labels`,
      );
  }
}
