import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { MAX, expect, test } from './ide.ts';

const USER = `class User {
    int f(String s, int count) {
        // here
        int after = Max.max(count, 1);
        return after;
    }
}
`;

test('completion, imports, parameters and keywords help on a line that has a statement below it', async ({
  ide,
  page,
}) => {
  await ide.open({ 'Max.java': MAX, 'User.java': USER }, 'User.java');
  const option = (name: RegExp) =>
    page.getByRole('listbox', { name: 'Completions' }).getByRole('option', { name }).first();
  await ide.replaceLine(3, '        s');
  await page.keyboard.type('.');
  await expect(option(/^charAt/)).toBeVisible();
  await ide.press('Escape');
  await ide.replaceLine(3, '        //@ assert s');
  await page.keyboard.type('.isE');
  await option(/^isEmpty/).click();
  await expect(ide.line('assert')).toHaveText('        //@ assert s.isEmpty');

  await ide.line('assert').getByText('assert').hover();
  await expect(page.locator('.cm-hover')).toContainText('It is proved, and then relied on.');
  await page.mouse.move(0, 0);

  await ide.replaceLine(3, '        Max.max');
  const signatures = page.locator('.cm-signatures');
  await page.keyboard.type('(');
  await expect(signatures).toContainText(/int max\(int a, int b\).*ensures/);
  await expect(signatures.locator('mark')).toHaveText('int a');
  await page.keyboard.type('1, ');
  await expect(signatures.locator('mark')).toHaveText('int b');
  await ide.press('Escape');
  await expect(signatures).toBeHidden();
  await ide.press('Mod+Shift+Space');
  await expect(signatures).toBeVisible();
  await page.keyboard.type('2);');
  await expect(signatures).toBeHidden();

  await ide.replaceLine(3, '        ');
  await page.keyboard.type('BigInt');
  await option(/^BigInteger/).click();
  await page.keyboard.insertText(' big;');
  await expect(ide.line('BigInteger')).toHaveText(['import java.math.BigInteger;', '        BigInteger big;']);
});

test('Enter indents after a brace, whether or not its partner follows', async ({ ide, page }) => {
  await ide.open({ 'User.java': USER, 'Max.java': MAX }, 'User.java');
  await ide.replaceLine(3, '        if (count > 0) ');
  await page.keyboard.type('{');
  await ide.press('Enter');
  await ide.expectCursor(4, 13);
  await ide.press('ArrowDown');
  await expect(ide.editor.locator('.cm-line').nth(4)).toHaveText(/^ {8}\}$/);
  await ide.replaceLine(3, '        if (count > 0) { /* why */');
  await ide.press('Enter');
  await ide.expectCursor(4, 13);
});

test('a file, or its whole source folder, that is deleted and written back is there again', async ({ ide, page }) => {
  const files = { 'src/main/Max.java': MAX, 'src/main/User.java': USER };
  await ide.open({ ...files, 'escj.json': '{ "inputs": ["src/main"] }' }, 'src/main/Max.java');
  for (const gone of ['src/main/Max.java', 'src']) {
    rmSync(join(ide.folder, gone), { recursive: true });
    await expect(ide.view.getByRole('alert')).toContainText('deleted from the disk');
    await expect(ide.row('Max')).toBeHidden();
    ide.write(files);
    await expect(ide.view.getByRole('alert')).toBeHidden();
    await ide.expectStatus('Max', 'Verified');
    await ide.expectStatus('User', 'Verified');
  }
  await ide.press('Mod+Shift+E');
  await expect(page.getByRole('tree')).toContainText('Max.java');
});
