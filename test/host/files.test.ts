import fc from 'fast-check';
import * as fs from 'node:fs';
import { win32 } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commonestLineEnd, restoreLineEnds, withLineFeeds } from '../../core/host/line-ends.ts';
import { listFiles } from '../../core/host/listing.ts';
import { ProjectFiles } from '../../core/host/project-files.ts';
import { changeProject, projectPaths } from '../../core/host/project-settings.ts';
import { Roots, isWithin } from '../../core/host/roots.ts';
import { searchFiles } from '../../core/host/search.ts';
import { scratch } from './support.ts';

function projectOf(contents) {
  const path = scratch(contents);
  const files = new ProjectFiles(new Roots(path('project'), [path('specs')]));
  const edit = (file, change) => {
    const { text, format, version } = files.read(file);
    return files.save({ file, text: change(text), format, expected: version });
  };
  return { path, files, edit };
}

describe('saving', () => {
  test.each([
    ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252 with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
  ])('keeps %s', (_, stored) => {
    const { path, edit } = projectOf({ 'project/A.java': stored('// é\nclass A {}\n') });
    edit('A.java', (text) => `// ü\n${text}`);
    expect(fs.readFileSync(path('project/A.java'))).toEqual(stored('// ü\n// é\nclass A {}\n'));
  });

  test('changes mixed line ends only where the text changed', () => {
    expect(restoreLineEnds('new\na\nb\nc\n', '\r\n', 'a\r\nb\nc\r\n')).toBe('new\r\na\r\nb\nc\r\n');
  });

  test('gives back any text that was not edited, and every line of one that was', () => {
    const texts = fc.array(fc.constantFrom('a', 'b', '\n', '\r', '\r\n')).map((parts) => parts.join(''));
    const holds = fc.property(texts, texts, (old, other) => {
      expect(restoreLineEnds(withLineFeeds(old), commonestLineEnd(old), old)).toBe(old);
      expect(withLineFeeds(restoreLineEnds(withLineFeeds(other), commonestLineEnd(old), old))).toBe(
        withLineFeeds(other),
      );
    });
    fc.assert(holds, { seed: 1, numRuns: 500 });
  });

  test('replaces the file behind a link in one step, with its mode, and leaves nothing beside it', () => {
    const { path, edit } = projectOf({ 'project/A.java': 'old' });
    fs.chmodSync(path('project/A.java'), 0o664);
    fs.symlinkSync('A.java', path('project/Link.java'));
    const before = fs.openSync(path('project/A.java'), 'r');
    edit('Link.java', () => 'new');
    expect(fs.readFileSync(before, 'utf8')).toBe('old');
    fs.closeSync(before);
    expect(fs.readFileSync(path('project/A.java'), 'utf8')).toBe('new');
    expect(fs.statSync(path('project/A.java')).mode & 0o777).toBe(0o664);
    expect(fs.readdirSync(path('project'))).toEqual(['A.java', 'Link.java']);
  });

  test('writes nothing over a file that has changed, or is read-only', () => {
    const { path, files, edit } = projectOf({ 'project/A.java': 'old' });
    const { format, version } = files.read('A.java');
    fs.writeFileSync(path('project/A.java'), 'theirs');
    expect(files.save({ file: 'A.java', text: 'mine', format, expected: version })).toBeNull();
    expect(files.save({ file: 'A.java', text: 'mine', format, expected: null })).toBeNull();
    fs.chmodSync(path('project/A.java'), 0o444);
    expect(() => edit('A.java', () => 'mine')).toThrow('Could not save A.java: the file is read-only.');
    expect(fs.readFileSync(path('project/A.java'), 'utf8')).toBe('theirs');
  });
});

