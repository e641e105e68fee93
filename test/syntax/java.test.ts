import { describe, expect, test } from 'vitest';
import { javaExpression, membersOf, messages, parse, shape, statementsOf, textOf } from './support.ts';

describe('expressions', () => {
  test.each([
    ['a + b * c - d', '[[a + [b * c]] - d]'],
    ['a || b && c | d ^ e & f == g < h << i', '[a || [b && [c | [d ^ [e & [f == [g < [h << i]]]]]]]]'],
    ['a >> b >>> c >= d > e', '[[[[a >> b] >>> c] >= d] > e]'],
    ['a >>= b >>>= c = d', '[a >>= [b >>>= [c = d]]]'],
    ['a ? b : c ? d : e', '[a ? b : [c ? d : e]]'],
    ['(a) - b', '[parenthesized<(a)> - b]'],
    ['(int) - b + c', '[cast<(int) - b> + c]'],
    ['(A & B) () -> c', 'cast<(A & B) () -> c>'],
    ['(a < b) == c', '[parenthesized<(a < b)> == c]'],
    ['(List<Map<K, V[]>>) x', 'cast<(List<Map<K, V[]>>) x>'],
    ['a ? x -> 1 : (int y) -> 2', '[a ? lambda<x -> 1> : lambda<(int y) -> 2>]'],
    ['List<String>::size', 'methodReference<List<String>::size>'],
    ['int[]::new', 'methodReference<int[]::new>'],
    ['a.B[].class', 'classLiteral<a.B[].class>'],
    ['A.super.<T>m()', 'call<A.super.<T>m()>'],
    ['o.new I<>() {}', 'new<o.new I<>() {}>'],
    ['new int[2][]', 'newArray<new int[2][]>'],
    ['o instanceof P(int x, Q(var y)) && x > 0', '[instanceof<o instanceof P(int x, Q(var y))> && [x > 0]]'],
    ['o instanceof List<?>==b', '[instanceof<o instanceof List<?>> == b]'],
    ['a<-1', '[a < unary<-1>]'],
  ])('%s', (text, expected) => expect(shape(javaExpression(text))).toBe(expected));
});

describe('literals', () => {
  test.each([
    ['-2147483648', 'int', -(2n ** 31n)],
    ['0xFFFF_FFFF', 'int', -1n],
    ['0b101', 'int', 5n],
    ['017L', 'long', 15n],
    ['-9223372036854775808L', 'long', -(2n ** 63n)],
    ['0x1.8p1', 'double', 3],
    ['4.9e-324', 'double', Number.MIN_VALUE],
    ['1.7976931348623157e308', 'double', Number.MAX_VALUE],
    ['.1f', 'float', Math.fround(0.1)],
    // Rounding to a double first would land on a tie, and then round down.
    ['1.00000005960464477539062501f', 'float', 1 + 2 ** -23],
    ['09.', 'double', 9],
    ["'\\177'", 'char', 127n],
    ["'\\u0041'", 'char', 65n],
    ['"a\\\\u0041\\s\\0"', 'string', 'a\\u0041 \0'],
    ['"""\r\n    a  \r\n      b\\\r\n    c\r\n    """', 'string', 'a\n  bc\n'],
  ])('%s', (text, type, value) => expect(javaExpression(text).literal).toEqual({ type, value }));

  test.each([
    ['2147483648', 'too large for an int'],
    ['1e999', 'too large for a double'],
    ['1e-99f', 'too small for a float'],
    ['09', 'not a well-formed number'],
    ['1_', 'not a well-formed number'],
    ['12ab', 'not a well-formed number'],
    ["''", 'exactly one character'],
    ['"\\q"', 'not an escape sequence'],
    ['"open', 'string is never closed'],
    ['\u00a0', 'U+00A0'],
  ])('%s is refused', (text, cause) => expect(messages(`class A { Object x = ${text};\n}`)[0]).toContain(cause));
});

