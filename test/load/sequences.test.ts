import { describe, expect, test } from 'vitest';
import { loadFiles, problemsOf, unitsOf } from './support.ts';

const PLAIN = 'public class A {}';
const refining = (name) => `//@ refine "${name}";\n${PLAIN}`;
const containing = (text) => expect.stringContaining(text);

describe('the most refined file', () => {
  test('is the one with the earliest suffix', () => {
    const suffixes = ['refines-java', 'refines-spec', 'refines-jml', 'java', 'spec', 'jml'];
    const heads = suffixes.map((_, first) => {
      const present = suffixes.slice(first).filter((suffix) => suffix !== 'jml' || suffixes[first] !== 'java');
      const files = Object.fromEntries([...present, 'java-refined'].map((suffix) => [`A.${suffix}`, PLAIN]));
      return unitsOf(loadFiles(files, []).findType('', 'A'));
    });
    expect(heads).toEqual(suffixes.map((suffix) => [`A.${suffix}`]));
  });

  test('is in the first folder that has any, and -specs comes first', () => {
    const files = { 'one/A.jml': PLAIN, 'two/A.refines-java': PLAIN, 'specs/A.spec': PLAIN, 'bundled/A.jml': PLAIN };
    const head = (options) => loadFiles(files, [], options).findType('', 'A');
    expect(unitsOf(head({ sourcePath: ['one', 'two'] }))).toEqual(['one/A.jml']);
    expect(unitsOf(head({ sourcePath: ['two', 'one'] }))).toEqual(['two/A.refines-java']);
    expect(head({ sourcePath: ['one'], specsPath: ['specs'] })).toMatchObject({
      units: [{ location: '/p/specs/A.spec', origin: 'source' }],
      leftOut: [{ location: '/p/one/A.jml' }, { location: '/p/bundled/A.jml' }],
    });
    expect(head({}).units).toMatchObject([{ location: '/p/bundled/A.jml', origin: 'library' }]);
  });

  test('is never a file of another package', () => {
    expect(loadFiles({ 'A.java': `package q; ${PLAIN}` }, []).findType('', 'A')).toBeUndefined();
  });
});

describe('a chain', () => {
  test('runs across folders and suffixes, and is checked once', () => {
    const files = {
      'a/A.refines-spec': refining('A.java'),
      'a/A.java': refining('A.java-refined'),
      'b/A.java-refined': refining('A.other'),
      'b/A.other': refining('A.class'),
    };
    const loader = loadFiles(files, ['a', 'a/A.java'], { sourcePath: ['a', 'b'] });
    expect(loader.inputs.map(unitsOf)).toEqual([Object.keys(files)]);
    expect(loader.inputs[0].implementation).toBe(loader.inputs[0].units[1]);
    expect([loader.findType('', 'A'), problemsOf(loader)]).toEqual([loader.inputs[0], []]);
  });

  test.each([
    [refining('A.java'), 'circular: A.java -> A.spec -> A.java'],
    [refining('A.jml'), 'not on the source path: A.java -> A.spec -> A.jml'],
    [refining('../A.jml'), 'without a folder: A.java -> A.spec -> ../A.jml'],
    [`package q; ${PLAIN}`, 'in the package q, not in the default package: A.java -> A.spec'],
  ])('that is broken is shown (%j)', (spec, message) => {
    const problems = problemsOf(loadFiles({ 'A.java': refining('A.spec'), 'A.spec': spec }, ['A.java']));
    expect(problems.filter((problem) => problem.startsWith('error'))).toEqual([containing(message)]);
  });

  test('needs no implementation', () => {
    const [sequence] = loadFiles({ 'A.spec': PLAIN }, ['A.spec']).inputs;
    expect([unitsOf(sequence), sequence.implementation, sequence.diagnostics]).toEqual([['A.spec'], undefined, []]);
  });
});

describe('cautions', () => {
  test('a file that is named after another type', () => {
    const loader = loadFiles({ 'A.java': refining('Other.spec'), 'Other.spec': PLAIN }, ['.']);
    expect(problemsOf(loader)).toEqual([
      'caution: The name of the file Other.spec does not match the type A that it declares',
    ]);
  });

  test('an input outside the sequence', () => {
    const loader = loadFiles({ 'A.java': PLAIN, 'A.spec': PLAIN }, ['A.spec']);
    expect(problemsOf(loader)).toEqual([containing('caution: A.spec is not in the refinement sequence of A')]);
  });

  test('a Java file outside the sequence', () => {
    const loader = loadFiles({ 'A.java': PLAIN, 'A.refines-spec': PLAIN }, ['A.java']);
    expect([unitsOf(loader.inputs[0]), loader.inputs[0].implementation.location]).toEqual([
      ['A.refines-spec'],
      '/p/A.java',
    ]);
    expect(problemsOf(loader)).toEqual([containing('caution: A.java is not in the refinement sequence')]);
  });

  test('the named Java file is checked, even where the path has another', () => {
    const loader = loadFiles({ 'mine/A.java': PLAIN, 'other/A.java': PLAIN }, ['mine/A.java'], {
      sourcePath: ['other'],
    });
    expect(unitsOf(loader.inputs[0])).toEqual(['mine/A.java']);
    expect(problemsOf(loader)).toEqual([containing('mine/A.java is used in its place')]);
  });
});

describe('a lone .jml file', () => {
  test('supplies the specification of the Java file beside it', () => {
    const loader = loadFiles({ 'A.java': PLAIN, 'A.jml': PLAIN }, ['A.java']);
    expect([unitsOf(loader.inputs[0]), problemsOf(loader)]).toEqual([['A.jml'], []]);
  });

  test('draws a caution where it hides annotations', () => {
    const loader = loadFiles({ 'A.java': 'public class A { /*@ pure */ int m(); }', 'A.jml': PLAIN }, ['A.java']);
    expect(problemsOf(loader)).toEqual([containing('specifications on its declarations are ignored')]);
  });

  test('yields to a chain', () => {
    const loader = loadFiles({ 'A.java': refining('A.spec'), 'A.spec': PLAIN, 'A.jml': PLAIN }, ['A.java']);
    expect(unitsOf(loader.inputs[0])).toEqual(['A.java', 'A.spec']);
  });

  test.each(['\0\0\0', 'clas A {}'])('that cannot be read is an error of the type (%j)', (text) => {
    const [sequence] = loadFiles({ 'A.java': PLAIN, 'A.jml': text }, ['A.java']).inputs;
    expect(sequence.diagnostics).toMatchObject([{ severity: 'error', path: 'A.jml' }]);
  });
});
