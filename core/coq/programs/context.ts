// What the text of one class needs: names, types, and the other classes that it uses.
import type { Range } from '../../source/source-file.ts';
import type { JumpTarget } from '../../types/expressions.ts';
import { erasedSignature, typeText } from '../../types/names.ts';
import type { Program } from '../../types/program.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { Refusal } from '../refusal.ts';

const PRIMITIVE_NAMES = ['boolean', 'byte', 'short', 'char', 'int', 'long'];

/** A Coq string. It holds only Java's names, so it has no quotation mark to escape. */
export function quoted(name: string): string {
  return `"${name.replace(/[^ !#-~]/gu, (letter) => `\\u{${letter.codePointAt(0)!.toString(16)}}`)}"`;
}

export function list(items: readonly string[]): string {
  return `[${items.join('; ')}]`;
}

export function signatureOf(routine: RoutineSymbol): string {
  return quoted(`${routine.form === 'constructor' ? 'new' : routine.name}(${erasedSignature(routine)})`);
}

/** The library's classes that a program may name. */
export function isPlatformClass(symbol: ClassSymbol): boolean {
  const isJava = symbol.origin === 'library' && symbol.packageName.startsWith('java.');
  const isThrowable = (): boolean => supertypesOf(symbol).some((each) => each.qualifiedName === 'java.lang.Throwable');
  return isJava && (symbol.qualifiedName === 'java.lang.Object' || isThrowable());
}

/** One for each member of a class. */
export class Context {
  readonly program: Program;
  readonly #uses: Map<ClassSymbol, Range | undefined>;
  readonly #parameters: readonly VariableSymbol[];
  readonly #labels = new Map<JumpTarget, string>();

  /** `uses` gathers the classes that are named, each with a place. */
  constructor(program: Program, uses: Map<ClassSymbol, Range | undefined>, parameters: readonly VariableSymbol[] = []) {
    this.program = program;
    this.#uses = uses;
    this.#parameters = parameters;
  }

  class(symbol: ClassSymbol, range: Range | undefined): string {
    if (symbol.origin === 'library' && !isPlatformClass(symbol))
      throw new Refusal(`the library class ${symbol.qualifiedName}`, range);
    if (symbol.enclosingRoutine || symbol.name === '') throw new Refusal('a local or anonymous class', range);
    if (!this.#uses.has(symbol)) this.#uses.set(symbol, range);
    return quoted(symbol.qualifiedName);
  }

  type(type: Type, range: Range | undefined): string {
    if (type.kind === 'primitive' && PRIMITIVE_NAMES.includes(type.name)) return type.name;
    if (type.kind === 'array') return `(Array ${this.type(type.element, range)})`;
    if (type.kind === 'class') return `(Class ${this.class(type.symbol, range)})`;
    throw new Refusal(`the type ${typeText(type)}`, range);
  }

  field(field: FieldSymbol, range: Range | undefined): string {
    if (field.owner.origin === 'library')
      throw new Refusal(`the library field ${field.owner.qualifiedName}.${field.name}`, range);
    this.class(field.owner, range);
    return quoted(`${field.owner.qualifiedName}.${field.name}`);
  }

  /** A bound variable, or one in an initializer, may have the name of a parameter. */
  variable(symbol: VariableSymbol): string {
    const hides = !this.#parameters.includes(symbol) && this.#parameters.some(({ name }) => name === symbol.name);
    return quoted(hides ? `${symbol.name}'` : symbol.name);
  }

  label(target: JumpTarget): string {
    if (!this.#labels.has(target)) this.#labels.set(target, quoted(`${target.label ?? ''}#${this.#labels.size + 1}`));
    return this.#labels.get(target)!;
  }
}
