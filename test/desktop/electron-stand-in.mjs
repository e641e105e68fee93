// Runs an application's main script on Node, with as much of the `electron` module as the shell uses:
//
//   node electron-stand-in.mjs APPLICATION [ARGUMENT]...
//
// Its window is a page of a real Chromium, which shell.ts keeps and reaches through the socket in ELECTRON_STAND_IN.
import { EventEmitter } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const socket = connect(process.env.ELECTRON_STAND_IN).on('close', () => process.exit(1));
const tell = (name, ...values) => void socket.write(`${JSON.stringify([name, ...values])}\n`);
const exit = (status) => void socket.write('', () => process.exit(status));
const ipcMain = new EventEmitter();
const schemes = new Map();
let isReady = false;
let userData, menus;

const ready = new Promise((resolve) => setImmediate(resolve)).then(() => void (isReady = true));
/** Electron throws where these are used on the wrong side of its `ready` event. */
const when =
  (state, action) =>
  (...values) => {
    if (isReady !== state) throw new Error(`This may be called only ${state ? 'after' : 'before'} the app is ready.`);
    return action(...values);
  };

const app = Object.assign(new EventEmitter(), {
  isPackaged: process.argv[2].includes('app.asar'),
  setPath: (_name, path) => (userData = path),
  whenReady: () => ready,
  quit: () => exit(0),
  exit,
  requestSingleInstanceLock(data) {
    try {
      writeFileSync(join(userData, 'lock'), '', { flag: 'wx' });
      process.on('exit', () => rmSync(join(userData, 'lock'), { force: true }));
      return true;
    } catch {
      tell('secondInstance', data);
      return false;
    }
  },
});

class BrowserWindow extends EventEmitter {
  static only;
  webContents = Object.assign(new EventEmitter(), {
    mainFrame: {},
    send: (channel, value) => tell('send', channel, value),
    setWindowOpenHandler() {},
  });

  constructor(options) {
    super();
    when(true, () => (BrowserWindow.only = this))();
    this.options = options;
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(address) {
    this.webContents.mainFrame.url = address;
    tell('load', address, readFileSync(this.options.webPreferences.preload, 'utf8'), this.options);
  }

  reload = () => tell('reload');
  focus = () => tell('focus');
  isMinimized = () => false;
  isMaximized = () => false;
  getNormalBounds = () => ({ x: 40, y: 30, width: this.options.width, height: this.options.height });
}

const electron = {
  app,
  BrowserWindow,
  ipcMain,
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (template) => (menus = template) },
  dialog: {
    showErrorBox: (_title, message) => tell('errorBox', message),
    showOpenDialog: async () => ({ filePaths: [process.env.ELECTRON_STAND_IN_FOLDER] }),
  },
  nativeTheme: { shouldUseDarkColors: false },
  protocol: {
    registerSchemesAsPrivileged: when(false, (list) => list.forEach(({ scheme }) => schemes.set(`${scheme}:`))),
    handle: when(true, (scheme, handler) => schemes.has(`${scheme}:`) && schemes.set(`${scheme}:`, handler)),
  },
  screen: { getAllDisplays: when(true, () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }]) },
  session: { defaultSession: { setPermissionRequestHandler() {}, setPermissionCheckHandler() {} } },
};

const contents = () => BrowserWindow.only.webContents;
const REQUESTS = {
  async fetch(id, url) {
    const response = await schemes.get(new URL(url).protocol)({ url });
    const { status, headers } = response;
    tell('fetched', id, { status, headers: Object.fromEntries(headers), body: await response.text() });
  },
  ipc: (channel, value) => ipcMain.emit(channel, { sender: contents(), senderFrame: contents().mainFrame }, value),
  menu: (label) =>
    menus
      .flatMap(({ submenu }) => submenu)
      .find((item) => item.label === label)
      .click(),
  secondInstance: (data) => app.emit('second-instance', {}, [], '', data),
  contents: (event, details) => contents().emit(event, {}, details),
  closed() {
    for (const event of ['close', 'closed']) BrowserWindow.only.emit(event);
    app.emit('window-all-closed');
  },
};
createInterface(socket).on('line', (line) => {
  const [name, ...values] = JSON.parse(line);
  REQUESTS[name](...values);
});

const load = Module._load;
Module._load = (name, ...rest) => (name === 'electron' ? electron : load(name, ...rest));
const folder = process.argv[2];
const require = Module.createRequire(import.meta.url);
process.argv.splice(1, app.isPackaged ? 2 : 1);
require(join(folder, require(join(folder, 'package.json')).main));
