// Random Java statements. Every loop ends, and every jump is guarded, so that javac finds no unreachable code.
import { byContract } from './contracts.ts';
import { array, assignment, call, condition, expression, index, node, nodes, numericType } from './expressions.ts';
import type { Context } from './expressions.ts';

export interface Scope extends Context {
  /** The statements that may leave this place, such as `break`. */
  readonly jumps: readonly string[];
  readonly fresh: (prefix: string) => string;
}

const CAUGHT = [
  'ArithmeticException',
  'NullPointerException',
  'IndexOutOfBoundsException',
  'ClassCastException | ArrayStoreException',
  'Refusal',
  'RuntimeException',
];

const withJumps = (x: Scope, ...jumps: string[]): Scope => ({ ...x, jumps: [...x.jumps, ...jumps] });

export function statements(x: Scope, depth: number, count = 1 + x.random.below(2)): string {
  return Array.from({ length: count }, () => statement(x, depth)).join('\n');
}

const block = (x: Scope, depth: number) => `{\n${statements(x, depth - 1)}\n}`;

function simple(x: Scope): string {
  const { random, features } = x;
  const jumps = [...x.jumps, ...(features.has('exceptions') ? ['throw new Refusal()'] : [])];
  const { values, effects } = byContract(x, () => expression(x, 'int', random.chance(25) ? 1 : 0));
  if (effects.length > 0 && random.chance(65))
    return `${random.chance(60) ? random.oneOf(...effects) : `i = ${random.oneOf(...values)}`};`;
  return random.oneOf(
    () => `${assignment(x, numericType(x), 2)};`,
    () => `${assignment(x, numericType(x), 1)};`,
    () => `${assignment(x, random.chance(20) ? 'boolean' : 'int', 1)};`,
    jumps.length > 0 && (() => `if (${condition(x, 0)}) ${random.pick(jumps)};`),
    features.has('calls') && (() => `${random.pick(['', 'i = ', 'j += '])}${call(x, 1)};`),
    features.has('heap') &&
      (() => `${random.pick(['p', `${node(x, 1)}.next`, `${nodes(x)}[${index(x, 0)}]`])} = ${node(x, 1)};`),
    features.has('arrays') && (() => `${random.chance(30) ? `r = ${array(x, 2)}` : assignment(x, 'int', 1)};`),
  );
}

function statement(x: Scope, depth: number): string {
  const { random, features } = x;
  if (depth <= 0) return simple(x);
  return random.oneOf(
    () => simple(x),
    () => simple(x),
    () => `if (${condition(x, 1)}) ${block(x, depth)}${random.chance(50) ? ` else ${block(x, depth)}` : ''}`,
    features.has('jumps') && (() => switchStatement(x, depth)),
    features.has('jumps') && (() => labelled(x, depth)),
    features.has('exceptions') && (() => tryStatement(x, depth)),
    features.has('exceptions') && (() => tryStatement(x, depth)),
    features.has('loops') && (() => loop(x, depth)),
    features.has('loops') && (() => loop(x, depth)),
  );
}

function labelled(x: Scope, depth: number): string {
  const label = x.fresh('out');
  return `${label}: ${block(withJumps(x, `break ${label}`), depth)}`;
}

function switchStatement(x: Scope, depth: number): string {
  const { random } = x;
  const labels = random.shuffled(['case 0', 'case 1, -1', 'case 2', 'default']).slice(random.below(2));
  const hasArrows = random.chance(30);
  const arms = labels.map((label) => {
    const body = statements(withJumps(x, 'break'), depth - 2, 1);
    return hasArrows ? `${label} -> { ${body} }` : `${label}: ${body}${random.chance(50) ? ' break;' : ''}`;
  });
  return `switch (${expression(x, 'int', 1)} % 3) {\n${arms.join('\n')}\n}`;
}

function tryStatement(x: Scope, depth: number): string {
  const { random } = x;
  const caught = CAUGHT.filter(() => random.chance(25));
  const hasResource = x.features.has('calls') && random.chance(30);
  return [
    `try ${hasResource ? `(Door ${x.fresh('door')} = new Door()) ` : ''}${block(x, depth)}`,
    ...caught.map((type) => `catch (${type} ${x.fresh('e')}) { ${simple(x)} }`),
    ...(caught.length === 0 || random.chance(40) ? [`finally ${block(x, depth - 1)}`] : []),
  ].join(' ');
}

function loop(x: Scope, depth: number): string {
  const { random } = x;
  x.blur();
  const [label, k] = [x.fresh('loop'), x.fresh('k')];
  const inner = withJumps(x, 'break', 'continue', `break ${label}`, `continue ${label}`);
  const body = `{\n${random.chance(30) ? `j += ${k};\n` : ''}${statements(inner, depth - 1)}\n}`;
  const turns = random.pick([1, 2, 3, 7, 20]);
  const also = random.chance(30) ? ` && ${condition(x, 1)}` : '';
  // An invariant may be false. Then the routine must not be verified either.
  const invariant = random.pick([`0 <= ${k} && ${k} <= ${turns}`, 'true', `${k} >= 0 || z`]);
  const head = `${random.chance(40) ? `//@ loop_invariant ${invariant};\n` : ''}`;
  const step = random.chance(20) ? `, ${assignment(x, 'int', 0)}` : '';
  return random.oneOf(
    () => `${label}:\n${head}for (int ${k} = 0; ${k} < ${turns}${also}; ${k}++${step}) ${body}`,
    () => `{ int ${k} = 0; ${label}:\n${head}while (${k}++ < ${turns}${also}) ${body} }`,
    () => `{ int ${k} = 0; ${label}:\n${head}do ${body} while (++${k} < ${turns}${also}); }`,
    x.features.has('arrays') && (() => `${label}: for (int ${k} : ${array(x, 1)}) ${body}`),
  );
}
