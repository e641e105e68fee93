import type { LoadContext } from '../context.ts';
import { jdkVersion } from '../jdk.ts';
import { type Dependency, keyOf } from './coordinates.ts';
import type { LocalCaches } from './local-caches.ts';
import { activeProfiles } from './maven-profiles.ts';
import type { Module } from './module.ts';
import { featureRelease, versionOrRange } from './versions.ts';
import { child, childText, parseXml, type XmlElement } from './xml.ts';

/** What a `pom.xml` says, with what it inherits. */
export interface Pom extends Module {
  /** `group:artifact`. */
  readonly key: string;
  readonly version?: string;
  /** Whether it only gathers others, and has no jar. */
  readonly isAggregate: boolean;
}

/** One file's active profiles and then its project, so that the first to say something wins. */
type Layers = readonly XmlElement[];

const LONGEST_LINEAGE = 20;
const LONGEST_VALUE = 1000;

export class PomReader {
  readonly #context: LoadContext;
  readonly #caches: LocalCaches;
  readonly #projects = new Map<string, XmlElement | undefined>();
  readonly #poms = new Map<string, Pom | undefined>();

  constructor(context: LoadContext, caches: LocalCaches) {
    this.#context = context;
    this.#caches = caches;
  }

  ofFolder(folder: string): Pom | undefined {
    return this.#read(this.#context.paths.join(folder, 'pom.xml'));
  }

  ofArtifact(dependency: Dependency): Pom | undefined {
    const path = this.#caches.find(dependency, 'pom');
    return path === undefined ? undefined : this.#read(path);
  }