describe('the roots', () => {
  const AROUND = { 'project/A.java': 'a', 'project-2/B.java': 'b', 'specs/S.jml': 's', 'specs/notes.txt': 'n' };

  test('admit nothing beside the project, by path or by link', () => {
    const { path, files } = projectOf(AROUND);
    fs.symlinkSync(path('project-2'), path('project/link'));
    const { format } = files.read('A.java');
    for (const file of ['../project-2/B.java', path('project-2/B.java'), 'link/B.java', 'link/new/C.java']) {
      expect(() => files.read(file)).toThrow('outside the project');
      expect(() => files.save({ file, text: '', format, expected: null })).toThrow('outside the project');
      expect(() => files.create(file, '')).toThrow('outside the project');
      expect(() => files.rename('A.java', file)).toThrow('outside the project');
      expect(() => files.rename(file, 'C.java')).toThrow('outside the project');
      expect(() => files.delete(file)).toThrow('outside the project');
    }
    expect(() => files.delete('.')).toThrow('outside the project');
    files.delete('link');
    expect(fs.readdirSync(path('project-2'))).toEqual(['B.java']);
  });

  test('admit only sources and specifications in the folders that escj.json names', () => {
    const { files } = projectOf(AROUND);
    expect(files.read('../specs/S.jml').text).toBe('s');
    expect(() => files.read('../specs/notes.txt')).toThrow('outside the project');
    expect(() => files.delete('../specs/S.jml')).toThrow('outside the project');
  });

  test('know drives and letter case on Windows', () => {
    const inside = ['c:\\WORK\\a.java', 'C:\\work\\..x', 'C:\\work2\\a.java', 'D:\\work\\a.java'];
    expect(inside.map((path) => isWithin('C:\\work', path, win32))).toEqual([true, true, false, false]);
  });
});

test('a search is literal, reads unsaved text, and passes over hidden and binary files', async () => {
  const { path, files } = projectOf({
    'project/a/A.java': 'x\n  a.b(1); axb(2)',
    'project/B.java': '',
    'project/C.class': 'a.b(\0\0x',
    'project/.git/config': 'a.b(',
  });
  const query = { query: 'A.b(', matchCase: false, wholeWord: false };
  expect((await searchFiles(files, new Map([['B.java', 'a.b(']]), query)).matches).toMatchObject([
    { file: 'B.java', line: 1 },
    { file: 'a/A.java', line: 2, column: 3, text: 'a.b(', after: '1); axb(2)' },
  ]);
  expect((await searchFiles(files, new Map(), { ...query, query: 'x', wholeWord: true })).matches).toHaveLength(1);
  expect((await listFiles(path('project'))).folders).toEqual(['a']);
});

describe('the settings form', () => {
  test('replaces the options that it shows, and keeps the rest', () => {
    const stored = {
      encoding: 'UTF-8',
      inputs: ['src'],
      options: ['--LOOP=2', '-era', '-nowarn', 'Null', '--timeout', '5'],
    };
    const { files } = projectOf({ 'project/escj.json': JSON.stringify(stored) });
    changeProject(files, {
      unrollings: 1.5,
      timeoutSeconds: 60,
      disabledWarnings: ['Cast'],
      inputs: [],
      classPath: ['lib/*'],
    });
    const options = ['-era', '-loop', '1.5', '-nowarn', 'Cast', '-warn', 'Deadlock'];
    expect(JSON.parse(files.read('escj.json').text)).toEqual({
      version: 1,
      encoding: 'UTF-8',
      classPath: ['lib/*'],
      options,
    });
    expect(projectPaths(files).classPath).toEqual(['lib/*']);
  });

  test.each([
    ['{ "version": 2 }', { profile: 'openjml' }, 'newer release'],
    ['{ broken', { profile: 'openjml' }, 'Could not read escj.json'],
    ['{}', { unrollings: 1.25 }, '-loop expects'],
  ])('leaves %s alone where it cannot apply %j', (text, change, message) => {
    const { files } = projectOf({ 'project/escj.json': text });
    expect(() => changeProject(files, change)).toThrow(message);
    expect(files.read('escj.json').text).toBe(text);
  });
});
