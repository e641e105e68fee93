import { error } from '../source/diagnostic.ts';
import type { SyntaxSettings } from '../syntax/parse.ts';
import type { TypeDeclaration } from '../syntax/tree.ts';
import { LoadContext } from './context.ts';
import { diskFileSystem } from './disk.ts';
import type { FileSystem } from './file-system.ts';
import type { Finder } from './finder.ts';
import { filesOnDisk, filesOnPath } from './inputs.ts';
import type { ListedType, ListingLoader, LoadOptions, RefinementSequence } from './loader.ts';
import { mainTypeOf } from './refinement-chain.ts';
import type { Entry, Root } from './roots.ts';
import { searchPaths, type SearchPaths } from './search-paths.ts';
import { findSequence } from './sequences.ts';
import { hasActiveSuffix, prefixOf } from './suffixes.ts';
import { UnitCache } from './unit-cache.ts';
import { createUnitReader } from './unit-reader.ts';

/** Parses the inputs at once, and everything else when it is first sought. Bad input never makes it throw. */
export function createLoader(
  options: LoadOptions,
  settings: SyntaxSettings,
  files: FileSystem = diskFileSystem,
  units = new UnitCache(),
): ListingLoader {
  const context = new LoadContext(options, files);
  const read = createUnitReader(context, settings, units);
  const onDisk = options.inputs.map((input) => filesOnDisk(context, input));
  const paths = searchPaths(
    context,
    onDisk.flatMap((entries) => (entries ?? []).flatMap((entry) => read(entry) ?? [])),
  );
  const entries = options.inputs.flatMap((input, index) => onDisk[index] ?? filesOnPath(context, paths.sources, input));
  const finder = { context, paths, read };

  const known = new Map<string, RefinementSequence | undefined>();
  const inputs = groupByType(finder, entries).flatMap((group) => {
    const sequence = findSequence(finder, group.packageName, group.name, group.entries);
    return sequence && register(context, known, sequence) ? [sequence] : [];
  });
  const findType = (packageName: string, name: string): RefinementSequence | undefined => {
    const key = keyOf(packageName, name);
    if (!known.has(key)) known.set(key, findSequence(finder, packageName, name, []));
    return known.get(key);
  };
  const roots = [...paths.platform, ...paths.sources, paths.bundled, ...paths.classes];
  return {
    inputs,
    findType,
    sourceNamesIn: (packageName) =>
      paths.sources
        .flatMap((root) => root.fileNames(packageName).filter(hasActiveSuffix))
        .map((name) => prefixOf(name).normalize()),
    packageExists: (packageName) => roots.some((root) => root.hasPackage(packageName)),
    packageAnnotations: (packageName) => packageAnnotations(findType(packageName, 'package-info')),
    missingTypeAdvice: (qualifiedName) => missingTypeAdvice(options, paths, qualifiedName),
    diagnostics: context.diagnostics,
    listTypes: () => typesIn(roots),
    libraryGroups: inputs.map(({ implementation, units }) => paths.libraryGroupOf(implementation ?? units.at(0))),
  };
}

function typesIn(roots: readonly Root[]): ListedType[] {
  const types = new Map<string, ListedType>();
  for (const { packageName, fileName } of roots.flatMap((root) => root.allFiles())) {
    const name = prefixOf(fileName);
    if (!(fileName.endsWith('.class') || hasActiveSuffix(fileName)) || /[$-]/.test(name)) continue;
    const key = keyOf(packageName, name);
    const hasSpecificationFile = types.get(key)?.hasSpecificationFile || !/\.(class|java)$/.test(fileName);
    types.set(key, { packageName, name, hasSpecificationFile });
  }
  return [...types.values()];
}

function keyOf(packageName: string, name: string): string {
  return `${packageName}/${name}`;
}

interface InputGroup {
  readonly packageName: string;
  readonly name: string;
  readonly entries: Entry[];
}

/** Gathers the input files of each type. A second Java file of one name begins a group of its own. */
function groupByType({ context, read }: Finder, entries: readonly Entry[]): InputGroup[] {
  const groups: InputGroup[] = [];
  const latest = new Map<string, InputGroup>();
  const seen = new Set<string>();
  for (const entry of entries) {
    const unit = read(entry)?.unit;
    if (!unit || seen.has(entry.location)) continue;
    seen.add(entry.location);
    const { fileName } = entry;
    const { packageName } = unit;
    const isJava = fileName.endsWith('.java');
    const name = (isJava ? undefined : mainTypeOf(unit, fileName)?.name.text) ?? prefixOf(fileName);
    let group = latest.get(keyOf(packageName, name));
    const twin = group?.entries.find((other) => other.fileName === fileName);
    if (twin && context.files.realPath(twin.location) === context.files.realPath(entry.location)) continue;
    if (!group || (twin && isJava)) {
      groups.push((group = { packageName, name, entries: [] }));
      latest.set(keyOf(packageName, name), group);
    }
    group.entries.push(entry);
  }
  return groups;
}

function typesOf({ implementation, units }: RefinementSequence): TypeDeclaration[] {
  return [...(implementation ? [implementation] : []), ...units].flatMap(({ unit }) => unit.types);
}

/** Makes an input the answer for each type that it declares. Returns false where another input has one of them already. */
function register(
  context: LoadContext,
  known: Map<string, RefinementSequence | undefined>,
  sequence: RefinementSequence,
): boolean {
  const { packageName } = sequence;
  const types = typesOf(sequence);
  for (const { name } of types) {
    const earlier = known.get(keyOf(packageName, name.text));
    const other = earlier && typesOf(earlier).find((type) => type.name.text === name.text);
    if (!other) continue;
    // An input may also have been reached through the `refine` chain of another.
    if (types.every((type) => typesOf(earlier).includes(type))) return false;
    const message =
      `${name.text} is also declared in ${other.range.file.path}, so ${name.range.file.path} is not checked; ` +
      'check the two separately';
    context.diagnostics.push(
      error(name.range, message, [{ range: other.name.range, message: 'The other declaration' }]),
    );
    return false;
  }
  for (const { name } of types) known.set(keyOf(packageName, name.text), sequence);
  return true;
}

function packageAnnotations(sequence: RefinementSequence | undefined): string[] {
  const units = [...(sequence?.units ?? []), ...(sequence?.implementation ? [sequence.implementation] : [])];
  const modifiers = [
    ...units.map(({ unit }) => unit.packageDeclaration?.modifiers),
    sequence?.binary?.declaration.modifiers,
  ];
  const annotations = modifiers.flatMap((found) => found?.annotations ?? []);
  return [...new Set(annotations.map(({ name }) => name.map(({ text }) => text).join('.')))];
}

function missingTypeAdvice({ preference }: LoadOptions, paths: SearchPaths, qualifiedName: string): string {
  const mayBeOfJdk = /^(javax?|jdk)\.|^[^.]*$/.test(qualifiedName);
  if (paths.platform.length === 0 && mayBeOfJdk) {
    return 'No JDK was found; if the type is part of Java, set JAVA_HOME, pass --jdk, or choose one in the settings of the IDE.';
  }
  if (preference === 'neverBinary' || preference === 'neverSource') {
    return `Name its folder or jar with -classpath or -sourcepath, or leave out -${preference}.`;
  }
  const missing = paths.missingDependencies;
  const listed = missing.slice(0, 3).join(', ') + (missing.length > 3 ? ` and ${missing.length - 3} more` : '');
  return missing.length === 0
    ? 'Name its jar or class folder with -classpath, or its source folder with -sourcepath.'
    : `No local cache holds ${listed}; build the project once, or name the jar with -classpath.`;
}
