import { checkAssignment } from '../check/code/assignments.ts';
import { checkCondition, checkExpression, checkValue, withoutParentheses } from '../check/code/expressions.ts';
import { inBodySpecification } from '../check/code/locals.ts';
import { checkStatement, checkStatements, emptyStatement } from '../check/code/statements.ts';
import { Sink, advise, derive, isSpoiled, report, type Env } from '../check/context/env.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import { isValueType } from '../relations.ts';
import type { FlowClause, Predicate, SpecificationCase, StoreRef } from '../specifications.ts';
import type { LoopSpecification, Statement } from '../statements.ts';
import { erasure } from '../substitution.ts';
import { isClaim, isDropped } from './clauses.ts';
import { checkMeasure } from './expressions.ts';
import { checkLoopFlowClause } from './flow-clauses.ts';
import { checkStatementContract } from './routine-specification.ts';
import { checkStoreRefs, isWord } from './store-refs.ts';
import type * as Syntax from '../../syntax/tree.ts';

export function checkJmlStatement(node: Syntax.Statement & Syntax.JmlStatement, around: Env): Statement {
  const { range } = node;
  const env = inBodySpecification(around, node.kind);
  switch (node.kind) {
    case 'assert':
    case 'assume':
    case 'check':
    case 'hence_by': {
      const expression = checkCondition(node.condition, env);
      if (node.detail) checkValue(node.detail, env);
      if (isDropped(node, env) || (node.kind === 'hence_by' && !env.world.settings.checkHenceBy))
        return emptyStatement(node);
      return { kind: node.kind, predicate: { expression, redundant: isClaim(node, env), range }, range };
    }
    case 'unreachable':
    case 'halt':
      return { kind: node.kind, range };
    case 'readable_if':
      report(env, range, 'readable_if must stand just before the declaration of a variable');
      return emptyStatement(node);
    case 'reachable':
      advise(env, range, 'reachable is not checked');
      return emptyStatement(node);
    case 'split':
      return emptyStatement(node);
    case 'set':
      return checkSet(node.expression, range, env);
    case 'use': {
      const call = checkExpression(node.expression, env);
      if (call.kind !== 'call' && call.type.kind !== 'error')
        report(env, call.range, 'use needs a call of a pure method');
      return { kind: 'use', call, range };
    }
    case 'show':
      return { kind: 'show', values: node.values.map((value) => checkValue(value, env)), range };
    case 'havoc':
      return { kind: 'havoc', locations: checkStoreRefs(node.values, env), range };
    case 'specified': {
      const specification = checkStatementContract(node.specification, around);
      return { kind: 'specified', specification, body: checkStatement(node.body, around), range };
    }
    case 'expose': {
      const object = checkValue(node.object, env);
      if (!isSpoiled(env, object.type) && erasure(object.type).kind !== 'class')
        report(env, object.range, `expose needs an object whose class uses rep, but found ${typeText(object.type)}`);
      return { kind: 'expose', object, body: checkStatement(node.body, around), range };
    }
    case 'modelStatement':
      checkStatements(node.blocks, derive(around));
      return { kind: 'opaque', name: node.keyword, range };
  }
}

export function checkReadableIf(
  { condition, range }: Syntax.StatementOf<'readable_if'>,
  declarations: readonly Statement[],
  env: Env,
): Statement {
  const symbols = declarations.flatMap((each) => (each.kind === 'declare' ? each.symbol : []));
  const expression = checkCondition(condition, inBodySpecification(env, 'readable_if'));
  return { kind: 'readable_if', symbols, predicate: { expression, redundant: false, range }, range };
}

