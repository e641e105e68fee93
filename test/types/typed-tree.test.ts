import { expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { allClasses } from './all-diagnostics.ts';
import { routineId } from '../../core/types/names.ts';
import { printRoutine } from '../../core/types/print.ts';
import { errorsOf, methodOf, programOf, statementsOf } from './support.ts';

const FIELDS = 'int n; byte b; Integer boxed; String s; int[] a; static final int K = 2; //@ ghost \\bigint big;\n';

function typed(statement) {
  const program = programOf({
    'A.java': `class A { ${FIELDS} void all(Object... xs) {} void m(Object o) { ${statement}\n} }`,
  });
  expect(errorsOf(program)).toEqual([]);
  return statementsOf(methodOf(program, 'A', 'm'))
    .join(' ')
    .replaceAll('(this:A A) ', '');
}

test.each([
  ['long x = n;', '(declare x:long (convert:long (field:int n)))'],
  ['Byte x = K + 1;', '(declare x:Byte (box:Byte 3:byte))'],
  ['int x = (int) o;', '(declare x:int (unbox:int (cast:Integer o:Object)))'],
  ['b += 1;', '(convert:byte (binary:int + (convert:int (current:byte)) 1:int))'],
  ['boxed++;', '(box:Integer (binary:int + (unbox:int (current:Integer)) 1:int)) postfix'],
  ['s = 1 + 2 + "x" + n + K;', '(concat:String "3x":String (field:int n) 2:int)'],
  ['all(1, s);', '(arrayLiteral:Object[] (box:Integer 1:int) (field:String s))'],
  ['long x = 1L << b;', '(binary:long << 1:long (convert:int (field:byte b)))'],
  ['o = n > 0 ? 1 : 2.0;', '(box:Double (conditional:double'],
  ['n = 1 / 0;', '(binary:int / 1:int 0:int)'],
  ['//@ assert K + 1 > -1;', '(binary:boolean > (binary:int + 2:int 1:int) -1:int)'],
  [
    '//@ assert 0 <= n < 3;',
    '(binary:boolean && (binary:boolean <= 0:int (field:int n)) (binary:boolean < (field:int n) 3:int))',
  ],
  [
    '//@ ghost int g = big + n;',
    '(convert:int (binary:\\bigint + (field:\\bigint big) (convert:\\bigint (field:int n))))',
  ],
])('%s makes its implicit steps explicit', (statement, expected) => {
  expect(typed(statement)).toContain(expected);
});

test.runIf(installed('jdk'))('a bound method reference makes its receiver and its call explicit', () => {
  expect(typed('Runnable r = o::notify;')).toContain(
    '(expression (call:void receiver:Object java.lang.Object.notify())) (bound receiver:Object o:Object)',
  );
});

test('a folded expression remembers that it wrapped around', () => {
  const program = programOf({ 'A.java': 'class A { void m() { int a = Integer.MAX_VALUE + 1 - 1, b = 1 << 31; } }' });
  const [a, b] = methodOf(program, 'A', 'm').body.block.statements.map(({ initializer }) => initializer);
  expect([a.value, !!a.overflowed, b.value, !!b.overflowed]).toEqual([2147483647n, true, -2147483648n, false]);
});

test('a labelled continue goes to the loop, and a labelled break to the label', () => {
  const program = programOf({
    'A.java': 'class A { void m(boolean b) { out: while (b) while (b) if (b) continue out; else break out; } }',
  });
  const [labelled] = methodOf(program, 'A', 'm').body.block.statements;
  const { whenTrue, whenFalse } = labelled.body.body.body;
  expect(whenTrue.target).toBe(labelled.body.target);
  expect(whenFalse.target).toBe(labelled.target);
});

test('a compact constructor calls super first and assigns its fields last', () => {
  const program = programOf({ 'R.java': 'record R(int x) { R { x++; } }' });
  const printed = printRoutine(program.findClass('R').constructors[0]).replace(/\s+/g, ' ');
  expect(printed).toMatch(
    /constructorCall super java.lang.Record.Record\(\).*update.*\(assign:int \(field:int \(this:R R\) x\) x:int\)/,
  );
});

test.runIf(installed('jdk'))('every routine, implicit and local ones too, has its own id', () => {
  const program = programOf({
    'p/A.java': `package p;
      class A {
        static Object o = new Object() { int f() { class L {} return 0; } };
        void A() {}
        void d(java.util.Date d) { class L {} }
        void d(java.sql.Date d) { Runnable r = () -> { class L {} }; }
        enum E { X {} }
      }`,
  });
  expect(errorsOf(program)).toEqual([]);
  expect(allClasses(program).flatMap((symbol) => program.routinesOf(symbol).map(routineId))).toEqual([
    'p.A.<clinit>()',
    'p.A.A()',
    'p.A.A#method()',
    'p.A.d(java.util.Date)',
    'p.A.d(java.sql.Date)',
    'p.A$1.()',
    'p.A$1.f()',
    'p.A$1$1L.L()',
    'p.A$1L.L()',
    'p.A$2L.L()',
    'p.A.E.<clinit>()',
    'p.A.E.E()',
    'p.A.E$1.()',
  ]);
});

test('an override lists what it overrides through generics, nearest first, and inherits purity', () => {
  const program = programOf({
    'C.java': `interface I<T> { /*@ pure @*/ int f(T t); }
      abstract class B<U> implements I<U[]> { public abstract int f(U[] u); }
      class C extends B<String> { public int f(String[] s) { return 0; } int f(String s) { return 0; } }`,
  });
  const [override, overload] = program.findClass('C').methodsNamed('f');
  expect(override.overridden.map(routineId)).toEqual(['B.f(Object[])', 'I.f(Object)']);
  expect([override.isPure, overload.isPure, overload.overridden]).toEqual([true, false, []]);
});

test('a store-ref that goes on after a range names each element', () => {
  const program = programOf({ 'A.java': 'class A { A[] all; int n; //@ assignable all[1..2].n;\n void m() {} }' });
  const [location] = methodOf(program, 'A', 'm').specification.cases[0].clauses[0].locations;
  expect([location.kind, location.from.value, location.to.value, location.each.symbol.name]).toEqual([
    'each',
    1n,
    2n,
    'n',
  ]);
  expect(location.each.receiver.index.symbol).toBe(location.index);
});

test('long chains are ordinary input', () => {
  const chain = (text, separator) => Array.from({ length: 5000 }, (_, index) => text(index)).join(separator);
  const program = programOf({
    'A.java': `class A {
      String text(int n) { return "" + ${chain(() => 'n', ' + ')}; }
      int sum(int n) { return ${chain(() => 'n', ' + ')}; }
      boolean any(int n) { return ${chain((index) => `n == ${index}`, ' || ')}; }
      int branch(int n) { ${chain((index) => `if (n == ${index}) return 1;`, ' else ')} else return 0; }
      Object nested(java.util.Optional<String> o) { return ${'o.map(x -> '.repeat(25).replace(/x/g, (_, at) => `x${at}`)}1${')'.repeat(25)}; }
    }`,
  });
  expect(errorsOf(program)).toEqual([]);
  expect(methodOf(program, 'A', 'text').body.block.statements[0].value.operands).toHaveLength(5001);
});
