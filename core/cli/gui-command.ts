// `escj -gui`: opens the IDE in Electron, else in a browser's window of its own, else in a tab.
import { BrowserWindow } from '../desktop/browser-window.ts';
import { openTab, windowBrowsers } from '../desktop/browsers.ts';
import { runElectron } from '../desktop/electron-process.ts';
import { electronPackage, electronRuntime, fetchRuntime, obstacleToFetching } from '../desktop/electron-runtime.ts';
import { IS_FROM_INSTALLER } from '../desktop/installation.ts';
import { claimWindow, handOver } from '../desktop/single-window.ts';
import { type BrowserHost, serveBrowser } from '../host/browser-host.ts';
import { causeOf } from '../host/failures.ts';
import { Host } from '../host/host.ts';
import { userFolder } from '../host/user-data.ts';
import { helpText } from '../options/help.ts';
import { printableLines } from '../report/escape.ts';
import { EXIT } from '../report/status.ts';
import { VERSION } from '../report/version.ts';
import { type GuiArguments, readGuiArguments } from './gui-arguments.ts';

const USAGE = 'Usage: escj -gui [OPTION]... [FOLDER | FILE]\nescj --help lists the options.';
const FETCH_PATIENCE_MILLISECONDS = 60_000;
/** Without a terminal nobody could stop the host of a tab, so it ends when it has had no page for this long. */
const UNUSED_MILLISECONDS = 30_000;

const tell = (message: string): void => console.error(printableLines(message));

/** What a signal must close before the process ends. */
let shutDown = async (): Promise<number> => EXIT.interrupted;

export async function runGui(words: readonly string[]): Promise<void> {
  // The terminal may close while the window is open.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => void shutDown().then(process.exit));
  try {
    const given = readGuiArguments(words, process.cwd());
    if (given.flags.has('help')) return void process.stdout.write(helpText());
    if (given.flags.has('version')) return console.log(`escj ${VERSION}`);
    for (const name of given.unused) tell(`escj: ${name} has no effect in the IDE.`);
    await open(given);
  } catch (error) {
    tell(`escj: ${causeOf(error)}\n${USAGE}`);
    process.exitCode = EXIT.usage;
  }
}

async function open(given: GuiArguments): Promise<void> {
  const { shell, launch, flags } = given;
  const folder = userFolder(process.env);
  const wantsWindow = shell === 'electron' || shell === 'window';
  if (wantsWindow && (await handOver(folder, launch))) return console.log('ESC Workbench is open already.');

  const runtime = shell === 'electron' ? await obtainRuntime(!flags.has('noTerminal')) : undefined;
  const ending = runtime === undefined ? undefined : await runElectron(runtime, launch);
  if (ending && 'status' in ending) return void (process.exitCode = ending.status);
  if (ending) tell(ending.failure);

  const host = new Host({ userFolder: folder });
  await host.launch(launch);
  if (ending && flags.has('noTerminal')) host.emit({ type: 'notice', message: ending.failure });
  const served = await serveBrowser(host, given.port);
  shutDown = () => served.close().then(() => EXIT.clean);
  if (wantsWindow && (await showWindow(served, folder, given))) process.exit(await shutDown());

  console.log(`ESC Workbench is at ${served.address}\nPress Ctrl-C to stop it.`);
  if (shell === 'address') return;
  const showTab = (): void =>
    openTab(served.launchAddress, () => tell('No browser could be started. Open the address yourself.'));
  showTab();
  // A tab cannot be raised, and the user may have closed it.
  served.onLaunch(showTab);
  if (flags.has('noTerminal')) served.onUnused(UNUSED_MILLISECONDS, () => void shutDown().then(process.exit));
}

/** Electron's program. Where there is none to be had, it says why. */
async function obtainRuntime(mayFetch: boolean): Promise<string | undefined> {
  if (IS_FROM_INSTALLER) return process.execPath;
  const folder = electronPackage();
  if (folder === undefined) return void tell('Electron is not a part of this installation.');
  const present = electronRuntime(folder);
  if (present !== undefined) return present;
  const obstacle = mayFetch ? obstacleToFetching() : "Electron's runtime is fetched only from a terminal.";
  if (obstacle !== undefined) return void tell(obstacle);

  tell("Fetching Electron's runtime. This is needed once; escj -gui --window does without it.");
  const { stderr } = process;
  let shown = 0;
  const onProgress = (bytes: number): void => {
    const megabytes = Math.floor(bytes / 2 ** 20);
    if (stderr.isTTY) stderr.write(`${megabytes} MiB received\r`);
    else if (megabytes >= shown + 10) tell(`${(shown = megabytes)} MiB received`);
  };
  return fetchRuntime(folder, { onProgress, patienceMilliseconds: FETCH_PATIENCE_MILLISECONDS }).catch(
    (error: unknown) => void tell(`Electron's runtime could not be fetched: ${causeOf(error)}.`),
  );
}

/** Resolves when the user has closed the window, or with false where none could be opened. */
async function showWindow(served: BrowserHost, folder: string, { launch }: GuiArguments): Promise<boolean> {
  if (!(await claimWindow(folder, served.address, launch))) return true;
  const closeHost = shutDown;
  for (const program of windowBrowsers(process.env)) {
    const window = new BrowserWindow(program, served.launchAddress, folder);
    shutDown = () => window.close().then(closeHost);
    served.onLaunch(() => window.raise());
    const failure = await Promise.race([served.connected, window.ended]);
    if (failure === undefined) {
      console.log(`ESC Workbench is open in a window of ${program}. Close the window to stop it.`);
      await window.ended;
      return true;
    }
    shutDown = closeHost;
    tell(`${program} opened no window: ${failure}`);
  }
  tell('No Chromium, Chrome or Edge could give the IDE a window, so it opens in a tab.');
  return false;
}
