// The desktop shell's logic, as plain functions. test/e2e/shell.e2e.ts runs all of it on a stand-in for Electron.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { COMMANDS } from '../../core/host/commands.ts';
import { launchOf, pathArgument, windowBounds } from '../../electron/launching.ts';
import { menuTemplate } from '../../electron/menu.ts';
import { reloadPolicy } from '../../electron/reloading.ts';
import * as security from '../../electron/security.ts';
import { DIST } from '../support/built.ts';
import { scratch } from './support.ts';

const { PAGE_ADDRESS } = security;

test('the page is isolated and sandboxed, without Node', () => {
  expect(security.WEB_PREFERENCES).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
});

test('the built preload script runs with nothing but Electron’s module, and exposes only the bridge', () => {
  const exposed = {};
  const electron = { contextBridge: { exposeInMainWorld: (name, value) => (exposed[name] = Object.keys(value)) } };
  const require = (name) => (name === 'electron' ? electron : expect.unreachable(name));
  runInNewContext(readFileSync(join(DIST, 'electron/preload.js'), 'utf8'), { require });
  expect(exposed).toEqual({ workbench: ['send', 'listen', 'openDropped'] });
});

test('only the top frame of our window, showing our page, may send', () => {
  const page = { mainFrame: { url: PAGE_ADDRESS } };
  const strayed = { mainFrame: { url: 'file:///index.html' } };
  const isAccepted = (sender, senderFrame, window) => security.isFromPage({ sender, senderFrame }, window);
  expect(isAccepted(page, page.mainFrame, page)).toBe(true);
  expect(isAccepted(page, { url: PAGE_ADDRESS }, page)).toBe(false);
  expect(isAccepted(page, null, page)).toBe(false);
  expect(isAccepted({ ...page }, page.mainFrame, page)).toBe(false);
  expect(isAccepted(strayed, strayed.mainFrame, strayed)).toBe(false);
  expect(isAccepted(page, page.mainFrame, undefined)).toBe(false);
});

test('navigation, web views, new windows and permissions are denied', () => {
  const contents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
  security.denyNavigation(contents);
  const event = { preventDefault: vi.fn() };
  for (const name of ['will-navigate', 'will-attach-webview']) contents.emit(name, event);
  expect(event.preventDefault).toHaveBeenCalledTimes(2);
  expect(contents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });

  const answers = [];
  security.denyPermissions({
    setPermissionRequestHandler: (handle) => handle(contents, 'media', (answer) => answers.push(answer)),
    setPermissionCheckHandler: (handle) => answers.push(handle()),
  });
  expect(answers).toEqual([false, false]);
});

test('the page’s scheme serves the renderer, with its policy, and nothing else', () => {
  const path = scratch({ 'renderer/index.html': 'page', 'gui.js': '' });
  const at = (address) => security.assetAt(address, path('renderer'));
  expect(at(PAGE_ADDRESS).headers['content-security-policy']).toContain("default-src 'none'");
  expect([at(`${PAGE_ADDRESS}../gui.js`).status, at('escj://other/').status]).toEqual([404, 403]);
});

test.each(['linux', 'darwin'])('the menus on %s run every command', (platform) => {
  const run = [];
  const items = menuTemplate(platform, (id) => run.push(id)).flatMap(({ submenu = [] }) => submenu);
  for (const item of items) item.click?.();
  expect([...run, 'closeWindow'].sort()).toEqual(Object.keys(COMMANDS).sort());
  expect(items.find(({ label }) => label === 'Save').accelerator).toBe('CmdOrCtrl+S');
  expect(items.map(({ role }) => role)).toContain('paste');
});

test('the path to open is told from switches and from the application’s own', () => {
  expect(pathArgument(['electron', '--inspect=0', '/app', 'src'], '/work', false)).toBe('/work/src');
  expect(pathArgument(['electron', '/app'], '/work', false)).toBeUndefined();
  expect(pathArgument(['esc.exe', '--updated', 'A.jml'], 'C:\\work', true, win32)).toBe('C:\\work\\A.jml');
});

test('the window comes back where it was, unless that screen has gone', () => {
  const screens = [{ x: 0, y: 0, width: 1920, height: 1080 }];
  const place = { x: 100, y: 50, width: 900, height: 600 };
  expect(windowBounds({ ...place, maximized: false }, screens)).toEqual(place);
  expect(windowBounds({ ...place, x: 2000, maximized: false }, screens)).not.toHaveProperty('x');
});

test('a desktop may name the file by its URL', () => {
  expect(launchOf(['esc-workbench', '--no-sandbox', 'file:///a%20b/%C3%A9.jml'], '/', true).path).toBe('/a b/é.jml');
});

test('a page that keeps crashing is not reloaded for ever, and one that cannot start is not reloaded at all', () => {
  const mayReload = reloadPolicy();
  const minutes = [0, 1, 2, 3, 60];
  expect(minutes.map((minute) => mayReload('crashed', minute * 60_000))).toEqual([true, true, true, false, true]);
  expect(reloadPolicy()('launch-failed')).toBe(false);
});
