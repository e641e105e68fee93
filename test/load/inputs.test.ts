import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { diskFileSystem, withUnsavedText } from '../../core/load/disk.ts';
import { changedObservations, RecordingFileSystem } from '../../core/load/recording.ts';
import { UnitCache } from '../../core/load/unit-cache.ts';
import { folderWith, load, loadFiles, memoryFiles, problemsOf, unitsOf } from './support.ts';

const source = (packageName, name) => `package ${packageName}; public class ${name} {}`;
const checked = (loader) => loader.inputs.flatMap(unitsOf);

describe('inputs', () => {
  const files = {
    'src/a/A.java': `${source('a', 'A')} class Second {}`,
    'src/a/B.java': source('a', 'B'),
    'src/a/build/C.java': source('a.build', 'C'),
    'target/G.java': 'class G {}',
    'build/G.java': 'class G {}',
    '.git/G.java': 'class G {}',
  };

  test('a folder is searched below, without output and hidden folders', () => {
    expect(checked(loadFiles(files, ['.']))).toEqual(['src/a/A.java', 'src/a/B.java', 'src/a/build/C.java']);
  });

  test('classes and packages are sought on the source path', () => {
    const options = { sourcePath: ['src'] };
    expect(checked(loadFiles(files, ['a.B', 'a.build'], options))).toEqual(['src/a/B.java', 'src/a/build/C.java']);
    expect(checked(loadFiles(files, [{ kind: 'package', name: 'a' }], options))).toEqual([
      'src/a/A.java',
      'src/a/B.java',
    ]);
    expect(checked(loadFiles(files, ['a.B'], { environment: { CLASSPATH: 'none:src' } }))).toEqual(['src/a/B.java']);
  });

  test('the root follows from the package line, and other types are not checked', () => {
    const loader = loadFiles(files, ['src/a/A.java']);
    expect(unitsOf(loader.findType('a.build', 'C'))).toEqual(['src/a/build/C.java']);
    expect(loader.findType('a', 'Second')).toBe(loader.inputs[0]);
    expect([checked(loader), loader.findType('a', 'b')]).toEqual([['src/a/A.java'], undefined]);
    expect(['a', 'a.build', 'b'].map(loader.packageExists)).toEqual([true, true, false]);
  });

  test('a package may lie in a folder of any name', () => {
    const loader = loadFiles({ 'hw/A.java': source('x.y', 'A'), 'hw/B.java': source('x.y', 'B') }, ['hw/A.java']);
    expect([unitsOf(loader.findType('x.y', 'B')), loader.packageExists('x')]).toEqual([['hw/B.java'], true]);
  });

  test("a package's annotations are found", () => {
    const loader = loadFiles({ 'a/package-info.java': '@org.jspecify.annotations.NullMarked package a;' }, []);
    expect(loader.packageAnnotations('a')).toEqual(['org.jspecify.annotations.NullMarked']);
  });

  test('Windows paths', () => {
    const contents = {
      'src\\a\\A.java': source('a', 'A'),
      'D:\\my lib\\b\\B.java': source('b', 'B'),
      'C:\\jdk\\bin\\java.exe': '',
      'C:\\jdk\\lib\\modules': 'damaged',
    };
    const environment = { ClassPath: 'C:\\none;D:\\my lib', Path: 'C:\\Windows;"C:\\jdk\\bin"' };
    const loader = load(
      'C:\\work',
      ['src/a/A.java'],
      { paths: path.win32, environment },
      memoryFiles(contents, path.win32, 'C:\\work'),
    );
    expect([checked(loader), unitsOf(loader.findType('b', 'B'))]).toEqual([
      ['src\\a\\A.java'],
      ['D:\\my lib\\b\\B.java'],
    ]);
    expect(problemsOf(loader)).toEqual([expect.stringContaining('Cannot read C:\\jdk\\lib\\modules')]);
  });
});

describe('bad input is named, and the rest is loaded', () => {
  const files = {
    'A.java': 'class A {}',
    'Binary.java': '\0\x01\x02',
    'A.class': '',
    'empty/x.txt': '',
    'again/A.java': 'class A {}',
  };
  test.each([
    ['Missing.java', 'The file or folder Missing.java does not exist'],
    ['no.such.Type', 'No file, folder, class or package named no.such.Type'],
    ['Binary.java', 'Cannot read Binary.java: this is a binary file'],
    ['A.class', 'A.class is compiled'],
    ['empty', 'The folder empty holds no Java or JML file'],
    ['again', 'A is also declared in A.java, so again/A.java is not checked'],
  ])('%s', (input, message) => {
    const loader = loadFiles(files, ['A.java', input]);
    expect(loader.diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
    expect(checked(loader)).toEqual(['A.java']);
  });

  test('a missing element of a path', () => {
    expect(problemsOf(loadFiles(files, [], { classPath: ['x.jar'] }))).toEqual([
      'caution: x.jar, which is on -classpath, does not exist',
    ]);
  });

  test.skipIf(process.platform === 'win32')('cycles of links', () => {
    const folder = folderWith({ 'a/A.java': 'class A {}' });
    symlinkSync(folder, path.join(folder, 'a', 'up'));
    symlinkSync('Loop.java', path.join(folder, 'Loop.java'));
    const loader = load(folder, ['.']);
    expect(checked(loader)).toEqual(['a/A.java']);
    expect(problemsOf(loader)).toEqual([
      'caution: The link a/up leads to a folder above it, and is left out',
      'error: Cannot read Loop.java: it is part of a cycle of links',
    ]);
  });

  test('without a JDK, the advice says what to set', () => {
    expect(loadFiles(files, []).missingTypeAdvice('java.util.List')).toContain('JAVA_HOME');
  });
});

describe('between loads', () => {
  test('unsaved text stands for a file, and unchanged trees are kept', () => {
    const folder = folderWith({ 'A.java': 'class A {}', 'B.java': 'class B {}' });
    const units = new UnitCache();
    const before = load(folder, ['.'], {}, diskFileSystem, units);
    const texts = new Map(['B', 'New'].map((name) => [path.join(folder, `${name}.java`), `class ${name} { int x; }`]));
    const after = load(folder, ['.'], {}, withUnsavedText(diskFileSystem, texts), units);
    expect(after.inputs[0].units[0].unit).toBe(before.inputs[0].units[0].unit);
    expect(after.inputs.map(({ units: [{ unit }] }) => unit.types[0].members.length)).toEqual([0, 1, 1]);
  });

  test('a record notices exactly the changes that matter', () => {
    const folder = folderWith({ 'A.java': '//@ refine "A.other";\nclass A {}', 'Unread.java': 'class Unread {}' });
    const recorder = new RecordingFileSystem(diskFileSystem);
    load(folder, ['A.java'], {}, recorder).findType('', 'Missing');
    const changes = () => changedObservations(recorder.observations(), diskFileSystem).map(({ kind }) => kind);
    const write = (name) => writeFileSync(path.join(folder, name), 'class X {}');
    utimesSync(path.join(folder, 'A.java'), 1, 1);
    ['Unread.java', 'notes.txt', '.A.java.swp'].forEach(write);
    expect(changes()).toEqual([]);
    write('A.java');
    expect(changes()).toEqual(['content']);
    write('A.other');
    expect(changes()).toEqual(['content', 'presence']);
    write('Missing.java');
    expect(changes().sort()).toEqual(['content', 'listing', 'presence']);
  });
});
