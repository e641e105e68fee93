import { describe, expect, test } from 'vitest';
import { syntaxDiagnostics } from '../../core/syntax/parse.ts';
import { jmlExpression, membersOf, messages, parse, shape, statementsOf, textOf } from './support.ts';

const wordsOf = ({ modifiers }) => modifiers.words.map(({ text }) => text);
const outline = (cases) =>
  cases.map((c) => [c.behavior, ...wordsOf(c), ...c.clauses.map(({ kind }) => kind)].join(' '));
const specificationOf = (text) => membersOf(`/*@ ${text} @*/ void m();`)[0].specification;

describe('comments', () => {
  const isRead = (comment, comments = 'plain') =>
    parse(`class A { ${comment}\n void m(); }`, { comments }).types[0].members[0].specification !== undefined;

  test.each([
    '//@ requires a;',
    '//@requires a;',
    '//@@@ requires a;',
    '/*@ requires a; */',
    '/*@ requires a &&\n  @@  b; // why\n  @*/',
    '//@ requires a &&\n//@b;',
    '//@ requires (* two\n//@ lines *);',
    '/*-@ requires a; */',
    '/** Text. <esc> requires a &&\n * b; </esc> <JML>ensures c;</JML> */',
  ])('%j is JML', (comment) => {
    expect(isRead(comment)).toBe(true);
    expect(messages(`class A { ${comment}\n void m(); }`)).toEqual([]);
  });

  test.each(['//@Override', '//@SuppressWarnings("x")', '/*@Nullable*/', '//@author me', '// //@ requires a;'])(
    '%j is a comment',
    (comment) => expect([isRead(comment), messages(`class A { ${comment}\n void m(); }`)]).toEqual([false, []]),
  );

  test.each([
    ['+', false, true, false],
    ['-', true, true, false],
    ['+ESC', false, false, true],
    ['+RAC', false, false, false],
    ['-RAC', false, false, true],
    ['+OPENJML-ESC', false, false, false],
  ])('the key %s', (key, ...expected) => {
    expect(['plain', 'plus', 'keyed'].map((mode) => isRead(`//${key}@ requires a;`, mode))).toEqual(expected);
  });

  test.each([
    '// @ requires a;',
    '/* pure @*/',
    '/* @ensures a; */',
    '//@requres a;',
    '//+ESC@ pure',
    '/** <jml> pure */',
  ])('%j draws a caution', (comment) =>
    expect(messages(`class A { ${comment}\n void m(); }`)).toEqual([expect.stringMatching(/^caution/)]),
  );

  test('nowarn may stand anywhere', () => {
    const unit = parse('class A { int x = 1 /*@ nowarn Null, Cast; */ + 2; //@ nowarn\n }');
    expect(unit.nowarns.map(({ kinds }) => kinds)).toEqual([['Null', 'Cast'], []]);
    expect(syntaxDiagnostics(unit)).toMatchObject([{ severity: 'caution', kind: 'Semicolon' }]);
    expect(messages('class A {} //@ nowarn Nul;')[0]).toContain('not a kind of warning');
  });

  test.each([
    'int x = 1 /*@ + 2 @*/;',
    'void m() { //@ x = 1;\n }',
    'void m() { //@ int x;\n }',
    'void m() { //@ assert a &&\n b; }',
    '/*@ static @*/ int x;',
    '/*@ ghost @*/ int x;',
    '//@ int x;\n',
  ])('an annotation cannot change the program: %j', (member) => {
    expect(messages(`class A { ${member} }`)[0]).toMatch(/^error/);
  });
});

