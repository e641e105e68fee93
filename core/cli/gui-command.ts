// `escj -gui`: opens the IDE in Electron, or serves it to a browser.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serveBrowser } from '../host/browser-host.ts';
import { electronRuntime } from '../host/electron-runtime.ts';
import { causeOf } from '../host/failures.ts';
import { Host } from '../host/host.ts';
import { userFolder } from '../host/user-data.ts';
import { EXIT } from '../report/status.ts';

const USAGE = 'Usage: escj -gui [--browser] [--no-open] [--port N] [FOLDER | FILE]';
const NO_RUNTIME =
  "Electron's runtime is not installed, so the IDE opens in a browser. In a checkout, `npx install-electron` fetches it.";

interface GuiArguments {
  readonly inBrowser: boolean;
  readonly opensBrowser: boolean;
  readonly port: number;
  readonly path?: string;
}

export async function runGui(words: readonly string[]): Promise<void> {
  try {
    const given = readArguments(words);
    const runtime = given.inBrowser ? undefined : electronRuntime();
    if (runtime) return startElectron(runtime, given.path);
    if (!given.inBrowser) console.error(NO_RUNTIME);
    await startBrowserHost(given);
  } catch (error) {
    console.error(`escj: ${causeOf(error)}\n${USAGE}`);
    process.exitCode = EXIT.usage;
  }
}

function readArguments(words: readonly string[]): GuiArguments {
  const { values, positionals } = parseArgs({
    args: [...words],
    options: { browser: { type: 'boolean' }, 'no-open': { type: 'boolean' }, port: { type: 'string' } },
    allowPositionals: true,
  });
  const { browser = false, 'no-open': noOpen = false, port = '0' } = values;
  const path: string | undefined = positionals[0];
  if (positionals.length > 1) throw new Error('The IDE opens one folder or file.');
  if (path !== undefined && !existsSync(path)) throw new Error(`There is no file or folder ${path}.`);
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`--port expects a number to 65535, not "${port}".`);
  const inBrowser = browser || noOpen || values.port !== undefined;
  return { inBrowser, opensBrowser: !noOpen, port: Number(port), path: path && resolve(path) };
}

function startElectron(runtime: string, path: string | undefined): void {
  const application = fileURLToPath(new URL('../../', import.meta.url));
  // An editor's terminal may set this, and Electron would then run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(runtime, [application, ...(path ? [path] : [])], { stdio: 'inherit', env });
  child.on('exit', (status) => (process.exitCode = status ?? EXIT.internal));
  child.on('error', (error) => {
    console.error(`escj: Electron did not start: ${causeOf(error)}. Try escj -gui --browser.`);
    process.exitCode = EXIT.internal;
  });
}

async function startBrowserHost({ path, port, opensBrowser }: GuiArguments): Promise<void> {
  const host = new Host({ userFolder: userFolder(process.env) });
  if (path) host.offer(path);
  const served = await serveBrowser(host, port);
  console.log(`ESC Workbench is at ${served.address}\nPress Ctrl-C to stop it.`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void served.close().finally(process.exit));
  if (!opensBrowser) return;
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };
  spawn(openers[process.platform] ?? 'xdg-open', [served.launchAddress], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address yourself.'))
    .unref();
}
