import type { JumpTarget } from '../../expressions.ts';
import { completesNormally } from '../../flow/flow.ts';
import { checkJmlStatement, checkReadableIf } from '../../jml/statements.ts';
import { typeText } from '../../names.ts';
import { isReference } from '../../relations.ts';
import type { Statement } from '../../statements.ts';
import { VOID, type Type } from '../../type.ts';
import { bring, broken, derive, report, withVariables, type Env } from '../context/env.ts';
import { checkAgainst, checkCondition, checkExpression, checkValue, operandOf } from './expressions.ts';
import { isStatementExpression } from './lambda-shape.ts';
import { checkDeclarations, localClass } from './locals.ts';
import { checkForEach, checkLoop } from './loops.ts';
import { bindingsOf } from './patterns.ts';
import { checkSwitchStatement } from './switches.ts';
import { checkThrow, checkTry } from './try-statements.ts';
import type * as Syntax from '../../../syntax/tree.ts';

/** Declarations stay in scope in `env`. */
export function checkStatements(nodes: readonly Syntax.Statement[], env: Env): Statement[] {
  return nodes.flatMap((node, index) => {
    if (node.kind === 'readable_if' && nodes[index + 1]?.kind === 'variables') return [];
    if (node.kind !== 'variables') return checkStatement(node, env);
    const [declarations, guard] = [checkDeclarations(node, env), nodes[index - 1]];
    return guard?.kind === 'readable_if' ? [checkReadableIf(guard, declarations, env), ...declarations] : declarations;
  });
}

export function emptyStatement({ range }: Pick<Statement, 'range'>): Statement {
  return { kind: 'block', statements: [], range };
}

export function checkStatement(node: Syntax.Statement, env: Env): Statement {
  const { range } = node;
  env.world.observer?.scope(range, env);
  switch (node.kind) {
    case 'block': {
      const inner = derive(env);
      const statements = checkStatements(node.statements, inner);
      env.world.observer?.scope({ ...range, start: statements.at(-1)?.range.end ?? range.start }, inner);
      return { kind: 'block', statements, range };
    }
    case 'empty':
    case 'error':
      return emptyStatement(node);
    case 'variables':
      return { kind: 'block', statements: checkDeclarations(node, env), range };
    case 'localType':
      return { kind: 'localClass', symbol: localClass(node.declaration, env), range };
    case 'expression': {
      const expression = checkExpression(node.expression, env);
      const isUseless = !isStatementExpression(node.expression) && expression.type.kind !== 'error';
      if (isUseless) report(env, range, 'This expression is not a statement');
      return { kind: 'expression', expression, range };
    }
    case 'constructorCall':
      report(env, range, `${node.which}(...) must be the first statement of a constructor`);
      return emptyStatement(node);
    case 'if':
      return checkIf(node, env);
    case 'while':
    case 'do':
    case 'for':
      return checkLoop(node, env);
    case 'forEach':
      return checkForEach(node, env);
    case 'switch':
      return checkSwitchStatement(node, env);
    case 'labelled':
      return checkLabelled(node, env);
    case 'break':
    case 'continue': {
      const target = jumpTarget(node, env);
      return target ? { kind: node.kind, target, range } : emptyStatement(node);
    }
    case 'yield':
      return checkYield(node, env);
    case 'return':
      return checkReturn(node, env);
    case 'throw':
      return checkThrow(node, env);
    case 'try':
      return checkTry(node, env);
    case 'synchronized': {
      const lock = checkValue(node.lock, env);
      if (lock.type.kind === 'null' || (!isReference(lock.type) && lock.type.kind !== 'error')) {
        report(env, lock.range, `Expected an object to lock, but found ${typeText(lock.type)}`);
      }
      return { kind: 'synchronized', lock, body: checkStatement(node.body, env), range };
    }
    case 'javaAssert': {
      const condition = checkCondition(node.condition, env);
      return { kind: 'javaAssert', condition, detail: node.detail && checkValue(node.detail, env), range };
    }
    default:
      return checkJmlStatement(node, env);
  }
}

