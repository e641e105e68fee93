import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MAX, expect, test } from './ide.ts';

test('the example’s fault is found, mended as one types, and all of it comes back from the cache', async ({
  ide,
  page,
}) => {
  await ide.launch();
  await page.getByRole('button', { name: /Bank account/ }).click();
  await ide.expectStatus('transfer(Account, Account, int)', 'Warnings');
  await ide.expectStatus('Bank', 'Warnings');
  await ide.expectStatus('Account', 'Verified');
  await expect(ide.checker).toContainText('Checked in');
  await expect(ide.results).toContainText('from and to are the same object.');
  await expect(ide.view.locator('.cm-verdict[title^=Warnings]')).toHaveCount(1);

  await ide.replaceLine(12, '        if (from == to || amount > available || amount > room) {');
  await ide.expectStatus('transfer(Account, Account, int)', 'Verified');
  await expect(ide.activeTab).toContainText('unsaved');
  await expect(ide.results).toContainText(/Checked again because .*body/);
  await expect(ide.results.getByText('Cached')).toBeHidden();
  await expect(ide.problems).toHaveCount(0);
  for (const label of [
    'Account()',
    'getBalance()',
    'deposit(int)',
    'withdraw(int)',
    'total(Account, Account)',
    'open(int)',
  ]) {
    await ide.row(label).click();
    await expect(ide.results.getByRole('group', { name: 'Verdict' })).toContainText(label);
    await expect(ide.results.getByText('Cached')).toBeVisible();
  }

  await ide.press('Mod+s');
  await expect(ide.activeTab).not.toContainText('unsaved');
  await page.getByRole('separator', { name: 'Width of the sidebar' }).press('ArrowRight');
  await ide.press('Mod+j');
  await ide.palette('>Close Project');
  await expect(page.getByRole('region', { name: 'Recent projects' })).toContainText('bank');

  await ide.launch();
  await page.getByRole('region', { name: 'Recent projects' }).getByRole('button', { name: /^bank/ }).click();
  await expect(ide.checker).toContainText('with 0 solver queries');
  await expect(page.getByRole('treeitem').getByRole('img', { name: 'Verified' })).toHaveCount(10);
  await expect(page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab')).toHaveText([
    /Bank.java/,
    /Account.java/,
  ]);
  await ide.expectCursor(28);
  await expect(page.getByRole('separator', { name: 'Width of the sidebar' })).toHaveAttribute('aria-valuenow', '268');
  await expect(page.getByRole('region', { name: 'Panel' })).toBeHidden();
});

test('a folder is chosen, a project is created, and the last one opens again by itself', async ({ ide, page }) => {
  ide.write({ 'Max.java': MAX });
  await ide.launch();
  await ide.button('Open Folder').click();
  await ide.dialog.getByRole('option', { name: 'project' }).click();
  await expect(ide.dialog.getByRole('textbox')).toHaveValue(ide.folder);
  await ide.button('Choose').click();
  await ide.expectStatus('max(int, int)', 'Verified');

  await page.getByRole('menuitem', { name: 'File', exact: true }).click();
  await page.getByRole('menuitem', { name: 'New Project…' }).click();
  await expect(ide.dialog.getByRole('textbox')).toHaveValue(ide.home);
  await ide.button('Choose').click();
  await expect(ide.dialog).toContainText('New project');
  await ide.answer('project');
  await expect(ide.dialog).toContainText('that name is taken');
  await ide.answer('fresh');
  await ide.expectStatus('Main', 'Verified');
  expect(existsSync(join(ide.home, 'fresh/escj.json'))).toBe(true);

  await page.reload();
  await expect(ide.activeTab).toContainText('Main.java');
  await expect(page).toHaveTitle('Main.java – fresh – ESC Workbench');

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['class Dropped {}'], 'Dropped.java'));
    return transfer;
  });
  await ide.editor.dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText('Use Open Folder');

  const second = await page.context().newPage();
  await second.goto(page.url());
  await expect(ide.dialog).toContainText('Open in another tab');
});
