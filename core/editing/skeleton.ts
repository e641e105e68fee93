// A new most refined file for a type: every member of its sequence declared again, with no body and no contract.
import { basename } from 'node:path';
import type { RefinementSequence } from '../load/loader.ts';
import { ACTIVE_SUFFIXES, prefixOf } from '../load/suffixes.ts';
import type * as Syntax from '../syntax/tree.ts';
import type { ClassPart, DeclaredClass } from '../types/declare/declared-class.ts';
import type { DeclaredField } from '../types/declare/declared-field.ts';
import { DeclaredRoutine, parametersOf } from '../types/declare/declared-routine.ts';
import { JAVA_MODIFIERS } from '../types/declare/modifiers.ts';
import { unitsOf, type World } from '../types/declare/world.ts';
import { isJmlOnly } from '../types/members.ts';

const INDENT = '    ';
const HINT = '// Put further cases above a routine, each after "also".';

/** One file's declaration of something. The first of a list gives the Java signature. */
interface Written {
  readonly part: ClassPart;
  readonly modifiers: Syntax.Modifiers;
}

/** The new file lies beside the most refined one, with a suffix that outranks its own. Throws where there can be none. */
export function skeletonFor(world: World, sequence: RefinementSequence): { file: string; text: string } {
  const [head] = sequence.units;
  if (head?.origin !== 'source' || head.location.includes('!/'))
    throw new Error(`${sequence.name} has no file in this project to refine.`);
  const { path } = head.unit.file;
  const rank = ACTIVE_SUFFIXES.findIndex((suffix) => path.endsWith(suffix));
  const suffix = ACTIVE_SUFFIXES.slice(0, Math.max(rank, 0)).findLast((each) => each.startsWith('.refines-'));
  if (!suffix) throw new Error(`No suffix outranks that of ${basename(path)}. Add to that file, or rename it first.`);
  const sections = [
    sequence.packageName && `package ${sequence.packageName};`,
    `//@ refine "${basename(path)}";`,
    importLines(sequence).join('\n'),
    ...world.classesOf(sequence).map((type) => classLines(type, false).join('\n')),
  ];
  return { file: prefixOf(path) + suffix, text: `${sections.filter(Boolean).join('\n\n')}\n` };
}

/** Those of all the files, since the members come from all of them. */
function importLines(sequence: RefinementSequence): string[] {
  const imports = unitsOf(sequence).flatMap(({ unit }) => unit.imports);
  const lines = new Map<string, string>();
  for (const { name, isModel, isStatic, onDemand } of imports.toSorted(
    (a, b) => Number(a.isModel) - Number(b.isModel),
  )) {
    const line = `import ${isStatic ? 'static ' : ''}${name.map(({ text }) => text).join('.')}${onDemand ? '.*' : ''};`;
    if (!lines.has(line)) lines.set(line, isModel ? `//@ model ${line}` : line);
  }
  return [...lines.values()];
}

function classLines(type: DeclaredClass, inModel: boolean): string[] {
  const { form, name, typeParameters, components, superclass, interfaces, permits } = type.primary.declaration;
  const inJml = inModel || isJmlOnly(type);
  const parts = [type.primary, ...type.parts.filter((part) => part !== type.primary)];
  const written = parts.map((part) => ({ part, modifiers: part.declaration.modifiers }));
  const record = form === 'record' ? `(${components.map((each) => parameterText(each, [], inJml)).join(', ')})` : '';
  const header = [
    ...modifierWords(written, inJml),
    form === 'annotation' ? '@interface' : form,
    name.text + typeParametersText(typeParameters) + record,
    listed('extends', form === 'class' && superclass ? [superclass].filter((each) => nodeText(each) !== 'Object') : []),
    listed(form === 'interface' ? 'extends' : 'implements', form === 'annotation' ? [] : interfaces),
    listed('permits', form === 'enum' ? [] : permits),
  ];
  const constants = type.fields.filter(({ ordinal }) => ordinal !== undefined);
  const fields = type.fields.filter((field) => !constants.includes(field) && !type.components.includes(field));
  const routines = [...type.constructors, ...type.methods].filter((each) => each instanceof DeclaredRoutine);
  const groups = [
    form === 'enum' ? [`${constants.map((constant) => constant.name).join(', ')};`] : [],
    fields.flatMap((field) => fieldLines(field, inJml)),
    type.enclosingClass || inJml ? [] : [HINT],
    ...routines.map((routine) => routineLines(routine, inJml)),
    ...type.memberClasses.map((member) => classLines(member, inJml)),
  ];
  const body = groups.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1);
  const lines = [`${header.filter(Boolean).join(' ')} {`, ...body.map((line) => line && INDENT + line), '}'];
  return inJml && !inModel ? lines.map((line) => `//@ ${line}`.trimEnd()) : lines;
}

