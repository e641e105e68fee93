import { chromium } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/bundle.mjs';
import { quoted } from '../desktop/checkout.ts';
import { STAND_IN, Shell } from '../desktop/shell.ts';
import { environmentAt } from '../e2e/programs.ts';
import { installed, programPath } from '../support/installed.ts';
import { project, verdicts } from '../support/project.ts';
import { FAULTY } from '../support/samples.ts';

const load = createRequire(import.meta.url);
const SETTINGS = JSON.parse(readFileSync(join(ROOT, 'build/electron-builder.json'), 'utf8'));

test("the installers' settings fit electron-builder's schema", async () => {
  const { validateConfiguration } = load('app-builder-lib/out/util/config/config.js');
  const logger = { isEnabled: false };
  await validateConfiguration(SETTINGS, logger);
  await expect(validateConfiguration({ ...SETTINGS, asarUnpak: [] }, logger)).rejects.toThrow('asarUnpak');
});

test('the fuses allow the command, and ask for no signature', () => {
  expect(SETTINGS.electronFuses).toMatchObject({ runAsNode: true, enableCookieEncryption: false });
});

/** Stands in for fpm, which electron-builder would download: it lays out the files of the deb, beside its arguments. */
const FPM = `#!${process.execPath}
const fs = require('fs');
const [words, root] = [process.argv.slice(2), process.env.DEB_ROOT];
for (const [from, to] of words.map((word) => word.split('=/'))) if (to) fs.cpSync(from, root + '/' + to, { recursive: true });
fs.writeFileSync(root + '/arguments.json', JSON.stringify(words));
fs.writeFileSync(words[words.indexOf('--package') + 1], '');
`;

describe.runIf(process.platform === 'linux' && installed('node24') && installed('chromium'))(
  'the files of the deb',
  () => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'escj-deb-')));
    const path = (name) => join(folder, name);
    const resources = path('root/opt/ESC Workbench/resources');
    const env = environmentAt(path('home'));
    afterAll(() => rmSync(folder, { recursive: true, force: true }));

    beforeAll(() => {
      mkdirSync(path('runtime/resources'), { recursive: true });
      const node = quoted(programPath('node24'));
      writeFileSync(path('runtime/electron'), `#!/bin/sh\n[ "$ELECTRON_RUN_AS_NODE" ] && exec ${node} "$@"\n`, {
        mode: 0o755,
      });
      writeFileSync(path('fpm'), FPM, { mode: 0o755 });
      // The stand-in for Electron has no fuses to set.
      const settings = {
        ...SETTINGS,
        electronDist: path('runtime'),
        electronFuses: null,
        directories: { ...SETTINGS.directories, output: path('out') },
      };
      writeFileSync(path('settings.json'), JSON.stringify(settings));
      const words = ['--linux', 'deb', '--x64', '--config', path('settings.json'), '--publish', 'never'];
      execFileSync(process.execPath, [load.resolve('electron-builder/cli.js'), ...words], {
        cwd: ROOT,
        env: { ...process.env, CUSTOM_FPM_PATH: path('fpm'), DEB_ROOT: path('root'), NO_UPDATE_NOTIFIER: '1' },
        encoding: 'utf8',
      });
    }, 300_000);

    test('have a name, a home page that needs no remote, and an entry that takes URLs', () => {
      const manifest = JSON.parse(load('@electron/asar').extractFile(join(resources, 'app.asar'), 'package.json'));
      expect(manifest.productName).toBe('ESC Workbench');
      const words = JSON.parse(readFileSync(path('root/arguments.json'), 'utf8'));
      expect(existsSync(path(`root${fileURLToPath(words[words.indexOf('--url') + 1])}`))).toBe(true);
      expect(readFileSync(path('root/usr/share/applications/esc-workbench.desktop'), 'utf8')).toMatch(
        /^Exec=.* %U$[^]*^StartupWMClass=esc-workbench$/m,
      );
    });

    test('give escj and escjava2, with the cache, and through a link too', () => {
      const work = project({ 'Faulty.java': FAULTY });
      symlinkSync(join(resources, 'bin/escj'), work.path('linked'));
      const check = (command) =>
        spawnSync(command, ['--format', 'json', 'Faulty.java'], { cwd: work.folder, env, encoding: 'utf8' });
      const [first, again, older] = [path('root/usr/bin/escj'), work.path('linked'), path('root/usr/bin/escjava2')].map(
        check,
      );
      expect([first.status, again.status, older.status, first.stderr]).toEqual([4, 4, 0, '']);
      expect(verdicts(JSON.parse(first.stdout))).toEqual({ Faulty: 'verified', max: 'warnings', half: 'verified' });
      expect(JSON.parse(again.stdout).summary.solverQueries).toBe(0);
      expect(existsSync(join(resources, 'app.asar.unpacked/dist/renderer/index.html'))).toBe(true);
    });

    test('hold a shell that opens a file’s URL and checks it', async () => {
      const work = project({ 'Faulty.java': FAULTY });
      // Electron reads the archive as if it were a folder.
      const application = join(resources, 'app.asar');
      load('@electron/asar').extractAll(application, path('extracted'));
      rmSync(application);
      renameSync(path('extracted'), application);
      const browser = await chromium.launch({ executablePath: programPath('chromium'), args: ['--disable-gpu'] });
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const shell = new Shell(page, folder);
      const main = spawn(programPath('node24'), [STAND_IN, application, pathToFileURL(work.path('Faulty.java')).href], {
        env: { ...env, ELECTRON_STAND_IN: shell.socket },
        stdio: 'inherit',
      });
      onTestFinished(() => void main.kill());
      await page.getByRole('treeitem', { name: /Warnings max/ }).waitFor({ timeout: 90_000 });
      const [ended] = await Promise.all([once(main, 'exit'), shell.clickClose()]);
      expect(ended).toEqual([0, null]);
    });
  },
);
