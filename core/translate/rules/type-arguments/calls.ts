// Follows type arguments into a call and out of it.
import { contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { clauseExpressions, someExpression } from '../../../contracts/walk.ts';
import type { Range } from '../../../source/source-file.ts';
import type { Expression } from '../../../types/expressions.ts';
import { typeText } from '../../../types/names.ts';
import { isSameType } from '../../../types/relations.ts';
import { erasure, mentionsAny, variableType } from '../../../types/substitution.ts';
import type { RoutineSymbol, TypeVariableSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import type { Findings, Place, Value } from './findings.ts';
import { Hints } from './inference.ts';
import { mayGiveAbsent, padsWithNull, refusesNull } from './library.ts';
import { parameterShape, resultShape, viewOf, withArguments, type MemberView } from './members.ts';
import { argumentOf, isLibrary, shapeOf, withNullity, type Arguments, type Context, type Shape } from './shapes.ts';

/** What a call needs of the walk that it is part of. */
export interface Walk {
  readonly context: Context;
  readonly findings: Findings;
  /** Follows an expression that goes nowhere in particular. */
  valueOf(expression: Expression): Value;
  /** Follows an expression into a place, or delivers the `value` that it was found to have. */
  flow(expression: Expression, place: Place, value?: Value): void;
}

export interface Invocation {
  readonly routine: RoutineSymbol;
  readonly args: readonly Expression[];
  readonly range: Range;
  /** The receiver, or the object that is constructed. */
  readonly site?: Shape;
  readonly receiver?: Expression;
  readonly typeArguments?: readonly Type[];
  readonly isDiamond?: boolean;
  /** The type that Java gives the result. */
  readonly type: Type;
}

export function invoke(walk: Walk, call: Invocation, target: Place | undefined): Shape {
  const { routine, site, args } = call;
  const base = viewOf(walk.context, routine, site);
  const passed = args.flatMap((each, index) => spread(call, each, routine.parameters[index].type, index));
  const values = new Map<Expression, Value>();
  const chosen = base.isErased ? new Map() : typeArgumentsOf(walk, call, passed, values, target);
  const view = withArguments(base, chosen);
  // A pure method changes nothing, and with such a result it hands nothing on either.
  const isReadOnly = routine.returnType.kind === 'primitive' && contractOf(routine).isPure;
  for (const { expression, index, isElement } of passed) {
    const whole = parameterShape(view, routine, index, 'write');
    // Source code reads null from any array. A library takes the elements for values of its type variable.
    const element = whole.element && (isLibrary(routine) ? whole.element : withNullity(whole.element, 'nullable'));
    walk.flow(expression, { ...((isElement && element) || whole), isReadOnly }, values.get(expression));
    if (!isElement && element?.nullity === 'nonNull')
      walk.findings.trusted.set(`The array given to ${displayName(routine)} is taken never to hold null`, element);
  }
  noteUnchecked(walk, call, view);
  checkBounds(walk, call, view, chosen);
  noteContainers(walk, call, values);
  if (routine.form !== 'constructor') return resultShape(view, routine, 'read');
  return {
    ...site!,
    args: call.isDiamond
      ? new Map([...(site!.args ?? [])].map(([key, old]) => [key, chosen.get(key) ?? old]))
      : site!.args,
  };
}

interface Passed {
  readonly expression: Expression;
  readonly declared: Type;
  readonly index: number;
  readonly isElement: boolean;
}

function spread({ routine, args }: Invocation, expression: Expression, declared: Type, index: number): Passed[] {
  if (!routine.isVarargs || index < args.length - 1 || expression.kind !== 'arrayLiteral' || declared.kind !== 'array')
    return [{ expression, declared, index, isElement: false }];
  return expression.elements.map((each) => ({ expression: each, declared: declared.element, index, isElement: true }));
}

/** Whether the shape of an expression depends on where it goes. */
function waitsForTarget(expression: Expression): boolean {
  if (expression.kind === 'call') return mentionsAny(expression.routine.returnType, expression.routine.typeParameters);
  if (expression.kind === 'conditional') return [expression.whenTrue, expression.whenFalse].some(waitsForTarget);
  return expression.kind === 'new'
    ? !!expression.isDiamond
    : ['lambda', 'switch', 'arrayLiteral'].includes(expression.kind);
}

/** It follows the arguments that it needs, and leaves what it found in `values`. */
function typeArgumentsOf(
  walk: Walk,
  { routine, typeArguments = [], isDiamond, type }: Invocation,
  passed: readonly Passed[],
  values: Map<Expression, Value>,
  target: Place | undefined,
): Arguments {
  const { context } = walk;
  const variables = [...(isDiamond ? routine.owner.typeParameters : []), ...routine.typeParameters];
  for (const { expression } of passed)
    if (!waitsForTarget(expression)) values.set(expression, walk.valueOf(expression));
  if (variables.length === 0) return new Map();
  if (typeArguments.length === variables.length)
    return new Map(variables.map((each, index) => [each, argumentOf(context, typeArguments[index], 'read')]));
  const hints = new Hints(context, variables);
  const pass = (declared: Type, value: Value): void =>
    hints.passed(
      declared,
      refusesNull(routine) || value.local?.nullness.nonNull ? withNullity(value, 'nonNull') : value,
    );
  const result = routine.form === 'constructor' ? routine.owner.type : routine.returnType;
  for (const { expression, declared } of passed) if (values.has(expression)) pass(declared, values.get(expression)!);
  if (target) hints.wanted(result, target);
  for (const { expression, declared } of passed) {
    if (values.has(expression) || expression.kind === 'lambda' || !mentionsAny(declared, hints.open)) continue;
    values.set(expression, walk.valueOf(expression));
    pass(declared, values.get(expression)!);
  }
  hints.inferred(result, type);
  for (const { expression, declared } of passed) hints.inferred(declared, expression.type);
  return hints.solve(isLibrary(routine) ? 'unspecified' : 'nullable');
}

function noteUnchecked({ context, findings }: Walk, { routine, args, range }: Invocation, view: MemberView): void {
  const { trusted } = findings;
  if (view.isErased && routine.parameters.some(({ type }) => !isSameType(type, erasure(type))))
    trusted.set(`The unchecked call of ${displayName(routine)} on a raw type is trusted`, undefined);
  const last = args.at(-1);
  // The JDK's own methods only read such an array.
  if (last?.kind === 'arrayLiteral' && last.unchecked && !routine.owner.qualifiedName.startsWith('java.'))
    trusted.set(`The unchecked generic array made for the varargs of ${displayName(routine)} is trusted`, undefined);
  const nullable = padsWithNull(routine)
    ? routine.owner.typeParameters
    : isLibrary(routine)
      ? []
      : routine.typeParameters;
  for (const variable of nullable) {
    const argument = view.args?.get(variable);
    const isCaptured = argument && (!argument.write || argument.write.reason === 'captured');
    const isHidden = padsWithNull(routine) && (!argument || argument.read !== argument.write);
    if (isHidden || (isCaptured && !context.makesNoNull(variable, routine)))
      trusted.set(
        `The type behind a wildcard is taken to admit the null that ${displayName(routine)} may make`,
        undefined,
      );
  }
  const held = padsWithNull(routine) ? view.args?.get(routine.owner.typeParameters[0])?.read : undefined;
  if (held?.nullity === 'nonNull')
    findings.faults.push({
      range,
      strict: held,
      message: `setSize may add null for a non_null ${typeText(held.type)}`,
    });
}

/** Generic code uses a `T` as its bound, so the argument must fit that. */
function checkBounds(walk: Walk, { routine, range }: Invocation, view: MemberView, chosen: Arguments): void {
  if (isLibrary(routine)) return;
  const variables: TypeVariableSymbol[] = [...chosen.keys()];
  if (routine.form === 'constructor') variables.push(...routine.owner.typeParameters);
  for (const variable of new Set(variables)) {
    const given = view.args?.get(variable)?.read;
    const what = `The type argument for ${typeText(variableType(variable))}`;
    const { upperBound } = variable;
    for (const bound of given ? (upperBound.kind === 'intersection' ? upperBound.parts : [upperBound]) : [])
      walk.findings.convert(walk.context, given!, shapeOf(view, bound, 'write'), range, what);
  }
}

function noteContainers(
  { findings }: Walk,
  { routine, receiver, site }: Invocation,
  values: Map<Expression, Value>,
): void {
  if (!isLibrary(routine)) return;
  for (const [expression, shape] of receiver && site ? [[receiver, site] as const, ...values] : values)
    if (shape.args && asksAboutNull(routine)) findings.containers.set(expression, shape);
}

/** Whether it matters to a library method that a container holds no null: to its contract, or to tell null from "absent". */
function asksAboutNull(routine: RoutineSymbol): boolean {
  if (routine.returnType.kind === 'variable' && mayGiveAbsent(routine)) return true;
  return contractOf(routine).cases.some(({ clauses }) =>
    clauses
      .flatMap(clauseExpressions)
      .some((part) =>
        someExpression(part, (each) => each.kind === 'field' && each.symbol.name.startsWith('containsNull')),
      ),
  );
}