function fieldLines(field: DeclaredField, inModel: boolean): string[] {
  const { declarations, name } = field;
  const type = declarations[0].declarator?.type;
  const written = declarations.map(({ part, node }) => ({ part, modifiers: node.modifiers }));
  const inJml = inModel || isJmlOnly(field);
  return type ? [memberLine([...modifierWords(written, inJml), nodeText(type), name], inJml && !inModel)] : [];
}

function routineLines(routine: DeclaredRoutine, inModel: boolean): string[] {
  const [first] = routine.declarations;
  // The default constructor is the one supplied routine that has a proof of its own and may be given a contract.
  if (first.implicit && (first.implicit !== 'defaultConstructor' || routine.owner.form !== 'class')) return [];
  if (routine.owner.form === 'enum' && first.part.file.role === 'binary' && /^value(s|Of)$/.test(routine.name))
    return [];
  const { typeParameters, returnType, throws } = first.node;
  const inJml = inModel || isJmlOnly(routine);
  // A class file has no names for parameters, and all of the other files must agree on them.
  const named = routine.declarations.find(({ part }) => part.file.unit) ?? first;
  const parameters = parametersOf(first).map((parameter, at) => {
    const written = routine.declarations
      .filter(({ part }) => part.file.unit)
      .map((each) => ({ part: each.part, modifiers: parametersOf(each)[at].modifiers }));
    return parameterText({ ...parameter, name: parametersOf(named)[at].name }, written, inJml);
  });
  const words = [
    ...modifierWords(
      routine.declarations.map(({ part, node }) => ({ part, modifiers: node.modifiers })),
      inJml,
    ),
    typeParametersText(typeParameters),
    returnType ? nodeText(returnType) : '',
    `${routine.name}(${parameters.join(', ')})`,
    listed('throws', throws),
  ];
  return [memberLine(words, inJml && !inModel)];
}

function memberLine(words: readonly string[], needsMark: boolean): string {
  return `${needsMark ? '//@ ' : ''}${words.filter(Boolean).join(' ')};`;
}

/** A refinement must repeat Java's modifiers, and keep those that any annotation has added. */
function modifierWords(written: readonly Written[], inJml: boolean): string[] {
  const wordsOf = ({ modifiers }: Written): string[] => modifiers.words.map(({ text }) => text);
  const java = written
    .slice(0, 1)
    .flatMap(wordsOf)
    .filter((word) => JAVA_MODIFIERS.has(word));
  const specified = written.filter(({ part }) => part.file.specifies && part.file.unit).flatMap(wordsOf);
  const jml = [...new Set(specified.filter((word) => !JAVA_MODIFIERS.has(word)))];
  return [...java, ...(inJml || jml.length === 0 ? jml : [`/*@ ${jml.join(' ')} @*/`])];
}

function parameterText(
  { type, name, isVarargs }: Syntax.Parameter,
  written: readonly Written[],
  inJml: boolean,
): string {
  const text = isVarargs ? nodeText(type).replace(/\[\]$/, '...') : nodeText(type);
  return [...modifierWords(written, inJml), text, name.text].join(' ');
}

function typeParametersText(list: readonly Syntax.TypeParameter[]): string {
  const each = list.map(({ name, bounds }) => {
    const bound = bounds.map(nodeText).join(' & ');
    return bound === '' || bound === 'Object' ? name.text : `${name.text} extends ${bound}`;
  });
  return each.length > 0 ? `<${each.join(', ')}>` : '';
}

function listed(keyword: string, types: readonly Syntax.TypeNode[]): string {
  return types.length > 0 ? `${keyword} ${types.map(nodeText).join(', ')}` : '';
}

/** A class file's names are written in full, as no import covers them. */
function nodeText(node: Syntax.TypeNode): string {
  const args = 'args' in node && node.args?.length ? `<${node.args.map(nodeText).join(', ')}>` : '';
  switch (node.kind) {
    case 'primitive':
      return node.name;
    case 'named':
      return `${node.qualifier ? `${nodeText(node.qualifier)}.` : ''}${node.name.text}${args}`;
    case 'binary': {
      if (node.outer) return `${nodeText(node.outer)}.${node.names.at(-1)}${args}`;
      const isImplied = node.packageName === '' || node.packageName === 'java.lang';
      return [...(isImplied ? [] : [node.packageName]), ...node.names].join('.') + args;
    }
    case 'array':
      return `${nodeText(node.element)}[]`;
    case 'wildcard':
      return node.lower ? `? super ${nodeText(node.lower)}` : node.upper ? `? extends ${nodeText(node.upper)}` : '?';
    case 'jml':
      return `\\${node.name}${args}`;
  }
}
