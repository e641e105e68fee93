// The state on entry, as named values and as a graph. An object is known by the first path that reaches it.
import { NULL } from '../logic/connectives.ts';
import type { Term } from '../logic/term.ts';
import type { SExpression } from '../prover/solver.ts';
import { primitiveOf } from '../types/conversions.ts';
import { typeText } from '../types/names.ts';
import { isClassNamed, isSubclass } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassType, Type } from '../types/type.ts';
import { supertypeNamed } from './contents.ts';
import type { HeapObject, NamedValue, Slot } from './explanation.ts';
import { integerOf, primitiveText, stringText } from './model-values.ts';
import type { Node } from './parts.ts';
import type { Probes } from './probes.ts';

interface Named {
  readonly name: string;
  readonly object?: HeapObject;
}

/** An object whose parts are still to be read. */
interface Pending {
  readonly node: Node;
  readonly path: string;
  readonly type: Type;
  readonly slots: Slot[];
}

export class EntryState {
  readonly values: NamedValue[] = [];
  readonly roots: Slot[] = [];
  readonly objects: HeapObject[] = [];
  /** By `identity`. */
  readonly names = new Map<string, Named>();
  readonly #valueOf: (term: Term) => SExpression | undefined;
  readonly #pending: Pending[] = [];
  #samples = 0;

  constructor({ roots, constants, owners, framedOwners }: Probes, valueOf: (term: Term) => SExpression | undefined) {
    this.#valueOf = valueOf;
    for (const [term, name] of [...constants, [NULL, 'null'] as const]) this.names.set(this.identity(term), { name });
    for (const root of roots) this.#show(root, root.name, root.name, this.roots);
    for (const each of this.#pending) this.#expand(each);
    this.#showOwners(owners, framedOwners);
  }

  /** An owner that no path reaches is known by its part. */
  #showOwners(owners: Probes['owners'], framed: readonly Term[]): void {
    const ownerOf = new Map(owners.map(([object, owner]) => [this.identity(object), this.identity(owner)]));
    const tops = framed.map(this.identity);
    for (const [identity, { name, object }] of this.names) {
      const owner = ownerOf.get(identity);
      if (!object || owner === undefined || owner === this.identity(NULL) || owner === identity) continue;
      const path = `\\owner(${name})`;
      if (!this.names.has(owner)) {
        this.objects.push({ id: this.objects.length + 1, type: `Owner of ${name}`, slots: [] });
        this.names.set(owner, { name: path, object: this.objects.at(-1) });
      }
      const known = this.names.get(owner)!;
      this.values.push({ name: path, value: known.name === path ? 'another object' : known.name });
      const isFramed = [owner, ownerOf.get(owner)].some((each) => each !== undefined && tops.includes(each));
      const slots = object.slots.map((each) =>
        isFramed && each.name !== 'length' ? { ...each, isAssignable: true } : each,
      );
      this.objects[object.id - 1] = { ...object, owner: known.object?.id, slots };
    }
  }

  readonly identity = (term: Term): string => JSON.stringify(this.#valueOf(term) ?? null);

  #holds(term: Term | undefined): boolean {
    return !term || (term.kind === 'literal' ? term.value === true : this.#valueOf(term) === 'true');
  }

  #show(node: Node, path: string, label: string, slots: Slot[]): void {
    const text = this.#place(node, path, label, slots);
    if (text !== undefined && text !== path) this.values.push({ name: path, value: text });
  }

  /** Adds a slot, and gives the value's text, or the name of its object. A new object is named `path`. */
  #place(node: Node, path: string, label: string, slots: Slot[]): string | undefined {
    const mark = node.isAssignable && this.#holds(node.isAssignable) ? { isAssignable: true } : {};
    if (node.term.sort.kind !== 'ref') {
      const text = primitiveText(this.#valueOf(node.term), node.type);
      if (text !== undefined) slots.push({ name: label, text, ...mark });
      return text;
    }
    const known = this.names.get(this.identity(node.term)) ?? this.#name(node, path);
    this.names.set(this.identity(node.term), known);
    slots.push({ name: label, ...(known.object ? { object: known.object.id } : { text: known.name }), ...mark });
    return known.name;
  }

