// Installs the package as users do, outside the checkout, from a copy of the files that git would commit.
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ROOT } from '../../build/bundle.mjs';
import { project, verdicts } from '../support/project.ts';

const LONG = 600_000;
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'escj-install-')));
const checkout = join(scratch, 'checkout');
// npm passes its own settings down to a test script, and they would point a nested npm at this checkout.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_|global_)?prefix)/i.test(name),
  ),
);
// As on a machine without a compiler, where the optional SQLite for older versions of Node may fail to install.
const env = { ...inherited, CC: 'false', CXX: 'false' };
const run = (command, words, cwd) => execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const SOURCE = 'class A { /*@ ensures \\result >= 0; @*/ int m(/*@ non_null @*/ String s) { return s.length(); } }';

beforeAll(() => {
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT).split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(checkout, file));
  run('git', ['init', '--quiet'], checkout);
  run('git', ['add', '.'], checkout);
  run('git', ['-c', 'user.name=test', '-c', 'user.email=test@invalid', 'commit', '--quiet', '-m', 'Copy'], checkout);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function installGlobally(name, ...words) {
  const prefix = join(scratch, name);
  mkdirSync(join(prefix, 'lib'), { recursive: true });
  run('npm', ['install', '--global', '--prefix', prefix, '--prefer-offline', ...words], scratch);
  return { escj: join(prefix, 'bin', 'escj'), modules: join(prefix, 'lib', 'node_modules') };
}

function expectToCheck(escj) {
  const report = JSON.parse(
    run(escj, ['--cache', 'proofs.db', '--format', 'json', 'A.java'], project({ 'A.java': SOURCE }).folder),
  );
  expect(verdicts(report)).toEqual({ A: 'verified', m: 'verified' });
  expect(report.routines.flatMap(({ assumptions }) => assumptions).join()).not.toContain('length');
}

test('a global install from git works', { timeout: LONG }, () => {
  expectToCheck(installGlobally('from-git', '--install-links', `git+${pathToFileURL(checkout)}`).escj);
});

test(
  'the tarball holds only what it needs, and gives the command, the IDE and a typed API',
  { timeout: LONG },
  async () => {
    symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
    const [{ filename, files }] = JSON.parse(
      run('npm', ['pack', '--json', '--foreground-scripts=false', '--pack-destination', scratch], checkout),
    );
    const paths = files.map(({ path }) => path);
    expect(
      paths.filter((path) => !/^(dist\/|resources\/|docs\/.*\.md$|README\.md$|LICENSE$|package\.json$)/.test(path)),
    ).toEqual([]);
    expect(paths).toEqual(expect.arrayContaining([expect.stringMatching(/^resources\/examples\/.*\.java$/)]));

    const { escj, modules } = installGlobally('from-tarball', join(scratch, filename));
    expectToCheck(escj);

    const { folder, path } = project({
      'A.java': SOURCE,
      'use.mts': `import { type Verdict, check } from 'esc-workbench';
      export const verdict: Verdict = (await check({ inputs: ['A.java'], cache: false })).routines[0].verdict;
      // @ts-expect-error A verdict is not a number.
      export const wrong: number = verdict;
      console.log(verdict);`,
    });
    symlinkSync(modules, path('node_modules'));
    writeFileSync(
      path('tsconfig.json'),
      '{ "compilerOptions": { "module": "nodenext", "strict": true }, "files": ["use.mts"] }',
    );
    run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], folder);
    expect(run(process.execPath, ['use.mjs'], folder)).toBe('verified\n');

    const host = spawn(escj, ['-gui', '--browser', '--no-open'], { cwd: folder, env: { ...env, HOME: folder } });
    onTestFinished(() => void host.kill());
    let printed = '';
    host.stdout.on('data', (text) => (printed += text));
    const [address] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\S+/.exec(printed), { timeout: 20_000 });
    expect((await fetch(address, { redirect: 'manual' })).status).toBeLessThan(400);
  },
);