describe('expressions', () => {
  test.each([
    ['a ==> b ==> c || d <==> e <=!=> f', '[[[a ==> [b ==> [c || d]]] <==> e] <=!=> f]'],
    ['a <== b <== c', '[[a <== b] <== c]'],
    ['a <==> b ? c : d', '[[a <==> b] ? c : d]'],
    ['0 <= i < n == b', '[chain<0 <= i < n> == b]'],
    ['\\typeof(a) <: \\type(int[])', '[jmlCall<\\typeof(a)> <: classLiteral<\\type(int[])>]'],
    ['\\forall int i, j; a; b ==> c', 'forall[a; [b ==> c]]'],
    ['a && \\exists non_null T t; ; b', '[a && exists[; b]]'],
    ['\\forall int i; a; \\forall int j; b; c', 'forall[a; forall[b; c]]'],
    ['\\forall int i; a; set.has(i)', 'forall[a; call<set.has(i)>]'],
    ['\\max int i; a; b', 'max[a; b]'],
    ['\\max(\\lockset) <# o', '[jmlCall<\\max(\\lockset)> < o]'],
    ['\\let int x = 1; x > 0', 'let<\\let int x = 1; x > 0>'],
    ['\\seq.<T>empty()', 'call<\\seq.<T>empty()>'],
    ['(\\bigint) -a', 'cast<(\\bigint) -a>'],
    ['\\old(a, L) + \\pre(b)', '[old<\\old(a, L)> + old<\\pre(b)>]'],
    ['new Set { T t | p(t) }', 'comprehension<new Set { T t | p(t) }>'],
    ["(* it's so *)", "informal<(* it's so *)>"],
  ])('%s', (text, expected) => expect(shape(jmlExpression(text))).toBe(expected));

  test('integers grow as they need', () => {
    expect(['4294967296', '99999999999999999999'].map((n) => jmlExpression(n).literal.type)).toEqual([
      'long',
      'bigint',
    ]);
  });

  test.each([
    ['a ==> b <== c', 'cannot be mixed'],
    ['a < b > c', 'one direction'],
    ['\\reslt', 'did you mean \\result?'],
    ['\\fresh()', 'needs an argument'],
  ])('%s is refused', (text, cause) => expect(messages(`class A { /*@ axiom ${text}; */ }`)[0]).toContain(cause));
});

describe('routine specifications', () => {
  test('cases, sections and synonyms', () => {
    const specification = specificationOf(`
      also pre a; post b; modifies \\nothing; exsures (E e) c;
      also public code normal_behaviour forall int i; old int j = 1; {| requires a; also requires b; |}
      also exceptional_behavior signals (E); signals_only E, F; reads x; decreases n if a; callable m(int), new T(), x.y;
      also model_program { assume a; choose { x = 1; } or { ensures b; } }
      implies_that requires_redundantly a; for_example normal_example equivalent_results \\same;`);
    expect(textOf({ range: specification.also })).toBe('also');
    expect(outline(specification.cases)).toEqual([
      'lightweight requires ensures assignable signals',
      'normal public code forall old nested',
      'exceptional signals signals_only accessible measured_by callable',
      'behavior model_program',
    ]);
    expect(outline(specification.redundantCases)).toEqual(['lightweight requires', 'normal equivalent_results']);
  });

  test('a quantifier without parentheses ends at the next keyword', () => {
    const [{ clauses }] = specificationOf(
      'requires \\forall int i; a; ensures \\forall int i; b; c; old int x = 1;',
    ).cases;
    expect(clauses.map(({ expression }) => expression && shape(expression))).toEqual([
      'forall[; a]',
      'forall[b; c]',
      undefined,
    ]);
  });

  test('store-refs', () => {
    const [{ locations }] = specificationOf('assigns a[*], a[1..2], a[i..], a[*].f, this.*, T.*, \\everything;')
      .cases[0].clauses;
    expect(locations.map(({ kind }) => kind).join()).toBe('slice,slice,slice,select,allFields,allFields,jmlWord');
    expect(locations.slice(0, 3).map(({ from, to }) => [!!from, !!to].join())).toEqual([
      'false,false',
      'true,true',
      'true,false',
    ]);
  });

  test('annotations may stand in every place that ESC/Java allowed', () => {
    const [routine, field] = membersOf(`
      //@ requires a;
      @Override public /*@ non_null */ Object m(Object o /*@ non_null */, /*@ nullable */ Object p) //@ pure ensures b;
      { return o; }
      Object f = new Object() /*@ non_null */;`);
    expect(outline(routine.specification.cases)).toEqual(['lightweight requires ensures']);
    expect([routine, ...routine.parameters, field].map(wordsOf)).toEqual([
      ['public', 'non_null', 'pure'],
      ['non_null'],
      ['nullable'],
      ['non_null'],
    ]);
  });

  test('a missing semicolon is a caution, and also_requires is read as also', () => {
    const unit = parse(
      'class A { //@ also_requires (a)\n //@ ensures b instanceof T\n //@ old int x = 1\n void m(); }',
    );
    const { specification } = unit.types[0].members[0];
    expect([outline(specification.cases), !!specification.also]).toEqual([['lightweight requires ensures old'], true]);
    expect(syntaxDiagnostics(unit).map(({ kind }) => kind)).toEqual([undefined, 'Semicolon', 'Semicolon', 'Semicolon']);
  });
});

