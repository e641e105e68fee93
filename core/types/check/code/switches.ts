import type * as Syntax from '../../../syntax/tree.ts';
import { primitiveOf } from '../../conversions.ts';
import type { Expression, JumpTarget, Pattern } from '../../expressions.ts';
import { completesNormally } from '../../flow/flow.ts';
import { standalone, type Operand, type Result } from '../../infer/operand.ts';
import { classesOf } from '../../members.ts';
import { typeText } from '../../names.ts';
import { isReference, isSubtype } from '../../relations.ts';
import type { Statement, SwitchCase } from '../../statements.ts';
import { erasure } from '../../substitution.ts';
import { PRIMITIVES, type Type } from '../../type.ts';
import { choiceOperand } from './choices.ts';
import { coerce, unboxed } from '../context/coercion.ts';
import { bring, broken, derive, fail, report, type Env } from '../context/env.ts';
import { isExhaustive } from './exhaustiveness.ts';
import { checkCondition, checkValue } from './expressions.ts';
import { select, valueOf } from './names.ts';
import { isString } from './operators.ts';
import { bindingsOf, checkPattern, variablesOf } from './patterns.ts';
import { checkStatements } from './statements.ts';

interface Written {
  readonly selector: Syntax.Expression;
  readonly cases: readonly Syntax.SwitchCase[];
}

interface Checked {
  readonly selector: Expression;
  readonly cases: readonly SwitchCase[];
  /** Whether it has patterns or `null`, or a selector that older Java could not switch on (JLS 14.11.2). */
  readonly isEnhanced: boolean;
}

export function checkSwitchStatement(node: Syntax.StatementOf<'switch'>, env: Env): Statement {
  const target: JumpTarget = {};
  const checked = checkSwitch(node, env, { kind: 'switch', target, parent: env.jumps });
  const { selector, isEnhanced } = checked;
  if (isEnhanced) requireExhaustive(checked, env);
  const cases = checked.cases.map((arm, index): SwitchCase => {
    const range = { ...arm.range, start: Math.max(arm.range.start, arm.range.end - 1) };
    const leaves = node.cases[index].isArrow && arm.body.at(-1)?.kind !== 'throw';
    return leaves ? { ...arm, body: [...arm.body, { kind: 'break', target, range, implicit: true }] } : arm;
  });
  return { kind: 'switch', selector, cases, target, exhaustive: isEnhanced, range: node.range };
}

export function switchOperand(node: Syntax.ExpressionOf<'switch'>, env: Env): Operand {
  const { range } = node;
  const target: JumpTarget = {};
  const results: Result[] = [];
  const checked = checkSwitch(node, env, { kind: 'switchExpression', results, target, parent: env.jumps });
  requireExhaustive(checked, env);
  if (results.length === 0) return standalone(fail(env, range, 'This switch expression has no result'));
  const arms = results.flatMap(({ operand }) => operand ?? []);
  return choiceOperand(arms, range, env, (values, type) => {
    results.forEach(({ fill }, index) => fill(values[index]));
    return { kind: 'switch', selector: checked.selector, cases: checked.cases, target, type, range };
  });
}

function requireExhaustive({ selector, cases }: Checked, env: Env): void {
  if (isExhaustive(selector.type, cases)) return;
  report(env, selector.range, `The switch does not cover every value of ${typeText(selector.type)}; add a default`);
}

