// Seeded Java programs whose contracts are sometimes met and sometimes not.
import { Random } from '../soundness/random.ts';

const NUMBERS = ['0', '1', '2', '3', '5', '7', '(-1)', '(-4)', '33', '2147483647', '(-2147483648)'];

/** The classes `Node`, `Leaf` and `Main`, whose methods `t0` and onwards take two numbers and give one. */
export function generate(seed: number, methods: number, tests: number): string {
  const random = new Random(seed);
  const pick = (...items: string[]) => random.pick(items);
  let names = 0;

  // One operand is no constant, since Java would fold the two.
  const number = (atoms: string[], depth = 2): string => {
    const [next, other] = [() => number(atoms, depth - 1), () => (random.chance(50) ? pick(...NUMBERS) : next())];
    if (depth === 0 || random.chance(25)) return pick(...atoms);
    return random.oneOf(
      () => `(${next()} ${pick('+', '-', '*', '+', '-')} ${other()})`,
      () => `(${next()} ${pick('/', '%', '&', '|', '^', '<<', '>>', '>>>')} ${other()})`,
      () =>
        `((${pick('byte', 'short', 'char', 'int')}) ((long) ${next()} ${pick('*', '<<', '>>>', '-')} ${other()}) + 0)`,
      () => `(${test(atoms, depth - 1)} ? ${next()} : ${other()})`,
      () => `(${pick('-', '~')}${next()})`,
    );
  };
  const test = (atoms: string[], depth = 1): string =>
    depth > 0 && random.chance(35)
      ? `(${test(atoms, depth - 1)} ${pick('&&', '||', '^')} !${test(atoms, depth - 1)})`
      : `(${number(atoms, depth)} ${pick('<', '<=', '!=', '!=', '>=', '==')} ${pick(...atoms, '0', '3')})`;
  const claim = (atoms: string[]): string =>
    random.oneOf(
      () => test(atoms),
      () => `${test(atoms, 0)} ${pick('==>', '<==', '<==>', '||')} ${test(atoms)}`,
      () => `(\\${pick('forall', 'exists')} int j, k; 0 <= j && j < k && k < 3; ${test([...atoms, 'j', 'k'], 0)})`,
      () => `(\\${pick('sum', 'max', 'product')} int k; 0 <= k && k <= 2; ${pick(...atoms)} + k) >= ${pick(...atoms)}`,
    );

  const statements = (atoms: string[], places: string[], others: (() => string)[], depth = 2): string => {
    const inner = (...more: string[]) => statements([...atoms, ...more], places, others, depth - 1);
    const loop = () => {
      const i = `i${names++}`;
      const clauses = `/*@ loop_invariant ${pick(`${i} <= 3`, test([...atoms, i], 0))}; decreases ${pick(`3 - ${i}`, `1 - ${i}`, i)}; @*/`;
      const jump = `if ${test([...atoms, i], 0)} ${pick('break', 'continue')};`;
      return `\n${clauses} for (int ${i} = 0; ${i} < 3; ${i}++) { ${jump} ${inner(i)} }`;
    };
    const one = () =>
      random.oneOf(
        () => `${pick(...places)} ${pick('=', '=', '+=', '^=')} ${number(atoms)};`,
        () => `${pick(...places)}${pick('++', '--')};`,
        () => random.pick(others)(),
        () => random.pick(others)(),
        depth > 0 && (() => `if ${test(atoms)} { ${inner()} } else { ${inner()} }`),
        depth > 0 &&
          (() =>
            random.oneOf(
              loop,
              () =>
                `try { ${inner()} } catch (${pick('RuntimeException', 'ArithmeticException')} e${names++}) { ${inner()} } finally { ${pick(...places)}++; }`,
              () =>
                `switch (${pick(...atoms)} & 3) { case 0: ${inner()} case 1: ${inner()} break; default: ${inner()} }`,
              () => `/*@ assert ${claim(atoms)}; @*/`,
            )),
      );
    return Array.from({ length: 1 + random.below(depth + 1) }, one).join('\n');
  };

  const STATE = ['a', 'b', 'x', 'Main.total', 'items[1]', 'a', 'x'];
  const specificationCase = (): string => {
    const atoms = [...STATE, 'sum', 'g', ...(random.chance(20) ? ['next.a'] : [])];
    const frame = pick(
      'state',
      'state',
      'state, Main.total',
      'a, b',
      'this.*',
      'next.state, items[0 .. 1]',
      '\\everything',
    );
    const ensures = () => `ensures ${claim([...atoms, '\\result', '\\old(a)', '\\old(items[1])'])};`;
    const signals = pick('', 'signals_only RuntimeException;', `signals (RuntimeException e) ${test(atoms, 0)};`);
    const requires = random.chance(60) ? `requires ${test(atoms, 0)};` : '';
    return random.oneOf(
      () => `${requires} assignable ${frame}; ${ensures()} ${signals}`,
      () => `behavior old int o = a; ${requires} assignable ${frame}; ensures o <= a; ${signals}`,
      () => `normal_behavior ${requires} {| requires x > 0; assignable ${frame}; also requires x < 2; ${ensures()} |}`,
      () =>
        random.chance(30) ? `exceptional_behavior requires x == 3; signals_only IllegalStateException;` : ensures(),
    );
  };
  const method = (index: number, overrides: boolean): string => {
    const others = [
      () => `next = ${pick('new Node(x)', 'next.next', 'this', 'new Leaf(b)')};`,
      () => `if (next != null) next.${pick('a', 'b', 'next.a', 'items[2]')} = x;`,
      () => `{ Node kept = next; next = new Node(1); if (kept != null) kept.a++; next.b = 2; }`,
      () => `/*@ set g = a / 2; @*/`,
      () => `if ${test(STATE, 0)} ${pick('throw new IllegalStateException("no")', 'return b', 'items = null')};`,
      ...(index > 0
        ? [
            () =>
              `x = ${pick('this', 'next', overrides ? 'super' : 'this')}.m${random.below(index)}(${pick(...STATE)});`,
          ]
        : []),
    ];
    const cases = Array.from({ length: 1 + random.below(2) }, specificationCase).join('\n also ');
    const body = statements(STATE, ['a', 'b', 'x', 'items[x & 3]', 'Main.total'], others);
    return `/*@ ${overrides ? 'also ' : ''}${cases} @*/\nint m${index}(int x) {\n${body}\nreturn ${number(STATE)}; }`;
  };
  const driver = (index: number): string => {
    const atoms = ['x', 'y', 'p.a', 'q.b'];
    const call = () => `y += ${pick('p', 'q')}.m${random.below(methods)}(${pick(...atoms)});`;
    return `static int t${index}(int x, int y) {
      total = 0; Node p = new Node(x), q = new Leaf(y); p.next = q; q.next = ${pick('p', 'new Node(2)', 'new Node(2)')};
      ${call()} ${statements(atoms, ['x', 'y', 'q.b'], [call], 1)}
      for (int item : q.items) y ^= item;
      return y ^ p.a ^ total; }`;
  };
  const range = (count: number) => Array.from({ length: count }, (_, index) => index);
  return `class Node {
    //@ model int state;
    //@ model int sum; represents sum = a / 2 + b / 2;
    //@ ghost int g = 1; in state;
    int a; //@ in state;
    int b = 2;
    Node next; //@ in state; maps next.state \\into state;
    /*@ non_null @*/ int[] items = {1, 2, 3}; //@ maps items[*] \\into state;
    //@ invariant a != 7;
    //@ constraint b >= \\old(b) - 2;
    //@ initially a != 3;
    //@ assignable \\nothing;
    Node(int x) { a = x; }
    ${range(methods)
      .map((index) => method(index, false))
      .join('\n')}
  }
  class Leaf extends Node {
    //@ invariant b != 3;
    //@ requires x != 5; ensures \\fresh(items);
    Leaf(int x) { super(x); }
    ${range(methods)
      .filter((index) => index % 2 === 1)
      .map((index) => method(index, true))
      .join('\n')}
  }
  public class Main {
    static int total;
    ${range(tests).map(driver).join('\n')}
  }`;
}
