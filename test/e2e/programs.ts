// The programs that the tests and the benchmark run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DIST = process.env.ESCJ_DIST ?? join(ROOT, 'dist');

/** An environment in which settings and the proof cache lie below `home`. */
export function environmentAt(home: string) {
  const [settings, cache] = [join(home, '.config'), join(home, '.cache')];
  return {
    ...process.env,
    HOME: home,
    XDG_CONFIG_HOME: settings,
    APPDATA: settings,
    XDG_CACHE_HOME: cache,
    LOCALAPPDATA: cache,
  };
}

/** Starts `escj -gui --browser`, and waits for its address. */
export async function startHost(home: string, words: string[] = []) {
  const stopper = new URL('thread-stopper.mjs', import.meta.url).href;
  const command = ['--import', stopper, join(DIST, 'escj.js'), '-gui', '--browser', '--no-open', ...words];
  const child = spawn(process.execPath, command, {
    env: environmentAt(home),
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const [printed] = await Promise.race([once(child.stdout!, 'data'), ended]);
  const address = /http:\S+/.exec(String(printed))?.[0];
  if (!address) throw new Error('The browser host did not start.');
  return {
    address,
    stopWorkspace: () => void child.send('stop'),
    async kill() {
      child.kill('SIGKILL');
      await ended;
    },
  };
}
