// Each sample marks the errors and cautions that it expects. Those in samples/java are also put to javac.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../load/support.ts';
import { installed } from '../support/installed.ts';
import { hasWhatItNeeds, markers } from '../support/markers.ts';
import { findings, programIn } from './support.ts';

const samples = (kind) => {
  const folder = join(import.meta.dirname, 'samples', kind);
  return readdirSync(folder).map((name) => ({ folder, name, text: readFileSync(join(folder, name), 'utf8') }));
};

test.for([...samples('java'), ...samples('jml')])(
  '$name draws exactly its marked findings',
  ({ folder, name, text }, { skip }) => {
    skip(!hasWhatItNeeds(text));
    const byLine = (a, b) => a.line - b.line;
    const expected = ['error', 'caution'].flatMap((severity) =>
      markers(text, severity).map(({ value, line }) => ({
        severity,
        line,
        file: name,
        message: expect.stringContaining(value),
      })),
    );
    expect(findings(programIn(folder, [name])).sort(byLine)).toEqual(expected.sort(byLine));
  },
);

describe.runIf(installed('jdk'))('javac', () => {
  test.each(samples('java'))('rejects the same lines of $name', ({ folder, name, text }) => {
    const options = ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-XDshould-stop.ifError=FLOW', '-d', folderWith({})];
    const { stderr } = spawnSync('javac', [...options, name], { cwd: folder, encoding: 'utf8' });
    const lines = new Set(Array.from(stderr.matchAll(/^\w+\.java:(\d+): error/gm), (found) => Number(found[1])));
    expect([...lines].sort((a, b) => a - b)).toEqual(markers(text, 'error').map(({ line }) => line));
  });
});
