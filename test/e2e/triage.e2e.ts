import { expect, test } from './ide.ts';

const PLAIN = `class Plain {
    int a(int[] all) { return all.length; }
    int b(int[] all) { return all.length; }
    int c(String name) { return name.length(); }
    int d(int n) { return 7 % n; }
    void e(int n) { if (n < 0) throw new IllegalArgumentException(); }
    int f() { int[] none = new int[0]; return none[0]; }
    private int g(int n) { return 7 % n; }
    int h() { return g(2); }
}
`;

test('problems are filtered, grouped and accepted in a baseline', async ({ ide, page }) => {
  await ide.open({ 'Plain.java': PLAIN }, 'Plain.java');
  await expect(ide.problems).toHaveCount(6);
  await page.getByLabel('Filter problems').fill('zerodiv');
  await expect(ide.problems).toHaveCount(1);
  await page.getByLabel('Filter problems').fill('');
  await page.getByLabel('Filter by cause').selectOption('guard');
  await expect(ide.problems).toHaveText([/IllegalArgumentException/]);
  await page.getByLabel('Filter by cause').selectOption('');
  await page.getByLabel('Group problems').selectOption('Cause');
  await expect(ide.problems).toHaveText([/may be wrong\s*1/, /is missing\s*4/, /on purpose\s*1/]);
  await ide.problems.first().click();
  await expect(ide.problems.nth(1)).toContainText('none[0]');
  await ide.goTo(8, 20);
  await expect(ide.results).toContainText('requires 0 < n;');
  await page.getByLabel('Group problems').selectOption('');

  await ide.palette('>Accept Warnings');
  await expect(ide.panel).toContainText('The baseline accepts every warning.');
  expect(JSON.parse(ide.read('escj.json')).baseline).toBe('escj-baseline.json');
  expect(JSON.parse(ide.read('escj-baseline.json')).warnings).toHaveLength(6);
  await ide.replaceLine(9, 'int h(int[] more) { return g(2) + more.length / 2; }');
  await expect(ide.problems).toHaveText([/more may be null/]);
});

test('a file that is no baseline is not overwritten', async ({ ide, page }) => {
  await ide.open(
    { 'Plain.java': PLAIN, 'notes.txt': 'mine', 'escj.json': '{ "baseline": "notes.txt" }' },
    'Plain.java',
  );
  await ide.palette('>Accept Warnings');
  await expect(page.getByText('The baseline notes.txt').last()).toBeVisible();
  expect(ide.read('notes.txt')).toBe('mine');
});

test('contracts are reviewed one by one, and undone', async ({ ide }) => {
  await ide.open({ 'Plain.java': PLAIN }, 'Plain.java');
  await ide.palette('>Write Contracts for File');
  await ide.dialog.getByLabel('Plain.java:3').uncheck();
  await ide.button('Add 5 changes').click();
  await ide.expectStatus('a(int[])', 'Verified');
  await ide.expectStatus('b(int[])', 'Warnings');
  await ide.press('Mod+Z');
  await ide.expectStatus('a(int[])', 'Warnings');
  expect(ide.read('Plain.java')).toBe(PLAIN);
});

test('a large project opens on its overview, folded, and its tests wait', async ({ ide, page }) => {
  const main = Array.from({ length: 41 }, (_, n) => [`src/main/java/shop/A${n}.java`, `package shop; class A${n} {}`]);
  ide.write({ ...Object.fromEntries(main), 'src/test/java/checks/Plain.java': `package checks; ${PLAIN}` });
  await ide.launch(ide.folder);
  await expect(ide.checker).toContainText('Checked in');
  await expect(page.getByRole('treeitem')).toHaveText([/shop/, /checks/]);
  await ide.expectStatus('checks', 'Not checked');
  await ide.button('Check the tests too').click();
  await expect(page.getByLabel('Warnings by cause')).toContainText('A guard throws on purpose');
});
