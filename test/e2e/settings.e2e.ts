import { installed } from '../support/installed.ts';
import { expect, test } from './ide.ts';

const SUM = {
  'src/Sum.java': 'class Sum {\n    int add(int a, int b) { return a + b; }\n}\n',
  'Other.java': 'class Other {}',
};

test('the form saves escj.json, and the verdicts follow', async ({ ide, page }) => {
  await ide.open({ ...SUM, 'escj.json': '{ "options": ["-era"] }' }, 'src/Sum.java');
  await ide.expectStatus('add(int, int)', 'Warnings');
  await ide.press('Mod+,');
  await page.getByLabel('Overflow').uncheck();
  await ide.expectStatus('add(int, int)', 'Verified');
  await page.getByLabel('Loop depth').fill('5');
  await ide.press('Tab');
  await page.getByLabel('Inputs').fill('src');
  await ide.press('Tab');
  await expect(ide.row('Other')).toBeHidden();
  await page.getByLabel('Profile', { exact: true }).selectOption('openjml');
  await expect(page.getByRole('contentinfo')).toContainText('Profile: openjml');
  const options = ['-era', '-nowarn', 'Overflow', '-loop', '5'];
  expect(JSON.parse(ide.read('escj.json'))).toEqual({ version: 1, inputs: ['src'], profile: 'openjml', options });

  ide.write({ 'escj.json': '{ "options": ["--prover", "z3"] }' });
  await expect(ide.problems.filter({ hasText: 'not by a project' })).toHaveCount(1);
  await expect(ide.view.getByRole('alert')).toContainText('Could not read escj.json');
});

test('the theme, the prover and the cache are the user’s settings', async ({ ide, page }) => {
  test.skip(!installed('z3'));
  await ide.open(SUM, 'src/Sum.java');
  const [light, dark] = ['rgb(255, 255, 255)', 'rgb(22, 25, 31)'];
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('body')).toHaveCSS('background-color', dark);
  await ide.press('Mod+,');
  await page.getByRole('tab', { name: 'All projects' }).click();
  await page.getByLabel('Theme').selectOption('Light');
  await expect(page.locator('body')).toHaveCSS('background-color', light);

  await expect(page.getByLabel('Proof cache')).toHaveText(/KiB, [1-9]\d* entries/);
  await ide.button('Clear').click();
  await expect(page.getByLabel('Proof cache')).toContainText(' 0 entries');
  await ide.expectStatus('add(int, int)', 'Out of date');

  await page.getByLabel('Prover').fill(`${ide.home}/no-such-prover`);
  await ide.press('Tab');
  await expect(ide.view.getByRole('alert')).toContainText('no-such-prover');
  await ide.expectStatus('add(int, int)', 'Warnings');
  await page.getByLabel('Prover').fill('z3');
  await ide.press('Tab');
  await expect
    .poll(() => JSON.parse(ide.read('../.config/esc-workbench/settings.json')))
    .toEqual({ version: 1, theme: 'light', prover: 'z3' });
  await page.reload();
  await ide.expectStatus('add(int, int)', 'Warnings');
  await expect(page.locator('body')).toHaveCSS('background-color', light);
});
