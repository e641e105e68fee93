// The desktop shell: one window, its menus and dialogs. Everything else is the host, which the browser shares.
import { BrowserWindow, Menu, app, dialog, ipcMain, nativeTheme, protocol, screen, session } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { NO_WINDOW_STATUS } from '../core/desktop/electron-switches.ts';
import { APP_NAME, iconFile } from '../core/desktop/installation.ts';
import { LAUNCH } from '../core/host/first-settings.ts';
import { Host } from '../core/host/host.ts';
import type { HostMessage } from '../core/host/protocol.ts';
import { userFolder } from '../core/host/user-data.ts';
import { tuneEngine } from '../core/prover/threads.ts';
import { CHANNELS } from './channels.ts';
import { launchOf, windowBounds } from './launching.ts';
import { menuTemplate } from './menu.ts';
import { reloadPolicy } from './reloading.ts';
import {
  PAGE_ADDRESS,
  SCHEME,
  WEB_PREFERENCES,
  assetAt,
  denyNavigation,
  denyPermissions,
  isFromPage,
} from './security.ts';

/** The folder of the built scripts, which the build defines. */
declare const BUNDLE_FOLDER: string;

const folder = userFolder(process.env);
const launch = launchOf(process.argv, process.cwd(), app.isPackaged);
let window: BrowserWindow | undefined;

const browserData = join(folder, 'electron');
mkdirSync(browserData, { recursive: true });
app.setPath('userData', browserData);
if (app.requestSingleInstanceLock(launch)) start();
else app.quit();

function start(): void {
  tuneEngine();
  const host = new Host({ userFolder: folder, chooseFolder });
  const offer = (path: unknown): void => void (typeof path === 'string' && path !== '' && host.offer(path));
  const reply = (message: HostMessage): void => window?.webContents.send(CHANNELS.message, message);
  void host.launch(launch);

  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  ipcMain.on(CHANNELS.request, (event, request) => {
    if (isFromPage(event, window?.webContents)) void host.receive(request, reply);
  });
  ipcMain.on(CHANNELS.dropped, (event, path) => isFromPage(event, window?.webContents) && offer(path));
  app.on('web-contents-created', (_event, contents) => denyNavigation(contents));
  // The second launch sends its request as data, because Chromium may reorder its arguments.
  app.on('second-instance', (_event, _words, _directory, data) => {
    const { data: later } = LAUNCH.safeParse(data);
    if (later) void host.launch(later);
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    offer(path);
  });
  app.on('window-all-closed', () => void host.close().finally(() => app.quit()));

  void app.whenReady().then(() => {
    denyPermissions(session.defaultSession);
    protocol.handle(SCHEME, ({ url }) => {
      const { body, status, headers } = assetAt(url);
      return new Response(body, { status, headers });
    });
    const menus = menuTemplate(process.platform, (id) => host.emit({ type: 'command', id }));
    Menu.setApplicationMenu(Menu.buildFromTemplate(menus));
    window = openWindow(host);
  });
}

function openWindow(host: Host): BrowserWindow {
  const last = host.user.state.window;
  const screens = screen.getAllDisplays().map(({ workArea }) => workArea);
  const opened = new BrowserWindow({
    ...windowBounds(last, screens),
    minWidth: 800,
    minHeight: 500,
    title: APP_NAME,
    icon: iconFile('png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191f' : '#ffffff',
    webPreferences: { ...WEB_PREFERENCES, preload: join(BUNDLE_FOLDER, 'electron', 'preload.js') },
  });
  if (last?.maximized) opened.maximize();
  opened.on('close', () =>
    host.user.remember({ window: { ...opened.getNormalBounds(), maximized: opened.isMaximized() } }),
  );
  opened.on('closed', () => (window = undefined));
  // The page objects while it has unsaved text. It then asks the user, and closes itself.
  opened.webContents.on('will-prevent-unload', () => host.emit({ type: 'command', id: 'closeWindow' }));
  const mayReload = reloadPolicy();
  opened.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    if (mayReload(reason)) {
      dialog.showErrorBox(APP_NAME, `The window stopped (${reason}). It will reload, with your unsaved text.`);
      return opened.reload();
    }
    const message = `The window cannot run (${reason}). Unsaved text is kept. To work without Electron, run escj -gui --window.`;
    console.error(message);
    dialog.showErrorBox(APP_NAME, message);
    void host.close().finally(() => app.exit(NO_WINDOW_STATUS));
  });
  // Where the page's process does not start, the event above says so.
  opened.loadURL(PAGE_ADDRESS).catch(console.error);
  return opened;
}

async function chooseFolder(): Promise<string | undefined> {
  if (!window) return undefined;
  return (await dialog.showOpenDialog(window, { properties: ['openDirectory', 'createDirectory'] })).filePaths[0];
}
