import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MAX, expect, test } from './ide.ts';
import { MANY_VERDICTS, manyRoutines } from './samples.ts';

test('verdicts differ by shape, roll up, filter, and are walked by key', async ({ ide, page }) => {
  await ide.open(MANY_VERDICTS, 'shop/Kinds.java');
  const expected = {
    'proved(int)': 'Verified',
    'faulty(int[])': 'Warnings',
    'unrolled(int)': 'Bounded',
    'empty(int)': 'Vacuous',
    'broken()': 'Error',
    'open()': 'No body',
  };
  const shapes = new Set();
  for (const [label, status] of Object.entries(expected)) {
    await ide.expectStatus(label, status);
    shapes.add(await ide.row(label).getByRole('img').locator('path').first().getAttribute('d'));
  }
  expect(shapes.size).toBe(6);
  await ide.expectStatus('shop', 'Error');

  await page.getByLabel('Filter by verdict').selectOption('Bounded');
  await expect(page.getByRole('treeitem')).toHaveText([/shop/, /Kinds/, /unrolled/]);
  await page.getByLabel('Filter by verdict').selectOption('All');
  await page.getByLabel('Filter by name').fill('FAULT');
  await expect(page.getByRole('treeitem')).toHaveText([/shop/, /Kinds/, /faulty/]);

  await ide.press('Mod+Shift+Y', 'ArrowLeft');
  await expect(page.getByRole('treeitem')).toHaveCount(1);
  await ide.press('ArrowRight', 'End', 'Enter');
  await expect(ide.editor).toBeFocused();
  await expect(ide.results).toContainText('Kinds.faulty(int[])');

  await expect(ide.problems).toHaveText([/Error/, /Warning/, /Caution/]);
  await ide.button('Sort by Severity').click();
  await expect(ide.problems.last()).toContainText('Error');
  await ide.problems.filter({ hasText: 'Error' }).click();
  await expect(ide.results).toContainText('Kinds.broken()');
  await ide.goTo(1);
  await ide.press('F8');
  await expect(ide.results).toContainText('Kinds.faulty(int[])');
  await ide.goTo(1);
  await ide.press('Shift+F8');
  await expect(ide.results).toContainText('Kinds.broken()');

  await ide.button('Project Overview').click();
  await expect(page.getByRole('region', { name: 'Routines by verdict' }).getByRole('listitem')).toHaveCount(6);
  await expect(page.getByRole('region', { name: 'Slowest routines' })).toContainText('Kinds.unrolled(int)');
  const download = page.waitForEvent('download');
  await ide.button('Export HTML report').click();
  await (await download).saveAs(join(ide.folder, 'report.html'));
  expect(ide.read('report.html')).toMatch(/<!doctype html>[^]*faulty/i);
});

test('on demand, a routine, a type or a package is checked, and an edit leaves it out of date', async ({
  ide,
  page,
}) => {
  const type = (pack: string, name: string) =>
    `package ${pack}; class ${name} {\nint ${name}1() { return 1; }\nint ${name}2() { return 2; }\n}`;
  ide.write({
    'escj.json': '{}',
    'p/A.java': type('p', 'A'),
    'p/B.java': type('p', 'B'),
    'q/C.java': type('q', 'C'),
    '../.config/esc-workbench/settings.json': '{ "version": 1, "checkWhen": "asked" }',
  });
  await ide.launch(join(ide.folder, 'p/A.java'));
  await ide.expectStatus('C1()', 'Not checked');
  await expect(ide.panel).toContainText('Nothing has been checked yet.');
  await ide.row('A1()').hover();
  await ide.button('Check this routine').click();
  await ide.expectStatus('A1()', 'Verified');
  await ide.expectStatus('A2()', 'Not checked');
  await expect(ide.panel).toContainText('No problems so far, with 8 routines still to check.');
  await ide.row('A').hover();
  await ide.button('Check this type').click();
  await ide.expectStatus('A', 'Verified');
  await ide.expectStatus('B', 'Not checked');
  await ide.press('Mod+Shift+Y', 'Home', 'Mod+Enter');
  await ide.expectStatus('p', 'Verified');
  await ide.expectStatus('q', 'Not checked');

  await ide.replaceLine(2, 'int A1() { return 1 / 0; }');
  await ide.expectStatus('A1()', 'Out of date');
  await expect(ide.checker).toHaveText('Ready');
  await ide.expectStatus('p', 'Out of date');
  await ide.expectStatus('A2()', 'Verified');
  await expect(ide.view.locator('.cm-verdict[title^="Out of date"]')).toHaveCount(1);

  await ide.press('Mod+,');
  await page.getByRole('tab', { name: 'All projects' }).click();
  await page.getByLabel('Check', { exact: true }).selectOption('On save');
  await ide.openFile('A.java');
  await ide.expectStatus('A1()', 'Out of date');
  await ide.press('Mod+s');
  await ide.expectStatus('A1()', 'Warnings');
  await ide.expectStatus('q', 'Verified');
});

