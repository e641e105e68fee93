import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isError } from '../../core/source/diagnostic.ts';
import { interfaceText } from '../../core/syntax/interface-text.ts';
import { syntaxDiagnostics } from '../../core/syntax/parse.ts';
import { printUnit } from '../../core/syntax/print.ts';
import { damagedText, runs } from '../support/fuzz.ts';
import { messages, parse, SETTINGS } from './support.ts';

const errorsIn = (node) => [...node.diagnostics, ...(node.body?.diagnostics ?? [])].filter(isError).length;

describe('an error costs only its own member', () => {
  test.each([
    'void bad() { int x = ; x++; }',
    'void bad() { foo(1, ; }',
    'void bad() { int x = 1\n x++; }',
    'void bad() { if (a { b(); } else { c(); } }',
    'void bad() { for (int i = 0; i < ; i++) { b(); } }',
    'void bad() { if (a) { b(); }',
    'void bad() { String s = "open;\n }',
    'void bad() { switch (a) { foo; } }',
    'void bad() { //@ assert a +;\n }',
    'void bad() { //@ asert a;\n }',
    'void bad(int) { }',
    'void bad(int a { }',
    'bad() { }',
    '//@ requires a +;\n void bad() { }',
    '//@ requires (\\forall int i; ; );\n //@ ensures b;\n void bad() { }',
    '//@ requres a;\n void bad() { }',
    '//@ {| requires a;\n void bad() { }',
    'int bad = 1 + * 2;',
    'int[] bad = { 1, + };',
    '//@ invariant a +;\n',
    '//@ invarient a > 0;\n',
    '//@ represents x;\n',
  ])('%j', (broken) => {
    const [type] = parse(
      `class A {\n${broken}\n //@ requires ok;\n int good() { return 1; }\n //@ invariant c;\n }`,
    ).types;
    expect([type.incomplete, errorsIn(type)]).toEqual([false, 0]);
    expect(type.members.map(errorsIn)).toEqual([1, 0, 0]);
    expect(type.members[1].specification.cases[0].clauses).toHaveLength(1);
  });

  test('a broken clause stays in the tree', () => {
    const [type] = parse('class A { //@ invariant a +; invariant b;\n }').types;
    expect(type.members.map(({ clause }) => clause.expression.kind)).toEqual(['error', 'name']);
  });
});

test.each([
  'class A { int 5; }',
  'class A { //@ whatever a > 0;\n }',
  'class A { void m() { } } //@ invariant a;\n }',
  'class A { void m() { }',
  'class A extends { }',
  '//@ refine A.spec;\n class A { }',
  'class A { /* open',
])('a type that may have lost something is incomplete: %j', (text) => {
  const [type] = parse(text).types;
  expect([type.incomplete, type.diagnostics.some(isError)]).toEqual([true, true]);
});

test('an unclosed comment is named', () => {
  expect(messages('class A { void m() { /* open } }').join()).toContain('This comment is never closed');
});

const SAMPLE = `package p; import a.B; //@ model import c.D;
/** <jml> pure </jml> */ public class A<T extends B> extends C implements D {
  /*@ spec_public @*/ private int[] xs = { 1, 0x2 }; //@ in group;
  //@ public invariant (\\forall int i; 0 <= i < xs.length; xs[i] > 0);
  /*@ model pure int f(int n) { return n; } @*/
  enum E { X { }, Y(1); } record R(int a) { R { } } @interface N { int v() default 1; }
  /*@ public normal_behavior requires n > 0; {| assignable xs[*]; also ensures \\result == \\old(n); |} @*/
  @Override <U> int m(int n, U... us) throws F {
    //@ ghost int g = 0; loop_invariant n > 0; decreases n;
    outer: for (int i = 0; i < n; i++) { if (n > 1) continue outer; else n >>= 1; } //@ nowarn Null;
    try (var r = new R(1) { }) { run(x -> (int) x, A::new, "s", 'c'); } catch (F | G e) { } finally { }
    return switch (o) { case R(int a) when a > 0 -> 1; default -> { yield 2; } };
  }
}`;

function isHandled(text) {
  const unit = parse(text);
  if (unit.types.some(({ incomplete, diagnostics }) => incomplete && !diagnostics.some(isError))) return false;
  return syntaxDiagnostics(unit).every(({ range }) => range.start <= range.end && range.end <= text.length);
}

test('any damage gives a tree whose diagnostics lie in the text', () => {
  expect(messages(SAMPLE)).toEqual([]);
  fc.assert(fc.property(damagedText(SAMPLE, /\w+|\s+|\/\/@|\/\*@|@\*\/|[^]/g), isHandled), runs(3000));
});

test('so does any row of the characters that begin and end tokens', () => {
  const piece = fc.constantFrom(
    ...'\\"\'/*@(){}.0xep_+-\r\n\x1a é\ud83d'.split(''),
    '\\u',
    '\\u005c',
    '"""',
    '//@',
    '(*',
    '<jml>',
    '/**',
  );
  const text = fc.array(piece, { maxLength: 12 }).map((pieces) => `class A { Object x = ${pieces.join('')}`);
  fc.assert(fc.property(text, isHandled), runs(2000));
});

describe('the interface text', () => {
  const of = (text) => interfaceText(parse(text), SETTINGS);
  const base = 'class A { int f = 1; /*@ requires x > 0; */ int m(int x) { return x; } }';

  test('ignores bodies, contracts, comments and layout', () => {
    expect(
      of('class A {\n int f=1; // why\n //@ requires x>0;\n int m(int x) { /*@ assert x > 0; */ return 2; } }'),
    ).toBe(of(base));
    expect(of(base.replace('requires x > 0;', ''))).toBe(of(base));
    expect(of(base.replace('requires x > 0;', 'normal_behavior ensures x > 1; also private behavior'))).toBe(of(base));
  });

  test.each([
    ['x > 0;', 'x > 0; pure'],
    ['x > 0; */ int m(int x)', 'x > 0; */ int m(long x) /*@ ensures true; */'],
    ['f = 1', 'f = 2'],
    ['{ return x; }', ';'],
    ['return x;', 'new A() { }; return x;'],
    ['int f = 1;', 'int f = 1; /*@ nowarn; */'],
  ])('changes with %j to %j', (before, after) => expect(of(base.replace(before, after))).not.toBe(of(base)));
});

test('the printer shows each node with its position', () => {
  expect(printUnit(parse('class A {\n  int x = -y + 1;\n}'))).toBe(
    [
      'unit A.java',
      '  types: type @1:1 form=class name=A',
      '    members: field @2:3',
      '      declarators: @2:7 name=x',
      '        type: primitive @2:3 name=int',
      '        initializer: binary @2:11 operator=+',
      '          left: unary @2:11 operator=-',
      '            operand: name @2:12 name=y',
      '          right: literal @2:16 literal=int:1',
      '',
    ].join('\n'),
  );
});
