import { type Dependency, keyOf } from './coordinates.ts';
import type { LocalCaches } from './local-caches.ts';
import type { PomReader } from './maven.ts';

export interface Libraries {
  readonly jars: readonly string[];
  /** Declared dependencies that are in no local cache. */
  readonly missing: readonly string[];
}

/** The jars of dependencies and of theirs. As in Maven, the nearest declaration wins. `built` are the project's own. */
export function resolveDependencies(
  declared: readonly Dependency[],
  built: ReadonlySet<string>,
  caches: LocalCaches,
  poms: PomReader,
): Libraries {
  const jars: string[] = [];
  const missing: string[] = [];
  const seen = new Set(built);
  const queue = [...declared];
  for (const [index, dependency] of queue.entries()) {
    const key = [keyOf(dependency), dependency.classifier].filter(Boolean).join(':');
    if (seen.has(key)) continue;
    seen.add(key);
    const exact = { ...dependency, version: dependency.version ?? caches.newestVersion(dependency) };
    const jar = caches.find(exact, 'jar');
    const pom = poms.ofArtifact(exact);
    if (jar) jars.push(jar);
    else if (index < declared.length && !pom?.isAggregate) missing.push([key, exact.version].filter(Boolean).join(':'));
    queue.push(...(pom?.dependencies.filter(({ isExported }) => isExported) ?? []));
  }
  return { jars, missing };
}
