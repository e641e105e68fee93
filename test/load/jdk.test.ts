import { chmodSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LoadContext } from '../../core/load/context.ts';
import { diskFileSystem } from '../../core/load/disk.ts';
import { findJdkHome } from '../../core/load/jdk.ts';
import { folderWith, memoryFiles } from './support.ts';

const jdk = (home, version = '17.0.1') => ({
  [`${home}/lib/modules`]: 'image',
  [`${home}/bin/java`]: '',
  [`${home}/release`]: `IMPLEMENTOR="x"\nJAVA_VERSION="${version}"\n`,
});

function find(files, environment, options = {}) {
  const context = new LoadContext({ directory: '/p', inputs: [], bundledSpecs: '', environment, ...options }, files);
  return { home: findJdkHome(context), said: context.diagnostics.map(({ message }) => message) };
}

describe('without the variables of a shell', () => {
  const DESKTOP = { HOME: '/h', PATH: '/usr/bin' };

  test.each([
    '/h/.sdkman/candidates/java/21.0.2-tem',
    '/h/.jdks/corretto-17.0.9',
    '/h/Library/Java/JavaVirtualMachines/temurin-21.jdk/Contents/Home',
    '/Library/Java/JavaVirtualMachines/zulu-17.jdk/Contents/Home',
    '/opt/homebrew/opt/openjdk/libexec/openjdk.jdk/Contents/Home',
    '/usr/local/opt/openjdk@17/libexec/openjdk.jdk/Contents/Home',
    '/home/linuxbrew/.linuxbrew/opt/openjdk@21/libexec',
  ])('a JDK is found in %s', (home) => {
    expect(find(memoryFiles(jdk(home)), DESKTOP)).toEqual({ home, said: [] });
  });

  test('a JDK is found below Program Files', () => {
    const home = 'C:\\Program Files\\Eclipse Adoptium\\jdk-21';
    const environment = { UserProfile: 'C:\\Users\\u', ProgramFiles: 'C:\\Program Files' };
    expect(find(memoryFiles(jdk(home), win32, 'C:\\'), environment, { paths: win32 }).home).toBe(home);
  });

  test('the newest wins whatever its vendor, unless SDKMAN! has a default', () => {
    const several = {
      ...jdk('/h/.jdks/zulu-8', '1.8.0_392'),
      ...jdk('/h/.jdks/corretto-21', '21.0.2'),
      ...jdk('/h/.sdkman/candidates/java/9-open', '9'),
      '/h/.jdks/removed-25/release': 'JAVA_VERSION="25"',
    };
    expect(find(memoryFiles(several), DESKTOP).home).toBe('/h/.jdks/corretto-21');
    const current = '/h/.sdkman/candidates/java/current';
    expect(find(memoryFiles({ ...several, ...jdk(current, '11') }), DESKTOP).home).toBe(current);
  });

  test('another formula of Homebrew is no JDK', () => {
    expect(find(memoryFiles(jdk('/opt/homebrew/opt/other/libexec')), DESKTOP).home).toBeUndefined();
  });
});

test('the chosen JDK goes before JAVA_HOME, that before the path, and that before an installed one', () => {
  const files = memoryFiles({
    ...jdk('/chosen.jdk/Contents/Home'),
    ...jdk('/named'),
    ...jdk('/path'),
    ...jdk('/h/.jdks/a'),
  });
  const environment = { HOME: '/h', PATH: '/path/bin', JAVA_HOME: '/named' };
  expect(find(files, environment, { jdk: '/chosen.jdk' }).home).toBe('/chosen.jdk');
  expect(find(files, environment, { jdk: '/gone' })).toEqual({
    home: '/named',
    said: [expect.stringContaining('/gone')],
  });
  expect(find(files, { ...environment, JAVA_HOME: undefined }).home).toBe('/path');
  expect(find(files, { HOME: '/h' }).home).toBe('/h/.jdks/a');
});

test.skipIf(process.platform === 'win32')('a folder that cannot be read is passed over in silence', () => {
  const folder = folderWith({ ...jdk('locked/jdk'), ...jdk('open'), ...jdk('home/.jdks/a') });
  const locked = ['locked', 'home/.jdks'].map((name) => join(folder, name));
  chmodSync(folder, 0o755);
  for (const path of locked) chmodSync(path, 0);
  // Nothing is locked to root, so root looks as the user without rights does.
  const isRoot = process.geteuid() === 0;
  if (isRoot) process.seteuid(65534);
  try {
    const [hidden, open] = [join(folder, 'locked/jdk/bin'), join(folder, 'open/bin')];
    expect(find(diskFileSystem, { PATH: `${hidden}:${open}` })).toEqual({ home: join(folder, 'open'), said: [] });
    const { home = '', said } = find(diskFileSystem, { PATH: hidden, HOME: join(folder, 'home') });
    expect([home.startsWith(folder), said]).toEqual([false, []]);
  } finally {
    if (isRoot) process.seteuid(0);
    for (const path of locked) chmodSync(path, 0o755);
  }
});
