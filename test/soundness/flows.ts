// Routines with public and secret inputs, and a main method that looks for a leak in each by running it twice.
import { Random } from './random.ts';

const OPEN = ['p', 'q', 'low', 'seen.value', 'row[0]', 'row[1]'];
const SECRET = ['s', 'high', 'kept.value'];

function routine(random: Random): string {
  // Most reads are public, or hardly any routine would be free of leaks.
  const secrecy = random.pick([5, 15, 30]);
  const place = () => (random.chance(secrecy) ? random.pick(SECRET) : random.pick([...OPEN, 'x']));
  const value = (depth: number): string =>
    random.oneOf(
      place,
      place,
      () => `${random.below(3)}`,
      depth > 0 && (() => `(${value(depth - 1)} ${random.pick(['+', '-'])} ${value(depth - 1)})`),
      depth > 0 && (() => `(${test(depth - 1)} ? ${value(depth - 1)} : ${value(depth - 1)})`),
      depth > 0 && (() => `${random.pick(['same', 'same', 'tainted'])}(${value(depth - 1)})`),
    );
  const box = () => (random.chance(secrecy) ? 'kept' : random.pick(['seen', 'seen', 'made', 'new Box()']));
  const test = (depth: number): string =>
    random.chance(15) ? `${box()} == ${box()}` : `${value(depth)} ${random.pick(['<', '==', '!='])} ${value(0)}`;
  let loops = 0;
  const statement = (depth: number, inLoop: boolean): string =>
    random.oneOf(
      () => `${random.pick([...OPEN, 'x'])} = ${value(2)};`,
      () => `${random.pick(['s', 'high', 'high', 'kept.value'])} = ${random.pick(SECRET)} + ${value(1)};`,
      () => `${random.pick(['seen', 'made', 'kept'])} = ${box()};`,
      () => `publish(${value(1)});`,
      depth > 0 && (() => `if (${test(1)}) { ${block(depth - 1, inLoop)} } else { ${block(depth - 1, inLoop)} }`),
      depth > 0 && (() => `if (${test(0)}) ${inLoop ? 'break' : `return ${value(1)}`};`),
      depth > 0 && (() => `try { x = 2 / ${place()}; } catch (ArithmeticException e) { ${block(0, inLoop)} }`),
      depth > 0 &&
        (() => {
          const i = `i${loops++}`;
          return `\n//@ loop_invariant 0 <= ${i};\nfor (int ${i} = 0; ${i} < 3 && ${i} < ${place()}; ${i}++) { ${block(depth - 1, true)} }`;
        }),
    );
  const block = (depth: number, inLoop: boolean): string =>
    Array.from({ length: 1 + random.below(2) }, () => statement(depth, inLoop)).join(' ');
  return `int x = 0; Box made = new Box(); ${block(2, false)} ${block(1, false)} return ${value(1)};`;
}

export function flowProgram(seed: number, count: number): string {
  const random = new Random(seed);
  const routines = Array.from(
    { length: count },
    (_, index) => `
  //@ determines low, seen, seen.value, row, row[*], \\result \\by low, seen, seen.value, row, row[*], p, q;
  int m${index}(int p, int q, int s) { ${routine(random)} }`,
  );
  return `
class Box { int value; }

/*@ code_java_math @*/ class Flows {
  int low, high;
  /*@ non_null @*/ Box seen = new Box(), kept = new Box();
  final int[] row = new int[2];

  static int same(int n) { return n + 1; }
  final int tainted(int n) { return n + high; }

  //@ assignable low;
  //@ determines low \\by low, n;
  void publish(int n) { low = low - n; }
${routines.join('\n')}
}`;
}

/** Prints the name of each routine whose public outputs differ between two runs with equal public inputs. */
export const LEAK_FINDER = `
import java.util.*;

public class Leaks {
  static String run(java.lang.reflect.Method method, long open, long secret) throws Exception {
    Random shown = new Random(open), hidden = new Random(secret);
    Flows it = new Flows();
    Box before = it.seen, other = it.kept;
    if (hidden.nextInt(3) == 0) it.kept = before;
    it.kept.value = small(hidden);
    it.high = small(hidden);
    it.seen.value = small(shown);
    it.low = small(shown);
    it.row[0] = small(shown);
    it.row[1] = small(shown);
    Object result = method.invoke(it, small(shown), small(shown), small(hidden));
    String which = it.seen == before ? "same" : it.seen == other ? "hidden" : "new";
    return result + " " + it.low + " " + which + " " + it.seen.value + Arrays.toString(it.row);
  }

  static int small(Random random) { return random.nextInt(5) - 1; }

  public static void main(String[] none) throws Exception {
    Random seeds = new Random(1);
    for (var method : Flows.class.getDeclaredMethods())
      for (int trial = 0; method.getName().startsWith("m") && trial < 1000; trial++) {
        long open = seeds.nextLong();
        if (run(method, open, seeds.nextLong()).equals(run(method, open, seeds.nextLong()))) continue;
        System.out.println(method.getName());
        break;
      }
  }
}`;
