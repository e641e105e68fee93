import { primitiveOf } from '../../conversions.ts';
import { isKnownAnnotationPackage } from '../../declare/annotations.ts';
import { JAVA_MODIFIERS } from '../../declare/modifiers.ts';
import { MARKS } from '../../ownership.ts';
import { isObject, isReference, isValueType } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import type { Type } from '../../type.ts';
import { advise, report, type Env } from '../context/env.ts';
import { requireHolder } from '../context/ownership-marks.ts';
import { resolveClassName } from '../context/type-names.ts';
import type * as Syntax from '../../../syntax/tree.ts';

const ACCESS = 'public protected private';
const SPEC_ACCESS = 'spec_public spec_protected';
const DEFAULTS = 'non_null_by_default nullable_by_default';
const ARITHMETIC = 'code_java_math code_safe_math code_bigint_math spec_java_math spec_safe_math spec_bigint_math';
const PURITY = 'pure spec_pure strictly_pure no_state heap_free function';
const NULLNESS = 'non_null nullable';
const OWNERSHIP = 'rep peer readonly';
const LABELS = 'low high';
const TYPE = `abstract final strictfp sealed non-sealed model skipesc ${PURITY} ${DEFAULTS} ${ARITHMETIC}`;
const JML_ROUTINE = `${SPEC_ACCESS} model helper two_state inline skipesc ${PURITY} ${DEFAULTS} ${ARITHMETIC}`;
const ROUTINE = `${ACCESS} ${JML_ROUTINE}`;

/** The modifiers that each kind of declaration may have, in ESC/Java2's JML or in today's. */
const PLACES = {
  class: ['a top-level type', `public ${TYPE}`],
  memberClass: ['a member type', `${ACCESS} ${SPEC_ACCESS} static ${TYPE}`],
  localClass: ['a local class', TYPE],
  clause: ['a type specification', `${ACCESS} static instance final`],
  field: [
    'a field',
    `${ACCESS} ${SPEC_ACCESS} static final volatile transient instance monitored pivot ${NULLNESS} ${OWNERSHIP} ${LABELS}`,
  ],
  ghostField: ['a ghost field', `${ACCESS} ghost static final instance monitored ${NULLNESS} ${OWNERSHIP} ${LABELS}`],
  modelField: ['a model field', `${ACCESS} model static final instance readonly ${NULLNESS}`],
  method: [
    'a method',
    `${ROUTINE} abstract static final synchronized native strictfp default instance captured ${NULLNESS} ${OWNERSHIP} ${LABELS}`,
  ],
  interfaceField: [
    'a field of an interface',
    `public ${SPEC_ACCESS} static final instance monitored readonly ${NULLNESS} ${LABELS}`,
  ],
  interfaceMethod: [
    'a method of an interface',
    `public private ${JML_ROUTINE} abstract static strictfp default instance captured ${NULLNESS} ${OWNERSHIP} ${LABELS}`,
  ],
  enumConstructor: ['the constructor of an enum', `private ${JML_ROUTINE}`],
  constructor: ['a constructor', ROUTINE],
  parameter: ['a parameter', `final captured borrowed ${NULLNESS} ${OWNERSHIP} ${LABELS}`],
  local: ['a local variable', `final ghost uninitialized ${NULLNESS} ${OWNERSHIP}`],
} as const;

export type Place = keyof typeof PLACES;

const ALLOWED = new Map(Object.entries(PLACES).map(([place, [, words]]) => [place, new Set(words.split(' '))]));
const KNOWN = new Set([...ALLOWED.values()].flatMap((words) => [...words]));

/** What is allowed, for the modifiers whose misuse is an error. */
const PLACES_OF: Readonly<Record<string, string>> = {
  rep: 'an instance field, a local, or a parameter or result of an instance routine',
  peer: 'an instance field, a local, or a parameter or result of an instance routine',
  readonly: 'a field, a local, a parameter or a result',
  captured: 'a parameter or a result',
  borrowed: 'a parameter',
  pivot: 'an instance field that has a maps clause',
};
const EXCLUSIVE = [
  ACCESS,
  SPEC_ACCESS,
  NULLNESS,
  DEFAULTS,
  'abstract final',
  'ghost model',
  'static instance',
  'final volatile',
].map((words) => words.split(' '));

