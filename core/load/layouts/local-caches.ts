import type { LoadContext } from '../context.ts';
import type { Dependency } from './coordinates.ts';
import { compareVersions, isInRange } from './versions.ts';
import { childText, parseXml } from './xml.ts';

/** Anything else could lead out of the cache's folder. */
const PLAIN_NAME = /^\w[\w.+-]*$/;

/** The folders in which Maven and Gradle keep what they have downloaded. */
export class LocalCaches {
  readonly #context: LoadContext;
  #folders: { readonly maven?: string; readonly gradle?: string } | undefined;

  constructor(context: LoadContext) {
    this.#context = context;
  }

  find(dependency: Dependency, extension: 'jar' | 'pom'): string | undefined {
    const { artifact, version = '', classifier } = dependency;
    const context = this.#context;
    const { join } = context.paths;
    const name = `${artifact}-${version}${classifier && extension === 'jar' ? `-${classifier}` : ''}.${extension}`;
    if (!PLAIN_NAME.test(version) || !PLAIN_NAME.test(name)) return undefined;
    const { maven, gradle } = this.#artifactFolders(dependency);
    if (maven && context.isFile(join(maven, version, name))) return join(maven, version, name);
    // Gradle puts each file in a folder named after its hash.
    const hashed = gradle ? context.children(join(gradle, version), 'folder') : [];
    return hashed.map((folder) => join(folder, name)).find((file) => context.isFile(file));
  }

  newestVersion(dependency: Dependency): string | undefined {
    const context = this.#context;
    return Object.values(this.#artifactFolders(dependency))
      .flatMap((folder) => (folder ? context.children(folder, 'folder') : []))
      .map((folder) => context.paths.basename(folder))
      .filter((version) => isInRange(version, dependency.range ?? ''))
      .sort((a, b) => compareVersions(b, a))
      .find((version) => this.find({ ...dependency, version }, 'jar'));
  }

  #artifactFolders({ group, artifact }: Dependency): { maven?: string; gradle?: string } {
    if (!PLAIN_NAME.test(group) || !PLAIN_NAME.test(artifact)) return {};
    const { join } = this.#context.paths;
    const { maven, gradle } = (this.#folders ??= this.#locate());
    return {
      maven: maven && join(maven, ...group.split('.'), artifact),
      gradle: gradle && join(gradle, group, artifact),
    };
  }

  #locate(): { maven?: string; gradle?: string } {
    const context = this.#context;
    const { join, sep } = context.paths;
    const home = (sep === '\\' ? context.variable('USERPROFILE') : undefined) ?? context.variable('HOME');
    const gradleHome = context.variable('GRADLE_USER_HOME') ?? (home && join(home, '.gradle'));
    const gradle = gradleHome && join(context.absolute(gradleHome), 'caches', 'modules-2', 'files-2.1');
    if (!home) return { gradle };
    const settings = context.optionalText(join(home, '.m2', 'settings.xml'));
    const moved = childText(parseXml(settings), 'localRepository')?.replace('${user.home}', () => home);
    return { maven: moved ? context.absolute(moved) : join(home, '.m2', 'repository'), gradle };
  }
}
