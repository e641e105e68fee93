// Follows a property of values through the locals of a body, for the rules that are about text and not about states.
import { interfacesAddedBy } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { walkExpression, walkStatement } from '../contracts/walk.ts';
import { words } from '../syntax/lexer/keywords.ts';
import type { Expression, Pattern } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import { isReference } from '../types/relations.ts';
import { constructorCallOf, type Body, type Statement } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { operandsOf } from '../types/traverse.ts';
import { methodOf } from './usage.ts';

/** Where the value of an expression goes. */
export type ValueUse =
  /** Its fields or elements are used, or it is compared, locked or dropped. */
  | { readonly kind: 'inspected' }
  /** A field or an element of it is assigned. */
  | { readonly kind: 'written' }
  | { readonly kind: 'local'; readonly symbol: VariableSymbol }
  | { readonly kind: 'stored'; readonly field?: FieldSymbol }
  /** Without `index`, as the receiver. */
  | { readonly kind: 'passed'; readonly routine: RoutineSymbol; readonly index?: number }
  | { readonly kind: 'returned'; readonly from: RoutineSymbol }
  /** A lambda or an inner object keeps it. */
  | { readonly kind: 'captured' }
  | { readonly kind: 'other' };

export interface Flow {
  /** Never a conditional, a switch or a plain cast, whose parts flow in their place. */
  readonly value: Expression;
  readonly use: ValueUse;
}

const INSPECTED: ValueUse = { kind: 'inspected' };
const OTHER: ValueUse = { kind: 'other' };
/** The kinds of expression whose value holds none of their operands, and which hand them to no code. */
const INSPECTING = words(
  'field length element arrayClone binary unary builtin locations setOperation framePredicate switch quantified',
);

/** The expressions whose value this one has. */
export function sourcesOf(value: Expression): Expression[] {
  if (value.kind === 'conditional') return [value.whenTrue, value.whenFalse].flatMap(sourcesOf);
  if (
    (value.kind === 'cast' && !value.ownership) ||
    value.kind === 'old' ||
    value.kind === 'labelled' ||
    value.kind === 'arithmeticMode'
  )
    return sourcesOf(value.operand);
  if (value.kind === 'let') return sourcesOf(value.body);
  if (value.kind !== 'switch') return [value];
  const found: Expression[] = [];
  for (const part of value.cases.flatMap(({ body }) => body))
    walkStatement(part, {
      statement: (each) =>
        void (each.kind === 'yield' && each.target === value.target && found.push(...sourcesOf(each.value))),
    });
  return found;
}

function boundBy(pattern: Pattern): VariableSymbol[] {
  return pattern.kind === 'type' && pattern.symbol ? [pattern.symbol] : [];
}