describe('statements', () => {
  test.each([
    ['List<List<T>> a = b, c[];', 'variables'],
    ['final @A(1) var x = 1;', 'variables'],
    ['record R(int x) {}', 'localType'],
    ['enum E { A }', 'localType'],
    ['record = yield;', 'expression'],
    ['yield (1);', 'yield'],
    ['o.<T>super(1);', 'constructorCall'],
    ['<T>this(1);', 'constructorCall'],
    ['for (final int x[] : xs) ;', 'forEach'],
    ['for (i = 0, j = 0; ; i++, j--) ;', 'for'],
    ['outer: do continue outer; while (b);', 'labelled'],
    ['try (r; var s = open();) {} catch (A | B e) {} finally {}', 'try'],
    ['synchronized (this) {}', 'synchronized'],
    ['assert x > 0 : "positive";', 'javaAssert'],
  ])('%s', (text, kind) => expect(statementsOf(text).map((s) => [s.kind, textOf(s)])).toEqual([[kind, text]]));

  test('a switch has constants, patterns, guards and defaults', () => {
    const { cases } = javaExpression(
      'switch (o) { case A, B -> 1; case P(int x) when x > y -> 2; case String s when ok -> { yield 3; } case null, default -> throw e; }',
    );
    expect(cases.map((c) => [c.constants.length, c.patterns.length, !!c.guard, c.isDefault, c.body[0].kind])).toEqual([
      [2, 0, false, false, 'yield'],
      [0, 1, true, false, 'yield'],
      [0, 1, true, false, 'block'],
      [1, 0, false, true, 'throw'],
    ]);
  });

  test('assert is a name before Java 1.4', () => {
    const text = 'class A { void assert(int assert) { assert(1); /*@ assert true; */ } }';
    expect(messages(text, { assertIsKeyword: false })).toEqual([]);
    expect(messages(text)).not.toEqual([]);
  });
});

describe('declarations', () => {
  test('every form of type and member', () => {
    const members = membersOf(`
      sealed interface S<T extends A & B> extends I, J permits X { default <U> U[] m(S<T> this, U... us)[] throws E {} }
      non-sealed static class X extends Y implements S<int[]> { static {} {} X() {} }
      record R(int x, String... rest) { R {} }
      enum E { @Deprecated A(1) { void m() {} }, B, ; E() {} }
      @interface N { int[] value() default { 1, 2, }; }`);
    expect(members.map(({ form, members: inner }) => [form, inner.map((m) => m.form ?? m.kind)])).toEqual([
      ['interface', ['method']],
      ['class', ['initializer', 'initializer', 'constructor']],
      ['record', ['compactConstructor']],
      ['enum', ['enumConstant', 'enumConstant', 'constructor']],
      ['annotation', ['method']],
    ]);
    expect(members[0].members[0].parameters).toMatchObject([{ isVarargs: true, type: { kind: 'array' } }]);
    expect(members[1].modifiers.words.map(({ text }) => text)).toEqual(['non-sealed', 'static']);
  });

  test('packages, imports and modules', () => {
    const unit = parse('@NullMarked package a.b; import static c.D.*; import e.F;');
    expect(unit.packageName).toBe('a.b');
    expect(unit.imports.map((i) => [i.name.length, i.isStatic, i.onDemand])).toEqual([
      [2, true, true],
      [2, false, false],
    ]);
    const module = parse('open module m.n { requires static transitive x; exports p to q, r; provides S with T; }');
    expect([module.diagnostics, module.module.name.length]).toEqual([[], 2]);
  });

  test('a body says whether it holds a class', () => {
    const members = membersOf('void a() { run(() -> new Object() {}); } void b() { run(() -> new Object()); }');
    expect(members.map(({ body }) => body.hasLocalClass)).toEqual([true, false]);
  });
});

