import { chmodSync, existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MAX, expect, test } from './ide.ts';

test('a save keeps the file’s form, and one that fails says why and keeps the text', async ({ ide, page }) => {
  const stored = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  await ide.open(
    { 'Max.java': stored(MAX), 'Old.java': Buffer.from('// caf\xe9\nclass Old {}\n', 'latin1') },
    'Max.java',
  );
  const path = join(ide.folder, 'Max.java');
  chmodSync(path, 0o750);
  await page.keyboard.insertText('// é\n');
  await ide.press('Mod+s');
  await expect.poll(() => readFileSync(path)).toEqual(stored(`// é\n${MAX}`));
  expect(statSync(path).mode & 0o777).toBe(0o750);

  await ide.openFile('Old.java');
  await page.keyboard.insertText('// λ\n');
  await ide.press('Mod+Alt+w');
  await ide.dialog.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('Could not save Old.java: the character "λ" cannot be saved');
  await expect(ide.editor).toContainText('λ');
  await ide.press('Mod+Alt+w');
  await ide.dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(ide.activeTab).toContainText('Old.java');
  await ide.press('Mod+Alt+w');
  await ide.dialog.getByRole('button', { name: 'Don’t Save' }).click();
  await expect(ide.activeTab).toContainText('Max.java');
  expect(readFileSync(join(ide.folder, 'Old.java'), 'latin1')).toBe('// caf\xe9\nclass Old {}\n');
});

test('a file that changes on disk reloads when clean, and is otherwise compared', async ({ ide, page }) => {
  await ide.open({ 'Max.java': MAX }, 'Max.java');
  ide.write({ 'Max.java': MAX.replace('a > b', 'a < b') });
  await expect(ide.editor).toContainText('a < b');
  await ide.expectStatus('max(int, int)', 'Warnings');

  await page.keyboard.insertText('// mine\n');
  await expect(ide.activeTab).toContainText('unsaved');
  ide.write({ 'Max.java': `// theirs\n${MAX}` });
  await ide.press('Mod+s');
  await ide.button('Compare').click();
  await expect(page.getByRole('textbox', { name: 'On disk' })).toContainText('// theirs');
  await expect(page.getByRole('textbox', { name: 'Mine' })).toContainText('// mine');
  expect(ide.read('Max.java')).toContain('// theirs');
  await ide.button('Keep mine').click();
  await ide.press('Mod+s');
  await expect.poll(() => ide.read('Max.java')).toContain('// mine');

  await ide.replaceLine(1, '// again');
  await expect(ide.activeTab).toContainText('unsaved');
  ide.write({ 'Max.java': MAX });
  await ide.button('Use the disk’s').click();
  await ide.expectStatus('max(int, int)', 'Verified');
  await expect(ide.activeTab).not.toContainText('unsaved');

  rmSync(join(ide.folder, 'Max.java'));
  await ide.button('Save it again').click();
  await expect.poll(() => existsSync(join(ide.folder, 'Max.java')) && ide.read('Max.java')).toBe(MAX);
});

test('unsaved text outlives the workspace and the whole application', async ({ ide, page }) => {
  await ide.open({ 'Max.java': MAX }, 'Max.java');
  await ide.replaceLine(4, '        return a;');
  await ide.expectStatus('max(int, int)', 'Warnings');
  ide.host!.stopWorkspace();
  await expect(page.getByRole('alert')).toContainText(/The checker stopped.*It was restarted/);
  await ide.expectStatus('max(int, int)', 'Warnings');

  const kept = () =>
    readdirSync(join(ide.home, '.config/esc-workbench'), { recursive: true }).filter((name) =>
      /unsaved.*\.json$/.test(String(name)),
    );
  await expect.poll(kept).toHaveLength(1);
  await ide.host!.kill();
  await expect(ide.dialog).toContainText('The connection has ended');
  const asked = page.waitForEvent('dialog');
  await ide.launch();
  expect((await asked).type()).toBe('beforeunload');
  await expect(page.getByRole('alert')).toContainText('Unsaved changes to Max.java were recovered.');
  await expect(ide.editor).toContainText('return a;');
  await ide.expectStatus('max(int, int)', 'Warnings');
  expect(ide.read('Max.java')).toBe(MAX);
  await ide.press('Mod+s');
  await expect.poll(kept).toHaveLength(0);
});

test('text from files stays text, and the page refuses markup', async ({ ide, page }) => {
  const markup = '<img id=planted src=x>';
  const source = `class A {\n    //@ ensures s == "${markup}" && s != null;\n    void f(String s) {}\n}\n`;
  await ide.open({ 'A.java': source, [`${markup}.txt`]: markup }, 'A.java');
  await expect(ide.results).toContainText(markup);
  await ide.goTo(3, 10);
  await ide.press('Mod+k');
  await expect(page.locator('.cm-hover')).toContainText(markup);
  await ide.palette('>Show Refinements');
  await expect(ide.view).toContainText(markup);
  await ide.press('Mod+Shift+E');
  await expect(ide.row(`${markup}.txt`)).toBeVisible();
  await expect(page.locator('#planted')).toHaveCount(0);
  await expect(page.evaluate(() => (document.body.innerHTML = '<b></b>'))).rejects.toThrow(/TrustedHTML/);
});
