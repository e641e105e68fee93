// Annotations (JVMS 4.7.16 to 4.7.20). Of their arguments, only enum constants are kept: nullness needs no others.
import { LIMITS } from '../../source/limits.ts';
import type { Annotation, Expression, TypeNode } from '../../syntax/tree.ts';
import { ByteReader } from '../byte-reader.ts';
import { type Attributes, damaged, tableOf } from './class-file.ts';
import { classType, type Origin } from './signatures.ts';

const RETENTIONS = ['RuntimeVisible', 'RuntimeInvisible'];

export const [ON_FIELD, ON_RESULT, ON_PARAMETER] = [0x13, 0x14, 0x16];
/** The size of what follows each kind of target, for those that occur outside code. */
const TARGET_SIZES: Readonly<Record<number, number | undefined>> = {
  0x00: 1,
  0x01: 1,
  0x10: 2,
  0x11: 2,
  0x12: 2,
  0x13: 0,
  0x14: 0,
  0x15: 0,
  0x16: 1,
  0x17: 2,
};
const [INTO_ARRAY, INTO_NESTED, INTO_BOUND] = [0, 1, 2];

export interface TypeAnnotation {
  readonly target: number;
  /** The parameter's position, for `ON_PARAMETER`. */
  readonly index: number;
  readonly path: readonly { readonly step: number; readonly argument: number }[];
  readonly annotation: Annotation;
}

export function declarationAnnotations(origin: Origin, attributes: Attributes): Annotation[] {
  return RETENTIONS.flatMap((retention) =>
    tableOf(attributes, `${retention}Annotations`, (reader) => readAnnotation(origin, reader)),
  );
}

/** Those of each of `count` parameters. Compilers may leave out hidden leading ones, so they are aligned at the end. */
export function parameterAnnotations(origin: Origin, attributes: Attributes, count: number): Annotation[][] {
  const all = Array.from({ length: count }, (): Annotation[] => []);
  for (const retention of RETENTIONS) {
    const bytes = attributes.get(`${retention}ParameterAnnotations`);
    if (!bytes) continue;
    const reader = new ByteReader(bytes);
    for (let index = count - reader.u1(); index < count; index++) {
      const annotations = reader.table(() => readAnnotation(origin, reader));
      if (index >= 0) all[index] = [...all[index], ...annotations];
    }
  }
  return all;
}

export function typeAnnotations(origin: Origin, attributes: Attributes): TypeAnnotation[] {
  const read = (reader: ByteReader): TypeAnnotation => {
    const target = reader.u1();
    const size = TARGET_SIZES[target];
    if (size === undefined) throw damaged();
    const index = reader.take(size)[0] ?? 0;
    const path = Array.from({ length: reader.u1() }, () => ({ step: reader.u1(), argument: reader.u1() }));
    return { target, index, path, annotation: readAnnotation(origin, reader) };
  };
  return RETENTIONS.flatMap((retention) => tableOf(attributes, `${retention}TypeAnnotations`, read));
}

/** Puts the annotations that are about one target on the parts of its type. */
export function annotated(type: TypeNode, all: readonly TypeAnnotation[], target: number, index = 0): TypeNode {
  return all
    .filter((candidate) => candidate.target === target && candidate.index === index)
    .reduce((result, { path, annotation }) => annotatedAt(result, path, annotation), type);
}

function annotatedAt(type: TypeNode, path: TypeAnnotation['path'], annotation: Annotation): TypeNode {
  if (path.length === 0) {
    return { ...type, modifiers: { words: [], annotations: [...(type.modifiers?.annotations ?? []), annotation] } };
  }
  const [{ step, argument }, ...rest] = path;
  const inside = (part: TypeNode): TypeNode => annotatedAt(part, rest, annotation);
  if (step === INTO_NESTED) return inside(type);
  if (step === INTO_ARRAY) return type.kind === 'array' ? { ...type, element: inside(type.element) } : type;
  if (step === INTO_BOUND) {
    if (type.kind !== 'wildcard') return type;
    return { ...type, upper: type.upper && inside(type.upper), lower: type.lower && inside(type.lower) };
  }
  if (type.kind !== 'binary') return type;
  return { ...type, args: type.args?.map((part, position) => (position === argument ? inside(part) : part)) };
}

function readAnnotation(origin: Origin, reader: ByteReader, depth = 0): Annotation {
  const { file, range } = origin;
  const { packageName, names } = classType(origin, file.text(reader.u2()).slice(1, -1));
  const name = [...packageName.split('.'), ...names].filter(Boolean).map((text) => ({ text, range }));
  const args = reader.table(() => ({
    name: { text: file.text(reader.u2()), range },
    value: readValue(origin, reader, depth + 1),
  }));
  return { range, name, args: args.flatMap(({ name, value }) => (value ? [{ name, value }] : [])) };
}

function readValue(origin: Origin, reader: ByteReader, depth: number): Expression | undefined {
  if (depth > LIMITS.nesting) throw damaged();
  const { file, range } = origin;
  const tag = String.fromCharCode(reader.u1());
  if (tag === '@') readAnnotation(origin, reader, depth);
  else if (tag === '[') reader.table(() => readValue(origin, reader, depth + 1));
  else reader.skip(2);
  return tag === 'e' ? { kind: 'name', range, name: { text: file.text(reader.u2()), range } } : undefined;
}
