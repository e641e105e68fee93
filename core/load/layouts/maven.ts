import type { LoadContext } from '../context.ts';
import { type Dependency, keyOf } from './coordinates.ts';
import type { LocalCaches } from './local-caches.ts';
import { child, childText, parseXml, type XmlElement } from './xml.ts';

/** What a `pom.xml` says, with what it inherits. */
export interface Pom {
  /** `group:artifact`. */
  readonly key: string;
  /** Whether it only gathers others, and has no jar. */
  readonly isAggregate: boolean;
  readonly modules: readonly string[];
  readonly sourceFolder?: string;
  readonly dependencies: readonly Dependency[];
  readonly managedVersions: ReadonlyMap<string, string | undefined>;
}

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
      if (lineage.length > 0) this.#poms.set(path, this.#interpret(lineage));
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

  #interpret(lineage: readonly XmlElement[]): Pom {
    const [project] = lineage;
    const expand = expander(lineage);
    const inherited = (...names: string[]): XmlElement[] =>
      lineage.flatMap((ancestor) => child(ancestor, ...names)?.children ?? []);
    const managed = inherited('dependencyManagement', 'dependencies').reverse();
    const isImport = (element: XmlElement): boolean => childText(element, 'scope') === 'import';
    // Later entries win: a file's own over imported ones, and a child's over its parent's.
    const managedVersions = new Map([
      ...managed
        .filter(isImport)
        .flatMap((bom) => [...(this.ofArtifact(dependencyOf(bom, expand))?.managedVersions ?? [])]),
      ...managed.map((element) => dependencyOf(element, expand)).map((entry) => [keyOf(entry), entry.version] as const),
    ]);
    return {
      key: expand('${project.groupId}:${project.artifactId}') ?? '',
      isAggregate: childText(project, 'packaging') === 'pom',
      modules: child(project, 'modules')?.children.map(({ text }) => text.trim()) ?? [],
      sourceFolder: expand(childText(project, 'build', 'sourceDirectory')),
      dependencies: inherited('dependencies')
        .map((element) => dependencyOf(element, expand))
        .map((entry) => ({ ...entry, version: entry.version ?? managedVersions.get(keyOf(entry)) })),
      managedVersions,
    };
  }
}

/** Fills in `${...}`; undefined where that is not possible. */
type Expand = (text: string | undefined) => string | undefined;

function expander(lineage: readonly XmlElement[]): Expand {
  const [project] = lineage;
  const property = (name: string): string | undefined => {
    if (name === 'basedir' || name === 'project.basedir') return '.';
    const path = /^(?:project|pom)\.(.{1,100})$/.exec(name)?.[1].split('.');
    const builtIn = path && (childText(project, ...path) ?? childText(project, 'parent', ...path));
    return builtIn ?? lineage.map((ancestor) => childText(ancestor, 'properties', name)).find(Boolean);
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
  const version = value('version');
  return {
    group: value('groupId') ?? '',
    artifact: value('artifactId') ?? '',
    version: version && /^[[(]/.test(version) ? undefined : version,
    classifier: value('classifier'),
    isExported: (value('scope') ?? 'compile') === 'compile' && value('optional') !== 'true',
  };
}
