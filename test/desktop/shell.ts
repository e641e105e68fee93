// The window of electron-stand-in.mjs: a real page, with the application's preload script and its own scheme's files.
import type { Page } from '@playwright/test';
import { EventEmitter, once } from 'node:events';
import { type Socket, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const STAND_IN = fileURLToPath(new URL('electron-stand-in.mjs', import.meta.url));
/** A browser cannot load the application's scheme, so the page gets this address. No request for it leaves the browser. */
const PAGE = 'http://workbench.localhost/';

/** What a sandboxed preload script can require. */
const RENDERER_MODULE = `{
  contextBridge: { exposeInMainWorld: (name, value) => (window[name] = value) },
  ipcRenderer: {
    send: (channel, value) => void toMain(channel, value),
    on: (channel, listener) => addEventListener('ipc:' + channel, ({ detail }) => listener({}, detail)),
  },
  webUtils: { getPathForFile: (file) => file.path ?? '' },
}`;

export class Shell {
  readonly socket: string;
  readonly errorBoxes: string[] = [];
  /** Those of the `BrowserWindow`. */
  options;
  raises = 0;
  readonly #page: Page;
  readonly #server = createServer((socket) => this.#serve(socket));
  readonly #answers = new EventEmitter();
  #main: Socket | undefined;
  #lastId = 0;

  constructor(page: Page, folder: string) {
    this.#page = page;
    this.socket = join(folder, 'electron.socket');
    this.#server.listen(this.socket).unref();
  }

  chooseMenuItem(label: string) {
    this.#ask('menu', label);
  }

  losePage(reason: string) {
    this.#ask('contents', 'render-process-gone', { reason });
  }

  /** The window's close button. Electron asks the page first, and tells the main process of an objection. */
  async clickClose() {
    const mayClose = await this.#page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
    if (mayClose) this.#ask('closed');
    else this.#ask('contents', 'will-prevent-unload');
  }

  #ask(...request: unknown[]) {
    this.#main?.write(`${JSON.stringify(request)}\n`);
  }

  #serve(socket: Socket) {
    const page = this.#page;
    this.#main ??= socket;
    const handlers = {
      load: (address, preload, options) => this.#load(address, preload, options),
      reload: () => page.reload(),
      focus: () => this.raises++,
      errorBox: (message) => this.errorBoxes.push(message),
      secondInstance: (data) => this.#ask('secondInstance', data),
      fetched: (id, response) => this.#answers.emit(id, response),
      send: (type, detail) =>
        page
          .evaluate(([name, value]) => dispatchEvent(new CustomEvent(`ipc:${name}`, { detail: value })), [type, detail])
          // As in Electron, a message to a page that has gone is lost.
          .catch(() => {}),
    };
    createInterface(socket)
      .on('line', (line) => {
        const [name, ...values] = JSON.parse(line);
        handlers[name](...values);
      })
      // The application may end at any time, and the test sees its status.
      .on('error', () => {});
  }

  async #load(address: string, preload: string, options) {
    const page = this.#page;
    this.options = options;
    await page.route('**', async (route) => {
      const id = String(++this.#lastId);
      this.#ask('fetch', id, route.request().url().replace(PAGE, address));
      await route.fulfill((await once(this.#answers, id))[0]);
    });
    await page.exposeFunction('toMain', (channel, value) => this.#ask('ipc', channel, value));
    await page.exposeFunction('closeWindow', () => this.clickClose());
    await page.addInitScript(`window.close = closeWindow; ((require) => {${preload}})(() => (${RENDERER_MODULE}));`);
    await page.goto(PAGE);
  }
}
