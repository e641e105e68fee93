// Finds a project's other source folders and its libraries, without running its build tool.
import type { LoadContext } from '../context.ts';
import { type Libraries, resolveDependencies } from './dependencies.ts';
import { GRADLE_BUILDS, GRADLE_SETTINGS, gradleDependencies, gradleModules } from './gradle.ts';
import { LocalCaches } from './local-caches.ts';
import { PomReader } from './maven.ts';

export interface Layout {
  readonly sourceFolders: readonly string[];
  libraries(): Libraries;
}

const BUILD_FILES = ['pom.xml', ...GRADLE_BUILDS, ...GRADLE_SETTINGS];
/** From `src/main/java` to its module, and from a module over grouping folders to its parent. */
const STEPS_UP = 3;

export function isModuleFolder(context: LoadContext, folder: string): boolean {
  return BUILD_FILES.some((name) => context.isFile(context.paths.join(folder, name)));
}

/** `roots` are those of the input files, and `folders` are the working directory and the folders among the inputs. */
export function discoverLayout(context: LoadContext, roots: readonly string[], folders: readonly string[]): Layout {
  const { basename, dirname, join } = context.paths;
  const caches = new LocalCaches(context);
  const poms = new PomReader(context, caches);
  const distinctRoots = [...new Set(roots)];
  const own = new Set(
    (roots.length > 0 ? distinctRoots : folders).flatMap((root) => moduleAround(context, root) ?? []),
  );
  const tops = new Map([...own].map((module) => [module, topOf(context, module)]));
  const modules = new Set([...own, ...tops.values()]);
  // The iteration also visits the modules that it adds.
  for (const module of modules) {
    const children = [...(poms.ofFolder(module)?.modules ?? []), ...gradleModules(context, module)];
    for (const child of children) {
      const folder = context.paths.resolve(module, child);
      if (context.isFolder(folder) && context.files.realPath(folder) !== context.files.realPath(module))
        modules.add(folder);
    }
    if (modules.size > MOST_MODULES) break;
  }
  const sourceFolders = [...modules].flatMap((module) => [
    context.paths.resolve(module, poms.ofFolder(module)?.sourceFolder ?? join('src', 'main', 'java')),
    ...(own.has(module) ? [join(module, 'src', 'test', 'java')] : []),
  ]);
  const libraries = (): Libraries => {
    const homes = [
      ...folders,
      ...distinctRoots.map((root) => (basename(root) === 'src' ? dirname(root) : root)),
      ...modules,
    ];
    const jars = [...new Set(homes)]
      .flatMap((home) => ['lib', 'libs'].flatMap((name) => context.children(join(home, name), 'file')))
      .filter((file) => file.endsWith('.jar'));
    const top = [...tops.values()][0];
    const declared = [...modules].flatMap((module) => [
      ...(poms.ofFolder(module)?.dependencies ?? []),
      ...gradleDependencies(context, module, tops.get(module) ?? top),
    ]);
    const built = new Set([...modules].flatMap((module) => poms.ofFolder(module)?.key ?? []));
    const resolved = resolveDependencies(declared, built, caches, poms);
    return { jars: [...jars, ...resolved.jars], missing: resolved.missing };
  };
  return { sourceFolders: sourceFolders.filter((folder) => context.isFolder(folder)), libraries };
}

/** Links among modules could otherwise give ever new names for the same folders. */
const MOST_MODULES = 5000;

function moduleAround(context: LoadContext, start: string): string | undefined {
  let folder = start;
  for (let step = 0; step <= STEPS_UP; step++, folder = context.paths.dirname(folder)) {
    if (isModuleFolder(context, folder)) return folder;
    // A Gradle module needs no build file of its own.
    if (step === STEPS_UP && start === context.paths.join(folder, 'src', 'main', 'java')) return folder;
  }
  return undefined;
}

function topOf(context: LoadContext, module: string): string {
  const parent = context.paths.dirname(module);
  const isTop = GRADLE_SETTINGS.some((name) => context.isFile(context.paths.join(module, name)));
  const above = parent === module || isTop ? undefined : moduleAround(context, parent);
  return above === undefined ? module : topOf(context, above);
}
