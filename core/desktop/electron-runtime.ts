// Finds Electron's runtime, and has its package fetch it. Loading that package would start a download unasked.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** The oldest Node on which the package's installer runs. */
const FETCHING_NODE = '22.12';
const POLL_MILLISECONDS = 200;

export interface Fetching {
  /** Hears how many bytes have come, whenever that grows. */
  readonly onProgress: (bytes: number) => void;
  /** A download that makes no progress for this long is given up. */
  readonly patienceMilliseconds: number;
}

/** The folder of the `electron` package, which only a checkout has. */
export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's program, where it has been fetched. */
export function electronRuntime(folder = electronPackage()): string | undefined {
  if (folder === undefined || !existsSync(join(folder, 'path.txt'))) return undefined;
  const program = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(program) ? program : undefined;
}

/** Why this version of Node cannot fetch the runtime, if it cannot. */
export function obstacleToFetching(node = process.versions.node): string | undefined {
  if (node.localeCompare(FETCHING_NODE, 'en', { numeric: true }) >= 0) return undefined;
  return `Fetching Electron's runtime needs Node ${FETCHING_NODE} or later, and this is Node ${node}.`;
}

/** Gives the program, or rejects with the cause. */
export async function fetchRuntime(folder: string, { onProgress, patienceMilliseconds }: Fetching): Promise<string> {
  // The installer is silent for its first half minute. It downloads into the temporary folder, where that can be seen.
  const downloads = mkdtempSync(join(tmpdir(), 'escj-electron-'));
  const child = spawn(process.execPath, [join(folder, 'install.js')], {
    env: { ...process.env, TMPDIR: downloads, TEMP: downloads, TMP: downloads, ELECTRON_GET_NO_PROGRESS: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let [printed, received, lastSeen, lastChange, hasStalled] = ['', 0, 0, Date.now(), false];
  child.stderr.setEncoding('utf8').on('data', (text: string) => (printed += text));
  const poll = setInterval(() => {
    const bytes = bytesBelow(downloads);
    if (bytes > received) onProgress((received = bytes));
    const seen = bytes + bytesBelow(join(folder, 'dist'));
    if (seen !== lastSeen) [lastSeen, lastChange] = [seen, Date.now()];
    else if (Date.now() - lastChange > patienceMilliseconds) hasStalled = child.kill() || hasStalled;
  }, POLL_MILLISECONDS);
  const cleanUp = (): void => {
    child.kill();
    clearInterval(poll);
    rmSync(downloads, { recursive: true, force: true });
  };
  process.once('exit', cleanUp);
  await once(child, 'close').finally(() => {
    process.off('exit', cleanUp);
    cleanUp();
  });
  const program = electronRuntime(folder);
  if (program !== undefined) return program;
  throw new Error(hasStalled ? `nothing came for ${patienceMilliseconds / 1000} seconds` : causeIn(printed));
}

function causeIn(printed: string): string {
  if (/\bfetch failed\b/.test(printed)) return 'its server could not be reached';
  return /^\w*Error\b[^:\n]*: (.+)/m.exec(printed)?.[1] ?? (printed.trim().split('\n')[0] || 'its installer gave none');
}

function bytesBelow(folder: string): number {
  try {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
      statSync(join(folder, name)),
    );
    return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  } catch {
    // The installer moves its files as it goes.
    return 0;
  }
}
