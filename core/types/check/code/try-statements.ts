import type { Range } from '../../../source/source-file.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import { NULLABLE } from '../../declare/nullness.ts';
import { leastUpperBound } from '../../infer/least-upper-bound.ts';
import { typeText } from '../../names.ts';
import { isSubtype } from '../../relations.ts';
import type { Catch, Resource, Statement } from '../../statements.ts';
import type { Type } from '../../type.ts';
import { methodCall, siteOf } from './calls.ts';
import { bring, broken, derive, report, type Env } from '../context/env.ts';
import { checkValue } from './expressions.ts';
import { declareLocal, localVariable, type Declared } from './locals.ts';
import { variableReference } from './names.ts';
import { checkStatement } from './statements.ts';
import { requireSubtype, requireThrowable } from '../context/type-bounds.ts';
import { resolveType } from '../context/type-names.ts';

export function checkThrow(node: Syntax.Statement & { kind: 'yield' | 'throw' }, env: Env): Statement {
  const value = checkValue(node.value, env);
  requireThrowable(value.type, value.range, env);
  return { kind: 'throw', value, range: node.range };
}

export function checkTry(node: Syntax.StatementOf<'try'>, env: Env): Statement {
  const inner = derive(env);
  const resources = node.resources.map((resource) => checkResource(resource, inner));
  const body = checkStatement(node.body, inner);
  const catches: Catch[] = [];
  for (const clause of node.catches) catches.push(checkCatch(clause, catches, derive(env)));
  const finalizer = node.finalizer && checkStatement(node.finalizer, env);
  return { kind: 'try', resources, body, catches, finalizer, range: node.range };
}

function checkResource(node: Syntax.Resource, env: Env): Resource {
  const range = node.kind === 'declared' ? node.declarator.name.range : node.expression.range;
  const { symbol, initializer = broken(range) } = resourceVariable(node, range, env);
  const name = { text: 'close', range };
  const type = requireSubtype(symbol.type, 'java.lang.AutoCloseable', 'an AutoCloseable', range, env);
  const site = siteOf(type, name, env, variableReference(symbol, range));
  const close = site ? methodCall(site, { name, typeArguments: [], args: [], range }, env).finish() : broken(range);
  return { symbol, initializer, close };
}

function resourceVariable(node: Syntax.Resource, range: Range, env: Env): Declared {
  if (node.kind === 'declared') {
    const words = [...node.modifiers.words.filter(({ text }) => text !== 'final'), { text: 'final', range }];
    return declareLocal(node.declarator, { ...node.modifiers, words }, env);
  }
  const initializer = checkValue(node.expression, env);
  const { type } = initializer;
  return {
    symbol: { kind: 'variable', name: 'resource', modifiers: new Set(), type, isInferred: true, nullness: NULLABLE },
    initializer,
  };
}

function checkCatch(node: Syntax.Catch, earlier: readonly Catch[], env: Env): Catch {
  const types = node.types.map((written) => {
    const type = requireThrowable(resolveType(written, env), written.range, env);
    const covers = (other: Type): boolean => other.kind === 'class' && isSubtype(type, other);
    if (type.kind === 'variable') return report(env, written.range, 'A type variable cannot be caught');
    if (type.kind === 'class' && earlier.some((clause) => clause.types.some(covers))) {
      report(env, written.range, `${typeText(type)} has already been caught`);
    }
    return type;
  });
  types.forEach((type, index) => {
    const wider = types.find((other, at) => at !== index && other.kind === 'class' && isSubtype(type, other));
    if (wider && type.kind === 'class')
      report(env, node.types[index].range, `${typeText(type)} is already covered by ${typeText(wider)}`);
  });
  const type = types.find(({ kind }) => kind === 'error') ?? leastUpperBound(types, env.world.object);
  const symbol = localVariable(node, type, env);
  if (types.length > 1) symbol.modifiers = new Set([...symbol.modifiers, 'final']);
  bring(env, symbol);
  return { symbol, types, body: checkStatement(node.body, env), range: node.range };
}
