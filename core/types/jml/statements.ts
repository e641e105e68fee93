import { checkAssignment } from '../check/code/assignments.ts';
import { checkCondition, checkExpression, checkValue, withoutParentheses } from '../check/code/expressions.ts';
import { inBodySpecification } from '../check/code/locals.ts';
import { checkStatement, checkStatements, emptyStatement } from '../check/code/statements.ts';
import { advise, derive, isSpoiled, report, type Env } from '../check/context/env.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import { isValueType } from '../relations.ts';
import type { Predicate, StoreRef } from '../specifications.ts';
import type { LoopSpecification, Statement } from '../statements.ts';
import { erasure } from '../substitution.ts';
import { checkMeasure } from './expressions.ts';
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
      return { kind: node.kind, predicate: { expression, redundant: node.redundant, range }, range };
    }
    case 'unreachable':
    case 'halt':
      return { kind: node.kind, range };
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

function checkSet(written: Syntax.Expression, range: Statement['range'], env: Env): Statement {
  const node = withoutParentheses(written);
  if (node.kind !== 'assign' && node.kind !== 'increment') {
    const spec = env.spec && { ...env.spec, mayBeImpure: env.world.settings.allowImpureSetCalls };
    const expression = checkExpression(node, derive(env, { spec }));
    const isCall = expression.kind === 'call' || expression.type.kind === 'error';
    if (!isCall) report(env, node.range, 'set needs an assignment to a ghost variable, or a call');
    return { kind: 'set', expression, range };
  }
  const errors = env.sink.errors;
  const expression = checkAssignment(node, env);
  if (expression.kind !== 'assign' && expression.kind !== 'update') return { kind: 'set', expression, range };
  const { target } = expression;
  if (env.sink.errors === errors && !isGhost(target))
    report(env, target.range, 'set can assign only to a ghost variable or field');
  const updatesValue = target.kind === 'element' && isValueType(target.array.type);
  return updatesValue
    ? { kind: 'opaque', name: 'set of an element of a \\seq, \\set or \\map', range }
    : { kind: 'set', expression, range };
}

function isGhost(target: Expression): boolean {
  if (target.kind === 'element') return isGhost(target.array);
  return (target.kind === 'variable' || target.kind === 'field') && target.symbol.modifiers.has('ghost');
}

export function checkLoopSpecification(clauses: readonly Syntax.LoopClause[], around: Env): LoopSpecification {
  const invariants: Predicate[] = [];
  const variants: Predicate[] = [];
  let frame: { range: Predicate['range']; locations: StoreRef[] } | undefined;
  for (const clause of clauses) {
    const { range, redundant } = clause;
    const env = inBodySpecification(around, 'a loop specification', true);
    if (clause.kind === 'hint') {
      for (const expression of clause.expressions) checkCondition(expression, env);
    } else if (clause.kind === 'assignable') {
      (frame ??= { range, locations: [] }).locations.push(...checkStoreRefs(clause.locations, env));
    } else if (!isWord(clause.expression, 'not_specified')) {
      const isInvariant = clause.kind === 'invariant';
      const expression = (isInvariant ? checkCondition : checkMeasure)(clause.expression, env);
      (isInvariant ? invariants : variants).push({ expression, redundant, range });
    }
  }
  return { invariants, variants, frame };
}
