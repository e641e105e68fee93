import { MAX, expect, test } from './ide.ts';

test('the editor highlights JML, indents, comments, folds, replaces, undoes and zooms', async ({ ide, page }) => {
  await ide.open({ 'Max.java': MAX }, 'Max.java');
  await expect(ide.line('ensures').locator('.token-jml')).toHaveText(['ensures', '\\result', '\\result']);
  await expect(ide.line('return').locator('.token-keyword')).toHaveText('return');

  await ide.palette('@max(int');
  await ide.expectCursor(3, 23);
  await expect(ide.editor).toBeFocused();
  await ide.press('End', 'Enter');
  await ide.expectCursor(4, 9);
  await page.keyboard.insertText('a++;');
  await ide.press('Mod+/');
  await expect(ide.line('a++')).toHaveText('        // a++;');
  await ide.press('Mod+z');
  await expect(ide.editor).not.toContainText('// a++');
  await ide.press('Mod+Shift+Z');
  await expect(ide.editor).toContainText('// a++');

  await ide.press('Mod+f');
  await ide.view.getByRole('textbox', { name: 'Find' }).pressSequentially('max(');
  await ide.view.getByRole('textbox', { name: 'Replace' }).pressSequentially('larger(');
  await ide.view.getByRole('button', { name: 'replace all' }).click();
  await ide.expectStatus('larger(int, int)', 'Verified');

  await ide.palette('>Fold All');
  await expect(ide.editor).not.toContainText('return');
  await ide.palette('>Unfold All');
  await expect(ide.editor).toContainText('return');
  await ide.press('Mod+=');
  await expect(ide.editor).toHaveCSS('font-size', '14px');
  await ide.press('Mod+0');
  await expect(ide.editor).toHaveCSS('font-size', '13px');
});

test('names have hovers, definitions and completions, in the library too', async ({ ide, page }) => {
  const user = 'class User {\n    int f(int count) {\n        return Max.max(count, Math.abs(1));\n    }\n}\n';
  await ide.open({ 'Max.java': MAX, 'User.java': user }, 'User.java');
  await ide.line('return').getByText('max', { exact: true }).hover();
  await expect(page.locator('.cm-hover')).toContainText('int Max.max(int a, int b)');
  await expect(page.locator('.cm-hover')).toContainText('ensures \\result >= a && \\result >= b;');
  await page.locator('.cm-hover').getByRole('button', { name: 'Max.java:2' }).click();
  await expect(ide.activeTab).toContainText('Max.java');

  await ide.openFile('User.java');
  await page.mouse.move(0, 0);
  await ide.goTo(3, 25);
  await ide.press('Mod+k');
  await expect(ide.view.locator('.cm-hover', { hasText: 'int count' })).toBeVisible();
  await ide.goTo(3, 37);
  await ide.press('F12');
  await expect(ide.activeTab).toContainText(/Math.jml\s+\(read-only\)/);
  await page.keyboard.insertText('spoilt');
  await expect(ide.editor).not.toContainText('spoilt');
  await ide.press('Mod+Alt+w');

  await ide.openFile('User.java');
  await ide.replaceLine(3, '        return Max');
  await page.keyboard.type('.m');
  await page.getByRole('option', { name: /^max/ }).click();
  await expect(ide.line('return')).toContainText('return Max.max');
  await ide.replaceLine(1, 'class User { //@ ');
  await page.keyboard.type('requ');
  await page.getByRole('option', { name: 'requires', exact: true }).click();
  await expect(ide.line('class')).toHaveText('class User { //@ requires');
});

test('a counterexample shows in the text, is stepped through, and links to its clause', async ({ ide, page }) => {
  const faulty = MAX.replace(
    'return a > b ? a : b;',
    'int best = a;\n        if (a > b) best = b;\n        return best;',
  );
  await ide.open({ 'Max.java': faulty }, 'Max.java');
  await expect(ide.line('int best').locator('.cm-values')).toHaveText(/^best = -?\d+$/);
  await expect(ide.editor.locator('.cm-values').first()).toHaveText(/^a = -?\d+, b = -?\d+$/);
  await expect(ide.line('if (')).toHaveClass(/cm-path/);
  await expect(ide.line('ensures').locator('.cm-conjunct')).toHaveText(/^\\result >= [ab]$/);
  await expect(ide.results.getByRole('group', { name: 'Checks' }).getByRole('img', { name: 'failed' })).toHaveCount(1);

  await ide.press('F10');
  await ide.expectCursor(4);
  await expect(ide.line('if (')).not.toHaveClass(/cm-path/);
  await ide.press('F10');
  await expect(ide.results.locator('[aria-current=step]')).toContainText(/branch|condition/);
  await expect(ide.line('if (').locator('.cm-step').first()).toBeVisible();
  await ide.press('Shift+F10');
  await ide.expectCursor(4);

  await ide.editor.locator('.cm-lintRange-warning').first().hover();
  await expect(page.locator('.cm-finding')).toContainText('The postcondition may be false');
  await page
    .locator('.cm-finding')
    .getByRole('button', { name: /Max.java:2/ })
    .click();
  await ide.expectCursor(2);

  await page.getByRole('tab', { name: 'Guarded commands' }).click();
  await expect(page.getByRole('textbox', { name: 'Guarded commands' })).toContainText('best');
  await page.getByRole('tab', { name: 'Solver input' }).click();
  await expect(page.getByRole('textbox', { name: 'Solver input' })).toContainText('(declare-');
  await ide.results.getByRole('button', { name: 'About Post warnings' }).click();
  await expect(ide.view.getByRole('heading')).toHaveText('Post warnings');
  await expect(ide.view.locator('.token-jml').first()).toBeVisible();
});

test('a suggested precondition and inferred invariants are written in with one click', async ({ ide }) => {
  const source = `class Fixes {
    static int size(int[] a) {
        return a.length;
    }

    /*@ normal_behavior
      @   requires n >= 0;
      @   ensures \\result == n;
      @*/
    static int count(int n) {
        int i = 0;
        while (i < n) i++;
        return i;
    }

    //@ ensures \\result == 1;
    static int trusting(int x) {
        //@ assume x == 1;
        return x;
    }
}
`;
  await ide.open({ 'Fixes.java': source }, 'Fixes.java');
  await ide.results.getByRole('button', { name: 'Add this precondition' }).click();
  await expect(ide.line('requires a')).toHaveText('    //@ requires a != null;');
  await ide.expectStatus('size(int[])', 'Verified');

  await ide.editor.getByRole('button', { name: 'Write in' }).click();
  await expect(ide.line('loop_invariant').first()).toHaveText(/^ {8}\/\/@ loop_invariant .*i.*;$/);
  // Only written invariants are listed among the checks.
  await expect(ide.results).toContainText('LoopInv');
  await ide.expectStatus('count(int)', 'Verified');
  await expect(ide.editor.locator('.cm-inferred')).toHaveCount(0);

  await ide.row('trusting(int)').click();
  await expect(ide.results.getByRole('group', { name: 'Assumptions' })).toContainText('x == 1');
});