/** A misplaced Java modifier is an error. A misplaced JML modifier has no effect, and draws a caution. */
export function checkModifiers(
  { words, annotations }: Syntax.Modifiers,
  place: Place,
  type: Type | undefined,
  env: Env,
): void {
  for (const annotation of annotations) checkAnnotation(annotation, env);
  const seen: string[] = [];
  for (const { text, range } of words) {
    const isJava = JAVA_MODIFIERS.has(text);
    const rival = EXCLUSIVE.find((group) => group.includes(text))?.find(
      (other) => other !== text && seen.includes(other),
    );
    if (!KNOWN.has(text)) {
      advise(env, range, `The modifier ${text} is not checked`);
    } else if (Object.hasOwn(PLACES_OF, text)) {
      checkOwnershipWord({ text, range }, place, type, seen, env);
    } else if (text === 'low' || text === 'high') {
      checkLabel({ text, range }, place, type, seen, env);
    } else if (!ALLOWED.get(place)?.has(text)) {
      const changesMeaning = isJava || text === 'ghost' || text === 'model';
      (changesMeaning ? report : advise)(env, range, `The modifier ${text} is not allowed on ${PLACES[place][0]}`);
    } else if (rival !== undefined) {
      report(env, range, `The modifiers ${rival} and ${text} cannot be combined`);
    } else if (seen.includes(text) && isJava) {
      report(env, range, `The modifier ${text} is repeated`);
    } else if (NULLNESS.split(' ').includes(text) && type && type.kind !== 'error' && !isReference(type)) {
      advise(env, range, `The modifier ${text} applies only to references`);
    }
    seen.push(text);
  }
}

function checkOwnershipWord(
  word: Syntax.Name,
  place: Place,
  type: Type | undefined,
  earlier: readonly string[],
  env: Env,
): void {
  const { text, range } = word;
  const isMark = (each: string): boolean => (MARKS as readonly string[]).includes(each);
  const rival = isMark(text) ? earlier.find(isMark) : undefined;
  if (!ALLOWED.get(place)?.has(text))
    report(
      env,
      range,
      `The modifier ${text} is not allowed on ${PLACES[place][0]}; it may stand on ${PLACES_OF[text]}`,
    );
  else if (type && type.kind !== 'error' && (!isReference(type) || isValueType(type)))
    report(env, range, `The modifier ${text} applies only to references`);
  else if (rival && type?.kind === 'array')
    advise(env, range, `The modifier ${text} is not checked here; an invariant with \\owner can describe elements`);
  else if (rival) report(env, range, `The modifiers ${rival} and ${text} cannot be combined`);
  else if (text === 'rep' || text === 'peer') requireHolder(word, env);
}

function checkLabel(
  { text, range }: Syntax.Name,
  place: Place,
  type: Type | undefined,
  earlier: readonly string[],
  env: Env,
): void {
  if (!ALLOWED.get(place)?.has(text) || type?.kind === 'void') {
    const where =
      type?.kind === 'void' && ALLOWED.get(place)?.has(text) ? 'a method without a result' : PLACES[place][0];
    return void report(
      env,
      range,
      `The label ${text} is not allowed on ${where}; it may stand on a field, a parameter or a result`,
    );
  }
  if (earlier.includes(text === 'low' ? 'high' : 'low'))
    return void report(env, range, 'The labels low and high cannot be combined');
  let held = type && erasure(type);
  while (held?.kind === 'array') held = held.element;
  if (text !== 'low' || held?.kind !== 'class' || held.symbol.origin !== 'library') return;
  if (!primitiveOf(held) && !isObject(held) && held.symbol.qualifiedName !== 'java.lang.String')
    advise(env, range, `The contents of a ${held.symbol.name} are high, so low says only which object this is`);
}

export function annotationNamed({ annotations }: Syntax.Modifiers, wanted: string): Syntax.Annotation | undefined {
  return annotations.find(({ name }) => name.at(-1)?.text === wanted);
}

/** Finds a mistyped name. It is only a caution, because no proof needs the class of an annotation. */
function checkAnnotation({ name: [name, ...rest], range }: Syntax.Annotation, env: Env): void {
  const { file, world } = env;
  if (rest.length > 0 || resolveClassName({ kind: 'named', name, range }, env)) return;
  const mayBeImported = file.unit?.imports.some((entry) =>
    entry.onDemand
      ? isKnownAnnotationPackage(entry.name.map(({ text }) => text).join('.'))
      : entry.name.at(-1)?.text === name.text,
  );
  const hasPlatform = !!world.loader.findType('java.lang', 'Object')?.binary;
  if (hasPlatform && !mayBeImported && !file.failedImport(name.text, 'type'))
    advise(env, range, `Cannot find an annotation named ${name.text}`);
}
