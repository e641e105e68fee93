// The files of a refinement sequence must agree about each declaration. Bundled specifications are exempt, because they
// serve many releases of the JDK.
import { caution, type Diagnostic, error } from '../source/diagnostic.ts';
import type * as Syntax from '../syntax/tree.ts';
import { Sink } from './check/context/env.ts';
import { resolveType } from './check/context/type-names.ts';
import type { ClassPart, DeclaredClass } from './declare/declared-class.ts';
import type { DeclaredField } from './declare/declared-field.ts';
import { type DeclaredRoutine, parametersOf, type RoutinePart } from './declare/declared-routine.ts';
import { hasWord, JAVA_MODIFIERS } from './declare/modifiers.ts';
import { erasedName, typeText } from './names.ts';
import { isInterface, isSameType } from './relations.ts';
import { erasure } from './substitution.ts';
import type { Type } from './type.ts';

/** One file's declaration of a type, a member or a parameter. */
interface Declaration {
  readonly part: ClassPart;
  readonly name: Syntax.Name;
  readonly modifiers: Syntax.Modifiers;
  readonly inAnnotation: boolean;
}

/** The JML modifiers that every file must repeat, and those that a refinement may add but not drop. */
interface ModifierRule {
  readonly fixed: readonly string[];
  readonly kept: readonly string[];
}

const VISIBILITY = ['spec_public', 'spec_protected'];
const OF_TYPES: ModifierRule = { fixed: ['model'], kept: [...VISIBILITY, 'pure'] };
const OF_FIELDS: ModifierRule = {
  fixed: ['model', 'ghost', 'instance'],
  kept: [...VISIBILITY, 'non_null', 'nullable', 'monitored'],
};
const OF_ROUTINES: ModifierRule = { fixed: ['model'], kept: [...VISIBILITY, 'helper', 'non_null', 'pure'] };
const OF_PARAMETERS: ModifierRule = { fixed: [], kept: ['non_null'] };
/** These say how a routine is implemented, which may differ from one build of a library to the next. */
const IMPLEMENTATION_DETAILS = ['native', 'synchronized', 'strictfp', 'non-sealed'];

/** The errors in a class's header and fields. */
export function classRefinementDiagnostics(owner: DeclaredClass): Diagnostic[] {
  if (!owner.parts.some(isSpecificationFile)) return [];
  const { primary } = owner;
  const declarations = [primary, ...owner.parts.filter((part) => part !== primary)].map((part): Declaration => {
    const { name, modifiers, inAnnotation } = part.declaration;
    return { part, name, modifiers, inAnnotation };
  });
  const outer = owner.enclosingClass;
  const isClass = owner.form === 'class';
  const implicit = [
    ...(isClass ? [] : ['static', 'abstract', 'final']),
    ...(owner.form === 'enum' ? ['sealed'] : []),
    ...(outer && isInterface(outer) ? ['public', 'static'] : []),
  ];
  const { sequence } = primary.file;
  const javaFile = outer ? javaFileOf(outer) : sequence?.implementation?.unit.file.path;
  const diagnostics = [
    ...added(declarations[0], javaFile),
    ...modifierDiagnostics(owner, declarations, OF_TYPES, implicit),
    ...owner.fields.flatMap(fieldDiagnostics),
  ];
  for (const part of owner.parts.filter(isSpecificationFile)) {
    const { form, name, typeParameters, members } = part.declaration;
    if (form !== owner.form) diagnostics.push(disagreement(name, declarations[0], `is declared with "${form}"`));
    if (typeParameters.length !== owner.typeParameters.length) {
      diagnostics.push(disagreement(name, declarations[0], 'has a different number of type parameters'));
    }
    for (const member of part.declaration.inAnnotation ? [] : members) {
      if (member.kind !== 'initializer' || !member.body) continue;
      diagnostics.push(error(member.body.block.range, 'An initializer block may stand only in the .java file'));
    }
  }
  return diagnostics;
}

