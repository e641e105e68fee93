// A seed gives one program: a method, the methods that it calls, and the inputs on which the JVM runs it.
import { SCALARS, expression, type Feature } from './expressions.ts';
import { heapOf, type Observed } from './heaps.ts';
import { Random } from './random.ts';
import { statements, type Scope } from './statements.ts';
import { valueOf, type Primitive } from './values.ts';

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
  readonly observed: readonly Observed[];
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
  invariants: 14,
  boxes: 10,
  text: 7,
  collections: 6,
};

/** These are known by contracts that leave some results open, and are dear enough to be tried one at a time. */
const BY_CONTRACT: Feature[] = ['invariants', 'text', 'collections', 'boxes'];

const FRAMES = [
  '\\nothing',
  'a.v',
  'a.*, o.*',
  'xs[0], Node.g',
  'xs[*], bs[*]',
  'p.v, a.v, Node.g, r[0..1]',
  'u.width',
  'u.lo, mark.*',
  'sb.chars',
  'list.contents',
];

const mentions = (text: string, name: string) => new RegExp(`(?<![\\w.])${name}\\b`).test(text);

/** The most characters in a program's statements. Many short programs find more in a minute than a few long ones. */
const LONGEST = { literal: 600, pinned: 300, free: 300, open: 300 };

export function generate(seed: number): Program {
  const random = new Random(Math.imul(seed, 0x2c1b3c6d));
  const features = new Set((Object.keys(ODDS) as Feature[]).filter((each) => random.chance(ODDS[each])));
  const inputs = random.pick<Inputs>(['literal', 'literal', 'pinned', 'pinned', 'free', 'open']);
  // Floating-point operations on anything but literals take the solver seconds.
  if (inputs !== 'literal' && (inputs !== 'pinned' || random.chance(70))) features.delete('floats');
  const chosen = BY_CONTRACT.find((each) => features.has(each));
  const rivals: Feature[] = [...BY_CONTRACT, 'floats', 'products', 'bits', 'heap', 'arrays'];
  if (chosen) for (const each of rivals) if (each !== chosen) features.delete(each);
  const longest = chosen ? 200 : LONGEST[inputs] / (features.has('floats') ? 3 : 1);
  for (;;) {
    const program = draft(seed, random, features, inputs);
    if (program.body.length + program.callees.join('').length / 2 <= longest) return program;
  }
}

export const generateMany = (first: number, count: number): Program[] =>
  Array.from({ length: count }, (_, at) => generate(first + at));

function draft(seed: number, random: Random, features: ReadonlySet<Feature>, inputs: Inputs): Program {
  const heap = heapOf(random, features);
  const wraps = random.chance(85);
  const callees: string[] = [];
  let isExact = wraps && !BY_CONTRACT.some((each) => features.has(each));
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
      ['a', 'xs', 'r', 'u', 'sb', 'list'].every(
        (each) => !mentions(frame, each) || heap.references.some((one) => mentions(one, each)),
      );
    const frame = random.chance(40) ? `//@ assignable ${random.pick(FRAMES.filter(isInScope))};\n` : '';
    // A promise may be false. The callee must then not be verified, or its caller will prove too much.
    const kept = random.pick([{ name: 'i' }, ...heap.observed]).name.replace(/^i$/, '\\result');
    const promise = `//@ ensures (${kept}) == \\old(${kept.replace('\\result', 'i')});\n`;
    const required = heap.shape.map((each) => `//@ requires ${each};\n`).join('');
    const contract = isInlined ? '' : `${required}${frame}${random.chance(40) ? promise : ''}`;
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
    observed: [...scalars, ...heap.observed],
    wraps,
    hasLoops: [body, ...callees].some((each) => /\bloop\d/.test(each)),
    isExact,
  };
}

function guarded(text: string): string {
  return `try {\n${text}\n} catch (NullPointerException e) { i = 71; } catch (RuntimeException e) { i = 72; }`;
}
