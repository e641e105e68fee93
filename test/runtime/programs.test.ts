// Each program is built with checks and without. `// violates: Kind` marks a line that a report must name, as its own or
// an associated one, and `// caution: text` one with a caution. Nothing else may be reported, and the output must not change.
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Finding } from '../../core/workspace/results.ts';
import { installed, programPath } from '../support/installed.ts';
import { markers } from '../support/markers.ts';
import { check } from '../support/project.ts';
import { jdk, violationsIn } from './support.ts';

for (const [name, needs] of [
  ['programs', 'jdk'],
  ['java21', 'jdk21'],
] as const) {
  describe.runIf(installed(needs))(name, () => {
    const folder = fileURLToPath(new URL(name, import.meta.url));
    const files = readdirSync(folder);
    const home = needs === 'jdk21' ? dirname(dirname(programPath(needs) ?? '')) : undefined;
    let built: string;
    let findings: readonly Finding[];

    beforeAll(async () => {
      built = mkdtempSync(join(tmpdir(), 'escj-runtime-'));
      const plain = jdk('javac', ['-encoding', 'UTF-8', '-d', join(built, 'plain'), ...files], folder, home);
      expect(plain).toMatchObject({ status: 0 });
      const environment = home ? { JAVA_HOME: home } : {};
      const report = await check(folder, ['--rac', '-d', join(built, 'checked'), ...files], { environment });
      findings = report.diagnostics;
      expect(
        findings.filter(({ severity }) => severity !== 'caution').map((it) => `${it.file}:${it.line}: ${it.message}`),
      ).toEqual([]);
      expect(report.status).toBe(0);
    });
    afterAll(() => rmSync(built, { recursive: true, force: true }));

    test.for(files)('%s', (file) => {
      const text = readFileSync(join(folder, file), 'utf8');
      const [plain, checked] = ['plain', 'checked'].map((it) =>
        jdk('java', ['-cp', it, file.replace('.java', '')], built, home),
      );
      expect(plain.status).toBe(0);
      expect({ ...checked, stderr: '' }).toEqual({ ...plain, stderr: '' });

      const marks = text.split('\n').flatMap((line, index) =>
        (/\/\/ violates: (\w+(?:, \w+)*)/.exec(line)?.[1].split(', ') ?? []).map((kind) => ({
          kind,
          line: index + 1,
        })),
      );
      const reports = violationsIn(checked.stderr);
      const meets = (report: (typeof reports)[0], mark: (typeof marks)[0]) =>
        report.kind === mark.kind && report.lines.includes(mark.line);
      expect({
        missed: marks.filter((mark) => !reports.some((report) => meets(report, mark))),
        unmarked: reports.filter((report) => !marks.some((mark) => meets(report, mark))),
      }).toEqual({ missed: [], unmarked: [] });

      const cautions = findings.filter((it) => it.file === file && it.message.includes('run time'));
      expect(cautions.map(({ line, message }) => ({ line, message }))).toEqual(
        markers(text, 'caution').map(({ line, value }) => ({ line, message: expect.stringContaining(value) })),
      );
    });
  });
}