describe('members', () => {
  test('clauses of a type', () => {
    const members = membersOf(`/*@
      public static invariant_redundantly a; constraint a for m(int), n; initially a; axiom a;
      represents x <- 1; represents x = 1; represents x \\such_that a; readable x if a; writable x if a; monitors_for x = a, b; */`);
    expect(members.map(({ clause }) => clause.kind).join(' ')).toBe(
      'invariant constraint initially axiom represents represents represents readable writable monitors_for',
    );
    expect([wordsOf(members[0].clause), members[0].clause.redundant]).toEqual([['public', 'static'], true]);
  });

  test('clauses on a field are given to each of its variables', () => {
    const members = membersOf('/*@ monitored_by l */ int x, y; //@ in g; maps p.a[*] \\into g;');
    expect(members.slice(1).map(({ clause }) => `${clause.kind} ${clause.field?.name.text}`)).toEqual([
      'monitors_for x',
      'monitors_for y',
      'in x',
      'in y',
      'maps undefined',
    ]);
  });

  test('model declarations hold statements and annotations of their own', () => {
    const members = membersOf(`
      //@ public model instance \\map<int, \\seq<T>> table;
      //@ ghost int g = 1;
      /*@ ensures \\result > 0;
          model pure static <T> int f(non_null T t) {
            loop_invariant a; while (b) { set g = 1; set.add(1); }
            //@ assert c;
            return 1;
          }
          model A(int x);
          model class M { int x; invariant x > 0; }
          ensures a; static_initializer @*/`);
    expect(members.map((m) => [m.form ?? m.kind, m.inAnnotation].join())).toEqual(
      ['field', 'field', 'method', 'constructor', 'class', 'initializer'].map((kind) => `${kind},true`),
    );
    const [loop, ...rest] = members[2].body.block.statements;
    expect([loop.clauses.length, ...[...loop.body.statements, ...rest].map(({ kind }) => kind)].join()).toBe(
      '1,set,expression,assert,return',
    );
  });

  test('a modifier may stand before the name of a class', () => {
    expect(wordsOf(membersOf('class /*@ nullable_by_default @*/ B {}')[0])).toEqual(['nullable_by_default']);
  });

  test('refine, model imports, model types and weakly', () => {
    const unit = parse(`package p; //@ refines "A.spec";\n //@ model import a.B;\n import c.D;
      /*@ pure @*/ class A extends B /*@ weakly */ {} //@ model class M {}`);
    expect(syntaxDiagnostics(unit)).toEqual([]);
    expect([unit.refines.text, unit.imports.map(({ isModel }) => isModel)]).toEqual(['A.spec', [true, false]]);
    expect([...unit.types, unit.types[0].superclass].map(wordsOf)).toEqual([['pure'], ['model'], ['weakly']]);
    expect(messages('//@ refine "A"; refine "B";')[0]).toContain('only one');
    expect(messages('/*@ model @*/ import a.B;')[0]).toContain('whole inside one annotation');
  });
});

describe('statements', () => {
  test('simple ones', () => {
    const statements = statementsOf(
      '/*@ assert a : "m"; assume a; check a; hence_by a; set x++; show a, b; use f(a); havoc x; halt; unreachable; L: */',
    );
    expect(statements.map(({ kind }) => kind).join(' ')).toBe(
      'assert assume check hence_by set show use havoc halt unreachable labelled',
    );
  });

  test('loop clauses find their loop, past ghost declarations and labels', () => {
    const [ghost, labelled] = statementsOf(
      '/*@ maintaining a; ghost int g = 0; assigns x; decreasing n; */ outer: /*@ loop_writes y; */ for (;;) {}',
    );
    expect(wordsOf(ghost)).toEqual(['ghost']);
    expect(labelled.body.clauses.map(({ kind }) => kind)).toEqual([
      'invariant',
      'assignable',
      'decreases',
      'assignable',
    ]);
    expect(messages('class A { void m() { //@ loop_invariant a;\n x++; } }')[0]).toContain('just before a loop');
  });

  test('annotations before a sole statement stay under its condition', () => {
    const [{ whenTrue }] = statementsOf('if (a) /*@ assume b; */ c();');
    expect(whenTrue.statements.map(({ kind }) => kind)).toEqual(['assume', 'expression']);
  });

  test('a statement contract covers one statement, or all up to end', () => {
    const statements = statementsOf(`//@ refining ensures a;\n x++;
      //@ refining normal_behavior requires a; assignable x;\n //@ begin\n x++; y++; //@ end\n z++;`);
    expect(statements.map(({ kind, body }) => [kind, body?.statements?.length].join())).toEqual([
      'specified,',
      'specified,2',
      'expression,',
    ]);
  });
});
