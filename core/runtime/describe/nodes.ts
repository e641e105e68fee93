// The form in which specifications reach the run-time library, whose `Node.java` reads it.

/** `(operator part ...)`, as text. */
export interface Node {
  readonly code: string;
}

/** A number is never negative, and an absent part is written as the node `none`. */
export type Part = Node | readonly (Node | number | string)[] | string | number | boolean | undefined;

export function node(operator: string, ...parts: readonly Part[]): Node {
  return { code: `(${[operator, ...parts.map(codeOf)].join(' ')})` };
}

function codeOf(part: Part): string {
  if (part === undefined) return '(none)';
  if (typeof part === 'string') return `${part.length}:${part}`;
  if (typeof part !== 'object') return `${Number(part)}`;
  return ('code' in part ? part : node('list', ...part)).code;
}

export const TRUE = node('true');
export const FALSE = node('false');
/** A value that running cannot find. A clause that depends on it is passed over. */
export const UNKNOWN = node('unknown');

export const variable = (slot: number): Node => node('variable', slot);
export const integer = (value: bigint | number): Node => node('literal', 'integer', `${value}`);
export const not = (operand: Node): Node => node('not', operand);

export function and(operands: readonly Node[]): Node {
  return operands.length === 0 ? TRUE : operands.reduce((left, right) => node('and', left, right));
}

export function or(operands: readonly Node[]): Node {
  return operands.length === 0 ? FALSE : operands.reduce((left, right) => node('or', left, right));
}