/** Every use of a reference in the code of a routine, ghost code and initializers included. */
export const flowsOf = memoize((routine: RoutineSymbol): readonly Flow[] => {
  const flows: Flow[] = [];
  const add = (whole: Expression | undefined, use: ValueUse): void => {
    for (const value of whole && isReference(whole.type) ? sourcesOf(whole) : []) flows.push({ value, use });
  };
  const pass = (callee: RoutineSymbol, args: readonly Expression[]): void =>
    args.forEach((each, index) => add(each, { kind: 'passed', routine: callee, index }));
  const match = (value: Expression, patterns: readonly Pattern[]): void =>
    patterns.flatMap(boundBy).forEach((symbol) => add(value, { kind: 'local', symbol }));

  const expression = (each: Expression): boolean => {
    if (each.kind === 'assign' || each.kind === 'update') {
      const { target } = each;
      add(target.kind === 'field' ? target.receiver : target.kind === 'element' ? target.array : undefined, {
        kind: 'written',
      });
      add(
        each.value,
        target.kind === 'variable'
          ? { kind: 'local', symbol: target.symbol }
          : { kind: 'stored', field: target.kind === 'field' ? target.symbol : undefined },
      );
    } else if (each.kind === 'call' || each.kind === 'new') {
      if (each.kind === 'new') add(each.outer, { kind: 'captured' });
      else if (!isStatic(each.routine)) add(each.receiver, { kind: 'passed', routine: each.routine });
      pass(each.routine, each.args);
    } else if (each.kind === 'lambda') {
      if (each.bound)
        for (const use of [{ kind: 'captured' }, { kind: 'local', symbol: each.bound.symbol }] as const)
          add(each.bound.value, use);
      walkExpression(each.bound?.value, { expression });
      code(each.body, each.implemented);
      for (const value of namesFromOutside(each.body, each.parameters)) add(value, { kind: 'captured' });
      return false;
    } else if (each.kind === 'instanceof') match(each.operand, [each.pattern]);
    else if (each.kind === 'switch')
      match(
        each.selector,
        each.cases.flatMap(({ patterns }) => patterns),
      );
    else if (each.kind === 'let') add(each.value, { kind: 'local', symbol: each.symbol });
    else if (each.kind === 'arrayLiteral') for (const element of each.elements) add(element, { kind: 'stored' });
    else if (each.kind === 'concat' || each.kind === 'cast' || INSPECTING.has(each.kind))
      for (const part of operandsOf(each)) add(part, INSPECTED);
    else if (sourcesOf(each)[0] === each) for (const part of operandsOf(each)) add(part, OTHER);
    return true;
  };

  const code = (body: Statement | undefined, from: RoutineSymbol): void =>
    walkStatement(body, {
      expression: (each, inSpecification) => !inSpecification && expression(each),
      statement(each) {
        if (each.kind === 'declare') add(each.initializer, { kind: 'local', symbol: each.symbol });
        if (each.kind === 'declare' && each.symbol.modifiers.has('ghost'))
          walkExpression(each.initializer, { expression });
        if (each.kind === 'set' || each.kind === 'use')
          walkExpression(each.kind === 'set' ? each.expression : each.call, { expression });
        if (each.kind === 'return') add(each.value, { kind: 'returned', from });
        if (each.kind === 'throw') add(each.value, OTHER);
        if (each.kind === 'javaAssert') add(each.detail, OTHER);
        if (each.kind === 'switch')
          match(
            each.selector,
            each.cases.flatMap(({ patterns }) => patterns),
          );
        if (each.kind === 'try')
          for (const { symbol, initializer } of each.resources) add(initializer, { kind: 'local', symbol });
        if (each.kind === 'constructorCall') {
          add(each.outer, { kind: 'captured' });
          pass(each.routine, each.args);
        }
        if (each.kind !== 'forEach') return;
        const { source, symbol } = each;
        const iterator = erasure(source.type).kind === 'array' ? undefined : methodOf(source.type, 'iterator');
        if (iterator) add(source, { kind: 'passed', routine: iterator });
        else
          add(
            { kind: 'element', array: source, index: source, type: symbol.type, range: source.range },
            { kind: 'local', symbol },
          );
      },
    });
  for (const body of bodiesOf(routine)) code(body.block, routine);
  return flows;
});

/** A constructor runs the initializers of its class too. */
export function bodiesOf(routine: RoutineSymbol): Body[] {
  const initialized =
    constructorCallOf(routine)?.which === 'super' ? [...interfacesAddedBy(routine.owner), routine.owner] : [];
  return [routine.body, ...initialized.map((each) => each.instanceInitializer)].flatMap((each) => each ?? []);
}

/** Each `this` in some code, and each variable that it uses and does not declare. */
export function namesFromOutside(body: Statement, parameters: readonly VariableSymbol[]): Expression[] {
  const { file, start, end } = body.range;
  const isInside = (symbol: VariableSymbol): boolean =>
    parameters.includes(symbol) ||
    (symbol.range?.file === file && start <= symbol.range.start && symbol.range.end <= end);
  const found: Expression[] = [];
  walkStatement(body, {
    expression: (each) =>
      void ((each.kind === 'this' || (each.kind === 'variable' && !isInside(each.symbol))) && found.push(each)),
  });
  return found;
}
