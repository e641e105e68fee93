// The objects that a generated program starts with, and what is looked at when it ends.
import type { Feature } from './expressions.ts';
import type { Random } from './random.ts';
import { holds, literal, valueOf, type Primitive } from './values.ts';

export interface Observed {
  readonly name: string;
  readonly type: Primitive;
  /** The Java for a name that only a specification can read. */
  readonly onJvm?: string;
}

interface Part {
  references: string[];
  setUp: string[];
  shape: string[];
  pins: string[];
  observed: Observed[];
}

/** The objects and arrays. Each pair of them is one and the same in some programs. */
export function heapOf(random: Random, features: ReadonlySet<Feature>): Part {
  const part: Part = { references: [], setUp: [], shape: [], pins: [], observed: [] };
  const cell = (name: string, type: Primitive) => {
    const value = valueOf(random, type);
    part.setUp.push(`${name} = ${literal(type, value)};`);
    part.pins.push(holds(name, type, value));
    part.observed.push({ name, type });
  };
  const reference = (type: string, name: string, value: string, pin = `${name} == ${value}`) => {
    part.references.push(`${type} ${name}`);
    part.setUp.push(`${type} ${name} = ${value};`);
    part.pins.push(pin);
  };
  const observe = (type: Primitive, ...names: string[]) => part.observed.push(...names.map((name) => ({ name, type })));
  if (features.has('heap') || features.has('calls')) cell('Node.g', 'int');
  if (features.has('heap')) {
    const isAliased = random.chance(40);
    reference('Node', 'a', 'new Leaf(0)', '\\typeof(a) == \\type(Leaf)');
    if (isAliased) reference('Node', 'o', 'a');
    else reference('Node', 'o', 'new Node(0)', '\\typeof(o) == \\type(Node)');
    reference('Node', 'p', random.pick(['a', 'o', 'o', 'null']));
    const element = random.pick(['Node', 'Node', 'Leaf']);
    reference(
      'Node[]',
      'ns',
      `new ${element}[] { (Leaf) a, null }`,
      `\\typeof(ns) == \\type(${element}[]) && ns[0] == a && ns[1] == null`,
    );
    part.shape.push('a != null && o != null && ns != null && ns.length == 2');
    cell('((Leaf) a).v', 'int');
    part.shape.push('a instanceof Leaf');
    for (const name of isAliased ? ['a'] : ['a', 'o']) {
      const next = random.pick(['a', 'o', 'o', 'null']);
      part.setUp.push(`${name}.next = ${next};`);
      part.pins.push(`${name}.next == ${next}`);
      cell(`${name}.v`, 'int');
      cell(`${name}.w`, 'long');
    }
    observe('boolean', 'p == a', 'p == o', 'a.next == o', 'o.next == a', 'ns[0] == a', 'ns[1] == null');
    if (isAliased) observe('int', 'o.v');
  }
  if (features.has('arrays')) {
    const isAliased = random.chance(40);
    reference('int[]', 'xs', 'new int[2]', 'true');
    reference('int[]', 'ys', isAliased ? 'xs' : 'new int[2]', isAliased ? 'ys == xs' : 'ys != xs');
    reference('int[]', 'r', random.pick(['xs', 'ys', 'ys', 'null']));
    reference('byte[]', 'bs', 'new byte[2]', 'true');
    part.shape.push(...['xs', 'ys', 'bs'].map((name) => `${name} != null && ${name}.length == 2`));
    for (const name of isAliased ? ['xs', 'bs'] : ['xs', 'ys', 'bs'])
      for (const at of [0, 1]) cell(`${name}[${at}]`, name === 'bs' ? 'byte' : 'int');
    observe('boolean', 'r == xs', 'r == ys');
    if (isAliased) observe('int', 'ys[0]');
  }
  if (features.has('invariants')) {
    reference('Span', 'u', 'new Span(0, 2)', 'u.lo == 0 && u.hi == 2');
    if (random.chance(40)) reference('Span', 'y', 'u');
    else reference('Span', 'y', 'new Span(1, 1)', 'y.lo == 1 && y.hi == 1');
    reference('Mark', 'mark', 'new Mark(u)', 'mark.span == u && mark.at == 0');
    part.shape.push('u != null && y != null && mark != null');
    observe('int', 'u.lo', 'u.hi', 'y.lo', 'mark.at');
    observe('boolean', 'mark.span == u');
    part.observed.push({ name: 'y.width', type: 'long', onJvm: '(long) y.hi - y.lo' });
  }
  if (features.has('boxes')) {
    reference('Integer', 'n', random.pick(['1', '-128', '128', 'null']), 'true');
    observe('int', 'n == null ? -7 : n.intValue()');
  }
  if (features.has('text')) {
    reference('String', 't', random.pick(['""', '"a"', '"ab"', '"1ba"']), 'true');
    reference('StringBuilder', 'sb', 'new StringBuilder("b")', 'true');
    part.shape.push('t != null && sb != null');
    observe('int', 't.length()', 'sb.length()', 't.isEmpty() ? -1 : (int) t.charAt(0)');
  }
  if (features.has('collections')) {
    reference('ArrayList<Integer>', 'list', 'new ArrayList<>()', 'true');
    reference('ArrayList<Integer>', 'more', random.pick(['list', 'new ArrayList<>()']), 'true');
    reference('HashMap<Integer,Integer>', 'map', 'new HashMap<>()', 'true');
    if (random.chance(60)) part.setUp.push('list.add(1);');
    part.shape.push('list != null && more != null && map != null');
    observe('int', 'list.size()', 'more.size()', 'map.size()');
    observe('boolean', 'map.containsKey(1)');
  }
  return part;
}
