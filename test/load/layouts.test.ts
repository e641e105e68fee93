import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LoadContext } from '../../core/load/context.ts';
import { discoverLayout } from '../../core/load/layouts/layout.ts';
import { damagedText, runs } from '../support/fuzz.ts';
import { loadFiles, memoryFiles, problemsOf } from './support.ts';

const environment = { HOME: '/home' };

function librariesOf(files, root) {
  const options = { directory: '/p', inputs: [], bundledSpecs: '', environment, paths: path.posix };
  const { jars, missing } = discoverLayout(new LoadContext(options, memoryFiles(files)), [root], ['/p']).libraries();
  return [jars.map((jar) => path.posix.basename(jar)), missing];
}

const coordinates = (artifact, version) =>
  `<groupId>g.h</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
const dependency = (artifact, version, more = '') =>
  `<dependency>${coordinates(artifact, version)}${more}</dependency>`;
const inMaven = (artifact, version, pom = '') => ({
  [`/home/.m2/repository/g/h/${artifact}/${version}/${artifact}-${version}.jar`]: zipSync({ a: strToU8('') }),
  [`/home/.m2/repository/g/h/${artifact}/${version}/${artifact}-${version}.pom`]: `<project>${pom}</project>`,
});

const MAVEN = {
  'pom.xml': `<?xml version="1.0"?><project>${coordinates('parent', '1')}
    <modules><module>app</module><module>core</module></modules>
    <properties><one.version>1.0</one.version></properties>
    <dependencyManagement><dependencies>
      ${dependency('one', '${one.version}')}${dependency('bom', '1', '<scope>import</scope>')}
    </dependencies></dependencyManagement></project>`,
  'app/pom.xml': `<project><parent>${coordinates('parent', '1')}</parent><artifactId>app</artifactId><dependencies>
    ${dependency('one')}${dependency('two')}${dependency('core', '${project.version}')}${dependency('absent', '9')}
    <!-- ${dependency('unused', '1')} --></dependencies></project>`,
  'core/pom.xml': `<project><parent>${coordinates('parent', '1')}</parent><artifactId>core</artifactId></project>`,
  'app/src/main/java/app/Main.java': 'package app; class Main {}',
  'app/src/main/resources/Template.java': 'not Java',
  'app/target/Generated.java': 'class Generated {}',
  'core/src/main/java/core/Core.java': 'package core; public class Core {}',
  ...inMaven(
    'bom',
    '1',
    `<dependencyManagement><dependencies>${dependency('two', '2')}</dependencies></dependencyManagement>`,
  ),
  ...inMaven(
    'one',
    '1.0',
    `<dependencies>${dependency('deep', '1')}${dependency('unused', '1', '<scope>test</scope>')}</dependencies>`,
  ),
  ...inMaven('one', '2.0'),
  ...inMaven('two', '2'),
  ...inMaven('two', '3'),
  ...inMaven('deep', '1'),
  ...inMaven('unused', '1'),
};

test("Maven's modules are found from any one of them", () => {
  expect(loadFiles(MAVEN, ['.'], { environment }).inputs.map(({ name }) => name)).toEqual(['Main', 'Core']);
  const loader = loadFiles(MAVEN, ['app/src/main/java/app/Main.java'], { environment });
  expect([loader.findType('core', 'Core')?.name, problemsOf(loader)]).toEqual(['Core', []]);
  expect(loadFiles(MAVEN, ['core.Core'], { environment }).inputs).toHaveLength(1);
});

test("Maven's dependencies follow parents, properties, imports and other dependencies", () => {
  expect(librariesOf(MAVEN, '/p/app/src/main/java')).toEqual([
    ['one-1.0.jar', 'two-2.jar', 'deep-1.jar'],
    ['g.h:absent:9'],
  ]);
});

test("Gradle's modules and dependencies are read from the build's text", () => {
  const cached = ['a-1', 'b-2', 'c-3', 'd-4', 'e-9', 'e-10', 'f-1'].map((name) => [
    `/home/.gradle/caches/modules-2/files-2.1/g.h/${name.replace('-', '/')}/0123abc/${name}.jar`,
    '',
  ]);
  const files = {
    'settings.gradle.kts': 'include(":app",\n ":libs:core")',
    'gradle.properties': 'bVersion=2',
    'gradle/libs.versions.toml': '[versions]\nd = "4"\n[libraries]\nthe-d = { module = "g.h:d", version.ref = "d" }',
    'app/build.gradle': `dependencies {
      implementation 'g.h:a:1'
      api("g.h:b:$bVersion")
      compileOnly group: 'g.h', name: 'c', version: '3'
      implementation(libs.the.d)
      implementation 'g.h:e'
      // implementation 'g.h:f:1'
      implementation project(':libs:core')
    }`,
    'app/src/main/java/Main.java': 'class Main {}',
    'libs/core/src/main/java/Core.java': 'class Core {}',
    ...Object.fromEntries(cached),
  };
  expect(librariesOf(files, '/p/app/src/main/java')).toEqual([
    ['a-1.jar', 'b-2.jar', 'c-3.jar', 'd-4.jar', 'e-10.jar'],
    [],
  ]);
  expect(loadFiles(files, ['app/src/main/java/Main.java']).findType('', 'Core')?.name).toBe('Core');
});

test('a plain project uses the jars in lib', () => {
  expect(librariesOf({ 'x/lib/a.jar': '', 'x/lib/notes.txt': '', 'x/src/A.java': '' }, '/p/x/src')).toEqual([
    ['a.jar'],
    [],
  ]);
});

test('build files that refer to themselves end', () => {
  const pom = `<project><parent>${coordinates('p', '1')}<relativePath>.</relativePath></parent><artifactId>p</artifactId>
    <modules><module>.</module></modules><properties><v>\${v}\${v}</v></properties>
    <dependencies>${dependency('x', '${v}')}</dependencies></project>`;
  expect(librariesOf({ 'pom.xml': pom }, '/p')).toEqual([[], ['g.h:x']]);
});

test('a damaged pom.xml costs libraries at most', () => {
  const property = fc.property(damagedText(MAVEN['pom.xml']), damagedText(MAVEN['app/pom.xml']), (parent, app) => {
    const loader = loadFiles({ ...MAVEN, 'pom.xml': parent, 'app/pom.xml': app }, ['.'], { environment });
    expect([loader.inputs.map(({ name }) => name), loader.findType('no', 'Such')]).toEqual([
      ['Main', 'Core'],
      undefined,
    ]);
  });
  fc.assert(property, runs(100));
});
