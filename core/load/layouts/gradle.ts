// A Gradle build is a program. This reads the usual ways of declaring things in one, and runs none of it.
import type { LoadContext } from '../context.ts';
import type { Dependency } from './coordinates.ts';

export const GRADLE_BUILDS = ['build.gradle', 'build.gradle.kts'];
export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];

const DECLARATION =
  /\b(?:api|implementation|compile|compileOnly|compileOnlyApi|test(?:Implementation|Compile|CompileOnly))\b(.*)/g;

function script(context: LoadContext, folder: string, names: readonly string[]): string {
  const text = names.map((name) => context.optionalText(context.paths.join(folder, name))).join('\n');
  return text.replace(/^[ \t]*(\/\/|#).*/gm, '');
}

/** The folders of the modules that a settings file includes, relative to it. */
export function gradleModules(context: LoadContext, folder: string): string[] {
  const includes = script(context, folder, GRADLE_SETTINGS).matchAll(/\binclude\b[\s(]*((?:["'][^"'\n]+["'][\s,]*)+)/g);
  return [...includes].flatMap(([, list]) =>
    [...list.matchAll(/["']:?([^"'\n]+)["']/g)].map(([, path]) => path.replaceAll(':', '/')),
  );
}

/** `top` is the folder of the whole build, which holds the shared properties and the version catalog. */
export function gradleDependencies(context: LoadContext, module: string, top: string): Dependency[] {
  const build = script(context, module, GRADLE_BUILDS);
  if (build.trim() === '') return [];
  const definitions = [script(context, top, ['gradle.properties', ...GRADLE_BUILDS]), build].join('\n');
  const values = new Map(
    [...definitions.matchAll(/\b(\w+)[ \t]*=[ \t]*["']?([\w.-]+)/g)].map(([, key, value]) => [key, value]),
  );
  const catalog = versionCatalog(script(context, context.paths.join(top, 'gradle'), ['libs.versions.toml']));
  return [...build.matchAll(DECLARATION)].flatMap(([, written]) => {
    if (/platform\s*\(/i.test(written)) return [];
    const alias = /\blibs\.([\w.]+)/.exec(written);
    if (alias) return catalog.get(alias[1]) ?? [];
    const text = written.replace(/\$\{?(?:\w+\.)?(\w+)\}?/g, (whole, name: string) => values.get(name) ?? whole);
    return declaredIn(text) ?? [];
  });
}

/** Reads `"group:artifact:version"`, or the same in named fields. */
function declaredIn(text: string): Dependency | undefined {
  const joined = /["']([\w.-]+:[\w.-]+(?::[^"']*)?)["']/.exec(text)?.[1].split(':');
  const [group, artifact, written = field(text, 'version'), classifier] = joined ?? [
    field(text, 'group'),
    field(text, 'name'),
  ];
  const version = written && /^\d[\w.-]*$/.test(written) ? written : undefined;
  return group && artifact ? { group, artifact, version, classifier } : undefined;
}

function field(text: string, name: string): string | undefined {
  return new RegExp(`\\b${name}\\s*[:=]\\s*["']([^"']*)["']`).exec(text)?.[1];
}

/** The libraries of `libs.versions.toml`, by the name that follows `libs.` in a build. */
function versionCatalog(toml: string): Map<string, Dependency> {
  const section = (name: string): [string, string][] => {
    const lines = toml.split(`[${name}]`)[1]?.split(/^\[/m)[0] ?? '';
    return [...lines.matchAll(/^[ \t]*([\w.-]+)[ \t]*=(.*)/gm)].map(([, key, value]) => [key, value.trim()]);
  };
  const versions = new Map(section('versions').map(([key, value]) => [key, /^"(.*?)"/.exec(value)?.[1]]));
  return new Map(
    section('libraries').flatMap(([alias, value]) => {
      const library = declaredIn(value);
      const version = library?.version ?? versions.get(field(value, 'version\\.ref') ?? '');
      return library ? [[alias.replace(/[-_]/g, '.'), { ...library, version }] as const] : [];
    }),
  );
}
