// A seed gives one program: a method, the methods that it calls, and the inputs on which the JVM runs it.
import { SCALARS, expression, type Feature } from './expressions.ts';
import { Random } from './random.ts';
import { statements, type Scope } from './statements.ts';
import { holds, literal, valueOf, type Primitive } from './values.ts';

/**
 * What the checker is told about the inputs. `literal`: all are locals. `pinned`: all are parameters that `requires`
 * fixes. `free`: the scalars are any values. `open`: so are the objects, aliases included.
 */
export type Inputs = 'literal' | 'pinned' | 'free' | 'open';

export interface Variable {
  readonly name: string;
  readonly type: Primitive;
  readonly value: string;
}

export interface Program {
  readonly seed: number;
  readonly inputs: Inputs;
  readonly scalars: readonly Variable[];
  /** The references, as they are declared, and the statements that give them their state. */
  readonly references: readonly string[];
  readonly setUp: string;
  /** What is required of the references when they are parameters. */
  readonly shape: readonly string[];
  readonly body: string;
  readonly callees: readonly string[];
  /** What is looked at when the body has run. */
  readonly observed: readonly Omit<Variable, 'value'>[];
  readonly wraps: boolean;
  readonly hasLoops: boolean;
  /** Whether the checker has all that it needs to compute what the JVM does. */
  readonly isExact: boolean;
}

const ODDS: Record<Feature, number> = {
  bits: 35,
  products: 35,
  floats: 20,
  heap: 35,
  arrays: 30,
  calls: 35,
  jumps: 30,
  exceptions: 35,
  loops: 35,
};

const FRAMES = ['\\nothing', 'a.v', 'a.*, o.*', 'xs[0], Node.g', 'xs[*], bs[*]', 'p.v, a.v, Node.g, r[0..1]'];

interface Part {
  references: string[];
  setUp: string[];
  shape: string[];
  pins: string[];
  observed: [string, Primitive][];
}

/** The objects and arrays. Each pair of them is one and the same in some programs. */
function heapOf(random: Random, features: ReadonlySet<Feature>): Part {
  const part: Part = { references: [], setUp: [], shape: [], pins: [], observed: [] };
  const cell = (name: string, type: Primitive) => {
    const value = valueOf(random, type);
    part.setUp.push(`${name} = ${literal(type, value)};`);
    part.pins.push(holds(name, type, value));
    part.observed.push([name, type]);
  };
  const reference = (type: string, name: string, value: string, pin = `${name} == ${value}`) => {
    part.references.push(`${type} ${name}`);
    part.setUp.push(`${type} ${name} = ${value};`);
    part.pins.push(pin);
  };
  const relations = (...texts: string[]) => part.observed.push(...texts.map((text) => [text, 'boolean'] as const));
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
    relations('p == a', 'p == o', 'a.next == o', 'o.next == a', 'ns[0] == a', 'ns[1] == null');
    if (isAliased) part.observed.push(['o.v', 'int']);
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
    relations('r == xs', 'r == ys');
    if (isAliased) part.observed.push(['ys[0]', 'int']);
  }
  return part;
}

const mentions = (text: string, name: string) => new RegExp(`(?<![\\w.])${name}\\b`).test(text);

/** The most characters in a program's statements. Many short programs find more in a minute than a few long ones. */
const LONGEST = { literal: 600, pinned: 300, free: 300, open: 300 };

export function generate(seed: number): Program {
  const random = new Random(Math.imul(seed, 0x2c1b3c6d));
  const features = new Set((Object.keys(ODDS) as Feature[]).filter((each) => random.chance(ODDS[each])));
  const inputs = random.pick<Inputs>(['literal', 'literal', 'pinned', 'pinned', 'free', 'open']);
  // Floating-point operations on anything but literals take the solver seconds.
  if (inputs !== 'literal' && (inputs !== 'pinned' || random.chance(70))) features.delete('floats');
  const longest = features.has('floats') ? LONGEST[inputs] / 3 : LONGEST[inputs];
  for (;;) {
    const program = draft(seed, random, features, inputs);
    if (program.body.length + program.callees.join('').length / 2 <= longest) return program;
  }
}

function draft(seed: number, random: Random, features: ReadonlySet<Feature>, inputs: Inputs): Program {
  const heap = heapOf(random, features);
  const wraps = random.chance(85);
  const callees: string[] = [];
  let isExact = wraps;
  let names = 0;
  const common = { random, features, blur: () => void (isExact = false), fresh: (prefix: string) => prefix + ++names };

  const callee = (): string => {
    const name = common.fresh(`m${seed}_`);
    const inner: Scope = { ...common, jumps: ['return i', 'return j++'] };
    const isInlined = random.chance(50);
    const text = statements(inner, 1);
    // A callee that is checked on its own takes its exceptions, or its warnings would excuse the caller.
    const body = `${isInlined ? text : guarded(text)}\nreturn ${isInlined ? expression(inner, 'int', 1) : 'i'};`;
    const scalars = Object.keys(SCALARS).filter((each) => mentions(body, each));
    const all = [...scalars.map((each) => `${SCALARS[each]} ${each}`), ...heap.references];
    const isInScope = (frame: string) =>
      ['a', 'xs', 'r'].every((each) => !mentions(frame, each) || heap.references.some((one) => mentions(one, each)));
    const frame = random.chance(40) ? `//@ assignable ${random.pick(FRAMES.filter(isInScope))};\n` : '';
    const contract = isInlined ? '' : `${heap.shape.map((each) => `//@ requires ${each};\n`).join('')}${frame}`;
    if (!isInlined) isExact = false;
    callees.push(
      `${contract}/*@ code_java_math ${isInlined ? 'helper ' : ''}@*/ private static int ${name}(${all.join(', ')}) {\n${body}\n}`,
    );
    return `${name}(${all.map((each) => each.split(' ')[1]).join(', ')})`;
  };

  const text = statements({ ...common, callee, jumps: [] }, 2, 1 + random.below(3));
  const body = random.chance(features.has('exceptions') ? 85 : 50) ? guarded(text) : text;
  const scalars = Object.entries(SCALARS)
    .filter(([name]) => name === 'i' || mentions(body, name))
    .map(([name, type]) => ({ name, type, value: valueOf(random, type) }));
  return {
    seed,
    inputs,
    scalars,
    references: heap.references,
    setUp: heap.setUp.join(' '),
    shape: inputs === 'open' ? heap.shape : [...heap.shape, ...heap.pins],
    body,
    callees,
    observed: [...scalars, ...heap.observed.map(([name, type]) => ({ name, type }))],
    wraps,
    hasLoops: [body, ...callees].some((each) => /\bloop\d/.test(each)),
    isExact,
  };
}

function guarded(text: string): string {
  return `try {\n${text}\n} catch (NullPointerException e) { i = 71; } catch (RuntimeException e) { i = 72; }`;
}
