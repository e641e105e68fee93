// A Gradle build is a program. This reads the usual ways of declaring things in one, and runs none of it.
import type { LoadContext } from '../context.ts';
import { type Dependency, keyOf } from './coordinates.ts';
import { declaredIn, versionCatalog } from './gradle-catalog.ts';
import { field, statements, stringsIn, withoutComments } from './gradle-text.ts';
import type { PomReader } from './maven.ts';
import type { Module } from './module.ts';
import { compareVersions, featureRelease } from './versions.ts';

export const GRADLE_BUILDS = ['build.gradle', 'build.gradle.kts'];
export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];

/** The group under which a module names another, whose artifact is then its folder. */
export const SIBLING = ':';

/** Maven's scope for each configuration. `provided` is on the module's own class path alone. */
const SCOPES: Readonly<Record<string, string>> = {
  api: 'compile',
  compile: 'compile',
  compileOnlyApi: 'compile',
  implementation: 'provided',
  compileOnly: 'provided',
  testImplementation: 'test',
  testCompile: 'test',
  testCompileOnly: 'test',
};
const DECLARATION = new RegExp(
  `(?<![\\w.:/-])["']?(${Object.keys(SCOPES).join('|')})["']?(?=[ \\t]*\\(|[ \\t]+[\\w"'[])`,
  'g',
);
const SHARED_BLOCK = /\b(subprojects|allprojects)(?=\s*\{)/g;

function script(context: LoadContext, folder: string, names: readonly string[]): string {
  return withoutComments(names.map((name) => context.optionalText(context.paths.join(folder, name))).join('\n'));
}

/** `top` is the folder of the whole build, which holds the shared blocks, properties and version catalog. */
export function gradleModule(context: LoadContext, poms: PomReader, folder: string, top: string): Module {
  const { resolve, join } = context.paths;
  const topBuild = script(context, top, GRADLE_BUILDS);
  const shared = statements(topBuild, SHARED_BLOCK);
  const own =
    folder === top
      ? shared.reduce((text, { whole }) => text.replace(whole, ''), topBuild)
      : script(context, folder, GRADLE_BUILDS);
  const inherited = shared.filter(({ word }) => folder !== top || word === 'allprojects').map(({ rest }) => rest);
  const properties = [top, folder].map((each) => script(context, each, ['gradle.properties'])).join('\n');
  const definitions = [properties, topBuild, own].join('\n').matchAll(/\b(\w+)[ \t]*=[ \t]*["']?([\w.+-]+)/g);
  const values = new Map([...definitions].map(([, key, value]) => [key, value]));
  values.set('projectDir', folder).set('rootDir', top).set('buildDir', join(folder, 'build'));
  const build = [...inherited, own]
    .join('\n')
    .replace(/\$\{?(?:\w+\.)?(\w+)\}?/g, (whole, name: string) => values.get(name) ?? whole);
  const catalog = versionCatalog(script(context, join(top, 'gradle'), ['libs.versions.toml']));
  const sibling = (path: string): string => resolve(top, path.replace(/^:/, '').replaceAll(':', '/'));

  const named = (text: string): Dependency[] => {
    const [head] = text.split('{', 1);
    const asFile = (file: string): Dependency => ({ group: 'file', artifact: file, file });
    if (/\bfileTree\b/.test(head)) {
      const jars = context.children(resolve(folder, field(head, 'dir') ?? stringsIn(head).at(0) ?? 'libs'), 'file');
      return jars.filter((file) => file.endsWith('.jar')).map(asFile);
    }
    if (/\bfiles\s*\(/.test(head)) return stringsIn(head).map((name) => asFile(resolve(folder, name)));
    if (/\bproject\s*\(/.test(head))
      return stringsIn(head).map((path) => ({ group: SIBLING, artifact: sibling(path) }));
    const aliases = [...head.matchAll(/\blibs\.([\w.]+)/g)].flatMap(([, alias]) => catalog.get(alias) ?? []);
    return aliases.length > 0 ? aliases : declaredIn(text.replace(/\b(exclude|because)\b.*/g, ''));
  };
  const dependencies: Dependency[] = [];
  const managed = new Map<string, Dependency>();
  for (const { word, rest } of statements(build, DECLARATION)) {
    const platform = /\b(platform|enforcedPlatform)\s*\(/.exec(rest)?.[1];
    const scope = SCOPES[word];
    if (!platform)
      dependencies.push(...named(rest).map((each) => ({ ...each, scope, exclusions: exclusionsIn(rest) })));
    for (const entry of platform
      ? named(rest).flatMap((bom) => [...(poms.ofArtifact(bom)?.managed.values() ?? [])])
      : []) {
      const key = `${scope === 'test' ? 'test ' : ''}${keyOf(entry)}`;
      const [earlier, isStrict] = [managed.get(key), platform === 'enforcedPlatform'];
      if (
        isStrict ||
        !earlier ||
        (!earlier.isStrict && compareVersions(entry.version ?? '', earlier.version ?? '') > 0)
      )
        managed.set(key, { ...entry, scope, isStrict });
    }
  }

  const includes = statements(script(context, folder, GRADLE_SETTINGS), /\b(include)\b/g);
  const generated = (set: string): string[] =>
    context.children(join(folder, 'build', 'generated', 'sources'), 'folder').map((each) => join(each, 'java', set));
  const sourceFolders = statements(build, /\b(java)\s*[.{]\s*(?:set)?[sS]rcDirs?\b/g).flatMap(({ rest }) =>
    stringsIn(rest),
  );
  const last = (pattern: RegExp): string | undefined => [...build.matchAll(pattern)].at(-1)?.[1];
  return {
    tool: 'gradle',
    children: includes.flatMap(({ rest }) => stringsIn(rest)).map(sibling),
    sourceFolders: [...['src/main/java', ...sourceFolders].map((each) => resolve(folder, each)), ...generated('main')],
    testFolders: [join(folder, 'src', 'test', 'java'), ...generated('test')],
    encoding: encodingIn(build) ?? /-Dfile\.encoding=([\w-]+)/.exec(properties)?.[1],
    release: featureRelease(
      last(/\b(?:release\b(?:\.set)?|sourceCompatibility)[ \t=("']+(?:JavaVersion\.VERSION_)?([\d._]+)/g) ??
        last(/\bJavaLanguageVersion\.of\(\W?(\d+)/g),
    ),
    dependencies,
    managed,
    hasVersionRules: /\b(force|useVersion|useTarget|dependencySubstitution|dependencyManagement)\b/.test(build),
  };
}

function exclusionsIn(declaration: string): string[] {
  if (/\b(transitive|isTransitive)\s*=\s*false/.test(declaration)) return ['*:*'];
  return statements(declaration, /\b(exclude)\b/g).map(({ rest }) => {
    const [group, artifact] = /\b(group|module)\s*[:=]/.test(rest)
      ? [field(rest, 'group'), field(rest, 'module')]
      : stringsIn(rest);
    return group || artifact ? `${group ?? '*'}:${artifact ?? '*'}` : '';
  });
}

/** Javadoc has an option of the same name, so it counts only where the task last named compiles. */
function encodingIn(build: string): string | undefined {
  let [task, encoding]: (string | undefined)[] = [];
  for (const [, named, value] of build.matchAll(
    /\b(JavaCompile|compileJava|[jJ]avadoc)\b|\bencoding[ \t=(]+["']([\w-]+)/g,
  )) {
    task = named ?? task;
    if (value && task && !/doc$/.test(task)) encoding = value;
  }
  return encoding;
}
