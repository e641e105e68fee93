// Chooses one version of each library that a module needs, by the rule of its build tool.
import type { Builds } from './builds.ts';
import { type Dependency, isExcluded, keyOf } from './coordinates.ts';
import { SIBLING } from './gradle.ts';
import type { Module } from './module.ts';
import { compareVersions } from './versions.ts';

export interface Library {
  readonly key: string;
  readonly version?: string;
  /** Absent where no local cache holds it. */
  readonly jar?: string;
  readonly isDirect: boolean;
  /** Whether the version is only the newest suitable one in the cache. */
  readonly isGuessed: boolean;
}

export interface Resolution {
  /** In the order of the class path. */
  readonly libraries: readonly Library[];
  /** The folders of the project's own modules that it uses. */
  readonly siblings: readonly string[];
}

/** Gives the folder of the project's own module that a dependency names. */
export type FindSibling = (dependency: Dependency) => string | undefined;

/** A higher version may ask for other versions in turn. Real builds settle in two or three rounds. */
const MOST_ROUNDS = 20;

/** Maven takes the nearest declaration, unless the module manages the version. Gradle takes the highest. */
export function resolveDependencies(
  builds: Builds,
  module: Module,
  forTests: boolean,
  findSibling: FindSibling,
): Resolution {
  const isMaven = module.tool === 'maven';
  const counts = ({ scope }: Dependency): boolean => isMaven || forTests || scope !== 'test';
  const highest = new Map<string, Dependency>();
  const bid = (dependency: Dependency): boolean => {
    const { version, isStrict } = dependency;
    const best = highest.get(keyOf(dependency));
    if (version === undefined || best?.isStrict) return false;
    if (best && !isStrict && compareVersions(version, best.version ?? '') <= 0) return false;
    highest.set(keyOf(dependency), dependency);
    return true;
  };
  if (!isMaven) [...module.managed.values()].filter(counts).forEach(bid);
  const choose = (dependency: Dependency, isDirect: boolean): Dependency => {
    const chosen = (isMaven ? (isDirect ? undefined : module.managed) : highest)?.get(keyOf(dependency));
    if (!chosen) return dependency;
    const { version, range } = (chosen.version ?? chosen.range) ? chosen : dependency;
    const exclusions = [...(dependency.exclusions ?? []), ...(isMaven ? (chosen.exclusions ?? []) : [])];
    return { ...dependency, version, range, exclusions };
  };
  const isPassedOn = ({ scope = 'compile', isOptional }: Dependency): boolean =>
    // Maven lets a library that is needed only at run time decide a version too.
    !isOptional && (scope === 'compile' || (isMaven && scope === 'runtime'));

  for (let round = 1; ; round++) {
    const [libraries, siblings, seen] = [[] as Library[], [] as string[], new Set<string>()];
    const queue = module.dependencies.filter(counts);
    const direct = queue.length;
    let isSettled = true;
    for (const [index, asked] of queue.entries()) {
      const key = keyOf(asked);
      if (!isMaven && bid(asked) && seen.has(key)) isSettled = false;
      if (seen.has(key)) continue;
      seen.add(key);
      const isDirect = index < direct;
      const dependency = choose(asked, isDirect);
      const sibling = dependency.group === SIBLING ? dependency.artifact : findSibling(dependency);
      const { file, exclusions = [] } = dependency;
      const version = dependency.version ?? builds.caches.newestVersion(dependency);
      const pom = sibling === undefined && !file ? builds.poms.ofArtifact({ ...dependency, version }) : undefined;
      const jar = file ?? builds.caches.find({ ...dependency, version }, 'jar');
      if (sibling !== undefined) siblings.push(sibling);
      else if (jar || !pom?.isAggregate)
        libraries.push({ key, version, jar, isDirect, isGuessed: version !== dependency.version });
      for (const next of (sibling === undefined ? pom : builds.moduleAt(sibling))?.dependencies ?? []) {
        if (isPassedOn(next) && !isExcluded(next, exclusions))
          queue.push({ ...next, exclusions: [...exclusions, ...(next.exclusions ?? [])] });
      }
    }
    if (isSettled || round === MOST_ROUNDS) return { libraries, siblings };
  }
}
