// Follows every value of a routine to the place where it goes.
import { assignedVariables } from '../../../analysis/usage.ts';
import { isNeverNull } from '../../../analysis/promised-nullness.ts';
import { specificationExpressions, walkStatement } from '../../../contracts/walk.ts';
import type { Range } from '../../../source/source-file.ts';
import type { Assignable, Expression, ExpressionOf, JumpTarget, Pattern } from '../../../types/expressions.ts';
import { classesOf } from '../../../types/members.ts';
import { isObject, isSameType, isSubclass, supertypesOf } from '../../../types/relations.ts';
import type { Statement, StatementOf } from '../../../types/statements.ts';
import { erasure } from '../../../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../../types/symbols.ts';
import { operandsOf } from '../../../types/traverse.ts';
import { VOID } from '../../../types/type.ts';
import { quote } from '../../context/checks.ts';
import { invoke, type Walk } from './calls.ts';
import { Findings, type Place, type Value } from './findings.ts';
import { declaredShape, fieldShape, parameterShape, resultShape, viewOf } from './members.ts';
import { checkInheritance, checkOverride } from './overrides.ts';
import { ANYTHING, asSupertype, exactly, shapeOf, withNullity, type Context, type Shape } from './shapes.ts';

/** Gives the shape that was inferred for a variable of an enclosing routine. */
export type Captured = (variable: VariableSymbol) => Shape | undefined;

export function followRoutine(context: Context, routine: RoutineSymbol, captured: Captured): Findings {
  const flows = new Flows(context, routine.owner, captured);
  checkOverride(context, routine, flows.findings);
  flows.routine(routine);
  return flows.findings;
}

/** What belongs to a class and to none of its routines. */
export function followClass(context: Context, symbol: ClassSymbol, captured: Captured): Findings {
  const flows = new Flows(context, symbol, captured);
  const { invariants, constraints, initially, represents } = symbol.specification;
  checkInheritance(context, symbol, flows.findings);
  flows.specifications([...invariants, ...constraints, ...initially, ...represents].map((each) => each.expression));
  return flows.findings;
}

class Flows implements Walk {
  readonly context: Context;
  readonly findings = new Findings();
  readonly #owner: ClassSymbol;
  readonly #captured: Captured;
  readonly #followed = new Set<Expression>();
  /** The parameters that are non-null on entry, and never assigned. */
  readonly #setParameters = new Set<VariableSymbol>();
  readonly #yields = new Map<JumpTarget, Place>();
  #results: readonly Place[] = [];
  #current: Value = ANYTHING;
  #inSpecification = false;

  constructor(context: Context, owner: ClassSymbol, captured: Captured) {
    this.context = context;
    this.#owner = owner;
    this.#captured = captured;
  }

  routine(routine: RoutineSymbol): void {
    const view = viewOf(this.context, routine);
    const block = routine.body?.block;
    routine.parameters.forEach((each, index) => this.#enter(each, parameterShape(view, routine, index, 'read'), block));
    this.#results = [{ ...resultShape(view, routine, 'write'), isResult: true }];
    this.specifications(specificationExpressions(routine.specification));
    if (routine.form === 'constructor') this.#statement(routine.owner.instanceInitializer?.block);
    this.#statement(block);
  }

  specifications(expressions: readonly (Expression | undefined)[]): void {
    for (const each of expressions) if (each) this.#within(true, () => this.valueOf(each));
  }

  #enter(parameter: VariableSymbol, shape: Shape, body: Statement | undefined): void {
    this.findings.assigned.push([parameter, shape]);
    const isSet = shape.nullity === 'nonNull' && body && !assignedVariables(body).has(parameter);
    if (isSet && shape.reason !== 'declared') this.#setParameters.add(parameter);
  }

