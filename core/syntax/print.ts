import type { Range } from '../source/source-file.ts';
import type { CompilationUnit } from './tree.ts';

const HIDDEN = new Set(['kind', 'range', 'operatorRange', 'file', 'identifiers']);
/** Long chains would otherwise print mostly indentation. */
const DEEPEST_INDENTATION = 100;

/** The tree as an outline: one node on each line, with its position and its plain properties. */
export function printUnit(unit: CompilationUnit): string {
  const lines: string[] = [];
  const pending = [{ label: `unit ${unit.file.path}`, node: unit as object, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { label, node, depth } = next;
    const words = [label];
    if ('kind' in node) words.push(String(node.kind));
    if ('range' in node && isRange(node.range)) words.push(place(node.range));
    const children: typeof pending = [];
    for (const [key, value] of Object.entries(node)) {
      if (HIDDEN.has(key) || isBlank(value)) continue;
      const items: unknown[] = Array.isArray(value) ? value : [value];
      if (items.every((item) => inline(item) !== undefined)) {
        words.push(value === true ? key : `${key}=${items.map(inline).join(',')}`);
      } else for (const item of items) children.push({ label: `${key}:`, node: item as object, depth: depth + 1 });
    }
    lines.push('  '.repeat(Math.min(depth, DEEPEST_INDENTATION)) + words.join(' '));
    for (const child of children.reverse()) pending.push(child);
  }
  return `${lines.join('\n')}\n`;
}

function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isObject(value) && 'annotations' in value) return Object.values(value).every(isBlank);
  return value === undefined || value === false || value === '';
}

/** The text of a value that fits on its node's line. */
function inline(value: unknown): string | undefined {
  if (!isObject(value)) return typeof value === 'string' && /\s/.test(value) ? JSON.stringify(value) : String(value);
  if (isRange(value)) return place(value);
  if ('kind' in value) return undefined;
  if ('text' in value) return String(value.text);
  if (!('type' in value) || typeof value.type !== 'string') return undefined;
  if (!('value' in value)) return value.type;
  return `${value.type}:${typeof value.value === 'string' ? JSON.stringify(value.value) : String(value.value)}`;
}

function place({ file, start }: Range): string {
  const { line, column } = file.position(start);
  return `@${line}:${column}`;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function isRange(value: unknown): value is Range {
  return isObject(value) && 'file' in value && 'start' in value;
}
