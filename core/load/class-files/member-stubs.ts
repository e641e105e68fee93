// The fields, methods and record components of a class file, as declarations without bodies.
import type {
  Annotation,
  EnumConstant,
  Expression,
  FieldDeclaration,
  Modifiers,
  Parameter,
  RoutineDeclaration,
  TypeNode,
} from '../../syntax/tree.ts';
import { ByteReader } from '../byte-reader.ts';
import {
  annotated,
  declarationAnnotations,
  ON_FIELD,
  ON_PARAMETER,
  ON_RESULT,
  parameterAnnotations,
  typeAnnotations,
} from './annotations.ts';
import { FLAGS, type MemberInfo, tableOf } from './class-file.ts';
import { classType, type Origin, SignatureReader } from './signatures.ts';

type Flag = keyof typeof FLAGS;

export const COMMON_FLAGS: readonly Flag[] = ['public', 'protected', 'private', 'static', 'final'];
const FIELD_FLAGS: readonly Flag[] = [...COMMON_FLAGS, 'volatile', 'transient'];
const METHOD_FLAGS: readonly Flag[] = [...COMMON_FLAGS, 'abstract', 'synchronized', 'native', 'strictfp'];

export function wordsOf(flags: number, meaningful: readonly Flag[]): string[] {
  return meaningful.filter((word) => flags & FLAGS[word]);
}

export function modifiersOf(
  { range }: Origin,
  words: readonly string[],
  annotations: readonly Annotation[],
): Modifiers {
  return { words: words.map((text) => ({ text, range })), annotations };
}

export function isVisible({ flags, name, attributes }: MemberInfo): boolean {
  return !(flags & (FLAGS.private | FLAGS.synthetic)) && !attributes.has('Synthetic') && name !== '<clinit>';
}

function variableType(origin: Origin, { descriptor, attributes }: MemberInfo): TypeNode {
  const type = new SignatureReader(origin, origin.file.signature(attributes) ?? descriptor).type();
  return annotated(type, typeAnnotations(origin, attributes), ON_FIELD);
}

export function fieldStub(origin: Origin, field: MemberInfo): FieldDeclaration | EnumConstant {
  const { file, range } = origin;
  const name = { text: field.name, range };
  const modifiers = modifiersOf(
    origin,
    wordsOf(field.flags, FIELD_FLAGS),
    declarationAnnotations(origin, field.attributes),
  );
  const common = { range, modifiers, inAnnotation: false, hasLocalClass: false, diagnostics: [] };
  if (field.flags & FLAGS.enum) return { kind: 'enumConstant', ...common, name, args: [] };
  const value = field.flags & FLAGS.final ? field.attributes.get('ConstantValue') : undefined;
  const initializer: Expression | undefined = value && {
    kind: 'literal',
    range,
    literal: file.literal(new ByteReader(value).u2(), field.descriptor),
  };
  return { kind: 'field', ...common, declarators: [{ range, name, type: variableType(origin, field), initializer }] };
}

export function componentStubs(origin: Origin): Parameter[] {
  const { file, range } = origin;
  return tableOf(file.attributes, 'Record', (reader) => file.readMember(reader, 0)).map((component) => ({
    range,
    modifiers: modifiersOf(origin, [], declarationAnnotations(origin, component.attributes)),
    type: variableType(origin, component),
    name: { text: component.name, range },
    isVarargs: false,
  }));
}

export function routineStub(origin: Origin, method: MemberInfo, className: string): RoutineDeclaration {
  const { file, range } = origin;
  const { flags, attributes } = method;
  const isConstructor = method.name === '<init>';
  const signature = file.signature(attributes);
  const reader = new SignatureReader(origin, signature ?? method.descriptor);
  const typeParameters = reader.typeParameters();
  // A descriptor, unlike a signature, also lists the enclosing instance that an inner class is given.
  const isInner = ((file.nestings.get(file.name)?.flags ?? FLAGS.static) & FLAGS.static) === 0;
  const types = reader.parameterTypes().slice(isConstructor && isInner && signature === undefined ? 1 : 0);
  const result = reader.type();
  const throws: TypeNode[] = [];
  while (reader.accept('^')) throws.push(reader.type());
  const onTypes = typeAnnotations(origin, attributes);
  const onParameters = parameterAnnotations(origin, attributes, types.length);
  const names = parameterNames(origin, method);
  const isDefault = file.flags & FLAGS.interface && !(flags & (FLAGS.abstract | FLAGS.static));
  const words = [...wordsOf(flags, METHOD_FLAGS), ...(isDefault ? ['default'] : [])];
  return {
    kind: 'routine',
    range,
    modifiers: modifiersOf(origin, words, declarationAnnotations(origin, attributes)),
    inAnnotation: false,
    form: isConstructor ? 'constructor' : 'method',
    name: { text: isConstructor ? className : method.name, range },
    typeParameters,
    returnType: isConstructor ? undefined : annotated(result, onTypes, ON_RESULT),
    parameters: types.map((type, index) => ({
      range,
      modifiers: modifiersOf(origin, [], onParameters[index]),
      type: annotated(type, onTypes, ON_PARAMETER, index),
      name: { text: names[names.length - types.length + index] || `arg${index}`, range },
      isVarargs: (flags & FLAGS.varargs) !== 0 && index === types.length - 1 && type.kind === 'array',
    })),
    throws:
      throws.length > 0
        ? throws
        : tableOf(attributes, 'Exceptions', (table) => classType(origin, file.className(table.u2()))),
    diagnostics: [],
  };
}

function parameterNames({ file }: Origin, { attributes }: MemberInfo): string[] {
  const bytes = attributes.get('MethodParameters');
  if (!bytes) return [];
  const reader = new ByteReader(bytes);
  return Array.from({ length: reader.u1() }, () => {
    const name = reader.u2();
    reader.skip(2);
    return name === 0 ? '' : file.text(name);
  });
}
