import type * as Syntax from '../../../syntax/tree.ts';
import { elementTypeOf, upwardProjection } from '../../conversions.ts';
import type { Expression, JumpTarget } from '../../expressions.ts';
import { checkLoopSpecification } from '../../jml/statements.ts';
import { missingSupertypeOf } from '../../members.ts';
import { typeText } from '../../names.ts';
import { asSuper, capture } from '../../relations.ts';
import type { Statement } from '../../statements.ts';
import type { Type } from '../../type.ts';
import { coerce } from '../context/coercion.ts';
import { bring, derive, repeat, report, withVariables, type Env } from '../context/env.ts';
import { checkCondition, checkValue } from './expressions.ts';
import { isVar, localVariable } from './locals.ts';
import { bindingsOf } from './patterns.ts';
import { checkStatement, checkStatements } from './statements.ts';
import { resolveVariableType } from '../context/type-names.ts';

function inLoop(env: Env, target: JumpTarget): Env {
  return derive(env, { jumps: { kind: 'loop', target, parent: env.jumps } });
}

export function checkLoop(node: Syntax.Statement & { kind: 'while' | 'do' | 'for' }, around: Env): Statement {
  const { range } = node;
  const env = derive(around);
  const target: JumpTarget = {};
  const initializers = node.kind === 'for' ? checkStatements(node.initializers, env) : [];
  const specification = checkLoopSpecification(node.clauses, env);
  const testFirst = node.kind !== 'do';
  const condition = node.condition && checkCondition(node.condition, env);
  const { whenTrue, whenFalse } = bindingsOf(condition);
  const inner = withVariables(env, testFirst ? whenTrue : []);
  const body = checkStatement(node.body, inLoop(inner, target));
  const updates = node.kind === 'for' ? checkStatements(node.updates, inner) : [];
  // After a `break` they would be unassigned, which the flow analysis reports at any use.
  for (const symbol of whenFalse) bring(around, symbol);
  const loop: Statement = { kind: 'loop', testFirst, condition, updates, body, target, specification, range };
  return initializers.length > 0 ? { kind: 'block', statements: [...initializers, loop], range } : loop;
}

export function checkForEach(node: Syntax.StatementOf<'forEach'>, around: Env): Statement {
  const env = derive(around);
  const { variable, range } = node;
  const target: JumpTarget = {};
  const source = checkValue(node.source, env);
  const yielded = yieldedType(source, env);
  const type = isVar(variable.type) ? upwardProjection(yielded) : resolveVariableType(variable.type, env);
  const symbol = localVariable(variable, type, env);
  const element = coerce({ kind: 'current', type: yielded, range: source.range }, type, env);
  bring(env, symbol);
  const specification = checkLoopSpecification(node.clauses, env);
  const body = checkStatement(node.body, inLoop(env, target));
  return { kind: 'forEach', symbol, source, element, body, target, specification, range };
}

function yieldedType({ type, range }: Expression, env: Env): Type {
  if (type.kind === 'error') return type;
  const element = elementTypeOf(type);
  if (element) return element;
  const iterable = asSuper(type, env.world.known('java.lang.Iterable'));
  const captured = iterable && capture(iterable);
  if (captured?.kind === 'class') return captured.typeArguments[0] ?? env.world.object;
  const cause = missingSupertypeOf(type);
  return cause
    ? repeat(env, cause)
    : report(env, range, `Expected an array or an Iterable, but found ${typeText(type)}`);
}
