import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { diskFileSystem } from '../../core/load/disk.ts';
import { installed } from '../support/installed.ts';
import { allDiagnostics } from '../types/all-diagnostics.ts';
import { damagedBytes, patched, runs } from '../support/fuzz.ts';
import { programIn } from '../types/support.ts';
import { asZip64, folderWith, load, loadFiles, problemsOf, run, unitsOf, WITH_JDK } from './support.ts';

const SOURCES = {
  'src/lib/Box.java': `package lib;
    import java.lang.annotation.*; import java.util.*;
    @Target(ElementType.TYPE_USE) @interface Nullable {}
    @interface Nonnull { ElementType when(); int[] ignored() default {}; }
    public class Box<T extends Number & Comparable<T>> extends ArrayList<T> implements Runnable {
      public static final int I = -1; public static final long L = 1L << 40; public static final char C = 'é';
      public static final boolean Z = true; public static final double D = 0.5; public static final String S = "\\0\\ud83d\\ude00";
      private int hidden; protected Map.Entry<? super T, ?>[] entries; public Box<T>.Inner<String> inner;
      public void run() { Runnable lambda = () -> {}; new Object() {}; }
      public <E extends Exception> @Nullable T get(@Nonnull(when = ElementType.TYPE, ignored = { 1 }) List<@Nullable T> list, int... rest) throws E, java.io.IOException { return null; }
      public class Inner<U> { public Inner(int x) {} }
      public sealed interface Shape permits Point { default void draw() {} }
      public record Point(int x, List<String> names) implements Shape {}
      public enum Color { RED, GREEN {} }
    }`,
  'src/lib/Versioned.java': 'package lib; public class Versioned { public int base; }',
  'later/lib/Versioned.java': 'package lib; public class Versioned { public int base; int later; }',
  'specs/lib/Box.jml': 'package lib; public class Box {}',
  'stale/lib/Versioned.java': 'package lib; public class Versioned {}',
};

let folder;
const bytesOf = (name) => readFileSync(path.join(folder, name));

beforeAll(() => {
  folder = folderWith(SOURCES);
  run(
    folder,
    'javac',
    '-encoding',
    'UTF-8',
    '-parameters',
    '-d',
    'classes',
    'src/lib/Box.java',
    'src/lib/Versioned.java',
  );
  run(folder, 'javac', '-d', 'classes-later', 'later/lib/Versioned.java');
  run(folder, 'jar', '--create', '--file', 'lib.jar', '-C', 'classes', '.', '-C', 'specs', '.');
  writeFileSync(path.join(folder, 'lib64.jar'), asZip64(zipSync(unzipSync(bytesOf('lib.jar')))));
  run(
    folder,
    'jar',
    '--create',
    '--file',
    'multi.jar',
    '-C',
    'classes',
    'lib/Versioned.class',
    '--release',
    '17',
    '-C',
    'classes-later',
    '.',
  );
});

function show(type) {
  const marks = (type.modifiers?.annotations ?? []).map(({ name }) => `@${name.at(-1).text} `).join('');
  if (type.kind === 'array') return `${show(type.element)}${marks}[]`;
  if (type.kind === 'wildcard') return type.lower ? `? super ${show(type.lower)}` : '?';
  if (type.kind !== 'binary') return marks + (type.name.text ?? type.name);
  const name = type.outer ? `${show(type.outer)}.${type.names.at(-1)}` : `${type.packageName}/${type.names.join('.')}`;
  return marks + name + (type.args ? `<${type.args.map(show).join(', ')}>` : '');
}

const nameOf = (member) => (member.name ?? member.declarators[0].name).text;
const member = (type, name) => type.members.find((candidate) => nameOf(candidate) === name);
const wordsOf = ({ modifiers }) => modifiers.words.map(({ text }) => text).join(' ');
const readAll = (type) => type?.members.forEach((inner) => inner.kind === 'type' && readAll(inner));