  #read(path: string): Pom | undefined {
    if (!this.#poms.has(path)) {
      // Files that import each other find this entry, and stop.
      this.#poms.set(path, undefined);
      const lineage = this.#lineage(path);
      if (lineage.length > 0) this.#poms.set(path, this.#interpret(lineage, this.#context.paths.dirname(path)));
    }
    return this.#poms.get(path);
  }

  #project(path: string): XmlElement | undefined {
    if (!this.#projects.has(path)) this.#projects.set(path, parseXml(this.#context.optionalText(path)));
    return this.#projects.get(path);
  }

  /** The project, and then its parents. */
  #lineage(start: string): XmlElement[] {
    const { paths } = this.#context;
    const lineage: XmlElement[] = [];
    for (let path: string | undefined = start; path && lineage.length < LONGEST_LINEAGE;) {
      const project = this.#project(path);
      if (!project) break;
      lineage.push(project);
      const parent = child(project, 'parent');
      if (!parent) break;
      const coordinates = dependencyOf(parent, (text) => text);
      const relative: string = paths.resolve(paths.dirname(path), childText(parent, 'relativePath') ?? '..');
      const nearby: string = relative.endsWith('.xml') ? relative : paths.join(relative, 'pom.xml');
      const isParent = childText(this.#project(nearby), 'artifactId') === coordinates.artifact;
      path = isParent ? nearby : this.#caches.find(coordinates, 'pom');
    }
    return lineage;
  }

  #layers(project: XmlElement, folder: string): Layers {
    const context = this.#context;
    const profiles = activeProfiles(project, {
      jdkVersion: () => jdkVersion(context),
      exists: (file) => !!context.files.status(this.#path(folder, file.replace(/\$\{(project\.)?basedir\}/, '.'))),
    });
    return [...profiles.reverse(), project];
  }

  #path(folder: string, written: string): string {
    return this.#context.paths.resolve(folder, written.replaceAll('\0', ''));
  }

  #interpret(lineage: readonly XmlElement[], folder: string): Pom {
    const [project] = lineage;
    const files = lineage.map((ancestor) => this.#layers(ancestor, folder));
    const layers = files.flat();
    const expand = expander(project, layers);
    const setting = (...names: string[]): string | undefined =>
      expand(layers.map((layer) => childText(layer, ...names)).find(Boolean));
    const listed = (...names: string[]): Dependency[][] =>
      layers.map((layer) =>
        (child(layer, ...names)?.children ?? []).map((element) => {
          const file = expand(childText(element, 'systemPath'));
          return { ...dependencyOf(element, expand), ...(file && { file: this.#path(folder, file) }) };
        }),
      );
    const entries = listed('dependencyManagement', 'dependencies').flat();
    const imported = entries
      .filter(({ scope }) => scope === 'import')
      .flatMap((bom) => [...(this.ofArtifact(bom)?.managed.values() ?? [])]);
    const managed = firstOfEach([...entries, ...imported]);
    // Within one list, a second declaration replaces the first.
    const declared = listed('dependencies').flatMap((list) => [
      ...new Map(list.map((each) => [keyOf(each), each])).values(),
    ]);
    const compiler = pluginsNamed(layers, 'maven-compiler-plugin');
    const compilerSetting = (name: string, property: string): string | undefined =>
      expand(compiler.map((plugin) => childText(plugin, 'configuration', name)).find(Boolean)) ??
      setting('properties', property);
    const added = (goal: string): string[] =>
      pluginsNamed(layers, 'build-helper-maven-plugin')
        .flatMap((plugin) => child(plugin, 'executions')?.children ?? [])
        .filter((execution) => child(execution, 'goals')?.children.some(({ text }) => text.trim() === goal))
        .flatMap((execution) => child(execution, 'configuration', 'sources')?.children ?? [])
        .flatMap(({ text }) => expand(text.trim()) ?? []);
    const paths = (names: readonly string[]): string[] => names.map((name) => this.#path(folder, name));
    const output = setting('build', 'directory') ?? 'target';
    const generated = (name: string): string[] =>
      this.#context
        .children(this.#path(folder, `${output}/${name}`), 'folder')
        .flatMap((each) => [each, this.#path(each, 'java'), this.#path(each, 'src/main/java')]);
    return {
      tool: 'maven',
      key: expand('${project.groupId}:${project.artifactId}') ?? '',
      version: expand('${project.version}'),
      isAggregate: childText(project, 'packaging') === 'pom',
      children: paths(
        files[0].flatMap((layer) => child(layer, 'modules')?.children.map(({ text }) => text.trim()) ?? []),
      ),
      get sourceFolders() {
        const main = setting('build', 'sourceDirectory') ?? 'src/main/java';
        return [...paths([main, ...added('add-source')]), ...generated('generated-sources')];
      },
      get testFolders() {
        const test = setting('build', 'testSourceDirectory') ?? 'src/test/java';
        return [...paths([test, ...added('add-test-source')]), ...generated('generated-test-sources')];
      },
      encoding: compilerSetting('encoding', 'project.build.sourceEncoding'),
      release: featureRelease(
        compilerSetting('release', 'maven.compiler.release') ?? compilerSetting('source', 'maven.compiler.source'),
      ),
      dependencies: [...firstOfEach(declared)].map(([key, dependency]) => withDefaults(dependency, managed.get(key))),
      managed,
    };
  }
}

function firstOfEach(dependencies: readonly Dependency[]): Map<string, Dependency> {
  const found = new Map<string, Dependency>();
  for (const dependency of dependencies) if (!found.has(keyOf(dependency))) found.set(keyOf(dependency), dependency);
  return found;
}

function withDefaults(dependency: Dependency, managed: Dependency | undefined): Dependency {
  const { version, range } = (dependency.version ?? dependency.range) ? dependency : (managed ?? dependency);
  return {
    ...dependency,
    version,
    range,
    scope: dependency.scope ?? managed?.scope,
    file: dependency.file ?? managed?.file,
    exclusions: dependency.exclusions?.length ? dependency.exclusions : managed?.exclusions,
  };
}

function pluginsNamed(layers: Layers, name: string): XmlElement[] {
  return [['plugins'], ['pluginManagement', 'plugins']]
    .flatMap((path) => layers.flatMap((layer) => child(layer, 'build', ...path)?.children ?? []))
    .filter((plugin) => childText(plugin, 'artifactId') === name);
}

/** Fills in `${...}`; undefined where that is not possible. */
type Expand = (text: string | undefined) => string | undefined;

function expander(project: XmlElement, layers: Layers): Expand {
  const property = (name: string): string | undefined => {
    if (name === 'basedir' || name === 'project.basedir') return '.';
    const path = /^(?:project|pom)\.(.{1,100})$/.exec(name)?.[1].split('.');
    const builtIn = path && (childText(project, ...path) ?? childText(project, 'parent', ...path));
    const written = builtIn ?? layers.map((layer) => childText(layer, 'properties', name)).find(Boolean);
    return written ?? (name === 'project.build.directory' ? 'target' : undefined);
  };
  return (text) => {
    let result = text;
    for (let round = 0; result?.includes('${'); round++) {
      if (round === LONGEST_LINEAGE || result.length > LONGEST_VALUE) return undefined;
      result = result.replace(/\$\{([^}]*)\}/, (whole, name: string) => property(name) ?? whole);
    }
    return result;
  };
}

function dependencyOf(element: XmlElement, expand: Expand): Dependency {
  const value = (name: string): string | undefined => expand(childText(element, name));
  const written = childText(element, 'version');
  return {
    group: value('groupId') ?? '',
    artifact: value('artifactId') ?? '',
    ...versionOrRange(expand(written) ?? written),
    classifier: value('classifier') ?? (value('type') === 'test-jar' ? 'tests' : undefined),
    scope: value('scope'),
    isOptional: value('optional') === 'true',
    exclusions: child(element, 'exclusions')?.children.map((each) => keyOf(dependencyOf(each, expand))),
  };
}
