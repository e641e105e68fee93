import { _electron, expect, test } from '@playwright/test';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { electronRuntime } from '../../core/desktop/electron-runtime.ts';
import { ROOT, environmentAt } from './programs.ts';

const runtime = electronRuntime();
test.skip(!runtime, "Electron's runtime is not installed");

test('Electron opens a project and checks it, in a page without Node', async () => {
  const home = test.info().outputPath();
  cpSync(join(ROOT, 'resources/examples/bank'), join(home, 'bank'), { recursive: true });
  const env =
    process.platform === 'linux' ? { ...environmentAt(home), HOME: process.env.HOME ?? home } : environmentAt(home);
  const application = await _electron.launch({ executablePath: runtime, args: [ROOT, join(home, 'bank')], env });
  try {
    const page = await application.firstWindow();
    await expect(page.getByRole('treeitem', { name: /Warnings transfer/ })).toBeVisible();
    await expect(page.getByRole('treeitem', { name: /Verified deposit/ })).toBeVisible();
    expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in globalThis))).toEqual([]);
    expect(await page.evaluate(() => window.open(location.href))).toBeNull();
    const menus = await application.evaluate(({ Menu }) => Menu.getApplicationMenu()?.items.map(({ label }) => label));
    expect(menus?.join()).toContain('Check');
  } finally {
    await application.close();
  }
});