describe.runIf(installed('jdk')).each(['classes', 'lib.jar'])('a class in %s', (element) => {
  const box = () => load(folder, [], { classPath: [element] }).findType('lib', 'Box').binary.declaration;

  test('has its generic header, and no private or synthetic member', () => {
    const type = box();
    expect(type.typeParameters[0].bounds.map(show)).toEqual(['java.lang/Number', 'java.lang/Comparable<T>']);
    expect([type.superclass, ...type.interfaces].map(show)).toEqual(['java.util/ArrayList<T>', 'java.lang/Runnable']);
    expect(type.members.map(nameOf).sort().join(' ')).toBe(
      'Box C Color D I Inner L Point S Shape Z entries get inner run',
    );
  });

  test('has its constants and the types of its fields', () => {
    const field = (name) => member(box(), name).declarators[0];
    expect([...'ILCZDS'].map((name) => field(name).initializer.literal.value)).toEqual([
      -1n,
      2n ** 40n,
      233n,
      true,
      0.5,
      '\0😀',
    ]);
    expect(show(field('entries').type)).toBe('java.util/Map.Entry<? super T, ?>[]');
    expect(show(field('inner').type)).toBe('lib/Box<T>.Inner<java.lang/String>');
  });

  test('has the signatures and annotations of its methods', () => {
    const { returnType, parameters, throws } = member(box(), 'get');
    expect([returnType, ...throws].map(show)).toEqual(['@Nullable T', 'E', 'java.io/IOException']);
    expect(parameters.map(({ type, name, isVarargs }) => `${show(type)} ${name.text} ${isVarargs}`)).toEqual([
      'java.util/List<@Nullable T> list false',
      'int[] rest true',
    ]);
    expect(parameters[0].modifiers.annotations[0].args).toMatchObject([{ value: { name: { text: 'TYPE' } } }]);
  });

  test('has its member types', () => {
    const [inner, shape, point, color] = ['Inner', 'Shape', 'Point', 'Color'].map((name) => member(box(), name));
    expect(member(inner, 'Inner').parameters.map(nameOf)).toEqual(['x']);
    expect([wordsOf(shape), shape.permits.map(show), wordsOf(shape.members[0])]).toEqual([
      'public static abstract sealed',
      ['lib/Box.Point'],
      'public default',
    ]);
    expect([point.form, point.components.map(({ type }) => show(type))]).toEqual([
      'record',
      ['int', 'java.util/List<java.lang/String>'],
    ]);
    expect(color.members.filter(({ kind }) => kind === 'enumConstant').map(nameOf)).toEqual(['RED', 'GREEN']);
  });
});

describe.runIf(installed('jdk'))('a jar', () => {
  const versioned = (jar) => loadFiles({ 'lib/a.jar': jar }, []).findType('lib', 'Versioned');
  const fieldsOf = ({ binary }) => binary.declaration.members.filter(({ kind }) => kind === 'field').map(nameOf);

  test('gives the classes of its latest release only if it is multi-release', () => {
    expect(fieldsOf(versioned(bytesOf('multi.jar')))).toEqual(['base', 'later']);
    const plain = zipSync(
      { ...unzipSync(bytesOf('multi.jar')), 'META-INF/MANIFEST.MF': new Uint8Array() },
      { level: 0 },
    );
    expect(fieldsOf(versioned(plain))).toEqual(['base']);
  });

  test('may be in Zip64, with every size and offset in its long form', () => {
    expect(Object.keys(unzipSync(bytesOf('lib64.jar')))).toContain('lib/Versioned.class');
    expect(fieldsOf(versioned(bytesOf('lib64.jar')))).toEqual(['base']);
    expect(fieldsOf(versioned(Buffer.concat([Buffer.from('#!/bin/sh\n'), bytesOf('lib64.jar')])))).toEqual(['base']);
  });

  test('may follow a launch script', () => {
    expect(versioned(Buffer.concat([Buffer.from('#!/bin/sh\n'), bytesOf('lib.jar')])).name).toBe('Versioned');
  });

  test('may hold specifications, and be named by a wildcard', () => {
    const sequence = load(folder, [], { classPath: ['*'] }).findType('lib', 'Box');
    expect([unitsOf(sequence), sequence.binary.declaration.name.text]).toEqual([['lib.jar!/lib/Box.jml'], 'Box']);
  });
});

