import { NULL } from '../logic/connectives.ts';
import type { Term } from '../logic/term.ts';
import type { SExpression } from '../prover/solver.ts';
import type { Watch } from '../commands/commands.ts';
import { typeText } from '../types/names.ts';
import type { History } from '../vc/path-state.ts';
import type { Explanation, HeapObject, NamedValue, Slot, TraceStep } from './explanation.ts';
import { characterText, integerOf, primitiveText } from './model-values.ts';
import type { Node, Probes } from './probes.ts';

const MOST_VALUES = 40;

interface Named {
  readonly name: string;
  readonly object?: HeapObject & { readonly slots: Slot[] };
}

/** Reads a model in Java terms. An object is known by the first path that reaches it. */
export function explain(probes: Probes, answers: readonly SExpression[], candidate: boolean): Explanation {
  const model = new Map(probes.terms.map((term, index) => [term, answers[index]]));
  const valueOf = (term: Term): SExpression | undefined => model.get(term);
  const identity = (term: Term): string => JSON.stringify(valueOf(term) ?? null);
  const names = new Map<string, Named>(
    [[NULL, 'null'] as const, ...probes.constants].map(([term, name]) => [identity(term), { name }]),
  );
  const values: NamedValue[] = [];
  const objects: HeapObject[] = [];
  const roots: Slot[] = [];

  const queue = probes.roots.map((node) => ({ node, path: node.name, label: node.name, slots: roots }));
  for (const { node, path, label, slots } of queue) {
    const known = node.term.sort.kind === 'ref' ? names.get(identity(node.term)) : undefined;
    const text =
      known?.name ??
      (node.term.sort.kind === 'ref' ? contentsOf(node, valueOf) : primitiveText(valueOf(node.term), node.type));
    if (text !== undefined) {
      values.push({ name: path, value: text });
      slots.push(known?.object ? { name: label, object: known.object.id } : { name: label, text });
      if (!known && node.term.sort.kind === 'ref') names.set(identity(node.term), { name: text });
    } else if (node.term.sort.kind === 'ref') {
      const object = { id: objects.length + 1, type: typeText(node.type), slots: [] };
      objects.push(object);
      names.set(identity(node.term), { name: path, object });
      slots.push({ name: label, object: object.id });
      const parts = labelledParts(node, valueOf);
      if (parts.length === 0 && path !== 'this') values.push({ name: path, value: `an object of type ${object.type}` });
      queue.push(
        ...parts.map(([name, part]) => ({
          node: part,
          label: name,
          path: name.startsWith('[') ? `${path}${name}` : `${path}.${name}`,
          slots: object.slots,
        })),
      );
    }
  }

  const read = ({ name, term, type }: Watch): NamedValue[] => {
    if (!model.has(term)) return [];
    if (term.sort.kind === 'ref' && !names.has(identity(term)))
      names.set(identity(term), { name: `${typeText(type)}#${names.size - objects.length - probes.constants.length}` });
    const value = term.sort.kind === 'ref' ? names.get(identity(term))!.name : primitiveText(valueOf(term), type);
    return value === undefined || value === name ? [] : [{ name, value }];
  };
  const trace = stepsOf(probes.condition.history, (term) => valueOf(term) === 'true').map((step): TraceStep => ({
    ...step.note,
    values: step.watches.flatMap(read),
  }));
  const shown = values.slice(0, MOST_VALUES);
  for (const { name, value } of probes.condition.watches.flatMap(read)) {
    const earlier = shown.filter((each) => [name, `this.${name}`, `${name} (now)`].includes(each.name));
    if (!earlier.some((each) => each.value === value))
      shown.push({ name: earlier.length > 0 ? `${name} (now)` : name, value });
  }
  return {
    candidate,
    values: shown,
    trace: trace.filter((step) => step.message !== '' || step.values.length > 0),
    roots,
    objects,
  };
}

/** A string or a box reads best as its value. */
function contentsOf({ text, parts }: Node, valueOf: (term: Term) => SExpression | undefined): string | undefined {
  if (parts.length === 1 && parts[0].name === 'boxed') return primitiveText(valueOf(parts[0].term), parts[0].type);
  const [length, ...codes] = text?.map((each) => integerOf(valueOf(each))) ?? [];
  if (length === undefined) return undefined;
  const start = codes
    .slice(0, Number(length))
    .map((code) => characterText(Number(code ?? 63n), '"'))
    .join('');
  return length > codes.length ? `"${start}..." (length ${length})` : `"${start}"`;
}

/** The fields of an object, or the length of an array and its cells that are in range, in order. */
function labelledParts({ parts }: Node, valueOf: (term: Term) => SExpression | undefined): [string, Node][] {
  const length = integerOf(parts[0] && valueOf(parts[0].term)) ?? 0n;
  const cells = new Map(
    parts.flatMap((part) => (part.index ? [[integerOf(valueOf(part.index)) ?? -1n, part] as const] : [])),
  );
  const inRange = [...cells].filter(([index]) => 0n <= index && index < length).sort(([a], [b]) => Number(a - b));
  return [
    ...parts.filter((part) => !part.index).map((part): [string, Node] => [part.name, part]),
    ...inRange.map(([index, part]): [string, Node] => [`[${index}]`, part]),
  ];
}

function stepsOf(last: History | undefined, holds: (term: Term) => boolean): (History & { kind: 'step' })[] {
  const steps: (History & { kind: 'step' })[] = [];
  for (let at = last; at;) {
    if (at.kind === 'step') steps.push(at);
    at = at.kind === 'step' ? at.earlier : at.branches.find(({ reached }) => holds(reached))?.earlier;
  }
  return steps.reverse();
}
