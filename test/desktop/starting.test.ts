// What `escj -gui` tries, in which order, and what it says. Every program here is a stand-in, and nothing is downloaded.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readGuiArguments } from '../../core/cli/gui-arguments.ts';
import { windowBrowsers } from '../../core/desktop/browsers.ts';
import { fetchRuntime, obstacleToFetching } from '../../core/desktop/electron-runtime.ts';
import { engineFlags } from '../../core/prover/threads.ts';
import { scratch } from '../host/support.ts';
import { installed, programPath } from '../support/installed.ts';
import { Checkout } from './checkout.ts';

const SOON = { timeout: 30_000 };

/** It leaves a runtime that prints its arguments. */
const INSTALLER = `const fs = require('fs');
fs.appendFileSync(__dirname + '/fetches', 'x');
fs.writeFileSync(require('os').tmpdir() + '/electron.zip', Buffer.alloc(12 * 2 ** 20));
setTimeout(() => {
  fs.mkdirSync(__dirname + '/dist');
  fs.writeFileSync(__dirname + '/dist/electron', '#!/bin/sh\\necho "Electron: $*"', { mode: 0o755 });
  fs.writeFileSync(__dirname + '/path.txt', 'electron');
}, 1000);`;

function checkout(installer = INSTALLER) {
  const made = new Checkout();
  onTestFinished(() => made.remove());
  made.write(join(made.electron, 'install.js'), installer);
  made.addCommand('xdg-open', 'echo "$1" > "$HOME/tab"');
  return made;
}

/** Waits until a tab has been asked for, and follows its address. */
async function expectTab({ home }) {
  const address = await vi.waitUntil(
    () => existsSync(join(home, 'tab')) && readFileSync(join(home, 'tab'), 'utf8'),
    SOON,
  );
  expect(await (await fetch(address)).text()).toContain('<title>ESC Workbench</title>');
}

