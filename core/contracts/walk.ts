import type { Expression } from '../types/expressions.ts';
import type { Clause, FlowClause, RoutineSpecification } from '../types/specifications.ts';
import type { LoopSpecification, Statement, SwitchCase } from '../types/statements.ts';
import { flowItemExpressions, operandsOf, storeRefExpressions } from '../types/traverse.ts';

/** Either callback returns false to skip what lies inside its node. */
export interface Visitor {
  readonly expression?: (expression: Expression, inSpecification: boolean) => boolean | void;
  readonly statement?: (statement: Statement) => boolean | void;
}

type Part = Expression | undefined;

/** Unlike `childrenOf`, the walks enter lambdas and specifications. */
export function walkExpression(expression: Part, visitor: Visitor, inSpecification = false): void {
  if (!expression || visitor.expression?.(expression, inSpecification) === false) return;
  for (const operand of operandsOf(expression)) walkExpression(operand, visitor, inSpecification);
  if (expression.kind === 'lambda') walkStatement(expression.body, visitor);
  if (expression.kind === 'switch') walkCases(expression.cases, visitor);
}

export function walkStatement(statement: Statement | undefined, visitor: Visitor): void {
  if (!statement || visitor.statement?.(statement) === false) return;
  const code = (...parts: Part[]): void => parts.forEach((part) => walkExpression(part, visitor));
  const specification = (...parts: Part[]): void => parts.forEach((part) => walkExpression(part, visitor, true));
  const inner = (...parts: (Statement | undefined)[]): void => parts.forEach((part) => walkStatement(part, visitor));
  switch (statement.kind) {
    case 'block':
      return statement.statements.forEach((each) => inner(each));
    case 'declare':
      return (statement.symbol.modifiers.has('ghost') ? specification : code)(statement.initializer);
    case 'expression':
      return code(statement.expression);
    case 'constructorCall':
      return code(statement.outer, ...statement.args);
    case 'if':
      code(statement.condition);
      return inner(statement.whenTrue, statement.whenFalse);
    case 'loop':
      specification(...loopExpressions(statement.specification));
      code(statement.condition);
      return inner(statement.body, ...statement.updates);
    case 'forEach':
      specification(...loopExpressions(statement.specification));
      code(statement.source, statement.element);
      return inner(statement.body);
    case 'switch':
      code(statement.selector);
      return walkCases(statement.cases, visitor);
    case 'labelled':
      return inner(statement.body);
    case 'yield':
    case 'return':
    case 'throw':
      return code(statement.value);
    case 'try':
      code(...statement.resources.flatMap((resource) => [resource.initializer, resource.close]));
      return inner(statement.body, ...statement.catches.map((each) => each.body), statement.finalizer);
    case 'synchronized':
      code(statement.lock);
      return inner(statement.body);
    case 'javaAssert':
      return code(statement.condition, statement.detail);
    case 'assert':
    case 'assume':
    case 'check':
    case 'hence_by':
    case 'readable_if':
      return specification(statement.predicate.expression);
    case 'set':
      return specification(statement.expression);
    case 'show':
      return specification(...statement.values);
    case 'use':
      return specification(statement.call);
    case 'havoc':
      return specification(...statement.locations.flatMap(storeRefExpressions));
    case 'expose':
      specification(statement.object);
      return inner(statement.body);
    case 'specified':
      specification(...specificationExpressions(statement.specification));
      return inner(statement.body);
    case 'localClass':
    case 'break':
    case 'continue':
    case 'unreachable':
    case 'halt':
    case 'opaque':
      return;
    default:
      return statement satisfies never;
  }
}

function walkCases(cases: readonly SwitchCase[], visitor: Visitor): void {
  for (const { constants, guard, body } of cases) {
    for (const part of [...constants, guard]) walkExpression(part, visitor);
    for (const statement of body) walkStatement(statement, visitor);
  }
}

function loopExpressions({ invariants, variants, assumed, contract, flow = [], frame }: LoopSpecification): Part[] {
  return [
    ...[...invariants, ...variants, ...assumed].map((each) => each.expression),
    ...(contract?.clauses.flatMap(clauseExpressions) ?? []),
    ...flow.flatMap(flowExpressions),
    ...(frame?.locations.flatMap(storeRefExpressions) ?? []),
  ];
}

function flowExpressions({ inputs, outputs, newObjects }: FlowClause): Part[] {
  return [...new Set([...outputs, ...inputs, ...newObjects])].flatMap(flowItemExpressions);
}

export function clauseExpressions(clause: Clause): Part[] {
  if (clause.kind === 'determines') return flowExpressions(clause);
  if (clause.kind === 'working_space') return [clause.expression, clause.condition];
  if ('expression' in clause) return [clause.expression];
  if ('locations' in clause) return clause.locations.flatMap(storeRefExpressions);
  if (clause.kind === 'nested') return clause.alternatives.flat().flatMap(clauseExpressions);
  return clause.kind === 'old' ? [clause.value] : clause.kind === 'equivalent_results' ? [...clause.observers] : [];
}

export function specificationExpressions({ cases }: RoutineSpecification): Part[] {
  return cases.flatMap((each) => each.clauses.flatMap(clauseExpressions));
}

export function someExpression(expression: Part, test: (expression: Expression) => boolean): boolean {
  let found = false;
  walkExpression(expression, { expression: (part) => !(found ||= test(part)) });
  return found;
}

/** The operands of the `&&` at the top of a predicate, in order. */
export function conjuncts(expression: Expression): Expression[] {
  if (expression.kind !== 'binary' || expression.operator !== '&&') return [expression];
  return [...conjuncts(expression.left), ...conjuncts(expression.right)];
}
