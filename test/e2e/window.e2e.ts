// The launcher on a real desktop: a virtual display, a window manager, and Chromium in application mode.
import { chromium, expect, test } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { engineFlags } from '../../core/prover/threads.ts';
import { Checkout, quoted } from '../desktop/checkout.ts';
import { installed, programPath } from '../support/installed.ts';

const NEEDED = ['chromium', 'Xvfb', 'openbox', 'wmctrl', 'xprop', 'gio'] as const;
test.skip(process.platform !== 'linux' || !NEEDED.every(installed));

/** The living processes whose command line or environment names this folder. */
function processesOf(folder: string) {
  const names = (id, file) => {
    try {
      return readFileSync(`/proc/${id}/${file}`, 'latin1').includes(folder);
    } catch {
      return false;
    }
  };
  return readdirSync('/proc').filter((id) => /^\d+$/.test(id) && (names(id, 'cmdline') || names(id, 'environ')));
}

test('the desktop entry opens a file in a window of our own, and closing that leaves nothing running', async () => {
  const checkout = new Checkout();
  const { home, environment } = checkout;
  const screen = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1440x900x24']);
  const DISPLAY = `:${parseInt((await once(screen.stdout, 'data'))[0])}`;
  const onDesktop = { PATH: process.env.PATH, DISPLAY, LC_ALL: 'C.UTF-8' };
  const manager = spawn('openbox', [], { env: { ...onDesktop, HOME: test.info().outputPath() }, stdio: 'ignore' });
  const ask = (program, ...words) => execFileSync(program, words, { env: onDesktop, encoding: 'utf8', stdio: 'pipe' });
  try {
    // The wrapper only lets the test see into the page.
    const browser = `${quoted(programPath('chromium'))} --remote-debugging-port=0 --disable-gpu`;
    checkout.addCommand('chromium', `PATH=${quoted(process.env.PATH)} exec ${browser} "$@"`);
    Object.assign(environment, {
      DISPLAY,
      WAYLAND_DISPLAY: undefined,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      LC_ALL: 'C.UTF-8',
    });
    expect(await checkout.start(['--install-launcher']).status).toBe(0);
    const entry = join(home, '.local/share/applications/esc-workbench.desktop');
    const open = (file) =>
      execFileSync(programPath('gio'), ['launch', entry, join(home, 'my bank', file)], {
        env: environment,
        stdio: 'ignore',
      });
    await expect(() => ask('wmctrl', '-m')).toPass();
    open('Bank.java');

    const portFile = join(home, '.config/esc-workbench/window/chromium/DevToolsActivePort');
    await expect.poll(() => existsSync(portFile) && readFileSync(portFile, 'utf8')).toMatch(/^\d+\n/);
    const [context] = (
      await chromium.connectOverCDP(`http://127.0.0.1:${parseInt(readFileSync(portFile, 'utf8'))}`)
    ).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(page.getByRole('treeitem', { name: /Warnings transfer/ })).toBeVisible();
    expect(await page.evaluate(() => matchMedia('(display-mode: standalone)').matches)).toBe(true);
    await expect
      .poll(() => ask('wmctrl', '-lx'))
      .toMatch(/^\S+ +0 \S*\.esc-workbench .* Bank.java – my bank – ESC Workbench\n$/);
    const [id] = ask('wmctrl', '-l').split(' ');
    const pixels = () => ask('xprop', '-id', id, '-f', '_NET_WM_ICON', '32x', ' $0+', '_NET_WM_ICON');
    // The green of our tick, however the icon is scaled.
    await expect.poll(() => /0xff4.d.[78]./.test(pixels())).toBe(true);

    open('Account.java');
    await expect.poll(() => ask('wmctrl', '-l')).toMatch(/^.* Account.java – my bank – ESC Workbench\n$/);

    expect(processesOf(home).length).toBeGreaterThan(1);
    ask('wmctrl', '-i', '-c', id);
    await expect.poll(() => processesOf(home)).toEqual([]);
    expect(await checkout.start(['--remove-launcher']).status).toBe(0);
    expect(existsSync(entry)).toBe(false);
  } finally {
    // Without its display the browser ends, and its host after it.
    manager.kill();
    screen.kill();
    await checkout.remove();
  }
});

test('Chromium, whose V8 is as new as Electron’s, knows every flag that it would be given', async ({ browser }) => {
  const { jsVersion } = await (await browser.newBrowserCDPSession()).send('Browser.getVersion');
  const complaints = async (flags) => {
    const words = [
      '--headless',
      '--no-sandbox',
      '--disable-gpu',
      '--disable-background-networking',
      '--disable-component-update',
      `--user-data-dir=${test.info().outputPath()}`,
    ];
    const child = spawn(programPath('chromium'), [
      ...words,
      `--js-flags=${flags.join(' ')}`,
      '--dump-dom',
      'data:text/html,<script>1</script>',
    ]);
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
    await once(child, 'close');
    return [...new Set(printed.match(/(?<=unrecognized flag )\S+/g))];
  };
  expect(await complaints([...engineFlags(jsVersion), '--no-such-flag'])).toEqual(['--no-such-flag']);
});
