import type { Range } from '../../source/source-file.ts';
import { checkAgainst, checkCondition, checkIndex, checkValue } from '../check/code/expressions.ts';
import { declareLocal, declareVariable } from '../check/code/locals.ts';
import { applyOperator, conjunction } from '../check/code/operators.ts';
import { convert, unboxed } from '../check/context/coercion.ts';
import { broken, derive, fail, inSpecification, report, type Env } from '../check/context/env.ts';
import { resolveType } from '../check/context/type-names.ts';
import { isIntegral, isNumeric, primitiveOf, promoted } from '../conversions.ts';
import { NO_MODIFIERS } from '../declare/modifiers.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import { capture, isLocationSet, isValueClass } from '../relations.ts';
import { LOCKSET, PRIMITIVES } from '../type.ts';
import { checkBounded, checkEscape, checkSubsequence } from './escapes.ts';
import { checkJmlFunction } from './functions.ts';
import { checkSet, listOf } from './location-sets.ts';
import { checkCurrentSpace } from './space.ts';
import { checkStoreRefs } from './store-refs.ts';
import { untypedSequence, unwrapped, valueFunction } from './untyped-values.ts';
import type * as Syntax from '../../syntax/tree.ts';

type Node = Syntax.Expression & Syntax.JmlExpression;

const { boolean } = PRIMITIVES;

export function checkJmlExpression(node: Node, around: Env): Expression {
  const { range } = node;
  // In the body of a model routine, a JML expression is a small specification of its own.
  const env = around.spec ? around : inSpecification(around, { clause: 'model', twoState: true });
  switch (node.kind) {
    case 'jmlWord':
      return checkWord(node.word, range, env);
    case 'jmlCall':
      return checkJmlFunction(node, env);
    case 'old':
      return checkOld(node, env);
    case 'classPredicate': {
      const type = resolveType(node.type, env);
      if (type.kind === 'class')
        return { kind: 'classPredicate', name: node.name, of: type.symbol, type: boolean, range };
      return type.kind === 'error' ? broken(range) : fail(env, node.type.range, `\\${node.name} needs a class`);
    }
    case 'chain': {
      const operands = node.operands.map((operand) => checkValue(operand, env));
      const links = node.operators.map((operator, index) => {
        const [left, right] = [operands[index], operands[index + 1]];
        const span = { ...range, start: node.operands[index].range.start, end: node.operands[index + 1].range.end };
        return applyOperator(operator, left, right, { range: span, operatorRange: span }, env);
      });
      return conjunction(links, range);
    }
    case 'quantified':
      return checkQuantified(node, derive(env));
    case 'let': {
      const inner = derive(env);
      const bindings = node.declarators.map((declarator) => declareLocal(declarator, NO_MODIFIERS, inner));
      return bindings.reduceRight<Expression>(
        (body, { symbol, initializer }) => ({
          kind: 'let',
          symbol,
          value: initializer ?? broken(range),
          body,
          type: body.type,
          range,
        }),
        checkValue(node.body, inner),
      );
    }
    case 'comprehension': {
      const inner = derive(env);
      const symbol = declareVariable(node.variable, inner);
      const predicate = checkCondition(node.predicate, inner);
      return { kind: 'comprehension', symbol, predicate, type: resolveType(node.type, env), range };
    }
    case 'labelled': {
      const operand = node.when === 'always' ? checkValue(node.operand, env) : checkCondition(node.operand, env);
      return { kind: 'labelled', label: node.label.text, when: node.when, operand, type: operand.type, range };
    }
    case 'informal':
      return { kind: 'informal', text: node.text, type: boolean, range };
    case 'escape':
      return checkEscape(node, env);
    case 'bounded':
      return checkBounded(node, env);
    case 'slice':
      return checkSubsequence(node, env) ?? listOf(checkStoreRefs([node], env), range, env);
    case 'allFields':
      return listOf(checkStoreRefs([node], env), range, env);
  }
}

function checkWord(word: Syntax.JmlWord, range: Range, env: Env): Expression {
  const { spec, routine } = env;
  switch (word) {
    case 'result':
      if (spec?.result && spec.result.kind !== 'void') return { kind: 'result', type: capture(spec.result), range };
      if (spec?.result)
        return fail(env, range, `\\result cannot be used here, because ${routine?.name ?? 'this'} returns no value`);
      return fail(env, range, '\\result can be used only in an ensures clause');
    case 'exception':
      if (spec?.exception) return { kind: 'exception', type: spec.exception, range };
      return fail(env, range, '\\exception can be used only in a signals clause');
    case 'count':
      return spec?.inLoop
        ? { kind: 'count', type: PRIMITIVES.int, range }
        : fail(env, range, '\\count can be used only in a loop');
    case 'current_working_space':
      return checkCurrentSpace(range, env);
    case 'low':
      return fail(env, range, '\\low can stand only as an item of a determines clause');
    case 'lockset':
      return { kind: 'lockset', type: LOCKSET, range };
    case 'empty':
      return listOf([], range, env);
    case 'inv':
      return {
        kind: 'builtin',
        name: 'invariant_for',
        operand: checkValue({ kind: 'this', range }, env),
        type: boolean,
        range,
      };
    case 'values':
      return spec?.inLoop
        ? valueFunction('values', [], untypedSequence(env), range)
        : fail(env, range, '\\values can be used only in a loop');
    default:
      return fail(env, range, `\\${word} cannot be used as a value`);
  }
}

