import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';

/** Calls `visit` on each object of a syntax tree, parents first, and goes below it unless that returns false. */
export function walkSyntax(root: object, visit: (node: object) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('file' in node || visit(node) === false) continue;
    for (const child of Object.values(node).reverse()) if (typeof child === 'object' && child) pending.push(child);
  }
}

type Written = Syntax.Expression | Syntax.StatementOf<'return'>;

/**
 * Finds what was written at the range of a typed node. The typed tree also holds steps that nobody wrote, and has lost
 * parentheses and the places of operators.
 */
export class SyntaxIndex {
  readonly #nodes = new Map<string, object>();

  constructor(declaration: Syntax.TypeDeclaration) {
    walkSyntax(declaration, (node) => {
      if ('kind' in node && 'range' in node) this.#nodes.set(keyOf(node.kind as string, node.range as Range), node);
    });
  }

  find<Kind extends Written['kind']>(kind: Kind, range: Range): (Written & { kind: Kind }) | undefined {
    return this.#nodes.get(keyOf(kind, range)) as (Written & { kind: Kind }) | undefined;
  }
}

function keyOf(kind: string, { start, end }: Range): string {
  return `${kind} ${start} ${end}`;
}

export function withoutParentheses(node: Syntax.Expression): Syntax.Expression {
  return node.kind === 'parenthesized' ? withoutParentheses(node.operand) : node;
}
