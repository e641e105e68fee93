import { hierarchyOf, type Hierarchy } from '../../contracts/hierarchy.ts';
import { caution, type Diagnostic } from '../../source/diagnostic.ts';
import { rangeText, type Range, type SourceFile } from '../../source/source-file.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol, FieldSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { node, type Node } from './nodes.ts';

const LONGEST_TEXT = 160;

/** The text of a clause or an expression, on one short line. */
export function shortText(range: Range): string {
  const text = rangeText(range)
    .replace(/\p{Cc}/gu, '?')
    .replace(/;$/, '');
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
}

export function lineOf({ file, start }: Range): number {
  return file.position(start).line;
}

/** Whether the JVM will have such a class. */
export function existsAtRunTime(symbol: ClassSymbol): boolean {
  if (isJmlOnly(symbol) || symbol.packageName.startsWith('org.jmlspecs.')) return false;
  return !symbol.enclosingClass || existsAtRunTime(symbol.enclosingClass);
}

export function isLocal(symbol: ClassSymbol): boolean {
  return !!symbol.enclosingClass && !symbol.enclosingClass.memberClasses.includes(symbol);
}

/** The name of the method by which the library knows a local class, whose number `javac` chooses. */
export function markerOf(symbol: ClassSymbol): string {
  return `escj$${symbol.range?.start ?? 0}`;
}

/** The checks of one top-level class, as numbered sites. The library's `Unit` is their other side. */
export class Unit {
  readonly program: Program;
  readonly hierarchy: Hierarchy;
  readonly file: SourceFile;
  readonly cautions: Diagnostic[] = [];
  /** The local classes that a site names, and the inner classes whose enclosing instance one reads. */
  readonly marked = new Set<ClassSymbol>();
  readonly readsOuter = new Set<ClassSymbol>();
  readonly #sites: (() => Node)[] = [];
  readonly #classes: Node[] = [];
  readonly #files = new Set<SourceFile>();

  constructor(program: Program, file: SourceFile) {
    this.program = program;
    this.hierarchy = hierarchyOf(program);
    this.file = file;
  }

  /** A site is described last, when its body has told how many slots and earlier values it needs. */
  addSite(describe: () => Node): number {
    return this.#sites.push(describe);
  }

  addClass(symbol: ClassSymbol, clauses: Node | undefined): void {
    const site = clauses ? this.addSite(() => clauses) : 0;
    this.#classes.push(node('entry', clauses && this.class(symbol), symbol.range ? lineOf(symbol.range) : 0, site));
  }

  /** Each site with its length before it. */
  text(): string {
    const sites = this.#sites.map((describe) => describe());
    const nowarns = [...this.#files]
      .flatMap((file) => this.program.nowarnsIn(file))
      .map(({ range, kinds }) => node('nowarn', this.place(range), ...kinds));
    const header = node('unit', this.file.path, this.program.settings.disabledWarnings, nowarns, this.#classes);
    return [header, ...sites].map(({ code }) => `${code.length}${code}`).join('');
  }

  skip(range: Range | undefined, what: string, reason: string): void {
    this.cautions.push(caution(range, `${what} is not checked at run time: ${reason}`));
  }

  place({ file, start, end }: Range, text = ''): Node {
    this.#files.add(file);
    const { line, column } = file.position(start);
    return node('at', file === this.file ? '' : file.path, line, column, text, file.position(end).line);
  }

  /** A place that reports quote. */
  declaration(range: Range): Node {
    return this.place(range, shortText(range));
  }

  type(type: Type): Node {
    const erased = erasure(type);
    if (erased.kind === 'array') return node('array', this.type(erased.element));
    if (erased.kind === 'class') return this.class(erased.symbol);
    return node(
      'class',
      erased.kind === 'primitive' ? erased.name : erased.kind === 'void' ? 'void' : 'java.lang.Object',
    );
  }

  class(symbol: ClassSymbol): Node {
    const { enclosingClass, name } = symbol;
    const binary = binaryName(symbol);
    if (binary !== undefined || !enclosingClass) return node('class', binary);
    if (!isLocal(symbol)) return node('member', this.class(enclosingClass), name);
    this.marked.add(symbol);
    return node('local', this.class(enclosingClass), name, markerOf(symbol));
  }

  field(symbol: FieldSymbol): Node {
    return node('field', keyOf(symbol), this.class(symbol.owner), symbol.name, isStatic(symbol), isJmlOnly(symbol));
  }
}

export function keyOf({ owner, name }: FieldSymbol): string {
  return `${owner.qualifiedName}.${name}`;
}

/** The JVM's name for a class, unless it lies in a local one. */
export function binaryName(symbol: ClassSymbol): string | undefined {
  if (!symbol.enclosingClass) return symbol.qualifiedName;
  const outer = symbol.origin === 'source' && isLocal(symbol) ? undefined : binaryName(symbol.enclosingClass);
  return outer && `${outer}$${symbol.name}`;
}