describe.runIf(installed('jdk'))('the choice between source and class file', () => {
  const chosen = (sources, age, preference, inputs = []) => {
    const time = Date.now() / 1000 + (age === 'newer' ? 1000 : -1000);
    utimesSync(path.join(folder, sources, 'lib/Versioned.java'), time, time);
    const sequence = load(folder, inputs, { sourcePath: [sources], classPath: ['classes'], preference }).findType(
      'lib',
      'Versioned',
    );
    return [sequence.implementation && 'source', sequence.binary && 'binary'].filter(Boolean).join();
  };

  test.each([
    ['src', 'older', 'recent', 'binary'],
    ['src', 'newer', 'recent', 'source'],
    ['src', 'older', 'source', 'source'],
    ['src', 'newer', 'binary', 'binary'],
    ['src', 'newer', 'neverSource', 'binary'],
    ['src', 'older', 'neverBinary', 'source'],
    ['src', 'older', undefined, 'source'],
    ['stale', 'older', undefined, 'binary'],
    ['stale', 'newer', undefined, 'source'],
  ])('%s, %s, %s: %s', (sources, age, preference, expected) => expect(chosen(sources, age, preference)).toBe(expected));

  test('a type that is checked always has its source', () => {
    expect(chosen('src', 'older', 'neverSource', ['lib.Versioned'])).toBe('source');
  });

  test('"never" holds even where there is nothing else', () => {
    expect(
      load(folder, [], { classPath: ['classes'], preference: 'neverBinary' }).findType('lib', 'Box'),
    ).toBeUndefined();
    expect(load(folder, [], { sourcePath: ['src'], preference: 'neverSource' }).findType('lib', 'Box')).toBeUndefined();
  });
});

describe.runIf(installed('jdk'))('the JDK', () => {
  test('is found without options, with its packages and member classes', () => {
    const loader = load(folder, [], { environment: WITH_JDK });
    const entry = member(loader.findType('java.util', 'Map').binary.declaration, 'Entry');
    expect(show(member(entry, 'getKey').returnType)).toBe('K');
    expect(loader.findType('java.sql', 'Date').binary.location).toContain('/java.sql/java/sql/Date.class');
    expect(['Nothing', 'Map$Entry'].map((name) => loader.findType('java.util', name))).toEqual([undefined, undefined]);
    expect(['java', 'java.util.function', 'java.nothing'].map(loader.packageExists)).toEqual([true, true, false]);
    expect(problemsOf(loader)).toEqual([]);
  });

  test('of Java 8 keeps its classes in rt.jar', () => {
    const loader = loadFiles({ '/jdk/jre/lib/rt.jar': bytesOf('lib.jar') }, [], { environment: { JAVA_HOME: '/jdk' } });
    expect(loader.findType('lib', 'Box').binary.location).toBe('/jdk/jre/lib/rt.jar!/lib/Box.class');
  });

  test('is replaced by -bootclasspath', () => {
    const loader = load(folder, [], { environment: WITH_JDK, bootClassPath: ['lib.jar'] });
    expect([loader.findType('lib', 'Box').name, loader.findType('java.util', 'Map')]).toEqual(['Box', undefined]);
  });

  test('is sought on the path after a wrong JAVA_HOME', () => {
    const loader = load(folder, [], { environment: { ...WITH_JDK, JAVA_HOME: folder } });
    expect([loader.findType('java.lang', 'Object').name, problemsOf(loader)]).toEqual([
      'Object',
      [expect.stringContaining('JAVA_HOME')],
    ]);
  });
});