describe.skipIf(process.platform !== 'linux')('the first start', () => {
  const node = programPath('node24');

  test.runIf(installed('node24'))('fetches the runtime once, with progress, and starts it', async () => {
    const made = checkout();
    const first = made.start(['-gui', '-loop', '3', 'my bank'], { node });
    expect(await first.status).toBe(0);
    expect(first.printed).toMatch(/^Fetching Electron's runtime.*\n12 MiB received\nElectron: /);
    expect(first.printed).toContain(`${made.folder}/ ${made.home}/my bank --escj-launch=`);
    expect(first.printed).toContain('{"name":"-loop","value":"3"}');

    const second = made.start(['-gui'], { node });
    expect([await second.status, second.printed]).toEqual([0, expect.stringMatching(/^Electron: /)]);
    expect(readFileSync(join(made.electron, 'fetches'), 'utf8')).toBe('x');
  });

  test.runIf(installed('node24'))('says why the runtime cannot be had, and falls back', async () => {
    const made = checkout("console.error(new TypeError('fetch failed').stack); process.exit(1);");
    const run = made.start(['-gui'], { node });
    await expectTab(made);
    expect(run.printed).toContain('could not be fetched: its server could not be reached');
  });

  test('names the version of Node where that is the cause', async () => {
    expect(['20.20.2', '22.9.0', '22.12.0', '24.0.0'].map((version) => !obstacleToFetching(version))).toEqual([
      false,
      false,
      true,
      true,
    ]);
    const made = checkout();
    const older = join(made.home, 'older.cjs');
    made.write(older, "Object.defineProperty(process.versions, 'node', { value: '22.11.0' });");
    made.environment.NODE_OPTIONS = `--require ${older}`;
    const run = made.start(['-gui']);
    await expectTab(made);
    expect(run.printed).toContain('needs Node 22.12 or later, and this is Node 22.11.0');
    expect(existsSync(join(made.electron, 'fetches'))).toBe(false);
  });

  test('gives up a download that stalls', async () => {
    const folder = scratch({ 'install.js': 'setInterval(() => {}, 1000);' })();
    await expect(fetchRuntime(folder, { onProgress() {}, patienceMilliseconds: 500 })).rejects.toThrow('nothing came');
  });

  test.each([
    [
      'echo "[1:FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found" >&2; kill -TRAP $$',
      /Ubuntu.*24\.04.*chrome-sandbox/,
    ],
    ['echo "error while loading shared libraries: libnss3.so" >&2; exit 127', /stopped at once: .*status 127.*libnss3/],
  ])('an Electron that dies at once is explained, and so is a browser that does: %s', async (script, cause) => {
    const made = checkout();
    made.addRuntime(script);
    made.addCommand('google-chrome', 'echo "Missing X server or DISPLAY" >&2; exit 1');
    const run = made.start(['-gui']);
    await expectTab(made);
    expect(run.printed).toMatch(cause);
    expect(run.printed).toContain('google-chrome opened no window: there is no display.');
    run.child.kill('SIGINT');
    expect(await run.status).toBe(0);
    expect(existsSync(join(made.home, '.config/esc-workbench/running.json'))).toBe(false);
  });

  test('the note of a host that was killed does not stand in the way', async () => {
    const made = checkout();
    const killed = made.start(['-gui', '--window']);
    await vi.waitUntil(() => killed.printed.includes('is at'), SOON);
    killed.child.kill('SIGKILL');
    await killed.status;
    const next = made.start(['-gui', '--window']);
    await vi.waitUntil(() => next.printed.includes('is at'), SOON);
    const third = made.start(['-gui']);
    expect([await third.status, third.printed]).toEqual([0, 'ESC Workbench is open already.\n']);
  });
});

test('browsers are sought where each system keeps them, and never in the working folder', () => {
  const among = (environment, platform, path) => windowBrowsers(environment, platform, (place) => place === path);
  for (const [environment, platform, path] of [
    [{ PATH: '/bin:/snap/bin' }, 'linux', '/snap/bin/chromium'],
    [{ HOME: '/u' }, 'darwin', '/u/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
    [{ 'PROGRAMFILES(X86)': 'C:\\P' }, 'win32', 'C:\\P\\Microsoft\\Edge\\Application\\msedge.exe'],
  ])
    expect(among(environment, platform, path)).toEqual([path]);
  expect(windowBrowsers({ PATH: ':.:bin' }, 'linux', () => true)).toEqual([]);
});

test('the arguments give absolute paths, take file URLs, and name what has no effect', () => {
  const path = scratch({ 'a b/A.java': '', 'B.java': '', 'more.txt': '-nowarn Null' });
  const read = (...words) => readGuiArguments(words, path());
  expect(
    read('-cp', 'lib', '-f', 'more.txt', '--format', 'json', pathToFileURL(path('a b/A.java')).href),
  ).toMatchObject({
    shell: 'electron',
    unused: ['--format'],
    launch: {
      path: path('a b/A.java'),
      settings: [
        { name: '-classpath', value: path('lib') },
        { name: '-nowarn', value: 'Null' },
      ],
      inputs: [],
    },
  });
  expect(read('a b', 'B.java').launch.inputs.map(({ name }) => name)).toEqual(['-dir', '-file']);
  expect(
    [['--window'], ['--browser'], ['--port', '80'], ['--browser', '--no-open']].map((words) => read(...words).shell),
  ).toEqual(['window', 'tab', 'tab', 'address']);
  expect(() => read('-classpath')).toThrow('-classpath');
});

describe('V8 is given only flags that it knows', () => {
  test.runIf(installed('node24'))('in Node', () => {
    for (const node of new Set([process.execPath, programPath('node24')])) {
      const version = spawnSync(node, ['-p', 'process.versions.v8'], { encoding: 'utf8' }).stdout;
      const script = engineFlags(version).map((flag) => `v8.setFlagsFromString('${flag}');`);
      expect(spawnSync(node, ['-e', script.join('')], { encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
    }
  });

  test('and none in a version that is yet to come', () => {
    expect([engineFlags('11.3.244.8').length, engineFlags('99.0.1')]).toEqual([4, []]);
  });
});
