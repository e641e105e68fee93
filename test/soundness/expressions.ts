// Random Java expressions. Every generated method has the same variables, so that any expression fits anywhere.
import { byContract } from './contracts.ts';
import type { Random } from './random.ts';
import { FLOATING, INTEGRAL, isFloating, literal, valueOf, type Primitive } from './values.ts';

export const SCALARS: Record<string, Primitive> = {
  i: 'int',
  j: 'int',
  l: 'long',
  b: 'byte',
  s: 'short',
  c: 'char',
  z: 'boolean',
  f: 'float',
  d: 'double',
};

export type Feature =
  | 'bits'
  | 'products'
  | 'floats'
  | 'heap'
  | 'arrays'
  | 'calls'
  | 'jumps'
  | 'exceptions'
  | 'loops'
  | 'invariants'
  | 'boxes'
  | 'text'
  | 'collections';

export interface Context {
  readonly random: Random;
  /** Each program has a few features only, so that those meet each other often. */
  readonly features: ReadonlySet<Feature>;
  /** Writes a new method and gives a call of it. Absent inside such a method. */
  readonly callee?: () => string;
  /** Records that the checker may rightly know less than the JVM does. */
  readonly blur: () => void;
}

export function numericType({ random, features }: Context): Primitive {
  return random.pick(features.has('floats') && random.chance(55) ? FLOATING : INTEGRAL);
}

// A bare `null` in a constant conditional can crash javac 17, so each has a cast.
export function node(x: Context, depth: number): string {
  const { random } = x;
  if (depth <= 0 || random.chance(60)) return random.pick(['a', 'o', 'p']);
  return random.oneOf(
    () => `${node(x, depth - 1)}.next`,
    () => `(${condition(x, depth - 1)} ? ${node(x, depth - 1)} : ${random.pick(['a', 'o', '(Node) null'])})`,
    () => `(p = ${node(x, depth - 1)})`,
    () => `new ${random.pick(['Node', 'Leaf'])}(${expression(x, 'int', depth - 1)})`,
    () => `${nodes(x)}[${index(x, depth - 1)}]`,
  );
}

export const nodes = ({ random }: Context) => random.pick(['ns', 'ns', '((Node[]) (Object) ns)']);

export function array(x: Context, depth: number): string {
  const { random } = x;
  if (depth <= 0 || random.chance(70)) return random.pick(['xs', 'ys', 'r']);
  return random.oneOf(
    () => `(r = ${array(x, depth - 1)})`,
    () => `(${condition(x, depth - 1)} ? ${array(x, depth - 1)} : ${random.pick(['xs', 'ys', '(int[]) null'])})`,
    () => `(new int[${expression(x, 'int', depth - 1)} % 4])`,
    () => `(new int[] { ${expression(x, 'int', depth - 1)}, ${expression(x, 'int', depth - 1)} })`,
    () => `${array(x, depth - 1)}.clone()`,
    () => `(new int[][] { xs, ys })[${index(x, depth - 1)}]`,
  );
}

export function index(x: Context, depth: number): string {
  if (x.random.chance(55)) return String(x.random.below(2));
  return `${expression(x, 'int', depth)} ${x.random.pick(['& 1', '& 1', '% 3'])}`;
}

/** Something of exactly this type that can be assigned. */
export function place(x: Context, type: Primitive, depth: number): string {
  const { random, features } = x;
  const [heap, arrays] = [features.has('heap'), features.has('arrays')];
  return random.oneOf(
    () => random.pick(Object.keys(SCALARS).filter((name) => SCALARS[name] === type)),
    heap && type === 'int' && (() => `${node(x, depth)}.v`),
    heap && type === 'int' && (() => random.pick(['Node.g', 'Node.g', `((Leaf) ${node(x, depth)}).v`])),
    heap && type === 'long' && (() => `${node(x, depth)}.w`),
    arrays && type === 'int' && (() => `${array(x, depth)}[${index(x, depth)}]`),
    arrays && type === 'byte' && (() => `bs[${index(x, depth)}]`),
  );
}

function operator({ random, features }: Context, isIntegral: boolean): string {
  return random.pick([
    ...['+', '-'],
    ...(features.has('products') || !isIntegral ? ['*', '/', ...(isIntegral ? ['%'] : [])] : []),
    ...(features.has('bits') && isIntegral ? ['&', '|', '^', '<<', '>>', '>>>'] : []),
  ]);
}

