import { strToU8, zipSync } from 'fflate';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ProjectFiles } from '../../core/host/project-files.ts';
import { Roots } from '../../core/host/roots.ts';
import { LoadContext } from '../../core/load/context.ts';
import { discoverLayout } from '../../core/load/layouts/layout.ts';
import { compareVersions, isInRange } from '../../core/load/layouts/versions.ts';
import { project, verdicts } from '../support/project.ts';
import { memoryFiles } from './support.ts';

const named = (name, version) =>
  `<groupId>g</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ''}`;
const on = (name, version, more = '') => `<dependency>${named(name, version)}${more}</dependency>`;
const uses = (...list) => `<dependencies>${list.join('')}</dependencies>`;
const manages = (...list) => `<dependencyManagement>${uses(...list)}</dependencyManagement>`;
const pom = (name, body) => `<project>${named(name, 1)}${body}</project>`;
const published = (name, version, body = '') => ({
  [`/home/.m2/repository/g/${name}/${version}/${name}-${version}.jar`]: '',
  [`/home/.m2/repository/g/${name}/${version}/${name}-${version}.pom`]: pom(name, body),
});
const MACHINE = {
  ...published('x', 1),
  ...published('x', 2),
  ...published('x', 3),
  ...published('old', 1, uses(on('x', 1))),
  ...published('new', 1, uses(on('x', 2))),
  ...published('bom', 1, manages(on('x', 2))),
  '/jdk/lib/modules': 'x',
  '/jdk/release': 'JAVA_VERSION="17.0.2"',
};

function read(files, root = '/p/src/main/java') {
  const options = {
    directory: '/p',
    inputs: [],
    bundledSpecs: '',
    environment: { HOME: '/home' },
    jdk: '/jdk',
    paths: path.posix,
  };
  const context = new LoadContext(options, memoryFiles({ ...MACHINE, ...files }));
  const layout = discoverLayout(context, [root], ['/p']);
  const jars = layout.libraries().jars.map((jar) => path.posix.basename(jar, '.jar'));
  return {
    jars: jars.join(' '),
    sources: layout.sourceFolders,
    cautions: context.diagnostics.map(({ message }) => message),
  };
}

const profile = (activation, version) =>
  `<profile><activation>${activation}</activation>${uses(on('x', version))}</profile>`;
const BY_DEFAULT = profile('<activeByDefault>true</activeByDefault>', 1);

test.each([
  ['the nearest version', uses(on('old', 1), on('new', 1)), 'old-1 new-1 x-1'],
  ['a managed version of a transitive dependency', manages(on('x', 3)) + uses(on('old', 1)), 'old-1 x-3'],
  ['a direct version over a managed one', manages(on('x', 3)) + uses(on('x', 1)), 'x-1'],
  [
    'an exclusion',
    uses(on('old', 1, `<exclusions><exclusion>${named('x')}</exclusion></exclusions>`), on('new', 1)),
    'old-1 new-1 x-2',
  ],
  ['a default profile', `<profiles>${BY_DEFAULT}${profile('<jdk>[21,)</jdk>', 2)}</profiles>`, 'x-1'],
  ['a profile for this JDK', `<profiles>${BY_DEFAULT}${profile('<jdk>[11,)</jdk>', 2)}</profiles>`, 'x-2'],
  ['a system path', uses(on('y', 1, '<scope>system</scope><systemPath>${basedir}/vendor/y.jar</systemPath>')), 'y'],
])('Maven follows %s', (_, body, jars) => {
  expect(read({ 'pom.xml': pom('p', body), 'vendor/y.jar': '' })).toMatchObject({ jars, cautions: [] });
});

