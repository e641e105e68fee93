import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MAX, expect, test } from './ide.ts';

test('references and a rename reach Java, JML and every file of a sequence', async ({ ide, page }) => {
  await ide.open('refinement', 'Meter.java');
  await ide.palette('@advance(int');
  await expect(ide.editor).toBeFocused();
  await ide.press('Shift+F12');
  const found = page.getByRole('listbox', { name: 'References to advance' }).getByRole('option');
  for (const file of ['Meter.java', 'Meter.refines-jml', 'Meter.spec'])
    await expect(found.filter({ hasText: file })).toContainText('declaration');
  await found.filter({ hasText: 'Trip.java' }).first().dblclick();
  await expect(ide.activeTab).toContainText('Trip.java');

  await ide.press('F2');
  await ide.answer('class');
  await expect(ide.dialog.getByRole('alert')).toContainText('not a name that Java allows');
  await ide.answer('move');
  await expect(page.getByRole('alert')).toContainText(/advance is now move, in \d+ places in 4 files/);
  await expect(ide.editor).toBeFocused();
  await ide.expectStatus('move(int)', 'Verified');
  expect(ide.read('Meter.spec')).toContain('advance');
  await ide.press('Mod+Alt+s');
  await expect.poll(() => ide.read('Meter.spec')).toContain('void move(int step);');

  await ide.row('Meter').click({ button: 'right' });
  await ide.menuItem('Rename Symbol').click();
  await ide.answer('Dial');
  await ide.expectStatus('Dial', 'Verified');
  await ide.expectStatus('Trip', 'Verified');
  await expect(ide.activeTab).toContainText('Dial.java');
  expect(ide.read('Dial.refines-jml')).toContain('refine "Dial.java"');
  expect(existsSync(join(ide.folder, 'Meter.spec'))).toBe(false);
});

test('a class file shows its declarations, and Back and Forward retrace the way', async ({ ide, page }) => {
  const user =
    'class User {\n    void f(java.util.zip.CRC32 sum) {\n        Max.max(1, 2);\n        sum.reset();\n    }\n}\n';
  await ide.open({ 'Max.java': MAX, 'User.java': user }, 'User.java');
  await expect(ide.button('Back')).toBeDisabled();
  await ide.goTo(3, 14);
  await ide.goTo(4, 14);
  await ide.press('F12');
  await expect(ide.activeTab).toContainText(/CRC32.class\s+\(read-only\)/);
  await expect(ide.editor.locator('.cm-activeLine')).toHaveText('    public void reset();');
  await expect(ide.line('reset').locator('.token-keyword').first()).toHaveText('public');

  await ide.press('Mod+[');
  await expect(ide.activeTab).toContainText('User.java');
  await ide.expectCursor(4, 14);
  await ide.button('Back').click();
  await ide.expectCursor(3, 14);
  await ide.press('Mod+]');
  await ide.expectCursor(4, 14);
  await ide.button('Forward').click();
  await expect(ide.activeTab).toContainText('CRC32.class');
  await expect(ide.button('Forward')).toBeDisabled();

  await page.getByRole('tab', { name: 'User.java' }).click({ button: 'right' });
  await ide.menuItem('Close the Others').click();
  await expect(ide.activeTab).toContainText('User.java');
  await ide.line('Max.max').getByText('max', { exact: true }).click({ button: 'right' });
  await expect(ide.menuItem('Copy')).toBeDisabled();
  await ide.menuItem('Go to Definition').click();
  await expect(ide.activeTab).toContainText('Max.java');
  await ide.expectCursor(3, 23);
});

test('the context menus cut and paste, act on their own row, and open from the keyboard', async ({
  ide,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await ide.open({ 'Max.java': MAX, 'Other.java': 'class Other {}' }, 'Max.java');
  await ide.press('Shift+End', 'ContextMenu');
  await ide.menuItem('Cut').click();
  await expect(ide.editor).not.toContainText('class Max');
  await ide.press('ContextMenu');
  await ide.menuItem('Paste').click();
  await expect(ide.editor).toContainText('public class Max {');

  await ide.press('Mod+Shift+Y', 'End', 'ContextMenu');
  await expect(ide.menuItem('Go to Source')).toBeFocused();
  await ide.press('Escape');
  await expect(page.getByRole('tree')).toBeFocused();
  await ide.press('ContextMenu', 'ArrowUp', 'ArrowUp', 'Enter');
  await expect(ide.activeTab).toContainText('Refinements of Other');

  await ide.press('Mod+Shift+E');
  await ide.row('Other.java').click({ button: 'right' });
  await ide.menuItem('Delete').click();
  await ide.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(ide.row('Other.java')).toBeHidden();
  await expect(ide.row('Max.java')).toBeVisible();
});
