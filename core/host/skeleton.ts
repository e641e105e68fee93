// A new most refined file for a type: every routine declared again, with no body and no contract.
import { posix } from 'node:path';
import { ACTIVE_SUFFIXES, prefixOf } from '../load/suffixes.ts';
import type { Settings } from '../settings/settings.ts';
import { type Range, SourceFile, rangeText } from '../source/source-file.ts';
import { JAVA_MODIFIERS } from '../syntax/lexer/keywords.ts';
import { parseUnit } from '../syntax/parse.ts';
import type * as Syntax from '../syntax/tree.ts';

const INDENT = '    ';
const CLASS_WORDS = new Set([...JAVA_MODIFIERS, 'sealed', 'non-sealed']);

/** `head` is the type's most refined file today. The new one lies beside it, with a suffix that outranks its own. */
export function skeletonFor(head: string, text: string, settings: Settings): { file: string; text: string } {
  const rank = ACTIVE_SUFFIXES.findIndex((suffix) => head.endsWith(suffix));
  const suffix = ACTIVE_SUFFIXES.slice(0, Math.max(rank, 0)).findLast((each) => each.startsWith('.refines-'));
  const name = posix.basename(head.replaceAll('\\', '/'));
  if (!suffix) throw new Error(`No suffix outranks that of ${name}. Add to that file, or rename it first.`);
  const unit = parseUnit(new SourceFile(head, text), settings);
  const imports = unit.imports.map(({ name, isModel, isStatic, onDemand }) => {
    const imported = [...name.map((part) => part.text), ...(onDemand ? ['*'] : [])].join('.');
    return `${isModel ? '//@ model ' : ''}import ${isStatic ? 'static ' : ''}${imported};`;
  });
  const sections = [
    unit.packageName && `package ${unit.packageName};`,
    `//@ refine "${name}";`,
    imports.join('\n'),
    ...unit.types.filter((type) => !type.inAnnotation).map((type) => typeLines(type).join('\n')),
  ];
  return { file: prefixOf(head) + suffix, text: `${sections.filter(Boolean).join('\n\n')}\n` };
}

function typeLines(type: Syntax.TypeDeclaration): string[] {
  const header = [
    ...modifierWords(type.modifiers),
    type.form === 'annotation' ? '@interface' : type.form,
    type.name.text + typeParameters(type) + (type.form === 'record' ? parameters(type.components) : ''),
    listed('extends', type.superclass ? [type.superclass] : []),
    listed(type.form === 'interface' ? 'extends' : 'implements', type.interfaces),
    listed('permits', type.permits),
  ];
  const members = type.members.flatMap((member) => {
    if (member.kind === 'type' && !member.inAnnotation) return [typeLines(member)];
    const isRedeclared = member.kind === 'routine' && !member.inAnnotation && member.form !== 'compactConstructor';
    return isRedeclared ? [[routineLine(member)]] : [];
  });
  const hint = ['// Put further cases above a routine, each after "also".'];
  const body = [type.form === 'enum' ? [';', ...hint] : hint, ...members].flatMap((lines) => ['', ...lines]).slice(1);
  return [`${header.filter(Boolean).join(' ')} {`, ...body.map((line) => line && INDENT + line), '}'];
}

function routineLine(routine: Syntax.RoutineDeclaration): string {
  const words = [
    ...modifierWords(routine.modifiers),
    typeParameters(routine),
    routine.returnType && rangeText(routine.returnType.range),
    routine.name.text + parameters(routine.parameters),
    listed('throws', routine.throws),
  ];
  return `${words.filter(Boolean).join(' ')};`;
}

/** A refinement must keep the JML modifiers too. */
function modifierWords({ words, annotations }: Syntax.Modifiers): string[] {
  const all = words.map(({ text }) => text);
  const jml = all.filter((word) => !CLASS_WORDS.has(word));
  return [
    ...annotations.map(({ range }) => rangeText(range)),
    ...all.filter((word) => CLASS_WORDS.has(word)),
    ...(jml.length > 0 ? [`/*@ ${jml.join(' ')} @*/`] : []),
  ];
}

function parameters(list: readonly Syntax.Parameter[]): string {
  const written = list.map(({ modifiers, type, range }) => {
    const rest = rangeText({ ...range, start: type?.range.start ?? range.start });
    return [...modifierWords(modifiers), rest].join(' ');
  });
  return `(${written.join(', ')})`;
}

function typeParameters({ typeParameters: list }: Syntax.TypeDeclaration | Syntax.RoutineDeclaration): string {
  return list.length > 0 ? `<${list.map(({ range }) => rangeText(range)).join(', ')}>` : '';
}

function listed(keyword: string, types: readonly { readonly range: Range }[]): string {
  return types.length > 0 ? `${keyword} ${types.map(({ range }) => rangeText(range)).join(', ')}` : '';
}
