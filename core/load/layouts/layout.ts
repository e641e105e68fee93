// Finds a project's other source folders and its libraries, without running its build tool.
import type { LoadContext } from '../context.ts';
import { jdkVersion } from '../jdk.ts';
import { type Builds, buildsOf } from './builds.ts';
import { type PackagesOf, groupsOf, joined } from './class-paths.ts';
import { type Dependency, keyOf } from './coordinates.ts';
import { type Library, type Resolution, resolveDependencies } from './dependencies.ts';
import { featureRelease } from './versions.ts';

export interface Libraries {
  /** For the group that the options name. */
  readonly jars: readonly string[];
  /** Declared dependencies that are in no local cache. */
  readonly missing: readonly string[];
  /** For the roots of the inputs. Those of one group can share a class path. */
  readonly groups: ReadonlyMap<string, number>;
}

export interface Layout {
  readonly sourceFolders: readonly string[];
  libraries(packagesOf?: PackagesOf): Libraries;
}

/** Links among modules could otherwise give ever new names for the same folders. */
const MOST_MODULES = 5000;

/** `roots` are those of the input files, and `folders` are the working directory and the folders among the inputs. */
export function discoverLayout(context: LoadContext, roots: readonly string[], folders: readonly string[]): Layout {
  const builds = buildsOf(context);
  const distinctRoots = [...new Set(roots)];
  const own = new Set((roots.length > 0 ? distinctRoots : folders).flatMap((root) => builds.around(root) ?? []));
  const modules = new Set([...own, ...[...own].map((module) => builds.topOf(module))]);
  // The iteration also visits the modules that it adds.
  for (const module of modules) {
    for (const folder of builds.moduleAt(module).children) {
      if (context.isFolder(folder) && context.files.realPath(folder) !== context.files.realPath(module))
        modules.add(folder);
    }
    if (modules.size > MOST_MODULES) break;
  }
  const sourceFolders = [...modules].flatMap((folder) => {
    const module = builds.moduleAt(folder);
    return [...module.sourceFolders, ...(own.has(folder) ? module.testFolders : [])];
  });
  cautionAboutRelease(context, Math.max(0, ...[...own].map((folder) => builds.moduleAt(folder).release ?? 0)));
  return {
    sourceFolders: sourceFolders.filter((folder) => context.isFolder(folder)),
    libraries: (packagesOf = () => []) => librariesOf(context, [...modules], distinctRoots, folders, packagesOf),
  };
}

function cautionAboutRelease(context: LoadContext, release: number): void {
  const found = release > 0 && !context.options.bootClassPath ? featureRelease(jdkVersion(context)) : undefined;
  if (found === undefined || found >= release) return;
  const message =
    `This project is for Java ${release}, but the JDK that was found is ${found}, so newer classes and methods are unknown; ` +
    'set JAVA_HOME, pass --jdk, or choose a JDK in the settings of the IDE';
  context.report('caution', undefined, message);
}

function librariesOf(
  context: LoadContext,
  modules: readonly string[],
  roots: readonly string[],
  folders: readonly string[],
  packagesOf: PackagesOf,
): Libraries {
  const { basename, dirname, join, sep } = context.paths;
  const builds = buildsOf(context);
  const resolve = resolver(context, builds, modules);
  const loose = (home: string): Library[] =>
    ['lib', 'libs']
      .flatMap((name) => context.children(join(home, name), 'file'))
      .filter((file) => file.endsWith('.jar'))
      .map((jar) => ({ key: `file:${jar}`, jar, isDirect: false, isGuessed: false }));
  const classPaths = roots.map((root) => {
    const module = builds.around(root);
    if (module === undefined) return loose(basename(root) === 'src' ? dirname(root) : root);
    const isTest = builds.moduleAt(module).testFolders.some((folder) => (root + sep).startsWith(folder + sep));
    cautionAboutVersions(context, module, resolve(module, isTest), (sibling) => resolve(sibling, false));
    return [...resolve(module, isTest).libraries, ...loose(module)];
  });
  const others = [
    ...modules.map((module) => resolve(module, true).libraries),
    ...[...folders, ...roots, ...modules].map(loose),
  ];
  const groups = groupsOf(classPaths, packagesOf);
  const own = classPaths.filter((_, index) => groups[index] === (context.options.libraryGroup ?? 0));
  const missing = [...own, ...others].flat().filter(({ jar, isDirect }) => !jar && isDirect);
  return {
    jars: joined(own, [...classPaths, ...others]).filter((jar) => context.files.status(jar)),
    missing: [...new Set(missing.map(({ key, version }) => (version ? `${key}:${version}` : key)))],
    groups: new Map(roots.map((root, index) => [root, groups[index]])),
  };
}

function resolver(
  context: LoadContext,
  builds: Builds,
  modules: readonly string[],
): (module: string, forTests: boolean) => Resolution {
  const built = new Map(modules.map((folder) => [builds.poms.ofFolder(folder)?.key, folder]));
  const findSibling = (dependency: Dependency): string | undefined => {
    const key = keyOf({ ...dependency, classifier: undefined });
    const folder = built.get(key);
    const version = folder === undefined ? undefined : builds.poms.ofFolder(folder)?.version;
    if (version && dependency.version && version !== dependency.version) {
      const message = `The build asks for ${key}:${dependency.version}, but the project's own sources of version ${version} are read in its place`;
      context.report('caution', undefined, message);
    }
    return folder;
  };
  const known = new Map<string, Resolution>();
  return (folder, forTests) => {
    const module = builds.moduleAt(folder);
    const key = `${forTests && module.tool === 'gradle'} ${folder}`;
    const resolution = known.get(key) ?? resolveDependencies(builds, module, forTests, findSibling);
    known.set(key, resolution);
    return resolution;
  };
}

/** A proof may rest on a library's constants, so the user must know where they may not be the build's. */
function cautionAboutVersions(
  context: LoadContext,
  module: string,
  { libraries, siblings }: Resolution,
  resolve: (sibling: string) => Resolution,
): void {
  const caution = (message: string): void => context.report('caution', undefined, message);
  const nameOf = (folder: string): string => context.paths.basename(folder);
  const found = libraries.filter(({ jar, version }) => jar && version);
  for (const { key, version } of found.filter(({ isGuessed }) => isGuessed))
    caution(
      `The build names no one version of ${key}, so ${version} is taken from the local cache; to choose, use -classpath`,
    );
  if (found.length > 0 && buildsOf(context).moduleAt(module).hasVersionRules)
    caution(
      `The build of ${nameOf(module)} has its own rules for versions, which are not followed; to choose, use -classpath`,
    );
  const versions = new Map(found.map(({ key, version }) => [key, version]));
  for (const sibling of siblings) {
    const other = resolve(sibling).libraries.find(({ key, version }) => (versions.get(key) ?? version) !== version);
    if (other)
      caution(
        `${nameOf(sibling)} is built with ${other.key}:${other.version}, but where ${nameOf(module)} uses its sources, ` +
          `they are read with version ${versions.get(other.key)}`,
      );
  }
}