  #within(inSpecification: boolean, work: () => void): void {
    const before = this.#inSpecification;
    this.#inSpecification ||= inSpecification;
    work();
    this.#inSpecification = before;
  }

  #statement(statement: Statement | undefined): void {
    walkStatement(statement, {
      statement: (each) => this.#placesIn(each),
      expression: (each, inSpecification) => {
        if (!this.#followed.has(each)) this.#within(inSpecification, () => this.valueOf(each));
        return false;
      },
    });
  }

  /** Follows those expressions of a statement that go somewhere. */
  #placesIn(statement: Statement): void {
    switch (statement.kind) {
      case 'declare': {
        const { symbol, initializer } = statement;
        return this.#within(symbol.modifiers.has('ghost'), () => initializer && this.#initialize(symbol, initializer));
      }
      case 'try':
        return statement.resources.forEach(({ symbol, initializer }) => this.#initialize(symbol, initializer));
      case 'return':
        return this.#results.forEach((place) => statement.value && this.flow(statement.value, place));
      case 'yield':
        return this.flow(statement.value, this.#yields.get(statement.target) ?? ANYTHING);
      case 'forEach':
        return this.#forEach(statement);
      case 'switch': {
        const selector = this.valueOf(statement.selector);
        return statement.cases.forEach(({ patterns }) => patterns.forEach((each) => this.#match(selector, each)));
      }
      case 'constructorCall': {
        const site = shapeOf(this.context, this.#owner.type, 'read');
        return void invoke(this, { ...statement, site, type: VOID }, undefined);
      }
    }
  }

  #initialize(symbol: VariableSymbol, initializer: Expression): void {
    const value = symbol.isInferred ? this.valueOf(initializer) : undefined;
    if (value) this.findings.inferred.set(symbol, value);
    this.flow(initializer, this.#local(symbol), value);
  }

  #local(symbol: VariableSymbol): Value {
    const inferred = symbol.isInferred ? (this.findings.inferred.get(symbol) ?? this.#captured(symbol)) : undefined;
    const shape = inferred ?? declaredShape(this.context, symbol.type, symbol.nullness, 'read');
    return { ...withNullity(shape, 'nullable'), local: symbol };
  }

  #forEach({ symbol, source, element }: StatementOf<'forEach'>): void {
    const whole = this.valueOf(source);
    const iterable = classesOf(source.type)
      .flatMap(supertypesOf)
      .find(({ qualifiedName }) => qualifiedName === 'java.lang.Iterable');
    const yielded = iterable && asSupertype(this.context, whole, iterable)?.args?.get(iterable.typeParameters[0])?.read;
    this.#current = yielded ?? withNullity(whole.element ?? ANYTHING, 'nullable');
    this.#initialize(symbol, element);
  }

  #match(value: Value, pattern: Pattern): void {
    const symbol = pattern.kind === 'type' ? pattern.symbol : undefined;
    if (symbol?.isInferred) this.findings.inferred.set(symbol, value);
    const shape = symbol ? this.#local(symbol) : shapeOf(this.context, pattern.type, 'read');
    const isTested = pattern.kind === 'type' && !pattern.unconditional;
    if (symbol) this.findings.assigned.push([symbol, isTested ? withNullity(value, 'nonNull') : value]);
    if (symbol || pattern.kind === 'record') this.#narrow(value, shape, pattern.range);
    for (const { accessor, pattern: inner } of pattern.kind === 'record' ? pattern.components : [])
      this.#match(resultShape(viewOf(this.context, accessor, shape), accessor, 'read'), inner);
  }

  /** A cast or a pattern. The type arguments that it does not share with its operand make it an unchecked one. */
  #narrow(from: Shape, to: Shape, range: Range): void {
    const above = classesOf(from.type)
      .map((symbol) => asSupertype(this.context, to, symbol))
      .find(Boolean);
    const isWidening = classesOf(from.type).some((each) => classesOf(to.type).some((other) => isSubclass(each, other)));
    this.findings.convert(this.context, from, isWidening ? to : (above ?? to), range);
  }

  flow(expression: Expression, place: Place, known?: Value): void {
    if (!known && expression.kind === 'conditional') {
      this.#followed.add(expression);
      this.valueOf(expression.condition);
      return [expression.whenTrue, expression.whenFalse].forEach((each) => this.flow(each, place));
    }
    if (!known && expression.kind === 'switch') return void this.valueOf(expression, place);
    const value = known ?? this.valueOf(expression, place);
    const { findings } = this;
    findings.convert(this.context, value, place, expression.range);
    if (place.local) return void findings.assigned.push([place.local, value]);
    if (place.reason === 'captured' && expression.kind === 'null')
      findings.trusted.set('The type behind a wildcard is taken to admit the null that it is given', undefined);
    if (place.reason === 'declared' || (place.nullity !== 'nonNull' && place.reason !== 'asked')) return;
    if (!this.#inSpecification) findings.demands.set(expression, { value, place });
    else if (value.nullity !== 'nonNull')
      findings.trusted.set(
        `In a specification, ${quote(expression.range)} is taken not to be null where a type argument says so`,
        place,
      );
  }

  valueOf(expression: Expression, target?: Place): Value {
    this.#followed.add(expression);
    const found = this.#shapeOf(expression, target);
    const { kind, type } = expression;
    const isPromised =
      kind === 'variable'
        ? this.#setParameters.has(expression.symbol)
        : found.nullity === 'nonNull' && found.reason !== 'declared';
    if (isPromised && ['variable', 'field', 'call', 'current'].includes(kind)) this.findings.promises.add(expression);
    // Java knows more of the class where a wildcard has a declared bound.
    const isVague = classesOf(type).some(
      (wanted) => !isObject(wanted.type) && !classesOf(found.type).some((each) => isSubclass(each, wanted)),
    );
    const shape = isVague
      ? { ...shapeOf(this.context, type, 'read'), nullity: found.nullity, local: found.local }
      : found;
    return isPromised || isNeverNull(expression) ? { ...shape, nullity: 'nonNull' } : shape;
  }

  #shapeOf(expression: Expression, target: Place | undefined): Value {
    const { context } = this;
    const plain = (): Shape => withNullity(shapeOf(context, expression.type, 'read'), 'nullable');
    switch (expression.kind) {
      case 'variable':
      case 'field':
      case 'element':
        return this.#placeOf(expression, 'read')[0];
      case 'current':
        return this.#current;
      case 'assign':
      case 'update': {
        const [read, written] = this.#placeOf(expression.target, 'write');
        this.#current = read;
        this.flow(expression.value, written);
        return withNullity(read, 'nullable');
      }
      case 'call': {
        const site = expression.receiver && this.valueOf(expression.receiver);
        return invoke(this, { ...expression, site }, target);
      }
      case 'new': {
        const outer = expression.outer && this.valueOf(expression.outer);
        const { enclosingClass } = expression.routine.owner;
        const around = outer && enclosingClass && asSupertype(context, outer, enclosingClass)?.args;
        const made = plain();
        const site = around && made.args ? { ...made, args: new Map([...made.args, ...around]) } : made;
        return invoke(this, { ...expression, site }, target);
      }
      case 'cast': {
        const to = plain();
        const from = this.valueOf(expression.operand, expression.operand.kind === 'lambda' ? to : undefined);
        if (!expression.unchecked) this.#narrow(from, to, expression.range);
        return { ...to, nullity: from.nullity, local: from.local };
      }
      case 'instanceof':
        this.#match(this.valueOf(expression.operand), expression.pattern);
        return plain();
      case 'conditional': {
        this.valueOf(expression.condition);
        const arms = [expression.whenTrue, expression.whenFalse];
        const values = arms.map((each) => this.valueOf(each));
        const common = withNullity(values.find(({ type }) => isSameType(type, expression.type)) ?? plain(), 'nullable');
        arms.forEach((each, index) => this.flow(each, common, values[index]));
        return values.every(({ nullity }) => nullity === 'nonNull') ? withNullity(common, 'nonNull') : common;
      }
      case 'switch':
        this.#yields.set(expression.target, target ?? plain());
        this.#statement({ ...expression, exhaustive: true });
        return plain();
      case 'arrayLiteral': {
        const array = plain();
        for (const each of expression.elements) this.flow(each, withNullity(array.element ?? ANYTHING, 'nullable'));
        return array;
      }
      case 'lambda':
        return this.#lambda(expression, target?.args ? target : plain());
      case 'arrayClone':
        return withNullity(this.valueOf(expression.array), 'nullable');
      case 'old':
        return withNullity(this.valueOf(expression.operand), 'nullable');
      default:
        for (const each of operandsOf(expression)) if (each) this.valueOf(each);
        return plain();
    }
  }

  /** What is read from a variable, field or element, and what may be written there. */
  #placeOf(place: Assignable, side: 'read' | 'write'): [Value, Place] {
    if (place.kind === 'variable') return [this.#local(place.symbol), this.#local(place.symbol)];
    if (place.kind === 'element') {
      const [array] = [place.array, place.index].map((each) => this.valueOf(each));
      const element = withNullity(array.element ?? shapeOf(this.context, place.type, 'read'), 'nullable');
      return [element, element];
    }
    const { symbol, receiver } = place;
    const view = viewOf(this.context, symbol, receiver && this.valueOf(receiver));
    if (side === 'write' && view.isErased && !isSameType(symbol.type, erasure(symbol.type)))
      this.findings.trusted.set(`The unchecked assignment to ${symbol.name} through a raw type is trusted`, undefined);
    const read = fieldShape(view, symbol, 'read');
    return [read, side === 'write' ? fieldShape(view, symbol, 'write') : read];
  }

  #lambda({ implemented, parameters, body, bound, type, range }: ExpressionOf<'lambda'>, target: Shape): Shape {
    if (bound) this.#initialize(bound.symbol, bound.value);
    const ground = [...(target.args ?? [])].map(
      ([variable, { read, write }]) =>
        [variable, write?.reason === 'captured' ? { read, write } : exactly(write ?? read)] as const,
    );
    const shape = withNullity({ ...target, args: target.args && new Map(ground) }, 'nonNull');
    // An interface may inherit its one method from several others.
    const siblings = classesOf(type)
      .flatMap(supertypesOf)
      .flatMap((each) => each.methodsNamed(implemented.name));
    const views = siblings
      .filter(
        (each) =>
          each.modifiers.has('abstract') &&
          each.parameters.length === parameters.length &&
          !implemented.overridden.includes(each),
      )
      .map((each) => [each, viewOf(this.context, each, shape)] as const);
    parameters.forEach((parameter, index) => {
      const all = views.map(([method, view]) => parameterShape(view, method, index, 'read'));
      const given = all.find(({ nullity }) => nullity !== 'nonNull') ?? all[0] ?? ANYTHING;
      if (parameter.isInferred) this.findings.inferred.set(parameter, given);
      for (const each of all)
        this.findings.convert(this.context, each, this.#local(parameter), parameter.range ?? range);
      this.#enter(parameter, given.reason === 'declared' ? withNullity(given, 'nullable') : given, body);
    });
    const around = this.#results;
    this.#results = views.map(([method, view]) => ({ ...resultShape(view, method, 'write'), isResult: true }));
    this.#statement(body);
    this.#results = around;
    return shape;
  }
}
