import type { Expression } from './expressions.ts';
import type { FlowItem, StoreRef } from './specifications.ts';
import type { Statement, SwitchCase } from './statements.ts';

export type Node = Expression | Statement;

export function isExpression(node: Node): node is Expression {
  return 'type' in node;
}

/**
 * The code directly inside a node, in the order of evaluation. JML statements and loop clauses are left out,
 * as are the members of local classes and the body of a lambda, which does not run where it stands.
 */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  if (!isExpression(node)) return partsOf(node);
  return node.kind === 'switch' ? [node.selector, ...armsOf(node.cases)] : operandsOf(node);
}

function armsOf(cases: readonly SwitchCase[]): (Node | undefined)[] {
  return cases.flatMap(({ guard, body }) => [guard, ...body]);
}

/** The expressions directly inside one, in code or in a specification. The arms of a switch are not among them. */
export function operandsOf(expression: Expression): readonly (Expression | undefined)[] {
  switch (expression.kind) {
    case 'field':
      return [expression.receiver];
    case 'length':
    case 'arrayClone':
      return [expression.array];
    case 'element':
      return [expression.array, expression.index];
    case 'unary':
    case 'convert':
    case 'box':
    case 'unbox':
    case 'cast':
    case 'instanceof':
    case 'old':
    case 'labelled':
    case 'arithmeticMode':
    case 'builtin':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'concat':
      return expression.operands;
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'assign':
    case 'update':
      return [expression.target, expression.value];
    case 'call':
      return [expression.receiver, ...expression.args];
    case 'new':
      return [expression.outer, ...expression.args];
    case 'newArray':
      return expression.dimensions;
    case 'arrayLiteral':
      return expression.elements;
    case 'lambda':
      return [expression.bound?.value];
    case 'switch':
      return [expression.selector];
    case 'quantified':
      return [expression.filter, expression.body];
    case 'let':
      return [expression.value, expression.body];
    case 'comprehension':
      return [expression.predicate];
    case 'locations':
      return expression.locations.flatMap(storeRefExpressions);
    case 'tabulated':
      return [expression.from, expression.to, expression.body];
    case 'function':
    case 'setOperation':
    case 'space':
      return expression.operands;
    case 'framePredicate':
      return [...expression.locations.flatMap(storeRefExpressions), ...expression.values];
    case 'constant':
    case 'null':
    case 'variable':
    case 'this':
    case 'current':
    case 'classLiteral':
    case 'error':
    case 'result':
    case 'exception':
    case 'informal':
    case 'count':
    case 'lockset':
    case 'classPredicate':
    case 'opaque':
    case 'foreign':
      return [];
  }
}

export function storeRefExpressions(location: StoreRef): (Expression | undefined)[] {
  switch (location.kind) {
    case 'field':
    case 'allFields':
      return [location.receiver];
    case 'set':
      return [location.value];
    case 'elements':
      return [location.array, location.from, location.to];
    case 'each':
      return [location.array, location.from, location.to, ...storeRefExpressions(location.each)];
    default:
      return [];
  }
}

function partsOf(node: Statement): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'block':
      return node.statements;
    case 'declare':
      return node.symbol.modifiers.has('ghost') ? [] : [node.initializer];
    case 'expression':
      return [node.expression];
    case 'constructorCall':
      return [node.outer, ...node.args];
    case 'if':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'loop':
      return node.testFirst ? [node.condition, node.body, ...node.updates] : [node.body, node.condition];
    case 'forEach':
      return [node.source, node.element, node.body];
    case 'switch':
      return [node.selector, ...armsOf(node.cases)];
    case 'labelled':
    case 'specified':
    case 'expose':
      return [node.body];
    case 'yield':
    case 'return':
    case 'throw':
      return [node.value];
    case 'try':
      return [
        ...node.resources.map(({ initializer }) => initializer),
        node.body,
        ...node.resources.map(({ close }) => close).reverse(),
        ...node.catches.map(({ body }) => body),
        node.finalizer,
      ];
    case 'synchronized':
      return [node.lock, node.body];
    case 'javaAssert':
      return [node.condition, node.detail];
    default:
      return [];
  }
}

export function someNode(node: Node | undefined, test: (node: Node) => boolean): boolean {
  return !!node && (test(node) || childrenOf(node).some((child) => someNode(child, test)));
}

export function flowItemExpressions(item: FlowItem): (Expression | undefined)[] {
  if (item.kind === 'sequence') return [item.from, item.to, item.item];
  return item.kind === 'low' ? [] : item.kind === 'value' ? [item.value] : [item.array, item.from, item.to];
}

export function mentionsResult(expression: Expression | undefined): boolean {
  return !!expression && (expression.kind === 'result' || operandsOf(expression).some(mentionsResult));
}
