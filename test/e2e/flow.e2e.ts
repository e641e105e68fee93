import { expect, test } from './ide.ts';

test('a leak is shown as two runs, side by side', async ({ ide }, testInfo) => {
  await ide.open('secrets', 'Door.java');
  await ide.problems.filter({ hasText: 'Flow' }).click();
  const row = (name: string) => ide.results.getByRole('row').filter({ hasText: name }).getByRole('cell');
  await expect(row('guess')).toHaveCount(1);
  await expect(row('pin')).toHaveCount(2);
  await expect(row('\\result')).toHaveCount(2);
  for (const name of ['First run', 'Second run']) await expect(ide.results.getByRole('group', { name })).toBeVisible();
  await ide.results.page().screenshot({ path: testInfo.outputPath('two-runs.png') });
});
