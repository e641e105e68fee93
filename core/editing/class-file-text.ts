// A class file has no text to go to, so its declarations are written out as Java.
import { type Range, SourceFile } from '../source/source-file.ts';
import { JAVA_MODIFIERS } from '../syntax/lexer/keywords.ts';
import { declared } from '../types/declare/declared-class.ts';
import { isJmlOnly, outermost, type Member } from '../types/members.ts';
import { typeText } from '../types/names.ts';
import { isInterface, isObject } from '../types/relations.ts';
import type { AnySymbol, ClassSymbol, RoutineSymbol, TypeVariableSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';

const INDENT = '    ';

export interface ClassFileText {
  readonly file: SourceFile;
  /** Where the name of each class and member starts. */
  readonly names: ReadonlyMap<AnySymbol, number>;
}

/** The file has the path of the class file. */
export function classFileText(top: ClassSymbol): ClassFileText {
  const names = new Map<AnySymbol, number>();
  let text = '// The declarations in a class file. It holds no source text and no specification.\n';
  if (top.packageName !== '') text += `package ${top.packageName};\n`;
  const write = (indent: string, symbol: ClassSymbol | Member, before: readonly string[], after: string): void => {
    const isImplied = (word: string): boolean => word === 'abstract' && symbol.kind === 'class' && isInterface(symbol);
    const modifiers = [...JAVA_MODIFIERS].filter((word) => symbol.modifiers.has(word) && !isImplied(word));
    text += `\n${indent}${[...modifiers, ...before.filter(Boolean), ''].join(' ')}`;
    names.set(symbol, text.length);
    text += `${symbol.name}${after}\n`;
  };
  const writeClass = (type: ClassSymbol, indent: string): void => {
    const inner = indent + INDENT;
    const isShown = (member: ClassSymbol | Member): boolean => !isJmlOnly(member) && !member.modifiers.has('private');
    const form = type.form === 'annotation' ? '@interface' : type.form;
    write(indent, type, [form], `${typeParametersText(type.typeParameters)}${supertypesText(type)} {`);
    for (const field of type.fields.filter(isShown)) write(inner, field, [typeText(field.type)], ';');
    for (const routine of [...type.constructors, ...type.methods].filter(isShown)) {
      const result = routine.form === 'method' ? typeText(routine.returnType) : '';
      const after = `(${parametersText(routine)})${listed('throws', routine.throws)};`;
      write(inner, routine, [typeParametersText(routine.typeParameters), result], after);
    }
    for (const member of type.memberClasses.filter(isShown)) writeClass(member, inner);
    text += `${indent}}\n`;
  };
  writeClass(top, '');
  return { file: new SourceFile(declared(top).primary.declaration.range.file.path, text), names };
}

/** The name in the declaration, which for what only a class file declares is in that file's written-out text. */
export function declarationOf(symbol: AnySymbol): Range | undefined {
  if (symbol.range?.file.text) return symbol.range;
  if (symbol.kind === 'variable' || symbol.kind === 'typeVariable') return undefined;
  const top = outermost(symbol.kind === 'class' ? symbol : symbol.owner);
  if (!declared(top).primary.file.sequence?.binary) return undefined;
  const { file, names } = classFileText(top);
  const start = names.get(symbol);
  return start === undefined ? undefined : { file, start, end: start + symbol.name.length };
}

export function supertypesText(type: ClassSymbol): string {
  const { superclass, interfaces, form } = type;
  const written = form === 'class' && superclass && !isObject(superclass) ? [superclass] : [];
  return listed('extends', written) + listed(isInterface(type) ? 'extends' : 'implements', interfaces);
}

export function typeParametersText(variables: readonly TypeVariableSymbol[]): string {
  const each = variables.map(
    ({ name, upperBound }) => name + listed('extends', isObject(upperBound) ? [] : [upperBound]),
  );
  return each.length > 0 ? `<${each.join(', ')}>` : '';
}

/** With `non_null` and `nullable` where they are written. */
export function parametersText({ parameters, isVarargs }: RoutineSymbol): string {
  const each = parameters.map(({ type, name, nullness }, at) => {
    const isRest = isVarargs && at === parameters.length - 1;
    const mark = nullness.written ? `/*@ ${nullness.nonNull ? 'non_null' : 'nullable'} @*/ ` : '';
    return `${mark}${isRest ? typeText(type).replace(/\[\]$/, '...') : typeText(type)} ${name}`;
  });
  return each.join(', ');
}

export function listed(keyword: string, types: readonly Type[]): string {
  return types.length > 0 ? ` ${keyword} ${types.map(typeText).join(', ')}` : '';
}
