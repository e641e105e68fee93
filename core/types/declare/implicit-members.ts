import { SourceFile, type Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { RoutineSymbol } from '../symbols.ts';
import type { DeclaredClass } from './declared-class.ts';
import { NO_MODIFIERS } from './modifiers.ts';

// What the compiler supplies is written as syntax, so that it is merged and checked like any other declaration.

export interface ImplicitRoutine {
  readonly node: Syntax.RoutineDeclaration;
  readonly implicit: NonNullable<RoutineSymbol['implicit']>;
}

export function emptyClass(name: string): Syntax.TypeDeclaration {
  const range = { file: new SourceFile(name, ''), start: 0, end: 0 };
  return {
    ...declaration(range, ['public']),
    kind: 'type',
    form: 'class',
    name: { text: name, range },
    typeParameters: [],
    interfaces: [],
    permits: [],
    components: [],
    members: [routine(range, name, ['public', 'pure'], { form: 'constructor' })],
    incomplete: false,
  };
}

type Common = Pick<Syntax.RoutineDeclaration, 'range' | 'modifiers' | 'inAnnotation' | 'diagnostics'>;

function declaration(range: Range, words: readonly string[], more = NO_MODIFIERS): Common {
  const modifiers = {
    words: [...words.map((text) => ({ text, range })), ...more.words],
    annotations: more.annotations,
  };
  return { range, modifiers, inAnnotation: false, diagnostics: [] };
}

function routine(
  range: Range,
  name: string,
  words: readonly string[],
  rest: Partial<Syntax.RoutineDeclaration>,
): Syntax.RoutineDeclaration {
  const header = { name: { text: name, range }, typeParameters: [], parameters: [], throws: [] };
  return { ...declaration(range, words), kind: 'routine', form: 'method', ...header, ...rest };
}

function body(range: Range, ...statements: Syntax.Statement[]): Syntax.Body {
  return { block: { kind: 'block', range, statements }, hasLocalClass: false, diagnostics: [] };
}

function platformType(range: Range, name: string): Syntax.TypeNode {
  return { kind: 'binary', range, packageName: 'java.lang', names: [name] };
}

function parameter(range: Range, name: string, type: Syntax.TypeNode, words: readonly string[]): Syntax.Parameter {
  return { range, modifiers: declaration(range, words).modifiers, type, name: { text: name, range }, isVarargs: false };
}

export function componentField({ range, modifiers, name, type }: Syntax.Parameter): Syntax.FieldDeclaration {
  const common = declaration(range, ['private', 'final', 'spec_public'], modifiers);
  return { ...common, kind: 'field', declarators: [{ range, name, type }], hasLocalClass: false };
}

/** The routines that a class has unless it declares them. */
export function implicitRoutines(owner: DeclaredClass): ImplicitRoutine[] {
  const { declaration: type, file } = owner.primary;
  if (file.role === 'binary' || type.name.text === '') return [];
  const { range } = type.name;
  const access = ['public', 'protected', 'private'].filter((word) => owner.modifiers.has(word));
  if (type.form === 'record') return recordRoutines(type, access);
  const routines = type.form === 'enum' ? enumRoutines(type) : [];
  const isConstructor = (member: Syntax.Member): boolean =>
    member.kind === 'routine' && member.form !== 'method' && member.inAnnotation === type.inAnnotation;
  // A specification may leave out constructors, so their absence says nothing.
  const isSpecificationOnly = file.role === 'source' && !file.isJava && !type.inAnnotation;
  const mayBePartial = (file.role === 'bundled' && owner.qualifiedName !== 'java.lang.Object') || isSpecificationOnly;
  if (type.form === 'interface' || type.form === 'annotation' || mayBePartial || type.members.some(isConstructor)) {
    return routines;
  }
  const node = routine(range, type.name.text, type.form === 'enum' ? ['private'] : access, {
    form: 'constructor',
    body: body(range),
    inAnnotation: type.inAnnotation,
  });
  return [{ node, implicit: 'defaultConstructor' }, ...routines];
}

function enumRoutines({ name }: Syntax.TypeDeclaration): ImplicitRoutine[] {
  const { range } = name;
  const own: Syntax.TypeNode = { kind: 'named', range, name, modifiers: declaration(range, ['non_null']).modifiers };
  const words = ['public', 'static', 'pure'];
  const values = routine(range, 'values', words, { returnType: { kind: 'array', range, element: own } });
  const parameters = [parameter(range, 'name', platformType(range, 'String'), [])];
  return [
    { node: values, implicit: 'enumValues' },
    { node: routine(range, 'valueOf', words, { returnType: own, parameters }), implicit: 'enumValueOf' },
  ];
}

function recordRoutines(type: Syntax.TypeDeclaration, access: readonly string[]): ImplicitRoutine[] {
  const { range } = type.name;
  const canonical = routine(range, type.name.text, [...access, 'pure'], {
    form: 'compactConstructor',
    body: body(range),
  });
  const accessors = type.components.map(({ name, type: returnType, modifiers }) =>
    routine(name.range, name.text, [], {
      ...declaration(name.range, ['public', 'pure'], modifiers),
      returnType,
      body: body(name.range, { kind: 'return', range: name.range, value: { kind: 'name', range: name.range, name } }),
    }),
  );
  const words = ['public', 'final', 'pure'];
  const methods = [
    routine(range, 'equals', words, {
      returnType: { kind: 'primitive', range, name: 'boolean' },
      parameters: [parameter(range, 'other', platformType(range, 'Object'), ['nullable'])],
    }),
    routine(range, 'hashCode', words, { returnType: { kind: 'primitive', range, name: 'int' } }),
    routine(range, 'toString', [...words, 'non_null'], { returnType: platformType(range, 'String') }),
  ];
  return [
    { node: canonical, implicit: 'canonicalConstructor' },
    ...accessors.map((node): ImplicitRoutine => ({ node, implicit: 'accessor' })),
    ...methods.map((node): ImplicitRoutine => ({ node, implicit: 'recordMethod' })),
  ];
}