function fieldDiagnostics(field: DeclaredField): Diagnostic[] {
  const { owner } = field;
  const declarations = field.declarations.map(({ part, name, node }): Declaration => ({ ...node, part, name }));
  const implicit = isInterface(owner) || field.ordinal !== undefined ? ['public', 'static', 'final'] : [];
  const diagnostics = [
    ...added(declarations[0], javaFileOf(owner)),
    ...modifierDiagnostics(owner, declarations, OF_FIELDS, implicit),
  ];
  for (const entry of field.declarations.slice(1)) {
    if (!entry.declarator || entry.part.file.role !== 'source') continue;
    const type = resolveType(entry.declarator.type, field.envOf(entry, new Sink()));
    if (differs(type, field.type)) {
      diagnostics.push(disagreement(entry.name, declarations[0], `has the type ${typeText(type)}`));
    }
  }
  const initialized = field.declarations.filter((entry) => entry.declarator?.initializer);
  for (const { part, name, node } of initialized) {
    if (!node.inAnnotation && isSpecificationFile(part)) {
      diagnostics.push(error(name.range, `The Java field ${name.text} may be initialized only in the .java file`));
    } else if (node.inAnnotation && name !== initialized[0].name) {
      diagnostics.push(error(name.range, `${name.text} is initialized in ${pathOf(initialized[0].part)} too`));
    }
  }
  return diagnostics;
}

/** The errors and cautions in the declarations of a method or constructor. */
export function routineRefinementDiagnostics(routine: DeclaredRoutine): Diagnostic[] {
  const { owner } = routine;
  if (!routine.declarations.some(({ part }) => isSpecificationFile(part))) return [];
  const written = routine.declarations.filter(({ implicit }) => !implicit);
  const declarations = written.map(({ part, node }): Declaration => ({ ...node, part }));
  const implicit = isInterface(owner)
    ? ['public', 'abstract']
    : owner.form === 'enum' && routine.form === 'constructor'
      ? ['private']
      : [];
  // A file may specify a method that its type only inherits, so that subtypes must obey.
  const mayBeNew = routine.overridden.length > 0 || routine.declarations[0].implicit !== undefined;
  return [
    ...(mayBeNew ? [] : added(declarations[0], javaFileOf(owner))),
    ...modifierDiagnostics(owner, declarations, OF_ROUTINES, implicit),
    ...written.slice(1).flatMap((entry) => signatureDiagnostics(routine, entry, declarations[0])),
    ...routine.parameters.flatMap((_, index) => parameterDiagnostics(owner, written, index)),
    ...bodyDiagnostics(written),
  ];
}

function signatureDiagnostics(routine: DeclaredRoutine, entry: RoutinePart, first: Declaration): Diagnostic[] {
  if (entry.part.file.role !== 'source') return [];
  const { name, returnType } = entry.node;
  const env = routine.signatureEnv(entry, new Sink());
  const diagnostics: Diagnostic[] = [];
  const result = returnType && resolveType(returnType, env);
  if (result && differs(result, routine.returnType)) {
    diagnostics.push(disagreement(name, first, `returns ${typeText(result)}`));
  }
  parametersOf(entry).forEach((parameter, index) => {
    const type = resolveType(parameter.type, env);
    if (!differs(type, routine.parameters[index].type)) return;
    diagnostics.push(disagreement(name, first, `has a parameter of the type ${erasedName(type)}`));
  });
  return diagnostics;
}

function parameterDiagnostics(owner: DeclaredClass, entries: readonly RoutinePart[], index: number): Diagnostic[] {
  // A class file keeps neither `final` nor, as a rule, the name.
  const declarations = entries
    .filter(({ part }) => part.file.role === 'source')
    .map((entry): Declaration => ({ ...parametersOf(entry)[index], part: entry.part, inAnnotation: false }));
  const [first] = declarations;
  const renamed = declarations.filter(({ name }) => name.text !== first.name.text);
  return [
    ...renamed.map(({ name }) =>
      error(name.range, `The parameter ${name.text} must be named ${first.name.text}, as in ${pathOf(first.part)}`),
    ),
    ...modifierDiagnostics(owner, declarations, OF_PARAMETERS, []),
  ];
}

