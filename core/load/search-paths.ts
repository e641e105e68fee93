import type { LoadContext } from './context.ts';
import { JarRoot } from './jar-root.ts';
import { findJdk, jdkAt } from './jdk.ts';
import { discoverLayout } from './layouts/layout.ts';
import type { LoadedUnit } from './loader.ts';
import { FolderRoot, packageSegments, type Root } from './roots.ts';

export interface SearchPaths {
  /** The user's specifications, and then sources. */
  readonly sources: readonly Root[];
  readonly bundled: Root;
  readonly classes: readonly Root[];
  /** The JDK, or `-bootclasspath`; empty where there is neither. */
  readonly platform: readonly Root[];
  /** The folder or jar of one of the roots above, apart from the JDK's. */
  locationOf(root: Root): string | undefined;
  /** Declared dependencies that are in no local cache. */
  readonly missingDependencies: readonly string[];
  libraryGroupOf(input: LoadedUnit | undefined): number;
}

/** Joins what the user configured with what the input files' own places show. */
export function searchPaths(context: LoadContext, inputs: readonly LoadedUnit[]): SearchPaths {
  const { options, paths } = context;
  const opened = new Map<string, Root>();
  const locations = new Map<Root, string>();
  const open = (path: string, basePackage = ''): Root => {
    const key = `${basePackage} ${path}`;
    const root =
      opened.get(key) ??
      (context.isFile(path) ? new JarRoot(context, path) : new FolderRoot(context, path, { basePackage }));
    opened.set(key, root);
    locations.set(root, path);
    return root;
  };
  const configured = (names: readonly string[] | undefined, option?: string): Root[] =>
    (names ?? []).flatMap((name) => expand(context, name, option)).map((path) => open(path));

  const places = inputs.map((input) => placeOf(context, input));
  const implied = places.map(({ folder, basePackage }) => open(folder, basePackage));
  const named = options.inputs.map(({ name }) => context.absolute(name));
  const layout = discoverLayout(
    context,
    places.map(({ folder }) => folder),
    [options.directory, ...named.filter((path) => context.isFolder(path))],
  );
  const classPath = options.classPath
    ? configured(options.classPath, '-classpath')
    : configured(context.variable('CLASSPATH')?.split(paths.delimiter) ?? ['.']);
  const sources = options.sourcePath
    ? [...configured(options.sourcePath, '-sourcepath'), ...implied]
    : [...implied, ...classPath, ...layout.sourceFolders.map((folder) => open(folder))];
  const packages = new Map<string, Set<string>>();
  const packagesOf = (jar: string): Set<string> => {
    if (!packages.has(jar)) packages.set(jar, context.isFile(jar) ? packagesIn(open(jar)) : new Set());
    return packages.get(jar) as Set<string>;
  };
  const libraries = options.classPath ? undefined : layout.libraries(packagesOf);
  const boot = options.bootClassPath?.flatMap(
    (name) => jdkAt(context, context.absolute(name)) ?? configured([name], '-bootclasspath'),
  );
  return {
    sources: [...new Set([...configured(options.specsPath, '-specs'), ...sources])],
    bundled: new FolderRoot(context, context.absolute(options.bundledSpecs), { isBundled: true }),
    classes: [...new Set([...classPath, ...(libraries?.jars ?? []).map((jar) => open(jar))])],
    platform: boot ?? [findJdk(context) ?? []].flat(),
    locationOf: (root) => locations.get(root),
    missingDependencies: libraries?.missing ?? [],
    libraryGroupOf: (input) => (input && libraries?.groups.get(placeOf(context, input).folder)) ?? 0,
  };
}

function packagesIn(root: Root): Set<string> {
  const classes = root.allFiles().filter(({ fileName }) => fileName.endsWith('.class') && !fileName.includes('-'));
  return new Set(classes.map(({ packageName }) => packageName));
}

/** As in Java, `lib/*` stands for the jars in a folder, and an empty element for the working directory. */
function expand(context: LoadContext, name: string, option: string | undefined): string[] {
  const path = context.absolute(name);
  const isWildcard = context.paths.basename(path) === '*';
  const target = isWildcard ? context.paths.dirname(path) : path;
  if (!context.files.status(target)) {
    if (option) context.report('caution', path, `${name}, which is on ${option}, does not exist`);
    return [];
  }
  return isWildcard ? context.children(target, 'file').filter((file) => /\.(jar|JAR)$/.test(file)) : [path];
}

/** The root that a file's `package` line implies. Folders that do not match the line hold that package themselves. */
function placeOf({ paths }: LoadContext, { unit, location }: LoadedUnit): { folder: string; basePackage: string } {
  const segments = packageSegments(unit.packageName);
  let folder = paths.dirname(location);
  while (segments.length > 0 && paths.basename(folder).normalize() === segments.at(-1)?.normalize()) {
    segments.pop();
    folder = paths.dirname(folder);
  }
  return { folder, basePackage: segments.join('.') };
}