  #name(node: Node, path: string): Named {
    const subtype = this.#subtypeOf(node);
    const type = subtype ?? node.type;
    const text = this.#textOf(node, type);
    if (text !== undefined) return { name: text };
    const slots: Slot[] = [];
    const object = {
      id: this.objects.length + 1,
      type: typeText(node.type),
      ...(subtype && { subtype: subtype.symbol.qualifiedName }),
      slots,
    };
    this.objects.push(object);
    this.#pending.push({ node, path, type, slots });
    return { name: path, object };
  }

  /** The lowest that holds. */
  #subtypeOf({ subtypes = [] }: Node): ClassType | undefined {
    const types = subtypes.filter(({ holds }) => this.#holds(holds)).map(({ type }) => type);
    const lowest = types.filter(
      (type) => !types.some((other) => other !== type && isSubclass(other.symbol, type.symbol)),
    );
    return lowest.find(({ symbol }) => symbol.form !== 'interface') ?? lowest[0];
  }

  /** A string or a box reads best as its value. Where that does not matter, each object gets one of its own. */
  #textOf({ text, parts }: Node, type: Type): string | undefined {
    const primitive = primitiveOf(erasure(type));
    if (primitive) {
      const boxed = parts.find((part) => part.name === 'boxed' && part.type === primitive);
      const sample =
        primitive.name === 'boolean' ? 'false' : `${(primitive.name === 'char' ? 96 : 0) + ++this.#samples}`;
      const isFloating = primitive.name === 'float' || primitive.name === 'double';
      if (!boxed && isFloating) return `${sample}.0${primitive.name === 'float' ? 'f' : ''}`;
      return primitiveText(boxed ? this.#valueOf(boxed.term) : sample, primitive);
    }
    if (!isClassNamed(erasure(type), 'java.lang.String')) return undefined;
    const [length, ...codes] = text?.map((each) => integerOf(this.#valueOf(each))) ?? [];
    if (length === undefined) return stringText((9 + ++this.#samples).toString(36));
    const start = stringText(String.fromCharCode(...codes.slice(0, Number(length)).map((code) => Number(code ?? 63n))));
    return length > codes.length ? `${start.slice(0, -1)}..." (length ${length})` : start;
  }

  #expand(pending: Pending): void {
    const { node, path, type, slots } = pending;
    const parts = node.parts.filter((part) => part.name !== 'boxed' && this.#holds(part.only));
    const isLibrary = erasure(type).kind === 'class' && (erasure(type) as ClassType).symbol.origin === 'library';
    if (isLibrary && ['java.util.Collection', 'java.util.Map'].some((name) => supertypeNamed(type, name)))
      return this.#expandContents(pending, parts);
    const labelled = this.#labelled(parts);
    if (type !== node.type || (labelled.length === 0 && path !== 'this'))
      this.values.push({
        name: path,
        value: `an object of type ${typeText(type).replace(type === node.type ? '' : /<.*/, '')}`,
      });
    for (const [name, part] of labelled)
      this.#show(part, name.startsWith('[') ? `${path}${name}` : `${path}.${name}`, name, slots);
  }

  /** The fields of an object, or the length of an array and its cells that are in range, in order. */
  #labelled(parts: readonly Node[]): [string, Node][] {
    const length = integerOf(parts[0] && this.#valueOf(parts[0].term)) ?? 0n;
    const cells = new Map(
      parts.flatMap((part) => (part.index ? [[integerOf(this.#valueOf(part.index)) ?? -1n, part] as const] : [])),
    );
    const inRange = [...cells].filter(([index]) => 0n <= index && index < length).sort(([a], [b]) => Number(a - b));
    return [
      ...parts.filter((part) => !part.index).map((part): [string, Node] => [part.name, part]),
      ...inRange.map(([index, part]): [string, Node] => [`[${index}]`, part]),
    ];
  }

  /** A collection or a map takes one line, as `["a", null]` or `{"a": 1}`. One whose contents do not matter is empty. */
  #expandContents({ path, type, slots }: Pending, parts: readonly Node[]): void {
    const isMap = !!supertypeNamed(type, 'java.util.Map');
    const sizes = parts.filter(({ name }) => name === 'size()');
    const own = parts.slice(1, sizes.length > 1 ? parts.indexOf(sizes[1]) : undefined);
    const isFirst = ({ key }: Node, index: number, all: readonly Node[]): boolean =>
      !key || all.findIndex((other) => other.key && this.identity(other.key) === this.identity(key)) === index;
    const [items, keys, values] = ['item', 'key', 'value'].map((role) =>
      own.filter((it) => it.role === role).filter(isFirst),
    );
    const known = BigInt(items.length + keys.length);
    const stated = (sizes[0] && integerOf(this.#valueOf(sizes[0].term))) ?? 0n;
    const size = stated > known ? stated : known;
    slots.push({ name: 'size()', text: `${size}` });
    const itemPath = (index: number): string =>
      supertypeNamed(type, 'java.util.List') ? `${path}.get(${index})` : `${path}.toArray()[${index}]`;
    const texts = [
      ...items.map((item, index) => this.#place(item, itemPath(index), `[${index}]`, slots)),
      ...keys.map((key, index) => {
        const keyText = this.#place(key, `${path}.keySet().toArray()[${index}]`, `key ${index}`, slots);
        return `${keyText}: ${this.#place(values[index], `${path}.get(${keyText})`, `value ${index}`, slots)}`;
      }),
      ...(size > known ? [`... (size ${size})`] : []),
    ];
    this.values.push({ name: path, value: isMap ? `{${texts.join(', ')}}` : `[${texts.join(', ')}]` });
  }
}
