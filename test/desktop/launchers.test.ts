// The files that --install-launcher writes. test/e2e/window.e2e.ts starts the Linux one on a desktop.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { launcherCommand } from '../../core/cli/launcher-command.ts';
import { linuxLauncher } from '../../core/desktop/launchers/linux.ts';
import { macLauncher } from '../../core/desktop/launchers/mac.ts';
import { scratch } from '../host/support.ts';
import { installed } from '../support/installed.ts';

const ODD = ['a b', `it's "so"`, '$HOME `id` \\n', '100%U', 'é;&'];
const RECORDER = '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.part" && mv "$0.part" "$0.heard"\n';
const onPosix = test.skipIf(process.platform === 'win32');

function recorder() {
  const path = scratch({ record: RECORDER });
  chmodSync(path('record'), 0o755);
  const heard = async () => {
    await vi.waitUntil(() => existsSync(path('record.heard')), { timeout: 30_000 });
    return readFileSync(path('record.heard'), 'utf8').split('\n').slice(0, -1);
  };
  return { path, heard };
}

function command(action, environment, platform) {
  let printed = '';
  const print = (text) => void (printed += text);
  return { status: launcherCommand(action, environment, { out: print, error: print }, platform), printed };
}

test.runIf(installed('gio') && installed('desktop-file-validate'))(
  'a desktop entry is valid, and keeps every word of its command',
  async () => {
    const { path, heard } = recorder();
    const launcher = linuxLauncher({ HOME: path() });
    launcher.install([path('record'), ...ODD]);
    expect(execFileSync('desktop-file-validate', [launcher.path], { encoding: 'utf8' })).toBe('');
    execFileSync('gio', ['launch', launcher.path]);
    expect(await heard()).toEqual(ODD);
  },
);

onPosix('a macOS application names its script and icon, and keeps every word of its command', async () => {
  const { path, heard } = recorder();
  macLauncher({ HOME: path() }).install([path('record'), ...ODD]);
  const inside = (name) => path(`Applications/ESC Workbench.app/Contents/${name}`);
  const value = (key) => new RegExp(`${key}</key><string>(.*?)<`).exec(readFileSync(inside('Info.plist'), 'utf8'))[1];
  const icon = readFileSync(inside(`Resources/${value('CFBundleIconFile')}`));
  expect([icon.toString('latin1', 0, 4), icon.readUInt32BE(4)]).toEqual(['icns', icon.length]);
  execFileSync(inside(`MacOS/${value('CFBundleExecutable')}`));
  expect(await heard()).toEqual(ODD);
});

onPosix('a Start-menu shortcut is asked of PowerShell, with its paths as data', () => {
  const shell = 'System32/WindowsPowerShell/v1.0/powershell.exe';
  const path = scratch({
    [shell]: '#!/bin/sh\nprintf "%s\\n" "$ESCJ_PROGRAM" "$ESCJ_ARGUMENTS" "$*" > "$ESCJ_LINK"\n',
  });
  chmodSync(path(shell), 0o755);
  const environment = { SystemRoot: path(), APPDATA: path("o'brien") };
  expect(command('install', environment, 'win32').status).toBe(0);
  const link = path("o'brien/Microsoft/Windows/Start Menu/Programs/ESC Workbench.lnk");
  const [program, words, script] = readFileSync(link, 'utf8').split('\n');
  expect([program, words]).toEqual([process.execPath, expect.stringMatching(/escj\.js" "-gui" "--no-terminal"$/)]);
  expect(script).not.toContain('brien');
  command('remove', environment, 'win32');
  expect(existsSync(link)).toBe(false);
});

onPosix.each([
  ['linux', '.local/share/applications/esc-workbench.desktop'],
  ['darwin', 'Applications/ESC Workbench.app/Contents/Info.plist'],
])('on %s a launcher is replaced and removed, but only if escj made it', (platform, file) => {
  const own = scratch();
  for (const action of ['install', 'install', 'remove']) {
    expect(command(action, { HOME: own() }, platform).status).toBe(0);
    expect(existsSync(own(file))).toBe(action === 'install');
  }
  expect(command('remove', { HOME: own() }, platform).printed).toContain('There is no launcher');

  const other = scratch({ [file]: 'from an installer' });
  for (const action of ['install', 'remove'])
    expect(command(action, { HOME: other() }, platform)).toEqual({
      status: 2,
      printed: expect.stringContaining('did not make it'),
    });
  expect(readFileSync(other(file), 'utf8')).toBe('from an installer');
});
