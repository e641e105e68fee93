import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listJdks } from '../../core/host/jdks.ts';
import { installed } from '../support/installed.ts';
import { ENDLESS, GOOD } from '../support/samples.ts';
import { expect, test } from './ide.ts';

test('the options of -gui hold over escj.json until the form changes them, and are not stored', async ({
  ide,
  page,
}) => {
  ide.write({
    'escj.json': '{ "profile": "default" }',
    'Sum.java': 'class Sum {\n    int add(int a, int b) { return a + b + Far.ONE; }\n}\n',
    '../far/Far.java': 'class Far { static final int ONE = 1; }',
  });
  await ide.launch('-classpath', join(ide.home, 'far'), '--profile', 'escjava2', ide.folder);
  await ide.expectStatus('add(int, int)', 'Verified');
  await ide.press('Mod+,');
  await expect(page.getByLabel('Class path')).toHaveValue(join(ide.home, 'far'));
  await expect(page.getByLabel('Profile', { exact: true })).toHaveValue('escjava2');
  await page.getByLabel('Profile', { exact: true }).selectOption('openjml');
  await ide.expectStatus('add(int, int)', 'Warnings');
  expect(ide.read('escj.json')).toContain('openjml');
  expect(ide.read('escj.json')).not.toContain('far');
});

test('the picker lists the JDKs of the home folder, refuses another folder, and its choice is used and kept', async ({
  ide,
  page,
}) => {
  test.skip(!installed('jdk'));
  const [real, damaged] = ['real', 'damaged'].map((name) => join(ide.home, '.jdks', name));
  mkdirSync(join(damaged, 'lib'), { recursive: true });
  writeFileSync(join(damaged, 'lib', 'modules'), 'This is no image.');
  writeFileSync(join(damaged, 'release'), 'JAVA_VERSION="11.0.2"');
  symlinkSync(listJdks(process.env).usual.home, real, 'junction');
  await ide.open({ 'Use.java': 'class Use {\n    void take(java.sql.Savepoint point) {}\n}\n' }, 'Use.java');
  await ide.expectStatus('take(Savepoint)', 'Verified');
  await ide.press('Mod+,');
  await page.getByRole('tab', { name: 'All projects' }).click();

  await page.getByLabel('JDK').selectOption(`Java 11.0.2: ${damaged}`);
  await expect(ide.problems.filter({ hasText: 'damaged' }).first()).toBeVisible();
  for (const folder of [ide.home, real]) {
    await ide.button('Browse…').click();
    await expect(ide.dialog.getByRole('textbox')).toHaveValue(ide.home);
    await ide.dialog.getByRole('textbox').fill(folder);
    await ide.button('Choose').click();
    if (folder !== real) await expect(ide.view.getByRole('alert')).toContainText('No JDK can be read');
  }
  await expect(ide.problems).toHaveCount(0);
  await ide.expectStatus('take(Savepoint)', 'Verified');
  await page.reload();
  await page.getByRole('tab', { name: 'All projects' }).click();
  await expect(page.getByLabel('JDK')).toHaveValue(real);
});

test('the file that is opened is checked before the rest of its project', async ({ ide }) => {
  for (let index = 0; index < 20; index++)
    ide.write({ [`A${index}.java`]: ENDLESS.replace('Endless', `A${index}`).replace('x > 0', `x > ${index}`) });
  ide.write({ 'Good.java': GOOD });
  await ide.launch('--jobs', '1', join(ide.folder, 'Good.java'));
  await expect(ide.view.locator('.cm-verdict[title^=Verified]')).toHaveCount(1);
});