export function assignment(x: Context, type: Primitive, depth: number): string {
  const { random } = x;
  const target = place(x, type, depth);
  if (type === 'boolean') return `${target} ${random.pick(['', '&', '|', '^'])}= ${condition(x, depth)}`;
  const other = numericType(x);
  return random.oneOf(
    () => `${target} = ${expression(x, type, depth)}`,
    () => `${target} = ${expression(x, type, depth)}`,
    () => `${target} ${operator(x, ![type, other].some(isFloating))}= ${expression(x, other, depth)}`,
    () => `${target} ${operator(x, !isFloating(type))}= ${expression(x, type, depth)}`,
    () => random.pick([`${target}++`, `${target}--`, `++${target}`, `--${target}`]),
  );
}

export function call(x: Context, depth: number): string {
  const { random, features, callee } = x;
  const argument = () => expression(x, 'int', depth);
  return random.oneOf(
    () => `Node.larger(${argument()}, ${argument()})`,
    () => `Node.exchange(${argument()})`,
    features.has('exceptions') && (() => `Node.positive(${argument()})`),
    features.has('heap') && (() => `${node(x, depth)}.put(${argument()})`),
    features.has('heap') && (() => `${node(x, depth)}.get()`),
    features.has('heap') && (() => (x.blur(), `${node(x, depth)}.touch()`)),
    features.has('heap') && (() => (x.blur(), `Node.run(() -> ${random.pick(['a.v = 4', 'o.w = 6', 'Node.g = 2'])})`)),
    callee ?? false,
    callee ?? false,
    callee ?? false,
  );
}

export function condition(x: Context, depth: number): string {
  const { random, features } = x;
  const operand = () => expression(x, numericType(x), depth - 1);
  const comparison = () => `(${operand()} ${random.pick(['<', '<=', '>', '>=', '==', '!='])} ${operand()})`;
  if (depth <= 0) return random.chance(30) ? 'z' : comparison();
  const inner = () => condition(x, depth - 1);
  return random.oneOf(
    comparison,
    comparison,
    () => `!${inner()}`,
    () => `(${inner()} ${random.pick(['&&', '||', '&&', '||', '&', '|', '^', '=='])} ${inner()})`,
    () => (random.chance(30) ? `(${assignment(x, 'boolean', depth - 1)})` : comparison()),
    features.has('heap') && (() => `(${node(x, depth)} ${random.pick(['instanceof Leaf', '== o', '!= null'])})`),
  );
}

/** javac 17 takes `yield (` with a comma after it for a call. */
const yielded = (value: string) => (value.startsWith('(switch') ? `+${value}` : value);

/** An expression of exactly this type. */
export function expression(x: Context, type: Primitive, depth: number): string {
  const { random, features } = x;
  if (type === 'boolean') return condition(x, depth);
  if (depth <= 0) return random.chance(30) ? literal(type, valueOf(random, type)) : place(x, type, 0);
  const known = type === 'int' ? byContract(x, () => expression(x, 'int', depth - 1)).values : [];
  if (known.length > 0 && random.chance(60)) return random.oneOf(...known);
  const inner = (of = type) => expression(x, of, depth - 1 - random.below(2));
  const mixed = () => {
    const other = numericType(x);
    return `((${type}) (${inner()} ${operator(x, ![type, other].some(isFloating))} ${inner(other)}))`;
  };
  const isPromoted = ['byte', 'short', 'char'].includes(type);
  const typed = (text: string) => (isPromoted ? `((${type}) (${text}))` : `(${text})`);
  const isInt = type === 'int';
  return random.oneOf(
    mixed,
    () => typed(`${inner()} ${operator(x, !isFloating(type))} ${inner()}`),
    () => typed(`${inner()} ${operator(x, !isFloating(type))} ${inner()}`),
    () => typed(`${random.pick(isFloating(type) ? ['-'] : ['-', '~'])} ${inner()}`),
    () => `((${type}) ${inner(numericType(x))})`,
    () => `(${condition(x, depth - 1)} ? ${inner()} : ${inner()})`,
    () => `(${assignment(x, type, depth - 1)})`,
    () => place(x, type, depth),
    isInt && features.has('arrays') && (() => `${array(x, depth)}.length`),
    isInt && features.has('calls') && (() => call(x, depth - 1)),
    isInt && features.has('calls') && (() => call(x, depth - 1)),
    isInt &&
      features.has('jumps') &&
      (() =>
        `(switch (${inner()} % 3) { case 0, -1 -> ${inner()}; case 1 -> { ${assignment(x, type, 0)}; yield ${yielded(inner())}; } default -> ${inner()}; })`),
  );
}