test('a long check shows its progress and is cancelled, and the tree holds only the rows in sight', async ({
  ide,
  page,
}) => {
  ide.write(manyRoutines(2000));
  await ide.launch(ide.folder);
  await expect(page.getByRole('progressbar')).toHaveAttribute('max', /\d{4}/);
  await ide.button('Cancel').click();
  await expect(ide.checker).toHaveText('Check cancelled');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await ide.press('Mod+Shift+Y', 'End');
  await expect(page.getByRole('treeitem', { selected: true })).toBeInViewport();
  await expect(page.getByRole('treeitem', { selected: true })).toHaveAccessibleName(/Not checked/);
});

test('files are created, renamed, copied, searched and deleted', async ({ ide, page }) => {
  await ide.open({ 'util/Max.java': `package util;\n${MAX}` }, 'util/Max.java');
  await ide.palette('>New File');
  await ide.answer('../Outside.java');
  await expect(ide.dialog).toContainText('outside the project');
  await ide.answer('util/Min.java');
  await ide.expectStatus('Min', 'Verified');
  expect(ide.read('util/Min.java')).toBe('package util;\n\npublic class Min {\n}\n');

  await ide.replaceLine(2, '// max unsaved');
  await ide.press('Mod+Shift+F');
  await page.getByRole('searchbox', { name: 'Search the project' }).fill('max');
  await expect(page.getByText('3 matches in 2 files')).toBeVisible();
  await page.getByLabel('Match case').check();
  await expect(page.getByText('2 matches in 2 files')).toBeVisible();
  await page.getByRole('treeitem', { name: /int max/ }).click();
  await ide.expectCursor(4, 23);

  await ide.press('Mod+Shift+E');
  await ide.row('Min.java').click();
  await ide.press('F2');
  await ide.answer('util/Max.java');
  await expect(ide.dialog).toContainText('already exists');
  await ide.answer('util/Least.java');
  await expect(ide.activeTab).toContainText(/Least.java\s+\(unsaved\)/);
  await expect(ide.editor).toContainText('// max unsaved');
  await expect(ide.row('Min.java')).toBeHidden();

  await ide.press('Mod+Shift+S');
  await ide.answer('notes/copy.txt');
  await expect(ide.activeTab).toHaveText(/copy.txt\s*$/);
  expect(ide.read('notes/copy.txt')).toContain('// max unsaved');
  expect(ide.read('util/Least.java')).not.toContain('unsaved');

  await ide.row('copy.txt').click();
  await ide.press('Delete');
  await ide.dialog.getByRole('button', { name: 'Cancel' }).click();
  expect(existsSync(join(ide.folder, 'notes/copy.txt'))).toBe(true);
  await ide.press('Delete');
  await ide.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(ide.row('copy.txt')).toBeHidden();
  await expect(ide.activeTab).toContainText('Max.java');
  expect(existsSync(join(ide.folder, 'notes/copy.txt'))).toBe(false);
});
