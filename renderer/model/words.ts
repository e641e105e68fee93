// How names and figures are written for people.
import { SOURCE_SUFFIXES } from '../../core/load/suffixes.ts';
import type { NamedValue, RoutineOutline } from '../../core/workspace/results.ts';

export const PROJECT_FILE = 'escj.json';

export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path;
}

/** With its final separator, or empty. */
export function folderOf(path: string): string {
  return path.replace(/[^\\/]*$/, '');
}

export function isSourceFile(file: string): boolean {
  return SOURCE_SUFFIXES.some((suffix) => file.endsWith(suffix));
}

export function isClassFile(file: string): boolean {
  return file.endsWith('.class');
}

export function simpleName(qualified: string): string {
  return qualified.replace(/(?:[\w$]+\.)+(?=[\w$])/g, '');
}

export function signatureOf({ name, form, parameterTypes }: RoutineOutline): string {
  if (form === 'staticInitializer') return 'static initializer';
  // That of an anonymous class has no name.
  return `${name || 'constructor'}(${parameterTypes.map(simpleName).join(', ')})`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function size(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

export function valuesText(values: readonly NamedValue[]): string {
  return values.map(({ name, value }) => `${name} = ${value}`).join(', ');
}

/** A clause on one line, without the `@` that begins each later line of its comment. */
export function oneLine(clause: string): string {
  return clause.replace(/\s*[\r\n]\s*(?:\/\/)?@*\s*/g, ' ');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