describe.runIf(installed('jdk'))('damage', () => {
  const problems = (files, classPath) => {
    const loader = loadFiles(files, [], { classPath });
    readAll(loader.findType('lib', 'Box')?.binary?.declaration);
    return problemsOf(loader);
  };

  test('is reported with the name of the file', () => {
    const [box, jar] = [bytesOf('classes/lib/Box.class'), bytesOf('lib.jar')];
    const ofClass = (bytes) => problems({ 'lib/Box.class': bytes }, ['.'])[0];
    const ofJar = (bytes) => problems({ 'a.jar': bytes }, ['a.jar'])[0];
    const record = jar.lastIndexOf('lib/Box.class') - 46;
    expect(ofClass(box.subarray(0, 500))).toBe('error: Cannot read lib/Box.class: the file is cut short or damaged');
    expect(ofClass(patched(box, (copy) => copy.writeUInt16BE(70, 6)))).toContain('compiled for Java 26');
    expect(ofClass(patched(box, (copy) => copy.writeUInt16BE(69, 6)))).toContain('member class is missing');
    expect(ofClass(bytesOf('classes/lib/Versioned.class'))).toContain('holds the class lib.Versioned');
    expect(ofJar(jar.subarray(0, 900))).toBe('error: Cannot read a.jar: it is not a jar, or it is cut short');
    expect(ofJar(patched(jar, (copy) => copy.writeUInt32LE(2 ** 31, record + 24)))).toContain(
      'Box.class: it unpacks to 2048 MiB',
    );
    expect(ofJar(patched(jar, (copy) => copy.writeUInt32LE(10, record + 24)))).toContain('compressed data is damaged');
    expect(ofJar(patched(jar, (copy) => copy[record + 16]++))).toContain('checksum is wrong');
  });

  test('to one jar leaves the next one usable', () => {
    writeFileSync(path.join(folder, 'broken.zip'), 'PK');
    const loader = load(folder, [], { classPath: ['broken.zip', 'lib.jar'] });
    expect([loader.findType('lib', 'Box').name, loader.diagnostics.map((d) => d.path)]).toEqual([
      'Box',
      ['broken.zip'],
    ]);
  });

  test.each([
    ['classes/lib/Box.class', 'lib/Box.class', '.'],
    ['lib.jar', 'a.jar', 'a.jar'],
    ['lib64.jar', 'a.jar', 'a.jar'],
  ])('of any kind to %s never throws', (original, name, element) => {
    const isReported = (bytes) =>
      problems({ [name]: bytes }, [element]).every((text) => text.startsWith('error: Cannot read'));
    fc.assert(fc.property(damagedBytes(bytesOf(original)), isReported), runs(300));
  });

  test('that leaves a class readable does not break the type checker', () => {
    const use = `class Use extends lib.Box<Integer> {
      Object m(lib.Box<Long> box) throws Exception {
        for (Long each : box) box.<Exception>get(null, I, C);
        return S + L + D + Z + entries[0] + box.inner + new Inner<String>(1) + Color.RED + new Point(1, null).x();
      }
    }`;
    const members = unzipSync(bytesOf('lib.jar'), { filter: ({ name }) => name.endsWith('.class') });
    const directory = folderWith({ 'Use.java': use, ...members });
    const errorsWith = (bytes) => {
      writeFileSync(path.join(directory, 'lib/Box.class'), bytes);
      return allDiagnostics(programIn(directory, ['Use.java'])).map(({ message }) => message);
    };
    expect(errorsWith(members['lib/Box.class'])).toEqual([]);
    const outcomes = fc.sample(damagedBytes(members['lib/Box.class']), runs(40)).map(errorsWith);
    expect(outcomes.filter((messages) => messages.length > 0).length).toBeGreaterThan(0);
  });

  test("of any kind to the JDK's image never throws", () => {
    const search = (alter) => {
      let part = 0;
      const readPart = (...request) => alter(Buffer.from(diskFileSystem.readPart(...request)), part++);
      const loader = load(folder, [], { environment: WITH_JDK }, { ...diskFileSystem, readPart });
      readAll(loader.findType('java.lang', 'Runnable')?.binary?.declaration);
      return loader.diagnostics.every(({ message }) => message.startsWith('Cannot read'));
    };
    // The index is large and a search reads little of it, so the damage is spread all over the part that it hits.
    const damage = fc.record({
      part: fc.nat(3),
      start: fc.nat(27),
      stride: fc.integer({ min: 4, max: 64 }),
      mask: fc.nat(255),
    });
    const survives = ({ part, start, stride, mask }) =>
      search((bytes, current) => {
        if (current === part) for (let at = start; at < bytes.length; at += stride) bytes[at] ^= mask;
        return bytes;
      });
    fc.assert(fc.property(damage, survives), runs(300));
  });
});
