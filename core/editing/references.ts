import type { LoadedUnit } from '../load/loader.ts';
import type { Range } from '../source/source-file.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { DeclaredField } from '../types/declare/declared-field.ts';
import { DeclaredRoutine } from '../types/declare/declared-routine.ts';
import { declared } from '../types/declare/declared-class.ts';
import { unitsOf } from '../types/declare/world.ts';
import { hasSignatureOf, isStatic } from '../types/members.ts';
import { supertypesOf } from '../types/relations.ts';
import { sourceSequences } from '../types/source-classes.ts';
import type { AnySymbol, ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { textOf } from './edits.ts';
import type { Reference, SourceIndex } from './source-index.ts';

export interface Occurrence extends Reference {
  readonly isDeclaration: boolean;
}

export interface Usage {
  /** The symbol, and those that share its name of necessity, such as the methods that override it. */
  readonly family: readonly AnySymbol[];
  /** The files that were searched. */
  readonly units: readonly LoadedUnit[];
  /** By file, in textual order. */
  readonly occurrences: readonly Occurrence[];
}

/**
 * Each trial of a lambda makes symbols of its own, and a record's component is a field, an accessor and a parameter at
 * once. So what has a declaration is known by that.
 */
export function identityOf(symbol: AnySymbol): unknown {
  const { range, name } = symbol;
  return range?.file.text ? `${range.file.path} ${range.start} ${name}` : symbol;
}

/** The user's files that hold one of these names. */
export function unitsNaming(index: SourceIndex, names: readonly string[]): LoadedUnit[] {
  return sourceSequences(index.world)
    .flatMap(unitsOf)
    .filter(({ origin, unit }) => origin === 'source' && names.some((name) => unit.identifiers.has(name)));
}

export function mentions(names: readonly string[]): (range: Range) => boolean {
  return (range) => [...names, '\\u'].some((name) => textOf(range).includes(name));
}

/** Every place in the user's code and specifications that names a symbol. `from` is the file in which it was met. */
export function usageOf(index: SourceIndex, symbol: AnySymbol, from: CompilationUnit): Usage {
  const sequence = index.sequenceOf(from);
  const own = sequence ? unitsOf(sequence) : [];
  const isLocal = symbol.kind === 'typeVariable' || (symbol.kind === 'variable' && !componentOf(index, symbol, from));
  const units = isLocal ? own : unitsNaming(index, [symbol.name]);
  // A call of `this` or `super` does not spell the name of its constructor.
  const isWanted = mentions(isConstructor(symbol) ? [symbol.name, 'this', 'super'] : [symbol.name]);
  const references = units.flatMap(({ unit }) => {
    const found = index.cover(unit, isWanted).references.filter((each) => each.symbol.name === symbol.name);
    return found.filter(({ range }) => range.start < range.end).sort((a, b) => a.range.start - b.range.start);
  });
  const family = familyOf(index, symbol, references);
  const identities = new Set(family.map(identityOf));
  const declarations = new Set(family.flatMap(declaredNames).map(({ file, start }) => `${file.path} ${start}`));
  const found = new Map<string, Occurrence>();
  for (const reference of lastTrials(references)) {
    const key = `${reference.range.file.path} ${reference.range.start}`;
    if (identities.has(identityOf(reference.symbol)) && !found.has(key))
      found.set(key, { ...reference, isDeclaration: declarations.has(key) });
  }
  return { family, units, occurrences: [...found.values()] };
}

/** A lambda is tried with each type that it might have, and only the last trial counts. An import may name several members. */
export function lastTrials(references: readonly Reference[]): Reference[] {
  const keyOf = ({ range, symbol }: Reference): string =>
    `${range.file.path} ${range.start} ${symbol.kind === 'class'} ${isConstructor(symbol)}`;
  const last = new Map(references.map((reference) => [keyOf(reference), reference]));
  const isImported = ({ range: { file, start } }: Reference): boolean =>
    /\bimport\s+static\s[\s\p{ID_Continue}$.]*$/u.test(file.text.slice(Math.max(start - 300, 0), start));
  return references.filter((reference) => last.get(keyOf(reference)) === reference || isImported(reference));
}

export function isConstructor(symbol: AnySymbol): symbol is RoutineSymbol {
  return symbol.kind === 'routine' && symbol.form === 'constructor';
}

function familyOf(index: SourceIndex, symbol: AnySymbol, references: readonly Reference[]): AnySymbol[] {
  const met = [...new Set(references.map((reference) => reference.symbol))];
  const routines = met.filter((each) => each.kind === 'routine');
  const { name } = symbol;
  const classes = new Set([...index.program.sourceClasses, ...routines.map(({ owner }) => owner)]);
  const groups: AnySymbol[][] = [
    ...routines.map((routine) => [routine, ...routine.overridden]),
    ...(symbol.kind === 'class' ? [[symbol, ...symbol.constructors]] : []),
    ...(symbol.kind === 'routine' ? [...classes].flatMap((heir) => inheritedTogether(heir, name)) : []),
    ...[...classes].filter(({ form }) => form === 'record').map((record) => componentParts(record, name)),
  ];
  const family = new Map([[identityOf(symbol), symbol]]);
  // The map grows while it is read.
  for (const identity of family.keys()) {
    for (const group of groups.filter((members) => members.some((member) => identityOf(member) === identity)))
      for (const member of group) if (!family.has(identityOf(member))) family.set(identityOf(member), member);
  }
  return [...family.values()];
}

/** A method that a class inherits may implement an interface that only the heir names. */
function inheritedTogether(heir: ClassSymbol, name: string): RoutineSymbol[][] {
  const methods = supertypesOf(heir)
    .flatMap((ancestor) => ancestor.methodsNamed(name))
    .filter((method) => !isStatic(method) && method.modifiers.has('public'));
  return methods.map((method) => methods.filter((other) => hasSignatureOf(method, other, heir.type)));
}

/** The field, the accessor and the canonical constructor's parameter. */
function componentParts(record: ClassSymbol, name: string): AnySymbol[] {
  const { components, constructors } = record;
  const position = components.findIndex((component) => component.name === name);
  if (position < 0) return [];
  const canonical = constructors.filter(
    ({ parameters }) =>
      parameters.length === components.length && parameters.every((each, at) => each.name === components[at].name),
  );
  return [
    components[position],
    ...record.methodsNamed(name).filter(({ parameters }) => parameters.length === 0),
    ...canonical.map(({ parameters }) => parameters[position]),
  ];
}

function componentOf(index: SourceIndex, symbol: AnySymbol, from: CompilationUnit): boolean {
  const owner = symbol.range && index.envAt(from, symbol.range.start)?.owner;
  return !!owner && componentParts(owner, symbol.name).some((part) => identityOf(part) === identityOf(symbol));
}

/** Its name in each file that declares it. */
function declaredNames(symbol: AnySymbol): Range[] {
  if (symbol instanceof DeclaredRoutine) return symbol.declarations.map(({ node }) => node.name.range);
  if (symbol instanceof DeclaredField) return symbol.declarations.map(({ name }) => name.range);
  if (symbol.kind === 'class') return declared(symbol).parts.map(({ declaration }) => declaration.name.range);
  return symbol.range ? [symbol.range] : [];
}
