// The tour of docs/ide.md, step by step.
import { expect, test } from './ide.ts';

test('the tour works as it is written', async ({ ide, page }) => {
  const example = async (title: RegExp) => {
    await page.getByRole('region', { name: 'Examples' }).getByRole('button', { name: title }).click();
    await expect(ide.checker).toContainText('Checked in');
  };
  const leave = async () => {
    await ide.palette('>Close Project');
    await ide.dialog.getByRole('button', { name: 'Save', exact: true }).click();
  };
  const TRANSFER = 'transfer(Account, Account, int)';

  await test.step('1. Bank account', async () => {
    await ide.launch();
    await example(/Bank account/);
    await ide.expectStatus('Account', 'Verified');
  });

  await test.step('2. The warning of transfer', async () => {
    await ide.expectStatus(TRANSFER, 'Warnings');
    await expect(ide.line('from.withdraw')).toHaveClass(/cm-path/);
    await expect(ide.editor.locator('.cm-conjunct')).toContainText('.balance ==');
    await expect(ide.results).toContainText('from and to are the same object.');
    await ide.expectValuesInSight();
    await ide.press('F10');
    await expect(ide.results.locator('[aria-current=step]')).toHaveCount(1);
  });

  await test.step('3. Mending it', async () => {
    await ide.goTo(12, 13);
    await page.keyboard.insertText('from == to || ');
    await ide.expectStatus(TRANSFER, 'Verified');
    await ide.row('open(int)').click();
    await expect(ide.results.getByText('Cached')).toBeVisible();
  });

  await test.step('4. Searching and sorting', async () => {
    await leave();
    await example(/Searching and sorting/);
    await ide.row('count(int[], int)').click();
    await ide.editor.getByRole('button', { name: 'Write in' }).click();
    await expect(ide.results).toContainText('LoopInv');
    await ide.expectStatus('count(int[], int)', 'Verified');
    await ide.replaceLine(50, ' ');
    await ide.expectStatus('count(int[], int)', 'Warnings');
    await ide.press('F8', 'Mod+.');
    await ide.menuItem('Add requires a != null;').click();
    await ide.expectStatus('count(int[], int)', 'Verified');
  });

  await test.step('5. Refinement sequence', async () => {
    await leave();
    await example(/Refinement sequence/);
    await page.getByRole('menuitem', { name: 'Check', exact: true }).click();
    await ide.menuItem('Show Refinements').click();
    const chain = page.getByRole('list', { name: 'Refinement sequence' }).getByRole('listitem');
    await expect(chain).toHaveCount(3);
    const advance = page.getByRole('article', { name: 'void advance(int step)' });
    await expect(advance).toContainText(/Meter.spec:\d+.*Meter.refines-jml:\d+/);
    await page.getByRole('tab', { name: 'Side by side' }).click();
    await expect(advance.locator('.side')).toHaveText([/Meter.refines-jml/, /Meter.java/]);
    await ide.button('New refinement').click();
    await expect(ide.activeTab).toContainText('Meter.refines-spec');
    await expect(ide.editor).toContainText(/refine "Meter.refines-jml".*int reading;.*int read\(\);/);
    await ide.expectStatus('Meter', 'Verified');
  });
});
