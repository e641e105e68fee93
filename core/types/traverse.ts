import type { Expression } from './expressions.ts';
import type { Statement, SwitchCase } from './statements.ts';

export type Node = Expression | Statement;

export function isExpression(node: Node): node is Expression {
  return 'type' in node;
}

/**
 * The code directly inside a node, in the order of evaluation. Specifications are left out, as are the members of local
 * classes and the body of a lambda, which does not run where it stands.
 */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  return isExpression(node) ? operandsOf(node) : partsOf(node);
}

function armsOf(cases: readonly SwitchCase[]): (Node | undefined)[] {
  return cases.flatMap(({ guard, body }) => [guard, ...body]);
}

function operandsOf(node: Expression): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'field':
      return [node.receiver];
    case 'length':
    case 'arrayClone':
      return [node.array];
    case 'element':
      return [node.array, node.index];
    case 'unary':
    case 'convert':
    case 'box':
    case 'unbox':
    case 'cast':
    case 'instanceof':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'concat':
      return node.operands;
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'assign':
    case 'update':
      return [node.target, node.value];
    case 'call':
      return [node.receiver, ...node.args];
    case 'new':
      return [node.outer, ...node.args];
    case 'newArray':
      return node.dimensions;
    case 'arrayLiteral':
      return node.elements;
    case 'lambda':
      return [node.bound?.value];
    case 'switch':
      return [node.selector, ...armsOf(node.cases)];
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
