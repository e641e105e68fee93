// Generated expressions are compiled and run, and the JVM's answers are compared with the typed tree.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith } from '../load/support.ts';
import { installed } from '../support/installed.ts';
import { errorsOf, methodOf, programIn } from './support.ts';

function runAndCheck(source) {
  const folder = folderWith({ 'Main.java': source });
  const printed = execFileSync('java', ['-XX:TieredStopAtLevel=1', 'Main.java'], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const program = programIn(folder, ['Main.java']);
  expect(errorsOf(program)).toEqual([]);
  const calls = methodOf(program, 'Main', 'main').body.block.statements.map(({ expression }) => expression);
  return { lines: printed.trim().split(/\r?\n/), calls };
}

const pick = (words) => fc.constantFrom(...words.split(' '));
const format = (parts, text) => fc.tuple(...parts).map((values) => `(${text(...values)})`);

const { number } = fc.letrec((tie) => {
  const any = (...choices) => fc.oneof({ maxDepth: 4, depthIdentifier: 'expression' }, ...choices);
  const [integer, real, test] = [tie('integer'), tie('number'), tie('test')];
  return {
    integer: any(
      pick("0 1 -1 7 31 33 65 255 0x7fffffff -2147483648 'a' '\\uffff' 1L -9L 0x7fffffffffffffffL 0x20000020000001L"),
      format([integer, pick('+ - * & | ^ << >> >>>'), integer], (a, operator, b) => `${a} ${operator} ${b}`),
      format([integer, pick('/ %'), integer], (a, operator, b) => `${a} ${operator} (${b} | 1)`),
      format([pick('byte short char int long'), real], (type, a) => `(${type}) ${a}`),
      format([pick('- ~ +'), integer], (operator, a) => `${operator} ${a}`),
      format([test, integer, integer], (c, a, b) => `${c} ? ${a} : ${b}`),
    ),
    number: any(
      pick('0.0 -0.0 0.1 1e300 -2.5 0.1f 3e38f 1e-45f 16777217'),
      integer,
      format([real, pick('+ - * / %'), pick('0.0 3.0 0.7f 1e30f')], (a, operator, b) => `${a} ${operator} ${b}`),
      format([real, pick('+ - *'), real], (a, operator, b) => `${a} ${operator} ${b}`),
      format([pick('float double'), real], (type, a) => `(${type}) ${a}`),
    ),
    test: any(
      pick('true false'),
      format([real, pick('< <= == != > >='), real], (a, operator, b) => `${a} ${operator} ${b}`),
    ),
  };
});

test.runIf(installed('jdk'))('constant expressions have the types and values that the JVM gives them', () => {
  const expressions = fc.sample(number, { seed: 21, numRuns: 600 });
  const shown = { byte: 'v', short: 'v', char: '(int) v', int: 'v', long: 'v', float: '(double) v', double: 'v' };
  const { lines, calls } = runAndCheck(`class Main {
    ${Object.entries(shown)
      .map(([type, value]) => `static void show(${type} v) { System.out.println("${type} " + ${value}); }`)
      .join('\n')}
    public static void main(String[] args) { ${expressions.map((text) => `show(${text});`).join('\n')} }
  }`);
  const expected = lines.map((line, index) => {
    const [type, text] = line.split(' ');
    return [expressions[index], type, type === 'float' || type === 'double' ? Number(text) : BigInt(text)];
  });
  expect(calls.map(({ args: [{ type, value }] }, index) => [expressions[index], type.name, value])).toEqual(expected);
});

const OVERLOADS = {
  widen: [
    ['long a', 'double a', 'Integer a', 'Object a'],
    ['1', "'c'", '1f', '(Integer) 1', '(Short) (short) 1', 'true', '"s"'],
  ],
  box: [
    ['Object a', 'int... a', 'Number a', 'Long a'],
    ['1', '1L', "'c'", '', '1, 2', 'new int[0]'],
  ],
  spread: [
    ['Object... a', 'String... a', 'String a, int b'],
    ['', '"a"', '"a", 1', '"a", 1L', 'null'],
  ],
  narrow: [
    ['Object a', 'Collection<?> a', 'List<String> a', 'char[] a'],
    ['List.of()', 'List.of(1)', 'Set.of()', 'new ArrayList<>()', 'new ArrayList()', 'args'],
  ],
  choose: [
    ['int a', 'long a', 'char a', 'Object a'],
    [
      "flag ? 'a' : 0",
      "flag ? 'a' : args.length",
      'flag ? 1 : 2L',
      'flag ? 1 : null',
      'flag ? 1 : "s"',
      'Objects.requireNonNull(1)',
    ],
  ],
  task: [
    ['Runnable a', 'Supplier<Object> a', 'IntSupplier a'],
    ['() -> {}', '() -> 1', '() -> "s"', '() -> "s".trim()', '() -> "s".length()', '"s"::length', 'Object::new'],
  ],
  map: [
    ['ToIntFunction<String> a', 'ToLongFunction<String> a', 'Function<String, Object> a'],
    ['(String s) -> 1', '(String s) -> 1L', '(String s) -> s', 'String::length', 'String::trim'],
  ],
};

test.runIf(installed('jdk'))('each call goes to the overload that the JVM runs', () => {
  const entries = Object.entries(OVERLOADS);
  const texts = entries.flatMap(([name, [, calls]]) => calls.map((args) => `${name}(${args});`));
  const methods = entries.flatMap(([name, [lists]]) =>
    lists.map((list, index) => `static void ${name}(${list}) { System.out.println(${index}); }`),
  );
  const { lines, calls } = runAndCheck(`import java.util.*; import java.util.function.*;
    class Main { static boolean flag = true; ${methods.join('\n')} public static void main(String[] args) { ${texts.join('\n')} } }`);
  const chosen = calls.map(
    ({ routine }, index) => `${texts[index]} ${routine.owner.methodsNamed(routine.name).indexOf(routine)}`,
  );
  expect(chosen).toEqual(lines.map((line, index) => `${texts[index]} ${line}`));
});
