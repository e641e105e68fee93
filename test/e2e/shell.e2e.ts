// The desktop shell's built main.js and preload.js, started by `escj -gui`, on Node 24 with a stand-in for Electron.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Checkout, quoted } from '../desktop/checkout.ts';
import { STAND_IN, Shell } from '../desktop/shell.ts';
import { installed, programPath } from '../support/installed.ts';
import { expect, test as base } from './ide.ts';

const test = base.extend<{ checkout: Checkout; shell: Shell }>({
  checkout: async ({ ide }, use) => {
    const checkout = new Checkout();
    checkout.addRuntime(`exec ${quoted(programPath('node24'))} ${quoted(STAND_IN)} "$@"`);
    checkout.environment.ELECTRON_STAND_IN_FOLDER = ide.folder;
    await use(checkout);
    await checkout.remove();
  },
  shell: async ({ page, checkout }, use) => {
    const shell = new Shell(page, checkout.home);
    checkout.environment.ELECTRON_STAND_IN = shell.socket;
    await use(shell);
  },
});
test.skip(process.platform !== 'linux' || !installed('node24'));

const SUM = { 'Sum.java': 'class Sum {\n    int add(int a, int b) { return a + b; }\n}\n' };

test('the shell checks a project, obeys its menus and a second launch, and asks before it loses text', async ({
  checkout,
  shell,
  ide,
  page,
}) => {
  const run = checkout.start(['-gui', 'my bank/Bank.java'], { script: 'escjava2.js' });
  await ide.expectStatus('transfer(Account, Account, int)', 'Warnings');
  await expect(page.getByRole('contentinfo')).toContainText('Profile: escjava2');
  expect(shell.options).toMatchObject({ title: 'ESC Workbench', webPreferences: { sandbox: true } });
  expect(existsSync(shell.options.icon)).toBe(true);

  shell.chooseMenuItem('Go to File…');
  await expect(ide.dialog).toBeVisible();
  shell.chooseMenuItem('Settings');
  await expect(ide.activeTab).toContainText('Settings');
  await expect(ide.dialog).toBeHidden();

  ide.write(SUM);
  shell.chooseMenuItem('Open Folder…');
  await ide.expectStatus('add(int, int)', 'Verified');
  expect(await checkout.start(['-gui', '--profile', 'default', join(ide.folder, 'Sum.java')]).status).toBe(0);
  await ide.expectStatus('add(int, int)', 'Warnings');
  await expect(ide.activeTab).toContainText('Sum.java');
  expect(shell.raises).toBe(1);

  await ide.replaceLine(2, '    int add(int a, int b) { return 0; }');
  await ide.expectStatus('add(int, int)', 'Verified');
  await ide.press('F1');
  await shell.clickClose();
  await ide.dialog.getByRole('button', { name: /^Save/ }).click();
  expect([await run.status, run.printed]).toEqual([0, '']);
  expect(ide.read('Sum.java')).toContain('return 0;');
  const state = JSON.parse(readFileSync(join(checkout.home, '.config/esc-workbench/state.json'), 'utf8'));
  expect(state.window).toMatchObject({ x: 40, y: 30 });
  // This Node loads the other of the two SQLite libraries.
  expect(existsSync(join(checkout.home, '.cache/esc-workbench/proofs.db'))).toBe(true);
});

test('a page that crashes is reloaded, and one that cannot start gives way to the fallback', async ({
  checkout,
  shell,
  ide,
  page,
}) => {
  const run = checkout.start(['-gui']);
  await expect(ide.button('Open Folder')).toBeVisible();
  const reloaded = page.waitForEvent('load');
  shell.losePage('crashed');
  await reloaded;
  await expect(ide.button('Open Folder')).toBeVisible();

  shell.losePage('launch-failed');
  await expect.poll(() => run.printed).toMatch(/stopped at once.*launch-failed[^]*ESC Workbench is at http/);
  expect(shell.errorBoxes).toEqual([expect.stringContaining('reload'), expect.stringContaining('cannot run')]);
});