test.each([
  ['the highest version', 'implementation("g:old:1")\nimplementation("g:new:1")', 'old-1 new-1 x-2'],
  ['a strict version', 'implementation("g:x:1!!")\nimplementation("g:new:1")', 'x-1 new-1'],
  ['a platform', 'implementation(platform("g:bom:1"))\nimplementation("g:x")', 'x-2'],
  ['an enforced platform', 'implementation(enforcedPlatform("g:bom:1"))\nimplementation("g:x:3")', 'x-2'],
  [
    'an exclusion',
    'implementation("g:new:1") {\n exclude(group = "g", module = "x")\n}\napi "g:old:1"',
    'new-1 old-1 x-1',
  ],
  ['a bundle', 'implementation(libs.bundles.both)', 'old-1 x-3'],
  ['files', 'implementation(files("vendor/y.jar"))', 'y'],
  ['several lines', 'implementation(\n"g:old:1", // first\n"g:x:3"\n)\n/* api("g:new:1") */', 'old-1 x-3'],
  ["the main sources' own version", 'implementation("g:x:1")\ntestImplementation("g:x:2")', 'x-1'],
])('Gradle follows %s', (_, lines, jars) => {
  const catalog =
    '[libraries]\nold = "g:old:1"\nthe-x = { module = "g:x", version = "3" }\n[bundles]\nboth = [\n"old",\n"the-x"]';
  const files = {
    'build.gradle.kts': `dependencies {\n${lines}\n}`,
    'gradle/libs.versions.toml': catalog,
    'vendor/y.jar': '',
  };
  expect(read(files)).toMatchObject({ jars, cautions: [] });
});

test("a Gradle module's tests have their own versions", () => {
  const files = { 'build.gradle': 'dependencies {\nimplementation "g:x:1"\ntestImplementation "g:x:2"\n}' };
  expect(read(files, '/p/src/test/java').jars).toBe('x-2');
});

test("a version that is missing is not replaced by another module's", () => {
  const files = {
    'pom.xml': pom('p', '<modules><module>a</module><module>b</module></modules>'),
    'a/pom.xml': pom('a', uses(on('x', 9))),
    'b/pom.xml': pom('b', uses(on('x', 1))),
  };
  expect(read(files, '/p/a/src/main/java').jars).toBe('');
});

test('an inherited source folder and generated sources are found', () => {
  const files = {
    'pom.xml': pom('p', '<modules><module>a</module></modules><build><sourceDirectory>code</sourceDirectory></build>'),
    'a/pom.xml': pom('a', `<parent>${named('p', 1)}</parent>`),
    'a/code/A.java': '',
    'a/target/generated-sources/annotations/G.java': '',
  };
  expect(read(files, '/p/a/code').sources).toEqual(['/p/a/code', '/p/a/target/generated-sources/annotations']);
});

test.each([
  [{ 'pom.xml': pom('p', uses(on('x', '[1,3)'))) }, 'no one version of g:x, so 2 is taken'],
  [
    { 'build.gradle': 'dependencies { api "g:x:1" }\nconfigurations.all { resolutionStrategy.force "g:x:2" }' },
    'its own rules',
  ],
  [
    { 'pom.xml': pom('p', '<properties><maven.compiler.release>21</maven.compiler.release></properties>') },
    'for Java 21, but the JDK that was found is 17',
  ],
  [{ 'build.gradle': 'java { toolchain { languageVersion = JavaLanguageVersion.of(21) } }' }, 'for Java 21'],
  [
    {
      'pom.xml': pom('p', `<modules><module>a</module></modules>${uses(on('a', 1), on('x', 2))}`),
      'a/pom.xml': pom('a', uses(on('x', 1))),
    },
    'a is built with g:x:1',
  ],
])('what may differ from the build draws one caution (%#)', (files, text) => {
  expect(read(files).cautions).toEqual([expect.stringContaining(text)]);
});

test('versions are ordered by their parts', () => {
  const ordered = ['1.0-dev', '1.0-alpha', '1.0-rc1', '1.0', '1.0.1', '1.9', '1.10'];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
  expect(ordered.filter((version) => isInRange(version, '(1.0,1.9]'))).toEqual(['1.0.1', '1.9']);
});

const claims = (name, value, code) =>
  `class ${name} {\n//@ ensures \\result == ${value};\nstatic int of${name}() { return ${code}; }\n}`;