describe('text as people save it', () => {
  test('escapes are translated, and ranges stay those of the file', () => {
    const unit = parse('class \\u0041b { // \\u000a int größe, 名前; }\f\r\x1a');
    const [type] = unit.types;
    expect([type.name.text, textOf(type.name), unit.diagnostics]).toEqual(['Ab', '\\u0041b', []]);
    expect(type.members[0].declarators.map(textOf)).toEqual(['größe', '名前']);
    expect([...unit.identifiers]).toEqual(['Ab', 'größe', '名前']);
  });

  test.each(['\n', '\r\n', '\r'])('line end %j', (end) => {
    const unit = parse(['class A {', '//@ requires true;', 'void m() {}', '}'].join(end));
    const [routine] = unit.types[0].members;
    expect(unit.file.position(routine.name.range.start)).toEqual({ line: 3, column: 6 });
    expect(routine.specification.cases).toHaveLength(1);
  });
});

describe('size', () => {
  test('markers inside an annotation cost no stack', () => {
    expect(membersOf(`${'/*@ '.repeat(20000)} axiom a; */`)).toHaveLength(1);
  });

  test.each([
    ['concatenations', `x = ${Array(5000).fill('"a"').join(' + ')};`],
    ['else if', Array(5000).fill('if (a) b();').join(' else ')],
    ['conditionals', `x = ${'a ? b : '.repeat(5000)} c;`],
    ['calls', `a${'.b()'.repeat(5000)};`],
    ['implications', `//@ assert a ${'==> a '.repeat(5000)};`],
  ])('5,000 %s are ordinary', (_, text) => expect(statementsOf(text)).toHaveLength(1));

  test.each([
    ['operators', `x = a${' & a'.repeat(20001)};`],
    ['fields', `x = a${'.b'.repeat(20001)};`],
    ['else if', Array(20001).fill('if (a);').join(' else ')],
    ['chains inside chains', `x = ((a${' & a'.repeat(8000)})${' & a'.repeat(8000)})${' & a'.repeat(8000)};`],
  ])('over 20,000 %s are refused by name', (_, text) => {
    expect(messages(`class A { void m() { ${text} } }`).join()).toContain('more than 20000 links');
  });

  test('the links of separate statements and members do not add up', () => {
    const chain = `a${' & a'.repeat(12000)}`;
    expect(messages(`class A { int x = ${chain}, y = ${chain}; void m() { x = ${chain}; y = ${chain}; } }`)).toEqual(
      [],
    );
  });

  test.each([
    ['(', 'a', ')'],
    ['{', '', '}'],
    ['!', 'a', ''],
    ['new A() { Object x = ', 'a', '; }'],
    ['() -> ', 'a', ''],
    ['() -> { return ', 'a', '; }'],
    ['switch (a) { default -> ', 'a', '; }'],
    ['a = ', 'a', ''],
    ['(int) ', 'a', ''],
    ['a || b && c | d ^ e & f == g < h << i + j * f(', 'a', ')'],
  ])('deep nesting of %s is refused by name', (open, middle, close) => {
    const text = `class A { Object x = ${open.repeat(3000)}${middle}${close.repeat(3000)}; }`;
    expect(messages(text).join()).toContain('nested more than 500 levels');
  });

  test.each([
    ['blocks', `void m() ${'{'.repeat(3000)}${'}'.repeat(3000)}`],
    ['ifs', `void m() { ${'if (a) '.repeat(3000)}; }`],
    ['classes', 'class B {'.repeat(3000) + '}'.repeat(3000)],
    ['type arguments', `${'L<'.repeat(3000)}T${'>'.repeat(3000)} x;`],
    ['cases', `/*@ ${'{| '.repeat(3000)} requires a; ${'|} '.repeat(3000)} */ void m();`],
  ])('deep %s are refused by name', (_, member) => {
    expect(messages(`class A { ${member} }`).join()).toContain('nested more than 500 levels');
  });
});