export function requireTwoStates(keyword: string, range: Range, env: Env): void {
  if (!env.spec?.twoState)
    report(env, range, `${keyword} speaks of an earlier state, so it cannot be used in ${env.spec?.clause}`);
}

const BUILT_IN_LABELS = new Set(['Pre', 'Old', 'Before', 'Here', 'LoopInit', 'LoopBody']);

function checkOld(node: Syntax.ExpressionOf<'old'>, env: Env): Expression {
  const { range } = node;
  const written = node.label?.text;
  const operand = checkValue(node.operand, env);
  if (operand.kind === 'foreign' || (!env.spec?.twoState && !written && env.world.settings.looseSpecifications))
    return operand;
  let scope = env.scope;
  while (scope && scope.kind !== 'class' && (scope.kind !== 'label' || scope.name !== written)) scope = scope.parent;
  const isDeclared = scope?.kind === 'label';
  if (
    node.label &&
    !isDeclared &&
    !(BUILT_IN_LABELS.has(node.label.text) && (env.spec?.inLoop || !written?.startsWith('Loop')))
  ) {
    report(env, node.label.range, `Cannot find a label named ${written} before this point`);
  }
  requireTwoStates('\\old', range, env);
  const { inStatementContract } = env.spec ?? {};
  if (written === 'Before' && !isDeclared && !inStatementContract)
    report(env, range, '\\before can be used only in the contract of a statement or a loop');
  if (!written && inStatementContract && env.world.settings.oldInStatements === 'routine')
    return { kind: 'old', operand, label: 'Pre', type: operand.type, range };
  const isDefault =
    !isDeclared && (written === 'Old' || written === 'Before' || (written === 'Pre' && !inStatementContract));
  return { kind: 'old', operand, label: isDefault ? undefined : written, type: operand.type, range };
}

function checkQuantified(node: Syntax.ExpressionOf<'quantified'>, env: Env): Expression {
  const { quantifier, range } = node;
  const variables = node.variables.map((variable) => declareVariable(variable, env));
  const filter = node.filter && checkCondition(node.filter, env);
  const common = { kind: 'quantified', quantifier, variables, filter, range } as const;
  if (quantifier === 'choose') {
    if (variables.length > 1) report(env, range, '\\choose takes one variable');
    return { ...common, body: checkCondition(node.body, env), type: variables[0].type };
  }
  if (quantifier === 'infinite_union') {
    const body = checkSet(node.body, env);
    return { ...common, body, type: body.type };
  }
  if (quantifier === 'forall' || quantifier === 'exists' || quantifier === 'num_of') {
    return {
      ...common,
      body: checkCondition(node.body, env),
      type: quantifier === 'num_of' ? PRIMITIVES.bigint : boolean,
    };
  }
  const body = checkNumber(node.body, env);
  return { ...common, body, type: body.type };
}

/** A numeric expression, unboxed and promoted. */
export function checkNumber(node: Syntax.Expression, env: Env): Expression {
  const written = checkValue(node, env);
  const value =
    (primitiveOf(written.type) ? undefined : unwrapped(written, PRIMITIVES.bigint, written.range, env)) ?? written;
  const type = primitiveOf(value.type);
  if (isNumeric(type)) return convert(unboxed(value), promoted(type));
  return value.type.kind === 'error'
    ? value
    : fail(env, value.range, `Expected a number, but found ${typeText(value.type)}`);
}

/** A measure or a variant. A real number could get smaller for ever. */
export function checkMeasure(node: Syntax.Expression, env: Env): Expression {
  const value = checkNumber(node, env);
  if (value.type.kind === 'error' || isIntegral(value.type)) return value;
  return fail(env, value.range, `A measure of termination must be an integer, but this is a ${typeText(value.type)}`);
}

/** `s[i]` where `s` is `\lockset`, a `\seq`, a `\set` or a `\map`. */
export function checkMathematicalIndex(
  array: Expression,
  node: Syntax.ExpressionOf<'index'>,
  env: Env,
): Expression | undefined {
  const { type } = array;
  const { object } = env.world;
  const common = { kind: 'element', array, range: node.range } as const;
  if (type.kind === 'lockset') return { ...common, index: checkAgainst(node.index, object, env), type: boolean };
  if (type.kind !== 'class' || !isValueClass(type.symbol) || isLocationSet(type)) return undefined;
  const [first = object, second = object] = type.typeArguments;
  const inner = env.spec ? env : inSpecification(env, { clause: 'model' });
  if (type.symbol.name === 'seq') return { ...common, index: checkIndex(node.index, inner), type: capture(first) };
  const index = checkAgainst(node.index, first, inner);
  return { ...common, index, type: type.symbol.name === 'set' ? boolean : capture(second) };
}
