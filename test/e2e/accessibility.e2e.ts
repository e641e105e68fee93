import { AxeBuilder } from '@axe-core/playwright';
import { MAX, expect, test } from './ide.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in any view of the ${colorScheme} theme`, async ({ ide, page }) => {
    const scan = async (view: string, part = 'html') => {
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .include(part)
        .analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          view,
        )
        .toEqual([]);
    };
    const visit = async (command: string, text: string, part = 'main') => {
      await ide.palette(`>${command}`);
      await expect(page.locator(part)).toContainText(text);
      await scan(command, part);
    };
    await page.emulateMedia({ colorScheme });
    await ide.open('bank', 'Bank.java');
    await scan('editor');
    await visit('Show Refinements', 'transfer');
    await visit('List Refinement Sequences', 'java.lang.String');
    await visit('Project Overview', 'Slowest');
    await visit('Settings', 'Loop depth');
    await visit('Show Files', 'Account.java', '#sidebar');
    await visit('Go to Symbol', 'deposit', 'dialog');
    await ide.press('Escape');
    await visit('Open Folder', 'project', 'dialog');
    await ide.press('Escape');
    await visit('Close Project', 'Recent projects');
  });
}

test('the keyboard reaches every part and the menus', async ({ ide, page }) => {
  await ide.open({ 'Max.java': MAX.replace('a > b', 'a < b') }, 'Max.java');
  await ide.press('F6');
  await expect(page.getByRole('listbox', { name: 'Problems' })).toBeFocused();
  await ide.press('F6');
  await expect(ide.results.locator(':focus')).toHaveCount(1);
  await ide.press('F6');
  await expect(page.getByRole('tree')).toBeFocused();
  await ide.press('F6');
  await expect(ide.editor).toBeFocused();

  await page.getByRole('menuitem', { name: 'File', exact: true }).focus();
  await ide.press('ArrowRight', 'ArrowDown');
  await expect(page.getByRole('menu', { name: 'Edit' })).toBeFocused();
  await ide.press('ArrowLeft');
  await expect(page.getByRole('menu', { name: 'File' })).toBeFocused();
  await ide.press('ArrowUp', 'ArrowUp', 'ArrowUp', 'Enter');
  await expect(ide.activeTab).toContainText('Settings');
  await ide.press('Alt+PageDown');
  await expect(ide.activeTab).toContainText('Max.java');
  await expect(ide.editor).toBeFocused();
});
