import { basename } from 'node:path';
import type { LoadedUnit } from '../load/loader.ts';
import { prefixOf } from '../load/suffixes.ts';
import { isError } from '../source/diagnostic.ts';
import type { Range, SourceFile } from '../source/source-file.ts';
import { JAVA_KEYWORDS, words } from '../syntax/lexer/keywords.ts';
import { tokenize } from '../syntax/lexer/lexer.ts';
import type { CompilationUnit, Member } from '../syntax/tree.ts';
import { declared } from '../types/declare/declared-class.ts';
import { unitsOf } from '../types/declare/world.ts';
import { isJmlOnly } from '../types/members.ts';
import type { AnySymbol } from '../types/symbols.ts';
import { type Edit, textOf, touches } from './edits.ts';
import { type Usage, identityOf, isConstructor, lastTrials, mentions, unitsNaming, usageOf } from './references.ts';
import { revise } from './revision.ts';
import type { SourceIndex } from './source-index.ts';

export interface Renaming {
  readonly edits: readonly Edit[];
  /** The files that are named after a class. They move once the edits have been made. */
  readonly moves: readonly { readonly file: string; readonly to: string }[];
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const RESERVED = new Set([...JAVA_KEYWORDS, ...words('enum _')]);

/** The name under the cursor, with all its uses. Throws, with the reason, where it cannot be renamed. */
export function renameTarget(
  index: SourceIndex,
  unit: CompilationUnit,
  offset: number,
): { range: Range; symbol: AnySymbol; usage: Usage } {
  const found = index.referenceAt(unit, offset);
  const isSpelt = found && textOf(found.range).includes(found.symbol.name);
  // An enum constant also refers to its constructor.
  const reference = isSpelt
    ? found
    : index
        .at(unit, offset)
        .references.findLast(({ range, symbol }) => touches(range, offset) && textOf(range) === symbol.name);
  if (!reference) throw new Error('There is no variable, field, method or class here to rename.');
  const symbol = isConstructor(reference.symbol) ? reference.symbol.owner : reference.symbol;
  const usage = usageOf(index, symbol, unit);
  const editable = new Set(usage.units.filter(isEditable).map((loaded) => loaded.unit.file));
  for (const member of usage.family) {
    const owner = 'owner' in member ? member.owner : undefined;
    if (member.kind === 'routine' && member.implicit && member.implicit !== 'accessor' && !isConstructor(member))
      throw new Error(`The compiler supplies ${symbol.name}, so it cannot be renamed.`);
    if (member.range && editable.has(member.range.file) && !isCompiled(member)) continue;
    const where = owner ? owner.qualifiedName : 'a library';
    throw new Error(`${symbol.name} cannot be renamed, because ${where} declares it outside the project.`);
  }
  return { range: reference.range, symbol, usage };
}

/** Throws where the new name would break the program, or change what any name in it means. */
export function renameAt(index: SourceIndex, unit: CompilationUnit, offset: number, name: string): Renaming {
  if (!IDENTIFIER.test(name) || RESERVED.has(name)) throw new Error(`"${name}" is not a name that Java allows.`);
  const { symbol, usage } = renameTarget(index, unit, offset);
  if (name === symbol.name) return { edits: [], moves: [] };
  const edits = editsOfNames(index, symbol, usage, name);
  const units = [...new Set([...usage.units, ...unitsNaming(index, [name])])].map((loaded) => loaded.unit);
  requireSameMeaning(index, units, edits, [symbol.name, name]);
  const files = filesNamedAfter(index, symbol, name);
  const renamed = (path: string): string =>
    path.slice(0, -basename(path).length) + name + basename(path).slice(symbol.name.length);
  const links = files.flatMap(({ refines }) => {
    const isMoved = refines && files.some(({ file }) => basename(file.path) === refines.text);
    return isMoved ? { range: refines.range, text: `"${renamed(refines.text)}"` } : [];
  });
  return { edits: [...edits, ...links], moves: files.map(({ file }) => ({ file: file.path, to: renamed(file.path) })) };
}

/** A specification file may redeclare what a class file holds, and only the specification could be changed. */
function isCompiled(symbol: AnySymbol): boolean {
  if (symbol.kind === 'variable' || symbol.kind === 'typeVariable' || isJmlOnly(symbol)) return false;
  return declared(symbol.kind === 'class' ? symbol : symbol.owner).primary.file.role === 'binary';
}

function isEditable({ origin, location }: LoadedUnit): boolean {
  return origin === 'source' && !location.includes('!/');
}

function editsOfNames(index: SourceIndex, symbol: AnySymbol, { units, occurrences }: Usage, name: string): Edit[] {
  return units.flatMap((loaded) => {
    const { unit } = loaded;
    const { file } = unit;
    const { references, diagnostics } = index.cover(unit, mentions([symbol.name]));
    const uses = new Set(occurrences.filter(({ range }) => range.file === file).map(({ range }) => range.start));
    const resolved = new Set(references.map(({ range }) => range.start));
    const tokens = tokenize(file, index.world.settings).tokens.filter(({ text }) => text === symbol.name);
    const errors = [...diagnostics].filter(isError).flatMap(({ range }) => (range?.file === file ? range : []));
    // An error hides what the names around it mean, so one of them could be left behind.
    for (const { start } of tokens.filter((token) => !resolved.has(token.start))) {
      const around = memberAround(unit.types, start) ?? { start: 0, end: file.text.length };
      const isInReach = symbol.kind !== 'variable' || [...uses].some((use) => touches(around, use));
      const error = isInReach && errors.find((range) => touches(around, range.start));
      if (error)
        throw new Error(`An error at ${placeOf(file, error.start)} may hide a use of ${symbol.name}. Mend it first.`);
    }
    if (uses.size > 0 && !isEditable(loaded))
      throw new Error(`${file.path} uses ${symbol.name}, and cannot be edited.`);
    return tokens
      .filter(({ start }) => uses.has(start))
      .map(({ start, end }) => ({ range: { file, start, end }, text: name }));
  });
}

function memberAround(members: readonly Member[], offset: number): Range | undefined {
  const member = members.find(({ range }) => touches(range, offset));
  return (member?.kind === 'type' ? memberAround(member.members, offset) : undefined) ?? member?.range;
}

function placeOf(file: SourceFile, offset: number): string {
  return `${file.path}:${file.position(offset).line}`;
}

/** Types the program again with the edits made, and compares what each use of either name refers to. */
function requireSameMeaning(
  before: SourceIndex,
  units: readonly CompilationUnit[],
  edits: readonly Edit[],
  [oldName, newName]: readonly [string, string],
): void {
  const { index: after, unitOf } = revise(before, units, edits);
  const isWanted = mentions([oldName, newName]);
  const editsByPath = new Map(units.map(({ file }) => [file.path, edits.filter(({ range }) => range.file === file)]));
  const moved = ({ file, start }: Range): number =>
    (editsByPath.get(file.path) ?? []).reduce(
      (offset, { range, text }) => (range.end <= start ? offset + text.length - (range.end - range.start) : offset),
      start,
    );
  const meanings = (
    index: SourceIndex,
    unit: CompilationUnit,
    offsetOf: (range: Range) => number,
  ): Map<number, string> => {
    const describe = (symbol: AnySymbol): string => {
      if (identityOf(symbol) !== symbol && symbol.range) return `${symbol.range.file.path} ${offsetOf(symbol.range)}`;
      return 'owner' in symbol ? symbol.owner.qualifiedName : symbol.kind === 'class' ? symbol.qualifiedName : '';
    };
    const named = index
      .cover(unit, isWanted)
      .references.filter(({ range }) => [oldName, newName].includes(textOf(range)));
    const found = new Map<number, Set<string>>();
    for (const { range, symbol } of lastTrials(named)) {
      const overridden = symbol.kind === 'routine' ? symbol.overridden : [];
      const all = found.get(offsetOf(range)) ?? new Set();
      found.set(offsetOf(range), all.add([symbol, ...overridden].map(describe).join()));
    }
    return new Map([...found].map(([offset, all]) => [offset, [...all].sort().join()]));
  };
  const refuse = (reason: string): never => {
    throw new Error(`${oldName} cannot be renamed to ${newName}. ${reason}`);
  };
  for (const unit of units) {
    const revised = unitOf(unit);
    const [old, now] = [meanings(before, unit, moved), meanings(after, revised, ({ start }) => start)];
    const lineOf = (range: Range | undefined): string => (range ? placeOf(range.file, range.start) : '');
    const known = new Set(
      [...before.cover(unit, isWanted).diagnostics].filter(isError).map(({ range }) => lineOf(range)),
    );
    const error = [...after.cover(revised, isWanted).diagnostics].find(
      (found) => isError(found) && !known.has(lineOf(found.range)),
    );
    if (error) refuse(`At ${lineOf(error.range) || unit.file.path}: ${error.message}`);
    const [changed] = [...old].find(([offset, meaning]) => now.get(offset) !== meaning) ?? [];
    if (changed !== undefined)
      refuse(`The name at ${placeOf(revised.file, changed)} would mean or override something else.`);
  }
}

function filesNamedAfter(index: SourceIndex, symbol: AnySymbol, newName: string): CompilationUnit[] {
  if (symbol.kind !== 'class' || symbol.enclosingClass) return [];
  if (index.world.topLevel(symbol.packageName, newName)) throw new Error(`There is already a class named ${newName}.`);
  const { sequence } = declared(symbol).primary.file;
  const units = sequence ? unitsOf(sequence).map(({ unit }) => unit) : [];
  return units.filter(({ file }) => prefixOf(basename(file.path)) === symbol.name);
}
