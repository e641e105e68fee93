// The modules that build files describe. No build tool is run.
import { encodingNamed } from '../../source/encoding.ts';
import type { LoadContext } from '../context.ts';
import { GRADLE_BUILDS, GRADLE_SETTINGS, gradleModule } from './gradle.ts';
import { LocalCaches } from './local-caches.ts';
import { PomReader } from './maven.ts';
import type { Module } from './module.ts';

const BUILD_FILES = ['pom.xml', ...GRADLE_BUILDS, ...GRADLE_SETTINGS];
/** From `src/main/java` to its module, and from a module over grouping folders to its parent. */
const STEPS_UP = 3;

export function isModuleFolder(context: LoadContext, folder: string): boolean {
  return BUILD_FILES.some((name) => context.isFile(context.paths.join(folder, name)));
}

const known = new WeakMap<LoadContext, Builds>();

/** Each build file is read once in a load. */
export function buildsOf(context: LoadContext): Builds {
  const builds = known.get(context) ?? new Builds(context);
  known.set(context, builds);
  return builds;
}

export class Builds {
  readonly caches: LocalCaches;
  readonly poms: PomReader;
  /** By folder. */
  readonly #encodings = new Map<string, string | undefined>();
  readonly #context: LoadContext;
  readonly #modules = new Map<string, Module>();

  constructor(context: LoadContext) {
    this.#context = context;
    this.caches = new LocalCaches(context);
    this.poms = new PomReader(context, this.caches);
  }

  moduleAt(folder: string): Module {
    const module =
      this.#modules.get(folder) ??
      this.poms.ofFolder(folder) ??
      gradleModule(this.#context, this.poms, folder, this.topOf(folder));
    this.#modules.set(folder, module);
    return module;
  }

  /** The folder of the module that a root of packages, or another module, lies in. */
  around(start: string): string | undefined {
    const { paths } = this.#context;
    let folder = start;
    for (let step = 0; step <= STEPS_UP; step++, folder = paths.dirname(folder)) {
      if (isModuleFolder(this.#context, folder)) return folder;
      // A Gradle module needs no build file of its own.
      if (step === STEPS_UP && ['main', 'test'].some((set) => start === paths.join(folder, 'src', set, 'java')))
        return folder;
    }
    return undefined;
  }

  topOf(module: string): string {
    const context = this.#context;
    const parent = context.paths.dirname(module);
    const isTop = GRADLE_SETTINGS.some((name) => context.isFile(context.paths.join(module, name)));
    const above = parent === module || isTop ? undefined : this.around(parent);
    return above === undefined ? module : this.topOf(above);
  }

  /** The encoding in which the nearest build above a file compiles it. */
  encodingOf(file: string): string | undefined {
    const folder = this.#context.paths.dirname(file);
    if (!this.#encodings.has(folder)) this.#encodings.set(folder, this.#findEncoding(file));
    return this.#encodings.get(folder);
  }

  #findEncoding(file: string): string | undefined {
    const { paths } = this.#context;
    for (let folder = paths.dirname(file); folder !== paths.dirname(folder); folder = paths.dirname(folder)) {
      const isModule =
        isModuleFolder(this.#context, folder) || file.startsWith(paths.join(folder, 'src', 'main', 'java', paths.sep));
      if (isModule) return encodingNamed(this.moduleAt(folder).encoding ?? '');
    }
    return undefined;
  }
}