function checkIf(node: Syntax.StatementOf<'if'>, env: Env): Statement {
  const condition = checkCondition(node.condition, env);
  const bindings = bindingsOf(condition);
  const whenTrue = checkStatement(node.whenTrue, withVariables(env, bindings.whenTrue));
  const whenFalse = node.whenFalse && checkStatement(node.whenFalse, withVariables(env, bindings.whenFalse));
  // Where only one branch can end normally, its pattern variables stay in scope (JLS 6.3.2.2).
  if (bindings.whenFalse.length > 0 && !completesNormally(whenTrue)) {
    for (const symbol of bindings.whenFalse) bring(env, symbol);
  } else if (bindings.whenTrue.length > 0 && whenFalse && !completesNormally(whenFalse)) {
    for (const symbol of bindings.whenTrue) bring(env, symbol);
  }
  return { kind: 'if', condition, whenTrue, whenFalse, range: node.range };
}

function checkLabelled(node: Syntax.StatementOf<'labelled'>, env: Env): Statement {
  const target: JumpTarget = { label: node.label.text };
  for (let jumps = env.jumps; jumps; jumps = jumps.parent) {
    if (jumps.target.label === target.label)
      report(env, node.label.range, `The label ${target.label} is already in use`);
  }
  let inner = node.body;
  while (inner.kind === 'labelled') inner = inner.body;
  const labelsLoop = ['while', 'do', 'for', 'forEach'].includes(inner.kind);
  env.scope = { kind: 'label', name: node.label.text, parent: env.scope };
  const inside = derive(env, { jumps: { kind: 'label', labelsLoop, target, parent: env.jumps } });
  const body = checkStatement(node.body, inside);
  env.scope = inside.scope;
  return { kind: 'labelled', target, body, range: node.range };
}

export function jumpTarget(node: Syntax.Statement & { kind: 'break' | 'continue' }, env: Env): JumpTarget | undefined {
  const { kind, label, range } = node;
  let outermostLoop: JumpTarget | undefined;
  for (let jumps = env.jumps; jumps; jumps = jumps.parent) {
    if (jumps.kind === 'switchExpression') return void report(env, range, `${kind} cannot leave a switch expression`);
    if (jumps.kind === 'loop') outermostLoop = jumps.target;
    if (!label && (jumps.kind === 'loop' || (jumps.kind === 'switch' && kind === 'break'))) return jumps.target;
    if (!label || jumps.kind !== 'label' || jumps.target.label !== label.text) continue;
    if (kind === 'break') return jumps.target;
    return jumps.labelsLoop ? outermostLoop : void report(env, label.range, `${label.text} is not the label of a loop`);
  }
  if (label) return void report(env, label.range, `Cannot find a label named ${label.text}`);
  return void report(env, range, `${kind} must be inside a loop${kind === 'break' ? ' or a switch' : ''}`);
}

function checkYield(node: Syntax.Statement & { kind: 'yield' | 'throw' }, env: Env): Statement {
  const { range } = node;
  let jumps = env.jumps;
  while (jumps && jumps.kind !== 'switchExpression') jumps = jumps.parent;
  if (!jumps) {
    report(env, range, 'yield must be inside a switch expression');
    return emptyStatement(node);
  }
  const statement = { kind: 'yield' as const, target: jumps.target, value: broken(range), range };
  jumps.results.push({
    operand: operandOf(node.value, derive(env)),
    range,
    fill: (value) => (statement.value = value),
  });
  return statement;
}

function checkReturn(node: Syntax.StatementOf<'return'>, env: Env): Statement {
  const { range } = node;
  const { returns } = env;
  for (let jumps = env.jumps; jumps; jumps = jumps.parent) {
    if (jumps.kind === 'switchExpression') report(env, range, 'return cannot leave a switch expression');
  }
  if (Array.isArray(returns)) {
    const statement = { kind: 'return' as const, value: node.value && broken(range), range };
    const operand = node.value && operandOf(node.value, derive(env));
    returns.push({ operand, range, fill: (value) => (statement.value = value) });
    return statement;
  }
  const type: Type = returns ?? VOID;
  if (!returns) report(env, range, 'An initializer cannot return');
  else if (node.value && type.kind === 'void') report(env, node.value.range, `${env.routine?.name} returns no value`);
  else if (!node.value && type.kind !== 'void' && type.kind !== 'error') {
    report(env, range, `A value of type ${typeText(type)} must be returned`);
  }
  return {
    kind: 'return',
    value: node.value && type.kind !== 'void' ? checkAgainst(node.value, type, env) : undefined,
    range,
  };
}
