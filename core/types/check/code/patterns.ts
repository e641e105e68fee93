import { isCastable, isReifiable, upwardProjection } from '../../conversions.ts';
import type { Expression, Pattern } from '../../expressions.ts';
import { Inference } from '../../infer/inference.ts';
import { itemTest } from '../../jml/untyped-values.ts';
import { memberType } from '../../members.ts';
import { typeText } from '../../names.ts';
import { asSuper, capture, isObject, isReference, isSameType, isSubtype } from '../../relations.ts';
import { erasure, isRaw, pairing, substitute } from '../../substitution.ts';
import type { VariableSymbol } from '../../symbols.ts';
import { ERROR, PRIMITIVES, type ClassType, type Type } from '../../type.ts';
import { report, type Env } from '../context/env.ts';
import { resolveVariableType } from '../context/type-names.ts';
import { checkValue } from './expressions.ts';
import { isVar, localVariable } from './locals.ts';
import type * as Syntax from '../../../syntax/tree.ts';

/** The pattern variables that a condition brings into scope (JLS 6.3.1). */
export interface Bindings {
  readonly whenTrue: readonly VariableSymbol[];
  readonly whenFalse: readonly VariableSymbol[];
}

const NONE: Bindings = { whenTrue: [], whenFalse: [] };
const bindings = new WeakMap<Expression, Bindings>();

export function bindingsOf(condition: Expression | undefined): Bindings {
  return (condition && bindings.get(condition)) ?? NONE;
}

export function setBindings(
  condition: Expression,
  whenTrue: readonly VariableSymbol[],
  whenFalse: readonly VariableSymbol[],
): Expression {
  if (whenTrue.length + whenFalse.length > 0) bindings.set(condition, { whenTrue, whenFalse });
  return condition;
}

export function variablesOf(pattern: Pattern): VariableSymbol[] {
  if (pattern.kind === 'record') return pattern.components.flatMap((component) => variablesOf(component.pattern));
  return pattern.symbol ? [pattern.symbol] : [];
}

export function checkInstanceOf(node: Syntax.ExpressionOf<'instanceof'>, env: Env): Expression {
  const operand = checkValue(node.operand, env);
  const isValueTest = env.seesModel && ['primitive', 'jml'].includes(node.pattern.type.kind);
  const test = isValueTest
    ? itemTest(operand, resolveVariableType(node.pattern.type, env), node.range, env)
    : undefined;
  if (test) return test;
  const subject =
    operand.type.kind === 'primitive'
      ? report(env, operand.range, `instanceof needs a reference, but found ${typeText(operand.type)}`)
      : operand.type;
  const checked = checkPattern(node.pattern, subject, env);
  // `null instanceof T` is false, whatever the types.
  const pattern = checked.kind === 'type' ? { ...checked, unconditional: false } : checked;
  const result: Expression = { kind: 'instanceof', operand, pattern, type: PRIMITIVES.boolean, range: node.range };
  return setBindings(result, variablesOf(pattern), []);
}

export function checkPattern(node: Syntax.Pattern, subject: Type, env: Env): Pattern {
  const { range } = node;
  const isInferred = node.kind === 'type' && isVar(node.type);
  const written = isInferred ? upwardProjection(subject) : resolveVariableType(node.type, env);
  const areReferences = isReference(subject) && isReference(written);
  const isPossible = areReferences ? isCastable(subject, written) : isSameType(subject, written);
  if (!isPossible) report(env, range, `A value of type ${typeText(subject)} can never be ${typeText(written)}`);
  else if (isObject(subject) && !isReifiable(written) && !env.seesModel)
    report(env, range, `${typeText(written)} cannot be tested at run time, because type arguments are erased`);
  if (node.kind === 'type') {
    const symbol = node.name && localVariable({ ...node, name: node.name }, written, env);
    return { kind: 'type', symbol, unconditional: isSubtype(erasure(subject), erasure(written)), type: written, range };
  }
  const record = written.kind === 'class' && written.symbol.form === 'record' ? written : undefined;
  const type = record && isRaw(record) ? inferRecordType(record, subject, env) : written;
  const accessors = (record?.symbol.components ?? []).flatMap(
    ({ name }) => record?.symbol.methodsNamed(name).find(({ parameters }) => parameters.length === 0) ?? [],
  );
  if (!record && written.kind !== 'error') report(env, node.type.range, `${typeText(written)} is not a record`);
  else if (record && accessors.length !== node.components.length) {
    report(env, range, `${record.symbol.name} has ${accessors.length} components, not ${node.components.length}`);
  }
  const site = capture(type);
  const components = node.components.map((component, index) => {
    const accessor = accessors[index];
    const seen = accessor ? upwardProjection(memberType(site, accessor, accessor.returnType)) : ERROR;
    return { accessor, pattern: checkPattern(component, seen, env) };
  });
  return { kind: 'record', components, type, range };
}

/** The type arguments that the subject fixes; the others become wildcards (JLS 18.5.5). */
function inferRecordType(record: ClassType, subject: Type, env: Env): Type {
  const known = capture(subject.kind === 'variable' ? subject.symbol.upperBound : subject);
  const { symbol } = record;
  if (known.kind === 'class' && isRaw(known)) return record;
  const inference = new Inference(env.world);
  const variables = symbol.typeParameters.map((parameter) => inference.declare(parameter, false));
  const open = substitute(
    symbol.type,
    pairing(
      symbol.typeParameters,
      variables.map(({ type }) => type),
    ),
  );
  const seen = known.kind === 'class' ? asSuper(open, known.symbol) : undefined;
  if (seen) isSameType(seen, known);
  const typeArguments = variables.map(
    ({ bounds }): Type => bounds.equal.find((type) => inference.isProper(type)) ?? { kind: 'wildcard' },
  );
  return { ...record, typeArguments };
}
