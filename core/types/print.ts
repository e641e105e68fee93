import type { Expression, Pattern } from './expressions.ts';
import { declarationText, routineId, typeText } from './names.ts';
import type { Clause, RoutineSpecification, StoreRef } from './specifications.ts';
import type { Statement } from './statements.ts';
import type { RoutineSymbol } from './symbols.ts';
import type { Type } from './type.ts';

const INDENT = '  ';
const WIDTH = 100;

/** What the printer walks: any node of the typed tree. */
type Node = Expression | Statement | Clause | StoreRef | Pattern;

/** Facts that follow from the others, or only say where something stands. */
const OMITTED = new Set(['kind', 'range', 'nameRange', 'type', 'throws', 'diagnostics', 'implicit']);

/** A routine's typed tree, with every implicit step, as nested lists: `(kind:type part ...)`. */
export function printRoutine(routine: RoutineSymbol): string {
  const { specification, body } = routine;
  const parts = [...casesOf(specification), ...(body ? [printNode(body.block)] : [])];
  return `${declarationText(routine)}\n${parts.map((part) => `${indent(part)}\n`).join('')}`;
}

function casesOf({ cases, redundantCases }: RoutineSpecification): string[] {
  return [
    ...cases.map(({ behavior, clauses }) => list(behavior, clauses.map(printNode))),
    ...redundantCases.map(({ behavior, clauses }) => list(`redundant ${behavior}`, clauses.map(printNode))),
  ];
}

export function printNode(node: Node): string {
  if (node.kind === 'constant')
    return `${typeof node.value === 'string' ? JSON.stringify(node.value) : String(node.value)}:${typeText(node.type)}`;
  if (node.kind === 'variable') return 'type' in node ? `${node.symbol.name}:${typeText(node.type)}` : node.symbol.name;
  return list('type' in node ? `${node.kind}:${typeText(node.type)}` : node.kind, partsOf(node));
}

function partsOf(node: object): string[] {
  return Object.entries(node).flatMap(([key, value]: [string, unknown]) =>
    OMITTED.has(key) ? [] : printPart(key, value),
  );
}

function printPart(key: string, value: unknown): string[] {
  if (value === undefined || value === false) return [];
  if (typeof value !== 'object' || value === null) return [value === true ? key : String(value)];
  if (value instanceof Set) return [...value].map(String);
  if (Array.isArray(value))
    return value.flatMap((item: unknown) =>
      Array.isArray(item) ? list('case', printPart(key, item)) : printPart(key, item),
    );
  if (!('kind' in value)) {
    const parts = partsOf(value);
    return parts.length > 0 ? [list(key, parts)] : [];
  }
  if ('modifiers' in value) {
    const symbol = value as Parameters<typeof declarationText>[0];
    if (symbol.kind === 'routine') return [routineId(symbol)];
    return [symbol.kind === 'variable' ? `${symbol.name}:${typeText(symbol.type)}` : symbol.name];
  }
  return ['range' in value ? printNode(value as Node) : typeText(value as Type)];
}

function list(head: string, parts: readonly string[]): string {
  const length = parts.reduce((sum, part) => sum + part.length + 1, head.length);
  const fits = length <= WIDTH && !parts.some((part) => part.includes('\n'));
  return `(${[head, ...(fits ? parts : parts.map(indent))].join(fits ? ' ' : '\n')})`;
}

/** A very long text is not indented again, so that a long chain does not print in quadratic space. */
function indent(text: string): string {
  return text.length > 100_000 ? INDENT + text : INDENT + text.replaceAll('\n', `\n${INDENT}`);
}
