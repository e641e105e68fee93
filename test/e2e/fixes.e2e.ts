import { expect, test } from './ide.ts';

test('each error and caution that has a quick fix is mended by it', async ({ ide, page }) => {
  const source = `public class Slips {
    private int count;
    BitSet bits;
    int size() { return 0; }
    //@ requires count > 0;
    public void hidden() {}
    //@ requires size() >= 0;
    void impure() {}
    //@ ensures \\result == 1;
    public int hashCode() { return 1; }
    int name(int total) { return totl; }
    //@ ensures result == 1;
    int one() { return 1; }
    //@ ensures n == old(n);
    void same(int n) {}
    //@ ensures n > 1 => n > 0;
    void arrow(int n) {}
    void loop(int n) {
        //@ invariant true;
        while (n > 0) n--;
    }
}
`;
  await ide.open({ 'Slips.java': source }, 'Slips.java');
  await ide.line('totl').locator('.cm-lintRange').hover();
  await expect(page.locator('.cm-finding')).toContainText('did you mean "total"?');
  await page.locator('.cm-finding').getByRole('button', { name: 'Change totl to total' }).click();
  await expect(ide.line('return total')).toBeVisible();
  await page.mouse.move(0, 0);
  // From the end, so that no fix moves the line of the next.
  for (const [line, title] of [
    [19, 'Change invariant to loop_invariant'],
    [16, 'Change => to ==>'],
    [14, 'Change old to \\old'],
    [12, 'Change result to \\result'],
    [9, 'Add also'],
    [7, 'Declare size pure'],
    [5, 'Declare count spec_public'],
    [3, 'Import java.util.BitSet'],
  ] as const) {
    await ide.goTo(line);
    await ide.press('Mod+.');
    await ide.menuItem(title).click();
    await expect(ide.editor).toBeFocused();
  }
  await ide.expectStatus('Slips', 'Verified');
  await expect(ide.panel).toContainText('No problems.');
});

test('a nowarn needs a reason, also after a save, and nothing then claims a plain proof', async ({ ide }) => {
  const source =
    'class A {\n    //@ ensures \\result >= 0;\n    int size(int[] a) {\n        return a.length;\n    }\n}\n';
  await ide.open({ 'A.java': source }, 'A.java');
  const checks = ide.results.getByRole('group', { name: 'Checks' });
  await expect(checks.getByRole('img')).toHaveCount(2);
  await expect(checks.getByRole('img', { name: 'holds if the failed ones are assumed' })).toHaveCount(1);
  await expect(checks.locator('.status.verified')).toHaveCount(0);

  await ide.goTo(4);
  await ide.press('Mod+s', 'Mod+.');
  await expect(ide.menuItem('Add requires a != null;')).toBeFocused();
  await ide.press('ArrowDown', 'Enter');
  await ide.answer('the caller has tested it');
  await expect(ide.line('return a')).toContainText('//@ nowarn Null; // the caller has tested it');
  await ide.expectStatus('size(int[])', 'Verified');
  await expect(ide.results.getByRole('group', { name: 'Verdict' })).toContainText('assumed, not proved');
  await expect(ide.results).not.toContainText(/every check/i);
  await expect(ide.view.locator('.cm-verdict')).toHaveAttribute('title', /nowarn/);
  await expect(ide.panel).toContainText('but nowarn silences checks in 1 routine');
});

test('a precondition for an undefined clause joins every case', async ({ ide }) => {
  const source = `class A {
    //@ requires n > 0;
    //@ ensures a.length >= 0;
    //@ also
    //@ requires n <= 0;
    void m(int[] a, int n) {}
}
`;
  await ide.open({ 'A.java': source }, 'A.java');
  await expect(ide.problems).toContainText(['Undefined']);
  await ide.results.getByRole('button', { name: 'Add this precondition' }).click();
  await expect(ide.line('requires a != null;')).toHaveCount(2);
  await ide.expectStatus('m(int[], int)', 'Verified');
});