function checkSet(written: Syntax.Expression, range: Statement['range'], env: Env): Statement {
  const node = withoutParentheses(written);
  if (node.kind !== 'assign' && node.kind !== 'increment') {
    const spec = env.spec && { ...env.spec, mayBeImpure: env.world.settings.allowImpureSetCalls };
    const expression = checkExpression(node, derive(env, { spec }));
    const isCall = expression.kind === 'call' || expression.type.kind === 'error';
    if (!isCall) report(env, node.range, 'set needs an assignment to a ghost variable, or a call');
    return { kind: 'set', expression, range };
  }
  const whole = node.kind === 'assign' && !node.operator ? wholeUpdate(node, env) : undefined;
  if (whole) return checkSet(whole, range, env);
  const errors = env.sink.errors;
  const expression = checkAssignment(node, env);
  if (expression.kind !== 'assign' && expression.kind !== 'update') return { kind: 'set', expression, range };
  const { target } = expression;
  if (env.sink.errors === errors && !isGhost(target))
    report(env, target.range, 'set can assign only to a ghost variable or field');
  const updatesValue = target.kind === 'element' && isValueType(target.array.type);
  return updatesValue
    ? { kind: 'opaque', name: 'a compound assignment to an element of a \\seq, \\set or \\map', range }
    : { kind: 'set', expression, range };
}

/** `s[i] = v` gives `s` a new value, which differs from the old one at `i`. */
function wholeUpdate(node: Syntax.ExpressionOf<'assign'>, env: Env): Syntax.Expression | undefined {
  const { target, value, range } = node;
  if (target.kind !== 'index') return undefined;
  const { array, index } = target;
  const { type } = checkValue(array, derive(env, { sink: new Sink() }));
  if (type.kind !== 'class' || !isValueType(type)) return undefined;
  const call = (text: string, ...args: Syntax.Expression[]): Syntax.Expression => ({
    kind: 'call',
    range,
    target: array,
    typeArgs: [],
    name: { text, range },
    args,
  });
  const updated: Syntax.Expression =
    type.symbol.name === 'set'
      ? { kind: 'conditional', range, condition: value, whenTrue: call('add', index), whenFalse: call('remove', index) }
      : type.typeArguments.length === 0
        ? {
            kind: 'escape',
            range,
            name: type.symbol.name === 'seq' ? 'seq_upd' : 'map_update',
            args: [array, index, value],
          }
        : call('put', index, value);
  return { ...node, target: array, value: updated };
}

function isGhost(target: Expression): boolean {
  if (target.kind === 'element') return isGhost(target.array);
  return (target.kind === 'variable' || target.kind === 'field') && target.symbol.modifiers.has('ghost');
}

export function checkLoopSpecification(clauses: readonly Syntax.LoopClause[], around: Env): LoopSpecification {
  const lists = { invariant: [] as Predicate[], decreases: [] as Predicate[], free: [] as Predicate[] };
  let frame: { range: Predicate['range']; locations: StoreRef[] } | undefined;
  let contract: SpecificationCase | undefined;
  const flow: FlowClause[] = [];
  for (const clause of clauses) {
    const { range } = clause;
    const env = inBodySpecification(around, 'a loop specification', true);
    if (isDropped(clause, env)) continue;
    if (clause.kind === 'hint') {
      for (const expression of clause.expressions) checkCondition(expression, env);
    } else if (clause.kind === 'determines') {
      flow.push(checkLoopFlowClause(clause, range, env));
    } else if (clause.kind === 'assignable') {
      (frame ??= { range, locations: [] }).locations.push(...checkStoreRefs(clause.locations, env));
    } else if (clause.kind === 'contract') {
      const { cases, redundantCases } = checkStatementContract(clause.specification, around, true);
      if (contract || cases.length !== 1 || redundantCases.length > 0)
        report(env, range, 'A loop can have one contract, with one case');
      contract = cases[0] && splitLoopContract(cases[0], lists);
    } else if (!isWord(clause.expression, 'not_specified')) {
      const expression = (clause.kind === 'decreases' ? checkMeasure : checkCondition)(clause.expression, env);
      lists[clause.kind].push({ expression, redundant: isClaim(clause, env), range });
    }
  }
  return { invariants: lists.invariant, variants: lists.decreases, assumed: lists.free, contract, flow, frame };
}

/** Moves out of a loop's contract what speaks of the head of each iteration. */
function splitLoopContract(
  one: SpecificationCase,
  lists: Record<'invariant' | 'decreases' | 'free', Predicate[]>,
): SpecificationCase {
  const clauses = one.clauses.filter((clause) => {
    if (clause.kind === 'requires') lists.invariant.push(clause);
    else if (clause.kind === 'requires_free') lists.free.push(clause);
    else if (clause.kind === 'measured_by') lists.decreases.push(clause);
    else return true;
    return false;
  });
  return { ...one, clauses };
}