/** A class `L` whose only member is `public static final int MAX`. */
function limitsJar(value) {
  const text = (word) => [1, 0, word.length, ...strToU8(word)];
  const pool = [
    ...text('L'),
    7,
    0,
    1,
    ...text('java/lang/Object'),
    7,
    0,
    3,
    ...text('MAX'),
    ...text('I'),
    ...text('ConstantValue'),
    3,
    0,
    0,
    0,
    value,
  ];
  const field = [0, 0x19, 0, 5, 0, 6, 0, 1, 0, 7, 0, 0, 0, 2, 0, 8];
  const bytes = [
    0xca,
    0xfe,
    0xba,
    0xbe,
    0,
    0,
    0,
    52,
    0,
    9,
    ...pool,
    0,
    0x21,
    0,
    2,
    0,
    4,
    0,
    0,
    0,
    1,
    ...field,
    0,
    0,
    0,
    0,
  ];
  return zipSync({ 'L.class': Uint8Array.from(bytes) });
}

test.each([
  ['versions', 'x', 2],
  ['libraries with one class', 'y', 1],
])('two modules are each proved against their own %s', async (_, name, version) => {
  const { check } = project({
    '.home/.m2/repository/g/x/1/x-1.jar': limitsJar(10),
    [`.home/.m2/repository/g/${name}/${version}/${name}-${version}.jar`]: limitsJar(20),
    'pom.xml': pom('p', '<modules><module>a</module><module>b</module></modules>'),
    'a/pom.xml': pom('a', uses(on('x', 1))),
    'b/pom.xml': pom('b', uses(on(name, version))),
    'a/src/main/java/A.java': claims('A', 10, 'L.MAX'),
    'b/src/main/java/B.java': claims('B', 20, 'L.MAX'),
    'b/src/main/java/C.java': claims('C', 10, 'L.MAX'),
  });
  expect(verdicts(await check('.'))).toMatchObject({ ofA: 'verified', ofB: 'verified', ofC: 'warnings' });
});

const POLISH = {
  'src/main/java/A.java': Buffer.from(claims('A', 322, "'\xB3'"), 'latin1'),
  'src/main/java/B.java': Buffer.from(claims('B', 0xb3, "'\xB3'"), 'latin1'),
};

test.each([
  {
    'pom.xml': pom(
      'p',
      '<properties><project.build.sourceEncoding>ISO-8859-2</project.build.sourceEncoding></properties>',
    ),
  },
  {
    'build.gradle':
      "tasks.withType(JavaCompile) {\n options.encoding = 'ISO-8859-2'\n}\njavadoc { options.encoding = 'UTF-8' }",
  },
])("the build's encoding decides a literal, for the checker and the editor (%#)", async (build) => {
  const { check, folder } = project({ ...build, ...POLISH });
  const report = await check('.');
  expect([verdicts(report), report.summary.cautions]).toMatchObject([{ ofA: 'verified', ofB: 'warnings' }, 0]);
  expect(new ProjectFiles(new Roots(folder, [])).read('src/main/java/A.java').text).toContain('ł');
});

test('a guessed encoding draws a caution only where a literal depends on it', async () => {
  const { check } = project({
    'A.java': POLISH['src/main/java/A.java'],
    'C.java': Buffer.from("class C {} // \xB3's", 'latin1'),
  });
  const { diagnostics } = await check('-typecheck .');
  expect(diagnostics.map(({ file, severity }) => [file, severity])).toEqual([['A.java', 'caution']]);
});

test('a NUL in a literal is text', async () => {
  const { check } = project({ 'A.java': claims('A', 1, `"a\\\\".length() + '\0' - "\0".length()`) });
  expect(verdicts(await check('.')).ofA).toBe('verified');
});

test('--no-tests leaves out test sources, and not a package named test', async () => {
  const { check } = project({
    'm/src/main/java/test/A.java': 'package test; class A {}',
    'm/src/test/java/B.java': 'class B {}',
    'test/C.java': 'class C {}',
  });
  expect(Object.keys(verdicts(await check('--no-tests .')))).toEqual(['A']);
  expect(Object.keys(verdicts(await check('.')))).toHaveLength(3);
});