function checkSwitch(node: Written, around: Env, jumps: Env['jumps']): Checked {
  const written = checkValue(node.selector, around);
  const isNull = (label: Syntax.Expression): boolean => label.kind === 'literal' && label.literal.type === 'null';
  const isModern = node.cases.some(({ patterns, constants }) => patterns.length > 0 || constants.some(isNull));
  const primitive = primitiveOf(written.type);
  const isSmall = !!primitive && isSubtype(primitive, PRIMITIVES.int);
  const isClassic = isSmall || isString(written.type) || classesOf(written.type)[0]?.form === 'enum';
  let selector = isSmall && !isModern ? unboxed(written) : written;
  if (!isClassic && !isReference(written.type) && written.type.kind !== 'error') {
    selector = fail(around, written.range, `Cannot switch on a value of type ${typeText(written.type)}`);
  }
  const env = derive(around, { jumps });
  const labels = new Set<unknown>();
  const cases = node.cases.map((arm): SwitchCase => {
    const constants = arm.constants.map((label) => checkLabel(label, selector.type, env));
    const keys = [...constants.map(keyOf), ...(arm.isDefault ? [labels] : [])];
    for (const key of keys) {
      if (key !== undefined && labels.has(key)) report(env, arm.range, 'This label appears twice in the switch');
      labels.add(key);
    }
    const patterns = arm.patterns.map((pattern) => checkPattern(pattern, selector.type, env));
    // The locals of one group of statements are in scope in the next, but pattern variables are not.
    const inner = patterns.length > 0 || arm.isArrow ? derive(env) : env;
    for (const symbol of patterns.flatMap(variablesOf)) bring(inner, symbol);
    const guard = arm.guard && checkCondition(arm.guard, inner);
    for (const symbol of bindingsOf(guard).whenTrue) bring(inner, symbol);
    return {
      constants,
      patterns,
      guard,
      isDefault: arm.isDefault,
      body: checkStatements(arm.body, inner),
      range: arm.range,
    };
  });
  cases.forEach(({ patterns, range }, index) => {
    const before = index > 0 && !node.cases[index - 1].isArrow ? cases[index - 1] : undefined;
    const binds = patterns.some((pattern) => variablesOf(pattern).length > 0);
    if (binds && before && completesNormally({ kind: 'block', statements: before.body, range })) {
      report(env, range, 'The case before this one falls through, so the pattern would have no value');
    }
  });
  if (isModern) checkDominance(cases, env);
  return { selector, cases, isEnhanced: isModern || !isClassic };
}

/** JLS 14.11.1, for labels that follow a type pattern without a guard. */
function checkDominance(cases: readonly SwitchCase[], env: Env): void {
  const earlier: Pattern[] = [];
  let isTotal = false;
  for (const { constants, patterns, guard, isDefault, range } of cases) {
    const types = [...patterns, ...constants.filter(({ kind }) => kind !== 'null')].map(({ type }) =>
      erasure(env.world.boxed(type)),
    );
    const isTaken = (type: Type): boolean =>
      type.kind !== 'error' && earlier.some((each) => isSubtype(type, erasure(each.type)));
    if (types.some(isTaken) || (isTotal && (isDefault || patterns.length > 0)))
      report(env, range, 'This label can never match, because an earlier one takes all its values');
    const unguarded = guard ? [] : patterns.filter((each) => each.kind === 'type' && each.type.kind !== 'error');
    earlier.push(...unguarded);
    isTotal ||= isDefault || unguarded.some((each) => each.kind === 'type' && each.unconditional);
  }
}

function keyOf(label: Expression): unknown {
  if (label.kind === 'constant') return label.value;
  return label.kind === 'field' ? label.symbol : label.kind === 'null' ? null : undefined;
}

function checkLabel(node: Syntax.Expression, selector: Type, env: Env): Expression {
  const { range } = node;
  if (selector.kind === 'error') return broken(range);
  const isEnum = classesOf(selector)[0]?.form === 'enum';
  // A label is a Java constant, and is folded in a specification too.
  const label =
    isEnum && node.kind === 'name'
      ? valueOf(select({ kind: 'type', type: selector }, node.name, range, env), range, env)
      : checkValue(node, derive(env, { spec: undefined }));
  if (label.type.kind === 'error') return label;
  const isConstant = label.kind === 'constant' && (!!primitiveOf(selector) || isString(selector));
  if (isConstant) return coerce(label, primitiveOf(selector) ?? selector, env);
  if (label.kind === 'null' || (label.kind === 'field' && label.symbol.ordinal !== undefined))
    return coerce(label, selector, env);
  return fail(env, range, `A case label must be a constant of type ${typeText(selector)}`);
}
