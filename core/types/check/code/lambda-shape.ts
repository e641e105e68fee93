import type * as Syntax from '../../../syntax/tree.ts';

/** Which results a lambda's body can have, as far as its syntax tells (JLS 15.27.2). */
export interface Shape {
  readonly mayBeVoid: boolean;
  readonly mayHaveValue: boolean;
}

export function isStatementExpression({ kind }: Syntax.Expression): boolean {
  return kind === 'call' || kind === 'new' || kind === 'assign' || kind === 'increment' || kind === 'error';
}

export function shapeOf(body: Syntax.Expression | Syntax.Block): Shape {
  if (body.kind !== 'block') return { mayBeVoid: isStatementExpression(body), mayHaveValue: true };
  const first = findStatement(body, (statement) => statement.kind === 'return');
  if (first?.kind === 'return') return { mayBeVoid: !first.value, mayHaveValue: !!first.value };
  return { mayBeVoid: true, mayHaveValue: neverEnds(body) };
}

function findStatement(
  node: Syntax.Statement,
  test: (node: Syntax.Statement) => boolean,
): Syntax.Statement | undefined {
  if (test(node)) return node;
  for (const child of childrenOf(node)) {
    const found = child && findStatement(child, test);
    if (found) return found;
  }
  return undefined;
}

function childrenOf(node: Syntax.Statement): readonly (Syntax.Statement | undefined)[] {
  switch (node.kind) {
    case 'block':
      return node.statements;
    case 'if':
      return [node.whenTrue, node.whenFalse];
    case 'switch':
      return node.cases.flatMap(({ body }) => body);
    case 'try':
      return [node.body, ...node.catches.map(({ body }) => body), node.finalizer];
    default:
      return 'body' in node ? [node.body] : [];
  }
}

/** For a body without `return`. */
function neverEnds(node: Syntax.Statement | undefined): boolean {
  switch (node?.kind) {
    case 'throw':
      return true;
    case 'block':
      return node.statements.some(neverEnds);
    case 'if':
      return neverEnds(node.whenTrue) && neverEnds(node.whenFalse);
    case 'try':
      return neverEnds(node.finalizer) || [node.body, ...node.catches.map(({ body }) => body)].every(neverEnds);
    case 'synchronized':
    case 'labelled':
      return neverEnds(node.body);
    case 'while':
    case 'do':
    case 'for': {
      const { condition } = node;
      const isEndless =
        !condition || (condition.kind === 'literal' && 'value' in condition.literal && !!condition.literal.value);
      return isEndless && !findStatement(node.body, ({ kind }) => kind === 'break');
    }
    default:
      return false;
  }
}