function bodyDiagnostics(entries: readonly RoutinePart[]): Diagnostic[] {
  const implemented = entries.filter(({ node }) => node.body);
  return implemented.flatMap(({ part, node: { name, inAnnotation } }, index) => {
    if (!inAnnotation && isSpecificationFile(part)) {
      return [error(name.range, `The body of ${name.text} may stand only in the .java file`)];
    }
    const isSecond = inAnnotation && index > 0;
    return isSecond ? [error(name.range, `${name.text} has a body in ${pathOf(implemented[0].part)} too`)] : [];
  });
}

/** `first` gives the Java signature, so it is in a specification file only where Java has no such declaration. */
function added(first: Declaration, javaFile: string | undefined): Diagnostic[] {
  if (javaFile === undefined || first.inAnnotation || !isSpecificationFile(first.part)) return [];
  // Private members are not read from class files.
  if (javaFile.endsWith('.class') && hasWord(first.modifiers, 'private')) return [];
  const { text, range } = first.name;
  return [
    error(
      range,
      `${javaFile} does not declare this ${text}; a specification may add only ghost and model declarations`,
    ),
  ];
}

/** The first of `declarations` gives the Java signature. `implicit` modifiers hold whether they are written or not. */
function modifierDiagnostics(
  owner: DeclaredClass,
  declarations: readonly Declaration[],
  { fixed, kept }: ModifierRule,
  implicit: readonly string[],
): Diagnostic[] {
  const [first, ...others] = declarations.filter(({ part }) => part.file.role !== 'bundled');
  const ignored = [...implicit, ...(first?.part.file.role === 'binary' ? IMPLEMENTATION_DETAILS : [])];
  const compared = [...JAVA_MODIFIERS, ...fixed].filter((word) => !ignored.includes(word));
  const diagnostics = others.flatMap((other) =>
    compared
      .filter((word) => hasWord(other.modifiers, word) !== hasWord(first.modifiers, word))
      .map((word): Diagnostic => {
        const found = disagreement(other.name, first, `is ${hasWord(other.modifiers, word) ? '' : 'not '}"${word}"`);
        // Java's own declaration is the one that counts.
        const isSlight = owner.world.settings.lenientRefinement && (word === 'final' || word === 'transient');
        return isSlight ? { ...found, severity: 'caution' } : found;
      }),
  );
  const inOrder = owner.parts
    .filter(({ file }) => file.role === 'source' && file.specifies)
    .flatMap((part) => declarations.filter((declaration) => declaration.part === part));
  inOrder.forEach((refining, index) => {
    for (const word of kept.filter((candidate) => !hasWord(refining.modifiers, candidate))) {
      const refined = inOrder.slice(index + 1).find(({ modifiers }) => hasWord(modifiers, word));
      if (!refined) continue;
      const message = `${refining.name.text} is "${word}" in ${pathOf(refined.part)}, and a refinement may not remove that`;
      // Java files often leave all of their JML to the file that they refine. The modifier holds in either case.
      diagnostics.push((refining.part.file.isJava ? caution : error)(refining.name.range, message));
    }
  });
  return diagnostics;
}

/** A specification older than generics may give the raw type. A type that is ill-formed has been reported already. */
function differs(written: Type, declared: Type): boolean {
  if (written.kind === 'error' || declared.kind === 'error') return false;
  return !isSameType(written, declared) && !isSameType(written, erasure(declared));
}

function disagreement(name: Syntax.Name, other: Declaration, claim: string): Diagnostic {
  const related = other.part.file.unit ? [{ range: other.name.range, message: 'The other declaration' }] : undefined;
  return error(name.range, `${name.text} ${claim} here, unlike in ${pathOf(other.part)}`, related);
}

function isSpecificationFile({ file }: ClassPart): boolean {
  return file.role === 'source' && !file.unit?.file.path.endsWith('.java');
}

function javaFileOf({ primary }: DeclaredClass): string | undefined {
  return primary.file.isJava ? pathOf(primary) : undefined;
}

function pathOf({ declaration }: ClassPart): string {
  return declaration.range.file.path;
}
