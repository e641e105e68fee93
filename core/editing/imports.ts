import type { TypeName } from '../load/loader.ts';
import type { CompilationUnit, Import } from '../syntax/tree.ts';
import { type Edit, insertion, lineAround } from './edits.ts';

export function qualifiedName({ packageName, name }: TypeName): string {
  return packageName === '' ? name : `${packageName}.${name}`;
}

/** Adds an import in its alphabetical place. A model import is seen by annotations alone, so the compiler needs no class. */
export function importEdit(unit: CompilationUnit, type: TypeName, isModel: boolean): Edit {
  const { file, imports, packageDeclaration, refines } = unit;
  const name = qualifiedName(type);
  const line = `${isModel ? '//@ model ' : ''}import ${name};`;
  const nameOf = (entry: Import): string => entry.name.map(({ text }) => text).join('.');
  const peers = imports.filter((entry) => !entry.isStatic && entry.isModel === isModel);
  const next = peers.find((entry) => nameOf(entry) > name);
  if (next && !isModel && file.text.slice(lineAround(file, next.range.start).start, next.range.start).trim() === '')
    return insertion(file, next.range.start, `${line}\n`);
  const last = peers.at(-1) ?? imports.at(-1);
  const previous = last ?? refines ?? packageDeclaration;
  if (!previous) return insertion(file, file.text.startsWith('\ufeff') ? 1 : 0, `${line}\n\n`);
  const rest = file.text.slice(previous.range.end);
  const isInBlock = file.text.lastIndexOf('/*', previous.range.end) > file.text.lastIndexOf('*/', previous.range.end);
  // A remark stays on its line, but a class that shares the line must come after the import.
  const [ending] = (isInBlock ? /^[^]*?\*\// : /^\s*;?(?:[ \t]*\/\/.*)?/).exec(rest) ?? [''];
  const sharesLine = /^[ \t]*\S/.test(rest.slice(ending.length));
  return insertion(file, previous.range.end + ending.length, `${last ? '\n' : '\n\n'}${line}${sharesLine ? '\n' : ''}`);
}
