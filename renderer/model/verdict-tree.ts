import { isTestPath } from '../../core/source/test-sources.ts';
import { compare, isErrorFinding } from '../../core/workspace/assemble.ts';
import type { Scope, Span, TypeOutline } from '../../core/workspace/protocol.ts';
import type { FileView, RoutineView } from './snapshot.ts';
import { type Status, worstOf } from './status.ts';
import type { TreeNode } from './tree.ts';
import { signatureOf } from './words.ts';

export interface VerdictItem {
  readonly label: string;
  /** That of a group covers all its routines, whatever the filter hides. */
  readonly status: Status;
  readonly scope: Scope;
  readonly span?: Span;
  readonly proved: number;
  /** How many routines have a body to prove. */
  readonly total: number;
}

export interface Filter {
  readonly text: string;
  readonly status: Status | '';
}

type Node = TreeNode<VerdictItem>;

/** A file's view is replaced when it changes, so a streaming check rebuilds only the files that it touched. */
const built = new WeakMap<FileView, readonly Node[]>();

/** Packages, types and routines, with tests last. The types of the unnamed package stand at the top. */
export function verdictTree(files: readonly FileView[], filter: Filter): readonly Node[] {
  const packages = new Map<string, Node[]>();
  const isTest = ({ outline }: FileView): number => Number(isTestPath(outline.file));
  const ofMain = new Set(
    files.filter((file) => !isTest(file)).map(({ outline }) => outline.types[0]?.packageName ?? ''),
  );
  for (const file of files.toSorted((a, b) => isTest(a) - isTest(b))) {
    const types = built.get(file) ?? typeNodes(file, undefined);
    built.set(file, types);
    const name = file.outline.types[0]?.packageName ?? '';
    if (!packages.has(name)) packages.set(name, []);
    packages.get(name)?.push(...types);
  }
  const roots = [...packages]
    .sort(([a], [b]) => Number(ofMain.has(b)) - Number(ofMain.has(a)) || compare(a, b))
    .flatMap(([name, types]) => (name === '' ? types : group(name, name, { kind: 'package', name }, types)));
  const text = filter.text.trim().toLowerCase();
  return text === '' && filter.status === '' ? roots : filtered(roots, { ...filter, text });
}

function typeNodes(file: FileView, enclosing: string | undefined): Node[] {
  const isIllFormed = (type: TypeOutline): boolean =>
    !type.enclosing && !file.stale && file.outline.findings.some(isErrorFinding);
  return file.outline.types
    .filter((type) => type.enclosing === enclosing)
    .map((type) => {
      const routines = file.routines.filter(({ outline }) => outline.type === type.id);
      const children = [...routines.map((routine) => routineNode(file, routine)), ...typeNodes(file, type.id)];
      const key = `${file.outline.file} ${type.id}`;
      const node = group(key, type.name || 'anonymous class', { kind: 'type', id: type.id }, children);
      return {
        ...node,
        item: { ...node.item, span: type.span, status: isIllFormed(type) ? 'error' : node.item.status },
      };
    });
}

function routineNode(file: FileView, { outline, status }: RoutineView): Node {
  const counts = { proved: Number(status === 'verified'), total: Number(status !== 'no-body') };
  const scope: Scope = { kind: 'routine', id: outline.id };
  const item = { label: signatureOf(outline), status, scope, span: outline, ...counts };
  return { key: `${file.outline.file} ${outline.id}`, item };
}

function group(key: string, label: string, scope: Scope, children: readonly Node[]): Node {
  const sum = (count: 'proved' | 'total'): number => children.reduce((total, { item }) => total + item[count], 0);
  const status = worstOf(children.map(({ item }) => item.status));
  return { key, item: { label, status, scope, proved: sum('proved'), total: sum('total') }, children };
}

function filtered(nodes: readonly Node[], { text, status }: Filter): Node[] {
  return nodes.flatMap((node) => {
    const { label, scope } = node.item;
    const isNamed = `${label} ${'id' in scope ? scope.id : ''}`.toLowerCase().includes(text);
    if (!node.children) return isNamed && (status === '' || node.item.status === status) ? node : [];
    const children = filtered(node.children, { text, status });
    return children.length > 0 ? { ...node, children } : [];
  });
}
